import math

import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from solvers.doors.baseline import baseline
from solvers.doors.packing import largest_first, repair
from solvers.doors.problem import Delivery, Problem, Vehicle
from solvers.doors.shortfalls import find_shortfalls
from tests.solvers.doors.tiny import optimum, tiny_problem


def test_sweep_cuts_where_the_vehicle_or_the_door_is_full():
    bearing = np.array([2.0, 0.0, 3.0, 1.0, 4.0])
    problem = Problem(
        np.zeros(5, int),
        np.arange(5),
        np.full(5, 4.0),
        np.array([[1, 0, 0], [0, 1, 1]], bool),
        np.array([20.0, 12, 12]),
        np.full(3, np.inf),
        1 - np.eye(3),
        1.0,
        Delivery(1 - np.eye(6), (Vehicle(8.0),), bearing=bearing),
    )
    routes = [(route.door, route.consignments) for route in baseline(problem).routes]
    assert routes == [(1, (1, 3)), (1, (0,)), (2, (2, 4))]


def test_repair_mends_what_largest_first_cannot_pack():
    pallets, capacity, most = np.array([5.0, 4, 3, 3, 3, 2]), np.full(2, 10.0), np.full(2, np.inf)
    packed = largest_first(pallets, capacity, most)
    assert np.bincount(packed, pallets).max() > 10
    assert np.bincount(repair(packed, pallets, capacity, most), pallets).tolist() == [10, 10]


@given(st.integers(0, 10**6), st.booleans())
def test_a_shortfall_is_a_proof(seed, routed):
    problem = tiny_problem(seed, routed)
    best = optimum(problem)
    assert math.isinf(best) or not find_shortfalls(problem)
    assert math.isfinite(best) or baseline(problem) is None
