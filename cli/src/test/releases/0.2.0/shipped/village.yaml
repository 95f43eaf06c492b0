# How much PV does a village feeder host with no cap, at 70 % and at 50 %, and what does each strategy curtail?
format: 1
name: Village feeder
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 1min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
  source_pu: 1.02
households:
  - match: "*"
    demand: {annual_kwh: 4500, power_factor: 0.95}
    pv: {kwp: 8, tilt: 30, azimuth: 180}
    battery: {kwh_per_kwp: 1}
compare:
  strategy: [no-battery, self-consumption, clear-sky-reserve]
  feed_in_cap: [none, 70%, 50%]
hosting: {method: uniform, resolution_kwp: 0.1}
