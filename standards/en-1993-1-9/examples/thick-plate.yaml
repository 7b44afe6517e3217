title: {en: A thick plate designed for a safe life, ru: Толстый лист при расчёте на безопасный ресурс}
note:
  en: The expected values are those of fatpack 0.7.8.
  ru: Ожидаемые значения получены в fatpack 0.7.8.
procedure: en-1993-1-9/spectrum
inputs:
  category: 90 MPa
  assessment: safe-life
  consequence: high
  size_effect: thickness
  size: 40 mm
  yield_strength: 355 MPa
  blocks:
    - {range: 80 MPa, cycles: 5e5}
expect:
  - {value: blocks.life, printed: [873000.05]}
