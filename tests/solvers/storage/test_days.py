"""Random days, against the numbers of Vis and Roodbergen (2008)."""

from dataclasses import replace

import numpy as np
import pytest

from solvers.floor.shapes import rows_between_doors
from solvers.storage.days import Day, mean_travel


def travel(day, outbound=25, row_length=25, capacity=50):
    layout, inbound, _ = rows_between_doors(25, outbound, outbound, row_length, 6, capacity)
    return mean_travel(layout, inbound, day, days=10, seed=1)


@pytest.mark.parametrize(
    ("outbound", "optimal", "nearest"), [(25, 67_704, 92_709), (50, 122_756, 133_960)]
)
def test_table_1(outbound, optimal, nearest):
    ours = travel(Day(1000, 0.75), outbound)
    assert ours.optimal == pytest.approx(optimal, rel=0.015)
    assert ours.nearest == pytest.approx(nearest, rel=0.04)


@pytest.mark.parametrize(
    ("middle_share", "row_length", "capacity", "saving"),
    [(0.33, 25, 50, 0.08), (0.99, 25, 50, 0.39), (0.75, 60, 40, 0.33), (0.75, 60, 80, 0.14)],
)
def test_both_ends_of_figures_4_and_5(middle_share, row_length, capacity, saving):
    ours = travel(Day(1000, middle_share), 25, row_length, capacity)
    assert 1 - ours.optimal / ours.nearest == pytest.approx(saving, abs=0.035)


def test_a_driver_turns_to_the_next_row_before_the_first_is_full():
    # Both doors face the first of two rows, which are 20 m long and 6 m apart. Its locations are
    # 1, 3, 5 ... m from the inbound door, and the second row's 7, 9, 11 ... m. So the seventh and
    # eighth pallets go to the second row, 12 m out of their way.
    layout, inbound, _ = rows_between_doors(1, 1, 2, 20, 6, 20)
    assert mean_travel(layout, inbound, Day(6), days=1, seed=1) == (120, 120)
    assert mean_travel(layout, inbound, Day(8), days=1, seed=1) == (160, 160 + 2 * 12)


def test_a_row_counts_as_whole_even_if_its_far_end_is_blocked():
    layout, inbound, _ = rows_between_doors(1, 1, 2, 20, 6, 20)
    blocked = replace(layout, obstacles=np.array([[6.0, 0, 12, 4]]))
    full = mean_travel(blocked, inbound, Day(40), days=1, seed=1)
    assert full.nearest == full.optimal > 40 * 20
