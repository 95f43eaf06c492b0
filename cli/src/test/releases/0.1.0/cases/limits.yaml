format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 3, step: 5min}
feeder: {file: input/lane.dss, source_pu: {min: 0.96, max: 1.05}}
households:
  - demand: {file: input/meters.csv, column: "*", unit: kW}
    pv: {kwp: 12, file: input/pv.csv}
    battery: {kwh_per_kwp: 0.8}
    feed_in_cap: none
limits: {voltage_rise: 3%, unbalance: 2%, hot_spot_c: 120, transformer_heat: {ambient_c: 25}}
compare:
  engine: [reduced, opendss]
  inverter: [none, vde4105-qu, as4777-a]
