"""OpenDSS and power-grid-model on the household powers of a FeedCap series, timed on the power flow alone."""

from __future__ import annotations

import time
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from dss import dss
from power_grid_model import PowerGridModel, initialize_array

NOMINAL_V = 230


@dataclass(frozen=True)
class Work:
    """Rows are steps; columns are the feeder's loads."""

    names: list[str]
    kw: Any
    kvar: Any
    feedcap_v: Any


@dataclass(frozen=True)
class Timing:
    step_us: float
    error_pu: float | None = None


def read_work(series: Path, every: int) -> Work:
    with series.open() as file:
        header = file.readline().strip().split(",")
    names = [column[: -len(".grid_kw")] for column in header if column.endswith(".grid_kw")]
    place = {column: index for index, column in enumerate(header)}

    def columns(suffix: str) -> Any:
        wanted = [place[f"{name}.{suffix}"] for name in names]
        return np.loadtxt(series, delimiter=",", skiprows=1, usecols=wanted)[::every]

    return Work(names, columns("grid_kw"), columns("grid_kvar"), columns("v_max_v"))


def open_circuit(script: Path) -> Any:
    """As FeedCap solves it, with constant power at any voltage. Meters are off, which only speeds OpenDSS up."""
    dss.AllowForms = False
    dss.AllowEditor = False
    for command in (
        "clear",
        "set defaultbasefrequency=50",
        f'compile "{script}"',
        "batchedit vsource..* pu=1",
        "batchedit load..* model=1 vminpu=0.5 vmaxpu=1.5",
        "batchedit monitor..* enabled=no",
        "batchedit energymeter..* enabled=no",
        "calcvoltagebases",
        "set mode=snapshot maxiterations=50",
    ):
        dss.Text.Command = command
    return dss.ActiveCircuit


def opendss_own_loop(script: Path, work: Work) -> Timing:
    """OpenDSS at its fastest: its own yearly loop at its default tolerance, with no result read."""
    circuit = open_circuit(script)
    steps = len(work.kw)
    for column, name in enumerate(work.names):
        dss.Text.Command = f"new loadshape.bench{column} npts={steps} minterval=1 useactual=no"
        circuit.LoadShapes.Name = f"bench{column}"
        circuit.LoadShapes.Pmult = np.ascontiguousarray(work.kw[:, column])
        circuit.LoadShapes.Qmult = np.ascontiguousarray(work.kvar[:, column])
        dss.Text.Command = f"edit load.{name} kw=1 kvar=1 yearly=bench{column}"
    dss.Text.Command = "set mode=yearly stepsize=1m number=1"
    circuit.Solution.Solve()
    dss.Text.Command = f"set hour=0 sec=0 number={steps}"
    start = time.perf_counter()
    circuit.Solution.Solve()
    return Timing((time.perf_counter() - start) / steps * 1e6)


def opendss_error_pu(script: Path, work: Work, steps: int) -> float:
    """For feeders whose loads are connected to earth."""
    circuit = open_circuit(script)
    circuit.Solution.Tolerance = 1e-7
    error_v = 0.0
    for step in np.linspace(0, len(work.kw) - 1, steps, dtype=int):
        for column, load in enumerate(circuit.Loads):
            load.kW = work.kw[step, column]
            load.kvar = work.kvar[step, column]
        circuit.Solution.Solve()
        volts = [circuit.ActiveCktElement.VoltagesMagAng[::2].max() for _ in circuit.Loads]
        error_v = max(error_v, np.abs(volts - work.feedcap_v[step]).max())
    return error_v / NOMINAL_V


def power_grid_model(script: Path, work: Work) -> Timing:
    """One batch on one thread, by the iterative current method, with node voltages as the only output."""
    circuit = open_circuit(script)
    node_of = {name: index for index, name in enumerate(circuit.AllBusNames)}
    ids = iter(range(len(node_of), 10**9))
    loads = initialize_array("input", "asym_load", len(work.names))
    phases = []
    for column, _ in enumerate(circuit.Loads):
        bus, phase = circuit.ActiveCktElement.BusNames[0].split(".")
        phases.append(int(phase) - 1)
        _fill(loads, column, id=next(ids), node=node_of[bus], status=1, type=0, p_specified=0, q_specified=0)
    model = PowerGridModel({**_network(circuit, node_of, ids), "asym_load": loads}, system_frequency=50)

    steps, columns = len(work.kw), np.arange(len(work.names))
    update = initialize_array("update", "asym_load", (steps, len(columns)))
    update["id"] = loads["id"]
    for field, values in (("p_specified", work.kw), ("q_specified", work.kvar)):
        update[field] = 0
        update[field][:, columns, phases] = 1000 * values
    start = time.perf_counter()
    result = model.calculate_power_flow(
        symmetric=False,
        error_tolerance=1e-6,
        calculation_method="iterative_current",
        update_data={"asym_load": update},
        output_component_types={"node": ["u"]},
    )
    step_us = (time.perf_counter() - start) / steps * 1e6
    volts = result["node"]["u"][:, loads["node"], phases]
    return Timing(step_us, np.abs(volts - work.feedcap_v).max() / NOMINAL_V)


def _network(circuit: Any, node_of: dict[str, int], ids: Any) -> dict[str, Any]:
    """Of the IEEE European LV feeder: three-phase lines in sequence values behind one Dyn1 transformer."""
    nodes = initialize_array("input", "node", len(node_of))
    nodes["id"] = list(node_of.values())
    nodes["u_rated"] = [11_000 if name == "sourcebus" else 416 for name in node_of]
    closed = {"from_status": 1, "to_status": 1}

    lines = initialize_array("input", "line", circuit.Lines.Count)
    for row, line in enumerate(circuit.Lines):
        z1 = complex(line.R1, line.X1) * line.Length
        z0 = complex(line.R0, line.X0) * line.Length
        _fill(lines, row, id=next(ids), from_node=node_of[line.Bus1], to_node=node_of[line.Bus2], **closed)
        _fill(lines, row, r1=z1.real, x1=z1.imag, r0=z0.real, x0=z0.imag, c1=0, tan1=0, c0=0, tan0=0)

    transformer = initialize_array("input", "transformer", 1)
    _fill(transformer, 0, id=next(ids), from_node=node_of["sourcebus"], to_node=node_of["1"], **closed)
    _fill(transformer, 0, u1=11_000, u2=416, sn=800e3, uk=abs(0.004 + 0.04j), pk=0.004 * 800e3, i0=0, p0=0)
    _fill(transformer, 0, winding_from=2, winding_to=1, clock=1)
    _fill(transformer, 0, tap_side=0, tap_pos=0, tap_min=0, tap_max=0, tap_size=0)

    source = initialize_array("input", "source", 1)
    _fill(source, 0, id=next(ids), node=node_of["sourcebus"], status=1, u_ref=1, sk=3**0.5 * 11e3 * 3e3, rx_ratio=0.25)
    return {"node": nodes, "line": lines, "transformer": transformer, "source": source}


def _fill(array: Any, row: int, **fields: float) -> None:
    for name, value in fields.items():
        array[name][row] = value
