# Does a limit that follows the grid host more than the best fixed cap, if no household may lose more than 3 % of its PV?
# The source voltage is one made-up week, repeated: it rises at noon, and differs from day to day.
format: 1
name: Flexible limits beside the best fixed cap
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 10min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
  source_pu: {file: flexible-source.csv, gaps: repeat}
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 12}
    battery: {kwh_per_kwp: 0.5}
  - match: ["*1", "*4", "*7"]
    pv: {azimuth: east}
  - match: ["*2", "*5", "*8"]
    pv: {azimuth: west}
compare:
  feed_in_cap: [{flexible: envelope}, {flexible: on-demand}]
  hosting.method: [uniform, best-cap] # best-cap puts a fixed cap in place of the flexible one
hosting: {curtailment_budget: 3%, resolution_kwp: 0.2, max_kwp: 25}
