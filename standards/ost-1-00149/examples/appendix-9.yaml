title:
  en: Appendix 9, one specimen
  ru: Приложение 9, один образец
note:
  en: >-
    It computes in kgf/cm² with three digits. Through the sixth power, 0.2 % in a pressure is 1.2 % in cycles. Its MPa
    are converted at 0.0981 MPa for 1 kgf/cm².
  ru: >-
    Текст ведёт расчёт в кгс/см² с тремя цифрами. Через шестую степень 0,2 % в давлении дают 1,2 % в числе циклов.
    Мегапаскали пересчитаны там из 1 кгс/см² = 0,0981 МПа.
procedure: ost-1-00149/fatigue-multichannel
inputs:
  fatigue_exponent: 6
  psi: 0.15
  specimens: 1
  analog_exponent: 4
  test_pressure_max: 200 kgf/cm^2
  test_pressure_min: 5 kgf/cm^2
  modes:
    - {name: 1, cycles: 950000}
    - {name: 2, cycles: 75000}
    - {name: 3, cycles: 4862500}
  sites:
    - {name: I-1, loading: cavity}
    - {name: I-2, loading: cavity}
    - {name: II-1, loading: cavity}
    - {name: II-2, loading: cavity}
    - {name: piston I, loading: piston}
    - {name: piston II, loading: piston}
    - {name: spacer, loading: between-channels}
  readings:
    - {site: I-1, mode: 1, pressure_max: 181 kgf/cm^2, pressure_min: 136 kgf/cm^2}
    - {site: I-1, mode: 2, pressure_max: 140 kgf/cm^2, pressure_min: 56 kgf/cm^2}
    - {site: I-1, mode: 3, pressure_max: 151 kgf/cm^2, pressure_min: 80 kgf/cm^2}
    - {site: I-2, mode: 1, pressure_max: 145 kgf/cm^2, pressure_min: 60 kgf/cm^2}
    - {site: I-2, mode: 2, pressure_max: 177 kgf/cm^2, pressure_min: 90 kgf/cm^2}
    - {site: I-2, mode: 3, pressure_max: 159 kgf/cm^2, pressure_min: 60 kgf/cm^2}
    - {site: II-1, mode: 1, pressure_max: 136 kgf/cm^2, pressure_min: 47 kgf/cm^2}
    - {site: II-1, mode: 2, pressure_max: 76 kgf/cm^2, pressure_min: 0 kgf/cm^2}
    - {site: II-1, mode: 3, pressure_max: 67 kgf/cm^2, pressure_min: 0 kgf/cm^2}
    - {site: II-2, mode: 1, pressure_max: 189 kgf/cm^2, pressure_min: 150 kgf/cm^2}
    - {site: II-2, mode: 2, pressure_max: 271 kgf/cm^2, pressure_min: 172 kgf/cm^2}
    - {site: II-2, mode: 3, pressure_max: 266 kgf/cm^2, pressure_min: 177 kgf/cm^2}
    - {site: piston I, mode: 1, pressure_max: 159 kgf/cm^2, pressure_min: 12 kgf/cm^2}
    - {site: piston I, mode: 2, pressure_max: 123 kgf/cm^2, pressure_min: -65 kgf/cm^2}
    - {site: piston I, mode: 3, pressure_max: 104 kgf/cm^2, pressure_min: -59 kgf/cm^2}
    - {site: piston II, mode: 1, pressure_max: 169 kgf/cm^2, pressure_min: 44 kgf/cm^2}
    - {site: piston II, mode: 2, pressure_max: 267 kgf/cm^2, pressure_min: 108 kgf/cm^2}
    - {site: piston II, mode: 3, pressure_max: 266 kgf/cm^2, pressure_min: 134 kgf/cm^2}
    - {site: spacer, mode: 1, pressure_max: 49 kgf/cm^2, pressure_min: -15 kgf/cm^2}
    - {site: spacer, mode: 2, pressure_max: 136 kgf/cm^2, pressure_min: 74 kgf/cm^2}
    - {site: spacer, mode: 3, pressure_max: 127 kgf/cm^2, pressure_min: 70 kgf/cm^2}

