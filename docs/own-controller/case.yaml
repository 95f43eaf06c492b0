# How does a controller written in Python compare with adaptive-reserve, and how much PV does the village host with it?
format: 1
name: A controller of one's own
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-01, days: 7, step: 10min}
feeder: {file: ../../feeders/village/master.dss, nominal_v: 230, source_pu: 1.055}
households:
  - match: "*"
    demand: {annual_kwh: 4500, power_factor: 0.95}
    pv: {kwp: 8}
    battery: {kwh_per_kwp: 1}
    feed_in_cap: 50%
compare:
  strategy: [adaptive-reserve, {fmu: LateCharging.fmu}]
hosting: {method: uniform}
