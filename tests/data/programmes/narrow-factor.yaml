# Only load factors close to 1.025 allow the short test. A programme of 6.9 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: same-amplitude
  seal: ИРП-1287
  bearing: plain
  fatigue_exponent: 7
  psi: 0.15
  stall_load: 150000 N
  max_speed: 320 mm/s
  max_temperature: 200 degC
  max_amplitude: 40 mm
  frequency_step: 0.05 Hz
  temperature_step: 2 delta_degC
  load_step: 750 N
  amplitude_step: 1 mm
  modes:
  - {name: m1, amplitude: 2.5 mm, load_max: 120350 N, load_min: -27664 N, temperature: 161 degC, cycles: 180000, duration: 20 h}
  - {name: m2, amplitude: 10 mm, load_max: 99852 N, load_min: -49025 N, temperature: 34 degC, cycles: 18040, duration: 20 h}
