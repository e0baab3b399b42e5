"""For direct delivery: share the stores out among the outbound doors.

The stores at one door compete for the inbound doors near it, which a bound by single stores misses.
"""

from collections.abc import Iterator

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.doors.bounds.handling import Crossing, rings
from solvers.doors.problem import OUTBOUND, Problem
from solvers.doors.room import side_of
from solvers.lp import Entries, Linear

_MOST_SETS, _CELLS_AT_ONCE, _NEW_COLUMNS = 3_000_000, 300_000, 200


def _all_sets(problem: Problem) -> list[Ints] | None:
    """That fit a door, by their number of stores. None if there are too many."""
    outbound, order = side_of(problem, OUTBOUND), np.argsort(problem.store_pallets)
    sizes = problem.store_pallets[order]
    sets, loads, found = np.arange(len(sizes))[:, None], sizes, list[Ints]()
    while len(sets) and len(found) < outbound.trucks.max():
        found.append(order.astype(np.int16)[sets])
        fitting = np.searchsorted(sizes, outbound.pallets.max() - loads, side="right")
        more = (fitting - sets[:, -1] - 1).clip(min=0) * (len(found) < outbound.trucks.max())
        if more.sum() + sum(map(len, found)) > _MOST_SETS:
            return None
        parent = np.repeat(np.arange(len(sets)), more)
        added = sets[parent, -1] + 1 + np.arange(len(parent)) - (more.cumsum() - more)[parent]
        sets, loads = np.column_stack([sets[parent], added]), loads[parent] + sizes[added]
    return found


def _costs(problem: Problem, extra: Floats, sets: list[Ints], control: Control) -> Floats | None:
    """Suppliers line up from the nearest door on, those with most of their freight here first."""
    sizes = problem.supplier_pallets
    shares = np.zeros((len(problem.store_pallets), len(sizes)))
    np.add.at(shares, (problem.store, problem.supplier), problem.pallets / sizes[problem.supplier])
    room, _, steps = np.array(rings(problem, extra)).reshape(-1, 3).T
    places = np.unique([0, *room, sizes.sum()])
    paid_up_to = (places[:, None] - room).clip(min=0) @ steps
    costs = []
    for own in sets:
        for some in np.array_split(own, 1 + len(own) * len(sizes) // _CELLS_AT_ONCE):
            if control.should_stop():
                return None
            share = shares[some].sum(axis=1)
            order = np.argsort(-share, axis=1)
            paid = np.interp(sizes[order].cumsum(axis=1), places, paid_up_to)
            each = np.take_along_axis(share, order, axis=1) * np.diff(paid, axis=1, prepend=0)
            costs.append(each.sum(axis=1))
    return np.concatenate(costs)


def store_set_bounds(problem: Problem, crossing: Crossing, control: Control) -> Iterator[float]:
    if (sets := _all_sets(problem)) is None:
        return
    if (costs := _costs(problem, crossing.extra, sets, control)) is None:
        return
    count, doors = len(problem.store_pallets), len(side_of(problem, OUTBOUND).doors)
    program, first = Linear(), np.cumsum([0, *map(len, sets)])
    rows = program.add_rows(np.ones(count), 1)
    program.add_rows(-np.inf, doors)
    program.add_columns(np.full(count, 2 * costs.max()), Entries.of((rows, rows, 1)))
    while optimum := program.relax(control):
        prices = optimum.prices
        reduced = costs - prices[-1] - np.concatenate([prices[own].sum(axis=1) for own in sets])
        yield crossing.least + optimum.cost + doors * min(0, float(reduced.min()))
        best = np.argpartition(reduced, min(_NEW_COLUMNS, len(reduced) - 1))[:_NEW_COLUMNS]
        if not len(best := best[reduced[best] < -1e-6 * (1 + costs.max())]):
            return
        sizes = np.searchsorted(first, best, side="right") - 1
        members = [sets[size][n - first[size]] for size, n in zip(sizes, best, strict=True)]
        parts = [(n, np.append(stores, count), 1) for n, stores in enumerate(members)]
        program.add_columns(costs[best], Entries.of(*parts))
