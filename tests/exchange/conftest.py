from pathlib import Path
from typing import NamedTuple

import openpyxl
import pytest

from crossdock_gui import api, cli
from crossdock_gui.study.study import Study
from crossdock_gui.tiny_cases import study_from

PLACES = "Name", "Latitude", "Longitude"
BASE = {
    "Settings": [("Setting", "Value"), ("Currency", "EUR"), ("Truck weight limit", 18000)],
    "Suppliers": [PLACES, ("Mill", 51.5, 7.5), ("Dairy", 52.3, 9.7), ("Brewery", 50.9, 7.0)],
    "Warehouses": [PLACES, ("East DC", 52.5, 13.4), ("West DC", 50.1, 8.7)],
    "Cross-docks": [PLACES, ("Dock", 51.3, 9.5)],
    "Stores": [PLACES, ("Fulda", 50.55, 9.68), ("Gotha", 50.95, 10.7), ("Soest", 51.57, 8.11)],
    "Orders": [("Name", "Supplier", "Warehouse", "Weight"), ("Old", "Mill", "East DC", 900)],
    "Lane rates": [("From", "To", "Rate"), (None, None, 1.3)],
}


class Run(NamedTuple):
    status: int
    study: Study | None
    printed: str
    messages: str

    def rows(self, table, *columns):
        return list(self.study[table].rows(*columns))

    def column(self, table, name):
        return [cell for (cell,) in self.rows(table, name)]


@pytest.fixture
def workbook(tmp_path):
    """Writes sheets as they are given. `touch` may then change the openpyxl workbook."""

    def write(sheets, name="file.xlsx", touch=None):
        book = openpyxl.Workbook()
        book.remove(book.active)
        for title, rows in sheets.items():
            sheet = book.create_sheet(title)
            for row in rows:
                sheet.append(row)
        if touch:
            touch(book)
        book.save(tmp_path / name)
        return tmp_path / name

    return write


@pytest.fixture
def imported(tmp_path, capsys, workbook):
    """Runs `crossdock import` on files, or on one sheet's rows, by default into BASE."""

    def run(given, *flags, sheet="Sheet1", into=BASE, answers=None):
        if isinstance(given, dict):
            given = workbook(given)
        elif not isinstance(given, Path) and not isinstance(given[0], Path):
            given = workbook({sheet: given})
        files = [given] if isinstance(given, Path) else given
        (out := tmp_path / "out.crossdock").unlink(missing_ok=True)
        if into:
            api.save(study_from(into), base := tmp_path / "base.crossdock")
            flags = (*flags, "--into", base)
        for name, value in (answers or {}).items():
            flags = (*flags, "--answer", f"{name}={value}")
        status = cli.run(["import", *map(str, (*files, *flags, "--out", out))])
        return Run(status, api.load(out) if out.exists() else None, *capsys.readouterr())

    return run
