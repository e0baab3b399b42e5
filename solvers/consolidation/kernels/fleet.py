"""The trucks of a plan while it is searched, with changes that can be taken back.

A truck belongs to a yard: 0 for direct trucks, then two for each cross-dock, inbound and outbound.
An order has two legs, of which a direct one uses the first; leg 2k + 1 is order k's second.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.consolidation.kernels.routes import (
    JOINS,
    Market,
    Scratch,
    drop_group,
    list_stops,
    price_stops,
    put_group,
    route_key,
)
from solvers.jit import inner

NONE = -1
FULL = 1 << 44  # a truck's weight, and its volume, in whole units that never drift

ORDER = np.dtype(
    [
        ("weight", "i8"),
        ("volume", "i8"),
        ("share", "f8"),
        ("ltl", "f8"),
        ("origin", "u4"),
        ("destination", "u4"),
        ("pinned", "i8"),
    ]
)
TRUCK = np.dtype(
    [
        ("weight", "i8"),
        ("volume", "i8"),
        ("price", "f8"),
        ("key", "u8"),
        ("yard", "i4"),
        ("groups", "i4"),  # 0 while the truck is not in use
    ]
)
TALLY = np.dtype([("trucks", "i8"), ("touched", "i8"), ("removed", "i8"), ("change", "f8")])


class Book(NamedTuple):
    """What never changes."""

    orders: Records
    room: Ints  # the weight and the volume that a truck takes
    yard_place: Ints
    yard_handling: Floats  # at the inbound yard
    docks: Ints  # each order's inbound yards, or NONE
    neighbours: Ints  # by likeness (origin, destination, both), order and rank


class Fleet(NamedTuple):
    trucks: Records
    groups: Records  # by truck
    truck_of: Ints  # by leg
    first_leg: Ints  # by truck; these three lists are as of the last `keep`
    next_leg: Ints
    previous_leg: Ints
    tally: Records  # one; its trucks count all places up to the last in use


class Journal(NamedTuple):
    touched: Ints  # trucks
    is_touched: Ints
    trucks: Records  # as they were
    groups: Records
    removed: Ints  # orders
    is_removed: Ints
    truck_of: Ints  # by leg, as it was


@inner
def ends_of(book: Book, order: int, yard: int) -> tuple[int, int]:
    own = book.orders[order]
    if yard == 0:
        return own.origin, own.destination
    return (
        (own.origin, book.yard_place[yard])
        if yard & 1
        else (book.yard_place[yard], own.destination)
    )


@inner
def leg_of(order: int, yard: int) -> int:
    return 2 * order + (yard > 0 and not yard & 1)


@inner
def group_of(book: Book, fleet: Fleet, order: int, t: int) -> int:
    start, end = ends_of(book, order, fleet.trucks[t].yard)
    at = 0
    while fleet.groups[t, at].start != start or fleet.groups[t, at].end != end:
        at += 1
    return at


@inner
def touch(fleet: Fleet, journal: Journal, t: int) -> None:
    if not journal.is_touched[t]:
        tally = fleet.tally[0]
        journal.is_touched[t], journal.touched[tally.touched] = 1, t
        tally.touched += 1
        journal.trucks[t] = fleet.trucks[t]
        for n in range(fleet.trucks[t].groups):
            journal.groups[t, n] = fleet.groups[t, n]


@inner
def set_price(fleet: Fleet, t: int, price: float) -> None:
    truck = fleet.trucks[t]
    fleet.tally[0].change += price - truck.price
    truck.price, truck.key = price, route_key(fleet.groups[t], truck.groups)


@inner
def reprice(market: Market, scratch: Scratch, fleet: Fleet, t: int) -> None:
    count, price = fleet.trucks[t].groups, 0.0
    if count:
        price = price_stops(
            market, scratch, list_stops(scratch, fleet.groups[t], count, NONE, 0, 0)
        )
    set_price(fleet, t, price)


@inner
def remove(book: Book, fleet: Fleet, journal: Journal, order: int) -> None:
    """It then costs nothing. Its trucks keep their prices until they are repriced."""
    if journal.is_removed[order] or book.orders[order].pinned:
        return
    tally, own = fleet.tally[0], book.orders[order]
    journal.is_removed[order], journal.removed[tally.removed] = 1, order
    tally.removed += 1
    if fleet.truck_of[2 * order] == NONE:
        tally.change -= own.ltl
    for leg in range(2 * order, 2 * order + 2):
        t = journal.truck_of[leg] = fleet.truck_of[leg]
        if t != NONE:
            touch(fleet, journal, t)
            truck, at = fleet.trucks[t], group_of(book, fleet, order, t)
            tally.change -= book.yard_handling[truck.yard]
            truck.weight, truck.volume = truck.weight - own.weight, truck.volume - own.volume
            fleet.truck_of[leg] = NONE
            fleet.groups[t, at].orders -= 1
            if not fleet.groups[t, at].orders:
                drop_group(fleet.groups[t], truck.groups, at)
                truck.groups -= 1


@inner
def new_truck(fleet: Fleet, journal: Journal, yard: int) -> int:
    tally, t = fleet.tally[0], 0
    while t < tally.trucks and fleet.trucks[t].groups:
        t += 1
    tally.trucks = max(tally.trucks, t + 1)
    touch(fleet, journal, t)
    fleet.trucks[t].yard = yard
    return t


@inner
def board(
    book: Book, fleet: Fleet, journal: Journal, order: int, t: int, position: int, price: float
) -> None:
    touch(fleet, journal, t)
    truck, own = fleet.trucks[t], book.orders[order]
    truck.weight, truck.volume = truck.weight + own.weight, truck.volume + own.volume
    fleet.truck_of[leg_of(order, truck.yard)] = t
    fleet.tally[0].change += book.yard_handling[truck.yard]
    if position >= JOINS:
        fleet.groups[t, position - JOINS].orders += 1
        return
    start, end = ends_of(book, order, truck.yard)
    put_group(fleet.groups[t], truck.groups, position, start, end, 1)
    truck.groups += 1
    set_price(fleet, t, price)


@inner
def link(fleet: Fleet, leg: int, t: int) -> None:
    first = fleet.first_leg[t]
    fleet.first_leg[t], fleet.next_leg[leg], fleet.previous_leg[leg] = leg, first, NONE
    if first != NONE:
        fleet.previous_leg[first] = leg


@inner
def _unlink(fleet: Fleet, leg: int, t: int) -> None:
    before, after = fleet.previous_leg[leg], fleet.next_leg[leg]
    if before == NONE:
        fleet.first_leg[t] = after
    else:
        fleet.next_leg[before] = after
    if after != NONE:
        fleet.previous_leg[after] = before


@inner
def conclude(fleet: Fleet, journal: Journal, keep: bool) -> None:
    """Keep the changes since the last conclusion, or take them back."""
    tally = fleet.tally[0]
    for n in range(tally.removed):
        order = journal.removed[n]
        journal.is_removed[order] = 0
        for leg in range(2 * order, 2 * order + 2):
            old, new = journal.truck_of[leg], fleet.truck_of[leg]
            if not keep:
                fleet.truck_of[leg] = old
            elif old != new:
                if old != NONE:
                    _unlink(fleet, leg, old)
                if new != NONE:
                    link(fleet, leg, new)
    for n in range(tally.touched):
        t = journal.touched[n]
        journal.is_touched[t] = 0
        if not keep:
            fleet.trucks[t] = journal.trucks[t]
            for at in range(fleet.trucks[t].groups):
                fleet.groups[t, at] = journal.groups[t, at]
    while tally.trucks and not fleet.trucks[tally.trucks - 1].groups:
        tally.trucks -= 1
    tally.touched, tally.removed, tally.change = 0, 0, 0.0
