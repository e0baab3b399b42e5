"""Annealing moves that change which truck stands at which door."""

import math

from solvers.doors.kernels.dock import Dock, is_open_to, move_truck, surcharge, takes, total_penalty
from solvers.jit import Random, below, inner, uniform

# Where each kind of trade ends on the way from 0 to 1. The rest trade two doors' whole contents.
_SHIFT, _SWAP, _TWO_FOR_ONE, _MIX = 0.2, 0.6, 0.8, 0.88
# Moves against a door's direction are made and taken back, which is slow, so few are tried.
_TURN_SHARE = 0.1
_HOPELESS = 12.0


@inner
def try_door_move(dock: Dock, random: Random, kind: float, temperature: float) -> bool:
    """Send a random truck to another door, perhaps with others. True if the move was made.

    Callers draw `kind` once for a run of moves, which spares the processor many wrong guesses.
    """
    n = below(random, dock.tally[0].trucks)
    truck = dock.trucks[n]
    target = dock.choices[truck.direction, truck.door, below(random, dock.choices.shape[2])]
    if target == truck.door or truck.pinned:
        return False
    if is_open_to(dock.doors[target], truck.direction):
        return _try_trade(dock, random, n, target, kind, temperature)
    return uniform(random) < _TURN_SHARE and _try_turn(dock, random, n, target, temperature)


@inner
def _accepts(random: Random, change: float, temperature: float) -> bool:
    if change > _HOPELESS * temperature:
        return False
    return change <= 0 or uniform(random) < math.exp(-change / temperature)


@inner
def _propose(dock: Dock, truck: int, door: int) -> None:
    move = dock.moves[dock.tally[0].moves]
    move.truck, move.door = truck, door
    dock.tally[0].moves += not dock.trucks[truck].pinned


@inner
def _propose_share(dock: Dock, random: Random, source: int, target: int, share: float) -> None:
    for place in range(dock.doors[source].trucks):
        if share == 1 or uniform(random) < share:
            _propose(dock, dock.queue[source, place], target)


@inner
def _propose_trade(dock: Dock, random: Random, n: int, target: int, kind: float) -> None:
    source, waiting = dock.trucks[n].door, dock.doors[target].trucks
    dock.tally[0].moves = 0
    if kind >= _TWO_FOR_ONE:
        share = 0.5 if kind < _MIX else 1.0
        _propose_share(dock, random, source, target, share)
        _propose_share(dock, random, target, source, share)
        return
    _propose(dock, n, target)
    if kind >= _SHIFT and waiting > 0:
        first = below(random, waiting)
        _propose(dock, dock.queue[target, first], source)
        if kind >= _SWAP and waiting > 1:
            second = below(random, waiting - 1)
            _propose(dock, dock.queue[target, second + (second >= first)], source)


@inner
def _try_trade(
    dock: Dock, random: Random, n: int, target: int, kind: float, temperature: float
) -> bool:
    """Trade trucks of one direction between two doors. They share no freight, so prices add up."""
    source = dock.trucks[n].door
    _propose_trade(dock, random, n, target, kind)
    change, pallets, trucks = 0.0, 0.0, 0
    for m in range(dock.tally[0].moves):
        move = dock.moves[m]
        truck = dock.trucks[move.truck]
        change += dock.price[move.truck, move.door] - dock.price[move.truck, truck.door]
        arriving = 1 if move.door == target else -1
        pallets += arriving * truck.pallets
        trucks += arriving
    change += surcharge(dock.penalty[0], dock.doors[target], pallets, trucks)
    change += surcharge(dock.penalty[0], dock.doors[source], -pallets, -trucks)
    if not _accepts(random, change, temperature):
        return False
    for m in range(dock.tally[0].moves):
        move_truck(dock, dock.moves[m].truck, dock.moves[m].door)
    return True


@inner
def _try_turn(dock: Dock, random: Random, n: int, target: int, temperature: float) -> bool:
    """Take over a door that serves the other direction."""
    source = dock.trucks[n].door
    before = dock.tally[0].handling + total_penalty(dock)
    dock.tally[0].moves = 0
    if takes(dock.doors[source], dock.doors[target].direction) and uniform(random) < 0.7:
        _propose_share(dock, random, source, target, 1.0)
        _propose_share(dock, random, target, source, 1.0)
        _make_or_take_back(dock)
    elif _clear_door(dock, target):
        _move_revocably(dock, n, target)
    else:
        return False
    if _accepts(random, dock.tally[0].handling + total_penalty(dock) - before, temperature):
        return True
    _make_or_take_back(dock)
    return False


@inner
def _make_or_take_back(dock: Dock) -> None:
    """Make the listed moves, and leave the ones that undo them in the list."""
    for m in range(dock.tally[0].moves):
        move = dock.moves[m]
        came_from = dock.trucks[move.truck].door
        move_truck(dock, move.truck, move.door)
        move.door = came_from


@inner
def _move_revocably(dock: Dock, n: int, door: int) -> None:
    _propose(dock, n, dock.trucks[n].door)
    move_truck(dock, n, door)


@inner
def _clear_door(dock: Dock, door: int) -> bool:
    """Send each of a door's trucks to its best other door. False if there is no other."""
    while dock.doors[door].trucks:
        n = dock.queue[door, 0]
        truck = dock.trucks[n]
        best, best_price = -1, math.inf
        for other in range(len(dock.doors)):
            if other != door and is_open_to(dock.doors[other], truck.direction):
                price = surcharge(dock.penalty[0], dock.doors[other], truck.pallets, 1)
                if price + dock.price[n, other] < best_price:
                    best, best_price = other, price + dock.price[n, other]
        if best < 0:
            return False
        _move_revocably(dock, n, best)
    return True
