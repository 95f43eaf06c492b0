# Riesen, Ballif and Wyrsch, section 3.3: how far 44 homes differ. See households.csv and docs/method/papers.md.
format: 1
name: "Riesen: 44 homes"
site: {latitude: 46.99, longitude: 6.93, timezone: Europe/Zurich} # Neuchâtel
period: {start: 2023-01-01, days: 365, step: 15min}
households:
  - count: 44
    demand: {annual_kwh: 4318} # the mean of the paper's homes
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
  battery.kwh_per_kwp: [0, 1]
