"""The cheapest ng-routes (Baldacci, Mingozzi and Roberti 2011), by labels in order of load.

A route may return to a load only after it has left that load's neighbourhood. A label remembers,
as bits, which of its own neighbours it may not visit. Since labels are taken lightest first, one
is dominated exactly if an earlier one at its load was no dearer and remembered no more.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.jit import inner, kernel, signed

NEIGHBOURS = 8
LABEL = np.dtype([("cost", "f8"), ("before", "i4"), ("at", "u2"), ("memory", "u2")])
WAITING = np.dtype([("pallets", "f8"), ("cost", "f8"), ("label", "i8")])
ENDING = np.dtype([("cost", "f8"), ("ratio", "f8"), ("label", "i8")])


class Roads(NamedTuple):
    legs: Floats  # the cross-dock is last
    pallets: Floats
    neighbours: Ints
    units_a_pallet: float
    bit: Ints  # at a load, for another: its bit in a memory, or 0


class Labels(NamedTuple):
    labels: Records
    heap: Records
    least: Floats  # by load and memory: the cheapest label so far that remembers no more
    hopes: Floats  # by units of room left and load: the least that the way home can cost
    endings: Records  # by last load: the cheapest route, and the least cost per pallet


@inner
def _before(pallets: float, cost: float, heap: Records, n: int) -> bool:
    return bool(pallets < heap[n].pallets or (pallets == heap[n].pallets and cost < heap[n].cost))


@inner
def _push(heap: Records, size: int, pallets: float, cost: float, label: int) -> None:
    while size and _before(pallets, cost, heap, (size - 1) >> 1):
        heap[size] = heap[(size - 1) >> 1]
        size = (size - 1) >> 1
    heap[size].pallets, heap[size].cost, heap[size].label = pallets, cost, label


@inner
def _drop_first(heap: Records, left: int) -> None:
    at = 0
    while 2 * at + 1 < left:
        child = 2 * at + 1
        child += child + 1 < left and _before(
            heap[child + 1].pallets, heap[child + 1].cost, heap, child
        )
        if _before(heap[left].pallets, heap[left].cost, heap, child):
            break
        heap[at], at = heap[child], child
    heap[at] = heap[left]


@inner
def _remembered(roads: Roads, at: int, memory: int, to: int) -> int:
    kept = signed(roads.bit[to, at])
    for n in range(roads.neighbours.shape[1]):
        kept |= roads.bit[to, roads.neighbours[at, n]] * (memory >> n & 1)
    return kept


@kernel
def find_routes(
    roads: Roads,
    work: Labels,
    successors: Ints,
    prizes: Floats,
    toll: float,
    capacity: float,
    steps: int,
) -> bool:
    """Whether it saw them all. A route costs its legs and the toll, less its loads' prizes.

    It is a heuristic if a load has fewer than all `successors`, or `least` has a single column.
    """
    told_apart = work.least.shape[1] - 1
    count, labels, heap = len(prizes), work.labels, work.heap
    labels[0].cost, labels[0].before, labels[0].at, labels[0].memory = toll, -1, count, 0
    _push(heap, 0, 0.0, toll, 0)
    made = size = 1
    while size:
        pallets, own, size = heap[0].pallets, heap[0].label, size - 1
        _drop_first(heap, size)
        cost, at, memory = labels[own].cost, signed(labels[own].at), signed(labels[own].memory)
        if own:
            wider = memory & told_apart
            if cost >= work.least[at, wider]:
                continue
            while wider < work.least.shape[1]:
                work.least[at, wider] = min(work.least[at, wider], cost)
                wider = (wider + 1) | memory
            ending, whole = work.endings[at], cost + roads.legs[at, count]
            ending.ratio = min(ending.ratio, whole / pallets)
            if whole < ending.cost:
                ending.cost, ending.label = whole, own
        reach = successors.shape[1] if own else count
        steps -= reach
        if steps < 0 or made + count > len(labels):
            return False
        for n in range(reach):
            to = signed(successors[at, n]) if own else n
            further, heavier = cost + roads.legs[at, to] - prizes[to], pallets + roads.pallets[to]
            if heavier > capacity or further >= work.least[to, 0]:
                continue
            room = min(int((capacity - heavier) * roads.units_a_pallet + 1e-6), len(work.hopes) - 1)
            if further + work.hopes[room, to] >= 0 or (own and roads.bit[at, to] & memory):
                continue
            kept = _remembered(roads, at, memory, to) if own else 0
            if further < work.least[to, kept & told_apart]:
                label = labels[made]
                label.cost, label.before, label.at, label.memory = further, own, to, kept
                _push(heap, size, heavier, further, made)
                made, size = made + 1, size + 1
    return True
