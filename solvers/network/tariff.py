"""What a delivery costs: the cheapest mix of whole vehicles and one consignment at pallet rates."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints

SLACK = 1e-6
# Some best mix has fewer other vehicles than the thriftiest holds pallets, if capacities are
# whole. So beyond this many of the largest vehicles, every further one is the thriftiest.
_LONGEST_MIX = 66


class Deliveries(NamedTuple):
    vehicles: Floats  # of each kind, for each delivery
    part: Floats  # the pallets that go at pallet rates
    cost: Floats  # with the ramps

    @property
    def ramps(self) -> Floats:
        return self.vehicles.sum(axis=1) + (self.part > 0)


@dataclass(frozen=True, eq=False)
class Tariff:
    capacity: Floats  # of each kind of vehicle
    cost_per_trip: Floats
    cost_per_distance: Floats
    co2_per_distance: Floats
    ramp_cost: float = 0.0
    # A row for each band: up to this distance, up to these pallets, and the price.
    pallet_rates: Floats = field(default_factory=lambda: np.zeros((0, 3)))

    @cached_property
    def _bands(self) -> tuple[Floats, Floats, Floats]:
        """The limits of distance and of pallets, and the price between them; infinite beyond."""
        distance, pallets = (np.unique(limits) for limits in self.pallet_rates.T[:2])
        price = np.full((len(distance) + 1, len(pallets) + 1), np.inf)
        for far, most, charge in sorted(self.pallet_rates.tolist(), reverse=True):
            price[np.searchsorted(distance, far), : np.searchsorted(pallets, most) + 1] = charge
        return distance, pallets, price

    @cached_property
    def _largest_part(self) -> float:
        return float(self.pallet_rates[:, 1].max(initial=0))

    @cached_property
    def _known_mixes(self) -> dict[int, Floats]:
        return {}

    def cost(self, pallets: Floats, distance: Floats) -> Floats:
        return self._cheapest(pallets, distance)[0]

    def deliveries(self, pallets: Floats, distance: Floats) -> Deliveries:
        cost, mixes, chosen, (kind, full) = self._cheapest(pallets, distance)
        vehicles = mixes[chosen]
        vehicles[np.arange(len(pallets)), kind] += full
        part = pallets - vehicles @ self.capacity
        return Deliveries(vehicles, np.where(part > SLACK, part, 0.0), cost)

    def _full_loads(self, pallets: Floats, distance: Floats) -> tuple[Ints, Floats]:
        """The thriftiest vehicle of each huge delivery, and how many of it surely go."""
        surplus = pallets - _LONGEST_MIX * self.capacity.max() - self._largest_part
        kind, full, huge = np.zeros(len(pallets), int), np.zeros(len(pallets)), surplus > 0
        trips = (
            self.cost_per_trip + self.ramp_cost + np.outer(distance[huge], self.cost_per_distance)
        )
        kind[huge] = (trips / self.capacity).argmin(axis=1)
        full[huge] = surplus[huge] // self.capacity[kind[huge]]
        return kind, full

    def _cheapest(
        self, pallets: Floats, distance: Floats
    ) -> tuple[Floats, Floats, Ints, tuple[Ints, Floats]]:
        kind, full = self._full_loads(pallets, distance)
        left = pallets - full * self.capacity[kind]
        order = np.argsort(left, kind="stable")
        left, far = left[order], distance[order]
        distances, limits, price = self._bands
        band = np.searchsorted(distances + SLACK, far)
        mixes, largest = self._mixes(left.max(initial=0)), self.capacity.max()
        best, chosen = np.full(len(left), np.inf), np.zeros(len(left), int)
        for n, (room, fixed, rate) in enumerate(self._measures(mixes).tolist()):
            first, fits, last = np.searchsorted(
                left, (room - largest, room + SLACK, room + self._largest_part + SLACK), "right"
            )
            cost = fixed + rate * far[first:last]
            size = np.searchsorted(limits + SLACK, left[fits:last] - room)
            cost[fits - first :] += price[band[fits:last], size] + self.ramp_cost
            chosen[first:last][cost < best[first:last]] = n
            np.minimum(best[first:last], cost, out=best[first:last])
        best[order], chosen[order] = best.copy(), chosen.copy()
        if full.any():
            trip = self.cost_per_trip[kind] + self.cost_per_distance[kind] * distance
            best += full * (trip + self.ramp_cost)
        return best, mixes, chosen, (kind, full)

    def _measures(self, mixes: Floats) -> Floats:
        """Each mix's room, cost per trip and cost per distance."""
        each = [self.capacity, self.cost_per_trip + self.ramp_cost, self.cost_per_distance]
        return mixes @ np.column_stack(each)

    def _mixes(self, pallets: float) -> Floats:
        """The mixes of whole vehicles that can be the best for up to so many pallets."""
        loads = 2 ** math.ceil(math.log2(2 + pallets / self.capacity.max()))
        if loads not in self._known_mixes:
            most, mixes = loads * self.capacity.max(), np.zeros((1, len(self.capacity)))
            for kind in np.argsort(-self.capacity):
                more = np.eye(len(self.capacity))[kind]
                while more @ self.capacity <= most:
                    mixes, more = np.vstack([mixes, mixes + more]), 2 * more
                    mixes = self._undominated(mixes[mixes @ self.capacity <= most])
            self._known_mixes[loads] = mixes
        return self._known_mixes[loads]

    def _undominated(self, mixes: Floats) -> Floats:
        measures, first = np.unique(self._measures(mixes).round(9), axis=0, return_index=True)
        room, fixed, rate = measures.T
        price = self._bands[2]
        # More room is no help where a smaller consignment can cost more than a larger one.
        rising = (price[:, 1:] >= price[:, :-1]).all()
        starts = np.searchsorted(room, room)
        ends = np.searchsorted(room, room + rising * self.capacity.max(), "right")
        kept = []
        for n, rivals in enumerate(map(slice, starts, ends)):
            beaten = (fixed[rivals] <= fixed[n]) & (rate[rivals] <= rate[n])
            beaten &= fixed[rivals] + rate[rivals] < fixed[n] + rate[n]
            if not beaten.any():
                kept.append(n)
        return mixes[first[kept]]
