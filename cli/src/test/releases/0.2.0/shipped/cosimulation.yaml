# A summer week in which every household is an FMU, stepped through FMI4j, and OpenDSS itself solves every minute.
format: 1
name: Co-simulation of a summer week
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 7, step: 1min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
  source_pu: 1.02
households:
  - match: "*"
    demand: {annual_kwh: 4500, power_factor: 0.95}
    pv: {kwp: 8, tilt: 30, azimuth: 180}
    battery: {kwh_per_kwp: 1}
    feed_in_cap: 50%
compare:
  strategy: [self-consumption, clear-sky-reserve]
engine: opendss
controllers: fmu
