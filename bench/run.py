"""Runs FeedCap beside its peers and prints the figures of docs/method/benchmarks.md.

    run.py [SECTION]...

With no section named, all are run. Use a quiet machine.
"""

from __future__ import annotations

import math
import os
import re
import subprocess
import sys
from collections.abc import Callable
from datetime import datetime, timedelta
from functools import partial
from pathlib import Path

from harness import CHECKOUT, LAUNCHER, WORK, Run, connect, feedcap, reference, table, write_case

sys.dont_write_bytecode = True
WHEELS = [sys.executable, str(CHECKOUT / "build" / "wheels.py"), "install", "peers"]
sys.path.insert(0, subprocess.check_output(WHEELS, text=True).strip())
import peers  # noqa: E402

IEEE = "feeders/ieee-european-lv/LVTestCase/Master.dss"
CRE21 = "feeders/team-nando/Network-CRE21/Master.txt"
J1 = "feeders/epri-j1/Master_noPV.dss"
SIX_SCENARIOS = "compare: {strategy: [no-battery, self-consumption, clear-sky-reserve], feed_in_cap: [70%, 50%]}"
STEPS_PER_DAY = 1440
ROUNDS = 3


def sample(case: Path, days: int, every: int, *sets: str) -> peers.Work:
    """Spring days of the case's own powers. The peers are timed on these, and their time is scaled up by steps."""
    run = feedcap(case, "period.start=2023-04-10", f"period.days={days}", "compare=none", *sets, series=True)
    return peers.read_work(next((run.out / "series").iterdir()), every)


def in_turns(script: Path, work: peers.Work, case: Path, *sets: str, turns: int = ROUNDS) -> tuple[peers.Timing, Run]:
    """Both meet the machine under the same load. The fastest round of each counts."""
    rounds = [(peers.opendss_own_loop(script, work), feedcap(case, *sets)) for _ in range(turns)]
    opendss = min((timing for timing, _ in rounds), key=lambda timing: timing.step_us)
    return opendss, min((run for _, run in rounds), key=lambda run: run.wall_s)


def fastest_in_turns(*commands: Callable[[], Run], turns: int = ROUNDS) -> list[Run]:
    """In turns, as the load on the machine changes."""
    rounds = [[command() for command in commands] for _ in range(turns)]
    return [min(runs, key=lambda run: run.wall_s) for runs in zip(*rounds)]


def beside_plain_year(case: Path, sets: list[str], *controls: str) -> list[Run]:
    """The plain year, then one with each control."""
    variants = [sets, *([*sets, control] for control in controls)]
    return fastest_in_turns(*(partial(feedcap, case, *variant) for variant in variants))


def held_to(target: float, run: Run, plain: Run) -> list[object]:
    ratio = run.wall_s / plain.wall_s
    return [ratio, f"{target:g}" if ratio <= target else f"{target:g}, MISSED"]


def speed() -> None:
    case = write_case("ieee", reference(IEEE), SIX_SCENARIOS)
    steps = 6 * 365 * STEPS_PER_DAY
    work = sample(case, 5, 1)
    # On a shared machine, three runs of several seconds seldom include an undisturbed one.
    opendss, ours = in_turns(reference(IEEE), work, case, turns=12)
    plain = feedcap(case, java="-Dfeedcap.vector=false", rounds=2)
    model = peers.power_grid_model(reference(IEEE), work)
    opendss_s = opendss.step_us * steps / 1e6
    rows: list[list[object]] = []
    for name, run in (("FeedCap", ours), ("FeedCap without the Vector API", plain)):
        rows.append([name, run.wall_s, run.cpu_s, run.wall_s / steps * 1e6, opendss_s / run.wall_s, run.peak_mb, ""])
    error_pu = peers.opendss_error_pu(reference(IEEE), work, 200)
    for name, timing, error in (("OpenDSS", opendss, error_pu), ("power-grid-model", model, model.error_pu)):
        seconds = timing.step_us * steps / 1e6
        rows.append([name, seconds, "", timing.step_us, opendss_s / seconds, "", f"{error:.1e}"])
    header = ["tool", "wall, s", "CPU, s", "per step, µs", "times OpenDSS", "memory, MB", "off FeedCap, pu"]
    table("IEEE European LV: six scenarios of a year, one thread", header, rows)


