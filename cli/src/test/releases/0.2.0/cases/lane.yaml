format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 1, step: 15min}
feeder: input/lane.dss
households:
  - demand: {file: input/meters.csv, column: "*", unit: kW}
    pv: {kwp: 8, file: input/pv.csv}
    battery: {kwh_per_kwp: 0.8}
    feed_in_cap: 60%
limits: {transformer_heat: {ambient_c: 25}}
