"""Solves scripts as they stand in dss-python, and writes the volts across each phase of each Load beside them.

Usage: solve_untouched.py CASES.tsv, whose rows hold a script, the step in seconds, the first step and how many steps.
With no steps it solves one snapshot. A script that OpenDSS refuses, crashes on or cannot solve gets no file.
A file holds the lowest voltage over that Load's rating, then a row for each step.
"""

import os
import sys
from pathlib import Path

from dss import DSSException, SolveModes, dss


def load_volts(circuit):
    """Yields the name, the volts and the rated volts of each phase."""
    for load in circuit.Loads:
        element = circuit.ActiveCktElement
        if element.IsOpen(1, 1):
            continue
        parts = element.Voltages
        nodes = parts[::2] + 1j * parts[1::2]
        for phase in range(element.NumPhases):
            other = (phase + 1) % len(nodes) if load.IsDelta else -1
            rated = 1000 * load.kV / (1 if load.IsDelta or element.NumPhases == 1 else 3**0.5)
            yield f"{load.Name}.{phase}", abs(nodes[phase] - nodes[other]), rated


def solve(script, step_s, first, steps):
    dss.Text.Command = f'redirect "{script}"'
    solution = dss.ActiveCircuit.Solution
    solution.Tolerance = 1e-7
    solution.MaxIterations = 100
    solution.MaxControlIterations = 100
    if steps:
        solution.Number = 1
        solution.StepSize = step_s
        # The time mode solves before it moves the clock on.
        solution.dblHour = (first + (solution.Mode == SolveModes.Time)) * step_s / 3600
    rows = []
    for _ in range(max(1, steps)):
        solution.Solve()
        rows.append(list(load_volts(dss.ActiveCircuit)))
        # An opened Load injects what its memory holds, and OpenDSS may still report convergence.
        if not solution.Converged or not all(volts < 1000 * rated for _, volts, rated in rows[-1]):
            return
    lowest = min(volts / rated for _, volts, rated in rows[0])
    lines = [" ".join(f"{name}={volts:.6f}" for name, volts, _ in row) for row in rows]
    Path(script).with_suffix(".volts").write_text("\n".join([f"{lowest:.3f}", *lines]))


dss.AllowEditor = False
dss.AllowForms = False
for case in Path(sys.argv[1]).read_text().splitlines():
    script, *numbers = case.split("\t")
    # A copy of this process costs little, and keeps one script's crash from the others.
    if os.fork() == 0:
        try:
            solve(script, *map(int, numbers))
        except DSSException as refusal:
            print(Path(script).parent.name, " ".join(str(refusal).split()), flush=True)
        os._exit(0)
    os.wait()