def large() -> None:
    case = write_case("cre21", reference(CRE21))
    opendss, month = in_turns(reference(CRE21), sample(case, 1, 1), case, "period.start=2023-04-01", "period.days=30")
    plain = feedcap(case, "period.start=2023-04-01", "period.days=30", java="-Dfeedcap.vector=false")
    rows: list[list[object]] = []
    runs = (("April", 30, month), ("April without the Vector API", 30, plain), ("A year", 365, feedcap(case)))
    for name, days, run in runs:
        opendss_s = opendss.step_us * days * STEPS_PER_DAY / 1e6
        error_pu = run.summary["scenarios"][0]["grid"]["check"]["max_error_pu"]
        rows.append([name, run.wall_s, opendss_s, opendss_s / run.wall_s, run.peak_mb, f"{error_pu:.1e}"])
    table("CRE21, one thread", ["period", "FeedCap, s", "OpenDSS, s", "ratio", "memory, MB", "off OpenDSS, pu"], rows)


def streets(count: int) -> Path:
    """Streets of 50 single-phase households, each behind its own transformer."""
    lines = ["set defaultbasefrequency=50", "new circuit.town bus1=mv basekv=10 mvasc3=500 mvasc1=500"]
    lines.append("new linecode.cable nphases=3 r1=0.21 x1=0.08 r0=0.84 x0=0.32 c1=0 c0=0 units=km normamps=275")
    for s in range(count):
        lines.append(f"new transformer.t{s} buses=[mv s{s}b0] conns=[delta wye] kvs=[10 0.4] kvas=[400 400] xhl=4")
        for h in range(1, 51):
            lines.append(f"new line.s{s}l{h} bus1=s{s}b{h - 1} bus2=s{s}b{h} linecode=cable length=8 units=m")
            lines.append(f"new load.s{s}h{h} bus1=s{s}b{h}.{h % 3 + 1} phases=1 kv=0.23 kw=1")
    script = WORK / f"streets{count}.dss"
    script.write_text("\n".join(lines))
    return script


def on_one_and_two_threads(case: Path) -> list[Run]:
    return fastest_in_turns(*(partial(feedcap, case, "period.days=1461", threads=threads) for threads in (1, 2)))


def scaling() -> None:
    case = write_case("ieee", reference(IEEE))
    one, two = on_one_and_two_threads(case)
    town_one, town_two = on_one_and_two_threads(write_case("streets", streets(10)))
    year, decade = (feedcap(case, f"period.days={days}") for days in (365, 3650))
    few, many = (feedcap(write_case("streets", streets(count))) for count in (1, 10))
    rows = [
        ["Four years of 55 households, one thread over two, s", one.wall_s, two.wall_s, one.wall_s / two.wall_s],
        ["The same of 500 households, s", town_one.wall_s, town_two.wall_s, town_one.wall_s / town_two.wall_s],
        ["Ten years over one, MB", decade.peak_mb, year.peak_mb, decade.peak_mb / year.peak_mb],
        ["500 households over 50, s", many.wall_s, few.wall_s, many.wall_s / few.wall_s],
    ]
    table("Scaling", ["what", "first", "second", "ratio"], rows)


def strategies() -> None:
    case = write_case("ieee", reference(IEEE))
    listing = subprocess.check_output([str(CHECKOUT / "feedcap"), "strategies"], text=True)
    plain = feedcap(case, rounds=3)
    variants = [[f"strategy={name}"] for name in re.findall(r"^[a-z]+(?:-[a-z]+)*(?=\s|$)", listing, re.MULTILINE)]
    variants += [
        ["strategy=cost-optimal", "tariff.peak_per_kw=1"],
        ["strategy={name: forecast-reserve, pv_forecast: perfect, load_forecast: perfect}"],
    ]
    runs = [(" ".join(sets).removeprefix("strategy="), feedcap(case, *sets)) for sets in variants]
    rows = [[f"`{name}`", run.wall_s, run.wall_s / plain.wall_s] for name, run in runs]
    table("Strategies: a year of the IEEE feeder", ["strategy", "s", "times `self-consumption`"], rows)


