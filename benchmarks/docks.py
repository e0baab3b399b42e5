"""Seeded door studies after the recipe of Enderer, Contardo and Contreras (2017).

They take stores from Solomon's sets; we draw them in the same three manners. They don't give their
cost parameters, so ours make handling about a third, a half or two thirds of a plan's cost.
"""

from typing import NamedTuple

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table


class Size(NamedTuple):
    doors: int  # on each side
    suppliers: int
    stores: int


SIZES = {"S": Size(2, 5, 10), "M": Size(3, 10, 15), "LM": Size(5, 10, 25), "L": Size(10, 20, 50)}
_CLUSTERED = (0.0, 0.5, 1.0)  # the share of stores, as in Solomon's R, RC and C
_SLACKS = (0.05, 0.1, 0.2)
_RATES = (0.05, 0.1, 0.2)
_WIDTH, _SPACING = 20, 4


def paper_study(size: str, number: int) -> Study:
    """Any nine numbers in a row have each pair of spread, slack and handling rate once."""
    (doors, suppliers, stores), random = (
        SIZES[size],
        np.random.default_rng([SIZES[size].stores, number]),
    )
    spread, slack = number % 3, (number + number // 3) % 3
    clustered, spare, rate = _CLUSTERED[spread], _SLACKS[slack], _RATES[(spread + slack) % 3]
    centres = random.uniform(10, 90, (1 + stores // 10, 2))
    near = centres[random.integers(len(centres), size=stores)] + random.normal(0, 4, (stores, 2))
    points = np.where(
        random.random((stores, 1)) < clustered, near, random.uniform(0, 100, (stores, 2))
    )
    while True:
        pallets = random.integers(3, 31, stores).astype(float)
        further = np.repeat(np.arange(suppliers), -(-stores // suppliers))
        supplier = random.permutation(
            np.append(np.arange(suppliers), random.permutation(further)[: stores - suppliers])
        )
        capacity = np.ceil((1 + spare) * pallets.sum() / doors)
        if _packs(np.bincount(supplier, pallets).tolist(), doors, capacity):
            break
    vehicle = min(capacity, np.ceil(0.7 * (1 + spare) * capacity))
    place = ("Name", "X", "Y")
    consignments = [
        (f"C{n + 1}", f"Supplier {supplier[n] + 1}", f"Store {n + 1}", pallets[n])
        for n in range(stores)
    ]
    gates = [
        (f"{name} {n + 1}", mode, _SPACING * (n + 0.5), y, capacity)
        for name, mode, y in (("In", "inbound", 0), ("Out", "outbound", _WIDTH))
        for n in range(doors)
    ]
    length = _SPACING * doors
    return (
        Study()
        .with_tables(
            Table.from_rows(tables.SUPPLIERS, [(f"Supplier {n + 1}",) for n in range(suppliers)]),
            Table.from_rows(tables.CROSS_DOCKS, [("Dock", 50, 50)], place),
            Table.from_rows(
                tables.STORES, [(f"Store {n + 1}", *at) for n, at in enumerate(points)], place
            ),
            Table.from_rows(tables.CONSIGNMENTS, consignments),
            Table.from_rows(tables.VEHICLES, [("Truck", vehicle, 0, 1)]),
            Table.from_rows(tables.DOORS, gates),
            Table.from_rows(
                tables.FLOOR_OUTLINE, [(0, 0), (length, 0), (length, _WIDTH), (0, _WIDTH)]
            ),
        )
        .with_setting(settings.HANDLING_RATE, rate)
    )


def _packs(sizes: list[float], doors: int, capacity: float) -> bool:
    """By first fit, largest first; a study whose suppliers might not fit is drawn again."""
    room = [capacity] * doors
    for size in sorted(sizes, reverse=True):
        if (door := next((n for n in range(doors) if room[n] >= size), None)) is None:
            return False
        room[door] -= size
    return True
