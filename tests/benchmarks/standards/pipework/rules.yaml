# Rules on the rows of a case's own table, with branches, and folds over them.
standard: {id: pipework, edition: "1", title: Loss of pressure in pipes in series}
inputs:
  flow: {unit: m^3/s, above: 0}
  density: {unit: kg/m^3, above: 0}
  viscosity: {unit: m^2/s, above: 0}
  pipes:
    columns:
      name: {type: text}
      bore: {unit: m, above: 0}
      length: {unit: m, above: 0}
      roughness: {unit: m, min: 0}
      fitting: {choices: [none, bend, valve]}
rules:
  pipes.speed: {clause: "1", unit: m/s, formula: flow / (pi * bore^2 / 4)}
  pipes.reynolds: {clause: "2", formula: speed * bore / viscosity}
  pipes.friction:
    clause: "3"
    cases:
      - {when: reynolds < 2300, formula: 64 / reynolds}
      - {when: reynolds * roughness / bore < 10, formula: 0.3164 / reynolds^0.25}
      - {formula: 0.11 * (roughness / bore + 68 / reynolds)^0.25}
  pipes.local:
    clause: "4"
    cases:
      - {when: fitting == "none", formula: 0}
      - {when: fitting == "bend", formula: "if(reynolds < 2300, 0.3 + 500 / reynolds, 0.3)"}
      - {when: fitting == "valve", formula: 4}
  pipes.drop: {clause: "5", unit: Pa, formula: (friction * length / bore + local) * density * speed^2 / 2}
  loss: {clause: "6", unit: Pa, formula: sum(drop over pipes)}
  fastest: {clause: "6", unit: m/s, formula: max(speed over pipes)}
checks:
  pipes.quiet: {clause: "7", require: "speed <= 5 [m/s]"}
procedures:
  loss: {outputs: [loss, fastest], checks: [pipes.quiet]}
