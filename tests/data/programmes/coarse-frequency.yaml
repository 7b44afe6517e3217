# Only the least amplitude that wears the seal reaches the next frequency. A programme of 183.9 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: same-cycles
  seal: ИРП-1078
  bearing: plain
  fatigue_exponent: 9
  psi: 0.2
  stall_load: 150000 N
  max_speed: 240 mm/s
  max_temperature: 110 degC
  max_amplitude: 40 mm
  frequency_step: 0.25 Hz
  temperature_step: 5 delta_degC
  load_step: 50 N
  amplitude_step: 0.5 mm
  mass: 5000 kg
  pressure: 21 MPa
  test_pressure: 24 MPa
  max_temperature_rise: 20 delta_degC
  modes:
  - {name: m1, amplitude: 1 mm, load_max: 69390 N, load_min: -16693 N, temperature: 46 degC, cycles: 178810, duration: 20 h}
  - {name: m2, amplitude: 10 mm, load_max: 81831 N, load_min: -59304 N, temperature: 20 degC, cycles: 650460, duration: 700 h}
