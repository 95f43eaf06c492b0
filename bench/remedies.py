"""Times all remedies beside one plain scenario: a year of the IEEE feeder at one minute."""

from __future__ import annotations

import sys

from harness import feedcap, reference, table, write_case

MOST_TIMES_PLAIN = 25


def main() -> None:
    """At 8 kWp a household the feeder is well past its limits, so single remedies and pairs have work to do."""
    case = write_case("ieee", reference("feeders/ieee-european-lv/LVTestCase/Master.dss"))
    sets = ["strategy=clear-sky-reserve", "pv.kwp=8"]
    plain = feedcap(case, *sets, rounds=3)
    run = feedcap(case, *sets, "remedies=all")
    remedies = run.summary["scenarios"][0]["remedies"]
    sufficient = sum(remedy["sufficient"] for remedy in remedies)
    ratio = run.wall_s / plain.wall_s
    table(
        "Remedies: a year of the IEEE feeder",
        ["remedies", "s", "CPU, s", "times one scenario", "memory, MB"],
        [
            ["none", plain.wall_s, plain.cpu_s, 1.0, plain.peak_mb],
            [f"`all`: {sufficient} of {len(remedies)} are sufficient", run.wall_s, run.cpu_s, ratio, run.peak_mb],
        ],
    )
    if sufficient == 0 or ratio > MOST_TIMES_PLAIN:
        sys.exit(f"The target is a sufficient remedy in at most {MOST_TIMES_PLAIN} times one scenario.")


if __name__ == "__main__":
    main()
