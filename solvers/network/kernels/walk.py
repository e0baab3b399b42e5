"""Annealing the suppliers' hubs, frequencies and days, with the limits as penalties."""

import numpy as np

from solvers.arrays import Floats, Ints, Record, Records
from solvers.jit import Random, below, inner, kernel, signed, uniform
from solvers.network.kernels.choices import Choices
from solvers.network.kernels.hubs import (
    NO_HUB,
    PALLET,
    TRUCK,
    Freight,
    Hubs,
    carry,
    joining_cost,
    out_of_range,
    short_of,
    sit,
    trucks,
)

RANGE, LANES, WORKLOAD, STOCK = range(4)  # the limits; the last is one for each warehouse
_TRIES = 4  # seats offered to a supplier while it is up
_ANY_SEAT_SHARE, _OWN_HUB_SHARE, _ANY_DAY_SHARE = 0.06, 0.25, 0.4
_LUCK_BITS = 1024
_LUCK = -np.log((np.arange(_LUCK_BITS) + 0.5) / _LUCK_BITS)


STAGE = np.dtype(
    [
        ("heat", "f8"),
        ("swaps", "f8"),  # as a share of the steps
        ("first_slope", "f8"),
        ("molten_slope", "f8"),  # in its place, at molten hubs
        ("later_slope", "f8"),
        ("waste", "f8"),  # in trucks
        ("rise", "f8"),  # of the weight of a limit that is broken at the stage's end
        ("fall", "f8"),
    ]
)


@inner
def _draw(
    freight: Freight, hubs: Hubs, choices: Choices, s: int, random: Random
) -> tuple[int, int]:
    """A hub and a mode."""
    luck, seat = uniform(random), hubs.seats[s]
    if luck < _ANY_SEAT_SHARE:
        return below(random, len(hubs.each)), below(random, len(freight.interval))
    if luck < _OWN_HUB_SHARE and seat.hub != NO_HUB and freight.interval[seat.mode] > 1:
        return signed(seat.hub), signed(seat.mode)
    rank = below(random, below(random, choices.length[s]) + 1)
    return signed(choices.hub[s, rank]), signed(choices.mode[s, rank])


