# Weniger, Bergner and Quaschning: what forecasts are worth to a dynamic feed-in limit. See docs/method/papers.md.
format: 1
name: "Weniger: the worth of forecasts"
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
    - {name: dynamic-limit, pv_forecast: perfect, load_forecast: perfect}
    - {name: dynamic-limit, pv_forecast: perfect, load_forecast: persistence}
    - name: dynamic-limit
      pv_forecast: {kind: noisy, error_now: 45%, error_at_horizon: 60%} # stands in for the bought forecast
      load_forecast: persistence
    - {name: dynamic-limit, pv_forecast: persistence, load_forecast: persistence}
