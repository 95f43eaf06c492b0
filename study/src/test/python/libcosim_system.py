"""Runs an SSP in libcosim, at the step size that it names.

Usage: libcosim_system.py SSP STEPS RESULT.json. The result has every real output after each step, as COMPONENT.NAME.
"""

from __future__ import annotations

import json
import sys
from pathlib import Path

from libcosimpy.CosimEnums import CosimVariableCausality, CosimVariableType
from libcosimpy.CosimExecution import CosimExecution
from libcosimpy.CosimObserver import CosimObserver


def real_outputs(execution: CosimExecution, index: int) -> dict[str, int]:
    wanted = (CosimVariableCausality.OUTPUT.value, CosimVariableType.REAL.value)
    return {v.name.decode(): v.reference for v in execution.slave_variables(index) if (v.causality, v.type) == wanted}


def run(ssp: str, steps: int) -> dict[str, list[float]]:
    execution = CosimExecution.from_ssp_file(ssp)
    observer = CosimObserver.create_last_value()
    execution.add_observer(observer)
    slaves = [(s.name.decode(), s.index, real_outputs(execution, s.index)) for s in execution.slave_infos()]
    series: dict[str, list[float]] = {}
    for number in range(steps):
        if not execution.step():
            sys.exit(f"libcosim could not make step {number}")
        for component, index, outputs in slaves:
            for name, value in zip(outputs, observer.last_real_values(index, list(outputs.values()))):
                series.setdefault(f"{component}.{name}", []).append(value)
    return series


if __name__ == "__main__":
    Path(sys.argv[3]).write_text(json.dumps(run(sys.argv[1], int(sys.argv[2]))))
