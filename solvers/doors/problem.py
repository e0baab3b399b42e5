"""The door assignment and routing problem of Enderer, Contardo and Contreras (2017), as arrays."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.doors.ways import shortest_ways
from solvers.doors.windows import DAY, Hours, Windows, windows_for

INBOUND, OUTBOUND = 0, 1
# Pallets by which a sum may pass its limit, so that 0.1 + 0.2 fits into 0.3, and so do thirds that
# were rounded up. A proof has to allow as much as the evaluator does.
SLACK = 1e-6
LEAST_PART = SLACK  # of a split consignment


class Vehicle(NamedTuple):
    capacity: float
    cost_per_trip: float = 0.0
    cost_per_distance: float = 1.0
    number: float = np.inf  # that can run
    pace: float = 0.0  # minutes per distance, on drives that have no given minutes
    longest: float = np.inf  # the minutes that a route may last
    time_factor: float = 1.0  # multiplies given minutes


@dataclass(frozen=True)
class Delivery:
    """The vehicles and the roads. Place `n` is store `n`, and the last place is the cross-dock.

    Capacity and costs are the best that any vehicle offers. With one kind they are its own, and
    with several they are what a bound may assume.
    """

    distance: Floats  # from place, to place
    vehicles: tuple[Vehicle, ...]
    bearing: Floats | None = None  # of each store from the cross-dock, where positions are known
    hours: Hours | None = None
    route_limit: float = np.inf  # of all vehicles together
    minutes: Floats | None = None  # given drive times, laid out as `distance`; NaN where unknown
    closed: frozenset[tuple[int, int]] = frozenset()  # roads whose distance only keeps trucks off

    @property
    def home(self) -> int:
        return len(self.distance) - 1

    def drive_time(self, vehicle: Vehicle, start: int, end: int) -> float:
        """The minutes that a vehicle takes from one place to another."""
        given = math.nan if self.minutes is None else self.minutes.item(start, end)
        if math.isnan(given):
            return vehicle.pace * self.distance.item(start, end)
        return vehicle.time_factor * given

    def drive_times(self, vehicle: Vehicle) -> Floats:
        """The same for every pair of places. A detour may be quicker than the direct drive."""
        by_speed = vehicle.pace * self.distance
        if self.minutes is None:
            return by_speed
        return np.where(np.isnan(self.minutes), by_speed, vehicle.time_factor * self.minutes)

    def quickest_drives(self, vehicle: Vehicle) -> Floats:
        """The least minutes to each store and, in a second row, back, by way of any stores."""
        if self.minutes is None:
            return vehicle.pace * self.shortest_distances
        legs = self.drive_times(vehicle)
        return np.array([shortest_ways(legs), shortest_ways(legs.T)])

    @cached_property
    def shortest_distances(self) -> Floats:
        """To each store and, in a second row, back."""
        return np.array([shortest_ways(self.distance), shortest_ways(self.distance.T)])

    def windows(self, vehicle: Vehicle) -> Windows:
        """The stores' hours on the day that this vehicle meets them."""
        assert self.hours
        if (speed := (vehicle.pace, vehicle.time_factor)) not in self._windows:
            drive = np.array([self.drive_time(vehicle, self.home, n) for n in range(self.home)])
            if (overnight := self.hours.departure + drive >= DAY).any():  # or the road is closed
                drive[overnight] = self.quickest_drives(vehicle)[0, overnight]
            self._windows[speed] = windows_for(self.hours, self.hours.departure + drive)
        return self._windows[speed]

    @cached_property
    def _windows(self) -> dict[tuple[float, float], Windows]:
        return {}

    @cached_property
    def usable(self) -> list[Vehicle]:
        return [vehicle for vehicle in self.vehicles if vehicle.number] or list(self.vehicles)

    @cached_property
    def capacity(self) -> float:
        return float(max(vehicle.capacity for vehicle in self.usable))

    @cached_property
    def cost_per_trip(self) -> float:
        return min(vehicle.cost_per_trip for vehicle in self.usable)

    @cached_property
    def cost_per_distance(self) -> float:
        return min(vehicle.cost_per_distance for vehicle in self.usable)

    @cached_property
    def most_routes(self) -> float:
        return min(self.route_limit, sum(vehicle.number for vehicle in self.vehicles))

    @cached_property
    def timed(self) -> bool:
        """Whether the clock can rule a route out."""
        limits = [vehicle.longest for vehicle in self.vehicles]
        return bool(self.hours and np.isfinite([*self.hours.closes, *limits]).any())

    @property
    def plain(self) -> bool:
        """Whether it is the paper's model: one kind of vehicle, and no limit of time."""
        return len(self.vehicles) == 1 and not self.timed


class Loads(NamedTuple):
    """What travels in one piece: a consignment, or a part of one that no vehicle could hold."""

    consignment: Ints
    pallets: Floats


