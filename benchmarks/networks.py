"""Seeded network studies after the case of Potoczki et al. (2024), whose own data is not public."""

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats

_PLACE = ("Name", "X", "Y")
_SITE = (*_PLACE, "Fixed cost", "Handling cost per pallet")
_NEW_SITE, _HANDLING = 11_000, 3.0
# One central warehouse, two regional ones and six local ones, in km.
_WAREHOUSES = np.array(
    [
        (0, 0),
        (-120, -180),
        (170, 160),
        (-190, 60),
        (-20, 290),
        (230, 200),
        (160, 30),
        (140, -260),
        (-110, -210),
    ]
)
_RANGES = ([0], [1, 2], [3, 4, 5, 6, 7, 8])


def _origins(random: np.random.Generator, count: int) -> Floats:
    """Most suppliers are in a dozen industrial regions, and the rest anywhere."""
    regions = random.uniform((-430, -520), (480, 400), (12, 2))
    near = regions[random.integers(len(regions), size=count)] + random.normal(0, 55, (count, 2))
    return np.where(random.random((count, 1)) < 0.75, near, random.normal(0, 260, (count, 2)))


def _volumes(random: np.random.Generator, count: int) -> list[tuple[str, str, float]]:
    rows = []
    for supplier in range(count):
        supplied = random.random(3) < (0.65, 0.45, 0.3)
        supplied[0] |= not supplied.any()
        for warehouses, usual in zip(_RANGES, (22, 20, 13) * supplied, strict=True):
            size = usual * random.lognormal(0, 1.1)
            rows += [
                (
                    f"Supplier {supplier + 1}",
                    f"Warehouse {n + 1}",
                    max(1, round(size * random.uniform(0.8, 1.2))),
                )
                for n in warehouses
                if usual
            ]
    return rows


def network_study(scenario: str, suppliers: int = 320, seed: int = 1, grid: int = 25) -> Study:
    """A has 625 new sites on a grid; B adds the warehouses; C adds 36 cheap existing depots."""
    random = np.random.default_rng(seed)
    origins, volumes = _origins(random, suppliers), _volumes(random, suppliers)
    across, up = np.linspace(origins.min(axis=0), origins.max(axis=0), grid).T
    sites: list[tuple[Cell, ...]] = [
        (f"Grid {i + 1}-{j + 1}", x, y, _NEW_SITE)
        for i, x in enumerate(across)
        for j, y in enumerate(up)
    ]
    if scenario in "BC":
        sites += [
            (f"Annex {n + 1}", *at, 0.125 * _NEW_SITE) for n, at in enumerate(_WAREHOUSES.tolist())
        ]
    if scenario == "C":
        depots = random.uniform((-280, -400), (320, 380), (36, 2))
        sites += [(f"Depot {n + 1}", *at, 0.075 * _NEW_SITE) for n, at in enumerate(depots)]
    rates = [
        (distance, pallets, round((14 + 0.15 * distance) * pallets**0.62, 2))
        for distance in range(50, 2001, 50)
        for pallets in range(1, 17)
    ]
    study = Study().with_tables(
        Table.from_rows(
            tables.SUPPLIERS, [(f"Supplier {n + 1}", *at) for n, at in enumerate(origins)], _PLACE
        ),
        Table.from_rows(
            tables.WAREHOUSES,
            [(f"Warehouse {n + 1}", *at) for n, at in enumerate(_WAREHOUSES.tolist())],
            _PLACE,
        ),
        Table.from_rows(tables.CROSS_DOCKS, [(*site, _HANDLING) for site in sites], _SITE),
        Table.from_rows(tables.VOLUMES, volumes),
        Table.from_rows(tables.FREQUENCIES, [(1,), (2,), (4,), (8,)]),
        Table.from_rows(
            tables.VEHICLES, [("Road train", 36, 120, 1.2), ("Rigid truck", 18, 95, 0.95)]
        ),
        Table.from_rows(tables.PALLET_RATES, rates),
    )
    for setting, value in (
        (settings.DAYS_PER_CYCLE, 24.0),
        (settings.LINEHAUL_VEHICLE, "Road train"),
        (settings.HOLDING_COST, 28.0),
        (settings.RAMP_COST, 10.0),
    ):
        study = study.with_setting(setting, value)
    return study
