# Clauses 3.26 to 3.35: the inner loads of a multichannel actuator. They apply whenever pressures are given.

inputs:
  sites:
    title: {en: Places where pressure is read, ru: Места измерения давления}
    clause: "3.26"
    optional: true
    columns:
      name: {title: {en: Site, ru: Место}, type: text}
      loading: {title: {en: Kind of loading, ru: Вид нагружения}, choices: [cavity, piston, between-channels]}
  readings:
    title: {en: Pressures in the service modes, ru: Давления на длительных режимах}
    clause: "3.26"
    optional: true
    note:
      en: For a piston or between channels, the pressure difference.
      ru: Для поршня и между каналами — перепад давления.
    columns:
      site: {title: {en: Site, ru: Место}, row_of: sites}
      mode: {title: {en: Mode, ru: Режим}, row_of: modes}
      pressure_max: {title: {en: Maximum pressure, ru: Максимальное давление}, symbol: P_н^max, unit: MPa}
      pressure_min: {title: {en: Minimum pressure, ru: Минимальное давление}, symbol: P_н^min, unit: MPa}
  test_readings:
    title: {en: Pressures in the test, ru: Давления на ускоренных режимах}
    clause: "3.26"
    optional: true
    columns:
      site: {title: {en: Site, ru: Место}, row_of: sites}
      mode: {title: {en: Mode, ru: Режим}, row_of: modes}
      pressure_max: {title: {en: Maximum pressure, ru: Максимальное давление}, symbol: P_у^max, unit: MPa}
      pressure_min: {title: {en: Minimum pressure, ru: Минимальное давление}, symbol: P_у^min, unit: MPa}

functions:
  reduced_pressure_at:
    title: {en: Reduced pressure or pressure difference, ru: Приведённое давление или перепад}
    clause: "3.27"
    arguments: [kind, top, bottom, ψ]
    cases:
      - {when: kind == "cavity", equation: "33", formula: "oding_reduced(top, bottom)"}
      - clause: "3.31"
        equation: "37"
        formula: linear_reduced(top, bottom, ψ, 1)
    erratum:
      en: Formula (37) lacks the absolute values that (21) and appendix 8, item 27, have.
      ru: В формуле (37) нет модулей, которые есть в (21) и в п. 27 приложения 8.

