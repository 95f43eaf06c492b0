"""Times imported FMUs on the village feeder: one in C, with and without its voltage, and one in Python.

    imported_fmu.py [DAYS]

FEEDCAP_RELEASE_COMMAND names an earlier release to time beside this build.
"""

from __future__ import annotations

import json
import os
import shlex
import subprocess
import sys
import time
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import harness
from harness import CHECKOUT, WORK, feedcap, table

EXAMPLES = CHECKOUT / "docs" / "own-controller"
HOUSEHOLDS = 57
ROUNDS = 2


def output(*command: str | Path, packages: str = "") -> str:
    environment = {**os.environ, "PYTHONPATH": packages}
    return subprocess.check_output([sys.executable, "-B", *map(str, command)], text=True, env=environment).strip()


def packages(name: str) -> str:
    return output(CHECKOUT / "build" / "wheels.py", "install", name)


def copy_case(name: str) -> Path:
    case = WORK / name
    case.write_text((EXAMPLES / name).read_text().replace("../..", str(CHECKOUT)).split("compare:")[0])
    return case


def in_c(days: int) -> None:
    binary = output(CHECKOUT / "study/src/test/python/compile_controller.py", EXAMPLES / "volt_watt.c")
    with zipfile.ZipFile(WORK / "volt_watt.fmu", "w") as fmu:
        fmu.write(EXAMPLES / "modelDescription.xml", "modelDescription.xml")
        fmu.write(binary, "binaries/linux64/volt_watt.so")
    case = copy_case("volt-watt.yaml")
    own, release = harness.LAUNCHER, shlex.split(os.environ.get("FEEDCAP_RELEASE_COMMAND", ""))
    rows: list[list[object]] = []
    for voltage, sets in (("ignored", ["strategy.parameters.U=230"]), ("read", [])):
        for build, launcher in [("this", own)] + ([("release", release)] if release else []):
            harness.LAUNCHER = launcher
            run = feedcap(case, f"period.days={days}", *sets, rounds=ROUNDS)
            rows.append([voltage, build, run.wall_s, run.cpu_s, run.summary["scenarios"][0]["energy"]["export_kwh"]])
    harness.LAUNCHER = own
    table(f"In C: {days} days at 1 min, one thread", ["voltage", "build", "s", "CPU s", "export, kWh"], rows)


def in_python(days: int) -> None:
    fmu = WORK / "LateCharging.fmu"
    output("-m", "pythonfmu", "build", "-f", EXAMPLES / "late_charging.py", "-d", WORK, packages=packages("pythonfmu"))
    case = copy_case("case.yaml")
    strategy = "strategy=" + json.dumps({"fmu": str(fmu), "python": sys.executable})

    def on_one_and_two_cores(length_days: int) -> tuple[float, float]:
        sets = [f"period.days={length_days}", strategy]
        with one_core():
            one_s = feedcap(case, *sets).wall_s
        return one_s, feedcap(case, *sets, threads=2).wall_s

    def one_round() -> list[float]:
        peer_s = [fmpy_s(fmu, days * 144, copies) for copies in (1, 2)]
        return [*on_one_and_two_cores(days), *on_one_and_two_cores(1), *peer_s]

    one, two, day_one, day_two, alone, pair = map(min, zip(*(one_round() for _ in range(ROUNDS))))
    rows: list[list[object]] = [
        ["FeedCap, whole run", one, one / two],
        ["FeedCap, less a run of one day", one - day_one, (one - day_one) / (two - day_two)],
        ["FMPy, steps alone", alone, 2 * alone / pair],
    ]
    table(f"In Python: {days} days at 10 min", ["master", "s on one core", "gain from a second"], rows)


@contextmanager
def one_core() -> Iterator[None]:
    """`--threads 1` alone would leave the second core to Java's compiler and to the FMU's process."""
    cores = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {min(cores)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, cores)


def fmpy_s(fmu: Path, steps: int, copies: int) -> float:
    command = [sys.executable, str(CHECKOUT / "bench" / "fmpy_steps.py"), str(fmu), str(HOUSEHOLDS), str(steps)]
    environment = {**os.environ, "PYTHONPATH": packages("fmpy")}
    start = time.perf_counter()
    processes = [subprocess.Popen(command, env=environment) for _ in range(copies)]
    if any([process.wait() for process in processes]):
        sys.exit("FMPy failed.")
    return time.perf_counter() - start


if __name__ == "__main__":
    WORK.mkdir(parents=True, exist_ok=True)
    period_days = int(sys.argv[1]) if len(sys.argv) > 1 else 365
    in_c(period_days)
    in_python(period_days)
