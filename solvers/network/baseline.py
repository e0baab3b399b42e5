"""The network without cross-docks: everyone direct, at the best frequencies that fit."""

from functools import lru_cache

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.network.costs import direct_costs
from solvers.network.plan import Plan, all_direct
from solvers.network.problem import Problem
from solvers.network.tariff import SLACK

_GAP, _MOST_NODES = 1e-5, 200


def baseline(problem: Problem) -> Plan:
    """It keeps the warehouses' capacities if any plan can, but may miss a forced site's minimum."""
    cost, binding = direct_costs(problem), problem.stock_can_bind
    pallets, room = problem.pallets[:, binding], problem.warehouse_capacity[binding]
    mode = cost.argmin(axis=1)
    if (1 / problem.frequencies[mode] @ pallets > room + SLACK).any():
        arrays = cost, pallets, problem.frequencies.astype(float), room
        mode = _fitting_modes(*(array.tobytes() for array in arrays))
    return all_direct(mode)


@lru_cache(maxsize=4)  # most edits leave it as it is, so the arrays come as bytes
def _fitting_modes(*arrays: bytes) -> Ints:
    cost, pallets, frequencies, room = map(np.frombuffer, arrays)
    cost, pallets = cost.reshape(-1, len(frequencies)), pallets.reshape(-1, len(room))
    return _solve_knapsack(cost, pallets, frequencies, room)


def _solve_knapsack(cost: Floats, pallets: Floats, frequencies: Floats, room: Floats) -> Ints:
    from solvers.mip import Program  # HiGHS is slow to import, and seldom needed here

    program, mode = Program("baseline"), np.full(len(cost), len(frequencies) - 1)
    choices = [
        (supplier, m)
        for supplier, costs in enumerate(cost.tolist())
        for m in range(len(costs))
        if costs[m] < min(costs[m + 1 :], default=np.inf)
    ]
    suppliers, modes = np.array(choices).T
    for supplier, m in choices:
        program.variable(f"x_{supplier}_{m}", cost[supplier, m])
    for supplier, own in enumerate(
        np.split(np.arange(len(choices)), np.flatnonzero(np.diff(suppliers)) + 1)
    ):
        program.require(f"one_{supplier}", dict.fromkeys(own.tolist(), 1), 1, 1)
    for n, stock in enumerate(pallets[suppliers].T / frequencies[modes]):
        program.require(f"stock_{n}", dict(enumerate(stock.tolist())), most=room[n])
    values = program.solve(Control(iterations=_MOST_NODES), gap=_GAP).values
    if values is not None:
        mode[suppliers[values > 0.5]] = modes[values > 0.5]
    return mode
