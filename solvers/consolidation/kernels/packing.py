"""The paper's way from a list of orders to routes: first-fit packing, then sequential insertion."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.consolidation.kernels.routes import (
    JOINS,
    Market,
    Scratch,
    best_position,
    list_stops,
    price_stops,
    put_group,
    route_key,
)
from solvers.jit import inner, kernel


class Bins(NamedTuple):
    """For a list of orders; there are never more bins than orders."""

    bin_of: Ints  # by position in the list
    rank: Ints  # likewise: the position of its group in the bin's route
    load: Ints  # weight and volume, by bin
    groups: Records
    counts: Ints  # of groups
    price: Floats  # infinite where no lanes cover the route


@inner
def _shortest_position(
    market: Market, scratch: Scratch, groups: Records, count: int, start: int, end: int
) -> int:
    best, position = np.inf, 0
    for at in range(count + 1):
        stops = list_stops(scratch, groups, count, at, start, end)
        price_stops(market, scratch, stops)
        if scratch.reached[stops - 1] < best:
            best, position = scratch.reached[stops - 1], at
    return position


@inner
def _insert(
    market: Market, scratch: Scratch, bins: Bins, n: int, start: int, end: int, by_cost: bool
) -> bool:
    """Where no position is covered, the shortest is taken, as later orders may cover it."""
    groups, count = bins.groups[n], bins.counts[n]
    price, position = best_position(
        market, scratch, groups, count, route_key(groups, count), start, end
    )
    if position >= JOINS or price == np.inf:
        return position >= JOINS
    if not by_cost or price >= market.terms[0].uncovered:
        position = _shortest_position(market, scratch, groups, count, start, end)
    put_group(groups, count, position, start, end, 0)
    bins.counts[n] += 1
    return True


@kernel
def pack(
    market: Market, scratch: Scratch, orders: Records, room: Ints, bins: Bins, by_cost: bool
) -> int:
    """The orders' origins and destinations are those of the leg. Returns the number of bins."""
    used = 0
    for k in range(len(orders)):
        own, n = orders[k], 0
        while True:
            if n == used:
                bins.load[n, 0] = bins.load[n, 1] = bins.counts[n] = 0
                used += 1
            fits = (
                bins.load[n, 0] + own.weight <= room[0] and bins.load[n, 1] + own.volume <= room[1]
            )
            if (fits or not bins.counts[n]) and _insert(
                market, scratch, bins, n, own.origin, own.destination, by_cost
            ):
                break
            n += 1
        bins.load[n, 0] += own.weight
        bins.load[n, 1] += own.volume
        bins.bin_of[k] = n
    for k in range(len(orders)):
        groups, rank = bins.groups[bins.bin_of[k]], 0
        while groups[rank].start != orders[k].origin or groups[rank].end != orders[k].destination:
            rank += 1
        bins.rank[k] = rank
    for n in range(used):
        price = price_stops(
            market, scratch, list_stops(scratch, bins.groups[n], bins.counts[n], -1, 0, 0)
        )
        bins.price[n] = price if price < market.terms[0].uncovered else np.inf
    return used