def hosting() -> None:
    """At 8 kWp a household the feeder is well past its limits, so every search has work to do."""
    case = write_case("ieee", reference(IEEE))
    sets = ["strategy=clear-sky-reserve", "pv.kwp=8"]
    plain = feedcap(case, *sets, rounds=3)
    rows: list[list[object]] = [["none", plain.wall_s, 1.0, plain.peak_mb]]
    for method in ("uniform", "safe-cap", "best-cap", "adoption"):
        run = feedcap(case, *sets, f"hosting.method={method}")
        rows.append([f"`{method}`", run.wall_s, run.wall_s / plain.wall_s, run.peak_mb])
    table("Hosting: a year of the IEEE feeder", ["method", "s", "times one scenario", "memory, MB"], rows)


def headroom() -> None:
    """With 2 kWp a household the feeder keeps its limits, and with 4 kWp it breaks one."""
    case = write_case("ieee", reference(IEEE))
    rows: list[list[object]] = []
    for kwp in (2, 4):
        sets = f"pv.kwp={kwp}"
        requests = (("load1", 3), ("load53", 15))
        plain, headrooms, *answers = fastest_in_turns(
            partial(feedcap, case, sets),
            partial(feedcap, case, sets, "hosting=headroom"),
            *(partial(connect, case, at, added_kwp, sets) for at, added_kwp in requests),
            turns=9,
        )
        rows.append([kwp, "one scenario", plain.wall_s, 1.0, "", plain.peak_mb])
        runs = [("headroom of all 55", 8, headrooms)]
        for (at, added_kwp), run in zip(requests, answers, strict=True):
            answer = "yes" if run.summary["requests"][0]["accepted"] else "no"
            runs.append((f"{added_kwp} kWp at {at}: {answer}", 2, run))
        for name, most, run in runs:
            times = run.wall_s / plain.wall_s
            rows.append([kwp, name, run.wall_s, times, f"{most}{'' if times <= most else ', MISSED'}", run.peak_mb])
    header = ["kWp each", "question", "s", "times one scenario", "target", "memory, MB"]
    table("Headroom and requests: a year of the IEEE feeder", header, rows)


def taps() -> None:
    """The source swings by 3 % each day, so that the tap changer has work to do."""
    case = write_case("village", CHECKOUT / "feeders" / "village" / "master.dss")
    start = datetime.fromisoformat("2023-01-01T00:00+01:00")
    with (case.parent / "source.csv").open("w") as source:
        source.write("time,pu\n")
        for hour in range(365 * 24):
            source.write(f"{(start + timedelta(hours=hour)).isoformat()},{1 - 0.03 * math.cos(hour * math.pi / 12)}\n")
    moving = f"feeder.source_pu={{file: '{case.parent / 'source.csv'}', unit: pu, stamp: start}}"
    plain, regulated = beside_plain_year(case, [moving], "feeder.tap_changer=true")
    changes = regulated.summary["scenarios"][0]["grid"]["tap_changes"]
    rows = [
        ["none", plain.wall_s, 1.0, "", 0],
        ["tap changer", regulated.wall_s, *held_to(2, regulated, plain), changes],
    ]
    table("A year of the village", ["control", "s", "times the plain year", "at most", "tap changes"], rows)
    regulated_j1()


def regulated_j1() -> None:
    """J1 without its own PV. Both ways to run OpenDSS are timed on one or two days, and scaled up to the month."""
    neighbours = "  - {match: aggregate_load, demand: {annual_kwh: 13000000, type: business}}"
    case = write_case("j1", reference(J1), neighbours)
    rows: list[list[object]] = []
    for kwp in (0, 4):
        sets = ("feeder.nominal_v=240", "households[0].demand.annual_kwh=12000", f"pv.kwp={kwp}")
        run = feedcap(case, "period.start=2023-04-01", "period.days=30", *sets)
        changes = run.summary["scenarios"][0]["grid"]["tap_changes"]
        one, two = (
            feedcap(case, "period.start=2023-04-09", f"period.days={n}", "engine=opendss", *sets) for n in (1, 2)
        )
        engine_s = one.wall_s + 29 * (two.wall_s - one.wall_s)
        loop_s = peers.opendss_own_loop(reference(J1), sample(case, 1, 1, *sets)).step_us * 30 * STEPS_PER_DAY / 1e6
        ratios = [seconds / run.wall_s for seconds in (engine_s, loop_s)]
        rows.append([kwp, changes, run.wall_s, *ratios, "10" if min(ratios) >= 10 else "10, MISSED"])
    header = ["kWp a household", "tap changes", "s", "times engine: opendss", "times OpenDSS's own loop", "at least"]
    table("A month of EPRI J1, one thread", header, rows)


