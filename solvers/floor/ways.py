"""The ways that forklifts take, to draw them and to add up their traffic."""

from collections import Counter
from collections.abc import Iterable
from itertools import groupby, pairwise

import networkx as nx
import numpy as np

from solvers.arrays import Floats
from solvers.floor.distances import Recent
from solvers.floor.grid import STEPS_PER_UNIT, Grid
from solvers.floor.layout import Layout

# Of equally short ways, one with room beside it and few turns wins.
_CRAMPED_SURCHARGE, _TURN_SURCHARGE = 1e-6, 1.5e-6
_USED_ROOM = 0.8


class Ways:
    """A way is a list of the grid's nodes. Its ends are numbered: the doors, then the `stops`.

    In the graph, node `n` is `2 * n` for a forklift that heads along X and `2 * n + 1` along Y.
    """

    def __init__(self, layout: Layout, stops: Floats | None = None) -> None:
        grid = Grid(layout, stops)
        i, j = np.nonzero(grid.nodes >= 0)
        self.points = np.column_stack([grid.lines[0][i], grid.lines[1][j]]) / STEPS_PER_UNIT
        ends = grid.gates if stops is None else np.vstack([grid.gates, stops])
        heading = np.zeros(len(ends), int)
        heading[: len(grid.gates)] = np.abs(layout.outward[layout.door_walls.wall]).argmax(axis=1)
        self._ends: list[int] = (2 * grid.nodes[grid.crossing(ends)] + heading).tolist()
        self.graph: nx.Graph[int] = nx.Graph()
        self.graph.add_weighted_edges_from(
            (2 * n, 2 * n + 1, _TURN_SURCHARGE) for n in range(len(i))
        )
        for axis in (0, 1):
            self._add_stretches(grid, axis)
        self._trees: dict[int, dict[int, list[int]]] = {}
        self._least_room = float(np.median(layout.row_width)) / 5 if len(layout.aisles) else 0.0

    def _add_stretches(self, grid: Grid, axis: int) -> None:
        drivable = grid.open[axis]
        first, second = grid.nodes[drivable], np.roll(grid.nodes, -1, axis)[drivable]
        length, room = (
            (self.points[second] - self.points[first])[:, axis],
            grid.room_beside(axis)[drivable],
        )
        weight = length * (1 + _CRAMPED_SURCHARGE / (1 + room.min(axis=1)))
        self.graph.add_edges_from(
            (2 * a + axis, 2 * b + axis, {"weight": w, "room": r})
            for a, b, w, r in zip(
                first.tolist(), second.tolist(), weight.tolist(), room.tolist(), strict=True
            )
        )

    def way(self, door: int, end: int) -> list[int]:
        """Empty if there is none."""
        start, node = self._ends[door], self._ends[end]
        if start not in self._trees:
            self._trees[start] = nx.dijkstra_predecessor_and_distance(self.graph, start)[0]
        tree = self._trees[start]
        if node not in tree:
            return []
        way = [node]
        while way[-1] != start:
            way.append(tree[way[-1]][0])
        return [node for node, _ in groupby(each // 2 for each in reversed(way))]

    def trip(self, from_door: int, to_door: int, stop: int | None) -> list[int]:
        """From door to door, by way of a stop if there is one."""
        if stop is None:
            return self.way(from_door, to_door)
        there, on = self.way(from_door, stop), self.way(to_door, stop)
        return there + on[-2::-1] if there and on else []

    def drawn(self, way: list[int], lane: float = 0.5) -> Floats:
        """A way's corners. `lane`, from 0 to 1, moves it across the room that it has, so that
        ways which share a stretch can be told apart."""
        points = self.points[way]
        axes = np.abs(np.diff(points, axis=0)).argmax(axis=1).tolist() if len(way) > 1 else []
        corners, first = [*points[:1], *points[:1].copy()], 0
        for axis, leg in groupby(axes):
            last = first + len(list(leg))
            rooms = [
                self.graph[2 * a + axis][2 * b + axis]["room"]
                for a, b in pairwise(way[first : last + 1])
            ]
            below, above = map(min, zip(*rooms, strict=True))
            shift = self._shift(below, above, lane)
            if (first == 0 or last == len(axes)) and (below > 0) == (above > 0):
                shift = 0.0  # straight out of the door, or straight to the place
            corners[-1][1 - axis] += shift
            corners.append(points[last].copy())
            corners[-1][1 - axis] += shift
            first = last
        return np.array([*corners, *points[-1:]]).reshape(-1, 2)

    def _shift(self, below: float, above: float, lane: float) -> float:
        if not (below or above):  # in an aisle
            return (2 * lane - 1) * self._least_room
        reach = max(min(below, above), max(below, above) / 3)
        low, high = -min(below, reach), min(above, reach)
        return low + (high - low) * (0.5 + _USED_ROOM * (lane - 0.5))

    def traffic(self, loaded: Iterable[tuple[list[int], float]]) -> tuple[Floats, Floats]:
        """From ways and their pallets, the stretches in use (stretch, end, axis) and theirs."""
        passing: Counter[tuple[int, int]] = Counter()
        for way, pallets in loaded:
            for a, b in pairwise(way):
                passing[(a, b) if a < b else (b, a)] += pallets  # type: ignore[assignment]
        ends = np.array(list(passing), int).reshape(-1, 2)
        return self.points[ends], np.array(list(passing.values()), float)


ways_on = Recent(Ways)
