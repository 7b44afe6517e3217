# A service load is above max_load, and the merged load is not. A programme of 49.5 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: ВР-7
  bearing: roller
  fatigue_exponent: 7
  psi: 0.3
  stall_load: 30000 N
  max_speed: 300 mm/s
  max_temperature: 200 degC
  signal: square
  frequency_step: 0.1 Hz
  temperature_step: 1 delta_degC
  load_step: 50 N
  amplitude_step: 0.1 mm
  max_frequency: 3 Hz
  max_load: 5580 N
  separate_fatigue_tests: true
  max_amplitude: 10 mm
  mass: 200 kg
  modes:
    - {name: m1, amplitude: 10 mm, load_max: 6200 N, load_min: 1240 N, temperature: 175 degC, cycles: 293500, duration: 50 h}
    - {name: m2, amplitude: 2.5 mm, load_max: 2900 N, load_min: 580 N, temperature: 180 degC, cycles: 688300, duration: 100 h}
