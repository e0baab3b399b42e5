"""The random changes to a line. Each says whether it changed anything and kept the doors' modes."""

import math

from solvers.jit import Random, below, inner, signed, uniform
from solvers.schedule.kernels.line import TRIAL, Line, Shift, put, remember, unsettle

# Where each kind of move ends on the way from 0 to 1. The rest swap two trucks.
_EXCHANGE, _INSERT = 0.4, 0.65
_SLIDE_SHARE, _PATIENCE_SHARE = 0.25, 0.04
_TAIL_SHARE, _GROWTH = 0.25, 0.6
_PART_SHARE = 0.2  # of moves under fixed departures, which may part a truck from its freight


@inner
def propose(shift: Shift, line: Line, random: Random) -> bool:
    terms, n = shift.terms[0], below(random, len(line.order))
    if terms.fixed and uniform(random) < _PATIENCE_SHARE:
        return _change_patience(shift, line, random, n)
    together = not terms.fixed or uniform(random) > _PART_SHARE
    way = 1 if uniform(random) < 0.5 else -1
    position = signed(line.position[n])
    # Only the floor and freight that may stay behind care about the order across doors.
    if (terms.fixed or terms.floor < math.inf) and uniform(random) < _SLIDE_SHARE:
        reach = 1 + int(len(line.order) ** uniform(random))
        return _slide(shift, line, n, min(max(position + way * reach, 0), _last(line)), together)
    choices = shift.choices[shift.trucks[n].outbound, line.slots[n].door]
    door, kind = signed(choices[below(random, len(choices))]), uniform(random)
    if kind < _EXCHANGE and door != line.slots[n].door:
        return _exchange(shift, line, random, position, door, way)
    other = _next_at(line, door, position, way)
    while other >= 0 and uniform(random) < 1 - _GROWTH:
        further = _next_at(line, door, other, way)
        if further < 0:
            break
        other = further
    if other < 0:
        return _redock(shift, line, n, door)
    partner = signed(line.order[other])
    own = signed(line.slots[n].door)
    if kind >= _INSERT and door != own and not _redock(shift, line, partner, own):
        return False
    _redock(shift, line, n, door)
    _slide(shift, line, n, other, together)
    if kind >= _INSERT:
        _slide(shift, line, partner, position, together)
    return True


@inner
def _last(line: Line) -> int:
    return len(line.order) - 1


@inner
def _next_at(line: Line, door: int, position: int, way: int) -> int:
    """The position of the next truck at a door, forwards or backwards; -1 if there is none."""
    position += way
    while 0 <= position <= _last(line):
        if line.slots[line.order[position]].door == door:
            return position
        position += way
    return -1


@inner
def _redock(shift: Shift, line: Line, n: int, door: int) -> bool:
    truck, slot = shift.trucks[n], line.slots[n]
    if door == slot.door or truck.door_pinned or not shift.takes[truck.outbound, door]:
        return False
    before, after = shift.crossing[truck.outbound, slot.door], shift.crossing[truck.outbound, door]
    change = 0.0
    for k in range(truck.first_link, truck.end_link):
        there = line.slots[shift.links[k].partner].door
        change += shift.links[k].pallets * (after[there] - before[there])
    line.prices[TRIAL].handling += change
    remember(line, n)
    slot.door = door
    unsettle(shift, line, n)
    return True


@inner
def _exchange(shift: Shift, line: Line, random: Random, position: int, door: int, way: int) -> bool:
    """Two doors trade their trucks over a stretch of the line: one, a few, or all the rest."""
    own, to_the_end = signed(line.slots[line.order[position]].door), uniform(random) < _TAIL_SHARE
    while 0 <= position <= _last(line):
        n = signed(line.order[position])
        at = signed(line.slots[n].door)
        if at in (own, door):
            if not _redock(shift, line, n, door if at == own else own):
                return False
            if not to_the_end and uniform(random) > _GROWTH:
                break
        position += way
    return True


@inner
def _slide(shift: Shift, line: Line, n: int, to: int, together: bool) -> bool:
    """Move a truck along the line, and with it the partners that it would otherwise pass."""
    truck, since = shift.trucks[n], signed(line.position[n])
    way = 1 if to > since else -1
    line.slots[n].carried = True
    if together and (way < 0) == (truck.outbound == 1):
        for k in range(truck.first_link, truck.end_link):
            partner = shift.links[k].partner
            if way * since < way * signed(line.position[partner]) <= way * to:
                line.slots[partner].carried = True
    carried, free = 0, since
    for position in range(since, to + way, way):
        other = line.order[position]
        if line.slots[other].carried:
            line.carried[carried] = other
            carried += 1
        else:
            put(line, free, other)
            free += way
    for k in range(carried):
        other = line.carried[k]
        line.slots[other].carried = False
        put(line, free + way * k, other)
        if shift.terms[0].fixed:
            unsettle(shift, line, other)
    return to != since


@inner
def _change_patience(shift: Shift, line: Line, random: Random, n: int) -> bool:
    """Stop waiting for the last freight, or else wait again."""
    slot = line.slots[n]
    if not shift.trucks[n].outbound:
        return False
    remember(line, n)
    waits_again = slot.patience < math.inf and uniform(random) < 0.7
    slot.patience = math.inf if waits_again else slot.ready - 1
    return True
