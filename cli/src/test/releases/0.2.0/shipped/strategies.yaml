# How much PV does a rural feeder of 14 households host if no household may lose more than 3 % of its PV to the cap? The strategy decides.
format: 1
name: What each strategy lets the feeder host
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
# Steps of 10 minutes keep this first run short. They understate curtailment a little; a study to sign takes 1min.
period: {start: 2023-01-01, days: 365, step: 10min}
feeder:
  file: ../feeders/rural/master.dss
  nominal_v: 230
  source_pu: 1.02
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 7}
    battery: {kwh_per_kwp: 1, grid_export: true}
compare:
  strategy: [no-battery, self-consumption, adaptive-reserve, adaptive-plan]
hosting: {method: best-cap, curtailment_budget: 3%, resolution_kwp: 0.25}
