"""What drivers do when left to choose: each pallet to the free place nearest its inbound door.

In Vis and Roodbergen (2008) that place is a single location, even where their plan only names rows.
The front of the next row is nearer than the back of the row ahead, so the two rules differ.
"""

from collections.abc import Mapping

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.storage.plan import Plan, held, joined
from solvers.storage.problem import Problem


def nearest_first(problem: Problem) -> Plan:
    """Flows take their turn in the given order. Pallets that find no place are left over."""
    plan = joined([])
    for block in problem.blocks:
        free = problem.capacity - held(problem, plan, block)
        plan = joined([plan, put_away(problem, np.flatnonzero(problem.block == block), free)])
    return plan


def put_away(problem: Problem, flows: Ints, free: Ints) -> Plan:
    room, parts = free.tolist(), []
    untried: dict[int, list[int]] = {}
    for flow, door, pallets in zip(
        flows.tolist(),
        problem.from_door[flows].tolist(),
        problem.pallets[flows].tolist(),
        strict=True,
    ):
        if door not in untried:
            order = by_nearness(problem.reach[door])[::-1]  # so that `pop` drops the nearest
            untried[door] = order[np.isfinite(problem.reach[door, order])].tolist()
        places = untried[door]
        while pallets and places:
            if stored := min(pallets, room[places[-1]]):
                parts.append((flow, places[-1], stored))
                pallets -= stored
                room[places[-1]] -= stored
            else:
                places.pop()
    return Plan(*np.array(parts, int).reshape(-1, 3).T)


def nearest_locations(doors: Ints, ranked: Mapping[int, Ints]) -> Ints:
    """The location of each pallet on an empty floor, given its inbound door.

    `ranked` has each door's locations by nearness, and at least as many as there are pallets.
    """
    untried = {door: iter(locations.data) for door, locations in ranked.items()}
    taken: dict[int, None] = {}  # in the pallets' order
    for door in doors.tolist():
        taken[next(location for location in untried[door] if location not in taken)] = None
    return np.array(list(taken), int)


def by_nearness(reach: Floats) -> Ints:
    """Of equally near places the later comes first, which fits the paper's Table 1."""
    return np.argsort(-reach.round(6), kind="stable")[::-1]
