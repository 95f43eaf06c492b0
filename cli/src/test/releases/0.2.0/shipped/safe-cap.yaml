# Every home in the village wants 12 kWp, and one street has 5 kWp already. Which cap keeps the feeder within its limits?
format: 1
name: The safe cap for 12 kWp a home
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 1min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
  source_pu: {min: 0.98, max: 1.03}
households:
  - match: "*"
    demand: {annual_kwh: 4500}
    pv: {kwp: 12}
    battery: {kwh: 10}
    strategy: adaptive-reserve
  - match: home_a*
    pv: {kwp: 5, existing: true}
    battery: none
hosting: {method: safe-cap}
