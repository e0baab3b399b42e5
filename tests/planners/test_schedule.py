from datetime import datetime, time

import openpyxl
import pytest

from crossdock_gui import api
from crossdock_gui.planners.designs.registry import run_design
from crossdock_gui.study import settings
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import InputError
from tests.studies import NIGHT, NIGHT_COST, night, with_cells

pytestmark = pytest.mark.usefixtures("kernels")


def solve(study, method="search"):
    return api.solve("schedule", study, method=method, iterations=500)


def starts(result):
    [table] = result.plan_tables
    return [cell_text(table.spec.column("Start"), cell) for cell in table["Start"]]


def arriving(*times, due=None):
    rows = [(*row[:2], at) for row, at in zip(NIGHT["Trucks"][1:], times, strict=True)]
    return night({"Trucks": [NIGHT["Trucks"][0], *rows[:2], (*rows[2], due)]})


def planned(*rows):
    return night({"Schedule plan": [("Truck", "Door", "Start"), *rows]})


@pytest.mark.parametrize("method", ["search", "exact"])
def test_a_shift_across_midnight_is_planned_as_by_hand(method):
    result = solve(night(), method)
    assert (result.cost, result.baseline) == (pytest.approx(NIGHT_COST),) * 2
    assert [part.value for part in result.assessment.breakdown] == pytest.approx([16.5, 28, 21])
    assert starts(result) == ["23:30", "23:55", "00:13 +1 day"]


@pytest.mark.parametrize("method", ["search", "exact"])
def test_a_fixed_departure_leaves_late_freight_behind(method):
    study = with_cells(night(), "Trucks", {(4, "Due"): 35}).with_setting(
        settings.DEPARTURES, "fixed"
    )
    result = solve(study, method)
    assert result.cost == pytest.approx(10 + 4 * 50 + 21)
    assert result.reports[3]["Outcome"] == ("loaded", "stays behind")
    assert result.reports[4]["Pallets"] == (10, 14, 4)


@pytest.mark.parametrize(
    ("study", "first"),
    [
        (night(), "23:30"),
        (arriving(time(23, 30), 1415 / 1440, "12 AM", due="0:30"), "23:30"),
        (arriving("23:30", "23:35", "24:00", due="24:30"), "23:30"),
        (
            arriving(
                datetime(2026, 12, 31, 23, 30), "2026-12-31 23:35", "01.01.2027 00:00", due="00:30"
            ),
            "2026-12-31 23:30",
        ),
    ],
)
def test_times_in_any_form_give_one_schedule_that_survives_both_files(study, first, tmp_path):
    result = solve(study)
    assert (result.cost, starts(result)[0]) == (pytest.approx(NIGHT_COST), first)
    for name in ("night.xlsx", "night.crossdock"):
        api.save(result.study, tmp_path / name)
        again = api.evaluate("schedule", api.load(tmp_path / name))
        assert (again.feasible, again.cost, starts(again)) == (True, result.cost, starts(result))


def test_a_time_that_excel_shows_without_its_day_is_read(tmp_path):
    api.save(night(), tmp_path / "night.xlsx")
    workbook = openpyxl.load_workbook(tmp_path / "night.xlsx")
    workbook["Trucks"]["D4"].value, workbook["Trucks"]["D4"].number_format = 1 + 30 / 1440, "hh:mm"
    workbook.save(tmp_path / "night.xlsx")
    assert solve(api.load(tmp_path / "night.xlsx")).cost == pytest.approx(NIGHT_COST)


def test_half_minutes_and_waits_of_over_a_day_read_back(tmp_path):
    study = night().with_setting(settings.CHANGEOVER, 900.0)
    result = solve(with_cells(study, "Transfers", {(3, "Pallets"): 3}))
    assert starts(result) == ["23:30", "14:45 +1 day", "05:51:30 +2 days"]
    api.save(result.study, tmp_path / "long.xlsx")
    assert api.evaluate("schedule", api.load(tmp_path / "long.xlsx")).cost == result.cost


def test_shift_starts_decides_which_arrivals_are_tomorrows():
    study = arriving("06:00", "06:05", "05:00")
    assert starts(solve(study))[-1] == "06:43"
    assert starts(solve(study.with_setting(settings.SHIFT_START, 330.0)))[-1] == "05:00 +1 day"


