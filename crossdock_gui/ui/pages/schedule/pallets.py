"""Where each pallet is at any moment of a schedule.

Pallets leave their trailer at an even pace, so the last is ready just when the schedule says. They
wait in a block in front of their outbound door, and are loaded at an even pace too.
"""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from crossdock_gui.planners.floor.travel import Flow
from crossdock_gui.ui.pages.schedule.shown import Shown
from solvers.arrays import Floats, Ints

DOCKING = 0.12  # the share of a truck's turn in which it backs in, and again pulls out
_MOST_MARKS, _ABREAST = 12_000, 4


def _rank(groups: Ints) -> Ints:
    """How many of the same group come before each."""
    order, rank = np.argsort(groups, kind="stable"), np.empty(len(groups), int)
    rank[order] = np.arange(len(groups)) - np.searchsorted(groups[order], groups[order])
    return rank


class Pallets:
    def __init__(self, shown: Shown, flows: Sequence[Flow]) -> None:
        self._shown, problem, plan = shown, shown.inputs.problem, shown.plan
        self.each = max(1, int(np.ceil(problem.pallets.sum() / _MOST_MARKS)))  # that a mark shows
        marks = np.ceil(problem.pallets / self.each).astype(int) * shown.linked
        self.transfer = np.repeat(np.arange(len(marks)), marks)
        source, target = problem.source[self.transfer], problem.target[self.transfer]
        self._from, self._to = plan.door[source], plan.door[target]
        self._unloaded = self._handled(source)
        self._arrives = self._unloaded + problem.door_travel[self._from, self._to]
        self._loaded = np.where(shown.left_behind[self.transfer], np.inf, self._handled(target))
        self._ways = {(flow.from_door, flow.to_door): flow.way for flow in flows}

    def _handled(self, truck: Ints) -> Floats:
        share = (_rank(truck) + 1) / np.bincount(truck)[truck]
        turn = self._shown.inputs.problem.duration[truck]
        return self._shown.plan.start[truck] + turn * (DOCKING + (1 - 2 * DOCKING) * share)

    def moving(self, now: float) -> tuple[Ints, Floats]:
        """The transfer and the place of each mark that is on its way."""
        marks = np.flatnonzero((self._unloaded <= now) & (now < self._arrives))
        doors, places = self._shown.inputs.floor.layout.doors, np.empty((len(marks), 2))
        for n, mark in enumerate(marks.tolist()):
            ends = int(self._from[mark]), int(self._to[mark])
            way = self._ways.get(ends, doors[list(ends)])
            driven = np.append(0, np.abs(np.diff(way, axis=0)).sum(axis=1).cumsum())
            share = (now - self._unloaded[mark]) / (self._arrives[mark] - self._unloaded[mark])
            places[n] = [np.interp(share * driven[-1], driven, axis) for axis in way.T]
        return self.transfer[marks], places

    @cached_property
    def _longest_queue(self) -> int:
        doors, times = np.tile(self._to, 2), np.append(self._arrives, self._loaded)
        change = np.repeat([1, -1], len(self._to))
        return int(change[np.lexsort((times, doors))].cumsum().max(initial=1))

    def waiting(self, now: float, width: float, depth: float) -> tuple[Ints, Floats]:
        """The transfer and the box of each mark that waits, in a block of at most this size."""
        marks = np.flatnonzero((self._arrives <= now) & (now < self._loaded))
        marks = marks[np.argsort(self._loaded[marks], kind="stable")]
        layout, door = self._shown.inputs.floor.layout, self._to[marks]
        abreast = max(_ABREAST, int(np.ceil(np.sqrt(self._longest_queue * width / depth))))
        pitch, (line, place) = width / abreast, np.divmod(_rank(door), abreast)
        inward = -layout.outward[layout.door_walls.wall[door]]
        middle = layout.doors[door] + pitch * (
            inward * (line[:, None] + 1) + inward[:, ::-1] * (place[:, None] - (abreast - 1) / 2)
        )
        return self.transfer[marks], np.hstack([middle - 0.42 * pitch, middle + 0.42 * pitch])
