"""The default method: each block as a minimum-cost flow from door pairs to places.

After Vis and Roodbergen (2008). They merge the flows i to j and j to i on symmetric floors; we
merge any flows, and any places, whose costs are the same.
"""

from collections.abc import Callable

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control, Outcome, Status
from solvers.incumbent import is_refuted
from solvers.storage.baseline import nearest_first, put_away
from solvers.storage.pins import broken_pins, overfills, pinned_parts, room_until, unpinned
from solvers.storage.plan import Plan, evaluate, held, joined
from solvers.storage.problem import Problem
from solvers.storage.transport import BARRED, Costs, Shipment, StoppedError, Transport, in_chunks

_STEPS_PER_UNIT = 1_000_000
_BROKEN = np.inf, np.inf


def min_cost_flow(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """If it is stopped, the remaining blocks get the nearest places.

    The result is never worse than `start` beyond rounding, if that keeps the rules and pins.
    """
    if control.on_progress and not problem.pins:
        control.report(_outcome(problem, nearest_first(problem), proved=False))
    rest, plan, proved = unpinned(problem), pinned_parts(problem), len(problem.blocks) == 1

    def placed(flows: Ints, free: Ints) -> Plan:
        nonlocal proved
        try:
            return best_places(rest, flows, free, control.should_stop)
        except StoppedError:
            proved = False
            return put_away(rest, flows, free)

    for block in problem.blocks:
        if len(flows := np.flatnonzero((rest.block == block) & (rest.pallets > 0))):
            added = placed(flows, problem.capacity - held(problem, plan, block))
            if not overfills(problem, plan, block, added):
                plan = joined([plan, added])
                continue
            for leaves in np.unique(problem.leaves[flows])[::-1].tolist():  # fewest places first
                room = room_until(problem, plan, block, leaves)
                plan = joined([plan, placed(flows[problem.leaves[flows] == leaves], room)])
    if start:
        given, found = _rank(problem, start), _rank(problem, plan)
        if given < found and (not proved or any(map(is_refuted, found, given))):
            plan, proved = start, False
    return _outcome(problem, plan, proved)


def _rank(problem: Problem, plan: Plan) -> tuple[float, float]:
    """By the problem's goal."""
    evaluation = evaluate(problem, plan)
    if not evaluation.feasible or broken_pins(problem, plan):
        return _BROKEN
    first = evaluation.loading.sum() if problem.loading_first else evaluation.cost
    return round(float(first), 6), round(evaluation.cost, 6)


def _outcome(problem: Problem, plan: Plan, proved: bool) -> Outcome[Plan]:
    evaluation = evaluate(problem, plan)
    if not evaluation.feasible:  # without pins, only where the pallets outnumber the places
        return Outcome(Status.NO_PLAN if problem.pins else Status.INFEASIBLE, plan)
    bound = evaluation.cost if proved and not problem.loading_first else None
    return Outcome(Status.OPTIMAL if proved else Status.FEASIBLE, plan, evaluation.cost, bound)


def best_places(
    problem: Problem, flows: Ints, free: Ints, should_stop: Callable[[], bool] = bool
) -> Plan:
    """Store as many of some flows' pallets as fit, as well as the goal allows."""
    places = np.flatnonzero(free > 0)
    if not len(places):
        return joined([])
    goals = _goals(problem, flows, places)
    flow_group, place_group = _alike(goals, len(flows), len(places), should_stop)
    pallets, room = problem.pallets[flows], free[places]
    # A last source stands for the places that stay empty, and a last sink for pallets left over.
    start = put_away(problem, flows, free)
    supply, demand, first = _balanced(
        pallets,
        room,
        flow_group,
        place_group,
        Shipment(
            np.searchsorted(flows, start.flow), np.searchsorted(places, start.place), start.pallets
        ),
    )
    merged = [_merged(goal, flow_group, place_group) for goal in goals]
    # Equal loading is reached by exchanges that pass each outbound door, and the empty places,
    # at most once. Each may round by a step.
    tie = len(np.unique(problem.to_door[flows])) + 1
    best = Transport(supply, demand, should_stop).solve(merged, first, tie)
    real = (best.source < len(supply) - 1) & (best.sink < len(demand) - 1)
    source, sink, amount = (array[real] for array in best)
    part, flow, amount = _share_out(source, amount, flow_group, pallets)
    part, place, amount = _share_out(sink[part], amount, place_group, room)
    order = np.lexsort((place, flow[part]))
    return Plan(flows[flow[part]][order], places[place][order], amount[order])


def _goals(problem: Problem, flows: Ints, places: Ints) -> list[Costs]:
    """Each as what a place costs a flow above its best place, which ranks plans the same."""
    distance = problem.reach[:, places]
    reach = np.rint(np.where(np.isfinite(distance), distance * _STEPS_PER_UNIT, BARRED)).astype(
        np.int64
    )
    source, target = problem.from_door[flows], problem.to_door[flows]

    def above_least(costs: Ints) -> Ints:
        return np.where(costs < BARRED, costs - costs.min(axis=1, keepdims=True), BARRED)

    def loading(rows: Ints) -> Ints:
        return above_least(reach[target[rows]])

    def total(rows: Ints) -> Ints:
        return above_least(reach[source[rows]] + reach[target[rows]])

    return [loading, total] if problem.loading_first else [total]


def _alike(
    goals: list[Costs], flows: int, places: int, should_stop: Callable[[], bool]
) -> tuple[Ints, Ints]:
    """A group for each flow and each place, by 64-bit random digests of their costs."""
    random = np.random.default_rng(0)
    of_flow, of_place = np.zeros(flows, np.int64), np.zeros(places, np.int64)
    for goal in goals:
        flow_weight, place_weight = (
            random.integers(-(2**63), 2**63, size) for size in (flows, places)
        )
        for rows in in_chunks(flows, places):
            if should_stop():
                raise StoppedError
            costs = goal(rows)
            costs[costs == BARRED] = -1  # a power of two would lose most of its digest
            of_flow[rows] += costs @ place_weight
            of_place += np.einsum("i,ij->j", flow_weight[rows], costs)
    return np.unique(of_flow, return_inverse=True)[1], np.unique(of_place, return_inverse=True)[1]


def _balanced(
    pallets: Ints, room: Ints, flow_group: Ints, place_group: Ints, start: Shipment
) -> tuple[Ints, Ints, tuple[Ints, Ints]]:
    """Supply, demand and first arcs by groups. `start` stores as much as any plan can."""
    supply, demand = (
        np.bincount(*pair).astype(np.int64) for pair in ((flow_group, pallets), (place_group, room))
    )
    stored, sources, sinks = int(start.amount.sum()), np.arange(len(supply)), np.arange(len(demand))
    first = (
        np.concatenate([flow_group[start.source], sources, np.full(len(sinks), len(sources))]),
        np.concatenate([place_group[start.sink], np.full(len(sources), len(sinks)), sinks]),
    )
    return np.append(supply, demand.sum() - stored), np.append(demand, supply.sum() - stored), first


def _merged(goal: Costs, flow_group: Ints, place_group: Ints) -> Costs:
    flow, place = (np.unique(group, return_index=True)[1] for group in (flow_group, place_group))

    def costs(sources: Ints) -> Ints:
        block, real = np.zeros((len(sources), len(place) + 1), np.int64), sources < len(flow)
        block[real, :-1] = goal(flow[sources[real]])[:, place]
        block[~real, -1] = BARRED
        return block

    return costs


def _share_out(group: Ints, amount: Ints, group_of: Ints, size: Ints) -> tuple[Ints, Ints, Ints]:
    """Cut amounts that belong to groups into pieces for the groups' members, first to last.

    Returns for each piece which amount it is cut from, its member, and its size.
    """
    members = np.argsort(group_of, kind="stable")
    member_ends = np.cumsum(size[members])
    group_starts = np.append(0, np.cumsum(np.bincount(group_of, size).astype(np.int64)))
    order = np.argsort(group, kind="stable")
    used_before = np.append(
        0, np.cumsum(np.bincount(group, amount, len(group_starts)).astype(np.int64))
    )
    ends = (
        np.cumsum(amount[order]) + (group_starts - used_before[: len(group_starts)])[group[order]]
    )
    starts = ends - amount[order]
    cuts = np.unique(np.concatenate([starts, ends, member_ends]))
    owner = np.searchsorted(ends, cuts[:-1], side="right")
    inside = np.append(starts, np.iinfo(np.int64).max)[owner] <= cuts[:-1]
    member = members[np.searchsorted(member_ends, cuts[:-1][inside], side="right")]
    return order[owner[inside]], member, np.diff(cuts)[inside]
