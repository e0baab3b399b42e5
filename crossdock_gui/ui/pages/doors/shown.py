"""What can be selected on the doors page, and the plan as its pictures need it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.doors.inputs import Inputs
from crossdock_gui.planners.doors.plan_tables import outbound_trucks
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.building import door_colours
from solvers.arrays import Bools
from solvers.doors.plan import NO_DOOR, Evaluation, Plan, evaluate


class Item(NamedTuple):
    kind: Literal["door", "flow", "route", "store", "supplier", "consignment", "home"]
    number: int = 0
    to_door: int = 0  # of a flow, whose number is the door it comes from


@dataclass(frozen=True)
class Shown:
    inputs: Inputs
    plan: Plan | None

    @cached_property
    def evaluation(self) -> Evaluation | None:
        return evaluate(self.inputs.problem, self.plan) if self.plan else None

    @cached_property
    def trucks(self) -> list[tuple[str, int]]:
        return outbound_trucks(self.inputs, self.plan) if self.plan else []

    @property
    def floor(self) -> Floor:
        """For the pictures and drags that exist only where the doors are planned."""
        assert self.inputs.floor
        return self.inputs.floor

    @cached_property
    def _colours(self) -> list[str]:
        return door_colours(self.floor)

    def colour(self, door: int) -> str:
        """An outbound door lends its colour to its flows, routes and stores."""
        return theme.current().neutral if door == NO_DOOR else self._colours[door]

    def truck_colour(self, truck: int) -> str:
        """An outbound truck has its door's colour, or without doors one of its own."""
        if self.inputs.problem.has_doors:
            return self.colour(self.trucks[truck][1])
        return theme.current().series_colour(truck)

    def freight_of(self, item: Item, evaluation: Evaluation) -> Bools:
        """Which of the evaluation's crossings belong to an item."""
        crossings, problem, n = evaluation.crossings, self.inputs.problem, item.number
        match item.kind:
            case "door":
                return (crossings.from_door == n) | (crossings.to_door == n)
            case "flow":
                return (crossings.from_door == n) & (crossings.to_door == item.to_door)
            case "route":
                return crossings.truck == n
            case "store":
                return problem.store[crossings.consignment] == n
            case "supplier":
                return problem.supplier[crossings.consignment] == n
            case "consignment":
                return crossings.consignment == n
            case "home":
                return np.ones(len(crossings.pallets), bool)

    def related(self, item: Item) -> set[Item]:
        """An item, and all the shapes that its freight passes."""
        if (evaluation := self.evaluation) is None:
            return {item}
        mine = self.freight_of(item, evaluation)
        consignment, truck, _, source, target = (a[mine].tolist() for a in evaluation.crossings)
        return {
            item,
            *(Item("door", door) for door in {*source, *target}),
            *(Item("flow", *pair) for pair in zip(source, target, strict=True)),
            *(Item("route", route) for route in set(truck)),
            *(Item("store", store) for store in self.inputs.problem.store[consignment].tolist()),
            Item("home"),
        }
