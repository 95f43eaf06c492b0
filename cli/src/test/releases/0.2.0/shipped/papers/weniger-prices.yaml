# Weniger, Bergner and Quaschning: the gain of a dynamic feed-in limit over both prices. See docs/method/papers.md.
format: 1
name: "Weniger: the gain by price"
site: {latitude: 48.14, longitude: 11.58, timezone: Europe/Berlin} # Munich
period: {start: 2023-01-01, days: 365, step: 1min}
households:
  - count: 1
    demand: {annual_kwh: 5300}
    pv: {kwp: 5, tilt: 35, azimuth: southeast}
    battery:
      kwh: 4.5 # 5 kWh, less 10 % for ageing
      kw: 5
      charge_efficiency: 0.893
      discharge_efficiency: 0.94
    feed_in_cap: 60%
tariff: {buy: 0.28, sell: 0.12}
compare:
  strategy:
    - self-consumption
    - {name: dynamic-limit, pv_forecast: persistence, load_forecast: persistence}
  tariff.buy: [0.20, 0.28, 0.40]
  tariff.sell: [0.02, 0.12, 0.20]
