# A limit of ageing is zero but for rounding. A programme of 952.2 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: same-cycles
  seal: В-14
  bearing: roller
  fatigue_exponent: 6
  psi: 0.1
  stall_load: 3000 N
  max_speed: 320 mm/s
  max_temperature: 110 degC
  max_amplitude: 40 mm
  frequency_step: 0.25 Hz
  temperature_step: 5 delta_degC
  load_step: 50 N
  amplitude_step: 0.5 mm
  load_curve_measured: true
  modes:
  - {name: m1, amplitude: 2 mm, load_max: 1922 N, load_min: 1153 N, temperature: 21 degC, cycles: 450000, duration: 50 h}
  - {name: m2, amplitude: 2.5 mm, load_max: 2453 N, load_min: 0 N, temperature: 73 degC, cycles: 1737240, duration: 300 h}
  - {name: m3, amplitude: 35 mm, load_max: 2048 N, load_min: 0 N, temperature: 78 degC, cycles: 36770, duration: 50 h}
  - {name: m4, amplitude: 2.5 mm, load_max: 2459 N, load_min: 0 N, temperature: 56 degC, cycles: 91990, duration: 20 h}
  - {name: m5, amplitude: 1 mm, load_max: 2243 N, load_min: 0 N, temperature: 31 degC, cycles: 2700000, duration: 300 h}
  - {name: m6, amplitude: 4 mm, load_max: 2279 N, load_min: 1367 N, temperature: 78 degC, cycles: 4845620, duration: 700 h}
  - {name: m7, amplitude: 25 mm, load_max: 2283 N, load_min: 685 N, temperature: 60 degC, cycles: 65750, duration: 120 h}
  - {name: m8, amplitude: 6 mm, load_max: 2545 N, load_min: 0 N, temperature: 38 degC, cycles: 492720, duration: 700 h}
  - {name: m9, amplitude: 16 mm, load_max: 1820 N, load_min: 1092 N, temperature: 60 degC, cycles: 105250, duration: 120 h}
  - {name: m10, amplitude: 2 mm, load_max: 1960 N, load_min: 0 N, temperature: 42 degC, cycles: 1636750, duration: 300 h}
  - {name: m11, amplitude: 35 mm, load_max: 1731 N, load_min: 519 N, temperature: 81 degC, cycles: 42200, duration: 50 h}
  - {name: m12, amplitude: 4 mm, load_max: 2175 N, load_min: 0 N, temperature: -45 degC, cycles: 17490, duration: 8 h}
