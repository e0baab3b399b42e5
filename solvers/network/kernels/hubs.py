"""The open sites while annealing: their loads, and what it costs to join or leave one.

Loads are whole numbers of tiny units, so that they never drift and a truck count is a bit shift.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Record, Records
from solvers.jit import inner

TRUCK = 1 << 32  # load units in a linehaul vehicle
PALLET = 1 << 30  # units in a pallet
TRUCK_SLACK, PALLET_SLACK = TRUCK >> 21, PALLET >> 21  # about half the evaluator's
UNLIMITED = 1 << 61
STEP = float(1 << 26)  # the steepness at which a truck costs all or nothing
NO_HUB = 0  # direct delivery is a hub without trucks or limits
_PART = TRUCK - 1

RULES = np.dtype(
    [
        ("days", "u4"),  # the working days of a hub
        ("stock", "?"),
        ("workload", "?"),
        ("tolerance", "f8"),
        ("least_lane", "i8"),
    ],
    align=True,
)
HUB = np.dtype(
    [
        ("site", "u4"),
        ("movers", "u4"),
        ("forced", "?"),
        ("molten", "?"),  # its lanes open and close easily
        ("fixed_cost", "f8"),
        ("least", "i8"),
        ("most", "i8"),
        ("through", "i8"),
        ("uneven", "i8"),  # beyond the tolerance, over all days
        ("first_slope", "i8"),  # these three shape the cost of trucks
        ("later_slope", "i8"),
        ("waste", "i8"),
        ("range_weight", "f8"),
        ("lane_weight", "f8"),
        ("workload_weight", "f8"),
    ],
    align=True,
)
SEAT = np.dtype([("hub", "u4"), ("mode", "u4"), ("phase", "u4"), ("rank", "u4")], align=True)


class Freight(NamedTuple):
    """What never changes. A flow is one supplier's freight for one warehouse."""

    first_flow: Ints  # of each supplier, and one past the end
    warehouse: Ints  # of each flow
    flow: Ints  # its pallets per cycle
    load: Ints  # its load per delivery, by mode and flow
    stock: Ints  # likewise in pallets
    total: Ints  # each supplier's pallets per cycle
    delivery: Ints  # and per delivery, by supplier and mode
    supply: Floats  # way, supplier, mode
    linehaul: Floats  # way, supplier
    stock_charge: Floats  # supplier, mode
    interval: Ints  # of each mode, in working days
    room: Ints  # of each warehouse
    rules: Records  # one


class Hubs(NamedTuple):
    each: Records
    unit_cost: Floats  # of a load unit, by hub and warehouse
    load: Ints  # hub, warehouse, working day
    lane: Ints  # hub, warehouse
    daily: Ints  # hub, working day
    stock: Ints
    stock_weight: Floats
    seats: Records  # of each supplier
    movers: Ints  # at each hub, the suppliers that may move


@inner
def trucks(hub: Record, load: int) -> int:
    """What a lane's load on one day is charged, in load units. Slopes are in sixteenths.

    With steep slopes and no waste, that is whole trucks. A later slope of 1 makes it linear
    beyond the first truck, and the waste then stands for the room that trucks leave empty.
    """
    over = load - TRUCK_SLACK
    stairs = (over & ~_PART) + min((over & _PART) * hub.later_slope >> 4, TRUCK)
    charge = max(TRUCK, stairs + hub.waste)
    return min(charge, load * hub.first_slope >> 4) if load < TRUCK else charge


@inner
def short_of(amount: int, least: int) -> int:
    """How far an amount is from being either nothing or enough."""
    return max(0, min(amount, least - amount))


@inner
def out_of_range(hub: Record, through: int) -> int:
    short = max(0, hub.least - through) if hub.forced else short_of(through, hub.least)
    return short + max(0, through - hub.most)


@inner
def _unevenness(
    freight: Freight, hubs: Hubs, h: int, through: int, added: int, phase: int, interval: int
) -> int:
    days = freight.rules[0].days
    mean = through / days
    spread = mean * freight.rules[0].tolerance + PALLET_SLACK
    low, high = int(max(mean - spread, 0.0)), int(min(mean + spread, UNLIMITED))
    uneven = 0
    for day in range(days):
        uneven += max(0, low - hubs.daily[h, day], hubs.daily[h, day] - high)
    while added and phase < days:
        before = hubs.daily[h, phase]
        uneven += max(0, low - before - added, before + added - high)
        uneven -= max(0, low - before, before - high)
        phase += interval
    return uneven


