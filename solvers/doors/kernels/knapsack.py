"""The 0-1 knapsack with a limit on the count, by Horowitz and Sahni's depth-first search."""

import numpy as np

from solvers.arrays import Records
from solvers.jit import inner, kernel

PIECE = np.dtype(
    [("value", "f8"), ("weight", "f8"), ("number", "i4"), ("trying", "u1"), ("taken", "u1")],
    align=True,
)


@inner
def sort_pieces(pieces: Records, count: int) -> None:
    """The most value for its weight first."""
    for n in range(1, count):
        value, weight, number = pieces[n].value, pieces[n].weight, pieces[n].number
        while n and pieces[n - 1].value * weight < value * pieces[n - 1].weight:
            pieces[n] = pieces[n - 1]
            n -= 1
        pieces[n].value, pieces[n].weight, pieces[n].number = value, weight, number


@inner
def _with_fractions(pieces: Records, first: int, count: int, room: float) -> float:
    value = 0.0
    for n in range(first, count):
        if pieces[n].weight > room:
            return value + pieces[n].value * room / pieces[n].weight
        value, room = value + pieces[n].value, room - pieces[n].weight
    return value


@inner
def fill(pieces: Records, count: int, capacity: float, most: float, steps: int) -> float:
    """The best value of sorted pieces, which it marks as taken; or more, if the steps run out."""
    best = value = weight = 0.0
    at = held = 0
    for n in range(count):
        pieces[n].trying = pieces[n].taken = 0
    for _ in range(steps):
        room = capacity - weight
        if at < count and held < most and value + _with_fractions(pieces, at, count, room) > best:
            if pieces[at].weight <= room:
                pieces[at].trying = 1
                value, weight, held = value + pieces[at].value, weight + pieces[at].weight, held + 1
                if value > best:
                    best = value
                    for n in range(count):
                        pieces[n].taken = pieces[n].trying
        elif not held:
            return best
        else:
            at -= 1
            while not pieces[at].trying:
                at -= 1
            pieces[at].trying = 0
            value, weight, held = value - pieces[at].value, weight - pieces[at].weight, held - 1
        at += 1
    return _with_fractions(pieces, 0, count, capacity)


@kernel
def best_fill(pieces: Records, capacity: float, most: float, steps: int) -> float:
    sort_pieces(pieces, len(pieces))
    return fill(pieces, len(pieces), capacity, most, steps)
