import numpy as np
import pytest

from crossdock_gui.study import settings
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.places import drive_minutes, road_distances
from tests.studies import study_of, with_cells


def test_given_then_reverse_then_straight_line():
    given = [
        ("From", "To", "Distance"),
        ("Dock", "North", 10),
        ("North", "Dock", 5),
        ("Corner", "North", 7),
    ]
    study = study_of({"Distances": given}).with_setting(settings.ROAD_FACTOR, 2.0)
    assert road_distances(study, ["Dock", "North", "Corner"]).tolist() == [
        [0, 10, 10],
        [5, 0, 7],
        [10, 7, 0],
    ]


@pytest.mark.parametrize(("unit", "quarter"), [("km", 10007.56), ("mi", 6218.41)])
def test_great_circle(unit, quarter):
    stores = [("Name", "Latitude", "Longitude"), ("Pole", 90, 0), ("Equator", 0, 30)]
    study = study_of({"Stores": stores}).with_setting(settings.DISTANCE_UNIT, unit)
    assert road_distances(study, ["Pole", "Equator"])[0, 1] == pytest.approx(quarter, abs=0.01)


def test_a_place_listed_twice_is_no_distance_from_itself():
    study = study_of({"Distances": [("From", "To", "Distance"), ("Dock", "North", 10)]})
    assert road_distances(study, ["Dock", "North", "dock"]).tolist() == [
        [0, 10, 0],
        [10, 0, 10],
        [0, 10, 0],
    ]


def test_a_place_without_a_position_is_named():
    study = with_cells(study_of(), "Stores", {(3, "X"): None, (3, "Y"): None})
    with pytest.raises(InputError, match="Stores, row 3, X: The distance from “Corner” to “Dock”"):
        road_distances(study, ["Dock", "Corner"])


def test_a_row_with_minutes_alone_takes_its_distance_from_the_way_back_or_the_map():
    given = [
        ("From", "To", "Distance", "Minutes"),
        ("Dock", "North", None, 12),
        ("North", "Dock", 9, None),
        ("Dock", "Corner", None, 30),
    ]
    study = study_of({"Distances": given}).with_setting(settings.ROAD_FACTOR, 2.0)
    assert check_study(study) == []
    assert road_distances(study, ["Dock"], ["North", "Corner"]).tolist() == [[9, 10]]


def test_a_row_needs_a_distance_or_minutes():
    given = [("From", "To", "Minutes"), ("Dock", "North", 12), ("North", "Dock", None)]
    [finding] = check_study(study_of({"Distances": given}))
    assert (finding.row, finding.column) == (3, "Distance")
    assert "no Distance or Minutes" in finding.message
    [finding] = check_study(study_of({"Distances": [row[:2] for row in given]}))
    assert finding.row is None
    assert "needs a column Distance or Minutes" in finding.message


def test_drive_minutes_are_given_or_those_of_the_way_back():
    given = [
        ("From", "To", "Distance", "Minutes"),
        ("Dock", "North", None, 12),
        ("North", "Dock", None, 15),
        ("Dock", "Corner", 5, None),
        ("Corner", "Dock", 5, 20),
    ]
    study = study_of({"Distances": given})
    minutes = drive_minutes(study, ["Dock", "North", "Corner"])
    assert np.array_equal(minutes, [[0, 12, 20], [15, 0, np.nan], [20, np.nan, 0]], equal_nan=True)
    assert drive_minutes(study, ["Dock", "South", "dock"]) is None