@inner
def _limits_cost(freight: Freight, hubs: Hubs, s: int, h: int, mode: int) -> float:
    """The change in the penalties that don't depend on the day."""
    hub, rules, cost = hubs.each[h], freight.rules[0], 0.0
    if rules.stock:
        for flow in range(freight.first_flow[s], freight.first_flow[s + 1]):
            w = freight.warehouse[flow]
            over = hubs.stock[w] - freight.room[w]
            cost += hubs.stock_weight[w] * (max(0, over + freight.stock[mode, flow]) - max(0, over))
    if h == NO_HUB:
        return cost
    if rules.least_lane:
        for flow in range(freight.first_flow[s], freight.first_flow[s + 1]):
            lane = hubs.lane[h, freight.warehouse[flow]]
            after = short_of(lane + freight.flow[flow], rules.least_lane)
            cost += hub.lane_weight * (after - short_of(lane, rules.least_lane))
    change = out_of_range(hub, hub.through + freight.total[s]) - out_of_range(hub, hub.through)
    return cost + hub.range_weight * change + (0.0 if hub.through or hub.forced else hub.fixed_cost)


@inner
def joining_cost(
    freight: Freight, hubs: Hubs, s: int, h: int, mode: int, phase: int, most: float
) -> float:
    """For a supplier that has no seat. Once it is sure to pass `most`, it is infinite."""
    hub, rules = hubs.each[h], freight.rules[0]
    cost = freight.supply[hub.site, s, mode] + _limits_cost(freight, hubs, s, h, mode)
    if h == NO_HUB:
        return cost
    cost -= hub.workload_weight * hub.uneven
    interval = freight.interval[mode]
    for flow in range(freight.first_flow[s], freight.first_flow[s + 1]):
        if cost > most:
            return np.inf
        w, load, added, day = freight.warehouse[flow], freight.load[mode, flow], 0, phase
        while day < rules.days:
            before = hubs.load[h, w, day]
            added += trucks(hub, before + load) - trucks(hub, before)
            day += interval
        cost += added * hubs.unit_cost[h, w]
    if rules.workload:
        if cost > most:
            return np.inf
        through, added = hub.through + freight.total[s], freight.delivery[s, mode]
        cost += hub.workload_weight * _unevenness(freight, hubs, h, through, added, phase, interval)
    return cost


@inner
def carry(freight: Freight, hubs: Hubs, s: int, h: int, mode: int, phase: int, sign: int) -> None:
    """Add a supplier's freight to a hub's loads, or with a `sign` of -1 take it away."""
    hub, rules, interval = hubs.each[h], freight.rules[0], freight.interval[mode]
    if rules.stock:
        for flow in range(freight.first_flow[s], freight.first_flow[s + 1]):
            hubs.stock[freight.warehouse[flow]] += sign * freight.stock[mode, flow]
    if h == NO_HUB:
        return
    hub.through += sign * freight.total[s]
    for flow in range(freight.first_flow[s], freight.first_flow[s + 1]):
        w, day = freight.warehouse[flow], phase
        hubs.lane[h, w] += sign * freight.flow[flow]
        while day < rules.days:
            hubs.load[h, w, day] += sign * freight.load[mode, flow]
            day += interval
    if rules.workload:
        while phase < rules.days:
            hubs.daily[h, phase] += sign * freight.delivery[s, mode]
            phase += interval
        hub.uneven = _unevenness(freight, hubs, h, hub.through, 0, 0, 1)


@inner
def sit(hubs: Hubs, s: int, h: int, mode: int, phase: int) -> None:
    """Note where a mover is now."""
    seat = hubs.seats[s]
    if seat.hub != h:
        old, new = hubs.each[seat.hub], hubs.each[h]
        old.movers -= 1
        last = hubs.movers[seat.hub, old.movers]
        hubs.movers[seat.hub, seat.rank] = last
        hubs.seats[last].rank = seat.rank
        hubs.movers[h, new.movers], seat.rank = s, new.movers
        new.movers += 1
    seat.hub, seat.mode, seat.phase = h, mode, phase
