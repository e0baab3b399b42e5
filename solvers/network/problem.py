"""A network study as arrays."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from solvers.arrays import Bools, Floats, Ints
from solvers.network.tariff import Tariff

DIRECT = -1  # in place of a site; arrays by way have the sites first and this last


class Sites(NamedTuple):
    fixed_cost: Floats
    handling_cost: Floats  # per pallet
    least: Floats  # throughput per cycle, if open
    most: Floats
    forced: Bools  # open, even if unused
    closed: Bools


class Pin(NamedTuple):
    """None leaves a decision free. A first day comes with both of the others."""

    supplier: int
    site: int | None
    mode: int | None
    first_day: int | None


@dataclass(frozen=True, eq=False)
class Problem:
    pallets: Floats  # per cycle, by supplier and warehouse; every supplier has some
    days: int
    frequencies: Ints  # rising, and each divides the days; a mode is a position here
    tariff: Tariff
    linehaul: int  # the kind of vehicle that leaves a cross-dock
    sites: Sites
    direct_distance: Floats  # supplier, warehouse
    inbound_distance: Floats  # supplier, site
    linehaul_distance: Floats  # site, warehouse
    warehouse_capacity: Floats
    purchasing_cost: Floats  # supplier, mode
    holding_cost: float = 0.0
    # By supplier, site and mode.
    given_cost: Mapping[tuple[int, int, int], float] = field(default_factory=dict)
    tolerance: float | None = None
    least_lane: float = 0.0
    most_sites: float = math.inf
    pins: tuple[Pin, ...] = ()

    @property
    def supplier_count(self) -> int:
        return len(self.pallets)

    @property
    def site_count(self) -> int:
        return len(self.sites.fixed_cost)

    @cached_property
    def supplier_pallets(self) -> Floats:
        return self.pallets.sum(axis=1)

    @property
    def truck_capacity(self) -> float:
        return float(self.tariff.capacity[self.linehaul])

    @cached_property
    def trip_cost(self) -> Floats:
        """Of one linehaul vehicle, by site and warehouse, without its ramps."""
        tariff, kind = self.tariff, self.linehaul
        return tariff.cost_per_trip[kind] + tariff.cost_per_distance[kind] * self.linehaul_distance

    @cached_property
    def truck_cost(self) -> Floats:
        return self.trip_cost + 2 * self.tariff.ramp_cost

    @cached_property
    def stock_can_bind(self) -> Bools:
        """Which warehouses the rarest deliveries would overfill."""
        return self.pallets.sum(axis=0) / self.frequencies[0] > self.warehouse_capacity

    @cached_property
    def usable(self) -> Bools:
        """The sites that could take some supplier."""
        sites, total = self.sites, self.supplier_pallets
        room = (sites.most >= total.min() - 1e-6) & (sites.least <= total.sum() + 1e-6)
        return ~sites.closed & room & (sites.forced | (sites.forced.sum() < self.most_sites))

    def working_days(self, frequencies: Ints) -> int:
        """How many evenly spaced days a site needs for suppliers with these frequencies.

        Merging two days never adds a truck. So unless the workload has to be even, the days on
        which all the patterns can meet are as good as the whole cycle, if no pin lies between.
        """
        meeting = math.lcm(*np.unique(frequencies).tolist())
        between = any((pin.first_day or 0) % (self.days // meeting) for pin in self.pins)
        return self.days if between or self.tolerance is not None else meeting

    @property
    def pattern_choices(self) -> int:
        """How many ways there are to give one supplier a site and days, over all suppliers."""
        patterns = (self.working_days(self.frequencies) // self.frequencies).sum()
        return int(self.supplier_count * self.usable.sum() * patterns)
