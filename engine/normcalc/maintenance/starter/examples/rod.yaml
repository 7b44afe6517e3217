# An example is a case, with the numbers that the standard prints for it.
title: A rod of 20 mm
procedure: STANDARD_ID/verify
inputs:
  force: 40 kN
  diameter: 20 mm
expect:
  - {value: stress, printed: 127.3}
  - {check: strength, passed: true}
