"""A time on a later day names its day, as text and in a workbook, and reads back."""

import subprocess

import pytest

from crossdock_gui import api
from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.checks import cell_fault
from crossdock_gui.study.tables import ROUTE_PLAN, STORES, TRUCKS
from tests.installed import needs
from tests.studies import night


@pytest.mark.parametrize("column", [TRUCKS.column("Due"), ROUTE_PLAN.column("Departure")])
@pytest.mark.parametrize(
    ("minutes", "text"),
    [(1440.0, "24:00"), (1530.0, "01:30 +1 day"), (2880.5, "00:00:30 +2 days")],
)
def test_a_later_time_names_its_day(column, minutes, text):
    assert (cell_text(column, minutes), to_cell(column, text)) == (text, minutes)


def test_neither_a_time_zone_nor_an_opening_time_is_taken_for_a_later_day():
    assert to_cell(TRUCKS.column("Due"), "08:00 +1") == "08:00 +1"
    opens = STORES.column("Opens")
    assert "is too large" in cell_fault(opens, to_cell(opens, "08:00 +1 day"))


@needs("soffice")
def test_a_spreadsheet_shows_the_day(tmp_path, kernels):
    api.save(api.solve("schedule", night(), iterations=50).study, tmp_path / "night.xlsx")
    as_shown = "csv:Text - txt - csv (StarCalc):44,34,76,1,,0,false,true,true,false,false,-1"
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", as_shown, "night.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True, timeout=300)
    plan = (tmp_path / "night-Schedule plan.csv").read_text()
    assert "Bakery,In,23:55,00:11 +1 day" in plan
    assert "00:13 +1 day,Out,00:44 +1 day" in (tmp_path / "night-Appointments.csv").read_text()
