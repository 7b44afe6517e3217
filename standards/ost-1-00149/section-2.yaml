# What the method assumes about cold modes, wear and ageing.

functions:
  wear_temperature:
    title: {en: Temperature as it counts for wear, ru: Температура в расчёте износа}
    clause: "2.2"
    arguments: [t]
    formula: magnitude(max(t, 65 [degC]), [degC])
    note:
      en: Ratios of temperatures are ratios of Celsius numbers, as in the worked examples.
      ru: Отношения температур берутся в градусах Цельсия, как в примерах расчёта.
  ageing_temperature:
    title: {en: Temperature as it counts for ageing, ru: Температура в расчёте старения}
    clause: "2.3"
    arguments: [t]
    formula: max(t, 50 [degC])

rules:
  modes.accelerated:
    title: {en: The mode may be accelerated, ru: Режим допускает ускорение}
    clause: "2.1"
    symbol: уск
    formula: modes.temperature > 0 [degC]
    note:
      en: >-
        A colder mode keeps its speed, temperature, pressure and cycles, and counts in the totals and the load checks.
        A temperature graph that starts that cold is kept whole.
      ru: >-
        Более холодный режим сохраняет скорость, температуру, давление и число циклов и входит в итоги и проверки
        нагрузок. Температурный график с такой нижней ступенью сохраняется целиком.
  stages.ages:
    title: {en: The seal ages, ru: Уплотнение стареет}
    clause: "2.3"
    symbol: ст
    formula: max(service_temperature, seal_temperature) > 50 [degC]

clauses:
  "2.4": {title: {en: leakage limits stay those of service, ru: нормы герметичности остаются эксплуатационными}}
  "2.5":
    title: {en: a leak is rechecked for an hour in the service mode, ru: утечку перепроверяют час на исходном режиме}
  "2.9": {title: {en: take ψ of alloy В95 for titanium, ru: для титана ψ берут как для сплава В95}}
  "2.17": {title: {en: the main structural parts set the fatigue life, ru: ресурс задают основные силовые детали}}
  "2.19": {title: {en: combined loads are reproduced as they are, ru: комбинированные нагрузки воспроизводят как есть}}
  "2.20": {title: {en: which actuators may not be fatigue tested, ru: какие приводы не допускают к испытаниям}}
  "2.21": {title: {en: a modified part is tested again, ru: изменённые детали испытывают повторно}}
