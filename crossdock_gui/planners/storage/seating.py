"""Which single location each pallet is drawn on. A plan by row or zone leaves that open."""

from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.storage.inputs import Inputs
from solvers.arrays import Ints
from solvers.storage.plan import Plan, held


class Seating(NamedTuple):
    """For each pallet, its part of the plan and its location. Locations count over all rows."""

    plan: Plan
    part: Ints
    location: Ints

    def during(self, inputs: Inputs, block: int) -> Ints:
        """For each location, the part of the plan that stands there, or -1."""
        problem, flow = inputs.problem, self.plan.flow[self.part]
        there = (problem.block[flow] <= block) & (problem.leaves[flow] >= block)
        parts = np.full(problem.capacity.sum(), -1)
        parts[self.location[there]] = self.part[there]
        return parts


def seat(inputs: Inputs, plan: Plan) -> Seating:
    """Pallets for one door stand together. Those beyond a place's capacity aren't seated."""
    problem, nothing = inputs.problem, np.zeros(0, int)
    ends = np.cumsum(problem.capacity)
    taken_until, parts, locations = np.zeros(ends[-1], np.int64), [nothing], [nothing]
    for part in np.lexsort((problem.to_door[plan.flow], problem.block[plan.flow])).tolist():
        flow, place = plan.flow[part], plan.place[part]
        first = ends[place] - problem.capacity[place]
        free = (
            first
            + np.flatnonzero(taken_until[first : ends[place]] < problem.block[flow])[
                : plan.pallets[part]
            ]
        )
        taken_until[free] = problem.leaves[flow]
        parts.append(np.full(len(free), part))
        locations.append(free)
    return Seating(plan, np.concatenate(parts), np.concatenate(locations))


def fullest_block(inputs: Inputs, seating: Seating) -> int:
    return max(
        inputs.problem.blocks, key=lambda block: held(inputs.problem, seating.plan, block).sum()
    )
