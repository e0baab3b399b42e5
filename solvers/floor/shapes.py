"""The standard floors I, L, T, U, H and X, built for a number of doors.

All arms of a shape are equally long, and have doors along both sides but none at their tips.
Within a trailer's length of an inside corner the trailers of the two walls would collide, so there
are no doors there. The yard inside a U or H is three trailers wide: one at each wall, and room to
pull out between them.
"""

from dataclasses import replace
from itertools import count
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats
from solvers.floor.faults import Yard
from solvers.floor.layout import HAIR, Layout
from solvers.floor.rows import fill_area, row_capacity

SHAPES = ("I", "L", "T", "U", "H", "X")
_TRAILERS_ACROSS_A_YARD = 3


class Shaped(NamedTuple):
    layout: Layout
    inbound: Bools  # half of the doors, from the walls that face up or left
    arms: list[tuple[Floats, int]]  # each straight part's box, and the axis across it


def _plan(
    shape: str, w: float, a: float, g: float
) -> tuple[list[tuple[float, float]], set[int], list[tuple[list[float], int]]]:
    """Corners, the walls that are tips, and arms; from the dock's width, arm length and yard."""
    e = w + g  # where the second leg of a U or H begins
    right, left, up, down = (
        ([w, 0, w + a, w], 1),
        ([-a, 0, 0, w], 1),
        ([0, w, w, w + a], 0),
        ([0, -a, w, 0], 0),
    )
    bar, far_up, far_down = ([w, 0, e, w], 1), ([e, w, e + w, w + a], 0), ([e, -a, e + w, 0], 0)
    open_top = [(e + w, w + a), (e, w + a), (e, w), (w, w), (w, w + a), (0, w + a)]
    lower_t = [(-a, 0), (0, 0), (0, -a), (w, -a), (w, 0), (w + a, 0), (w + a, w)]
    plans: dict[str, tuple[list[tuple[float, float]], set[int], list[tuple[list[float], int]]]] = {
        "I": ([(0, 0), (a, 0), (a, w), (0, w)], {1, 3}, [([0, 0, a, w], 1)]),
        "L": (
            [(0, 0), (w + a, 0), (w + a, w), (w, w), (w, w + a), (0, w + a)],
            {1, 4},
            [right, up],
        ),
        "T": ([*lower_t, (-a, w)], {2, 5, 7}, [left, right, down]),
        "U": ([(0, 0), (e + w, 0), *open_top], {2, 6}, [up, bar, far_up]),
        "H": (
            [(0, -a), (w, -a), (w, 0), (e, 0), (e, -a), (e + w, -a), *open_top],
            {0, 4, 6, 10},
            [up, down, bar, far_up, far_down],
        ),
        "X": (
            [*lower_t, (w, w), (w, w + a), (0, w + a), (0, w), (-a, w)],
            {2, 5, 8, 11},
            [left, right, up, down],
        ),
    }
    return plans[shape]


def _doors_along_walls(layout: Layout, tips: set[int], yard: Yard) -> Floats:
    walls, spacing, doors = layout.walls, yard.door_spacing, []
    kept_free = spacing / 2 + yard.trailer_length * layout.inside_corners
    for n in sorted(set(range(len(walls))) - tips):
        after, length = (n + 1) % len(walls), float(np.hypot(*walls[n]))
        room = length - kept_free[n] - kept_free[after]
        number = max(0, int(np.floor((room + HAIR) / spacing)) + 1)
        spare = room - (number - 1) * spacing
        # Counting from the tip makes the doors of an arm face each other.
        lead = 0.5 + 0.5 * ((after in tips) - ((n - 1) % len(walls) in tips))
        along = kept_free[n] + lead * spare + spacing * np.arange(number)
        doors.append(layout.outline[n] + np.outer(along, walls[n] / length))
    return np.vstack(doors)


def standard_floor(shape: str, doors: int, dock_width: float, yard: Yard) -> Shaped:
    """The smallest floor of a shape that has room for the doors, with its corner at 0, 0."""
    corner_room = 0.0 if shape == "I" else yard.trailer_length
    for length in count(max(1, doors // 10 - 8)):
        arm = corner_room + length * yard.door_spacing
        corners, tips, arms = _plan(
            shape, dock_width, arm, _TRAILERS_ACROSS_A_YARD * yard.trailer_length
        )
        origin = np.min(corners, axis=0)
        layout = Layout(np.round(np.array(corners, float) - origin, 6))
        points = np.round(_doors_along_walls(layout, tips, yard), 6)
        if len(points) >= doors:
            break
    farness = np.abs(points - points.mean(axis=0)).sum(axis=1).round(6)
    layout = replace(layout, doors=points[np.sort(np.argsort(farness, kind="stable")[:doors])])
    wall, (x, y) = layout.door_walls.wall, layout.doors.T
    order = np.lexsort((x - y, wall, layout.outward[wall] @ (1, -1)))
    boxes = [(np.array(box) - np.tile(origin, 2), axis) for box, axis in arms]
    return Shaped(replace(layout, doors=layout.doors[order]), np.arange(doors) < doors / 2, boxes)


def with_rows(shaped: Shaped, row_width: float, place_width: float, lane: float) -> Layout:
    """Rows across each arm, with a free lane along both walls."""
    aisles = []
    for box, axis in shaped.arms:
        inner = box + lane * np.concatenate([np.eye(2)[axis], -np.eye(2)[axis]])
        if inner[2 + axis] - inner[axis] >= place_width:
            aisles.append(fill_area(inner, axis, row_width))
    filled = np.round(np.vstack([np.zeros((0, 4)), *aisles]), 6)
    lengths = np.abs(filled[:, 2:] - filled[:, :2]).sum(axis=1)
    capacity = np.array([row_capacity(length, place_width) for length in lengths], int)
    return replace(
        shaped.layout,
        aisles=filled,
        row_width=np.full(len(filled), row_width),
        row_capacity=capacity,
    )


def rows_between_doors(
    inbound: int,
    outbound: int,
    rows: int,
    row_length: float,
    row_width: float,
    capacity: int,
    *,
    centred: bool = False,
) -> Shaped:
    """Vis and Roodbergen's floor: rows from wall to wall, and doors that face them.

    Door n faces row n from the same end, or with `centred`, the doors face the middle rows.
    """
    middles = (np.arange(max(rows, inbound, outbound)) + 0.5) * row_width

    def facing(number: int) -> Floats:
        return middles[(len(middles) - number) // 2 * centred :][:number]

    doors = [
        (x, y) for number, y in ((inbound, row_length), (outbound, 0.0)) for x in facing(number)
    ]
    width = len(middles) * row_width
    layout = Layout(
        outline=np.array([(0, 0), (width, 0), (width, row_length), (0, row_length)], float),
        doors=np.array(doors),
        aisles=np.array([(x, row_length, x, 0.0) for x in facing(rows)]),
        row_width=np.full(rows, float(row_width)),
        row_capacity=np.full(rows, capacity),
    )
    return Shaped(layout, np.arange(len(doors)) < inbound, [])
