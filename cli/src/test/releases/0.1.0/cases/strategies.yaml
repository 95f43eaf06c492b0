format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 3, step: 5min}
households:
  - count: 4
    demand: {file: input/meters.csv, column: "*", unit: kW}
    pv: {kwp: 6, file: input/pv.csv}
    battery: {kwh_per_kwp: 0.8}
    feed_in_cap: 50%
tariff: {buy: {file: input/prices.csv, unit: ct/kWh}, sell: 0.08, peak_per_kw: 0.5}
compare:
  strategy: [no-battery, self-consumption, min-curtailment, clear-sky-reserve, scheduled, adaptive-persistence,
    dynamic-limit, forecast-reserve, feed-in-damping, adaptive-reserve, peak-shaving]
