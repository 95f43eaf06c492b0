format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 2, step: 15min}
feeder: input/lane.dss
households:
  - demand: {file: input/meters.csv, column: "*", unit: kW}
    pv: {kwp: 5, file: input/pv.csv}
    battery: {kwh: 5}
limits: {transformer_heat: {ambient_c: 25}}
hosting: {method: headroom, resolution_kwp: 0.5}
