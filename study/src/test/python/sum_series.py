"""Adds up the reference data's series with nothing but knowledge of each file. Prints: path, unit hint, totals.

    sum_series.py FOLDER

Totals are in kWh, kWh/kWp or kWh/m2, in the file's order of columns.
"""

from __future__ import annotations

import csv
import gzip
import sys
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path

Rows = list[list[str]]
Totals = Iterator[tuple[Path, str, list[float]]]


def rows(path: Path, separator: str | None = ",") -> Rows:
    packed = path.read_bytes()
    lines = (gzip.decompress(packed) if path.suffix == ".gz" else packed).decode("latin-1").splitlines()
    return [row for row in (csv.reader(lines, delimiter=separator) if separator else map(str.split, lines)) if row]


def total(table: Rows, column: int) -> float:
    cells = (row[column].strip().replace(",", ".") for row in table)
    return sum(float(cell) for cell in cells if cell not in ("", "NaN", "-999"))


def gain(table: Rows, *columns: int) -> float:
    return sum(float(table[-1][column]) - float(table[0][column]) for column in columns)


def meters(folder: Path) -> Totals:
    path = folder / "netznoe_consumption_one_year.csv.gz"
    yield path, "", [total(rows(path, ";")[1:], 1)]
    path = folder / "lastgang_de_2012.csv"
    yield path, "kW", [total(rows(path, ";"), 2) / 4]
    path = folder / "fluvius_nl_kwartiertotalen.csv"
    yield path, "", [total([row for row in rows(path, ";") if way in row[7]], 8) for way in ("Afname", "Injectie")]
    path = folder / "sma_tripower_5min.csv"
    table = [row for row in rows(path) if row[0][:2].isdigit()]
    yield path, "", [gain(table, 1) / 1000, *(total(table, column) / 12_000 for column in (7, 8, 9, 10, 21, 22))]
    path = folder / "homewizard_p1_15min.csv"
    yield path, "", [gain(rows(path)[1:], 1, 2), gain(rows(path)[1:], 3, 4)]
    path = folder / "greenbutton_sce.csv"
    table = [row for row in rows(path) if row[0].startswith("2024")]
    yield path, "", [total(table[:96], 1), total(table[96:], 1)]
    path = folder / "homeassistant_history_solar.csv"
    table = rows(path)[1:]
    times = [datetime.fromisoformat(row[2].rstrip("Z")) for row in table]
    held = zip(table, times, times[1:])
    yield path, "W", [sum(float(r[1]) * (b - a).total_seconds() for r, a, b in held if r[1][0] != "u") / 3.6e6]


def profiles(folder: Path) -> Totals:
    for path in sorted(folder.glob("lemlab-households/hh/*.gz")):
        table = rows(path)[1:]
        yield path, "W", [total(table, 1) / 4000, total(table, 2) / 4000]
    for path in sorted(folder.glob("lemlab-households/pv/*.gz")):
        yield path, "kW/kWp", [total(rows(path)[1:], 1) / 4]
    for path in sorted(folder.glob("vdi4657-reference-loads/*.gz")):
        yield path, "", [total(rows(path)[1:], 1) / 4000]
    path = folder / "htw-pvprog/pvprog_input.csv.gz"
    table = rows(path)[1:]
    yield path, "", [total(table, 1) / 60_000, total(table, 2) / 60]


def weather(folder: Path) -> Totals:
    for name, separator, columns, kwh_per_m2 in (
        ("NLD_Amsterdam062400_IWEC.epw", ",", [13], 1e-3),
        ("tmy_45.000_8.000_2005_2023.csv", ",", [3], 1e-3),
        ("723170TYA.CSV.gz", ",", [4], 1e-3),
        ("produkt_zehn_min_sd_20200101_20201231_05705.txt.gz", ";", [4], 1 / 360),
        ("dwd_try_weather_region_04.dat", None, [12, 13], 1e-3),
        ("smn_T_recent_BAS.csv.gz", ";", [9], 1e-3 / 6),
        ("uurgeg_260_1991-2000.txt.gz", ",", [11], 1 / 360),
    ):
        table = [row for row in rows(folder / name, separator) if row[0].strip()[:2].isdigit() and len(row) > 7]
        yield folder / name, "", [kwh_per_m2 * sum(total(table, column) for column in columns)]


if __name__ == "__main__":
    root = Path(sys.argv[1])
    for file, unit, sums in (*meters(root / "meters"), *profiles(root / "profiles"), *weather(root / "weather")):
        print(file, unit, *sums, sep="\t")
