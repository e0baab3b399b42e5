"""From a line of trucks to their times, and to what those cost."""

import math

from solvers.jit import inner
from solvers.schedule.kernels.line import TRIAL, Line, Shift, remember, unsettle
from solvers.schedule.problem import MINUTE


@inner
def run_through(shift: Shift, line: Line) -> None:
    """Start each truck in turn, and price the result as the trial."""
    terms, free = shift.terms[0], line.door_times
    if terms.fixed:
        _set_holds(shift, line)
    for door in range(len(free)):
        free[door] = -math.inf
    waiting = late = overrun = missed = forgiven = overflow = 0.0
    room, gate, released, queued = terms.floor, -math.inf, 0, 0
    for n in line.order:
        truck, slot = shift.trucks[n], line.slots[n]
        if truck.outbound:
            if slot.stale:
                _gather(shift, line, n)
            end = max(truck.arrival, free[slot.door], slot.ready) + truck.duration
            missed += slot.missed
            forgiven += slot.forgiven
            if terms.floor < math.inf:
                _queue_release(line, released, queued, end, truck.pallets - slot.missed)
                queued += 1
        else:
            room -= truck.pallets
            while room < 0 and released < queued:  # it waits for trucks ahead of it to leave
                gate = max(gate, line.releases[released].time)
                room += line.releases[released].pallets
                released += 1
            overflow += max(0.0, -room)
            end = max(truck.arrival, free[slot.door], gate) + truck.duration
        if end != slot.end:
            remember(line, n)
            slot.end = end
            if not truck.outbound:
                unsettle(shift, line, n)
        free[slot.door] = end
        waiting += end - truck.duration - truck.arrival
        late += max(0.0, end - truck.due)
        overrun += max(0.0, end - truck.deadline)
    price = line.prices[TRIAL]
    price.time = terms.waiting * waiting + terms.late * late + terms.missed * missed
    price.forgiven = terms.missed * forgiven
    price.overrun, price.overflow = overrun / MINUTE, overflow


@inner
def _set_holds(shift: Shift, line: Line) -> None:
    """No truck waits for freight so long that it, or one behind it, would pass its deadline."""
    latest = line.door_times
    for door in range(len(latest)):
        latest[door] = math.inf
    for position in range(len(line.order) - 1, -1, -1):
        n = line.order[position]
        truck, slot = shift.trucks[n], line.slots[n]
        latest[slot.door] = min(latest[slot.door], truck.deadline) - truck.duration
        hold = min(latest[slot.door], slot.patience)
        if truck.outbound and hold != slot.hold:
            remember(line, n)
            slot.hold, slot.stale = hold, True


@inner
def _gather(shift: Shift, line: Line, n: int) -> None:
    """An outbound truck takes the freight of trucks ahead of it that is ready by its hold."""
    truck, slot = shift.trucks[n], line.slots[n]
    remember(line, n)
    travel, tally = shift.travel[slot.door], line.tally[0]
    last, missed, forgiven = -math.inf, 0.0, 0.0
    for k in range(truck.first_link, truck.end_link):
        link = shift.links[k]
        source = line.slots[link.partner]
        ready = source.end + travel[source.door]
        ahead = line.position[link.partner] < line.position[n]
        if ahead and ready <= slot.hold:
            last = max(last, ready)
            continue
        missed += link.pallets
        if ahead and slot.hold < slot.patience:
            forgiven += link.pallets * max(0.0, 1 - (ready - slot.hold) / tally.narrow)
    slot.ready, slot.missed, slot.forgiven = last, missed, tally.mercy * forgiven
    slot.stale = False


@inner
def _queue_release(line: Line, first: int, place: int, time: float, pallets: float) -> None:
    releases = line.releases
    while place > first and releases[place - 1].time > time:
        releases[place] = releases[place - 1]
        place -= 1
    releases[place].time, releases[place].pallets = time, pallets
