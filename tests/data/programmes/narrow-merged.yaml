# Few merged speeds keep both the ageing and max_load. A programme of 212.2 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: 51-1668НТА
  bearing: ball
  fatigue_exponent: 6
  psi: 0.15
  stall_load: 12000 N
  max_speed: 320 mm/s
  max_temperature: 200 degC
  max_amplitude: 40 mm
  frequency_step: 0.001 Hz
  temperature_step: 0.5 delta_degC
  load_step: 1 N
  amplitude_step: 0.01 mm
  max_frequency: 3 Hz
  pressure: 21 MPa
  test_pressure: 24 MPa
  max_load: 6777 N
  load_curve_measured: true
  modes:
  - {name: m1, amplitude: 6 mm, load_max: 2432 N, load_min: -767 N, temperature: 109 degC, cycles: 222850, duration: 120 h}
  - {name: m2, amplitude: 16 mm, load_max: 2979 N, load_min: -1348 N, temperature: 99 degC, cycles: 237470, duration: 50 h}
  - {name: m3, amplitude: 25 mm, load_max: 5893 N, load_min: -1432 N, temperature: 59 degC, cycles: 779850, duration: 700 h}
