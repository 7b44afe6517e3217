title: {en: A spectrum of four blocks, ru: Спектр из четырёх блоков}
note:
  en: The expected values are those of fatpack 0.7.8.
  ru: Ожидаемые значения получены в fatpack 0.7.8.
procedure: en-1993-1-9/spectrum
inputs:
  category: 71 MPa
  assessment: damage-tolerant
  consequence: low
  yield_strength: 355 MPa
  blocks:
    - {range: 100 MPa, cycles: 1e5}
    - {range: 60 MPa, cycles: 1e6}
    - {range: 40 MPa, cycles: 5e6}
    - {range: 25 MPa, cycles: 1e8}
  shear_category: 80 MPa
  shear_blocks:
    - {range: 60 MPa, cycles: 3e6}
expect:
  - {value: blocks.life, printed: {1: 715822, 3: 19130593.5, 4: inf}}
  - {value: damage, printed: 0.7028119962}
  - {value: shear_blocks.life, printed: [8427983.5]}
  - {check: damage_sum, passed: true}
  - {check: interaction, passed: false, note: "0.703 + 0.356 is above 1."}
