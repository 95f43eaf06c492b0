"""Validates and runs every FMU in a folder with FMPy, and leaves the findings beside each for FmpyTest."""

from __future__ import annotations

import sys
from pathlib import Path

import trial
from fmpy.validation import validate_fmu
from fmpy_slave import Slave


def run(slave: Slave, names: list[str], steps: list[list[float]]) -> list[list[float]]:
    inputs, outputs = slave.references_of(names), slave.references_of(trial.OUTPUTS)
    rows = []
    for time, size, *values in steps:
        slave.set(inputs, values)
        slave.fmu.doStep(time, size)
        rows.append(slave.get(outputs))
    return rows


def examine(fmu: Path, save_at_s: float) -> None:
    fmu.with_suffix(".problems").write_text("\n".join(validate_fmu(str(fmu))))
    names, steps = trial.read(fmu)
    early = [step for step in steps if step[0] < save_at_s]
    late = steps[len(early) :]

    slave = Slave(fmu)
    slave.initialize()
    before = run(slave, names, early)
    state = slave.save()
    trial.write(fmu, ".straight", before + run(slave, names, late))

    slave.restore(state)
    at_restore = slave.get(slave.references_of(trial.OUTPUTS))
    trial.write(fmu, ".restored", [*before[:-1], at_restore, *run(slave, names, late)])

    serialized = slave.serialize(state)
    slave.fmu.reset()
    slave.initialize()
    trial.write(fmu, ".reset", run(slave, names, steps))
    slave.fmu.terminate()
    slave.fmu.freeInstance()

    # Its own parameters must give way to those in the state.
    other = Slave(fmu)
    other.set(other.references_of(["battery_kwh", "latitude"]), [1, -30])
    other.initialize()
    other.restore(other.deserialize(serialized))
    trial.write(fmu, ".moved", before + run(other, names, late))
    other.fmu.freeInstance()


if __name__ == "__main__":
    for file in sorted(Path(sys.argv[1]).glob("*.fmu")):
        examine(file, float(sys.argv[2]))