def inverters() -> None:
    """Without load the feeder lies at 1.044 pu, on the slope of the curve, so every step with PV must be iterated."""
    case = write_case("ieee", reference(IEEE))
    plain, curves = beside_plain_year(case, [], "inverter=vde4105-qu")
    rows = [["none", plain.wall_s, 1.0, ""], ["`vde4105-qu`", curves.wall_s, *held_to(2.5, curves, plain)]]
    table("Volt-var: a year of the IEEE feeder", ["inverter", "s", "times the plain year", "at most"], rows)


def village() -> None:
    runs = {name: feedcap(CHECKOUT / "cases" / name, threads=2) for name in ("strategies.yaml", "village.yaml")}
    rows: list[list[object]] = [[name, run.wall_s, run.peak_mb] for name, run in runs.items()]
    table("Shipped cases on two threads", ["case", "s", "memory, MB"], rows)


def limits() -> None:
    """With so much PV that the limits bind on most sunny days."""
    rows: list[list[object]] = []
    for name, feeder in (("village", CHECKOUT / "feeders" / "village" / "master.dss"), ("IEEE", reference(IEEE))):
        case = write_case("limits", feeder)
        targets = {"envelope": 3, "on-demand": 5}
        caps = [f"feed_in_cap={{flexible: {mode}}}" for mode in targets]
        plain, *runs = beside_plain_year(case, ["pv.kwp=12", "feeder.source_pu=1.03"], *caps)
        rows.append([name, "70 %", plain.wall_s, 1.0, ""])
        for (mode, target), run in zip(targets.items(), runs, strict=True):
            rows.append([name, f"`{mode}`", run.wall_s, *held_to(target, run, plain)])
    header = ["feeder", "feed_in_cap", "s", "times the fixed cap", "at most"]
    table("Flexible export limits: a year, one thread", header, rows)


def kernels() -> None:
    print("\n## Kernels\n", flush=True)
    subprocess.run(
        ["mvn", "-q", "-Pjmh", "-pl", "bench/jmh", "-am", "package", "-DskipTests"], cwd=CHECKOUT, check=True
    )
    target = CHECKOUT / "bench" / "jmh" / "target"
    class_path = os.pathsep.join([str(target / "classes"), str(target / "lib" / "*")])
    jmh = ["org.openjdk.jmh.Main", "-v", "SILENT", "-rf", "text", "-rff", str(target / "results.txt")]
    subprocess.run(["java", "-cp", class_path, *jmh], cwd=CHECKOUT, check=True)
    print((target / "results.txt").read_text())


def script(name: str) -> Callable[[], None]:
    def run() -> None:
        print(f"\n## {name}\n", flush=True)
        subprocess.run([sys.executable, str(CHECKOUT / "bench" / name)], check=True)

    return run


SECTIONS = {
    **{section.__name__: section for section in (speed, large, scaling, strategies, hosting, village, kernels)},
    "inverters": inverters,
    "headroom": headroom,
    "limits": limits,
    "taps": taps,
    "plan": script("plan.py"),
    "remedies": script("remedies.py"),
    "fmu": script("fmu_step.py"),
    "imported": script("imported_fmu.py"),
    "series": script("read_series.py"),
    "meters": script("read_meters.py"),
}

if __name__ == "__main__":
    if not set(sys.argv[1:]) <= set(SECTIONS):
        sys.exit(f"{__doc__}\nSections: {', '.join(SECTIONS)}")
    subprocess.run([*LAUNCHER, "--version"], check=True)
    for section in sys.argv[1:] or SECTIONS:
        SECTIONS[section]()
