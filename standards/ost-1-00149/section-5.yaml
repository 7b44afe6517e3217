# Section 5: all modes merge into one. Each service mode takes its share of it, so section 3's checks serve here too.

procedures:
  life-single-mode:
    title: {en: Life test in one merged mode (section 5), ru: Ресурсные испытания на едином режиме (раздел 5)}
    clause: "5"
    note:
      en: Modes at or below 0 °C are not merged (2.1). They are run apart, and count in the totals and checks.
      ru: Режимы при 0 °C и ниже не объединяются (п. 2.1). Их отрабатывают отдельно и учитывают в итогах и проверках.
    extends: life-same-amplitude
    remove: [modes.rated_speed, modes.first_temperature_max, modes.common_fatigue_load, common_wear_load,
             stages.counted_duration, oven_in_table, modes.peak_has_graph,
             modes.cold_mode_kept, endurance_factor_given, stages.speed_balanced, stages.graph_balanced,
             modes.ramp_rate, results/programme, results/graphs, figures/temperature_cycle]
    inputs:
      test_temperature:
        title: {en: Test temperature of the fluid, ru: Температура жидкости при испытании}
        clause: "5.3"
        symbol: t_у
        unit: degC
        above: 0
      test_readings:
        title: {en: Pressures in the merged mode, ru: Давления на едином режиме}
        clause: "5.21"
        optional: true
        columns:
          site: {title: {en: Site, ru: Место}, row_of: sites}
          pressure_max: {title: {en: Maximum pressure, ru: Максимальное давление}, symbol: P_у^max, unit: MPa}
          pressure_min: {title: {en: Minimum pressure, ru: Минимальное давление}, symbol: P_у^min, unit: MPa}
    rules:
      speed_only:
        title: {en: The rig cannot heat the fluid, ru: Стенд не может нагревать жидкость}
        clause: "5.3"
        symbol: без_нагр
        formula: "false"
      modes.kept:
        title: {en: The mode is run as it is, ru: Режим отрабатывается как есть}
        clause: "2.1"
        symbol: исх
        formula: not accelerated
      modes.test_temperature:
        title: {en: Test temperature of the fluid, ru: Температура жидкости на ускоренном режиме}
        clause: "5.3"
        symbol: t_уj
        unit: degC
        formula: if(kept, temperature, standard.test_temperature)
      modes.test_peak_temperature:
        title: {en: Peak test temperature of the fluid, ru: Верхняя температура ускоренного графика}
        clause: "5.3"
        symbol: t″_уj
        unit: degC
        when: has_graph
        formula: if(kept, peak_temperature, standard.test_temperature)
      stages.first_ageing_product:
        title: {en: Ageing factors up to the fluid's temperature, ru: Коэффициенты старения до температуры жидкости}
        clause: "5.4"
        equation: "8"
        symbol: ΠK′_ст
        when: accelerated
        formula: ageing(service_temperature, fluid_temperature)
      stages.first_wear_factor:
        title: {en: Wear factor at the fluid's temperature, ru: Множитель износа при температуре жидкости}
        clause: "5.5"
        symbol: k′_и
        when: accelerated
        formula: wear_factor(service_temperature, fluid_temperature)
      first_test_speed:
        title: {en: First estimate of the common speed, ru: Первое приближение общей скорости}
        clause: "5.5"
        equation: "47"
        symbol: v′_у
        unit: mm/s
        formula: >-
          (sum(service_duration * speed^(1 + speed_exponent) * first_wear_factor over stages where accelerated)
          / sum(service_duration / first_ageing_product over stages where accelerated))^(1 / (1 + speed_exponent))
        erratum:
          en: The scan lacks the outer exponent, which the dimensions and appendix 8, item 5, call for.
          ru: В копии нет внешнего показателя степени; он следует из размерности и из п. 5 приложения 8.
      next_test_speed:
        title: {en: Corrected common speed, ru: Уточнённая общая скорость}
        clause: "5.9"
        equation: "48"
        symbol: v″_у
        unit: mm/s
        formula: test_speed * test_ageing / service_ageing
      test_speed:
        title: {en: Test speed, ru: Скорость на едином режиме}
        clause: "5.9"
        equation: "48"
        symbol: v_у
        unit: mm/s
        start: first_test_speed
        formula: next_test_speed
        until: not applies(ageing_deviation) or abs(ageing_deviation) <= 5 %
        passes: 200
        hint:
          en: No speed balances this temperature. Choose a lower test_temperature.
          ru: При этой температуре нет скорости, отвечающей старению. Снизьте test_temperature.
      modes.test_speed:
        title: {en: Test speed, ru: Скорость на ускоренном режиме}
        clause: "5.14"
        symbol: v_уj
        unit: mm/s
        formula: if(kept, speed, standard.test_speed)
      test_amplitude:
        title: {en: Test amplitude, ru: Амплитуда на едином режиме}
        clause: "5.12"
        equation: "49"
        symbol: A_у
        unit: mm
        formula: sum(amplitude * cycles over modes where accelerated) / sum(cycles over modes where accelerated)
      modes.test_amplitude:
        title: {en: Test amplitude, ru: Амплитуда на ускоренном режиме}
        clause: "5.14"
        symbol: A_уj
        unit: mm
        formula: if(kept, amplitude, standard.test_amplitude)
      modes.merged_cycles:
        title: {en: Cycles that the mode adds to the merged one, ru: Вклад режима в число циклов}
        clause: "5.13"
        equation: "50"
        symbol: n_уj
        when: accelerated
        formula: sum(accelerated_cycles over stages) * amplitude / standard.test_amplitude
      merged_cycles_total:
        title: {en: Cycles of the merged mode before correction, ru: Число циклов единого режима до уточнения}
        clause: "5.14"
        symbol: Σn_уj
        formula: sum(merged_cycles over modes where accelerated)
      merged_duration:
        title: {en: Time in the merged mode, ru: Время единого режима}
        clause: "5.14"
        symbol: τ_у
        unit: h
        formula: sum(test_duration over modes where accelerated)
      test_frequency:
        title: {en: Test frequency, ru: Частота на едином режиме}
        clause: "5.14"
        symbol: f_у
        unit: Hz
        formula: test_speed / path_per_cycle(test_amplitude)
      test_ambient_temperature:
        title: {en: Ambient temperature, ru: Температура окружающей среды}
        clause: "5.22"
        symbol: t_окр.у
        unit: degC
        when: all(applies(ambient_temperature) over modes where accelerated)
        formula: max(ambient_temperature over modes where accelerated)
        note:
          en: Clause 2.1 keeps the service value. Where the modes differ, we take the warmest.
          ru: По п. 2.1 она не меняется. Если у режимов она разная, взята наибольшая.
      cycles_by_time:
        title: {en: Cycles that fill the time, ru: Число циклов по частоте и времени}
        clause: "5.15"
        equation: "51"
        symbol: n′_у
        formula: test_frequency * merged_duration
      test_cycles:
        title: {en: Test cycles, ru: Число циклов на едином режиме}
        clause: "5.15"
        equation: "51"
        symbol: n_у
        formula: cycles_by_time
      modes.test_cycles:
        title: {en: The mode's share of the test cycles, ru: Доля режима в числе циклов}
        clause: "5.15"
        symbol: n′_уj
        formula: if(kept, cycles, standard.test_cycles * test_duration / merged_duration)
      merged_tension:
        title: {en: Mean tension of the merged mode, ru: Среднее растяжение на едином режиме}
        clause: "5.16"
        equation: "52"
        symbol: R_р^ср
        unit: N
        formula: >-
          (sum(bearing_wear(cycles, amplitude, tension) over modes where accelerated)
          / (test_amplitude * test_cycles))^(1 / bearing_exponent)
      merged_compression:
        title: {en: Mean compression of the merged mode, ru: Среднее сжатие на едином режиме}
        clause: "5.16"
        equation: "52"
        symbol: R_с^ср
        unit: N
        formula: >-
          (sum(bearing_wear(cycles, amplitude, compression) over modes where accelerated)
          / (test_amplitude * test_cycles))^(1 / bearing_exponent)
      modes.nominal_load_max:
        title: {en: Nominal maximum load, ru: Номинальная максимальная нагрузка}
        clause: "5.16"
        symbol: R_ном^max
        unit: N
        formula: if(kept, total_load_max, 2 * merged_tension)
      modes.nominal_load_min:
        title: {en: Nominal minimum load, ru: Номинальная минимальная нагрузка}
        clause: "5.16"
        symbol: R_ном^min
        unit: N
        formula: if(kept, total_load_min, -2 * merged_compression)
      test_load_max:
        title: {en: Maximum test load, ru: Максимальная нагрузка на едином режиме}
        clause: "5.20"
        symbol: R_у^max
        unit: N
        formula: max(load_factor * nominal_load_max - test_inertia_load over modes where accelerated)
      test_load_min:
        title: {en: Minimum test load, ru: Минимальная нагрузка на едином режиме}
        clause: "5.20"
        symbol: R_у^min
        unit: N
        formula: min(load_factor * nominal_load_min + test_inertia_load over modes where accelerated)
      modes.test_load_max:
        title: {en: Maximum test load, ru: Максимальная нагрузка на ускоренном режиме}
        clause: "5.20"
        symbol: R_уj^max
        unit: N
        formula: if(kept, load_factor * nominal_load_max - test_inertia_load, standard.test_load_max)
      modes.test_load_min:
        title: {en: Minimum test load, ru: Минимальная нагрузка на ускоренном режиме}
        clause: "5.20"
        symbol: R_уj^min
        unit: N
        formula: if(kept, load_factor * nominal_load_min + test_inertia_load, standard.test_load_min)
      modes.read_in_test:
        title: {en: The test readings are this mode's, ru: К режиму относятся давления испытаний}
        clause: "5.21"
        symbol: изм
        formula: accelerated
    amend:
      modes.seal_heating: {clause: "5.6, 5.10"}
      modes.test_duration: {clause: "5.7, 5.10"}
      ageing_deviation: {clause: "5.8"}
      ageing_equivalence: {clause: "5.11"}
      modes.test_reduced_load: {clause: "5.17"}
      damage_deviation: {clause: "5.18", equation: "53"}
      damage_equivalence: {clause: "5.18", equation: "53"}
      tension_wear_deviation: {clause: "5.18", equation: "54"}
      tension_wear_equivalence: {clause: "5.18", equation: "54"}
      compression_wear_deviation: {clause: "5.18", equation: "54"}
      compression_wear_equivalence: {clause: "5.18", equation: "54"}
      load_factor: {clause: "5.19"}
      total_test_cycles: {clause: "5.22"}
      total_test_duration: {clause: "5.22"}
      acceleration: {clause: "5.22"}
    results:
      merged:
        title: {en: Table 5. The merged mode, ru: Таблица 5. Единый режим}
        clause: "5.22"
        columns:
          test_amplitude: {en: Amplitude, ru: Амплитуда}
          test_load_min: {en: Minimum load, ru: Минимальная нагрузка}
          test_load_max: {en: Maximum load, ru: Максимальная нагрузка}
          test_ambient_temperature: {en: Ambient temperature, ru: Температура среды}
          test_temperature: {en: Fluid temperature, ru: Температура жидкости}
          test_pressure: {en: Pressure, ru: Давление}
          test_cycles: {en: Cycles, ru: Число циклов}
          test_frequency: {en: Frequency, ru: Частота}
          merged_duration: {en: Time, ru: Время}
          test_speed: {en: Speed, ru: Скорость}
      cold:
        title: {en: Cold modes that are not accelerated, ru: Холодные режимы без ускорения}
        clause: "2.1"
        where: modes.kept
        columns:
          modes.test_amplitude: {en: Ampl., ru: Ампл.}
          modes.test_load_min: {en: Load min, ru: Нагр. мин.}
          modes.test_load_max: {en: Load max, ru: Нагр. макс.}
          modes.test_temperature: {en: Fluid temp., ru: Темп. жидк.}
          modes.test_peak_temperature: {en: Peak temp., ru: Верх. темп.}
          modes.mode_pressure: {en: Press., ru: Давл.}
          modes.test_cycles: {en: Cycles, ru: Циклы}
          modes.test_frequency: {en: Freq., ru: Частота}
          modes.test_duration: {en: Time, ru: Время}
      passing_loads: {clause: "5.19"}
    outputs: [total_test_duration]
    recorded: [first_test_speed, next_test_speed, merged_cycles_total, cycles_by_time, total_test_cycles]
    checks: [something_to_merge, merged_seal_in_table]

checks:
  something_to_merge:
    title: {en: Some mode is warm enough to be accelerated, ru: "Есть режим, допускающий ускорение"}
    clause: "2.1"
    level: precondition
    require: any(accelerated over modes)
  merged_seal_in_table:
    title: {en: Appendix 3 covers the seal at the test temperature, ru: Приложение 3 охватывает температуру испытаний}
    clause: "5.4"
    level: precondition
    when: applies(seal_limit)
    require: seal_start <= ageing_temperature(test_temperature) <= seal_limit
    show: [seal]

clauses:
  "5.1": {title: {en: The service modes, ru: Исходные режимы}, rules: [modes]}
  "5.2": {title: {en: Service speeds, ru: Скорости длительных режимов}, rules: [modes.speed, modes.speed_limit]}
  "5.23": {title: {en: see the example appendix-8, ru: см. пример appendix-8}}
