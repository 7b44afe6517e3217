# Only a merged speed below every service speed is valid. A programme of 192.7 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: ИРП-1287
  bearing: ball
  fatigue_exponent: 6
  psi: 0.15
  stall_load: 12000 N
  max_speed: 120 mm/s
  max_temperature: 200 degC
  max_amplitude: 40 mm
  frequency_step: 0.001 Hz
  load_step: 1 N
  amplitude_step: 0.01 mm
  max_frequency: 3 Hz
  max_load: 6597 N
  modes:
  - {name: m1, amplitude: 6 mm, load_max: 5709 N, load_min: -5621 N, temperature: 141 degC, cycles: 27294, duration: 50 h}
  - {name: m2, amplitude: 25 mm, load_max: 3318 N, load_min: -2748 N, temperature: 102 degC, cycles: 16054, duration: 50 h}
  - {name: m3, amplitude: 10 mm, load_max: 6283 N, load_min: -3581 N, temperature: 69 degC, cycles: 62221, duration: 50 h}
