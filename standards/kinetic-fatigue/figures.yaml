# Values that only the figures of a report need.

tables:
  curve_points:
    title: {en: Points of the fatigue curve, ru: Точки кривой усталости}
    clause: Curve
    basis: chosen
    count: 60

rules:
  drawn_span:
    title: {en: Height of the drawn curve above the limit, ru: Высота кривой над пределом выносливости}
    clause: Curve
    symbol: Δσ
    unit: MPa
    basis: chosen
    formula: max(1.15 * max(reduced_stress over levels) - initial_limit, 2 * curve_width)
  curve_points.drawn_stress:
    title: {en: Stress, ru: Напряжение}
    clause: Curve
    symbol: σ
    unit: MPa
    basis: chosen
    formula: initial_limit + drawn_span * (position() / 60)^3
  curve_points.drawn_life:
    title: {en: Life in cycles, ru: Долговечность в циклах}
    clause: Curve
    symbol: N
    basis: chosen
    formula: life_at(drawn_stress, initial_limit)
  ladder.drawn_level:
    title: {en: Reduced stress, ru: Приведённое напряжение}
    clause: Summation
    symbol: σ_i
    unit: MPa
    basis: chosen
    formula: reduced_stress
  ladder.cycles_above:
    title: {en: Cycles at this level or above in a whole life, ru: Циклов этого и высших уровней за весь ресурс}
    clause: Summation
    symbol: n_Σ
    basis: chosen
    formula: running_sum(weight) * kinetic_sum
