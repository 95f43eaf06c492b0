"""Prints what the report adds to a run: recording, the map's power flow, loading its classes and writing the page.

    report_cost.py [ROUNDS]

Runs with and without the report alternate, on one thread. Other work on the machine only ever adds time, so the
fastest run of each kind counts.
"""

from __future__ import annotations

import sys

from harness import CHECKOUT, WORK, feedcap, table

VILLAGE = CHECKOUT / "cases" / "village.yaml"
STUDIES = {
    "the village case": (),
    "one scenario of it, without hosting": ("compare=none", "hosting=none", "feed_in_cap=70%"),
}


def measure(name: str, sets: tuple[str, ...], rounds: int) -> list[object]:
    without_s, with_s = [], []
    for _ in range(rounds):
        without_s.append(feedcap(VILLAGE, *sets, java="-Dfeedcap.report=off").cpu_s)
        run = feedcap(VILLAGE, *sets)
        with_s.append(run.cpu_s)
    size_mb = (run.out / "report.html").stat().st_size / 1e6
    return [name, min(without_s), min(with_s), 100 * (min(with_s) / min(without_s) - 1), size_mb]


def main(rounds: int) -> None:
    WORK.mkdir(parents=True, exist_ok=True)
    # Builds the launcher if it is stale, which must not be timed.
    feedcap(VILLAGE, "period.days=1")
    rows = [measure(name, sets, rounds) for name, sets in STUDIES.items()]
    table("The report's cost", ["study", "CPU without, s", "CPU with, s", "added, %", "page, MB"], rows)


if __name__ == "__main__":
    main(int(sys.argv[1]) if len(sys.argv) > 1 else 3)
