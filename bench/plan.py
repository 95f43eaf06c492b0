"""Measures every strategy against the optimum, and checks the targets of adaptive-plan.

plan.py [costs] [hosting] [time]
"""

from __future__ import annotations

import re
import subprocess
import sys
from datetime import datetime, timedelta
from pathlib import Path
from typing import Any

from harness import CHECKOUT, LAUNCHER, WORK, feedcap, reference, table, write_case

FREE = ["battery.grid_charge=true", "battery.grid_export=true", "pv.curtail_below_price=0"]
PRICES = WORK / "spot.csv"
SPOT = [
    f"tariff.buy={{file: '{PRICES}', unit: per MWh, factor: 1.19, plus: 0.19}}",
    f"tariff.sell={{file: '{PRICES}', unit: per MWh}}",
]
# kWp and kWh, cap, tariff, and the least cost by a separate linear programme
HOUSEHOLDS = [(5, "50%", SPOT, 537.4), (10, "60%", SPOT, -7.5), (12, "40%", [], -574.1)]


def require(holds: bool, target: str) -> None:
    if not holds:
        sys.exit(f"Missed: {target}")


def write_measured_year() -> Path:
    """HTW Berlin's example year, with the first 8,760 German day-ahead prices of 2024."""
    WORK.mkdir(parents=True, exist_ok=True)
    lines = reference("prices/smard_2024_hourly.csv").read_text(encoding="utf-8-sig").splitlines()[1:8761]
    prices = [line.split(";")[2].replace(".", "").replace(",", ".") for line in lines]
    rows = [f"{datetime(2013, 1, 1) + timedelta(hours=hour)},{price}" for hour, price in enumerate(prices)]
    PRICES.write_text("\n".join(["time,price", *rows, ""]))
    year = reference("profiles/htw-pvprog/pvprog_input.csv.gz")
    case = WORK / "measured-year.yaml"
    case.write_text(f"""format: 1
site: {{latitude: 52.21, longitude: 14.12, timezone: "+01:00"}}
period: {{start: 2013-01-01, days: 365, step: 30min}}
tariff: {{buy: 0.28, sell: 0.12}}
households:
  - count: 1
    demand: {{file: '{year}', column: P_ld_W, unit: W}}
    pv: {{file: '{year}', column: p_pv_kW_per_kWp, unit: kW/kWp, kwp: 5, tilt: 35}}
    battery: {{kwh_per_kwp: 1}}
""")
    return case


def costs() -> None:
    case = write_measured_year()
    listing = subprocess.check_output([*LAUNCHER, "strategies"], text=True)
    names = ["optimum", *re.findall(r"^[a-z]+(?:-[a-z]+)*(?=\s|$)", listing, re.MULTILINE)]
    causal = "{name: peak-shaving, pv_forecast: persistence, load_forecast: persistence}"
    compared = [causal if name == "peak-shaving" else name for name in names]
    above: dict[str, list[float]] = {name: [] for name in names}
    gaps = []
    for kwp, cap, tariff, least in HOUSEHOLDS:
        sets = [f"pv.kwp={kwp}", f"feed_in_cap={cap}", *tariff]
        plain = feedcap(case, *sets, "strategy=self-consumption").summary["scenarios"][0]["energy"]["cost"]
        scenarios = feedcap(case, *sets, *FREE, f"compare={{strategy: [{', '.join(compared)}]}}").summary["scenarios"]
        cost = {name: scenario["energy"]["cost"] for name, scenario in zip(names, scenarios)}
        require(abs(cost["optimum"] - least) < 0.5, f"an optimum of {least}; it is {cost['optimum']}")
        gaps.append(plain - cost["optimum"])
        for name in names:
            above[name].append(cost[name] - cost["optimum"])
    closed = {name: 100 * sum(1 - extra / gap for extra, gap in zip(above[name], gaps)) / len(gaps) for name in names}
    rows = [
        [f"`{name}`", *(f"{extra:.0f}" for extra in above[name]), f"{closed[name]:.0f}"]
        for name in sorted(names, key=lambda name: -closed[name])
    ]
    header = ["strategy", *(f"{kwp} kWp, cap {cap}" for kwp, cap, _, _ in HOUSEHOLDS), "gap closed, %"]
    table("A year's cost above the optimum", header, rows)
    require(closed["adaptive-plan"] >= 70, "70 % of the gap closed by adaptive-plan")


def hosting() -> None:
    case = CHECKOUT / "cases" / "best-cap.yaml"
    sets = ["battery.grid_export=true", "compare={strategy: [adaptive-reserve, adaptive-plan]}"]

    def scenarios(*more: str) -> Any:
        return feedcap(case, *sets, *more, threads=2).summary["scenarios"]

    reserve, plan = (scenario["hosting"] for scenario in scenarios())
    size = [f"pv.kwp={plan['kwp_per_household']}", f"feed_in_cap={100 * plan['cap']:.6g}%", "hosting=none"]
    bills = [scenario["energy"]["cost"] for scenario in scenarios(*size)]
    rows = [
        [f"`{name}`", found["kwp"], 100 * found["cap"], 100 * found["curtailed_share"], bill]
        for name, found, bill in zip(("adaptive-reserve", "adaptive-plan"), (reserve, plan), bills)
    ]
    header = ["strategy", "hosts, kWp", "cap, %", "curtailed, %", "cost at the size and cap of `adaptive-plan`"]
    table("The village's best cap, with export from the batteries", header, rows)
    require(plan["kwp"] >= 1.15 * reserve["kwp"], "15 % more hosted than with adaptive-reserve")
    require(bills[1] <= bills[0], "no higher cost than with adaptive-reserve")


def time() -> None:
    case = write_case("ieee", reference("feeders/ieee-european-lv/LVTestCase/Master.dss"))
    write_measured_year()
    rows: list[list[object]] = []
    ratios = []
    for label, sets in (("Flat prices", []), ("Day-ahead prices, with trade", [*SPOT, *FREE])):
        plain = feedcap(case, *sets, rounds=2)
        plan = feedcap(case, *sets, "strategy=adaptive-plan", rounds=2)
        ratios.append(plan.wall_s / plain.wall_s)
        rows.append([label, plain.wall_s, plan.wall_s, ratios[-1], plan.cpu_s / plain.cpu_s])
    header = ["case", "`self-consumption`, s", "`adaptive-plan`, s", "ratio", "ratio of CPU time"]
    table("A year of the IEEE feeder", header, rows)
    require(ratios[0] <= 4, "at most four times the time of self-consumption")


if __name__ == "__main__":
    for part in (costs, hosting, time):
        if part.__name__ in sys.argv[1:] or not sys.argv[1:]:
            part()
