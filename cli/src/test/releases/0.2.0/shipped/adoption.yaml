# Households along a rural line take up single-phase PV in random order. How much fits before the first limit breaks?
format: 1
name: Adoption on a rural feeder
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 1min}
feeder:
  file: ../feeders/rural/master.dss
  nominal_v: 230
  source_pu: 1.04
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 9, phase: random}
    battery: {kwh: 6}
    strategy: adaptive-reserve
compare:
  feed_in_cap: [none, 60%]
limits: {voltage: en50160, unbalance: 2%}
hosting: {method: adoption, draws: 100}
