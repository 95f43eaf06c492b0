"""Solves a series of household powers in OpenDSS alone and prints the limits that break.

Usage: judge_in_opendss.py SCRIPT SERIES.csv STEPS_PER_INTERVAL [ABOVE_CAP_KW]. The loads must be single-phase.
With the last, each household that has a cap exports that much more than it, and the failing steps are counted. The
station's tap then stays where the series has it; otherwise the script's own controls move it.
"""

import csv
import sys

import numpy as np
from dss import dss

script, series, per_interval = sys.argv[1], sys.argv[2], int(sys.argv[3])
above_cap_kw = float(sys.argv[4]) if len(sys.argv) > 4 else None
dss.Text.Command = f'compile "{script}"'
dss.Text.Command = "batchedit load..* vminpu=0.5 vmaxpu=1.5"
circuit = dss.ActiveCircuit
circuit.Solution.Tolerance = 1e-8
circuit.Solution.MaxIterations = 100
circuit.Transformers.Name = "station"
rated_a = []
for winding in (1, 2):
    circuit.Transformers.Wdg = winding
    rated_a.append(circuit.Transformers.kVA / (circuit.Transformers.kV * 3**0.5))


def amps(terminal):
    element = circuit.ActiveCktElement
    return element.CurrentsMagAng[::2].reshape(-1, element.NumConductors)[terminal]


def load_volts():
    phase, neutral = circuit.ActiveCktElement.Voltages.view(complex)
    return abs(phase - neutral)


volts, transformer, lines = [], [], []
with open(series, newline="") as file:
    for row in csv.DictReader(file):
        for load in circuit.Loads:
            load.kW = float(row[f"{load.Name}.grid_kw"])
            if above_cap_kw is not None and row[f"{load.Name}.cap_kw"]:
                load.kW = -float(row[f"{load.Name}.cap_kw"]) - above_cap_kw
            load.kvar = float(row[f"{load.Name}.grid_kvar"])
        if above_cap_kw is not None and "station.tap" in row:
            dss.Text.Command = f"edit transformer.station wdg=2 tap={row['station.tap']}"
            dss.Text.Command = "set controlmode=off"
        circuit.Solution.Solve()
        assert circuit.Solution.Converged
        volts.append([load_volts() for _ in circuit.Loads])
        transformer.append([max(amps(side)[:3].max() / rated_a[side] for _ in circuit.Transformers for side in (0, 1))])
        lines.append([amps(0).max() / line.NormAmps for line in circuit.Lines])


def means(values):
    return np.reshape(values, (-1, per_interval, len(values[0]))).mean(axis=1)


rms_v = np.sqrt(means(np.square(volts)))
broken = {
    "overvoltage": rms_v.max(axis=1) > 253,
    "undervoltage": rms_v.min(axis=1) < 195.5,
    "transformer": means(transformer).max(axis=1) > 1,
    "lines": means(lines).max(axis=1) > 1,
}
if above_cap_kw is None:
    print(" ".join(limit for limit, fails in broken.items() if fails.any()))
else:
    print(f"{np.any(list(broken.values()), axis=0).sum()} of {len(rms_v)} steps break a limit")
