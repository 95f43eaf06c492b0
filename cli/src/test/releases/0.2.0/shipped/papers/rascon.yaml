# Rascon, Resch, Bühler and Sumper: a schedule against a forecast, for five kinds of demand. See docs/method/papers.md.
format: 1
name: "Rascon: schedule against forecast"
site: {latitude: 48.13, longitude: 10.43, timezone: Europe/Berlin} # Unterrieden
period: {start: 2023-01-01, days: 365, step: 1min}
households:
  - count: 1
    demand: {annual_kwh: 5000}
    pv: {kwp: 5, tilt: 30, azimuth: 180}
    battery:
      kwh: 3.5 # 5 kWh, held between 20 and 90 %
      kw: 5 # the paper names no limit
      charge_efficiency: 0.893
      discharge_efficiency: 0.94
    feed_in_cap: 50%
tariff: {buy: 0.2881, sell: 0.1231}
compare:
  demand.type: [standard, day-active, night-active, heat-pump, air-conditioning]
  strategy: [self-consumption, scheduled, adaptive-persistence]
