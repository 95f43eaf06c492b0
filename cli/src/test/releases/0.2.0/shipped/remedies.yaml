# Every home in the hamlet wants 11 kWp, and the feeder cannot take that. What is the cheapest way to make it fit?
format: 1
name: Remedies for 11 kWp a home
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 10min}
feeder:
  file: ../feeders/rural/master.dss
  nominal_v: 230
  source_pu: {min: 0.965, max: 1.055}
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 11}
    battery: {kwh: 5}
    strategy: clear-sky-reserve
remedies: all
costs: {cable_per_km: 60000, interest: 5%}
