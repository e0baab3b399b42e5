"""Names that Excel has trouble with, through an import and an export."""

import openpyxl
import pytest

from crossdock_gui import api
from crossdock_gui.exchange.write.exporting import export_sections
from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import table_spec
from tests.studies import rewritten, study_of, write_sheets
from tests.xlsb import write_xlsb

LONG = ["1234567890123456", "1234567890123457", "123456789012345000"]
BEYOND_A_FLOAT = ["9234567890123457", "340123451234567895"]


def stores_after_export(study, folder):
    """The names and the own column, as the study and its export have them alike."""
    assert api.save(study, folder / "out.xlsx") == []
    assert api.load(folder / "out.xlsx") == study
    rows = list(openpyxl.load_workbook(folder / "out.xlsx")["Stores"].values)[1:]
    assert rows == list(study["Stores"].rows("Name", "Account"))
    return rows


@pytest.mark.parametrize("write", [write_sheets, write_xlsb])
def test_a_long_number_as_a_name_keeps_its_digits(tmp_path, write):
    sheets = {"Stores": [("Name", "Account"), *((int(name), int(name)) for name in LONG)]}
    study = api.load(write(tmp_path / "in.xlsx", sheets))
    assert stores_after_export(study, tmp_path) == [(name, name) for name in LONG]


@pytest.mark.parametrize("name", BEYOND_A_FLOAT)
def test_so_does_one_with_more_digits_than_a_float_holds(tmp_path, name):
    path = write_sheets(tmp_path / "in.xlsx", {"Stores": [("Name", "Account"), (777, 777)]})
    rewritten(path, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"777", name.encode()))
    assert stores_after_export(api.load(path), tmp_path) == [(name, name)]


def test_and_so_does_one_in_a_csv_file(tmp_path):
    names = LONG + BEYOND_A_FLOAT
    (path := tmp_path / "Stores.csv").write_text(
        "\n".join(["Name,Account", *(f"{name},{name}" for name in names)])
    )
    assert stores_after_export(api.load(path), tmp_path) == [(name, name) for name in names]


def test_a_long_number_among_amounts_stays_a_number(tmp_path):
    path = write_sheets(tmp_path / "in.xlsx", {"Doors": [("Name", "Capacity"), ("In", 777)]})
    rewritten(path, "xl/worksheets/sheet1.xml", lambda xml: xml.replace(b"777", b"9" * 18))
    assert api.load(path)["Doors"]["Capacity"] == (1e18,)


@pytest.mark.parametrize("code", ["0000", "0000;-0000", "0000_ ", "[$-409]0000", "#0000"])
def test_the_zeros_that_a_format_shows_are_kept(tmp_path, workbook, code):
    def pad(book):
        for cell in book["Stores"][2]:
            cell.number_format = code

    study = api.load(workbook({"Stores": [("Name", "Account"), (42, 7)]}, touch=pad))
    assert stores_after_export(study, tmp_path) == [("0042", "0007")]


@pytest.mark.parametrize("name", ["History", "HISTORY", "Costs 1/2", "A name " * 6 + "\x07"])
def test_an_own_sheet_that_excel_would_refuse_gets_its_name_back(tmp_path, name):
    study = study_of().with_tables(Table.of(table_spec(name), {"Remark": ["Moved in"]}))
    [warning] = api.save(study, tmp_path / "out.xlsx")
    title = openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames[-1]
    assert title.lower() != name.lower() and f"“{title}”" in warning.message
    assert api.load(tmp_path / "out.xlsx") == study


def test_a_carrier_called_history_gets_a_list_that_excel_opens(tmp_path):
    spec = TableSpec("Lists", "", (Column("Carrier", Kind.TEXT),), role=Role.REPORT)
    lists = Table.of(spec, {"Carrier": ["History"]})
    export_sections(study_of(), tmp_path / "out.xlsx", lists)
    assert openpyxl.load_workbook(tmp_path / "out.xlsx").sheetnames == ["History (2)"]
