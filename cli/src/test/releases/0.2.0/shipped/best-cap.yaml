# Which cap lets the village host most, if no household may lose more than 3 % of its PV? The strategy decides.
format: 1
name: The best cap for each strategy
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 1min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
  source_pu: 1.02
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 8}
    battery: {kwh_per_kwp: 1}
compare:
  strategy: [self-consumption, adaptive-reserve]
hosting: {method: best-cap, curtailment_budget: 3%}
