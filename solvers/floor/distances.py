"""Forklift distances from every door at once. Where there is no way, the distance is infinite.

Distances spread along all lines of one axis, then along those of the other, until nothing
changes. That takes one round for every two turns of a way, and each round is four running minima
over all doors together. Dijkstra's method on the graph in `ways` gives the same numbers, but too
slowly to follow a door that is being dragged.
"""

from collections import OrderedDict
from collections.abc import Callable
from functools import cached_property
from threading import Lock
from typing import Generic, TypeVar

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.floor.grid import STEPS_PER_UNIT, Grid
from solvers.floor.layout import Layout, boxes_of

T = TypeVar("T")

_BARRIER = 2**41  # longer than any way
_NO_WAY = _BARRIER // 2
_NUMBERS_AT_ONCE = 250_000
_MOST_NUMBERS_HANDED_ON = 2_000_000


class Distances:
    def __init__(self, layout: Layout, earlier: "Distances | None" = None) -> None:
        """If `earlier` is of the same building, only the doors that have moved are worked out."""
        self._layout, self.grid = layout, Grid(layout)
        self._to_gate = np.abs(layout.doors - self.grid.gates).sum(axis=1)
        # The last answer of each kind, with its question.
        self._answers: dict[str, tuple[bytes, Floats]] = {}
        self._inherited: dict[str, tuple[bytes, Floats]] = {}
        self._all = self._moved = np.arange(len(layout.doors))
        if earlier and earlier._layout.building == layout.building:
            before = earlier._layout.doors
            if before.shape == layout.doors.shape:
                self._moved = np.flatnonzero((before != layout.doors).any(axis=1))
                self._inherited = earlier._answers

    @cached_property
    def between_doors(self) -> Floats:
        doors = self._layout.doors
        if self._layout.is_empty_rectangle:
            return np.abs(doors[:, None] - doors).sum(axis=2)
        fresh, distances = self._begin("doors", b"", len(doors))
        gates = self._columns[self.grid.nodes[self.grid.crossing(self.grid.gates)]]
        rows = self._table(fresh)[:, gates] + self._to_gate
        distances[:, fresh], distances[fresh] = rows.T, rows
        np.fill_diagonal(distances, 0)
        self._answers["doors"] = b"", distances
        return distances

    def to_places(self, row: Ints, points: Floats, doors: list[int] | None = None) -> Floats:
        """Door, place. Each point lies on the aisle of its row."""
        if doors is not None:
            return self._to_places(row, points, np.array(doors, int))
        question = row.tobytes() + points.tobytes()
        fresh, distances = self._begin("places", question, len(points))
        distances[fresh] = self._to_places(row, points, fresh)
        if distances.size <= _MOST_NUMBERS_HANDED_ON:
            self._answers["places"] = question, distances.copy()
        return distances

    def _begin(self, kind: str, question: bytes, width: int) -> tuple[Ints, Floats]:
        """The doors that are still to be worked out, and a table that holds the others."""
        if (known := self._inherited.get(kind)) and known[0] == question:
            return self._moved, known[1].copy()
        return self._all, np.empty((len(self._all), width))

    def _to_places(self, row: Ints, points: Floats, doors: Ints) -> Floats:
        grid, table = self.grid, self._table(doors)
        distances = np.full((len(doors), len(points)), np.inf)
        for axis in (0, 1):
            chosen = np.flatnonzero(self._layout.row_axis[row] == axis)
            after = list(grid.crossing(points[chosen]))
            lines, position = grid.lines[axis] / STEPS_PER_UNIT, points[chosen, axis]
            before = after.copy()
            before[axis] = after[axis] - (lines[after[axis]] - position > 1 / STEPS_PER_UNIT)
            drivable = (before[axis] == after[axis]) | grid.open[axis][*before]
            ways = (
                table[:, self._columns[grid.nodes[*end]]] + np.abs(lines[end[axis]] - position)
                for end in (before, after)
            )
            distances[:, chosen] = np.where(drivable, np.minimum(*ways), np.inf)
        return distances

    @cached_property
    def _wanted(self) -> Ints:
        """The nodes at doors and on aisles."""
        grid, nodes = self.grid, self.grid.nodes
        gates, aisles = nodes[grid.crossing(grid.gates)], boxes_of(self._layout.aisles)
        spans = zip(*grid.crossing(aisles[:, :2]), *grid.crossing(aisles[:, 2:]), strict=True)
        wanted = np.unique(
            np.concatenate([gates, *(nodes[a : c + 1, b : d + 1].ravel() for a, b, c, d in spans)])
        )
        return wanted[wanted >= 0]

    @cached_property
    def _columns(self) -> Ints:
        """Each node's column in a table. The last column is for no node."""
        columns = np.full(self.grid.nodes.max() + 2, -1)
        columns[self._wanted] = np.arange(len(self._wanted))
        return columns

    @cached_property
    def _lines(self) -> list[tuple[Ints, Ints]]:
        return [_along_lines(self.grid, axis) for axis in (0, 1)]

    @cached_property
    def _whole_table(self) -> Floats:
        return self._new_table(self._all)

    def _table(self, doors: Ints) -> Floats:
        """From these doors to the wanted nodes."""
        return self._whole_table if doors is self._all else self._new_table(doors)

    def _new_table(self, doors: Ints) -> Floats:
        gates = self.grid.nodes[self.grid.crossing(self.grid.gates[doors])]
        table = np.full((len(gates), len(self._wanted) + 1), np.inf)
        at_once = max(1, _NUMBERS_AT_ONCE // len(self._lines[0][0]))
        for first in range(0, len(gates), at_once):
            steps = _spread(gates[first : first + at_once], self._lines)[self._wanted].T
            table[first : first + at_once, :-1] = np.where(
                steps < _NO_WAY, steps / STEPS_PER_UNIT, np.inf
            )
        return table + self._to_gate[doors, None]


def _along_lines(grid: Grid, axis: int) -> tuple[Ints, Ints]:
    """The nodes line by line, with positions that leap wherever the way is barred."""
    nodes, drivable = np.moveaxis(grid.nodes, axis, 1), np.moveaxis(grid.open[axis], axis, 1)
    line, place = np.nonzero(nodes >= 0)
    barriers = np.cumsum(np.append(False, ~drivable[line, place][:-1]))
    position = grid.lines[axis][place] - grid.lines[axis][0] + _BARRIER * barriers
    return nodes[line, place], position[:, None]


def _spread(sources: Ints, lines: list[tuple[Ints, Ints]]) -> Ints:
    """Node, source."""
    steps = np.full((len(lines[0][0]), len(sources)), _NO_WAY, np.int64)
    steps[sources, np.arange(len(sources))] = 0
    axis, settled = 0, 0
    while settled < 2:
        order, position = lines[axis]
        before = steps[order]
        after = np.minimum.accumulate(before - position) + 2 * position
        after = np.minimum.accumulate(after[::-1])[::-1] - position
        settled = settled + 1 if np.array_equal(before, after) else 1
        steps[order], axis = after, 1 - axis
    return steps


class Recent(Generic[T]):
    """What was made for the last few floors. Checks, planners and pictures all ask for the same."""

    def __init__(self, make: Callable[[Layout], T]) -> None:
        self._make, self._lock = make, Lock()
        self._made: OrderedDict[tuple[bytes, ...], T] = OrderedDict()

    def __call__(self, layout: Layout) -> T:
        with self._lock:
            made = self._made.pop(layout.geometry, None) or self._make(layout)
            self._made[layout.geometry] = made
            if len(self._made) > 3:
                self._made.popitem(last=False)
            return made

    @property
    def latest(self) -> T | None:
        return next(reversed(self._made.values()), None)


distances_on: Recent[Distances] = Recent(lambda layout: Distances(layout, distances_on.latest))
