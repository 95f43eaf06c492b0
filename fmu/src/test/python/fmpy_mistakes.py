"""Makes a master's mistakes on an FMU. Prints, for each, its name, the status and what the FMU logged."""

from __future__ import annotations

import ctypes
import math
import sys
from collections.abc import Callable
from pathlib import Path

from fmpy.fmi1 import FMICallException
from fmpy_slave import Slave


def load_in_kept_state(slave: Slave) -> float:
    """Saves with a load of 1 kW and of 2 kW, and deserializes the first into the variable that points to the second."""
    load = slave.references_of(["load_kw"])
    slave.set(load, [1])
    first = slave.serialize(slave.save())
    slave.set(load, [2])
    variable = slave.save()
    kept = ctypes.c_void_p(variable.value)
    name = "fmi2DeSerializeFMUstate" if slave.is_fmi2 else "fmi3DeserializeFMUState"
    buffer = ctypes.cast(ctypes.create_string_buffer(first), getattr(slave.fmu.dll, name).argtypes[1])
    getattr(slave.fmu, name)(slave.fmu.component, buffer, len(first), ctypes.byref(variable))
    slave.restore(kept)
    return slave.get(load)[0]


def main(fmu: Path, other_fmu: Path) -> None:
    other = Slave(other_fmu)
    foreign_state = other.serialize(other.save())
    slave = Slave(fmu)

    def attempt(name: str, call: Callable[[], object]) -> None:
        slave.messages.clear()
        try:
            call()
            status = 0
        except FMICallException as refusal:
            status = refusal.status
        print(f"{name}|{status}|{' '.join(slave.messages)}")

    def put(**values: float) -> None:
        slave.set(slave.references_of(list(values)), list(values.values()))

    def show(name: str, variable: str) -> None:
        print(f"{name}|0|{slave.get(slave.references_of([variable]))[0]}")

    attempt("step too early", lambda: slave.fmu.doStep(0, 60))
    attempt("output too early", lambda: slave.get(slave.references_of(["soc_kwh"])))
    attempt("exit without enter", slave.fmu.exitInitializationMode)
    attempt("parameter out of range", lambda: put(charge_efficiency=89))
    slave.enter_initialization()
    show("initial output", "soc_kwh")
    put(battery_kwh=10)
    show("initial output after a change", "soc_kwh")
    slave.fmu.exitInitializationMode()
    attempt("initialize twice", slave.fmu.enterInitializationMode)
    attempt("fixed parameter too late", lambda: put(battery_kwh=3))
    attempt("set an output", lambda: put(grid_kw=1))
    attempt("nan", lambda: put(load_kw=1, pv_kw=math.nan))
    show("input beside the nan", "load_kw")
    attempt("infinity", lambda: put(load_kw=math.inf))
    attempt("unknown reference", lambda: slave.get([4_000_000_000]))
    attempt("wrong type", lambda: slave.get(slave.references_of(["dc_coupled"])))
    attempt("absent type", lambda: slave.fmu.getString([1]))
    attempt("first step", lambda: slave.fmu.doStep(0, 60))
    attempt("gap", lambda: slave.fmu.doStep(120, 60))
    attempt("step back", lambda: slave.fmu.doStep(0, 60))
    attempt("nan time", lambda: slave.fmu.doStep(math.nan, 60))
    attempt("empty step", lambda: slave.fmu.doStep(60, 0))
    attempt("endless step", lambda: slave.fmu.doStep(60, math.inf))
    state = slave.serialize(slave.save())
    attempt("no state", lambda: slave.deserialize(b"hello, world"))
    attempt("cut state", lambda: slave.deserialize(state[:-9]))
    attempt("changed state", lambda: slave.deserialize(state[:90] + bytes([state[90] ^ 1]) + state[91:]))
    attempt("newer state", lambda: slave.deserialize(state[:7] + b"\x02" + state[8:]))
    attempt("foreign state", lambda: slave.deserialize(foreign_state))
    attempt("null state", lambda: slave.restore(None))
    attempt("step after all that", lambda: slave.fmu.doStep(60, 60))
    print(f"kept state|0|{load_in_kept_state(slave)}")
    slave.fmu.terminate()
    attempt("step after terminate", lambda: slave.fmu.doStep(120, 60))
    attempt("input after terminate", lambda: put(pv_kw=1))
    slave.fmu.freeInstance()

    slave = Slave(fmu, logging_on=False)
    attempt("logging off", slave.fmu.exitInitializationMode)
    slave.fmu.setDebugLogging(True, [])
    attempt("logging switched on", slave.fmu.exitInitializationMode)
    slave.fmu.setDebugLogging(False, ["logStatusError"])
    attempt("logging switched off", slave.fmu.exitInitializationMode)
    slave.fmu.freeInstance()


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
