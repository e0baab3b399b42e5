import openpyxl
import pytest

from crossdock_gui import api
from crossdock_gui.study import settings, tables
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.table import Table
from tests.studies import paper_example, with_cells


def figures(result):
    return {
        item.name: value
        for item, value in (*result.assessment.breakdown, *result.assessment.figures)
    }


def test_the_papers_example_has_a_detour_of_600_metres():
    result = api.solve("storage", paper_example())
    assert (result.status, result.cost, result.bound, figures(result)["Detour"]) == (
        "optimal",
        16750,
        16750,
        600,
    )
    assert result.baseline > result.cost


@pytest.mark.parametrize(
    ("detail", "column"), [("row", None), ("zone", "Zone"), ("location", "Location")]
)
def test_each_detail_survives_a_workbook(tmp_path, detail, column):
    result = api.solve("storage", paper_example(detail))
    api.save(result.study, tmp_path / "plan.xlsx")
    again = api.load(tmp_path / "plan.xlsx")
    assert again.tables == result.study.tables
    assert api.evaluate("storage", again).cost == result.cost == pytest.approx(16750)
    assert [c for c in ("Zone", "Location") if again["Storage plan"].has_values(c)] == [
        column
    ] * bool(column)
    put_away = list(openpyxl.load_workbook(tmp_path / "plan.xlsx")["Put-away list"].values)
    assert sum(row[put_away[0].index("Pallets")] for row in put_away[1:]) == 300


@pytest.mark.parametrize(("detail", "parts"), [("row", 1), ("zone", 3), ("location", 6)])
def test_the_baseline_takes_the_nearest_free_place_of_the_chosen_detail(detail, parts):
    """Three rows of 12 locations, 50 m long and 10 m apart, filled pallet by pallet."""
    flows = [("In 3", "Out 1", 9), ("In 1", "Out 2", 14), ("In 3", "Out 3", 8)]
    study = with_cells(
        paper_example(detail), "Storage rows", {(n, "Capacity"): 12 for n in (2, 3, 4)}
    )
    study = study.with_tables(Table.from_rows(tables.DOOR_FLOWS, flows))
    across = {"1": 5, "2": 15, "3": 25}
    free = [(x, 50 * (n + 0.5) / parts) for x in across.values() for n in range(parts)] * (
        12 // parts
    )
    travel = 0
    for source, target, pallets in flows:
        start, end = across[source[-1]], across[target[-1]]
        for _ in range(pallets):
            x, y = min(free, key=lambda at: (round(abs(at[0] - start) + at[1], 6), -at[0]))
            free.remove((x, y))
            travel += abs(x - start) + 50 + abs(x - end)
    assert api.solve("storage", study).baseline == pytest.approx(travel)


def test_loading_first_moves_pallets_towards_their_outbound_doors():
    study = with_cells(
        paper_example("location"), "Storage rows", {(n, "Capacity"): 200 for n in (2, 3, 4)}
    )
    total, loading = (
        api.solve("storage", study.with_setting(settings.STORAGE_GOAL, goal))
        for goal in settings.STORAGE_GOAL.choices
    )
    assert figures(loading)["Loading"] < figures(total)["Loading"]
    assert loading.cost >= total.cost
    assert (loading.status, loading.bound) == ("optimal", None)


def test_overflow_says_which_pallets_are_left_over_and_when():
    later = {
        (11, "From door"): "In 1",
        (11, "To door"): "Out 3",
        (11, "Pallets"): 12,
        (11, "Block"): 2,
    }
    study = with_cells(paper_example(), "Door flows", later)
    assert "In block 2, 312 pallets wait, and forklifts can reach 305 places" in str(
        api.check(study)[0]
    )
    result = api.solve("storage", study)
    assert (result.status, result.baseline, figures(result)["Pallets stored"]) == (
        "infeasible",
        None,
        305,
    )
    assert "In block 2, 7 pallets are left over" in result.findings[0].message
    assert list(result.reports[-1].rows()) == [(2, "In 1", "Out 3", 7, None)]


def test_an_overfull_row_in_a_given_plan_is_named():
    solved = api.solve("storage", paper_example()).study
    result = api.evaluate("storage", with_cells(solved, "Storage rows", {(2, "Capacity"): 70}))
    assert result.status == "infeasible"
    assert any("“Row 1” holds 75 pallets and has room for 70" in f.message for f in result.findings)


def test_a_plan_of_another_detail_is_not_guessed_at():
    solved = api.solve("storage", paper_example()).study
    with pytest.raises(InputError, match="Storage plan, Location"):
        api.evaluate("storage", solved.with_setting(settings.STORAGE_DETAIL, "location"))


@pytest.mark.parametrize(
    ("sheet", "cells", "words"),
    [
        (
            "Door flows",
            {(2, "Block"): 3, (2, "Leaves in block"): 2},
            "row 2, Leaves in block: These pallets would leave",
        ),
        ("Door flows", {(2, "Pallets"): 1.5}, "not a whole number"),
        ("Storage rows", {(3, "X2"): 16}, "row 3, X1: “Row 2” must run along X or along Y"),
        ("Storage rows", {(3, "Capacity"): 1e12}, "up to 200,000 pallet places"),
        (
            "Floor outline",
            {(4, "X"): 28},
            "row 3, X: The wall from this corner to the next is slanted",
        ),
        (
            "Obstacles",
            {(2, "Name"): "Wall", (2, "X1"): 3, (2, "Y1"): 0, (2, "X2"): 7, (2, "Y2"): 2},
            "Doors, row 2, X: No forklift can get from “In 1”",
        ),
    ],
)
def test_bad_input_is_named(sheet, cells, words):
    with pytest.raises(InputError, match=words):
        api.solve("storage", with_cells(paper_example(), sheet, cells))