rules:
  readings.reduced_pressure:
    title: {en: Reduced service pressure, ru: Приведённое давление длительного режима}
    clause: "3.27"
    equation: 33, 37
    symbol: P_н^пр
    unit: MPa
    formula: reduced_pressure_at(loading, pressure_max, pressure_min, psi)
  test_readings.reduced_pressure:
    title: {en: Reduced test pressure, ru: Приведённое давление ускоренного режима}
    clause: "3.27"
    equation: 33, 37
    symbol: P_у^пр
    unit: MPa
    formula: reduced_pressure_at(loading, pressure_max, pressure_min, psi)
  modes.read_in_test:
    title: {en: The test readings are this mode's, ru: К режиму относятся давления испытаний}
    clause: "3.26"
    symbol: изм
    formula: "true"
  modes.cavity_pressure:
    title: {en: Reduced pressure in the worst cavity, ru: Приведённое давление в критичной полости}
    clause: "3.28"
    symbol: P_н.кр^пр
    unit: MPa
    when: any(loading == "cavity" over sites)
    formula: max(reduced_pressure over readings where loading == "cavity")
    note:
      en: The worst cavity, and below the worst piston, is found anew in each mode.
      ru: Критичная полость, а ниже и критичный поршень, выбираются на каждом режиме заново.
  modes.test_cavity_pressure:
    title: {en: The same in the test, ru: То же на ускоренном режиме}
    clause: "3.28"
    symbol: P_у.кр^пр
    unit: MPa
    when: applies(cavity_pressure)
    formula: if(read_in_test, max(reduced_pressure over test_readings where loading == "cavity"), cavity_pressure)
  cavity_damage_deviation:
    title: {en: Deviation of damage in the cavities, ru: Отклонение по повреждению в полостях}
    clause: "3.29"
    equation: "34"
    symbol: ΔD_пол
    unit: "%"
    when: any(applies(cavity_pressure) and cavity_pressure > 0 over modes)
    formula: >-
      sum(modes.test_cycles * test_cavity_pressure^exponent over modes)
      / sum(cycles * cavity_pressure^exponent over modes) - 1
    erratum:
      en: The scan takes the absolute value, but its own range starts at −10 %, so the sign is kept.
      ru: В копии взят модуль, но допуск начинается с −10 %, поэтому знак сохранён.
  readings.alternating_pressure:
    title: {en: Alternating pressure difference, ru: Переменная составляющая перепада}
    clause: "3.30"
    equation: "35"
    symbol: ΔP_aн
    unit: MPa
    when: loading != "cavity"
    formula: alternating(pressure_max, pressure_min)
  readings.steady_pressure:
    title: {en: Steady pressure difference, ru: Постоянная составляющая перепада}
    clause: "3.30"
    equation: "36"
    symbol: ΔP_mн
    unit: MPa
    when: loading != "cavity"
    formula: steady(pressure_max, pressure_min)
  test_readings.alternating_pressure:
    title: {en: Alternating pressure difference in the test, ru: Переменная составляющая перепада при испытании}
    clause: "3.30"
    equation: "35"
    symbol: ΔP_aу
    unit: MPa
    when: loading != "cavity"
    formula: alternating(pressure_max, pressure_min)
  test_readings.steady_pressure:
    title: {en: Steady pressure difference in the test, ru: Постоянная составляющая перепада при испытании}
    clause: "3.30"
    equation: "36"
    symbol: ΔP_mу
    unit: MPa
    when: loading != "cavity"
    formula: steady(pressure_max, pressure_min)
  modes.piston_pressure:
    title: {en: Reduced difference on the worst piston, ru: Приведённый перепад на критичном поршне}
    clause: "3.32"
    symbol: ΔP_н^пр
    unit: MPa
    when: any(loading == "piston" over sites)
    formula: max(reduced_pressure over readings where loading == "piston")
  modes.test_piston_pressure:
    title: {en: The same in the test, ru: То же на ускоренном режиме}
    clause: "3.32"
    symbol: ΔP_у^пр
    unit: MPa
    when: applies(piston_pressure)
    formula: if(read_in_test, max(reduced_pressure over test_readings where loading == "piston"), piston_pressure)
  piston_damage_deviation:
    title: {en: Deviation of damage in the pistons, ru: Отклонение по повреждению поршней}
    clause: "3.33"
    equation: "38"
    symbol: ΔD_пор
    unit: "%"
    when: any(applies(piston_pressure) and piston_pressure > 0 over modes)
    formula: >-
      sum(modes.test_cycles * test_piston_pressure^exponent over modes)
      / sum(cycles * piston_pressure^exponent over modes) - 1
  modes.piston_mean:
    title: {en: Largest mean difference on a piston, ru: Наибольший средний перепад на поршне}
    clause: "3.35"
    symbol: ΔP_н^ср
    unit: MPa
    when: applies(piston_pressure)
    formula: max(abs(steady_pressure) over readings where loading == "piston")
  modes.test_piston_mean:
    title: {en: The same in the test, ru: То же на ускоренном режиме}
    clause: "3.35"
    symbol: ΔP_у^ср
    unit: MPa
    when: applies(piston_pressure)
    formula: if(read_in_test, max(abs(steady_pressure) over test_readings where loading == "piston"), piston_mean)
  piston_wear_deviation:
    title: {en: Deviation of bearing wear by inner loads, ru: Отклонение по износу от внутренних нагрузок}
    clause: "3.35"
    equation: "39"
    symbol: ΔJ_вн
    unit: "%"
    when: any(applies(piston_mean) and piston_mean > 0 over modes)
    formula: >-
      sum(bearing_wear(modes.test_cycles, modes.test_amplitude, test_piston_mean) over modes)
      / sum(bearing_wear(cycles, amplitude, piston_mean) over modes) - 1
    note:
      en: The clause speaks of tension and compression apart. We make one check, as appendix 8, item 30, does.
      ru: В пункте растяжение и сжатие названы отдельно. Проверка сделана одна, как в п. 30 приложения 8.

checks:
  sites.read_once:
    title: {en: Each site has one row of readings in each mode, ru: На каждое место и режим одна строка давлений}
    clause: "3.26"
    level: precondition
    require: all(count(over readings) == 1 over modes)
  sites.read_once_in_test:
    title: {en: Each site has one row of test_readings in each mode, ru: На каждое место и режим одна строка испытаний}
    clause: "3.26"
    level: precondition
    require: all(count(over test_readings) == 1 over modes)
  readings.pressures_in_order:
    title: {en: The minimum pressure is not above the maximum, ru: Минимальное давление не выше максимального}
    clause: "3.26"
    level: precondition
    require: pressure_min <= pressure_max and (loading != "cavity" or pressure_min >= 0)
    hint: {en: Pressure in a cavity cannot be negative either., ru: Давление в полости не бывает и отрицательным.}
  test_readings.pressures_in_order:
    title: {en: The minimum pressure is not above the maximum, ru: Минимальное давление не выше максимального}
    clause: "3.26"
    level: precondition
    require: pressure_min <= pressure_max and (loading != "cavity" or pressure_min >= 0)
    hint: {en: Pressure in a cavity cannot be negative either., ru: Давление в полости не бывает и отрицательным.}
  sites.counted:
    title:
      en: A life test does not check the difference between channels
      ru: Перепад между каналами здесь не проверяется
    clause: "3.26"
    level: advice
    require: loading != "between-channels"
  cavity_damage_equivalence:
    title: {en: Damage in the cavities ΔD, ru: Повреждение в полостях ΔD}
    clause: "3.29"
    equation: "34"
    when: applies(cavity_damage_deviation)
    require: damage_floor <= cavity_damage_deviation <= damage_ceiling
    hint:
      en: Adjust the valves and measure again (3.34).
      ru: Отрегулируйте распределители и повторите замер (п. 3.34).
  piston_damage_equivalence:
    title: {en: Damage in the pistons ΔD, ru: Повреждение поршней ΔD}
    clause: "3.33"
    equation: "38"
    when: applies(piston_damage_deviation)
    require: damage_floor <= piston_damage_deviation <= damage_ceiling
    hint:
      en: Adjust the valves and measure again (3.34).
      ru: Отрегулируйте распределители и повторите замер (п. 3.34).
  piston_wear_equivalence:
    title: {en: Wear by inner loads ΔJ, ru: Износ от внутренних нагрузок ΔJ}
    clause: "3.35"
    equation: "39"
    when: applies(piston_wear_deviation)
    require: -wear_tolerance <= piston_wear_deviation <= wear_tolerance

clauses:
  "3.34": {title: {en: adjust the valves until ΔD holds, ru: распределители регулируют до выполнения условия по ΔD}}
