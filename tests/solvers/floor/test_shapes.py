import numpy as np
import pytest

from solvers.floor.faults import Flaw, Yard, design_faults, shape_faults
from solvers.floor.shapes import SHAPES, standard_floor, with_rows
from tests.solvers.floor.test_distances import RECTANGLE, L, U, floor

YARD = Yard(4.0, 13.6, 2.6)


@pytest.mark.parametrize("doors", [2, 7, 40, 151])
@pytest.mark.parametrize("shape", SHAPES)
def test_standard_floors_have_their_doors_and_no_faults(shape, doors):
    shaped = standard_floor(shape, doors, 24.0, YARD)
    layout = with_rows(shaped, 6.0, 1.0, 5.0)
    assert len(layout.doors) == doors
    assert shape_faults(layout) == design_faults(layout, YARD) == []
    assert len(layout.outline) == {"I": 4, "L": 6, "T": 8, "U": 8, "H": 12, "X": 12}[shape]
    assert shaped.inbound.sum() == (doors + 1) // 2


def test_an_i_floor_is_as_long_as_its_doors_need():
    layout = standard_floor("I", 20, 24.0, YARD).layout
    assert np.ptp(layout.outline, axis=0).tolist() == [40, 24]


@pytest.mark.parametrize(
    ("layout", "flaws"),
    [
        (floor(RECTANGLE, [(5, 0), (20, 3)]), [Flaw.DOOR_OFF_WALL]),
        (floor(RECTANGLE, [(5, 0), (8, 0)]), [Flaw.DOORS_TOO_CLOSE]),
        (floor(L, [(10, 20), (20, 10)]), [Flaw.TRAILERS_COLLIDE]),
        (floor(L, [(10, 26), (26, 10)]), []),
        (floor(U, [(10, 28), (30, 28)]), [Flaw.TRAILERS_COLLIDE]),
        (floor(L, [(10, 11)]), [Flaw.TRAILER_HITS_BUILDING]),
        (floor(RECTANGLE, [(5, 0), (15, 0), (35, 0)], [(30, 0, 38, 4)]), [Flaw.DOOR_CUT_OFF]),
        (
            floor(RECTANGLE, [(5, 0)], rows=[(10, 4, 10, 16, 6), (15, 4, 15, 16, 6)]),
            [Flaw.ROWS_OVERLAP],
        ),
        (floor(RECTANGLE, [(5, 0)], rows=[(10, 4, 10, 16, 6), (16, 4, 16, 16, 6)]), []),
        (
            floor(RECTANGLE, [(5, 0)], [(12, 8, 20, 9)], [(10, 4, 10, 16, 6)]),
            [Flaw.ROW_ON_OBSTACLE],
        ),
        (floor(RECTANGLE, [(5, 0)], rows=[(39, 4, 39, 16, 6)]), [Flaw.ROW_OUTSIDE]),
        (
            floor(RECTANGLE, [(5, 0)], [(6, 2, 14, 4), (6, 16, 14, 18)], [(10, 4, 10, 16, 6)]),
            [Flaw.PLACES_CUT_OFF],
        ),
    ],
)
def test_design_faults(layout, flaws):
    assert [fault.flaw for fault in design_faults(layout, YARD)] == flaws


@pytest.mark.parametrize(
    ("layout", "flaw"),
    [
        (floor([(0, 0), (40, 0), (35, 20), (0, 20)], [(5, 0)]), Flaw.SLANTED_WALL),
        (
            floor([(0, 0), (20, 0), (20, 20), (40, 20), (40, 10), (0, 10)], [(5, 0)]),
            Flaw.CROSSING_WALLS,
        ),
        (floor(RECTANGLE, [(5, 0)], rows=[(10, 4, 12, 16, 6)]), Flaw.SLANTED_ROW),
    ],
)
def test_shape_faults(layout, flaw):
    assert [fault.flaw for fault in shape_faults(layout)] == [flaw]
