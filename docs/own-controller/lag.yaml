# A Modelica model whose solver needs steps of a second, in a study at one minute.
format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-06-21, days: 1, step: 1min}
households:
  - pv: {kwp: 8}
    feed_in_cap: 50%
    strategy: {fmu: Lag.fmu}
