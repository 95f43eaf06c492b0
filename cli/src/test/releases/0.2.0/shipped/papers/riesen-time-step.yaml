# Riesen, Ballif and Wyrsch, section 3.2: what long time steps hide in a home without a battery. See docs/method/papers.md.
format: 1
name: "Riesen: the time step"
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
    strategy: no-battery
    feed_in_cap: 50%
tariff: {buy: 0.20, sell: 0.10}
compare:
  period.step: [1min, 15min, 30min] # with finer measurements, start at 5s as the paper does
