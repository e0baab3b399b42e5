"""What is wrong with a floor's geometry."""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats
from solvers.floor.distances import distances_on
from solvers.floor.layout import HAIR, ON_THE_WALL, Layout, boxes_of
from solvers.floor.rows import locations, on_aisles


class Flaw(Enum):
    # With these three, distances can't be worked out.
    SLANTED_WALL = auto()
    CROSSING_WALLS = auto()
    SLANTED_ROW = auto()
    DOOR_OFF_WALL = auto()
    DOORS_TOO_CLOSE = auto()
    TRAILERS_COLLIDE = auto()
    TRAILER_HITS_BUILDING = auto()
    DOOR_CUT_OFF = auto()
    ROWS_OVERLAP = auto()
    ROW_ON_OBSTACLE = auto()
    ROW_OUTSIDE = auto()
    PLACES_CUT_OFF = auto()


class Fault(NamedTuple):
    flaw: Flaw
    subject: int  # a wall, door or row
    other: int = 0
    amount: float = 0.0


class Yard(NamedTuple):
    """What trucks need outside."""

    door_spacing: float
    trailer_length: float
    trailer_width: float


def shape_faults(layout: Layout) -> list[Fault]:
    slanted = np.flatnonzero(np.abs(layout.walls).min(axis=1) > 1e-6).tolist()
    faults = [Fault(Flaw.SLANTED_WALL, n) for n in slanted] or list(_crossing_walls(layout))
    steps = np.sort(np.abs(layout.aisles[:, 2:] - layout.aisles[:, :2]), axis=1)
    crooked = (steps[:, 0] > 1e-6) | (steps[:, 1] < HAIR)
    return faults + [Fault(Flaw.SLANTED_ROW, n) for n in np.flatnonzero(crooked).tolist()]


def _crossing_walls(layout: Layout) -> Iterator[Fault]:
    real = np.flatnonzero(layout.walls.any(axis=1))
    walls = boxes_of(np.hstack([layout.outline, layout.outline + layout.walls]))[real]
    apart = np.abs(np.subtract.outer(*[np.arange(len(real))] * 2))
    turned_back = (apart == 1) & (layout.walls[real] @ layout.walls[real].T < 0)
    touching = _overlaps(walls, walls, -HAIR) & (apart > 1) & (apart < len(real) - 1)
    for a, b in _first_pairs(touching | turned_back):
        yield Fault(Flaw.CROSSING_WALLS, int(real[a]), int(real[b]))


def design_faults(layout: Layout, yard: Yard) -> list[Fault]:
    """For a floor that has no `shape_faults`."""
    return [*_door_faults(layout, yard), *_row_faults(layout), *_cut_off(layout)]


def _overlaps(boxes: Floats, others: Floats, by: float = HAIR) -> Bools:
    across, up = (
        np.minimum(boxes[:, 2 + axis, None], others[:, 2 + axis])
        - np.maximum(boxes[:, axis, None], others[:, axis])
        for axis in (0, 1)
    )
    return np.asarray((across > by) & (up > by))


def _first_pairs(related: Bools) -> list[tuple[int, int]]:
    """Each item with the first of the earlier ones that it is related to."""
    earlier = np.tril(related, -1)
    return [(n, int(earlier[n].argmax())) for n in np.flatnonzero(earlier.any(axis=1)).tolist()]


def _door_faults(layout: Layout, yard: Yard) -> Iterator[Fault]:
    wall, _, gap = layout.door_walls
    on_wall, out = gap <= ON_THE_WALL, layout.outward[wall]
    for n in np.flatnonzero(~on_wall).tolist():
        yield Fault(Flaw.DOOR_OFF_WALL, n, amount=float(gap[n]))
    apart = np.sqrt(sum((along[:, None] - along) ** 2 for along in layout.doors.T))
    close = (apart < yard.door_spacing - HAIR) & (out @ out.T > -0.5)
    for a, b in _first_pairs(close):
        yield Fault(Flaw.DOORS_TOO_CLOSE, a, b, float(apart[a, b]))
    across, far_end = (
        out[:, ::-1] * yard.trailer_width / 2,
        layout.doors + out * yard.trailer_length,
    )
    trailers = boxes_of(np.hstack([layout.doors - across, far_end + across]))
    for a, b in _first_pairs(_overlaps(trailers, trailers) & ~close & np.outer(on_wall, on_wall)):
        yield Fault(Flaw.TRAILERS_COLLIDE, a, b)
    for n in np.flatnonzero(on_wall & _crosses_a_wall(layout, trailers)).tolist():
        yield Fault(Flaw.TRAILER_HITS_BUILDING, n)


def _crosses_a_wall(layout: Layout, boxes: Floats) -> Bools:
    walls = boxes_of(np.hstack([layout.outline, layout.outline + layout.walls]))
    inner = boxes + np.array([1, 1, -1, -1]) * 2 * ON_THE_WALL
    return np.asarray(_overlaps(inner, walls, -1e-9).any(axis=1))


def _row_faults(layout: Layout) -> Iterator[Fault]:
    boxes = layout.row_boxes
    for a, b in _first_pairs(_overlaps(boxes, boxes)):
        yield Fault(Flaw.ROWS_OVERLAP, a, b)
    for row, obstacle in np.argwhere(_overlaps(boxes, layout.obstacles)).tolist():
        yield Fault(Flaw.ROW_ON_OBSTACLE, row, obstacle)
    outside = _crosses_a_wall(layout, boxes) | ~layout.contains((boxes[:, :2] + boxes[:, 2:]) / 2)
    for n in np.flatnonzero(outside).tolist():
        yield Fault(Flaw.ROW_OUTSIDE, n)


def _cut_off(layout: Layout) -> Iterator[Fault]:
    """Whatever can't be reached from the largest group of doors."""
    if not len(layout.doors):
        return
    distances = distances_on(layout)
    linked = np.isfinite(distances.between_doors)
    main = int(linked.sum(axis=1).argmax())
    for n in np.flatnonzero(~linked[main]).tolist():
        yield Fault(Flaw.DOOR_CUT_OFF, n, main)
    row, _, share, _ = locations(layout.row_capacity)
    lost = np.isinf(distances.to_places(row, on_aisles(layout, row, share), [main])[0])
    for n, count in enumerate(np.bincount(row[lost]).tolist()):
        if count:
            yield Fault(Flaw.PLACES_CUT_OFF, n, amount=count)
