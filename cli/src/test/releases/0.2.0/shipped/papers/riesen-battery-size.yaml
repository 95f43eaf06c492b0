# Riesen, Ballif and Wyrsch, section 3.1.1: the strategies by the size of the battery. See docs/method/papers.md.
format: 1
name: "Riesen: strategies by battery size"
site: {latitude: 46.99, longitude: 6.93, timezone: Europe/Zurich} # Neuchâtel
period: {start: 2023-01-01, days: 365, step: 1min}
households:
  - count: 1
    demand: {annual_kwh: 4943}
    pv: {yield_to_demand: 100%, tilt: 30, azimuth: 180}
    battery:
      kwh_per_kwp: 1
      kw_per_kwh: 4 # so high that the inverter is the limit
      coupling: dc
      charge_efficiency: 0.9487 # 90 % for the round trip
      discharge_efficiency: 0.9487
    strategy: clear-sky-reserve
    feed_in_cap: 50%
tariff: {buy: 0.20, sell: 0.10}
compare:
  strategy:
    - self-consumption
    - min-curtailment
    - clear-sky-reserve
    - {name: cost-optimal, pv_forecast: perfect, load_forecast: perfect}
    - name: cost-optimal
      pv_forecast: {kind: noisy, error_now: 45%, error_at_horizon: 60%} # stands in for the bought forecast
      load_forecast: persistence
    - {name: cost-optimal, pv_forecast: persistence, load_forecast: persistence}
  battery.kwh_per_kwp: [0, 0.5, 1, 1.7, 2, 2.5]
