"""Seeded weeks of orders at the sizes of Lindsey et al. (2012), whose own data is not public."""

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_PLACE = ("Name", "X", "Y")
_LTL_BANDS = ((0, 1.0), (500, 0.84), (1000, 0.68), (2000, 0.53), (5000, 0.4), (10_000, 0.3))


def shipments_study(
    suppliers: int, warehouses: int, docks: int, orders: int, lanes: int, seed: int = 1
) -> Study:
    """Places gather round cities on 2,400 by 1,100 miles. Lanes at cross-docks get rates first."""
    random = np.random.default_rng(seed)
    cities = random.uniform(0, (2400, 1100), (25, 2))
    kinds = {tables.SUPPLIERS: suppliers, tables.WAREHOUSES: warehouses, tables.CROSS_DOCKS: docks}
    names = [f"{spec.name[:-1]} {n + 1}" for spec, count in kinds.items() for n in range(count)]
    kind = np.repeat(range(3), list(kinds.values()))
    points = cities[random.integers(len(cities), size=len(names))] + random.normal(
        0, 70, (len(names), 2)
    )
    # From a supplier, a warehouse or a cross-dock, to each of these.
    wanted = np.array([[0.5, 0.6, 1.5], [0, 0.6, 0], [0, 1.5, 0]])[kind[:, None], kind]
    wanted *= random.uniform(0.3, 1, wanted.shape) * (1 - np.eye(len(names)))
    rated = np.column_stack(
        np.unravel_index(
            np.argsort(-wanted, axis=None)[: min(lanes, np.count_nonzero(wanted))], wanted.shape
        )
    )
    size = random.lognormal(0, 0.7, suppliers)
    origin, destination = (
        random.choice(suppliers, orders, p=size / size.sum()),
        suppliers + random.integers(warehouses, size=orders),
    )
    weight = random.lognormal(7.4, 1.05, orders).clip(60, 20_000).round()
    volume = (weight / random.uniform(8, 22, orders)).round(1)
    study = Study().with_tables(
        *(
            Table.from_rows(
                spec, [(names[n], *points[n]) for n in np.flatnonzero(kind == own)], _PLACE
            )
            for own, spec in enumerate(kinds)
        ),
        Table.from_rows(
            tables.ORDERS,
            [
                (f"Order {n + 1}", names[origin[n]], names[destination[n]], weight[n], volume[n])
                for n in range(orders)
            ],
        ),
        Table.from_rows(
            tables.LANE_RATES,
            [
                (
                    names[a],
                    names[b],
                    round(random.uniform(1.1, 1.75), 2),
                    int(random.choice([300, 400, 500])),
                    50,
                )
                for a, b in rated
            ],
            ("From", "To", "Rate", "Minimum charge", "Stop charge"),
        ),
        Table.from_rows(
            tables.LTL_RATES,
            [
                (
                    None,
                    None,
                    far,
                    light,
                    round(share * (35 + 0.05 * far), 2),
                    "per 100 weight",
                    90,
                    0.55,
                )
                for far in range(250, 4001, 250)
                for light, share in _LTL_BANDS
            ],
            (
                "From",
                "To",
                "Up to distance",
                "From weight",
                "Rate",
                "Basis",
                "Minimum charge",
                "Discount",
            ),
        ),
    )
    for setting, value in (
        (settings.DISTANCE_UNIT, "mi"),
        (settings.WEIGHT_UNIT, "lb"),
        (settings.TRUCK_WEIGHT, 44_000.0),
        (settings.TRUCK_VOLUME, 3_400.0),
    ):
        study = study.with_setting(setting, value)
    return study
