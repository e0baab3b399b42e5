"""The kernels that Python calls: so many annealing steps at one temperature."""

import math
from typing import NamedTuple

from solvers.arrays import Floats, Ints, Records
from solvers.jit import Random, inner, kernel, signed, uniform
from solvers.schedule.kernels.line import KEPT, TRIAL, Line, Shift, keep, put, remember, take_back
from solvers.schedule.kernels.moves import propose
from solvers.schedule.kernels.timing import run_through

MOVES_PER_STEP = 32
_MOVES_BETWEEN_SORTS = 256
# A limit's weight follows how often it is passed, within a range round its first value.
_PASSED_SHARE, _WEIGHT_STEP, _WEIGHT_RANGE = 0.3, 0.03, (0.02, 1e5)


class Snapshot(NamedTuple):
    order: Ints
    slots: Records
    score: Floats  # excess, cost


@kernel
def walk(
    shift: Shift,
    line: Line,
    best: Snapshot,
    first_weights: Floats,
    random: Random,
    steps: int,
    temperature: float,
) -> None:
    tally = line.tally[0]
    for _ in range(steps * MOVES_PER_STEP):
        allowance = math.inf
        if tally.moves % _MOVES_BETWEEN_SORTS == 0:
            _adapt_weights(line, first_weights)
            _start_afresh(shift, line, sort=tally.moves > 0)
        elif propose(shift, line, random):
            allowance = -temperature * math.log(1 - uniform(random))
        else:
            allowance = -math.inf
        tally.moves += 1
        if allowance > -math.inf:
            run_through(shift, line)
        if _energy(line, TRIAL) - _energy(line, KEPT) <= allowance:
            keep(line)
            _note_if_best(line, best)
        else:
            take_back(line)


@inner
def _energy(line: Line, which: int) -> float:
    price = line.prices[which]
    penalty = line.weights[0] * price.overrun + line.weights[1] * price.overflow
    return price.time + price.handling - price.forgiven + penalty


@inner
def _adapt_weights(line: Line, first_weights: Floats) -> None:
    price = line.prices[KEPT]
    for k, excess in enumerate((price.overrun, price.overflow)):
        weight = line.weights[k] * (1 + _WEIGHT_STEP * ((excess > 0) - _PASSED_SHARE))
        least, most = _WEIGHT_RANGE[0] * first_weights[k], _WEIGHT_RANGE[1] * first_weights[k]
        line.weights[k] = min(max(weight, least), most)


@inner
def _start_afresh(shift: Shift, line: Line, sort: bool) -> None:
    """Put the line in the order of starts, so that neighbours in it are neighbours in time.

    Pricing everything again also drops any rounding that has built up.
    """
    handling = 0.0
    for position in range(len(line.order)):
        n, place = signed(line.order[position]), position
        while sort and place and _key(shift, line, line.order[place - 1]) > _key(shift, line, n):
            put(line, place, line.order[place - 1])
            place -= 1
        put(line, place, n)
        remember(line, n)
        truck, slot = shift.trucks[n], line.slots[n]
        slot.stale = True
        per_pallet = shift.crossing[truck.outbound, slot.door]
        for k in range(truck.first_link, truck.end_link):
            handling += shift.links[k].pallets * per_pallet[line.slots[shift.links[k].partner].door]
    line.prices[TRIAL].handling = handling / 2  # each transfer was met from both ends


@inner
def _key(shift: Shift, line: Line, n: int) -> float:
    """A truck that leaves freight goes far back, behind more that it could wait for."""
    slot = line.slots[n]
    start = slot.end - shift.trucks[n].duration
    return max(start, min(slot.hold, slot.end - 1)) if slot.missed else start


@inner
def _note_if_best(line: Line, best: Snapshot) -> None:
    price = line.prices[KEPT]
    excess, cost = price.overrun + price.overflow, price.time + price.handling
    if excess < best.score[0] or (excess == best.score[0] and cost < best.score[1] - 1e-9):
        best.score[0], best.score[1] = excess, cost
        for n in range(len(line.order)):
            best.order[n], best.slots[n] = line.order[n], line.slots[n]
