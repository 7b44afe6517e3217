# Section 9: the life that a finished fatigue test has shown.

procedures:
  fatigue-life:
    title: {en: Life shown by a fatigue test (section 9), ru: Долговечность по итогам испытаний на усталость (раздел 9)}
    clause: "9"
    inputs:
      required_life: {title: {en: Required life, ru: Заданный ресурс}, clause: "9.5", symbol: T_зад, unit: h, above: 0}
      programme_life:
        title: {en: Life that the equivalent cycles stand for if it differs, ru: Иной ресурс по программе}
        clause: "9.6"
        symbol: T_пр
        unit: h
        above: 0
        optional: true
      parts:
        title: {en: Groups of parts, ru: Группы деталей}
        clause: "9.6"
        columns:
          name: {title: {en: Part, ru: Деталь}, type: text}
          equivalent_cycles: {title: {en: Equivalent cycles, ru: Эквивалентное число циклов}, symbol: N_экв, above: 0}
          tested_cycles: {title: {en: Cycles run, ru: Наработка при испытании}, symbol: N_нар, min: 0}
      failures:
        title: {en: Parts that broke, ru: Разрушившиеся детали}
        clause: "2.16"
        optional: true
        columns:
          part: {title: {en: Part, ru: Деталь}, row_of: parts}
          failure_cycles: {title: {en: Cycles to failure, ru: Наработка до разрушения}, symbol: N_разр, min: 0}
    rules:
      parts.broke:
        title: {en: The part broke, ru: Деталь разрушилась}
        clause: "2.16"
        symbol: разр
        formula: count(over failures) > 0
      parts.counted_cycles:
        title: {en: Cycles that count, ru: Зачитываемая наработка}
        clause: "9.6"
        symbol: N_исп
        cases:
          - {when: broke, clause: "2.16", formula: mean(failure_cycles over failures)}
          - formula: tested_cycles
      parts.part_reliability:
        title: {en: Reliability factor of the part, ru: Коэффициент надёжности детали}
        clause: "9.6"
        symbol: η
        formula: reliability_factor
        note: {en: Adopt it for a part that has its own., ru: Для детали со своим коэффициентом примите его здесь.}
      protected_life:
        title: {en: Life that the programme protects, ru: "Ресурс, защищаемый по программе"}
        clause: "9.6"
        symbol: T_пм
        unit: h
        formula: if(applies(programme_life), programme_life, required_life)
      parts.demonstrated_life:
        title: {en: Life shown for the part, ru: Подтверждённый ресурс детали}
        clause: "9.6"
        symbol: T
        unit: h
        cases:
          - {when: counted_cycles >= test_base and not broke, clause: "2.15", formula: inf}
          - {equation: "62", formula: protected_life * counted_cycles / (equivalent_cycles * part_reliability)}
      demonstrated_life:
        title: {en: Life shown for the actuator, ru: Подтверждённый ресурс привода}
        clause: "9.5"
        symbol: T_min
        unit: h
        formula: min(parts.demonstrated_life over parts)
      unbroken_life:
        title:
          en: Life shown if the broken parts are renewed in time
          ru: Ресурс при своевременной замене разрушившихся деталей
        clause: "2.16"
        symbol: T_общ
        unit: h
        when: any(broke over parts) and not all(broke over parts)
        formula: min(parts.demonstrated_life over parts where not broke)
        note:
          en: The rest of the actuator counts its whole run from the start of the test. The verdict does not use this.
          ru: Для остального привода засчитана вся наработка с начала испытаний. На вывод это значение не влияет.
    results:
      lives:
        title: {en: Life by groups of parts, ru: Долговечность по группам деталей}
        clause: "9.6"
        columns:
          parts.equivalent_cycles: {en: Equivalent cycles, ru: Эквивалентные циклы}
          parts.counted_cycles: {en: Cycles run, ru: Наработка}
          parts.part_reliability: η
          parts.demonstrated_life: {en: Life shown, ru: Ресурс}
    outputs: [reliability_factor, demonstrated_life, unbroken_life]
    checks: [specimens_in_table, life_protected, factors_as_listed, factors_not_doubled, eta_2_justified]

checks:
  life_protected:
    title: {en: The required life is shown, ru: Заданный ресурс защищён}
    clause: "9.5"
    require: demonstrated_life >= required_life

clauses:
  "9.1": {title: {en: The test is run in blocks, ru: Испытания идут блоками}, rules: [load_stages.block_cycles]}
  "9.2": {title: {en: inspect before the test and after each block, ru: проверки до начала и после каждого блока}}
  "9.3": {title: {en: verify the loads before each stage, ru: контроль нагрузок перед каждой ступенью}}
  "9.4": {title: {en: tear down at each life or at the test base, ru: разборка по достижении ресурса или базы}}
