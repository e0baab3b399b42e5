"""Seeded studies for the benchmarks."""

from collections import Counter
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.floor.writing import rebuild
from crossdock_gui.study import settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats, Ints
from solvers.doors.problem import Delivery, Problem, Vehicle
from solvers.floor.faults import Yard
from solvers.floor.shapes import rows_between_doors, standard_floor, with_rows


class RoutingCase(NamedTuple):
    """After the recipe of Uchoa et al. (2017): whole demands and distances on a 1000 square."""

    stores: int
    clusters: int  # 0 for none
    corner_depot: bool
    demands: tuple[int, int]
    stops_per_route: float
    seed: int

    def __str__(self) -> str:
        spread = "clustered" if self.clusters else "random"
        return f"{self.stores} stores, {spread}, {self.stops_per_route:g} stops a route"

    def problem(self) -> Problem:
        """One door a side, and no handling cost."""
        random = np.random.default_rng(self.seed)
        points = np.vstack(
            [
                _scatter(random, self.stores, self.clusters, 1000),
                [0 if self.corner_depot else 500] * 2,
            ]
        )
        distance = np.rint(np.linalg.norm(points[:, None] - points, axis=2))
        demands = random.integers(self.demands[0], self.demands[1] + 1, self.stores)
        capacity = max(np.ceil(self.stops_per_route * demands.mean()), self.demands[1])
        unlimited = np.full(2, np.inf)
        return Problem(
            supplier=np.zeros(self.stores, int),
            store=np.arange(self.stores),
            pallets=demands.astype(float),
            door_takes=np.eye(2, dtype=bool),
            door_capacity=unlimited,
            door_most_trucks=unlimited,
            door_distance=np.zeros((2, 2)),
            handling_rate=0.0,
            delivery=Delivery(distance, (Vehicle(float(capacity)),)),
        )


def _scatter(random: np.random.Generator, count: int, clusters: int, side: float) -> Floats:
    if not clusters:
        return random.uniform(0, side, (count, 2))
    centres = random.uniform(0.1 * side, 0.9 * side, (clusters, 2))
    return centres[random.integers(clusters, size=count)] + random.normal(
        0, 0.05 * side, (count, 2)
    )


def dock_study(stores: int, suppliers: int, doors: int, seed: int, per_store: int = 1) -> Study:
    """An I-shaped dock whose doors have a tenth to spare, with stores on a 100 km square."""
    random = np.random.default_rng(seed)
    count, side = stores * per_store, doors // 2
    pallets = random.integers(3, 31, count) / per_store
    supplier = random.permutation(count) % suppliers
    largest = np.bincount(supplier, pallets).max()
    capacity = float(np.ceil(max(largest, 1.1 * pallets.sum() / side)))
    place = ("Name", "X", "Y")
    study = Study().with_tables(
        Table.from_rows(tables.SUPPLIERS, [(f"Supplier {n + 1}",) for n in range(suppliers)]),
        Table.from_rows(tables.CROSS_DOCKS, [("Dock", 50, 50)], place),
        Table.from_rows(
            tables.STORES,
            [(f"Store {n + 1}", *at) for n, at in enumerate(_scatter(random, stores, 0, 100))],
            place,
        ),
        Table.from_rows(
            tables.CONSIGNMENTS,
            [
                (
                    f"C{n + 1}",
                    f"Supplier {supplier[n] + 1}",
                    f"Store {n // per_store + 1}",
                    pallets[n],
                )
                for n in range(count)
            ],
        ),
        Table.from_rows(tables.VEHICLES, [("Truck", 66, 0, 1)]),
        Table.from_rows(
            tables.DOORS,
            [
                (f"{name} {n + 1}", mode, 4 * n + 2, y, capacity)
                for name, mode, y in (("In", "inbound", 0), ("Out", "outbound", 20))
                for n in range(side)
            ],
        ),
        Table.from_rows(tables.FLOOR_OUTLINE, [(0, 0), (4 * side, 0), (4 * side, 20), (0, 20)]),
    )
    return study.with_setting(settings.HANDLING_RATE, 0.1)


def _with_flows(study: Study, sources: Ints, targets: Ints) -> Study:
    names = study[tables.DOORS].texts("Name")
    pairs = sorted(Counter(zip(sources.tolist(), targets.tolist(), strict=True)).items())
    return study.with_tables(
        Table.from_rows(tables.DOOR_FLOWS, [(names[a], names[b], n) for (a, b), n in pairs])
    )


def paper_floor_study(pallets: int = 4000) -> Study:
    """Vis and Roodbergen's largest: 200 doors, 100 rows, 75% arriving at the middle third."""
    random, study = (
        np.random.default_rng(1),
        rebuild(Study(), *rows_between_doors(100, 100, 100, 25, 6, 50)[:2]),
    )
    odds = np.where(abs(np.arange(100) - 49) <= 16, 0.75 / 33, 0.25 / 67)
    return _with_flows(
        study, random.choice(100, pallets, p=odds), random.integers(100, 200, pallets)
    )


def shaped_study(shape: str, doors: int = 200, *, mixed: bool = False) -> Study:
    """A standard floor with rows, and pallets for four fifths of its places; at most 4,000."""
    random, shaped = np.random.default_rng(1), standard_floor(shape, doors, 40, Yard(4, 13.6, 2.6))
    layout, inbound = (
        with_rows(shaped, 6, 1, 5),
        random.permutation(shaped.inbound) if mixed else shaped.inbound,
    )
    pallets = min(4000, int(0.8 * layout.row_capacity.sum()))
    ends = (random.choice(np.flatnonzero(side), pallets) for side in (inbound, ~inbound))
    return _with_flows(rebuild(Study(), layout, inbound), *ends)
