"""Checks an SSP against the standard's schemas, and its FMUs with FMPy's validator.

Usage: fmpy_system.py SSP [STEP_S STEPS]. With steps, FMPy also runs it and prints each connector's series as JSON.
"""

from __future__ import annotations

import io
import json
import sys
import zipfile

from fmpy.ssp.simulation import simulate_ssp
from fmpy.ssp.ssd import ns, validate_tree
from fmpy.validation import validate_fmu
from lxml import etree


def validate(ssp: str) -> None:
    with zipfile.ZipFile(ssp) as archive:
        root = etree.fromstring(archive.read("SystemStructure.ssd"))
        validate_tree(root, "SystemStructureDescription.xsd")
        for parameters in root.iterfind(".//ssv:ParameterSet", ns):
            validate_tree(parameters, "SystemStructureParameterValues.xsd")
        for source in {component.get("source") for component in root.iterfind(".//ssd:Component", ns)}:
            problems = validate_fmu(io.BytesIO(archive.read(source)))
            assert not problems, f"{source}: {problems}"


if __name__ == "__main__":
    validate(sys.argv[1])
    if len(sys.argv) > 2:
        step_s, steps = int(sys.argv[2]), int(sys.argv[3])
        result = simulate_ssp(sys.argv[1], stop_time=step_s * steps, step_size=step_s)
        json.dump({name: result[name].astype(float).tolist() for name in result.dtype.names}, sys.stdout)
