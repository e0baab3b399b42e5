"""A truck's route as a row of groups, and the price of fitting one more into it.

A group is the orders that are loaded at one place and unloaded at another. The groups' order is the
order of loading, so the stops are their starts, and then their ends backwards.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.consolidation.problem import MINIMUM, PER_LOAD, RATE, STOP_CHARGE
from solvers.jit import inner, signed

MOST_GROUPS = 31
JOINS = 32  # added to a position where the group is there already
_POSITION = np.uint64(63)
_MIX = np.uint64(0x9E3779B97F4A7C15)
_SLACK = 5e-7

TERMS = np.dtype(
    [
        ("out_of_route", "f8"),
        ("most_pickups", "i8"),
        ("most_drops", "i8"),
        ("uncovered", "f8"),  # a price above any real one, for a route that no lanes cover
        ("usual_rate", "f8"),
    ]
)
GROUP = np.dtype([("start", "u4"), ("end", "u4"), ("orders", "i4")])
MEMO = np.dtype([("key", "u8"), ("price", "f8")])


class Market(NamedTuple):
    distance: Floats
    lane: Ints
    charges: Floats
    terms: Records  # one


class Scratch(NamedTuple):
    stops: Ints
    reached: Floats
    best: Floats
    memo: Records  # of insertions; its length is a power of 2


@inner
def mixed(key: np.uint64, start: int, end: int) -> np.uint64:
    key = (key ^ (np.uint64(start) << np.uint64(32) | np.uint64(end + 1))) * _MIX
    return key ^ key >> np.uint64(29)


@inner
def route_key(groups: Records, count: int) -> np.uint64:
    key = _MIX
    for n in range(count):
        key = mixed(key, groups[n].start, groups[n].end)
    return key


@inner
def _visit(scratch: Scratch, stops: int, place: int) -> int:
    if stops and scratch.stops[stops - 1] == place:
        return stops
    scratch.stops[stops] = place
    return stops + 1


@inner
def list_stops(scratch: Scratch, groups: Records, count: int, at: int, start: int, end: int) -> int:
    """With one more group before the one `at`, unless that is -1. Returns their number."""
    stops = 0
    for n in range(count + 1):
        if n == at:
            stops = _visit(scratch, stops, start)
        if n < count:
            stops = _visit(scratch, stops, groups[n].start)
    for n in range(count, -1, -1):
        if n < count:
            stops = _visit(scratch, stops, groups[n].end)
        if n == at:
            stops = _visit(scratch, stops, end)
    return stops


@inner
def price_stops(market: Market, scratch: Scratch, stops: int) -> float:
    """Leaves the distance to each stop in `scratch.reached`."""
    terms = market.terms[0]
    scratch.reached[0] = scratch.best[0] = 0.0
    for last in range(1, stops):
        to, best = scratch.stops[last], np.inf
        scratch.reached[last] = (
            scratch.reached[last - 1] + market.distance[scratch.stops[last - 1], to]
        )
        for first in range(last):
            row = market.lane[scratch.stops[first], to]
            driven = scratch.reached[last] - scratch.reached[first]
            if (
                row >= 0
                and driven
                <= terms.out_of_route * market.distance[scratch.stops[first], to] + _SLACK
            ):
                charges = market.charges[np.uint32(row)]
                between = charges[STOP_CHARGE] * (last - first - 1)
                price = charges[PER_LOAD] + charges[RATE] * driven + between
                best = min(best, scratch.best[first] + max(price, charges[MINIMUM]))
        scratch.best[last] = best
    if scratch.best[stops - 1] < np.inf:
        return scratch.best[stops - 1]
    return terms.uncovered + 2 * terms.usual_rate * scratch.reached[stops - 1]


@inner
def has_stops_for(market: Market, groups: Records, count: int, start: int, end: int) -> bool:
    pickups = drops = 1
    for n in range(count):
        new_start, new_end = groups[n].start != start, groups[n].end != end
        for earlier in range(n):
            new_start &= groups[earlier].start != groups[n].start
            new_end &= groups[earlier].end != groups[n].end
        pickups, drops = pickups + new_start, drops + new_end
    return pickups <= market.terms[0].most_pickups and drops <= market.terms[0].most_drops


@inner
def _try_positions(
    market: Market, scratch: Scratch, groups: Records, count: int, start: int, end: int
) -> tuple[float, int]:
    for n in range(count):
        if groups[n].start == start and groups[n].end == end:
            return 0.0, JOINS + n
    best, position = np.inf, 0
    if count < len(groups) and has_stops_for(market, groups, count, start, end):
        for at in range(count + 1):
            price = price_stops(market, scratch, list_stops(scratch, groups, count, at, start, end))
            if price < best:
                best, position = price, at
    return best, position


@inner
def best_position(
    market: Market,
    scratch: Scratch,
    groups: Records,
    count: int,
    key: np.uint64,
    start: int,
    end: int,
) -> tuple[float, int]:
    """The new price and the group's position; no price if it joins. `key` is the route's."""
    key = mixed(key, start, end) * _MIX
    memo = scratch.memo[key >> np.uint64(40) & np.uint64(len(scratch.memo) - 1)]
    if (memo.key ^ key) > _POSITION:
        price, position = _try_positions(market, scratch, groups, count, start, end)
        memo.key, memo.price = key & ~_POSITION | np.uint64(position), price
    return memo.price, signed(memo.key & _POSITION)


@inner
def put_group(groups: Records, count: int, at: int, start: int, end: int, orders: int) -> None:
    for n in range(count, at, -1):
        groups[n] = groups[n - 1]
    groups[at].start, groups[at].end, groups[at].orders = start, end, orders


@inner
def drop_group(groups: Records, count: int, at: int) -> None:
    for n in range(at, count - 1):
        groups[n] = groups[n + 1]
