"""Validates a feeder FMU and steps it in FMPy, then repeats the steps in a new instance from a serialised state.

Usage: fmpy_feeder.py FMU STEPS.json. Each step is an object of inputs; prints one of all outputs for each.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

from fmpy.validation import validate_fmu

sys.path.insert(0, str(Path(__file__).resolve().parents[4] / "fmu" / "src" / "test" / "python"))
from fmpy_slave import Slave  # noqa: E402

STEP_S = 60.0


def outputs(slave: Slave) -> dict[str, float]:
    reals = [v.name for v in slave.description.modelVariables if v.causality == "output" and v.type != "Boolean"]
    converged = slave.fmu.getBoolean([slave.references["converged"]])[0]
    return {**dict(zip(reals, slave.get([slave.references[name] for name in reals]))), "converged": int(converged)}


def step(slave: Slave, number: int, inputs: dict[str, float]) -> dict[str, float]:
    slave.set([slave.references[name] for name in inputs], list(inputs.values()))
    slave.fmu.doStep(number * STEP_S, STEP_S)
    return outputs(slave)


def main(fmu: Path, steps: list[dict[str, float]]) -> None:
    assert validate_fmu(str(fmu)) == [], validate_fmu(str(fmu))
    first, second = Slave(fmu), Slave(fmu)
    first.initialize()
    rows = [step(first, 0, steps[0])]
    state = first.serialize(first.save())
    rows += [step(first, number, steps[number]) for number in range(1, len(steps))]
    second.restore(second.deserialize(state))
    again = [outputs(second)] + [step(second, number, steps[number]) for number in range(1, len(steps))]
    assert again == rows, "the restored instance gives other outputs"
    json.dump(rows, sys.stdout)


if __name__ == "__main__":
    main(Path(sys.argv[1]), json.loads(Path(sys.argv[2]).read_text()))
