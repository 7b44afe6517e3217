standard:
  id: forestry-test-acceleration
  edition: "2023"
  title:
    en: Acceleration of reliability tests of harvesters and forwarders
    ru: Коэффициент ускорения испытаний лесозаготовительных машин на надёжность
  note:
    en: After the paper with DOI 10.21515/1990-4665-194-001. It has no numbered clauses, so rules cite its topics.
    ru: По статье DOI 10.21515/1990-4665-194-001. Пунктов в ней нет, поэтому правила ссылаются на её темы.
  equations: [1-4]
  topics:
    Acceleration: {ru: Ускорение}
    Conditions: {ru: Условия}
    Cycles: {ru: Циклы}
    Damage: {ru: Повреждение}
    Load: {ru: Нагрузка}
    Spectrum: {ru: Спектр}
    Track: {ru: Трасса}

inputs:
  fatigue_exponent:
    title: {en: Exponent of the fatigue curve, ru: Показатель кривой усталости}
    clause: Acceleration
    symbol: m
    above: 0
    note:
      en: The paper assumes 4, to be refined by tests. The forwarder's K is 3.47 at m = 3 and 12.0 at m = 6.
      ru: В статье принято 4, с уточнением по испытаниям. У форвардера K равен 3,47 при m = 3 и 12,0 при m = 6.

functions:
  life_ratio:
    title: {en: Service life over test life at a forcing, ru: Отношение долговечностей при форсировании}
    clause: Acceleration
    equation: "3"
    basis: printed
    arguments: [k]
    formula: k^fatigue_exponent
