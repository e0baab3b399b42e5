"""The first sheet of an export, the print set-up, and the short workbook."""

import openpyxl
import pytest

from crossdock_gui import api, cli
from crossdock_gui.saving import save_as, save_short
from crossdock_gui.study.findings import InputError
from tests.studies import LOADS, PLAN, SHEETS, study_of, with_cells

TRUCK = {
    "Load plan": [
        ("Truck", "Position", "Order", "From", "To"),
        ("T", 1, "O1", "A", "Z"),
        ("T", 2, "O2", "B", "Y"),
    ]
}
PLANNED = study_of(LOADS, TRUCK)


@pytest.fixture
def path(tmp_path):
    return tmp_path / "Week 12.xlsx"


def first_sheet(path):
    sheet = openpyxl.load_workbook(path).worksheets[0]
    return {row[0]: row[1:] for row in sheet.iter_rows(values_only=True) if row[0]}


def test_it_gives_the_answer_and_the_key_figures(path):
    api.save(PLANNED, path)
    rows = first_sheet(path)
    assert next(iter(rows)) == "Week 12"
    assert (
        "The plan costs 234.00, which is 486.00 (67.5%) less than the baseline. It keeps every "
        "rule, but is not proved to be the best possible."
    ) in rows
    assert (rows["Cost"][:3], rows["Trucks"][:3]) == ((234, 720, -486), (1, 0, 1))


@pytest.mark.parametrize(
    ("cells", "words"),
    [
        ({(2, "Weight"): 700}, "This plan breaks rules, so no saving is claimed."),
        ({(2, "LTL cost"): None}, "There is no baseline, so no saving is claimed."),
    ],
)
def test_it_claims_no_saving_that_cannot_be_defended(path, cells, words):
    api.save(with_cells(PLANNED, "Orders", cells), path)
    text = " ".join(first_sheet(path))
    assert words in text and "less than" not in text


@pytest.mark.usefixtures("kernels")
def test_it_says_what_is_proved_what_is_out_of_date_and_why_there_is_no_plan(path):
    solved = api.solve("doors", study_of(), iterations=3000).study
    api.save(solved, path)
    assert "no better plan exists" in " ".join(first_sheet(path))
    api.save(with_cells(solved, "Stores", {(2, "X"): 77}), path)
    text = " ".join(first_sheet(path))
    assert "The data has changed" in text and "no better plan" not in text
    unpriced = with_cells(study_of(LOADS, {"Lane rates": ()}), "Orders", {(2, "LTL cost"): None})
    result = api.solve("consolidation", unpriced, iterations=10)
    save_short(result, path, "Week 12")
    assert "No plan can keep every rule. “O1” from" in " ".join(first_sheet(path))


def test_every_sheet_is_linked_described_and_set_up_to_print(path):
    own = {name: [("Note",), ("x",)] for name in ('Ann\'s "list" & co', "=1+1", "Overview")}
    study = study_of(LOADS, TRUCK, own)
    assert save_as(study, path, title="=A1") == []
    first, *others = workbook = openpyxl.load_workbook(path)
    links = [row for row in first.iter_rows() if row[0].hyperlink]
    assert [row[0].value for row in links] == [sheet.title for sheet in others]
    assert links[-3][0].hyperlink.location == "'Ann''s \"list\" & co'!A1"
    assert all(row[1].value for row in links)
    assert "f" not in {cell.data_type for row in first for cell in row}
    for sheet in workbook:
        assert sheet.sheet_properties.pageSetUpPr.fitToPage
        assert (sheet.page_setup.fitToHeight, sheet.print_title_rows) == (0, "$1:$1")
        assert (sheet.oddFooter.left.text, sheet.oddFooter.right.text) == ("&A", "Page &P of &N")
    assert api.load(path) == study


def test_reports_of_the_earlier_version_are_skipped_too(path):
    api.save(PLANNED, path)
    workbook = openpyxl.load_workbook(path)
    del workbook["Overview"]
    headers = [cell.value for cell in workbook["Lane prices"][1]]
    workbook["Lane prices"].delete_cols(headers.index("Price per load") + 1)
    workbook.save(path)
    assert api.load(path) == PLANNED


def test_a_short_workbook_has_one_plan_and_no_study(path):
    save_short(api.evaluate("consolidation", PLANNED), path, "Week 12")
    workbook = openpyxl.load_workbook(path)
    assert workbook.sheetnames == [
        "Overview",
        *("Truckloads", "Manifests", "Lane prices", "Order costs", "Ways to ship"),
        *("Load plan", "Summary"),
    ]
    assert all(cell.value is not None for cell in workbook["Truckloads"][2])
    workbook["Overview"].insert_rows(1, 2)
    workbook.save(path)
    with pytest.raises(InputError, match="holds no study"):
        api.load(path)


def test_of_several_plans_the_command_asks_which_is_meant(tmp_path, path, capsys):
    suppliers = [*SHEETS["Suppliers"], ("A",), ("B",)]
    loads = {name: LOADS[name] for name in ("Warehouses", "Orders")}
    settings = [*SHEETS["Settings"], ("Truck weight limit", 1000)]
    study = study_of(SHEETS, PLAN, loads, TRUCK, {"Suppliers": suppliers, "Settings": settings})
    api.save(study, tmp_path / "both.crossdock")
    assert cli.run(["export", str(tmp_path / "both.crossdock"), "--out", str(path), "--short"]) == 2
    assert "--planner: consolidation or doors" in capsys.readouterr().err
