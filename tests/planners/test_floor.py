import numpy as np
import pytest

from crossdock_gui import api
from crossdock_gui.bundled import example_study
from crossdock_gui.planners.floor import edits, wall_edits, writing
from crossdock_gui.planners.floor.parts import Part, within
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.travel import place_trips, travel
from crossdock_gui.planners.review import review
from crossdock_gui.study.findings import InputError, Severity
from solvers.floor.shapes import standard_floor
from tests.studies import BEST_COST, PLAN, paper_example, study_of, with_cells

EVERYWHERE = np.array([-np.inf, -np.inf, np.inf, np.inf])


def edited(study, edit, *arguments):
    made = edit(study, read_floor(study), *arguments)
    return made.study if isinstance(made, edits.Added) else made


def points(study, sheet):
    return list(study[sheet].rows("X", "Y"))


def test_the_doors_planner_drives_round_an_obstacle():
    # Bakery's 5 pallets from In 2 to Out 2 go 1 to the side and back; its other 2 pass anyway.
    outline = {"Floor outline": [("X", "Y"), (-2, 0), (8, 0), (8, 10), (-2, 10)]}
    pillar = {"Obstacles": [("Name", "X1", "Y1", "X2", "Y2"), ("Pillar", 3, 4, 6, 6)]}
    assert api.evaluate("doors", study_of(PLAN, outline, pillar)).cost == pytest.approx(
        BEST_COST + 5 * 2 * 0.1
    )


def test_faults_of_geometry_are_warnings_and_do_not_stop_a_solve():
    study = with_cells(paper_example(), "Doors", {(3, "X"): 7})
    [finding] = api.check(study)
    assert (finding.severity, finding.place) == (Severity.WARNING, "Doors, row 3, X")
    assert "“In 2” is 2 m from “In 1”" in finding.message
    assert api.solve("storage", study).feasible


def test_a_wall_moves_at_right_angles_and_takes_its_doors():
    study = edited(paper_example(), edits.move, {Part("wall", 2)}, np.array([3.0, 4.0]))
    assert points(study, "Floor outline") == [(0, 0), (30, 0), (30, 54), (0, 54)]
    assert points(study, "Doors") == [(5, 0), (15, 0), (25, 0), (5, 54), (15, 54), (25, 54)]


def test_a_corner_takes_both_its_walls():
    study = edited(paper_example(), edits.move, {Part("corner", 0)}, np.array([-2.0, -3.0]))
    assert points(study, "Floor outline") == [(-2, -3), (30, -3), (30, 50), (-2, 50)]
    assert points(study, "Doors")[0] == (5, -3)


def test_half_a_wall_makes_a_step_which_can_be_deleted_again():
    split = edited(paper_example(), wall_edits.split_wall, np.array([20.0, 1.0]))
    stepped = edited(split, edits.move, {Part("wall", 1)}, np.array([0.0, -6.0]))
    assert points(stepped, "Floor outline") == [
        (0, 0),
        (20, 0),
        (20, -6),
        (30, -6),
        (30, 50),
        (0, 50),
    ]
    assert points(stepped, "Doors")[:3] == [(5, 0), (15, 0), (25, -6)]
    level = edited(stepped, edits.delete, {Part("wall", 1)})
    assert edited(level, edits.delete, {Part("corner", 1)}) == paper_example()
    with pytest.raises(InputError, match="needs this wall"):
        edited(paper_example(), edits.delete, {Part("wall", 1)})


def test_a_door_ends_on_the_nearest_wall():
    study = edited(paper_example(), edits.move, {Part("door", 0)}, np.array([-4.0, 20.0]))
    assert points(study, "Doors")[0] == (0, 20)


def test_an_implied_outline_stays_put_when_a_door_moves():
    study = edited(study_of(), edits.move, {Part("door", 1)}, np.array([-1.0, 0.0]))
    assert points(study, "Floor outline") == [(0, 0), (4, 0), (4, 10), (0, 10)]


@pytest.mark.parametrize(
    ("edit", "arguments"), [(edits.rotate, ()), (edits.move, (np.array([7.5, -3.0]),))]
)
def test_turning_or_moving_the_whole_building_changes_no_distance(edit, arguments):
    solved = api.solve("storage", example_study())
    study = edited(solved.study, edit, within(read_floor(solved.study), EVERYWHERE), *arguments)
    assert points(study, "Doors") != points(solved.study, "Doors")
    assert api.check(study) == []
    assert api.evaluate("storage", study).cost == pytest.approx(solved.cost)


def test_a_run_of_doors_stops_at_the_walls_end_and_skips_taken_spots():
    study = edited(
        paper_example(),
        edits.add_doors,
        np.array([10.0, 1.0]),
        np.array([99.0, 9.0]),
        5.0,
        "either",
    )
    assert list(study["Doors"].rows("Name", "X", "Y"))[6:] == [
        ("Door 7", 10, 0),
        ("Door 8", 20, 0),
        ("Door 9", 30, 0),
    ]


def test_a_duplicate_stands_beside_its_original_and_keeps_its_values():
    study = edited(paper_example(), edits.duplicate, {Part("row", 2)})
    assert list(study["Storage rows"].rows())[3] == ("Row 4", 35, 0, 35, 50, 10, 150)


def test_a_shorter_row_has_fewer_places():
    study = edited(paper_example(), edits.resize, Part("row", 1), 1, np.array([99.0, 25.0]))
    assert list(study["Storage rows"].rows())[1] == ("Row 2", 15, 0, 15, 25, 10, 40)


def test_converting_to_feet_changes_no_cost():
    study = writing.converted(study_of(PLAN), "ft")
    assert points(study, "Doors")[3] == pytest.approx((13.12336, 32.8084))
    assert api.evaluate("doors", study).cost == pytest.approx(BEST_COST)


def test_a_new_building_keeps_the_doors_that_flows_refer_to():
    study = example_study()
    layout, inbound, _ = standard_floor(
        "T", 20, 24.0, read_floor(study).yard._replace(door_spacing=4.0)
    )
    rebuilt = writing.rebuild(study, layout, inbound)
    kept = "Name", "Mode", "Capacity"
    assert list(rebuilt["Doors"].rows(*kept))[:16] == list(study["Doors"].rows(*kept))
    assert sorted(points(rebuilt, "Doors")) == sorted(map(tuple, layout.doors.tolist()))


def test_the_floor_pages_travel_is_the_planners(kernels):
    storage = api.solve("storage", example_study())
    doors = api.solve("doors", storage.study, iterations=2000)
    floor = read_floor(doors.study)
    by_source = {
        trips.name: travel(doors.study, floor, place_trips(floor, trips))
        for trips in review(doors.study).trips
    }
    assert by_source["Storage plan"] == pytest.approx(storage.cost)
    assert by_source["Door plan"] * 0.06 == pytest.approx(doors.assessment.breakdown[0].value)
