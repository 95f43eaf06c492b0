"""Reads the run that the Java class MasterScript writes beside an FMU, and writes a master's outputs."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from pathlib import Path

OUTPUTS = ["grid_kw", "grid_kvar", "battery_kw", "curtailed_kw", "soc_kwh", "loss_kw"]


def read(fmu: Path) -> tuple[list[str], list[list[float]]]:
    """The names to set, and for each step its time, its size and their values."""
    names, _references, *steps = fmu.with_suffix(".txt").read_text().splitlines()
    return names.split(), [[float(number) for number in step.split()] for step in steps]


def write(fmu: Path, ending: str, rows: Iterable[Sequence[float]]) -> None:
    fmu.with_suffix(ending).write_text("".join(" ".join(map(repr, row)) + "\n" for row in rows))
