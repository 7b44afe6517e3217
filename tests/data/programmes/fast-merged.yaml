# The rig's frequency bounds the merged mode. A programme of 23.27 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: ИРП-1353
  bearing: ball
  fatigue_exponent: 6
  psi: 0.15
  stall_load: 40000 N
  max_speed: 120 mm/s
  max_temperature: 200 degC
  max_amplitude: 40 mm
  frequency_step: 0.001 Hz
  load_step: 1 N
  amplitude_step: 0.01 mm
  max_frequency: 3 Hz
  max_load: 14688 N
  modes:
  - {name: m1, amplitude: 4 mm, load_max: 13989 N, load_min: -4650 N, temperature: 94 degC, cycles: 52981, duration: 120 h}
  - {name: m2, amplitude: 16 mm, load_max: 4522 N, load_min: -969 N, temperature: 82 degC, cycles: 67559, duration: 120 h}
