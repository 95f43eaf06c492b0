# All batteries see the same day-ahead price, so they all charge in the same cheap hours. Does the transformer bear that?
# The prices are one made-up winter week: low at night, and high in the morning and the evening.
format: 1
name: Price-driven batteries in a winter week
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2024-01-08, days: 7, step: 10min}
feeder:
  file: ../feeders/village/master.dss
  nominal_v: 230
tariff:
  buy: {file: winter-prices.csv, factor: 1.19, plus: 0.15} # the market price with tax, and charges per kWh
  sell: 0.08
households:
  - match: "*"
    demand: {annual_kwh: 8000, type: heat-pump}
    pv: {kwp: 8}
    battery: {kwh: 12, kw: 8, grid_charge: true}
    strategy: cost-optimal
compare:
  battery.grid_charge_kw: [0, none, 4.2] # 4.2 kW is what German operators may limit a battery to
