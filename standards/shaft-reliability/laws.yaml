# The probability that stress exceeds strength. Each variable is taken over its own mean.

functions:
  both:
    title: {en: Whether both variables follow one law, ru: Обе величины подчиняются одному закону}
    clause: General
    basis: derived
    arguments: [law]
    formula: strength_law == law and stress_law == law
  log_sd:
    title: {en: Deviation of a lognormal variable's logarithm, ru: Отклонение логарифма логнормальной величины}
    clause: General
    basis: derived
    arguments: [v]
    formula: sqrt(ln1p(v^2))
  weibull_spread:
    title: {en: ln(1 + v²) of a Weibull law, ru: ln(1 + v²) для закона Вейбулла}
    clause: General
    basis: derived
    arguments: [k]
    formula: ln_gamma(1 + 2 / k) - 2 * ln_gamma(1 + 1 / k)
  below:
    title: {en: Probability of a value below x, ru: Вероятность значения меньше x}
    clause: General
    basis: derived
    arguments: [x, law, v, k]
    cases:
      - {when: law == "normal", formula: normal_cdf((x - 1) / v)}
      - {when: law == "lognormal", formula: "lognormal_cdf(x * sqrt(1 + v^2), log_sd(v))"}
      - formula: weibull_cdf(x * gamma(1 + 1 / k), k)
  stress_at:
    title: {en: Stress that is exceeded with a probability, ru: "Напряжение, превышаемое с данной вероятностью"}
    clause: General
    basis: derived
    arguments: [z]
    cases:
      - when: stress_law == "normal"
        formula: 1 + stress_variation * z
      - when: stress_law == "lognormal"
        formula: exp(log_sd(stress_variation) * z) / sqrt(1 + stress_variation^2)
      - formula: tail_hazard(z)^(1 / stress_shape) / gamma(1 + 1 / stress_shape)
    note:
      en: The probability is that of a standard normal value above z.
      ru: Вероятность та же, что у стандартной нормальной величины превысить z.
  tail_hazard:
    title: {en: Minus the logarithm of that probability, ru: Минус логарифм этой вероятности}
    clause: General
    basis: derived
    arguments: [z]
    formula: if(z < 0, -ln1p(-normal_cdf(z)), -ln(normal_cdf(-z)))
  failure_at:
    title: {en: Probability of failure at a safety factor, ru: Вероятность отказа при данном запасе}
    clause: General
    equation: "4"
    basis: derived
    arguments: [n]
    cases:
      - when: both("normal")
        formula: normal_cdf((1 - n) / sqrt(n^2 * strength_variation^2 + stress_variation^2))
      - when: both("exponential")
        formula: 1 / (1 + n)
      - when: stress_variation == 0
        formula: below(1 / n, strength_law, strength_variation, strength_shape)
      - when: strength_variation == 0
        formula: 1 - below(n, stress_law, stress_variation, stress_shape)
      - formula: >-
          integral(z, -12, 12, normal_pdf(z)
          * below(stress_at(z) / n, strength_law, strength_variation, strength_shape))
    note:
      en: The interference integral, over the normal score of the stress. Its tails beyond 12 hold less than 10⁻³².
      ru: Интеграл взят по нормальной переменной напряжения. За пределами ±12 остаётся менее 10⁻³².
  normal_root:
    title: {en: Safety factor for normal laws, ru: Запас при нормальных законах}
    clause: Normal
    equation: "10"
    basis: derived
    arguments: [side]
    formula: >-
      (1 + side * quantile * sqrt(strength_variation^2 + stress_variation^2
      - (quantile * strength_variation * stress_variation)^2)) / (1 - (quantile * strength_variation)^2)

rules:
  strength_shape:
    title: {en: Weibull shape of strength, ru: Параметр формы прочности}
    clause: General
    symbol: k_0
    basis: derived
    formula: if(strength_law == "exponential", 1, fitted_strength_shape)
  fitted_strength_shape:
    title: {en: The shape that has its variation, ru: "Форма, отвечающая её вариации"}
    clause: General
    symbol: k′_0
    basis: derived
    solve: weibull_spread(fitted_strength_shape) == ln1p(strength_variation^2)
    between: [0.1, 1e5]
  stress_shape:
    title: {en: Weibull shape of stress, ru: Параметр формы напряжения}
    clause: General
    symbol: k_σ
    basis: derived
    formula: if(stress_law == "exponential", 1, fitted_stress_shape)
  fitted_stress_shape:
    title: {en: The shape that has its variation, ru: "Форма, отвечающая его вариации"}
    clause: General
    symbol: k′_σ
    basis: derived
    solve: weibull_spread(fitted_stress_shape) == ln1p(stress_variation^2)
    between: [0.1, 1e5]

  quantile:
    title: {en: Normal quantile of the reliability, ru: Квантиль нормального распределения}
    clause: Normal
    symbol: z
    basis: printed
    formula: normal_quantile(reliability)
  coefficient_1:
    title: {en: Coefficient of d⁶, ru: Коэффициент при d⁶}
    clause: Normal
    equation: "11, 16"
    symbol: k_1
    unit: MPa^2
    basis: derived
    when: both("normal")
    formula: pi^2 * (strength_mean^2 - quantile^2 * strength_sd^2)
  coefficient_2:
    title: {en: Coefficient of d³, ru: Коэффициент при d³}
    clause: Normal
    equation: "12, 16"
    symbol: k_2
    unit: MPa*MN*m
    basis: derived
    when: both("normal")
    formula: -2 * section_factor * pi * strength_mean * moment_mean
  coefficient_3:
    title: {en: Constant term, ru: Свободный член}
    clause: Normal
    equation: "13, 16"
    symbol: k_3
    unit: (MN*m)^2
    basis: derived
    when: both("normal")
    formula: (section_factor * moment_mean)^2 * (1 - (quantile * stress_variation)^2)
  spurious_diameter:
    title: {en: "The equation's other root, not to be used", ru: "Второй корень уравнения, непригодный"}
    clause: Normal
    equation: "10"
    symbol: d_2
    unit: mm
    basis: derived
    when: both("normal") and quantile * stress_variation < 1
    formula: diameter_of(normal_root(-1))
    digits: 5
  spurious_reliability:
    title: {en: Reliability at that root, ru: Надёжность при втором корне}
    clause: Normal
    symbol: R_2
    basis: derived
    when: applies(spurious_diameter)
    formula: 1 - failure_at(safety_of(spurious_diameter))
    erratum:
      en: The paper gives 0.025 as this root's probability of failure. It is its reliability.
      ru: В статье 0,025 названо вероятностью отказа при этом корне. Это его надёжность.