# With no tolerance, a value must round to the printed digits. Readings are numbered in the order above.
expect:
  - {at: item 6, value: test_pressure_difference, printed: 195 kgf/cm^2, within: 0.5 kgf/cm^2}
  - at: item 6
    value: test_pressure_difference
    printed: 19
    within: 0.05
    recomputed: 19.12
    erratum:
      en: It computes with 195 kgf/cm², which is 19.12 MPa. A test at 19 MPa would need 3.9 % more cycles.
      ru: Расчёт ведётся с 195 кгс/см², то есть 19,12 МПа. При 19 МПа циклов нужно на 3,9 % больше.
  - {at: item 9, value: eta_4, printed: 5}
  - {at: item 9, value: reliability_factor, printed: 6}
  - at: table 3
    value: readings.alternating_pressure
    printed: {13: 7.21, 14: 9.22, 15: 7.99, 16: 6.13, 17: 7.80, 18: 6.47}
  - at: table 3
    value: readings.steady_pressure
    printed: {13: 8.39, 14: 2.84, 15: 2.21, 16: 10.447, 17: 18.390, 18: 19.620}
    within: 0.01
  - at: table 3
    value: readings.reduced_pressure
    printed: {13: 8.47, 14: 9.65, 15: 8.33, 16: 7.70, 17: 10.55, 18: 9.42}
    within: 0.01
  - at: table 3
    value: readings.mode_cycles
    printed: {13: 7140, 14: 1240, 15: 33120, 16: 4040, 17: 2120, 18: 69220}
    relative: 0.5 %
  - {at: table 3, value: sites.equivalent_cycles, printed: {piston I: 41500, piston II: 75380}, relative: 0.5 %}
  - {at: item 9, value: sites.test_cycles, printed: {piston I: 249000, piston II: 452280}, relative: 0.5 %}
  - {at: item 9, value: readings.proven_life, printed: {16: 17.22e6, 17: 4.86e6, 18: 7.69e6}, relative: 0.5 %}
  - {at: table 4, value: readings.alternating_pressure, printed: {19: 3.14, 20: 3.04}}
  - at: table 4
    value: readings.alternating_pressure
    printed: {21: 2.75}
    within: 0.05
    note: It rounds 28.5 kgf/cm² down to 28.
  - {at: table 4, value: readings.steady_pressure, printed: {19: 1.67, 20: 10.30, 21: 9.61}, relative: 0.6 %}
  - {at: table 4, value: readings.reduced_pressure, printed: {19: 3.38, 20: 4.58, 21: 4.24}, relative: 0.6 %}
  - {at: table 4, value: readings.mode_cycles, printed: {19: 29, 20: 14}}
  - {at: table 4, value: readings.mode_cycles, printed: {21: 574}, relative: 1.5 %, note: It rounds 28.5 and 98.5 down.}
  - {at: table 4, value: sites.equivalent_cycles, printed: {spacer: 617}, relative: 1.5 %}
  - {at: item 10, value: sites.test_cycles, printed: {spacer: 3702}, relative: 1.5 %}
  - {at: item 11, value: test_cavity_pressure, printed: 19.37}
  - at: table 5
    value: readings.reduced_pressure
    printed: {1: 8.86, 2: 10.64, 3: 10.16, 4: 10.89, 5: 12.17, 6: 12.31, 7: 10.79, 8: 7.45, 9: 6.57, 10: 8.44,
              11: 16.09, 12: 15.09}
    relative: 0.3 %
  - at: table 5
    value: readings.mode_cycles
    printed: {1: 8680, 2: 2060, 3: 101300, 4: 29940, 5: 4620, 6: 320120, 7: 28360, 9: 7400, 10: 6480,
              11: 24590, 12: 1084300}
    relative: 1.5 %
  - {at: table 5, value: readings.mode_cycles, printed: {8: 240}, within: 5, note: Printed to tens.}
  - at: table 5
    value: sites.equivalent_cycles
    printed: {I-1: 112040, I-2: 354680, II-1: 36000, II-2: 1115370}
    relative: 0.5 %
  - at: table 6
    value: site_groups.group_test_cycles
    printed: {cavity: 6692220, piston: 452280}
    relative: 0.5 %
  - {at: table 6, value: site_groups.group_test_cycles, printed: {between-channels: 3702}, relative: 1.5 %}
  - {at: item 13, value: test_cycles, printed: 6692220, relative: 0.5 %}
