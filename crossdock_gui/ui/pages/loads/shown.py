"""What can be selected on the loads page, and a plan as its pictures need it."""

from dataclasses import dataclass
from functools import cached_property
from typing import Literal, NamedTuple

import numpy as np

from crossdock_gui.planners.consolidation.inputs import Inputs
from crossdock_gui.planners.consolidation.reports import Loaded
from crossdock_gui.ui import theme
from crossdock_gui.ui.canvas.map import projected
from solvers.arrays import Floats
from solvers.consolidation.plan import Truck


class Item(NamedTuple):
    kind: Literal["truck", "order", "place", "lane"]
    number: int
    to: int = 0  # of a lane, whose number is the place it comes from


def kind_colour(kind: int) -> str:
    return theme.current().series[kind]


@dataclass(frozen=True)
class Shown:
    inputs: Inputs
    loaded: Loaded | None = None  # without it, every order goes by LTL

    @cached_property
    def points(self) -> Floats:
        return projected(self.inputs.positions)

    @property
    def trucks(self) -> tuple[Truck, ...]:
        return self.loaded.plan.trucks if self.loaded else ()

    def orders_at(self, place: int) -> list[int]:
        orders = self.inputs.problem.orders
        passing = (orders.origin == place) | (orders.destination == place)
        return np.flatnonzero(
            passing | (self.loaded.evaluation.way == place if self.loaded else False)
        ).tolist()

    def trucks_of(self, item: Item) -> list[int]:
        match item.kind:
            case "truck":
                return [item.number]
            case "order":
                return self.loaded.trucks_of.get(item.number, []) if self.loaded else []
        wanted = {item.number, item.to} if item.kind == "lane" else {item.number}
        return [n for n, truck in enumerate(self.trucks) if wanted <= {*truck.starts, *truck.ends}]

    def related(self, item: Item) -> set[Item]:
        """An item, its trucks and their stops."""
        trucks = self.trucks_of(item)
        places = {place for n in trucks for place in self.trucks[n].stops}.union(self.ends_of(item))
        return {item, *(Item("truck", n) for n in trucks), *(Item("place", n) for n in places)}

    def ends_of(self, item: Item) -> list[int]:
        if item.kind == "order":
            return [int(end[item.number]) for end in self.inputs.problem.orders[:2]]
        return [item.number, item.to] if item.kind == "lane" else []
