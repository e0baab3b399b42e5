"""A consolidation study as arrays. An order here is small enough for one truck."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints

SLACK = 1e-6
NO_LANE = -1
RATE, MINIMUM, STOP_CHARGE, PER_LOAD = range(4)  # the columns of `Problem.rates`


class Orders(NamedTuple):
    origin: Ints  # places
    destination: Ints
    weight: Floats
    volume: Floats
    ltl_price: Floats  # infinite where there is none
    wave: Ints


class PinnedTruck(NamedTuple):
    """Orders that share a truck. One that changes trucks is pinned on both."""

    name: str
    loads: tuple[tuple[int, int, int], ...]  # order, start and end
    closed: bool = False  # nothing else may join them


@dataclass(frozen=True, eq=False)
class Problem:
    orders: Orders
    distance: Floats  # between places
    lane: Ints  # between places: a row of `rates`, or NO_LANE
    rates: Floats  # rate, minimum charge, stop charge and price per load, before the surcharge
    dock: Ints  # the places of the cross-docks that may be used
    handling: Floats  # per order, at each of them
    weight_limit: float
    volume_limit: float = math.inf
    out_of_route: float = 2.0
    most_pickups: int = 5
    most_drops: int = 5
    fuel_surcharge: float = 0.0
    straight: bool = False  # no way round by a third place is shorter than the direct one
    points: Floats | None = None  # east and north of each place, if all are known
    pinned_trucks: tuple[PinnedTruck, ...] = ()
    pinned_ltl: tuple[int, ...] = ()  # orders

    @property
    def order_count(self) -> int:
        return len(self.orders.origin)

    @cached_property
    def shares(self) -> Floats:
        """Of a truck's weight and of its volume, by order."""
        orders = self.orders
        return np.column_stack(
            [orders.weight / self.weight_limit, orders.volume / self.volume_limit]
        )

    @cached_property
    def handling_at(self) -> dict[int, float]:
        return dict(zip(self.dock.tolist(), self.handling.tolist(), strict=True))

    @cached_property
    def charges(self) -> Floats:
        """The rates with the surcharge."""
        return self.rates * (1 + self.fuel_surcharge)

    def nearest_docks(self, count: int) -> Ints:
        """By order, the least detour first; -1 for a dock at one of the order's own ends."""
        origin, destination = self.orders.origin[:, None], self.orders.destination[:, None]
        way = self.distance[origin, self.dock] + self.distance[self.dock, destination]
        way[(origin == self.dock) | (destination == self.dock)] = np.inf
        ranked = np.argsort(way, axis=1, kind="stable")[:, :count]
        return np.where(np.isfinite(np.take_along_axis(way, ranked, axis=1)), ranked, -1)

    def only(self, orders: Ints) -> "Problem":
        """A pinned truck's orders must be all in or all out."""
        new = {order: n for n, order in enumerate(orders.tolist())}
        return replace(
            self,
            orders=Orders._make(column[orders] for column in self.orders),
            pinned_trucks=tuple(
                pin._replace(
                    loads=tuple((new[order], start, end) for order, start, end in pin.loads)
                )
                for pin in self.pinned_trucks
                if pin.loads[0][0] in new
            ),
            pinned_ltl=tuple(new[order] for order in self.pinned_ltl if order in new),
        )
