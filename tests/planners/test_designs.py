import json

import openpyxl
import pytest

from crossdock_gui import api, cli
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.designs.registry import run_design
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.travel import door_flow_trips, place_trips, travel
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study


def finished(name, study, **options):
    *_, last = run_design(name, study, options)
    assert last.done == 1
    return last.comparisons


def test_shapes_are_ranked_by_the_mean_way_between_doors():
    # Four doors on an I: each has one 4 along, one 24 across and one 28 away.
    [shapes] = finished("shape", Study(), doors=4)
    assert shapes.table["Mean travel"][0] == pytest.approx(56 / 3)
    assert shapes.table["Above the best"][shapes.best] == min(shapes.table["Above the best"]) == 0


def test_a_shape_for_own_flows_has_the_travel_that_it_promises(kernels):
    study = example_study()
    [shapes] = finished("shape", study, flows="own")
    applied = shapes.changes[2](study)
    floor = read_floor(applied)
    placed = place_trips(floor, door_flow_trips(applied))
    assert travel(applied, floor, placed) / placed.pallets.sum() == pytest.approx(
        shapes.table["Mean travel"][2]
    )


def test_the_number_of_rows_has_a_best_between_few_and_many():
    options = {
        "inbound doors": 6,
        "outbound doors": 6,
        "places": 480,
        "pallets": 400,
        "most rows": 30,
        "fewest rows": 6,
        "days": 2,
    }
    [rows] = finished("rows", Study(), **options)
    assert 0 < rows.best < len(rows.table) - 1
    applied = rows.changes[rows.best](Study())
    assert len(applied["Storage rows"]) == rows.table["Rows"][rows.best]
    assert sum(applied["Storage rows"]["Capacity"]) >= 480
    assert api.check(applied) == []


def test_planning_saves_more_as_arrivals_bunch_and_places_run_short():
    arrivals, spare = finished("sensitivity", example_study(), days=3)
    assert 0 < arrivals.table["Saving"][0] < arrivals.table["Saving"][-1]
    assert spare.table["Saving"][0] > spare.table["Saving"][-1] >= 0
    assert (
        sum(spare.changes[5](example_study())["Storage rows"]["Capacity"])
        == spare.table["Places"][5]
    )


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("rows", {"pallets": 3000}, "don't fit 2,000 places"),
        ("shape", {"flows": "own"}, "no flows of its own"),
        ("shape", {"doors": "many"}, "Doors: “many” is not a number"),
        ("shape", {"colour": 1}, "Use doors, door-spacing"),
    ],
)
def test_bad_options_are_explained(name, options, words):
    with pytest.raises(InputError, match=words):
        finished(name, Study(), **options)


def test_on_the_command_line(tmp_path, monkeypatch, capsys):
    monkeypatch.chdir(tmp_path)
    line = (
        "design shape --option doors=30 --option dock-width=20 --out shapes.xlsx --apply "
        "floor.xlsx --json"
    )
    assert cli.run(line.split()) == 0
    rows = json.loads(capsys.readouterr().out)["tables"]["Floor shapes"]
    assert [row["Shape"] for row in rows] == list("ILTUHX")
    assert len(openpyxl.load_workbook("shapes.xlsx")["Floor shapes"]._charts) == 1
    assert len(api.load("floor.xlsx")["Doors"]) == 30
    assert cli.run(["design", "shape"]) == 0
    assert "Mean travel (m)" in capsys.readouterr().out
