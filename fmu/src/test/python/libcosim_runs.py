"""Runs every FMU in a folder with libcosim, and leaves the outputs beside each for LibcosimTest."""

from __future__ import annotations

import sys
from pathlib import Path

import trial
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimManipulator import CosimManipulator
from libcosimpy.CosimObserver import CosimObserver
from libcosimpy.CosimSlave import CosimLocalSlave


def run(fmu: Path) -> None:
    names, steps = trial.read(fmu)
    execution = CosimExecution.from_step_size(round(steps[0][1] * 1e9))
    slave = CosimLocalSlave(str(fmu), "home")
    index = execution.add_local_slave(slave)
    references = {variable.name.decode(): variable.reference for variable in execution.slave_variables(index)}
    manipulator, observer = CosimManipulator.create_override(), CosimObserver.create_last_value()
    execution.add_manipulator(manipulator)
    execution.add_observer(observer)
    inputs, outputs = [references[name] for name in names], [references[name] for name in trial.OUTPUTS]
    rows = []
    for _time, _size, *values in steps:
        if not (manipulator.slave_real_values(index, inputs, values) and execution.step()):
            sys.exit(f"libcosim could not step {fmu.name}")
        rows.append(observer.last_real_values(index, outputs))
    trial.write(fmu, ".libcosim", rows)


if __name__ == "__main__":
    for file in sorted(Path(sys.argv[1]).glob("*.fmu")):
        run(file)
