from datetime import datetime

import openpyxl
import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.exchange.write.template import write_template
from crossdock_gui.study.schema import Role
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import TABLES, table_spec
from tests.studies import BEST_COST, PLAN, study_of, with_cells

HOSTILE = [
    "NA",
    "None",
    "1001",
    "DC-1",
    "DC 1",
    "Łódź",
    "=1+1",
    "#N/A",
    "<b>x",
    "_x0041_",
    " edge ",
    "a\nb",
]


def exported(study, tmp_path):
    api.save(study, tmp_path / "out.xlsx")
    return openpyxl.load_workbook(tmp_path / "out.xlsx"), api.load(tmp_path / "out.xlsx")


def test_the_example_survives(tmp_path):
    assert exported(example_study(), tmp_path)[1] == example_study()


def test_users_text_stays_text(tmp_path):
    study = study_of({"Warehouses": [("Name", "=Note"), *((name, name) for name in HOSTILE)]})
    workbook, again = exported(study, tmp_path)
    assert again == study
    assert {cell.data_type for row in workbook["Warehouses"] for cell in row} == {"s"}


def test_own_sheets_columns_times_and_bad_cells_are_kept(tmp_path):
    own = {
        "Routes": [("Driver", "Since"), ("Ann", datetime(2020, 5, 17, 8, 30))],
        "Stores": [("Name", "Opens", "X", "Rank"), ("North", "08:30", "near", 2)],
    }
    assert exported(study_of(own), tmp_path)[1] == study_of(own)


def test_a_first_row_that_looks_like_units_stays_a_row(tmp_path):
    notes = Table.of(table_spec("Notes"), {"Item": [None, "Crate"], "Sold by": ["kg", "box"]})
    study = study_of().with_tables(notes)
    assert exported(study, tmp_path)[1] == study


def test_text_that_a_workbook_cannot_hold_is_reported(tmp_path):
    study = with_cells(study_of(), "Stores", {(3, "City"): "bell\x07\uffff"})
    [warning] = api.save(study, tmp_path / "out.xlsx")
    assert warning.place == "Stores, row 3, City"
    assert api.load(tmp_path / "out.xlsx")["Stores"]["City"][1] == "bell\ufffd\ufffd"


def test_a_result_is_fit_to_hand_on(tmp_path):
    workbook, again = exported(study_of(PLAN), tmp_path)
    assert again == study_of(PLAN)
    assert workbook.sheetnames[:4] == ["Overview", "Summary", "Routes", "Loading lists"]
    summary = {row[1]: row[2:] for row in workbook["Summary"].iter_rows(values_only=True)}
    assert summary["Cost"][:3:2] == (pytest.approx(BEST_COST), "EUR")
    for sheet in workbook.worksheets[1:]:
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("A2", sheet.dimensions)
        lines = 2 if sheet.row_dimensions[1].height else 1
        for cell in sheet[1]:
            assert lines * sheet.column_dimensions[cell.column_letter].width > len(cell.value)
    routes = workbook["Routes"]
    assert [(routes[f"{c}1"].value, routes[f"{c}2"].number_format) for c in "FL"] == [
        ("Fill", "0%"),
        ("Transport cost (EUR)", "#,##0.00"),
    ]


def test_the_template_has_help_on_every_column_and_imports_cleanly(tmp_path):
    write_template(tmp_path / "t.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "t.xlsx")
    for spec in TABLES.values():
        if spec.role is Role.INPUT:
            assert all(
                c.help and c.help in cell.comment.text
                for c, cell in zip(spec.columns, workbook[spec.name][1], strict=True)
            )
    study = api.load(tmp_path / "t.xlsx")
    assert (list(study.tables), api.check(study)) == (["Settings"], [])
