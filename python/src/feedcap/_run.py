"""Turns a call into a case file and a command line."""

from __future__ import annotations

import datetime
import hashlib
import json
import os
import subprocess
import tempfile
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from feedcap import _java
from feedcap._errors import BadInput, CouldNotFinish
from feedcap._results import Results

BAD_INPUT = 2


def run(
    case: str | os.PathLike[str] | Mapping[str, Any],
    *,
    set: Mapping[str, Any] | None = None,
    out: str | os.PathLike[str] | None = None,
    series: bool = False,
    threads: int | None = None,
) -> Results:
    """Runs all that a case asks for, as `feedcap run` does.

    Args:
        case: A case file, or its content as a dict, whose paths start at the working folder.
        set: Changes to the case, such as `{"period.days": 14}`. Here and in a dict, `feeder.file` may be a
            pandapower net.
        out: The folder for the results. By default `results/` and the case file's name, or `results/case`.
        series: Writes every step at once. Otherwise `Results.series` runs the scenarios again when it is first called.
        threads: By default one for each core.

    Raises:
        BadInput: With every mistake that was found.
        CouldNotFinish: For any other failure.
    """
    start = Path.cwd()
    folder = start / (out or Path("results", "case" if isinstance(case, Mapping) else Path(case).stem))
    source = as_yaml(case, folder, indent=1) if isinstance(case, Mapping) else Path(case)
    options = set_options(set, folder)
    if threads is not None:
        options.append(f"--threads={threads}")

    def study(into: Path, more: list[str]) -> None:
        execute("run", source, [*options, *more, f"--out={into}"], start)

    def with_series(into: Path, search: bool) -> None:
        study(into, ["--series-format=parquet", *([] if search else ["--set=hosting=none", "--set=remedies=none"])])

    if series:
        with_series(folder, search=True)
        return Results(folder)
    study(folder, [])
    return Results(folder, _run_with_series=with_series)


def connect(
    case: str | os.PathLike[str] | Mapping[str, Any],
    *,
    at: str,
    kwp: float,
    phase: int | str | None = None,
    scenario: str | None = None,
    set: Mapping[str, Any] | None = None,
    out: str | os.PathLike[str] | None = None,
) -> dict[str, Any]:
    """Says whether a plant may connect, with the fields that `feedcap connect --json` prints.

    The arguments are that command's options; `case` and `set` are as for `run`. A refusal raises nothing.
    """
    start = Path.cwd()
    folder = start / (out or Path("results", "request"))
    source = as_yaml(case, folder, indent=1) if isinstance(case, Mapping) else Path(case)
    given = {"at": at, "kwp": kwp, "phase": phase, "scenario": scenario, "out": out}
    options = [f"--{name}={value}" for name, value in given.items() if value is not None]
    return dict(json.loads(execute("connect", source, [*options, *set_options(set, folder), "--json"], start)))


def set_options(changes: Mapping[str, Any] | None, folder: Path) -> list[str]:
    return [f"--set={key}={as_yaml(value, folder)}" for key, value in (changes or {}).items()]


def as_yaml(value: Any, folder: Path, indent: int | None = None) -> str:
    """JSON is YAML too, and leaves no doubt about what is text."""
    return json.dumps(plain(value, folder), ensure_ascii=False, indent=indent)


def plain(value: Any, folder: Path) -> Any:
    if any(kind.__name__ == "pandapowerNet" for kind in type(value).__mro__):
        return saved_net(value, folder).as_posix()
    if isinstance(value, Mapping):
        return {str(key): plain(each, folder) for key, each in value.items()}
    if isinstance(value, (list, tuple, range)):
        return [plain(each, folder) for each in value]
    if isinstance(value, os.PathLike):
        return Path(value).as_posix()
    if isinstance(value, datetime.date):
        return value.isoformat().removesuffix("T00:00:00")
    if hasattr(value, "tolist"):
        return plain(value.tolist(), folder)
    return "none" if value is None else value


def saved_net(net: Any, folder: Path) -> Path:
    """The file stays with the results, which name it as their input."""
    import pandapower  # type: ignore[import-untyped]

    text = pandapower.to_json(net)
    file = folder / "inputs" / f"net-{digest(text)}.json"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(text, encoding="utf-8")
    return file


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:12]


@contextmanager
def case_file(source: str | Path, options: list[str], start: Path) -> Iterator[Path]:
    """A case's paths start at its file, so a dict is written to the working folder for as long as it runs."""
    if isinstance(source, Path):
        yield source
        return
    file = start / f"case-{digest(source + str(options))}.yaml"
    try:
        file.write_text(source, encoding="utf-8")
    except OSError:
        file = Path(tempfile.gettempdir(), file.name)
        file.write_text(source, encoding="utf-8")
    try:
        yield file
    finally:
        file.unlink(missing_ok=True)


def execute(command: str, source: str | Path, options: list[str], start: Path) -> str:
    with case_file(source, options, start) as file:
        done = subprocess.run(
            _java.command([command, *options, "--", str(file)]),
            cwd=start,
            env=_java.environment(),
            stdin=subprocess.DEVNULL,
            capture_output=True,
            text=True,
            errors="replace",
            check=False,
        )
    message = done.stderr.strip() if isinstance(source, Path) else done.stderr.strip().replace(str(file), "case")
    if done.returncode == BAD_INPUT:
        raise BadInput(message)
    if done.returncode != 0:
        raise CouldNotFinish(message or f"Java ended with status {done.returncode}. {done.stdout.strip()}")
    return done.stdout
