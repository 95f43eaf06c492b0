"""Reads a folder of results."""

from __future__ import annotations

import json
import os
import tempfile
from collections.abc import Callable
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from feedcap._errors import CouldNotFinish

if TYPE_CHECKING:
    from pandas import DataFrame

NAMES = ("scenario", "household", "bus", "where", "phase", "first", "second", "setting")
TIMES = ("time", "start", "when", "worst_at")
TABLES = ("scenarios", "households", "violations", "remedies")


class Results:
    """The results in a folder. The tables have the columns of the files, with times in the site's zone."""

    def __init__(
        self, folder: str | os.PathLike[str], *, _run_with_series: Callable[[Path, bool], None] | None = None
    ) -> None:
        self.folder = Path(folder).absolute()
        self.report = self.folder / "report.html"
        self.summary: dict[str, Any] = json.loads((self.folder / "summary.json").read_text(encoding="utf-8"))
        self._run_with_series = _run_with_series
        # Read at once, since the next run into this folder replaces the files.
        self._tables = {file.stem: self._read(file) for file in self.folder.glob("*.csv") if file.stem in TABLES}

    def __repr__(self) -> str:
        return f"feedcap.Results({str(self.folder)!r})"

    @property
    def scenarios(self) -> DataFrame:
        """One row for each scenario."""
        return self._tables["scenarios"]

    @property
    def households(self) -> DataFrame:
        """One row for each scenario, run and household."""
        return self._tables["households"]

    @property
    def violations(self) -> DataFrame:
        """One row for each time that a limit is broken."""
        return self._tables["violations"]

    @property
    def remedies(self) -> DataFrame:
        """One row for each scenario and remedy, the cheapest first. The case must ask for `remedies`."""
        if not any("remedies" in each for each in self.summary["scenarios"]):
            raise ValueError('The case asks for no remedies. Run it with set={"remedies": "all"}.')
        return self._tables["remedies"]

    @property
    def warnings(self) -> list[str]:
        """The warnings about the results, and then what was assumed."""
        return list(self.summary["warnings"])

    def table(self, name: str) -> DataFrame:
        """Any other CSV file of the results, such as "hosting"."""
        self._require_same(self.folder)
        return self._read(self.folder / f"{name}.csv")

    def series(self, scenario: str = "base") -> DataFrame:
        """Every step of one scenario, by its id."""
        import pandas

        ids = [each["id"] for each in self.summary["scenarios"]]
        if scenario not in ids:
            raise KeyError(f"There is no scenario {scenario!r}, only {', '.join(ids)}.")
        folder = Path(self._second_run.name) if self._run_with_series else self.folder
        self._require_same(folder)
        if (parquet := folder / "series" / f"{scenario}.parquet").exists():
            return pandas.read_parquet(parquet)
        if (csv := folder / "series" / f"{scenario}.csv").exists():
            return self._read(csv)
        raise FileNotFoundError(f"{folder} holds no series. Run the case with series=True.")

    @cached_property
    def _second_run(self) -> tempfile.TemporaryDirectory[str]:
        assert self._run_with_series
        folder = tempfile.TemporaryDirectory(prefix="feedcap-series")
        settings = [key for each in self.summary["scenarios"] for key in each["settings"]]
        self._run_with_series(Path(folder.name), any(key.startswith(("hosting", "remedies")) for key in settings))
        return folder

    def _require_same(self, folder: Path) -> None:
        def figures(summary: dict[str, Any]) -> list[Any]:
            return [(each["id"], each["energy"], each.get("grid", {}).get("v_max_pu")) for each in summary["scenarios"]]

        found = json.loads((folder / "summary.json").read_text(encoding="utf-8"))
        if found != self.summary if folder == self.folder else figures(found) != figures(self.summary):
            raise CouldNotFinish("The case, its files or its results have changed since this run. Run it again.")

    def _read(self, file: Path) -> DataFrame:
        # The feedcap command starts through this package too, and should not wait for pandas.
        import pandas

        table = pandas.read_csv(file, dtype=dict.fromkeys(NAMES, str), keep_default_na=False, na_values=[""])
        for column in table.columns.intersection(list(NAMES)):
            # The apostrophe only keeps a spreadsheet from taking the name for a formula.
            table[column] = table[column].str.replace(r"^'(?=[-=+@])", "", regex=True)
        for column in table.columns.intersection(list(TIMES)):
            times = pandas.to_datetime(table[column], utc=True, format="ISO8601")
            table[column] = times.dt.tz_convert(self.summary["case"]["site"]["timezone"])
        return table
