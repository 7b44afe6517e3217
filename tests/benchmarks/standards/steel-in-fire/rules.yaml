# A recurrence, and a search round it. Temperatures are bare numbers of degrees Celsius, as in the standard's formulas.
standard: {id: steel-in-fire, edition: "1", title: Bare steel in the standard fire}
inputs:
  section_factor: {unit: 1/m, above: 0}
  duration: {unit: s, above: 0}
  step_count: {type: integer, above: 0}
tables:
  steps: {clause: "4.2.5.1", count: step_count}
rules:
  step: {clause: "4.2.5.1", unit: s, formula: duration / step_count}
  steps.gas: {clause: "3.2.1", formula: "20 + 345 * log10(8 * magnitude(position() * step, [min]) + 1)"}
  steps.before: {clause: "4.2.5.1", formula: "previous(after, 20)"}
  steps.capacity:
    clause: "3.4.1.2"
    cases:
      - {when: before < 600, formula: 425 + 0.773 * before - 1.69e-3 * before^2 + 2.22e-6 * before^3}
      - {when: before < 735, formula: 666 + 13002 / (738 - before)}
      - {when: before < 900, formula: 545 + 17820 / (before - 731)}
      - {formula: 650}
  steps.flux:
    clause: "3.1"
    formula: 25 * (gas - before) + 0.7 * 5.67e-8 * ((gas + 273)^4 - (before + 273)^4)
  steps.after:
    clause: "4.2.5.1"
    formula: "before + magnitude(section_factor * step, [s/m]) * flux / (capacity * 7850)"
  hottest: {clause: "4.2.5.1", formula: max(after over steps)}
procedures:
  heat: {outputs: [hottest]}
  section:
    inputs: {critical: {}}
    rules:
      section_factor: {clause: "4.2.4", unit: 1/m, solve: hottest == critical, between: [5, 400]}
    outputs: [section_factor, hottest]
