"""A schedule as a line of trucks, each with a door, and how a change to it is taken back.

Times follow from the line: each truck in turn starts as soon as it can. The best schedule is
among those, as it comes from the line of its trucks by start.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints, Records
from solvers.jit import inner, private_zeros
from solvers.schedule.pins import pinned_doors, windows
from solvers.schedule.plan import NO_DOOR
from solvers.schedule.problem import MINUTE, SLACK, Problem

TRUCK = np.dtype(
    [
        ("arrival", "f8"),
        ("duration", "f8"),
        ("due", "f8"),
        ("deadline", "f8"),
        ("pallets", "f8"),
        ("first_link", "u4"),
        ("end_link", "u4"),
        ("outbound", "u4"),
        ("door_pinned", "?"),
    ],
    align=True,
)
LINK = np.dtype([("pallets", "f8"), ("partner", "u4")], align=True)  # a transfer, from one end
TERMS = np.dtype(
    [("waiting", "f8"), ("late", "f8"), ("missed", "f8"), ("floor", "f8"), ("fixed", "?")],
    align=True,
)
SLOT = np.dtype(
    [
        ("end", "f8"),
        ("patience", "f8"),  # the search's choice: it waits for no freight that is ready later
        ("hold", "f8"),  # likewise, once the deadlines at its door are counted in
        ("ready", "f8"),  # of the last freight that it waits for
        ("missed", "f8"),
        ("forgiven", "f8"),  # of those pallets, for how narrowly they miss it
        ("door", "u4"),
        ("stale", "?"),  # the three above have to be worked out again
        ("changed", "?"),
        ("carried", "?"),
    ],
    align=True,
)
RELEASE = np.dtype([("time", "f8"), ("pallets", "f8")], align=True)
# Overrun is minutes past deadlines, and overflow is pallets that have no place on the floor.
PRICE = np.dtype(
    [(name, "f8") for name in ("time", "handling", "forgiven", "overrun", "overflow")], align=True
)
TALLY = np.dtype(
    [
        ("changed", "i8"),
        ("first", "i8"),
        ("last", "i8"),
        ("moves", "i8"),
        ("mercy", "f8"),  # the share of its cost that the narrowest miss is forgiven
        ("narrow", "f8"),  # the seconds within which that fades
    ],
    align=True,
)
KEPT, TRIAL = 0, 1


class Shift(NamedTuple):
    """What the search reads and never changes; all threads share it."""

    trucks: Records
    links: Records
    terms: Records
    takes: Bools  # direction, door
    travel: Floats  # to door, from door
    crossing: Floats  # direction, own door, partner's door -> cost per pallet
    choices: Ints  # direction, door, rank -> a door for that direction; the nearest come most often


class Line(NamedTuple):
    order: Ints  # position -> truck
    position: Ints
    slots: Records
    kept_order: Ints  # differs from `order` at most from `tally.first` to `tally.last`
    changed: Ints  # the trucks whose slots the move in hand has changed
    old_slots: Records  # as they were, in the order of `changed`
    prices: Records  # kept, and on trial
    weights: Floats  # of overrun and of overflow
    tally: Records
    door_times: Floats  # working space, like the next two
    releases: Records
    carried: Ints


def new_shift(problem: Problem) -> Shift:
    trucks, rates = np.zeros(problem.truck_count, TRUCK), problem.rates
    for name in ("duration", "due", "outbound"):
        trucks[name] = getattr(problem, name)
    # The wait for a pinned start goes uncounted, as it is the same in every plan.
    trucks["arrival"], trucks["deadline"] = windows(problem)
    trucks["door_pinned"] = pinned_doors(problem) != NO_DOOR
    trucks["pallets"] = problem.truck_pallets
    counts = np.array([len(own) for own in problem.transfers_of])
    trucks["first_link"], trucks["end_link"] = counts.cumsum() - counts, counts.cumsum()
    transfer = np.concatenate(problem.transfers_of)
    links = np.zeros(len(transfer), LINK)
    links["pallets"] = problem.pallets[transfer]
    links["partner"] = np.where(
        np.repeat(problem.outbound, counts), problem.source[transfer], problem.target[transfer]
    )
    per_pallet, floor = rates.handling * problem.door_distance, problem.floor_capacity + SLACK
    terms = (rates.waiting / MINUTE, rates.late / MINUTE, rates.missed, floor)
    return Shift(
        trucks,
        links,
        np.array([(*terms, problem.fixed_departures)], TERMS),
        np.ascontiguousarray(problem.door_takes),
        np.ascontiguousarray(problem.door_travel.T, float),
        np.ascontiguousarray([per_pallet, per_pallet.T], float),
        np.array([_near_doors(problem, takes) for takes in problem.door_takes], np.uint32),
    )


def _near_doors(problem: Problem, takes: Bools) -> Ints:
    """Two doors are near when they lie alike to all doors. Each is nearest to itself."""
    distance, usable = problem.door_distance, np.flatnonzero(takes if takes.any() else ~takes)
    share = np.linspace(0, 1, 4 * problem.door_count, endpoint=False) ** 1.7
    ranks = (share * len(usable)).astype(int)
    unlike = [np.abs(distance[usable] - own).sum(axis=1) for own in distance]
    return usable[np.argsort(unlike, axis=1, kind="stable")][:, ranks]


def new_line(problem: Problem) -> Line:
    count = problem.truck_count
    return Line(
        order=private_zeros(count, np.uint32),
        position=private_zeros(count, np.uint32),
        slots=private_zeros(count, SLOT),
        kept_order=private_zeros(count, np.uint32),
        changed=private_zeros(count, np.uint32),
        old_slots=private_zeros(count, SLOT),
        prices=private_zeros(2, PRICE),
        weights=private_zeros(2, np.float64),
        tally=private_zeros(1, TALLY),
        door_times=private_zeros(problem.door_count, np.float64),
        releases=private_zeros(count, RELEASE),
        carried=private_zeros(count, np.uint32),
    )


@inner
def remember(line: Line, truck: int) -> None:
    """Call before changing a truck's slot."""
    slot, tally = line.slots[truck], line.tally[0]
    if not slot.changed:
        line.changed[tally.changed] = truck
        line.old_slots[tally.changed] = slot
        slot.changed = True
        tally.changed += 1


