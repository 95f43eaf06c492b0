"""Runs FeedCap as a whole process, as a user would, and prints tables."""

from __future__ import annotations

import json
import os
import shlex
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CHECKOUT = Path(__file__).resolve().parent.parent
WORK = CHECKOUT / "target" / "bench"
# FEEDCAP_COMMAND times another build, such as an earlier release.
LAUNCHER = shlex.split(os.environ.get("FEEDCAP_COMMAND", "")) or [str(CHECKOUT / "feedcap")]


@dataclass(frozen=True)
class Run:
    wall_s: float
    cpu_s: float
    peak_mb: float
    out: Path
    summary: Any


def reference(path: str) -> Path:
    if not os.environ.get("FEEDCAP_REFERENCE_DATA"):
        sys.exit("These benchmarks need the reference feeders: set FEEDCAP_REFERENCE_DATA.")
    return Path(os.environ["FEEDCAP_REFERENCE_DATA"]).resolve() / path


def write_case(name: str, feeder: Path, more: str = "") -> Path:
    """A year at one minute of generated households with 4 kWp and 4 kWh each, capped at 70 %."""
    WORK.mkdir(parents=True, exist_ok=True)
    case = WORK / f"{name}.yaml"
    case.write_text(f"""format: 1
site: {{latitude: 48.4, longitude: 10.5, timezone: "+01:00"}}
period: {{start: 2023-01-01, days: 365, step: 1min}}
feeder: {{file: '{feeder}', nominal_v: 230, source_pu: 1.0}}
households:
  - match: "*"
    demand: {{annual_kwh: 4000}}
    pv: {{kwp: 4}}
    battery: {{kwh_per_kwp: 1}}
    strategy: self-consumption
    feed_in_cap: 70%
{more}
""")
    return case


def feedcap(case: Path, *sets: str, threads: int = 1, series: bool = False, java: str = "", rounds: int = 1) -> Run:
    """The fastest of some rounds, since other work on the machine only ever adds time."""
    out = WORK / "results"
    command = [*LAUNCHER, "run", str(case), "--out", str(out), "--threads", str(threads)]
    command += [f"--set={change}" for change in sets] + (["--series"] if series else [])
    runs = [_timed(command, java, out) for _ in range(rounds)]
    return min(runs, key=lambda run: run.wall_s)


def connect(case: Path, at: str, kwp: float, *sets: str) -> Run:
    """As `feedcap`, for one request. The summary is its answer."""
    out = WORK / "request"
    command = [*LAUNCHER, "connect", str(case), f"--at={at}", f"--kwp={kwp}", f"--out={out}", "--threads=1"]
    command += [f"--set={change}" for change in sets]
    return _timed(command, "", out, "requests.json")


def _timed(command: list[str], java: str, out: Path, summary: str = "summary.json") -> Run:
    environment = {**os.environ, "JAVA_OPTS": f"{os.environ.get('JAVA_OPTS', '')} {java}"}
    measure = [sys.executable, str(CHECKOUT / "bench" / "measure.py")]
    done = subprocess.run([*measure, *command], capture_output=True, text=True, env=environment)
    if done.returncode != 0:
        sys.exit(done.stderr)
    wall_s, cpu_s, peak_mb = map(float, done.stdout.split())
    return Run(wall_s, cpu_s, peak_mb, out, json.loads((out / summary).read_text()))


def table(title: str, header: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    print(f"\n## {title}\n\n| {' | '.join(header)} |\n|{'---|' * len(header)}")
    for row in rows:
        print(f"| {' | '.join(_cell(value) for value in row)} |", flush=True)


def _cell(value: object) -> str:
    if isinstance(value, float):
        return f"{value:,.0f}" if value >= 100 else f"{value:.3g}"
    return str(value)
