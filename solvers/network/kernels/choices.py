"""Who may move in one anneal, and where each is likeliest to go."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.jit import inner, kernel, signed
from solvers.network.kernels.hubs import NO_HUB, Freight, Hubs, carry

STAYS, IF_DRAWN, MOVES = range(3)
# A supplier that fills the room left in trucks pays less than its share of them.
_HOPED_SHARE = 0.6


class Choices(NamedTuple):
    """By supplier and rank, the best first."""

    hub: Ints
    mode: Ints
    hope: Floats
    length: Ints  # of each list
    least_cost: Floats  # of any seat, with free linehaul


@inner
def _hope(freight: Freight, hubs: Hubs, s: int, h: int, mode: int) -> float:
    site = hubs.each[h].site
    linehaul = _HOPED_SHARE * freight.linehaul[site, s]
    return freight.supply[site, s, mode] + freight.stock_charge[s, mode] + linehaul


@inner
def _best_hope(freight: Freight, hubs: Hubs, s: int, h: int) -> float:
    best = np.inf
    for mode in range(len(freight.interval)):
        best = min(best, _hope(freight, hubs, s, h, mode))
    return best


@inner
def _is_drawn(freight: Freight, hubs: Hubs, s: int, stirred: Bools, margin: float) -> bool:
    seat = hubs.seats[s]
    site = hubs.each[seat.hub].site
    now = (
        _hope(freight, hubs, s, seat.hub, seat.mode)
        + (1 - _HOPED_SHARE) * freight.linehaul[site, s]
    )
    for h in range(len(stirred)):
        if stirred[h] and (h == seat.hub or _best_hope(freight, hubs, s, h) < now + margin):
            return True
    return False


@inner
def _rank(freight: Freight, hubs: Hubs, choices: Choices, s: int, margin: float) -> None:
    most, count, least = _best_hope(freight, hubs, s, NO_HUB) + margin, 0, np.inf
    for h in range(len(hubs.each)):
        for mode in range(len(freight.interval)):
            least = min(least, freight.supply[hubs.each[h].site, s, mode])
            hope, rank = _hope(freight, hubs, s, h, mode), count
            if hope > most:
                continue
            count = min(count + 1, choices.hub.shape[1])
            while rank and choices.hope[s, rank - 1] > hope:
                if rank < count:
                    choices.hub[s, rank] = choices.hub[s, rank - 1]
                    choices.mode[s, rank] = choices.mode[s, rank - 1]
                    choices.hope[s, rank] = choices.hope[s, rank - 1]
                rank -= 1
            if rank < count:
                choices.hub[s, rank], choices.mode[s, rank], choices.hope[s, rank] = h, mode, hope
    choices.length[s], choices.least_cost[s] = count, least - margin


@kernel
def take_seats(
    freight: Freight,
    hubs: Hubs,
    choices: Choices,
    role: Ints,
    stirred: Bools,
    margin: float,
    movers: Ints,
) -> int:
    """Fill empty hubs from the seats, and list the movers. Returns their number.

    A supplier is drawn if it is at a stirred hub, or might do better there.
    """
    count = 0
    for s in range(len(hubs.seats)):
        seat = hubs.seats[s]
        carry(freight, hubs, s, signed(seat.hub), signed(seat.mode), signed(seat.phase), 1)
        if role[s] == MOVES or (
            role[s] == IF_DRAWN and _is_drawn(freight, hubs, s, stirred, margin)
        ):
            _rank(freight, hubs, choices, s, margin)
            hub = hubs.each[seat.hub]
            hubs.movers[seat.hub, hub.movers], seat.rank, movers[count] = s, hub.movers, s
            hub.movers += 1
            count += 1
    return count