@inner
def put(line: Line, position: int, truck: int) -> None:
    tally = line.tally[0]
    line.order[position], line.position[truck] = truck, position
    tally.first, tally.last = min(tally.first, position), max(tally.last, position)


@inner
def unsettle(shift: Shift, line: Line, truck: int) -> None:
    """Mark the outbound trucks whose freight depends on this truck's door, time or position."""
    own = shift.trucks[truck]
    if own.outbound:
        line.slots[truck].stale = True
    else:
        for link in range(own.first_link, own.end_link):
            line.slots[shift.links[link].partner].stale = True


@inner
def keep(line: Line) -> None:
    tally = line.tally[0]
    for k in range(tally.changed):
        line.slots[line.changed[k]].changed = False
    for position in range(tally.first, tally.last + 1):
        line.kept_order[position] = line.order[position]
    line.prices[KEPT] = line.prices[TRIAL]
    tally.changed, tally.first, tally.last = 0, len(line.order), -1


@inner
def take_back(line: Line) -> None:
    tally = line.tally[0]
    for k in range(tally.changed):
        line.slots[line.changed[k]] = line.old_slots[k]
        line.slots[line.changed[k]].stale = False
    for position in range(tally.first, tally.last + 1):
        line.order[position] = line.kept_order[position]
        line.position[line.order[position]] = position
    line.prices[TRIAL] = line.prices[KEPT]
    tally.changed, tally.first, tally.last = 0, len(line.order), -1
