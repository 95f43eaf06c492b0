"""From a pandapower net to a plot: what a feed-in cap does to a rural transformer in three days of June."""

import feedcap
import matplotlib.pyplot as plt
import pandapower.networks

net = pandapower.networks.create_kerber_landnetz_kabel_1()
results = feedcap.run(
    {
        "format": 1,
        "site": {"latitude": 48.4, "longitude": 10.5, "timezone": "Europe/Berlin"},
        "period": {"start": "2023-06-01", "days": 3, "step": "10min"},
        "feeder": {"file": net},
        "households": [{"match": "*", "demand": {"annual_kwh": 4000}, "pv": {"kwp": 15}}],
        "compare": {"feed_in_cap": ["none", "50%"]},
    },
    out="results",
    series=True,
)
print(results.scenarios[["scenario", "curtailed_share", "v_max_pu", "transformer_max_pct"]])

for scenario in results.scenarios["scenario"]:
    results.series(scenario).set_index("time")["transformer_pct"].plot(label=scenario, legend=True)
plt.ylabel("Transformer loading in %")
plt.savefig("transformer.png")
