"""Times reading a customer table and one long file of a year at 15 minutes, beside pandas pivoting it. Prints CSV.

    read_meters.py [METERS [CLASS_PATH]]

METERS is 500 by default. The first row has a tenth as many, to show how reading scales. FeedCap has a heap of 1 GB, and
its time includes the start of Java. Without a class path that holds the study module, Maven builds one first.
"""

from __future__ import annotations

import resource
import subprocess
import sys
import tempfile
import time
from pathlib import Path

sys.dont_write_bytecode = True
from read_series import HERE, build_class_path  # noqa: E402  (puts the pinned pandas on the path)

# isort: split
import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402

CASE = """\
format: 1
site: {latitude: 48.4, longitude: 10.5, timezone: Europe/Berlin}
period: {start: 2023-01-01, days: 365, step: 10min}
households:
  - table: customers.csv
    demand: {file: meters.csv, column: "{meter}"}
"""


def write_files(folder: Path, count: int) -> None:
    times = pd.date_range("2023-01-01", periods=365 * 96, freq="15min", tz="Europe/Berlin")
    stamps = [moment.isoformat() for moment in times]
    meters = [f"1ESY{1160000000 + 37 * number}" for number in range(count)]
    random = np.random.default_rng(1)
    with (folder / "meters.csv").open("w") as out:
        out.write("meter,time,kwh\n")
        for meter in meters:
            energies = random.exponential(0.12, len(stamps)).tolist()
            out.write("".join([f"{meter},{stamp},{kwh:.3f}\n" for stamp, kwh in zip(stamps, energies)]))
    rows = "".join(f"customer_{number},{meter}\n" for number, meter in enumerate(meters))
    (folder / "customers.csv").write_text("load,meter\n" + rows)
    (folder / "case.yaml").write_text(CASE)


def with_pandas(folder: Path) -> tuple[float, float, float]:
    """The stamps are parsed after the pivot, when each is left once: the fastest way that we found."""
    start_s, start_cpu_s = time.perf_counter(), time.process_time()
    customers = pd.read_csv(folder / "customers.csv")
    wide = pd.read_csv(folder / "meters.csv").pivot(index="time", columns="meter", values="kwh")
    wide.index = pd.to_datetime(wide.index, utc=True)
    kwh = float(wide.sort_index()[customers.meter].sum().sum())
    return time.perf_counter() - start_s, time.process_time() - start_cpu_s, kwh


def children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def with_feedcap(folder: Path, class_path: str) -> tuple[float, float, float]:
    subprocess.run(["javac", "-cp", class_path, "-d", folder, HERE / "read_meters.java"], check=True)
    java = ["java", "-XX:+UseSerialGC", "-Xms128m", "-Xmx1g", "-cp", f"{folder}:{class_path}"]
    start_s, start_cpu_s = time.perf_counter(), children_cpu_s()
    kwh = subprocess.run([*java, "ReadMeters", folder / "case.yaml"], stdout=subprocess.PIPE, check=True).stdout
    return time.perf_counter() - start_s, children_cpu_s() - start_cpu_s, float(kwh)


def measure(count: int, class_path: str) -> None:
    print("meters,rows,feedcap_s,pandas_s,feedcap_cpu_s,pandas_cpu_s,feedcap_over_pandas_cpu")
    for meters in (count // 10, count):
        with tempfile.TemporaryDirectory() as name:
            write_files(Path(name), meters)
            ours_s, ours_cpu_s, ours_kwh = with_feedcap(Path(name), class_path)
            theirs_s, theirs_cpu_s, theirs_kwh = with_pandas(Path(name))
        if abs(ours_kwh / theirs_kwh - 1) > 1e-8:
            sys.exit(f"The readers disagree: {ours_kwh} kWh against {theirs_kwh} kWh.")
        times = f"{ours_s:.1f},{theirs_s:.1f},{ours_cpu_s:.1f},{theirs_cpu_s:.1f},{ours_cpu_s / theirs_cpu_s:.2f}"
        print(f"{meters},{meters * 365 * 96},{times}", flush=True)


if __name__ == "__main__":
    measure(int(sys.argv[1]) if len(sys.argv) > 1 else 500, sys.argv[2] if len(sys.argv) > 2 else build_class_path())
