# Weibull blocks, and life over frequencies, modes, loading and unloading.

functions:
  weibull_rank:
    title: {en: Reduced variate of a rank in a block, ru: Приведённая переменная для номера в ряду}
    clause: Blocks
    equation: "10"
    basis: derived
    arguments: [i, n, w]
    formula: ln(n / i)^(1 / w)

checks:
  enough_levels:
    title: {en: Three parameters need three different stresses, ru: Для трёх параметров нужны три разных напряжения}
    clause: Blocks
    basis: derived
    level: precondition
    require: count(over ranked where previous(stress, inf) > stress) >= 3
  shape_inside:
    title: {en: The best shape lies at the edge of the search, ru: Наилучший показатель лежит на границе поиска}
    clause: Blocks
    basis: chosen
    require: 0.101 < shape < 49.5
    hint:
      en: These stresses do not follow a Weibull law.
      ru: Эти напряжения не описываются законом Вейбулла.
  shares_complete:
    title: {en: The modes' shares of the route add up to one, ru: Доли режимов в сумме равны единице}
    clause: Modes
    basis: printed
    level: precondition
    require: abs(sum(share over modes) - 1) <= 0.1 %

procedures:
  fit-block:
    title: {en: Weibull law of a measured block, ru: Параметры Вейбулла для измеренного блока}
    note:
      en: >-
        The paper refers to a monograph for the method. We take least squares in stress; other methods give other
        parameters on noisy data.
      ru: >-
        За методом статья отсылает к монографии. Принят метод наименьших квадратов по напряжениям; на зашумлённых
        данных другие методы дадут иное.
    inputs:
      levels:
        title: {en: Cycles of the block, ru: Циклы блока}
        clause: Blocks
        columns:
          stress: {title: {en: Symmetric stress, ru: Симметричное напряжение}, symbol: σ_i, unit: MPa, min: 0}
    tables:
      ranked:
        title: {en: "The block, highest first", ru: Вариационный ряд}
        clause: Blocks
        basis: printed
        each: [levels]
        sort: -stress
    rules:
      ranked.variate:
        title: {en: Reduced variate, ru: Приведённая переменная}
        clause: Blocks
        equation: "10"
        symbol: t_i
        basis: derived
        formula: weibull_rank(position(), count(over ranked), shape)
      free_scale:
        title: {en: Slope of the regression, ru: Наклон регрессии}
        clause: Blocks
        symbol: b
        unit: MPa
        basis: chosen
        formula: >-
          sum((variate - mean(variate over ranked)) * stress over ranked)
          / sum((variate - mean(variate over ranked))^2 over ranked)
      minimum:
        title: {en: Least stress of the law, ru: Наименьшее напряжение}
        clause: Blocks
        symbol: σ_min
        unit: MPa
        basis: chosen
        formula: max(0, mean(stress over ranked) - free_scale * mean(variate over ranked))
        digits: 5
      scale:
        title: {en: Scale of the law, ru: Параметр масштаба}
        clause: Blocks
        symbol: σ_w
        unit: MPa
        basis: chosen
        formula: sum(variate * (stress - minimum) over ranked) / sum(variate^2 over ranked)
        digits: 5
      ranked.fitted_stress:
        title: {en: Stress by the law, ru: Напряжение по закону}
        clause: Blocks
        equation: "10"
        symbol: σ′_i
        unit: MPa
        basis: derived
        formula: minimum + scale * variate
      misfit:
        title: {en: Root mean square of the errors, ru: Среднеквадратичная невязка}
        clause: Blocks
        symbol: δ
        unit: MPa
        basis: chosen
        formula: sqrt(mean((fitted_stress - stress)^2 over ranked))
      shape:
        title: {en: Shape of the law, ru: Показатель степени}
        clause: Blocks
        symbol: w
        basis: chosen
        minimize: misfit
        between: [0.1, 50]
        steps: 200
      max_stress:
        title: {en: Greatest stress by the law, ru: Наибольшее напряжение по закону}
        clause: Blocks
        equation: "10"
        symbol: σ_max
        unit: MPa
        basis: printed
        formula: max(fitted_stress over ranked)
    outputs: [minimum, scale, shape, max_stress, misfit]
    checks: [enough_levels, shape_inside]

  service-life:
    title:
      en: Life over frequencies, modes, loading and unloading
      ru: Ресурс при многочастотном многорежимном нагружении
    note:
      en: >-
        The paper has blocks and modes join in as the limit falls, but prints no procedure. We apply (11) to (13) in
        each stage of one common limit, which is to pool all levels by their cycles in a kilometre.
      ru: >-
        По статье блоки и режимы подключаются по мере снижения предела, но порядок расчёта не дан. Формулы (11)–(13)
        применены на каждом этапе общего предела, то есть все уровни объединены по числу циклов на километр.
    inputs:
      route_length:
        title: {en: Length of the route, ru: Протяжённость маршрута}
        clause: Modes
        symbol: l
        unit: km
        above: 0
      modes:
        title: {en: Driving modes, ru: Режимы движения}
        clause: Modes
        columns:
          name: {title: {en: Mode, ru: Режим}, type: text}
          share: {title: {en: Share of the route, ru: Доля маршрута}, symbol: β, min: 0, max: 1}
      blocks:
        title: {en: "Symmetric blocks, one for each frequency", ru: Блоки симметричных циклов по частотам}
        clause: Blocks
        columns:
          name: {title: {en: Block, ru: Блок}, type: text, optional: true}
          mode: {title: {en: Mode, ru: Режим}, row_of: modes}
          cycle_rate: {title: {en: Cycles in a kilometre, ru: Циклов на километр}, symbol: ν, unit: 1/km, min: 0}
          size: {title: {en: Cycles in the block, ru: Число циклов блока}, symbol: n, type: integer, min: 1}
          minimum: {title: {en: Least stress, ru: Наименьшее напряжение}, symbol: σ_min, unit: MPa, min: 0}
          scale: {title: {en: Scale, ru: Параметр масштаба}, symbol: σ_w, unit: MPa, min: 0}
          shape: {title: {en: Shape, ru: Показатель степени}, symbol: w, above: 0}
      events:
        title: {en: "Loading, unloading and the like", ru: "Загрузка, разгрузка и подобное"}
        clause: Modes
        optional: true
        columns:
          name: {title: {en: Event, ru: Операция}, type: text}
          stress: {title: {en: Symmetric stress, ru: Симметричное напряжение}, symbol: σ, unit: MPa, above: 0}
          cycles: {title: {en: Cycles in a trip, ru: Циклов за рейс}, symbol: n_р, min: 0}
    tables:
      block_levels:
        title: {en: Cycles of the blocks, ru: Циклы блоков}
        clause: Blocks
        basis: printed
        each: [blocks]
        count: size
        within: blocks
      levels:
        title: {en: "All levels, those of the blocks first", ru: "Все уровни, начиная с блоков"}
        clause: Frequencies
        equation: "11"
        basis: chosen
        count: count(over block_levels) + count(over events)
    rules:
      block_levels.level_stress:
        title: {en: Stress of the cycle, ru: Напряжение цикла}
        clause: Blocks
        equation: "10"
        symbol: σ_i
        unit: MPa
        basis: derived
        formula: minimum + scale * weibull_rank(position(), size, shape)
      block_levels.level_rate:
        title: {en: Its cycles in a kilometre of route, ru: Его число на километр маршрута}
        clause: Modes
        equation: "12"
        symbol: ν_i
        unit: 1/km
        basis: derived
        formula: share * cycle_rate / size
      block_levels.slot:
        title: {en: Its number among all levels, ru: Его номер среди всех уровней}
        clause: Frequencies
        symbol: i
        basis: chosen
        formula: first_slot + position()
      blocks.first_slot:
        title: {en: Levels before the block's own, ru: Число уровней перед блоком}
        clause: Frequencies
        symbol: i_0
        basis: chosen
        formula: running_sum(size) - size
      blocks.max_stress:
        title: {en: Greatest stress, ru: Наибольшее напряжение}
        clause: Blocks
        equation: "10"
        symbol: σ_max
        unit: MPa
        basis: printed
        formula: max(level_stress over block_levels)
      events.event_rate:
        title: {en: Its cycles in a kilometre of route, ru: Число циклов на километр маршрута}
        clause: Modes
        equation: "13"
        symbol: ν_р
        unit: 1/km
        basis: derived
        formula: cycles / route_length
      events.slot:
        title: {en: Its number among all levels, ru: Его номер среди всех уровней}
        clause: Modes
        symbol: i_р
        basis: chosen
        formula: count(over block_levels) + position()
      levels.number:
        title: {en: Number of the level, ru: Номер уровня}
        clause: Frequencies
        symbol: i_у
        basis: chosen
        formula: position()
      levels.stress:
        title: {en: Stress of the level, ru: Напряжение уровня}
        clause: Frequencies
        symbol: σ_у
        unit: MPa
        basis: chosen
        formula: >-
          sum(level_stress over block_levels where slot == number) + sum(events.stress over events where slot == number)
      levels.ratio:
        title: {en: Stress ratio, ru: Коэффициент асимметрии}
        clause: Blocks
        symbol: R
        basis: printed
        formula: -1
      levels.weight:
        title: {en: Cycles in a kilometre of route, ru: Циклов на километр маршрута}
        clause: Modes
        equation: "11, 12, 13"
        symbol: n_i
        basis: derived
        formula: >-
          magnitude(sum(level_rate over block_levels where slot == number)
          + sum(event_rate over events where slot == number), [1/km])
      life:
        title: {en: Life under the falling limit, ru: Ресурс при снижении предела}
        clause: Modes
        equation: "13"
        symbol: L
        unit: km
        basis: chosen
        formula: kinetic_sum * 1 [km]
      miner_life:
        title: {en: Life by Miner's rule, ru: Ресурс по Майнеру}
        clause: Summation
        equation: "7"
        symbol: L_M
        unit: km
        basis: derived
        formula: miner_sum * 1 [km]

      ladder.crowding:
        title: {en: How sharply the stage's life answers to stress, ru: Чувствительность этапа к напряжению}
        clause: Shares
        symbol: G_j
        basis: chosen
        formula: >-
          if(is_stage, (1 / expm1(upper_excess) - if(runs_out, 0, 1 / expm1(lower_excess))) / active_rate^2, 0)
      ladder.level_share:
        title: {en: Share of the damage, ru: Доля повреждения}
        clause: Shares
        symbol: d_i
        unit: "%"
        basis: chosen
        when: damaged
        formula: >-
          rate * (strength * remaining_sum(crowding * exp((top_stress - effective_stress) / curve_width))
          + remaining_sum(stage_life / active_rate - crowding)) / kinetic_sum
        note:
          en: >-
            The level's share of the rate at which the limit falls, averaged over the life. One percent more of its
            cycles shortens the life by this many hundredths of a percent; under Miner's rule it is the usual share.
          ru: >-
            Доля уровня в скорости снижения предела, осреднённая по ресурсу. Это и относительная чувствительность
            ресурса к числу его циклов; при правиле Майнера она совпадает с обычной долей.
      blocks.damage_share:
        title: {en: Share of the damage, ru: Доля повреждения}
        clause: Shares
        symbol: d_б
        unit: "%"
        basis: chosen
        when: damaged
        formula: sum(sum(level_share over ladder where number == slot) over block_levels)
      modes.mode_share:
        title: {en: Share of the damage, ru: Доля повреждения}
        clause: Shares
        symbol: d_реж
        unit: "%"
        basis: chosen
        when: damaged
        formula: sum(damage_share over blocks)
      events.damage_share:
        title: {en: Share of the damage, ru: Доля повреждения}
        clause: Shares
        symbol: d_р
        unit: "%"
        basis: chosen
        when: damaged
        formula: sum(level_share over ladder where number == slot)
    figures:
      spectrum:
        title: {en: The load spectrum of a whole life, ru: Спектр нагружения за весь ресурс}
        x: {en: Cycles, ru: Число циклов}
        y: {en: Reduced stress, ru: Приведённое напряжение}
        log: [x]
        series:
          - {x: curve_points.drawn_life, y: curve_points.drawn_stress, title: {en: Fatigue curve, ru: Кривая усталости}}
          - {x: ladder.cycles_above, y: ladder.drawn_level, style: steps, title: {en: Loading, ru: Нагружение}}
          - {y: initial_limit, style: dashed, title: {en: Initial limit, ru: Исходный предел}}
          - {y: final_limit, style: dashed, title: {en: Final limit, ru: Конечный предел}}
    outputs: [life, miner_life, initial_limit, final_limit, blocks.mode, blocks.max_stress, blocks.damage_share,
              modes.mode_share, events.damage_share]
    checks: [curve_exists, limit_remains, damage_grows, shares_complete]
