"""A storage plan in names alone."""

from collections import Counter, defaultdict
from itertools import groupby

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
    return {(name, "Places"): _in_words(inputs, own) for name, own in waiting.items()}


def _in_words(inputs: Inputs, pallets: Counter[int]) -> str:
    rows = []
    for row, own in groupby(sorted(pallets), inputs.places.row.item):
        places = list(own)
        within = ", ".join(
            f"{inputs.places.number[n] + 1}" + f": {pallets[n]:,}" * (inputs.detail == "zone")
            for n in places
        )
        where = f" ({inputs.detail} {within})" * bool(inputs.place_column)
        rows.append(f"{sum(pallets[n] for n in places):,} in {inputs.floor.rows.names[row]}{where}")
    return "; ".join(rows)
