"""Solves scripts as they stand in dss-python, and writes the volts across each phase of each Load beside them.

Usage: solve_untouched.py CASES.tsv, whose rows hold a script, the step in seconds, the first step and how many steps.
With no steps it solves one snapshot. A script that OpenDSS refuses, crashes on or cannot solve gets no file.
A file holds the lowest voltage over that Load's rating, then a row for each step. That voltage is the lower of the
ones with and without the script's plants, since a plant can hold up a Load that is cut off from every source.

A study does not assess protection. Where it operates after the script's end, the script is solved again with protection
blocked, and an empty file *.blocked says so.

The power of a Load of model 4 jumps at the edge of its voltage band, so a circuit can have two solutions. For such a
script, *.restarted holds the one that OpenDSS finds when it starts without load, as a study does.
"""

import os
import re
import sys
from pathlib import Path

from dss import DSSException, LoadModels, SolveModes, dss

PROTECTION = ("fuse", "relay", "recloser")
PLANTS = ("generator", "pvsystem", "storage", "invcontrol", "storagecontroller")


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


def solve(script, step_s, first, steps, edit=lambda: None):
    """Returns the rows, or None without a solution, and whether protection operated after the script's end."""
    run(script)
    solution = dss.ActiveCircuit.Solution
    disable_opened_loads()
    edit()
    trips = count_trips()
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
        # OpenDSS may report convergence at absurd voltages.
        if not solution.Converged or not all(volts < 1000 * rated for _, volts, rated in rows[-1]):
            return None, count_trips() > trips
    return rows, count_trips() > trips


def run(script):
    """Runs the script in parts, so that opened Loads stay out of its own Solves too."""
    part_file = script.with_name("part.dss")
    for part in re.split(r"(?m)^(Solve.*)$", script.read_text()):
        opened = disable_opened_loads() if part.startswith("Solve") else []
        part_file.write_text(part)
        dss.Text.Command = f'redirect "{part_file}"'
        for name in opened:
            dss.Text.Command = f"enable load.{name}"


def disable_opened_loads():
    """Returns their names. An opened Load injects whatever its memory holds."""
    circuit = dss.ActiveCircuit
    opened = [load.Name for load in circuit.Loads if circuit.ActiveCktElement.IsOpen(1, 1)]
    for name in opened:
        dss.Text.Command = f"disable load.{name}"
    return opened


def count_trips():
    events = dss.ActiveCircuit.Solution.EventLog
    return sum(f"element={kind}." in event.lower() for event in events for kind in PROTECTION)


def elements(kinds):
    names = (name.lower().split(".", 1) for name in dss.ActiveCircuit.AllElementNames)
    return [(kind, name) for kind, name in names if kind in kinds]


def disable(kinds):
    for kind in {kind for kind, _ in elements(kinds)}:
        dss.Text.Command = f"disable {kind}.*"


def block_protection():
    disable(PROTECTION)
    queue = dss.ActiveCircuit.CtrlQueue
    for cells in [row.split(",") for row in queue.Queue[1:]]:
        if cells[-1].strip() in (name for _, name in elements(PROTECTION)):
            queue.Delete(int(cells[0]))


def start_without_load():
    dss.Text.Command = "calcvoltagebases"


def lowest_pu(rows):
    return min(volts / rated for _, volts, rated in rows[0])


def write(file, lowest, rows):
    lines = [" ".join(f"{name}={volts:.6f}" for name, volts, _ in row) for row in rows]
    file.write_text("\n".join([f"{lowest:.3f}", *lines]))


def answer(script, step_s, first, steps):
    rows, tripped = solve(script, step_s, first, steps)
    if tripped:
        script.with_suffix(".blocked").touch()
        rows, _ = solve(script, step_s, first, steps, block_protection)
    if not rows:
        return
    lowest = lowest_pu(rows)
    write(script.with_suffix(".volts"), lowest, rows)
    has_plants = bool(elements(PLANTS))
    if any(load.Model == LoadModels.CVR for load in dss.ActiveCircuit.Loads):
        restarted, _ = solve(script, step_s, first, steps, start_without_load)
        if restarted:
            write(script.with_suffix(".restarted"), lowest, restarted)
    if has_plants:
        from_the_grid, _ = solve(script, step_s, first, min(1, steps), lambda: disable(PLANTS))
        if from_the_grid:
            write(script.with_suffix(".volts"), min(lowest, lowest_pu(from_the_grid)), rows)


dss.AllowEditor = False
dss.AllowForms = False
for case in Path(sys.argv[1]).read_text().splitlines():
    script, *numbers = case.split("\t")
    # A copy of this process costs little, and keeps one script's crash from the others.
    if os.fork() == 0:
        try:
            answer(Path(script), *map(int, numbers))
        except DSSException as refusal:
            print(Path(script).parent.name, " ".join(str(refusal).split()), flush=True)
        os._exit(0)
    os.wait()
