title: {en: The paper's shaft of a roller conveyor, ru: Вал роликового лесотранспортёра из статьи}
procedure: shaft-reliability/size
inputs:
  strength_mean: 470 MPa
  moment_mean: 1520 N*m
  strength_sd: 23.5 MPa
  moment_sd: 122 N*m
  diameter_tolerance: 0.015
  reliability: 0.975
adopt:
  quantile: 1.96
expect:
  - at: (16)
    value: coefficient_1
    printed: 210.3e-4
    recomputed: 215.93e4
    erratum:
      en: The exponent has the wrong sign. The mantissa, like that of the constant, acts as if z were 3.8 or 3.9.
      ru: У порядка неверный знак. Мантисса, как и у свободного члена, соответствует z = 3,8 или 3,9.
  - {at: (16), value: coefficient_2, printed: -143.6, note: It shows that the shaft is in bending.}
  - at: (16)
    value: coefficient_3
    printed: 21.3e-4
    recomputed: 23.05e-4
    erratum:
      en: See the coefficient of d⁶.
      ru: См. коэффициент при d⁶.
  - value: diameter
    printed: 35
    recomputed: 34.05
    erratum:
      en: 35 mm fits only as 34.05 rounded up; its R is 0.998.
      ru: 35 мм получается лишь округлением 34,05 вверх; для него R = 0,998.
  - {value: rounded_diameter, printed: 35}
  - {value: spurious_diameter, printed: 30}
  - value: spurious_reliability
    printed: 0.975
    recomputed: 0.025
    erratum:
      en: The paper gives 0.025 as the probability of failure at this root. It is the reliability.
      ru: В статье 0,025 названо вероятностью отказа для этого корня. На деле это надёжность.
