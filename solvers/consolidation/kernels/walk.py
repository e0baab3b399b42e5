"""Ruin and recreate at one temperature."""

import numpy as np

from solvers.arrays import Record
from solvers.consolidation.kernels.fleet import (
    FULL,
    NONE,
    Book,
    Fleet,
    Journal,
    conclude,
    link,
    reprice,
)
from solvers.consolidation.kernels.recreate import Desk, recreate, resequence
from solvers.consolidation.kernels.routes import Market, Scratch
from solvers.consolidation.kernels.ruin import ruin
from solvers.jit import Random, inner, kernel, uniform


@kernel
def set_up(market: Market, scratch: Scratch, fleet: Fleet) -> None:
    """Work out the prices and lists of a fleet whose trucks, groups and legs are filled in."""
    for t in range(fleet.tally[0].trucks):
        reprice(market, scratch, fleet, t)
    for leg in range(len(fleet.truck_of)):
        if fleet.truck_of[leg] != NONE:
            link(fleet, leg, fleet.truck_of[leg])
    fleet.tally[0].change = 0.0


@inner
def _empty_room(truck: Record) -> float:
    return truck.price * (1 - max(truck.weight, truck.volume) / FULL)


@inner
def _step(
    market: Market,
    scratch: Scratch,
    book: Book,
    fleet: Fleet,
    journal: Journal,
    desk: Desk,
    random: Random,
) -> bool:
    """Whether lanes cover every route afterwards."""
    tally = fleet.tally[0]
    ruin(book, fleet, journal, random)
    for n in range(tally.touched):
        t = journal.touched[n]
        if fleet.trucks[t].groups != journal.trucks[t].groups:
            reprice(market, scratch, fleet, t)
    recreate(market, scratch, book, fleet, journal, desk, random)
    covered = True
    for n in range(tally.touched):
        t = journal.touched[n]
        if fleet.trucks[t].key != journal.trucks[t].key:
            resequence(market, scratch, fleet, t)
        covered &= fleet.trucks[t].price < market.terms[0].uncovered
    return covered


@kernel
def walk(
    market: Market,
    scratch: Scratch,
    book: Book,
    fleet: Fleet,
    journal: Journal,
    desk: Desk,
    steps: int,
    temperature: float,
    refund: float,
    random: Random,
) -> None:
    for _ in range(steps):
        covered = _step(market, scratch, book, fleet, journal, desk, random)
        allowed = -temperature * np.log(1 - uniform(random))
        for n in range(fleet.tally[0].touched if covered else 0):
            t = journal.touched[n]
            allowed += refund * (_empty_room(fleet.trucks[t]) - _empty_room(journal.trucks[t]))
        conclude(fleet, journal, covered and fleet.tally[0].change < allowed)
