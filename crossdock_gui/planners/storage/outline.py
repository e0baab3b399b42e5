"""A storage plan in names alone."""

from collections import Counter, defaultdict

from crossdock_gui.planners.outline import Choices
from crossdock_gui.planners.storage.inputs import Inputs
from solvers.storage.plan import Plan


def choices_of(inputs: Inputs, plan: Plan) -> Choices:
    problem, doors = inputs.problem, inputs.floor.doors.names
    waiting: dict[str, Counter[int]] = defaultdict(Counter)
    for flow, place, pallets in zip(*(column.tolist() for column in plan), strict=True):
        block = f", block {problem.block[flow]}" if len(problem.blocks) > 1 else ""
        name = f"{doors[problem.from_door[flow]]} → {doors[problem.to_door[flow]]}{block}"
        waiting[name][place] += pallets
    return {
        (name, "Places"): "; ".join(f"{own[n]:,} in {inputs.place_name(n)}" for n in sorted(own))
        for name, own in waiting.items()
    }
