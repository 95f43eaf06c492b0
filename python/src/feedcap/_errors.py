"""What a failed command said, as exceptions."""

from __future__ import annotations

import re
from typing import NamedTuple

PROBLEM = re.compile(r"^(\S.*?)(?::(\d+))?: (.*)\n  (.*)", re.MULTILINE)


class Problem(NamedTuple):
    """One mistake in the input. The line is 0 where no single line holds it."""

    file: str
    line: int
    cause: str
    remedy: str


class BadInput(ValueError):
    """The case, or a file that it names, has mistakes."""

    @property
    def problems(self) -> list[Problem]:
        return [
            Problem(file, int(line or 0), cause, remedy) for file, line, cause, remedy in PROBLEM.findall(str(self))
        ]


class CouldNotFinish(RuntimeError):
    """The study ended early for another reason than its input, such as a full disk."""
