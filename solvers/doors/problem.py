"""The door assignment and routing problem of Enderer, Contardo and Contreras (2017), as arrays."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints

INBOUND, OUTBOUND = 0, 1
# Pallets by which a sum may pass its limit, so that 0.1 + 0.2 fits into 0.3.
SLACK = 1e-7


@dataclass(frozen=True)
class Delivery:
    """The vehicle and the roads. Place `n` is store `n`, and the last place is the cross-dock."""

    distance: Floats  # from place, to place
    capacity: float
    cost_per_trip: float = 0.0
    cost_per_distance: float = 1.0
    most_routes: float = np.inf
    bearing: Floats | None = None  # of each store from the cross-dock, where positions are known

    @property
    def home(self) -> int:
        return len(self.distance) - 1


class Loads(NamedTuple):
    """What travels in one piece: a consignment, or a part of one that no vehicle could hold."""

    consignment: Ints
    pallets: Floats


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
    def loads(self) -> Loads:
        """The consignments, with each oversize one cut into full loads and a rest."""
        if self.delivery is None:
            return Loads(np.arange(len(self.pallets)), self.pallets)
        capacity = self.delivery.capacity
        parts = np.maximum(1, np.ceil((self.pallets - SLACK) / capacity)).astype(int)
        consignment = np.repeat(np.arange(len(parts)), parts)
        pallets = np.full(len(consignment), float(capacity))
        pallets[np.cumsum(parts) - 1] = self.pallets - (parts - 1) * capacity
        return Loads(consignment, pallets)
