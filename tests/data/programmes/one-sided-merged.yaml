# Only a narrow range of amplitudes allows the best speed. A programme of 139.9 h is known.
procedure: ost-1-00149/life-programme
inputs:
  method: single-mode
  seal: ВР-7
  bearing: roller
  fatigue_exponent: 4
  psi: 0.1
  stall_load: 5000 N
  max_speed: 160 mm/s
  max_temperature: 200 degC
  frequency_step: 0.1 Hz
  temperature_step: 2 delta_degC
  load_step: 1 N
  amplitude_step: 0.1 mm
  max_amplitude: 60 mm
  mass: 5 kg
  modes:
    - {name: m1, amplitude: 8 mm, load_max: -810 N, load_min: -1620 N, temperature: 175 degC, cycles: 249200, duration: 400 h}
    - {name: m2, amplitude: 8 mm, load_max: 0 N, load_min: -970 N, temperature: 180 degC, cycles: 17600, duration: 10 h}
    - {name: m3, amplitude: 10 mm, load_max: -580 N, load_min: -1160 N, temperature: 170 degC, cycles: 89900, duration: 100 h}
    - {name: m4, amplitude: 2.5 mm, load_max: -100 N, load_min: -510 N, temperature: 105 degC, cycles: 360000, duration: 50 h}
    - {name: m5, amplitude: 2.5 mm, load_max: 0 N, load_min: -1480 N, temperature: 180 degC, cycles: 423900, duration: 100 h}
