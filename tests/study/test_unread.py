"""Own columns and sheets are named once, and our own files have none."""

import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import Severity
from crossdock_gui.study.table import Table
from tests.studies import PLAN, study_of


def with_columns(sheet, columns, study=None):
    study = study or study_of()
    return study.with_tables(Table.of(study[sheet].spec, {**study[sheet].columns, **columns}))


def test_a_table_gets_one_warning_for_its_filled_own_columns():
    study = with_columns("Stores", {"Manager": ["Ann"], "Empty": [], "Floor area": [None, 80.0]})
    (finding,) = check_study(study)
    assert (finding.severity, finding.sheet) == (Severity.WARNING, "Stores")
    assert "the columns “Manager” and “Floor area”. They are kept" in finding.message
    assert finding in api.check(study)


def test_a_near_miss_keeps_its_hint_and_is_not_listed_again():
    hint, listing = check_study(with_columns("Stores", {"Servce minutes": [5.0], "Note": ["x"]}))
    assert "If it means “Service minutes”" in hint.message
    assert (listing.column, "Servce" in listing.message) == ("Note", False)


@pytest.mark.parametrize(
    ("header", "meant"),
    [
        ("Cost per km", "Cost per distance"),
        ("EUR/mile", "Cost per distance"),
        ("cost_per_km", "Cost per distance"),
        ("CO2 per km", "CO2 per distance"),
    ],
)
def test_a_header_with_a_unit_of_distance_gets_a_hint(header, meant):
    (finding,) = check_study(with_columns("Vehicles", {header: [1.2], "Cost per distance": []}))
    assert finding.column == header and f"If it means “{meant}”" in finding.message


def test_own_sheets_share_one_warning():
    own = {name: [("A",), (1,)] for name in ("Notes", "Budget", "Distancess")}
    hint, listing = check_study(study_of(own, {"Distances": ()}))
    assert "If it means “Distances”" in hint.message
    assert "the sheets “Notes” and “Budget”" in listing.message


def test_an_own_column_of_a_plan_is_named_too():
    (finding,) = check_study(with_columns("Route plan", {"Driver": ["Ann"]}, study_of(PLAN)))
    assert (finding.sheet, finding.column) == ("Route plan", "Driver")


def test_our_own_export_has_nothing_that_is_not_read(tmp_path):
    api.save(example_study(), tmp_path / "example.xlsx")
    assert check_study(example_study()) == check_study(api.load(tmp_path / "example.xlsx")) == []
