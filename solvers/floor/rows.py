"""Storage rows: their pallet places, and filling an area with them."""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.floor.layout import HAIR, Layout


class Places(NamedTuple):
    """Rows, zones or single locations, row after row."""

    row: Ints
    number: Ints  # within its row, from 0
    share: Floats  # how far along the aisle it is reached
    capacity: Ints


def _numbered(counts: Ints) -> tuple[Ints, Ints]:
    row = np.repeat(np.arange(len(counts)), counts)
    return row, np.arange(len(row)) - (np.cumsum(counts) - counts)[row]


def zones(capacity: Ints, per_row: int) -> Places:
    """Equal parts of each row, reached at their middles. Places that don't divide go first."""
    row, number = _numbered(np.full(len(capacity), per_row))
    whole, rest = np.divmod(capacity[row], per_row)
    return Places(row, number, (number + 0.5) / per_row, whole + (number < rest))


def locations(capacity: Ints) -> Places:
    """Single places, in pairs that face each other across the aisle."""
    row, number = _numbered(capacity)
    return Places(
        row, number, (number // 2 + 0.5) / ((capacity[row] + 1) // 2), np.ones(len(row), int)
    )


def on_aisles(layout: Layout, row: Ints, share: Floats) -> Floats:
    start, end = layout.aisles[row, :2], layout.aisles[row, 2:]
    return start + (end - start) * share[:, None]


def row_capacity(length: float, place_width: float) -> int:
    return 2 * int((length + HAIR) / place_width)


def fill_area(box: Floats, axis: int, row_width: float) -> Floats:
    """The aisles of as many rows along an axis as fit side by side, in the middle of a box."""
    low, high = box[1 - axis], box[3 - axis]
    count = int((high - low + HAIR) / row_width)
    aisles = np.tile(box, (count, 1))
    middles = (low + high) / 2 + (np.arange(count) - (count - 1) / 2) * row_width
    aisles[:, 1 - axis] = aisles[:, 3 - axis] = middles
    return aisles
