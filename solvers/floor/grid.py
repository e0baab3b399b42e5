"""Where a forklift may drive, as a grid.

Lines through every corner, door and aisle hold a shortest rectilinear way between any two of their
crossings (Hanan 1966), so the grid loses nothing. A stretch of line can be driven if it has free
floor on one side, or if it is an aisle, a row's end or a wall with no obstacle against it.
"""

from functools import cached_property

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.floor.layout import HAIR, Layout, boxes_of

# Coordinates are whole numbers of these, so that sums of lengths are exact.
STEPS_PER_UNIT = 1_000_000
_OUTSIDE, _FREE, _ROW, _OBSTACLE = range(4)


def _steps(values: Floats) -> Ints:
    return np.rint(values * STEPS_PER_UNIT).astype(np.int64)


def _close_slivers(slabs: Ints, lines: Ints) -> None:
    """Free floor that is no wider than a hair becomes part of what it lies between."""
    thin = np.concatenate([[False], np.diff(lines) < HAIR * STEPS_PER_UNIT, [False]])
    for before, last in np.flatnonzero(np.diff(thin)).reshape(-1, 2).tolist():
        one, other, between = slabs[before], slabs[last + 1], slabs[before + 1 : last + 1]
        shut = (between == _FREE) & (one != _FREE) & (other != _FREE)
        between[:] = np.where(shut, np.maximum(one, other), between)


class Grid:
    """Crossing (i, j) is at `lines[0][i]`, `lines[1][j]`. Cell (i, j) lies below and left of it."""

    def __init__(self, layout: Layout, stops: Floats | None = None) -> None:
        """`stops` are further points that should be crossings."""
        self.layout = layout
        # A door outside the building counts from the nearest point of the wall.
        outside = ~layout.contains(layout.doors) | (layout.door_walls.gap < HAIR)
        self.gates = np.where(outside[:, None], layout.door_walls.point, layout.doors)
        points = self.gates if stops is None else np.vstack([self.gates, stops])
        self.lines = tuple(self._lines(axis, points) for axis in (0, 1))
        self.shape = len(self.lines[0]), len(self.lines[1])

    def _lines(self, axis: int, points: Floats) -> Ints:
        layout = self.layout
        row_ends = layout.aisles[layout.row_axis == axis, axis::2]
        bounds = np.unique(
            np.concatenate(
                [layout.outline[:, axis], layout.obstacles[:, axis::2].ravel(), row_ends.ravel()]
            )
        )
        lanes = (bounds[1:] + bounds[:-1]) / 2  # so that ways can keep away from the walls
        rows = layout.aisles[:, axis], layout.row_boxes[:, axis::2].ravel()
        return np.unique(_steps(np.concatenate([bounds, lanes, *rows, points[:, axis]])))

    def crossing(self, points: Floats) -> tuple[Ints, Ints]:
        """The crossing at each point, or the next one above and to the right."""
        i, j = (np.searchsorted(self.lines[axis], _steps(points[:, axis])) for axis in (0, 1))
        return i, j

    def _spans(self, boxes: Floats) -> list[list[int]]:
        return np.column_stack(
            [*self.crossing(boxes[:, :2]), *self.crossing(boxes[:, 2:])]
        ).tolist()

    @cached_property
    def _cells(self) -> Ints:
        layout = self.layout
        inside = np.zeros((self.shape[0] + 1, self.shape[1] + 1), bool)
        walls = boxes_of(np.hstack([layout.outline, layout.outline + layout.walls]))
        for i, j, _, end in self._spans(walls):
            inside[i + 1 :, j + 1 : end + 1] ^= True
        cells = np.where(inside, _FREE, _OUTSIDE).astype(np.int8)
        for kind, boxes in ((_ROW, layout.row_boxes), (_OBSTACLE, layout.obstacles)):
            for left, bottom, right, top in self._spans(boxes):
                covered = cells[left + 1 : right + 1, bottom + 1 : top + 1]
                covered[covered != _OUTSIDE] = kind
        for axis, lines in enumerate(self.lines):
            _close_slivers(np.moveaxis(cells, axis, 0), lines)
        return cells

    def _lanes_of_rows(self, axis: int) -> Bools:
        """The aisles and row ends that run along an axis."""
        layout, marked = self.layout, np.zeros(self.shape, bool)
        along = layout.row_axis == axis
        first_ends, second_ends = layout.row_boxes[~along], layout.row_boxes[~along]
        first_ends[:, 3 - axis], second_ends[:, 1 - axis] = (
            first_ends[:, 1 - axis],
            second_ends[:, 3 - axis],
        )
        for left, bottom, right, top in self._spans(
            np.vstack([boxes_of(layout.aisles[along]), first_ends, second_ends])
        ):
            marked[left : right + axis, bottom : top + 1 - axis] = True
        return marked

    @cached_property
    def open(self) -> tuple[Bools, Bools]:
        """For each axis, whether one can drive from a crossing to the next along it."""
        cells = self._cells
        sides = (cells[1:, :-1], cells[1:, 1:]), (cells[:-1, 1:], cells[1:, 1:])
        hard = (cells == _OUTSIDE) | (cells == _OBSTACLE)
        # Nothing gets between two corners that touch.
        pinched = (hard[:-1, :-1] == hard[1:, 1:]) & (hard[:-1, 1:] == hard[1:, :-1])
        pinched &= hard[:-1, :-1] != hard[:-1, 1:]
        stretches = []
        for axis, (one, other) in enumerate(sides):
            by_row = np.maximum(one, other) == _ROW
            by_row &= (np.minimum(one, other) == _OUTSIDE) | self._lanes_of_rows(axis)
            drivable = (one == _FREE) | (other == _FREE) | by_row
            stretches.append(drivable & ~pinched & ~np.roll(pinched, -1, axis))
        return stretches[0], stretches[1]

    @cached_property
    def nodes(self) -> Ints:
        """A number for each crossing that a forklift or a door can be at, else -1."""
        along_x, along_y = self.open
        used = along_x | along_y | np.roll(along_x, 1, 0) | np.roll(along_y, 1, 1)
        used[self.crossing(self.gates)] = True
        return np.where(used, used.cumsum().reshape(self.shape) - 1, -1)

    def room_beside(self, axis: int) -> Floats:
        """For each stretch along an axis, the width of free floor on its lower and upper side."""
        free = np.moveaxis(self._cells == _FREE, axis, 0)[1:]
        lines = self.lines[1 - axis] / STEPS_PER_UNIT
        below = np.maximum.accumulate(np.where(free[:, :-1], -np.inf, lines), axis=1)
        above = np.minimum.accumulate(np.where(free[:, 1:], np.inf, lines)[:, ::-1], axis=1)[
            :, ::-1
        ]
        return np.moveaxis(np.stack([lines - below, above - lines], axis=2), 0, axis)
