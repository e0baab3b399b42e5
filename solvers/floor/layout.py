"""A floor: a rectilinear outline with doors on its walls, obstacles and storage rows."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints

# Lengths that differ by less are the same, so that rounding opens no gap between two rows.
HAIR = 2e-3
ON_THE_WALL = 0.01  # a door this near is on it
_LEAST_SIDE = 10.0


def _none(width: int) -> Floats:
    return np.zeros((0, width))


@dataclass(frozen=True, eq=False)
class Layout:
    """Wall `n` runs from corner `n` to the next. A box is left, bottom, right, top."""

    outline: Floats
    doors: Floats = field(default_factory=lambda: _none(2))
    obstacles: Floats = field(default_factory=lambda: _none(4))  # boxes
    aisles: Floats = field(default_factory=lambda: _none(4))  # x1, y1, x2, y2 of each row
    row_width: Floats = field(default_factory=lambda: np.zeros(0))
    row_capacity: Ints = field(default_factory=lambda: np.zeros(0, int))

    @cached_property
    def geometry(self) -> tuple[bytes, ...]:
        """Equal for floors on which forklifts drive alike."""
        return *self.building, self.doors.astype(float).tobytes()

    @cached_property
    def building(self) -> tuple[bytes, ...]:
        """Equal for floors that differ only in their doors."""
        parts = self.outline, self.obstacles, self.aisles, self.row_width
        return tuple(part.astype(float).tobytes() for part in parts)

    @cached_property
    def walls(self) -> Floats:
        """Each wall as the step from its first corner to its second."""
        return np.roll(self.outline, -1, axis=0) - self.outline

    @cached_property
    def signed_area(self) -> float:
        corners = self.outline - self.outline[:1]
        return float(
            (corners[:, 0] * self.walls[:, 1] - corners[:, 1] * self.walls[:, 0]).sum() / 2
        )

    @cached_property
    def outward(self) -> Floats:
        """Each wall's unit normal."""
        along = self.walls / np.maximum(np.hypot(*self.walls.T), 1e-12)[:, None]
        return along[:, ::-1] * ((1, -1) if self.signed_area >= 0 else (-1, 1))

    @cached_property
    def inside_corners(self) -> Bools:
        """Those that point into the building."""
        return (np.roll(self.outward, 1, axis=0) * self.walls).sum(axis=1) > 0

    @cached_property
    def row_axis(self) -> Ints:
        """0 for a row that runs along X, 1 along Y."""
        return np.abs(self.aisles[:, 2:] - self.aisles[:, :2]).argmax(axis=1)

    @cached_property
    def row_boxes(self) -> Floats:
        half = np.eye(2)[1 - self.row_axis] * self.row_width[:, None] / 2
        return boxes_of(self.aisles) + np.hstack([-half, half])

    @property
    def is_empty_rectangle(self) -> bool:
        filled = np.isclose(abs(self.signed_area), np.ptp(self.outline, axis=0).prod())
        return bool(filled and not len(self.obstacles) and not len(self.aisles))

    @cached_property
    def door_walls(self) -> "OnWalls":
        """A door in a corner belongs to the wall that has more doors."""
        count = np.bincount(self.on_walls(self.doors).wall, minlength=len(self.outline))
        return self.on_walls(self.doors, 1e-12 * count.astype(np.float64))

    def on_walls(self, points: Floats, head_start: Floats | float = 0.0) -> "OnWalls":
        lengths = (self.walls**2).sum(axis=1)
        (x, y), (dx, dy) = points.T[:, :, None] - self.outline.T[:, None], self.walls.T
        along = np.clip((x * dx + y * dy) / np.maximum(lengths, 1e-24), 0, 1)
        gaps = np.sqrt((x - along * dx) ** 2 + (y - along * dy) ** 2)
        wall = np.where(lengths > 0, gaps - head_start, np.inf).argmin(axis=1)
        each = np.arange(len(points))
        nearest = self.outline[wall] + along[each, wall, None] * self.walls[wall]
        return OnWalls(wall, nearest, gaps[each, wall])

    def contains(self, points: Floats) -> Bools:
        """By the number of walls to a point's right. Points on a wall may fall either way."""
        x, y = points.T[:, :, None]
        (x0, y0), (dx, dy) = self.outline.T, self.walls.T
        crossed = (y0 > y) != (y0 + dy > y)
        return (crossed & (x < x0 + (y - y0) * dx / np.where(dy, dy, 1))).sum(axis=1) % 2 == 1


class OnWalls(NamedTuple):
    """For each of some points, the nearest wall."""

    wall: Ints
    point: Floats  # on that wall
    gap: Floats


def boxes_of(diagonals: Floats) -> Floats:
    ends = diagonals[:, :2], diagonals[:, 2:]
    return np.hstack([np.minimum(*ends), np.maximum(*ends)])


def corners_of(box: Floats) -> Floats:
    return box[[[0, 1], [2, 1], [2, 3], [0, 3]]]


def rectangle_around(doors: Floats) -> Floats:
    """The four corners around the doors' positions, widened where they would enclose no area."""
    low, high = doors.min(axis=0), doors.max(axis=0)
    return corners_of(np.concatenate([low, np.where(high > low, high, low + _LEAST_SIDE)]))
