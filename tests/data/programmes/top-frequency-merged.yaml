# The merged mode runs at the rig's highest frequency. A programme of 519.0 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: НО-68-1
  bearing: ball
  fatigue_exponent: 6
  psi: 0.1
  stall_load: 5000 N
  max_speed: 160 mm/s
  max_temperature: 110 degC
  frequency_step: 0.01 Hz
  temperature_step: 1 delta_degC
  load_step: 10 N
  amplitude_step: 0.1 mm
  max_frequency: 2 Hz
  modes:
    - {name: m1, amplitude: 1 mm, load_max: 1720 N, load_min: -1720 N, temperature: 95 degC, cycles: 2880000, duration: 400 h}
    - {name: m2, amplitude: 2 mm, load_max: 1830 N, load_min: -1830 N, temperature: 30 degC, cycles: 474200, duration: 250 h}
    - {name: m3, amplitude: 1 mm, load_max: 720 N, load_min: -720 N, temperature: 65 degC, cycles: 1271300, duration: 250 h}
    - {name: m4, amplitude: 2 mm, load_max: 2080 N, load_min: -2080 N, temperature: 90 degC, cycles: 2880000, duration: 400 h}
    - {name: m5, amplitude: 25 mm, load_max: 1930 N, load_min: -1930 N, temperature: 0 degC, cycles: 10200, duration: 10 h}