class DoorPin(NamedTuple):
    direction: int
    truck: int  # a supplier, or with direct delivery a store
    door: int


class RoutePin(NamedTuple):
    """Consignments that share a route, in this order. None leaves a decision free."""

    name: str
    consignments: tuple[int, ...]
    pallets: tuple[float, ...]  # of an oversize one: the least, or on a closed route all; 0 is any
    door: int | None = None
    vehicle: int | None = None
    closed: bool = False  # nothing else may join them


@dataclass(frozen=True)
class Problem:
    """Suppliers and stores are numbered from 0, and each has at least one consignment.

    Without `delivery` there are no routes: each store has its own truck at an outbound door.
    """

    supplier: Ints  # of each consignment
    store: Ints
    pallets: Floats
    door_takes: Bools  # direction, door
    door_capacity: Floats
    door_most_trucks: Floats
    door_distance: Floats  # from door, to door
    handling_rate: float
    delivery: Delivery | None = None
    door_pins: tuple[DoorPin, ...] = ()
    route_pins: tuple[RoutePin, ...] = ()
    has_doors: bool = True  # false for the problems that `routes_alone` makes
    split: Loads | None = None  # in place of the usual one; by consignment, the largest part first

    @property
    def door_count(self) -> int:
        return len(self.door_capacity)

    @property
    def crossing_distances(self) -> Floats:
        """From each door that takes inbound trucks to each other that takes outbound ones."""
        possible = np.outer(self.door_takes[INBOUND], self.door_takes[OUTBOUND])
        np.fill_diagonal(possible, False)
        return self.door_distance[possible]

    @cached_property
    def supplier_pallets(self) -> Floats:
        return np.bincount(self.supplier, self.pallets).astype(float)

    @cached_property
    def store_pallets(self) -> Floats:
        return np.bincount(self.store, self.pallets).astype(float)

    @cached_property
    def oversize(self) -> Bools:
        """The consignments that no vehicle can hold. A plan may split them in any way."""
        return self.pallets > (self.delivery.capacity + SLACK if self.delivery else np.inf)

    @cached_property
    def has_oversize(self) -> bool:
        return bool(self.oversize.any())

    @cached_property
    def loads(self) -> Loads:
        """The consignments under one split. The usual one has full loads and a rest."""
        if self.split:
            return self.split
        if self.delivery is None:
            return Loads(np.arange(len(self.pallets)), self.pallets)
        full = self._full_loads(self.delivery)
        parts = np.maximum(1, np.ceil((self.pallets - SLACK) / full)).astype(int)
        consignment = np.repeat(np.arange(len(parts)), parts)
        pallets = full[consignment]
        pallets[np.cumsum(parts) - 1] = self.pallets - (parts - 1) * full
        return Loads(consignment, pallets)

    def _full_loads(self, delivery: Delivery) -> Floats:
        """By consignment: of the largest kind that can take all its full loads there in time.

        They are made smaller if no door could take them.
        """
        full = np.full(len(self.pallets), delivery.capacity)
        fleet = sorted(delivery.usable, reverse=True)
        spare = [vehicle.number for vehicle in fleet]
        for n in np.flatnonzero(self.oversize).tolist():
            store, home = int(self.store[n]), delivery.home
            hours = delivery.hours
            service = hours.service[store] if hours else 0.0
            for kind, vehicle in enumerate(fleet):
                needed = (self.pallets[n] + SLACK) // vehicle.capacity
                out = delivery.drive_time(vehicle, home, store)
                duration = out + service + delivery.drive_time(vehicle, store, home)
                in_time = duration <= vehicle.longest and (
                    not hours
                    or hours.departure + out <= delivery.windows(vehicle).closes[store] + SLACK
                )
                if needed <= spare[kind] and in_time:
                    full[n], spare[kind] = vehicle.capacity, spare[kind] - needed
                    break
        door = self.door_capacity[self.door_takes[OUTBOUND]].max(initial=0)
        possible = self.pallets <= door * self.door_count
        return np.where(self.oversize & possible, np.minimum(full, door), full)


def routes_alone(store: Ints, pallets: Floats, delivery: Delivery) -> Problem:
    """The routing problem without a building.

    So that every method can solve it, one supplier brings all freight to door `INBOUND`, and all
    routes leave from door `OUTBOUND`. These two doors have no limits, and handling is free.
    """
    unlimited = np.full(2, np.inf)
    return Problem(
        supplier=np.zeros(len(store), int),
        store=store,
        pallets=pallets,
        door_takes=np.eye(2, dtype=bool),
        door_capacity=unlimited,
        door_most_trucks=unlimited,
        door_distance=1 - np.eye(2),
        handling_rate=0.0,
        delivery=delivery,
        has_doors=False,
    )
