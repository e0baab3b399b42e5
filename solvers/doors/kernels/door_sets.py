"""Listing the sets of loads that one outbound door could take, as bits of a word.

Sizes are in whole units, rounded down. A path is a route that has not yet turned home.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Records
from solvers.doors.kernels.knapsack import fill, sort_pieces
from solvers.jit import inner, kernel

LOAD = np.dtype([("pallets", "f8"), ("supplier_pallets", "f8"), ("supplier", "i8"), ("size", "i8")])
# The inbound doors within some distance, and what a pallet pays that is not at one of them.
RING = np.dtype([("pallets", "f8"), ("trucks", "f8"), ("cost", "f8")])
# `cost` is of the legs; `value` is less the prizes; `hope` is the least value of a whole door.
PATH = np.dtype(
    [
        ("loads", "u8"),
        ("cost", "f8"),
        ("value", "f8"),
        ("handling", "f8"),
        ("hope", "f8"),
        ("size", "i4"),
        ("last", "i4"),
    ]
)
_FILL_STEPS = 200
_ONE = np.uint64(1)


class Ground(NamedTuple):
    legs: Floats
    loads: Records
    rings: Records
    pieces: Records  # to work in


@inner
def _handling(ground: Ground, loads: np.uint64) -> float:
    """The least, beyond the shortest crossing, as only so many suppliers can dock nearby."""
    pieces, count, pallets, weight = ground.pieces, 0, 0.0, 0.0
    for k in range(len(ground.loads)):
        if loads >> np.uint64(k) & _ONE:
            load, n = ground.loads[k], 0
            while n < count and pieces[n].number != load.supplier:
                n += 1
            if n == count:
                pieces[n].value, pieces[n].weight = 0.0, load.supplier_pallets
                pieces[n].number, count, weight = (
                    load.supplier,
                    count + 1,
                    weight + pieces[n].weight,
                )
            pieces[n].value += load.pallets
            pallets += load.pallets
    sort_pieces(pieces, count)
    cost = 0.0
    for n in range(len(ground.rings)):
        ring = ground.rings[n]
        if weight <= ring.pallets and count <= ring.trucks:
            break
        cost += ring.cost * (pallets - fill(pieces, count, ring.pallets, ring.trucks, _FILL_STEPS))
    return cost


@kernel
def extend(
    ground: Ground, prizes: Floats, hopes: Floats, paths: Records, limit: float, longer: Records
) -> int:
    """`hopes` is by size and last load. `longer` has room for every load after every path."""
    made = 0
    for n in range(len(paths)):
        path = paths[n]
        for to in range(len(prizes)):
            bit, size = _ONE << np.uint64(to), path.size + ground.loads[to].size
            if path.loads & bit or size >= len(hopes):
                continue
            value = path.value + ground.legs[path.last, to] - prizes[to]
            if value + path.handling + hopes[size, to] < limit:
                new = longer[made]
                new.loads, new.size, new.last, new.value = path.loads | bit, size, to, value
                new.cost, new.handling = (
                    path.cost + ground.legs[path.last, to],
                    _handling(ground, new.loads),
                )
                new.hope = value + new.handling + hopes[size, to]
                made += new.hope < limit
    return made


@kernel
def combine(
    ground: Ground,
    routes: Records,
    first: Ints,
    rest: Floats,
    toll: float,
    stack: Records,
    found: Records,
    limit: float,
    steps: int,
) -> bool:
    """Whether it saw every door of routes. `found` keeps the best, in no order; their hope is true.

    The routes come by size, those of a size from its `first`, and then by value with handling.
    `rest` is by room the least that further routes can add. In `stack`, `last` is the next to try.
    """
    room, worst, depth = len(rest) - 1, 0, 0
    top = stack[0]
    top.loads, top.size, top.last = 0, 0, 0
    top.cost, top.value, top.handling = 0.0, toll, 0.0
    while depth >= 0:
        door, at = stack[depth], stack[depth].last
        if (
            at >= len(routes)
            or door.size + routes[at].size > room
            or (depth and at >= stack[depth - 1].last - 1)
        ):
            depth -= 1
            continue
        steps -= 1
        if steps < 0:
            return False
        route = routes[at]
        size, value = door.size + route.size, door.value + route.value
        handling = door.handling + route.handling
        if value + handling + rest[room - size] >= limit:
            door.last = first[route.size + 1]
            continue
        door.last += 1
        if door.loads & route.loads:
            continue
        new = stack[depth + 1]
        new.loads, new.size, new.last = door.loads | route.loads, size, 0
        new.cost, new.value, new.handling = (
            door.cost + route.cost,
            value,
            _handling(ground, new.loads),
        )
        steps -= 10
        new.hope = value + new.handling
        if new.hope < limit:
            found[worst] = new
            for n in range(len(found)):
                worst = n if found[n].hope > found[worst].hope else worst
            limit = min(limit, found[worst].hope)
        depth += new.hope + rest[room - size] < limit and depth + 2 < len(stack)
    return True
