"""Times reading one-minute year files onto a period, beside pandas reading them with their dates. Prints CSV.

    read_series.py [FILES [CLASS_PATH]]

FILES is 100 by default. The second row reads as many rows from files ten times as long, so its time per file shows how
reading scales. Both readers take one file at a time, in one thread. Without a class path that holds the study module
and its dependencies, Maven builds one first.
"""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

HERE = Path(__file__).resolve().parent
sys.dont_write_bytecode = True
sys.path.insert(0, str(HERE.parent / "build"))
import wheels  # noqa: E402

sys.path.insert(0, str(wheels.install("pvlib")))
import numpy as np  # noqa: E402
import pandas as pd  # noqa: E402


def build_class_path() -> str:
    listing = ["dependency:build-classpath", "-DincludeScope=runtime", "-Dmdep.outputFile=target/classpath.txt"]
    maven = [shutil.which("mvn") or "mvn", "-q", "-pl", "study", "-am", "compile", *listing]
    subprocess.run(maven, cwd=HERE.parent, stdout=sys.stderr, check=True)
    target = HERE.parent / "study" / "target"
    return os.pathsep.join([str(target / "classes"), (target / "classpath.txt").read_text()])


def write_file(path: Path, days: int) -> None:
    dates = pd.date_range("2023-01-01", periods=days).strftime("%Y-%m-%d")
    clocks = [f"{minute // 60:02}:{minute % 60:02}" for minute in range(1440)]
    random = np.random.default_rng(1)
    with path.open("w") as out:
        out.write("time,load_kw\n")
        for date in dates:
            out.writelines(
                f"{date} {clock},{kw:.3f}\n" for clock, kw in zip(clocks, random.exponential(0.5, 1440).tolist())
            )


def with_pandas(files: list[Path]) -> tuple[float, float]:
    start_s = time.process_time()
    kwh = sum(pd.read_csv(file, parse_dates=["time"], index_col="time").load_kw.sum() / 60 for file in files)
    return time.process_time() - start_s, kwh


def with_feedcap(files: list[Path], days: int, class_path: str) -> tuple[float, float]:
    java = ["java", "-XX:+UseSerialGC", "-Xms128m", "-XX:MaxRAMPercentage=70", "-cp", class_path]
    command = [*java, str(HERE / "read_series.java"), str(days), *map(str, files)]
    cpu_s, kwh = subprocess.run(command, stdout=subprocess.PIPE, text=True, check=True).stdout.split()
    return float(cpu_s), float(kwh)


def measure(count: int, class_path: str) -> None:
    print("files,rows_per_file,feedcap_cpu_s_per_file,pandas_cpu_s_per_file,feedcap_over_pandas")
    with tempfile.TemporaryDirectory() as folder:
        for times, days in ((count, 365), (max(1, count // 10), 3650)):
            # Neither reader remembers a file, so one stands for all and the disk's speed stays out of it.
            path = Path(folder) / f"{days}.csv"
            write_file(path, days)
            ours_s, ours_kwh = with_feedcap([path] * times, days, class_path)
            theirs_s, theirs_kwh = with_pandas([path] * times)
            if abs(ours_kwh / theirs_kwh - 1) > 1e-8:
                sys.exit(f"The readers disagree: {ours_kwh} kWh against {theirs_kwh} kWh.")
            print(
                f"{times},{days * 1440},{ours_s / times:.3f},{theirs_s / times:.3f},{ours_s / theirs_s:.2f}", flush=True
            )


if __name__ == "__main__":
    measure(int(sys.argv[1]) if len(sys.argv) > 1 else 100, sys.argv[2] if len(sys.argv) > 2 else build_class_path())
