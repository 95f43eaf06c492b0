"""An instance in FMPy, with the same calls for FMI 2 and FMI 3 and with variables by name."""

from __future__ import annotations

from collections.abc import Sequence
from pathlib import Path

from fmpy import extract, read_model_description
from fmpy.simulation import instantiate_fmu


class Slave:
    def __init__(self, fmu: Path, logging_on: bool = True) -> None:
        self.folder = fmu.with_suffix("")
        if not self.folder.exists():
            extract(str(fmu), str(self.folder))
        self.description = read_model_description(str(self.folder), validate=False)
        self.is_fmi2 = self.description.fmiVersion == "2.0"
        self.references = {variable.name: variable.valueReference for variable in self.description.modelVariables}
        self.messages: list[str] = []
        self.fmu = instantiate_fmu(str(self.folder), self.description, debug_logging=logging_on, logger=self.log)

    def log(self, *arguments: object) -> None:
        self.messages.append(bytes(arguments[-1]).decode())

    def enter_initialization(self) -> None:
        if self.is_fmi2:
            self.fmu.setupExperiment()
        self.fmu.enterInitializationMode()

    def initialize(self) -> None:
        self.enter_initialization()
        self.fmu.exitInitializationMode()

    def references_of(self, names: Sequence[str]) -> list[int]:
        """In FMI 3, the elements NAME[1], NAME[2]... are one array."""
        whole = names if self.is_fmi2 else dict.fromkeys(name.split("[")[0] for name in names)
        return [self.references[name] for name in whole]

    def set(self, references: Sequence[int], values: Sequence[float]) -> None:
        (self.fmu.setReal if self.is_fmi2 else self.fmu.setFloat64)(references, values)

    def get(self, references: Sequence[int]) -> list[float]:
        return (self.fmu.getReal if self.is_fmi2 else self.fmu.getFloat64)(references)

    def save(self) -> object:
        return self.fmu.getFMUstate() if self.is_fmi2 else self.fmu.getFMUState()

    def restore(self, state: object) -> None:
        (self.fmu.setFMUstate if self.is_fmi2 else self.fmu.setFMUState)(state)

    def serialize(self, state: object) -> bytes:
        return (self.fmu.serializeFMUstate if self.is_fmi2 else self.fmu.serializeFMUState)(state)

    def deserialize(self, serialized: bytes) -> object:
        return (self.fmu.deSerializeFMUstate if self.is_fmi2 else self.fmu.deserializeFMUState)(serialized)
