"""Putting removed orders back, each by its cheapest way.

No single order pays for a truck, or often for a stop. So each repair is in a mood that discounts
them, and the annealing then judges the true cost.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Records
from solvers.consolidation.kernels.fleet import (
    NONE,
    Book,
    Fleet,
    Journal,
    board,
    ends_of,
    new_truck,
    set_price,
)
from solvers.consolidation.kernels.routes import (
    JOINS,
    Market,
    Scratch,
    best_position,
    drop_group,
    put_group,
    route_key,
)
from solvers.consolidation.problem import MINIMUM, PER_LOAD, RATE
from solvers.jit import Random, below, inner, signed, uniform

BID = np.dtype([("cost", "f8"), ("price", "f8"), ("truck", "i4"), ("position", "i4")])
_BLINK = 0.01
_ONE_MORE_TRUCK, _ANOTHER_TRUCK, _CHEAP_DETOURS, _PRICED_ROOM = 0.7, 0.15, 0.3, 0.8  # odds
_MOST_OPENING = 0.2
_WILD = 0.03  # the odds that trucks may open where no lane covers their first order


class Desk(NamedTuple):
    bids: Records  # by yard: its best truck for the order at hand; a cost of -inf shuts it out
    urgency: Floats  # of the removed orders


class Mood(NamedTuple):
    opening: float  # the share of a new truck's price that counts, beyond the order's own share
    detour: float  # likewise for a new stop
    room: float  # how much of its share of a truck's price an order is charged for the room
    wild: bool


@inner
def _bid_new_truck(
    market: Market, book: Book, desk: Desk, order: int, yard: int, mood: Mood, may_open: bool
) -> None:
    bid, terms = desk.bids[yard], market.terms[0]
    bid.cost, bid.truck, bid.position = np.inf, NONE, 0
    if not may_open:
        return
    start, end = ends_of(book, order, yard)
    row, distance, share = (
        market.lane[start, end],
        market.distance[start, end],
        book.orders[order].share,
    )
    if row >= 0:
        charges = market.charges[row]
        bid.price = max(charges[PER_LOAD] + charges[RATE] * distance, charges[MINIMUM])
        bid.cost = bid.price * (mood.opening + (1 - mood.opening) * share)
    elif mood.wild:
        bid.price = terms.uncovered + 2 * terms.usual_rate * distance
        bid.cost = terms.usual_rate * distance * mood.opening


@inner
def _bid_trucks(
    market: Market,
    scratch: Scratch,
    book: Book,
    fleet: Fleet,
    desk: Desk,
    order: int,
    mood: Mood,
    random: Random,
) -> None:
    own, uncovered = book.orders[order], market.terms[0].uncovered
    weight, volume = book.room[0] - own.weight, book.room[1] - own.volume
    for t in range(fleet.tally[0].trucks):
        truck = fleet.trucks[t]
        if (truck.weight > weight) | (truck.volume > volume) | (truck.groups == 0):
            continue
        bid = desk.bids[truck.yard]
        if bid.cost < 0:
            continue
        start, end = ends_of(book, order, truck.yard)
        price, position = best_position(
            market, scratch, fleet.groups[t], truck.groups, truck.key, start, end
        )
        price = truck.price if position >= JOINS else price
        if price >= uncovered and not mood.wild:
            continue
        cost = (price - truck.price) * mood.detour + mood.room * own.share * min(price, uncovered)
        if cost < bid.cost and uniform(random) > _BLINK:
            bid.cost, bid.price, bid.truck, bid.position = cost, price, t, position


@inner
def _ship(
    market: Market,
    scratch: Scratch,
    book: Book,
    fleet: Fleet,
    journal: Journal,
    desk: Desk,
    order: int,
    mood: Mood,
    openings: int,
    random: Random,
) -> int:
    """On trucks, if that seems cheaper than LTL. Returns the trucks opened."""
    bids, docks = desk.bids, book.docks[order]
    _bid_new_truck(market, book, desk, order, 0, mood, openings > 0)
    for inbound in docks:
        if inbound != NONE:
            for yard in range(inbound, inbound + 2):
                _bid_new_truck(market, book, desk, order, yard, mood, openings > 0)
    _bid_trucks(market, scratch, book, fleet, desk, order, mood, random)
    best, first, legs = bids[0].cost, 0, 1
    for inbound in docks:
        if inbound != NONE:
            cost = bids[inbound].cost + bids[inbound + 1].cost + book.yard_handling[inbound]
            if cost < best:
                best, first, legs = cost, inbound, 2
            bids[inbound].cost = bids[inbound + 1].cost = -np.inf
    opened = 0
    for yard in range(first, first + legs * (best < book.orders[order].ltl)):
        bid = bids[yard]
        opened += bid.truck == NONE
        t = new_truck(fleet, journal, yard) if bid.truck == NONE else signed(bid.truck)
        board(book, fleet, journal, order, t, bid.position, bid.price)
    return opened


@inner
def _line_up(book: Book, fleet: Fleet, journal: Journal, desk: Desk, random: Random) -> None:
    """The largest first, or the dearest by LTL, or as it happens; always with some chance."""
    by = below(random, 4)
    for n in range(fleet.tally[0].removed):
        order = journal.removed[n]
        own, urgency = book.orders[order], 0.5 + uniform(random)
        urgency *= 1.0 if by == 0 else own.ltl if by == 1 else own.share
        while n and desk.urgency[n - 1] < urgency:
            desk.urgency[n], journal.removed[n] = desk.urgency[n - 1], journal.removed[n - 1]
            n -= 1
        desk.urgency[n], journal.removed[n] = urgency, order


@inner
def recreate(
    market: Market,
    scratch: Scratch,
    book: Book,
    fleet: Fleet,
    journal: Journal,
    desk: Desk,
    random: Random,
) -> None:
    """Those left for LTL get a second chance, at true prices, on the trucks that are then open."""
    tally, emptied = fleet.tally[0], 0
    for n in range(tally.touched):
        emptied += fleet.trucks[journal.touched[n]].groups == 0
    openings = (
        below(random, emptied + 1)
        + (uniform(random) < _ONE_MORE_TRUCK)
        + (uniform(random) < _ANOTHER_TRUCK)
    )
    detour = 1.0 if uniform(random) > _CHEAP_DETOURS else 0.3 + 0.7 * uniform(random)
    room = 0.0 if uniform(random) > _PRICED_ROOM else uniform(random)
    mood = Mood(_MOST_OPENING * uniform(random), detour, room, uniform(random) < _WILD)
    _line_up(book, fleet, journal, desk, random)
    for second in range(2):
        for n in range(tally.removed):
            order = signed(journal.removed[n])
            if fleet.truck_of[2 * order] == NONE:
                openings -= _ship(
                    market, scratch, book, fleet, journal, desk, order, mood, openings, random
                )
            if second and fleet.truck_of[2 * order] == NONE:
                tally.change += book.orders[order].ltl
        mood, openings = Mood(1.0, 1.0, 0.0, False), 0


@inner
def resequence(market: Market, scratch: Scratch, fleet: Fleet, t: int) -> None:
    """Move each group to its best position."""
    groups, count = fleet.groups[t], fleet.trucks[t].groups
    for at in range(count if count > 1 else 0):
        start, end, orders = groups[at].start, groups[at].end, groups[at].orders
        drop_group(groups, count, at)
        price, position = best_position(
            market, scratch, groups, count - 1, route_key(groups, count - 1), start, end
        )
        better = price < fleet.trucks[t].price - 1e-9
        put_group(groups, count - 1, position if better else at, start, end, orders)
        if better:
            set_price(fleet, t, price)
