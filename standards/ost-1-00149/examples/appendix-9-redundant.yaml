title:
  en: Appendix 9, two specimens of redundant parts
  ru: Приложение 9, два образца резервированных деталей
procedure: ost-1-00149/fatigue-multichannel
inputs:
  fatigue_exponent: 6
  psi: 0.15
  specimens: 2
  eta_2: 1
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

expect:
  - {at: item 9, value: eta_4, printed: 4}
  - {at: item 9, value: reliability_factor, printed: 4}
  - {at: table 6, value: site_groups.group_test_cycles, printed: {cavity: 4461480, piston: 301520}, relative: 0.5 %}
