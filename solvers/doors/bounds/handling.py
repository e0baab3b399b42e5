"""Bounds on handling, from the doors' limits and from trucks that dock whole."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.doors.bounds.simple import least_handling
from solvers.doors.problem import INBOUND, OUTBOUND, Problem
from solvers.doors.room import Side, side_of
from solvers.lp import Entries, Linear

_PRICE_STEPS, _MOST_RINGS = 200, 40
_MOST_FLOWS = 100_000


class Crossing(NamedTuple):
    """Any plan's handling is at least `least`, plus its pallets times their `extra`."""

    least: float
    extra: Floats  # from inbound door to outbound door, as `side_of` lists them


def plain_crossing(problem: Problem) -> Crossing:
    inbound, outbound = (side_of(problem, way).doors for way in (INBOUND, OUTBOUND))
    distance, possible = (
        problem.door_distance[np.ix_(inbound, outbound)],
        problem.crossing_distances,
    )
    distance = np.where(inbound[:, None] == outbound, possible.max(), distance)
    return Crossing(least_handling(problem), problem.handling_rate * (distance - possible.min()))


def priced_crossing(problem: Problem, control: Control) -> Crossing:
    """The transportation problem from inbound to outbound doors, and its reduced costs."""
    plain, program, total = plain_crossing(problem), Linear(), problem.pallets.sum()
    if plain.extra.size > _MOST_FLOWS:
        return plain
    doors = program.add_rows(-np.inf, np.minimum(problem.door_capacity, total))
    sides = [side_of(problem, way) for way in (INBOUND, OUTBOUND)]
    own = [program.add_rows(-np.inf, side.pallets) for side in sides]
    whole = program.add_rows(total, total)
    flows = np.arange(plain.extra.size).reshape(plain.extra.shape)
    rows = own[0][:, None], own[1], doors[sides[0].doors][:, None], doors[sides[1].doors], whole
    program.add_columns(plain.extra, Entries.of(*((flows, row, 1) for row in rows)))
    if (optimum := program.relax(control)) is None or optimum.cost <= 1e-9 * plain.least:
        return plain
    extra = plain.extra - sum(optimum.prices[row] for row in rows)
    return Crossing(plain.least + optimum.cost, extra.clip(min=0))


def rings(problem: Problem, extra: Floats) -> list[tuple[float, float, float]]:
    """Ever wider groups of inbound doors: their pallets and trucks, and what being outside adds.

    Each is that of the outbound door which is best off at that distance.
    """
    inbound, limits = side_of(problem, INBOUND), np.unique(np.append(0, extra.round(9)))
    found: list[tuple[float, float, float]] = []
    for limit, step in zip(limits, np.diff(limits), strict=False):
        within = extra <= limit + 1e-9
        room = (inbound.pallets @ within).max(), (inbound.trucks @ within).max()
        if found and found[-1][:2] == room:
            step += found.pop()[2]
        elif len(found) == _MOST_RINGS:
            break
        found.append((*room, step))
    return found


def direct_bound(problem: Problem, crossing: Crossing, control: Control) -> float:
    """Gilmore and Lawler's: each truck's partners crowd as near to its door as they could."""
    inbound, outbound = side_of(problem, INBOUND), side_of(problem, OUTBOUND)
    suppliers, stores = (
        (problem.supplier, problem.supplier_pallets),
        (problem.store, problem.store_pallets),
    )
    best = 0.0
    for (truck, sizes), partners, own, other, extra in (
        (stores, suppliers, outbound, inbound, crossing.extra.T),
        (suppliers, stores, inbound, outbound, crossing.extra),
    ):
        costs = _crowded_costs(problem.pallets, truck, *partners, other, extra, control)
        best = max(best, _seating_bound(costs, sizes, own, control))
    return crossing.least + best


def _crowded_costs(
    pallets: Floats,
    truck: Ints,
    partner: Ints,
    partner_sizes: Floats,
    other: Side,
    extra: Floats,
    control: Control,
) -> Floats:
    """By truck and door. If `control` ends it, the trucks that are left cost nothing."""
    nearest = np.argsort(extra, axis=1, kind="stable")
    steps = np.diff(np.take_along_axis(extra, nearest, axis=1), axis=1, prepend=0)
    room, places = (limit[nearest].cumsum(axis=1) - limit[nearest] for limit in other[1:])
    freight = np.zeros((truck.max() + 1, len(partner_sizes)))
    np.add.at(freight, (truck, partner), pallets)
    costs = np.zeros((len(freight), len(extra)))
    for cost, row in zip(costs, freight, strict=True):
        if control.should_stop():
            break
        own, sizes = row[row > 0], partner_sizes[row > 0]
        dense = np.argsort(sizes / own)
        by_room = np.interp(
            room, np.append(0, sizes[dense].cumsum()), np.append(0, own[dense].cumsum())
        )
        by_places = np.append(0, np.sort(own)[::-1].cumsum())[places.clip(max=len(own)).astype(int)]
        cost[:] = (steps * (own.sum() - np.minimum(by_room, by_places))).sum(axis=1)
    return costs


def _seating_bound(costs: Floats, sizes: Floats, side: Side, control: Control) -> float:
    """Every truck takes its cheapest door, at prices on the doors' limits that subgradients set."""
    uses = np.array([sizes / sizes.mean(), np.ones(len(sizes))])
    limits = np.array([side.pallets / sizes.mean(), side.trucks])
    prices, best, stride = np.zeros_like(limits), 0.0, float(np.ptp(costs, axis=1).mean())
    for step in range(_PRICE_STEPS):
        priced = costs + uses.T @ prices
        best = max(best, float(priced.min(axis=1).sum() - (prices * limits).sum()))
        door = priced.argmin(axis=1)
        over = np.array([np.bincount(door, use, len(side.doors)) for use in uses]) - limits
        over[(prices == 0) & (over < 0)] = 0
        if not over.any() or control.should_stop():
            break
        prices = (prices + stride * 0.97**step * over / np.linalg.norm(over)).clip(min=0)
    return best
