# The merged mode is shortest where nothing ages. A programme of 487.1 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: ИРП-1078
  bearing: plain
  fatigue_exponent: 7
  psi: 0.15
  stall_load: 150000 N
  max_speed: 320 mm/s
  max_temperature: 50 degC
  max_amplitude: 60 mm
  frequency_step: 0.25 Hz
  temperature_step: 5 delta_degC
  load_step: 50 N
  amplitude_step: 0.5 mm
  max_frequency: 5 Hz
  modes:
  - {name: m1, amplitude: 1 mm, load_max: 117518 N, load_min: 70511 N, temperature: 22 degC, cycles: 1166380, duration: 300 h}
  - {name: m2, amplitude: 16 mm, load_max: 123666 N, load_min: 74200 N, temperature: -10 degC, cycles: 150280, duration: 300 h}
  - {name: m3, amplitude: 2.5 mm, load_max: 107644 N, load_min: 64587 N, temperature: 48 degC, cycles: 46000, duration: 8 h}
  - {name: m4, amplitude: 6 mm, load_max: 114437 N, load_min: 0 N, temperature: 40 degC, cycles: 1185170, duration: 700 h}
  - {name: m5, amplitude: 35 mm, load_max: 115403 N, load_min: 69242 N, temperature: 17 degC, cycles: 3300, duration: 20 h}
