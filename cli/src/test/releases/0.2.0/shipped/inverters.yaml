# A cap or a grid code? On a long rural line, voltage limits the PV. Which buys more capacity, and at what cost?
format: 1
name: A cap beside volt-var and volt-watt
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 1min}
feeder:
  file: ../feeders/rural/master.dss
  nominal_v: 230
  source_pu: 1.05
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 10}
    battery: {kwh_per_kwp: 1}
    strategy: adaptive-reserve
compare:
  feed_in_cap: [none, 60%]
  inverter: [none, vde4105-qu, ieee1547-b]
hosting: {method: uniform}
