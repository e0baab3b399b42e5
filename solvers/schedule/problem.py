"""The truck scheduling problem, as arrays. Times are whole seconds, held as floats."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints

MINUTE = 60.0
# Pallets by which the floor may pass its capacity, so that 0.1 + 0.2 fits into 0.3. The evaluator
# and every proof allow the tolerance. A search keeps a little within it, as its sums drift.
TOLERANCE, SLACK = 1e-6, 9e-7


@dataclass(frozen=True)
class Rates:
    waiting: float  # per minute
    late: float  # per minute
    missed: float  # per pallet
    handling: float  # per pallet-distance


class Pin(NamedTuple):
    """None leaves a decision free."""

    truck: int
    door: int | None
    start: float | None


@dataclass(frozen=True)
class Problem:
    """A transfer takes pallets from an inbound truck, its source, to an outbound one."""

    outbound: Bools  # of each truck
    arrival: Floats
    due: Floats  # infinite where there is none
    duration: Floats  # at its door; above 0
    source: Ints  # of each transfer
    target: Ints
    pallets: Floats
    door_takes: Bools  # inbound or outbound, door
    door_distance: Floats  # from door, to door
    door_travel: Floats  # likewise, the time
    rates: Rates
    fixed_departures: bool = False
    floor_capacity: float = np.inf
    pins: tuple[Pin, ...] = ()

    @property
    def truck_count(self) -> int:
        return len(self.outbound)

    @property
    def door_count(self) -> int:
        return len(self.door_distance)

    @cached_property
    def allowed(self) -> Bools:
        """By truck and door."""
        return self.door_takes[self.outbound.astype(int)]

    @cached_property
    def crossings(self) -> Bools:
        """The pairs of doors that freight may pass between."""
        return np.outer(*self.door_takes)

    @cached_property
    def truck_pallets(self) -> Floats:
        ends = np.concatenate([self.source, self.target])
        return np.bincount(ends, np.tile(self.pallets, 2), self.truck_count).astype(float)

    @cached_property
    def transfers_of(self) -> list[Ints]:
        ends = np.concatenate([self.source, self.target])
        transfers = np.tile(np.arange(len(self.pallets)), 2)[np.argsort(ends, kind="stable")]
        return np.split(transfers, np.bincount(ends, minlength=self.truck_count).cumsum()[:-1])

    @cached_property
    def deadline(self) -> Floats:
        """When each truck has to have left. Any other due time only costs."""
        return np.where(self.outbound & self.fixed_departures, self.due, np.inf)

    @cached_property
    def earliest_ready(self) -> Floats:
        """Of each transfer, if its inbound truck docks on arrival at the nearest door."""
        travel = self.door_travel[self.crossings].min(initial=np.inf)
        return (self.arrival + self.duration)[self.source] + travel