@inner
def _meeting(freight: Freight, mode: int, other_mode: int, other_phase: int, random: Random) -> int:
    """A phase that shares a day with another pattern."""
    other = freight.interval[other_mode]
    day = other_phase + other * below(random, freight.rules[0].days // other)
    return np.uint32(day) % freight.interval[mode]


@inner
def _phase(freight: Freight, hubs: Hubs, h: int, mode: int, random: Random) -> int:
    """Mostly one that meets another supplier, as the hub may be idle on most days."""
    if h == NO_HUB:
        return 0
    if not hubs.each[h].movers or uniform(random) < _ANY_DAY_SHARE:
        return below(random, freight.interval[mode])
    other = hubs.seats[hubs.movers[h, below(random, hubs.each[h].movers)]]
    return signed(_meeting(freight, mode, other.mode, other.phase, random))


@inner
def _shift(
    freight: Freight, hubs: Hubs, choices: Choices, s: int, heat: float, random: Random
) -> None:
    seat = hubs.seats[s]
    at, held, begins = signed(seat.hub), signed(seat.mode), signed(seat.phase)
    carry(freight, hubs, s, at, held, begins, -1)
    cost = joining_cost(freight, hubs, s, at, held, begins, np.inf)
    for _ in range(_TRIES):
        h, mode = _draw(freight, hubs, choices, s, random)
        phase = _phase(freight, hubs, h, mode, random)
        if h != at or mode != held or phase != begins:
            most = cost + heat * _LUCK[below(random, _LUCK_BITS)]
            offer = joining_cost(freight, hubs, s, h, mode, phase, most)
            if offer < most:
                at, held, begins, cost = h, mode, phase, offer
    carry(freight, hubs, s, at, held, begins, 1)
    sit(hubs, s, at, held, begins)


@inner
def _displace(
    freight: Freight, hubs: Hubs, choices: Choices, s: int, heat: float, random: Random
) -> None:
    """Take another supplier's place, which then takes this one's or looks for its own."""
    h, mode = _draw(freight, hubs, choices, s, random)
    if h == NO_HUB or not hubs.each[h].movers:
        return
    t = signed(hubs.movers[h, below(random, hubs.each[h].movers)])
    mine, theirs = hubs.seats[s], hubs.seats[t]
    at, held, begins = signed(mine.hub), signed(mine.mode), signed(mine.phase)
    kept, began = signed(theirs.mode), signed(theirs.phase)
    phase = signed(_meeting(freight, mode, kept, began, random))
    if t == s or (h == at and mode == held and phase == begins):
        return
    most = heat * _LUCK[below(random, _LUCK_BITS)]
    carry(freight, hubs, s, at, held, begins, -1)
    most += joining_cost(freight, hubs, s, at, held, begins, np.inf)
    carry(freight, hubs, t, h, kept, began, -1)
    most += joining_cost(freight, hubs, t, h, kept, began, np.inf)
    offer = joining_cost(freight, hubs, s, h, mode, phase, most - choices.least_cost[t])
    if offer < most - choices.least_cost[t]:
        most -= offer
        carry(freight, hubs, s, h, mode, phase, 1)
        for attempt in range(_TRIES):
            to, new = (at, kept) if attempt == 0 else _draw(freight, hubs, choices, t, random)
            if to == at and to != NO_HUB:
                first = signed(_meeting(freight, new, held, begins, random))
            else:
                first = _phase(freight, hubs, to, new, random)
            if joining_cost(freight, hubs, t, to, new, first, most) < most:
                carry(freight, hubs, t, to, new, first, 1)
                sit(hubs, s, h, mode, phase)
                sit(hubs, t, to, new, first)
                return
        carry(freight, hubs, s, h, mode, phase, -1)
    carry(freight, hubs, t, h, kept, began, 1)
    carry(freight, hubs, s, at, held, begins, 1)


@inner
def _adapted(weight: float, broken: int, stage: Record, least: float) -> float:
    return min(weight * stage.rise, 1e9 * least) if broken > 0 else max(weight * stage.fall, least)


@inner
def _thinness(freight: Freight, hubs: Hubs, h: int) -> int:
    thin = 0
    for lane in hubs.lane[h]:
        thin += short_of(lane, freight.rules[0].least_lane)
    return thin


@inner
def _reweigh(freight: Freight, hubs: Hubs, stage: Record, least: float) -> None:
    for w in range(len(hubs.stock)):
        over = hubs.stock[w] - freight.room[w]
        hubs.stock_weight[w] = _adapted(hubs.stock_weight[w], over, stage, least)
    for h in range(1, len(hubs.each)):
        hub = hubs.each[h]
        hub.range_weight = _adapted(hub.range_weight, out_of_range(hub, hub.through), stage, least)
        hub.lane_weight = _adapted(hub.lane_weight, _thinness(freight, hubs, h), stage, least)
        hub.workload_weight = _adapted(hub.workload_weight, hub.uneven, stage, least)


@inner
def _shape(hubs: Hubs, stage: Record) -> None:
    for h in range(len(hubs.each)):
        hub = hubs.each[h]
        hub.first_slope = int(16 * (stage.molten_slope if hub.molten else stage.first_slope))
        hub.later_slope, hub.waste = int(16 * stage.later_slope), int(TRUCK * stage.waste)


@inner
def _measure(freight: Freight, hubs: Hubs, excess: Floats) -> float:
    """The cost as it is shaped now, without penalties."""
    cost = 0.0
    for s in range(len(hubs.seats)):
        cost += freight.supply[hubs.each[hubs.seats[s].hub].site, s, hubs.seats[s].mode]
    for w in range(len(hubs.stock)):
        excess[STOCK + w] = max(0, hubs.stock[w] - freight.room[w]) / PALLET
    excess[RANGE] = excess[LANES] = excess[WORKLOAD] = 0
    for h in range(1, len(hubs.each)):
        hub = hubs.each[h]
        cost += hub.fixed_cost if hub.through or hub.forced else 0.0
        for w in range(len(hubs.stock)):
            for load in hubs.load[h, w]:
                cost += trucks(hub, load) * hubs.unit_cost[h, w]
        excess[RANGE] += out_of_range(hub, hub.through) / PALLET
        excess[LANES] += _thinness(freight, hubs, h) / PALLET
        excess[WORKLOAD] += hub.uneven / PALLET
    return cost


@kernel
def walk(
    freight: Freight,
    hubs: Hubs,
    choices: Choices,
    movers: Ints,
    stages: Records,
    steps: int,
    least_weight: float,
    excess: Floats,
    random: Random,
) -> float:
    """So many steps a stage. Returns the cost, and fills in the pallets beyond each limit."""
    for n in range(len(stages)):
        stage = stages[n]
        _shape(hubs, stage)
        for _ in range(steps if len(movers) else 0):
            s = signed(movers[below(random, len(movers))])
            if uniform(random) < stage.swaps:
                _displace(freight, hubs, choices, s, stage.heat, random)
            else:
                _shift(freight, hubs, choices, s, stage.heat, random)
        _reweigh(freight, hubs, stage, least_weight)
    return _measure(freight, hubs, excess)
