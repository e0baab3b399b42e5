"""What can be selected on the schedule page, and the plan as its pictures need it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.schedule.inputs import Inputs
from crossdock_gui.ui import theme
from solvers.arrays import Bools, Ints
from solvers.schedule.plan import NO_DOOR, Evaluation, Plan, evaluate


class Item(NamedTuple):
    kind: Literal["truck", "transfer", "door"]
    number: int


def direction_colours() -> tuple[str, str]:
    return theme.current().series[4], theme.current().series[2]


@dataclass(frozen=True)
class Shown:
    inputs: Inputs
    plan: Plan

    @cached_property
    def evaluation(self) -> Evaluation:
        return evaluate(self.inputs.problem, self.plan)

    @cached_property
    def docked(self) -> Ints:
        return np.flatnonzero(self.plan.door != NO_DOOR)

    @cached_property
    def linked(self) -> Bools:
        """The transfers that have a door at both ends."""
        problem, docked = self.inputs.problem, self.plan.door != NO_DOOR
        return docked[problem.source] & docked[problem.target]

    @cached_property
    def left_behind(self) -> Bools:
        """Also where that breaks a rule."""
        return self.evaluation.ready > self.plan.start[self.inputs.problem.target]

    @cached_property
    def span(self) -> tuple[float, float]:
        first = min(self.inputs.problem.arrival.min(), self.plan.start.min())
        return float(first), float(self.evaluation.end.max())

    def transfers_of(self, item: Item) -> Ints:
        transfers = {
            "truck": self.inputs.problem.transfers_of[item.number : item.number + 1],
            "transfer": [np.array([item.number])],
        }.get(item.kind) or [np.zeros(0, int)]
        return transfers[0][self.linked[transfers[0]]]

    def related(self, item: Item) -> set[Item]:
        """An item with its transfers, their trucks and those trucks' doors."""
        problem, transfers = self.inputs.problem, self.transfers_of(item)
        trucks = {*problem.source[transfers].tolist(), *problem.target[transfers].tolist()}
        if item.kind == "door":
            trucks = set(np.flatnonzero(self.plan.door == item.number).tolist())
        elif item.kind == "truck":
            trucks.add(item.number)
        return {
            item,
            *(Item("transfer", k) for k in transfers.tolist()),
            *(Item("truck", n) for n in trucks),
            *(Item("door", int(self.plan.door[n])) for n in trucks),
        }