def test_a_long_day_is_no_night_shift_and_a_doubtful_day_is_named():
    assert starts(solve(arriving("06:00", "06:05", "19:00")))[-1] == "19:00"
    assert starts(solve(arriving("23:00", "24:30", "24:00")))[-1] == "00:48 +1 day"
    study = arriving("21:55", "22:05", "22:30").with_setting(settings.SHIFT_START, 1320.0)
    assert "23 hours after “Town”" in api.check(study)[0].message


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        (
            [("Town", "Out", "00:10")],
            "starts at 00:10 +1 day, 3 minutes before its freight from “Bakery”",
        ),
        ([("Town", "In", "00:13")], "Door “In” takes no outbound trucks"),
        ([("Dairy", "In", "23:20")], "10 minutes before it arrives"),
        ([("Bakery", "In", "23:50")], "5 minutes before “Dairy” leaves door “In”"),
        ([("Town", None, None)], "“Town” has no door"),
    ],
)
def test_a_given_schedule_is_held_to_each_rule(rows, words):
    usual = [("Dairy", "In", "23:30"), ("Bakery", "In", "23:55"), ("Town", "Out", "00:13")]
    given = {row[0]: row for row in (*usual, *rows)}
    result = api.evaluate("schedule", planned(*(row for row in given.values() if row[1])))
    [finding] = result.findings
    assert (result.status, words in finding.message) == ("infeasible", True)


@pytest.mark.parametrize(
    ("study", "words"),
    [
        (night().with_setting(settings.DEPARTURES, "fixed"), "needs 31 minutes at its door"),
        (night().with_setting(settings.FLOOR_CAPACITY, 13.0), "14 pallets, and the floor takes 13"),
        (with_cells(night(), "Doors", {(3, "Mode"): "inbound"}), "No door takes outbound trucks"),
    ],
)
def test_an_impossible_shift_is_explained_with_its_numbers(study, words):
    result = solve(study)
    assert (result.status, words in result.findings[0].message) == ("infeasible", True)


@pytest.mark.parametrize(
    ("study", "place"),
    [
        (arriving("23:30", "soon", "00:00"), "Trucks, row 3, Arrival"),
        (arriving("23:30", 480, "00:00"), "Trucks, row 3, Arrival"),
        (arriving("2026-01-01 23:30", "23:35", "2026-01-02"), "Trucks, row 3, Arrival"),
        (arriving("2026-01-01", "2062-01-01", "2026-01-02"), "Trucks, row 3, Arrival"),
        (arriving("23:30", "23:35", "00:00", due="2026-01-02"), "Trucks, row 4, Due"),
        (
            with_cells(night(), "Transfers", {(3, "To truck"): "Dairy"}),
            "Transfers, row 3, To truck",
        ),
        (with_cells(night(), "Transfers", {(2, "Pallets"): 1e12}), "Trucks, row 2, Name"),
    ],
)
def test_bad_input_is_refused_at_its_cell(study, place):
    with pytest.raises(InputError) as refusal:
        solve(study)
    assert refusal.value.findings[0].place == place


def test_one_door_can_serve_both_ways():
    result = solve(night({"Doors": [NIGHT["Doors"][0], ("Only", "either", 0, 0)]}))
    assert result.cost == pytest.approx(0.5 * (20 + 11) + 2 * 12)


def test_the_stress_test_finds_the_truck_that_all_hangs_on():
    study = solve(night()).study
    *_, calm = run_design("stress", study, {"Late arrivals": 0})
    assert list(calm.comparisons[0].table.rows()) == [("13–14", 1)]
    *_, rough = run_design("stress", study, {"Late arrivals": "50%", "Shifts": 700})
    spread, causes = (comparison.table for comparison in rough.comparisons)
    assert sum(spread["Share of shifts"]) == pytest.approx(1)
    assert causes["Truck"][0] == "Dairy"
    assert "“Dairy”" in rough.conclusion
    with pytest.raises(InputError, match="no plan"):
        list(run_design("stress", night(), {}))


@pytest.mark.parametrize(("places", "warned"), [(13, True), (14, False)])
def test_more_pallets_than_the_rows_hold_are_pointed_out(kernels, places, warned):
    row = [("Name", "X1", "Y1", "X2", "Y2", "Width", "Capacity"), ("R", 0, 50, 0, 99, 6, places)]
    outline = [("X", "Y"), (-9, 0), (9, 0), (9, 150), (-9, 150)]
    study = night({"Storage rows": row, "Floor outline": outline})
    result = api.solve("schedule", study, iterations=50)
    assert result.feasible
    assert [f.column for f in result.findings] == ["Floor capacity"] * warned
