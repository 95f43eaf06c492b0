format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-19, days: 3, step: 5min}
weather: {file: input/weather.csv, downscale: false}
households:
  - count: 2
    demand: {file: input/meters.csv, column: "a [kW]"}
    pv: {kwp: 7, tilt: 35, azimuth: 200, kva: 6}
    battery: {kwh: 5, kw: 2, initial_soc: 0.5}
    feed_in_cap: 3 kW
