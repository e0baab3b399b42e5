"""What drivers do when left to choose: each pallet to the free place nearest its inbound door."""

import numpy as np

from solvers.arrays import Ints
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
            # Nearest last; of equally near places the later one is tried first, as in the paper.
            order = np.argsort(-problem.reach[door].round(6), kind="stable")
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
