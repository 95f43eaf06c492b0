# Voulis, Warnier and Brazier: pooled batteries and peak shaving in a mixed urban area. See docs/method/papers.md.
format: 1
name: "Voulis: coordination and peak shaving"
site: {latitude: 52.37, longitude: 4.90, timezone: Europe/Amsterdam}
period: {start: 2023-01-01, days: 365, step: 1h}
households: # a small area of our own: homes and businesses each use half of the energy
  - count: 16
    demand: {annual_kwh: 3000}
    pv: &pv {kwp_per_mwh: 1, share: 50%}
    battery: &battery
      kwh_per_mwh: 1
      kw_per_kwh: 1 # no limit at an hourly step
      share: 50%
      share_with_pv: 75% # the paper says only that PV owners are likelier to own one
      charge_efficiency: 0.9
      discharge_efficiency: 0.9
  - count: 4
    demand: {annual_kwh: 12000, type: business}
    pv: *pv
    battery: *battery
compare:
  coordination: [individual, pooled]
  strategy: [self-consumption, peak-shaving]
runs: 25
