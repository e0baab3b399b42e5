"""Build resources/example.crossdock: the network and one day of an invented Dutch grocer.

The firms and quantities are made up. The towns are real, with positions from GeoNames (CC BY 4.0).
"""

from collections import Counter
from pathlib import Path

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import save_study
from crossdock_gui.study.table import Table
from scripts import example_network as network

TARGET = Path(__file__).parent.parent / "resources" / "example.crossdock"

STORES = {
    "Alkmaar": (52.632, 4.749), "Almere": (52.370, 5.214), "Amersfoort": (52.155, 5.388),
    "Amsterdam": (52.374, 4.890), "Apeldoorn": (52.210, 5.969), "Arnhem": (51.980, 5.911),
    "Assen": (52.997, 6.562), "Bergen op Zoom": (51.495, 4.292), "Breda": (51.587, 4.776),
    "Delft": (52.007, 4.356), "Den Helder": (52.960, 4.759), "Deventer": (52.255, 6.164),
    "Doetinchem": (51.965, 6.289), "Dordrecht": (51.810, 4.674), "Drachten": (53.113, 6.099),
    "Ede": (52.033, 5.658), "Eindhoven": (51.441, 5.478), "Emmen": (52.779, 6.907),
    "Enschede": (52.218, 6.896), "Gouda": (52.017, 4.708), "Groningen": (53.219, 6.567),
    "Haarlem": (52.381, 4.637), "Harderwijk": (52.342, 5.621), "Helmond": (51.482, 5.661),
    "Hilversum": (52.223, 5.176), "Hoorn": (52.642, 5.060), "Leeuwarden": (53.203, 5.810),
    "Leiden": (52.158, 4.493), "Lelystad": (52.508, 5.475), "Maastricht": (50.848, 5.689),
    "Middelburg": (51.500, 3.614), "Nijmegen": (51.843, 5.853), "Oss": (51.765, 5.518),
    "Roermond": (51.194, 5.987), "Rotterdam": (51.922, 4.479), "The Hague": (52.077, 4.299),
    "Tilburg": (51.556, 5.091), "Venlo": (51.370, 6.168), "Weert": (51.252, 5.707),
    "Zwolle": (52.513, 6.094),
}  # fmt: skip
SUPPLIERS = [
    ("Glashof Greens", 51.994, 4.210, "Naaldwijk"),
    ("Kade Fruit", 51.857, 4.535, "Barendrecht"),
    ("Weidezicht Dairy", 53.033, 5.659, "Sneek"),
    ("Molenwiek Bakery", 52.439, 4.826, "Zaandam"),
    ("Kleigrond Potatoes", 52.711, 5.749, "Emmeloord"),
    ("Botter Fish", 52.663, 5.601, "Urk"),
    ("Waagplein Cheese", 52.085, 4.883, "Woerden"),
    ("Bongerd Juices", 51.887, 5.429, "Tiel"),
    ("Dommeldal Meats", 51.591, 5.329, "Boxtel"),
    ("Erfhaan Eggs", 52.140, 5.585, "Barneveld"),
    ("Peelrand Frozen", 51.525, 5.975, "Venray"),
    ("Ringvaart Flowers", 52.259, 4.760, "Aalsmeer"),
    ("Liemers Drinks", 51.930, 6.071, "Zevenaar"),
    ("Schorre Onions", 51.504, 3.889, "Goes"),
]
PLACE = ("Name", "Latitude", "Longitude", "City")
HOME = "Nieuwegein dock"
DOORS_A_SIDE, DOOR_SPACING, DOCK_WIDTH = 8, 7.0, 36.0
LANE = 5.0
CITIES = ("Amsterdam", "Rotterdam", "The Hague", "Haarlem", "Leiden", "Delft")
CARRIERS = ("Dijkweg Haulage", "Koelvracht", "Snelpont Freight")
NIGHT = 23 * 60 + 30


def consignments(random: np.random.Generator) -> list[tuple[Cell, ...]]:
    """Each store orders from a few suppliers, and rather from those nearby."""
    origins = np.array([supplier[1:3] for supplier in SUPPLIERS])
    rows: list[tuple[Cell, ...]] = []
    for store, position in STORES.items():
        pull = np.exp(-2.5 * np.hypot(*((origins - position) * (1, 0.6)).T))
        count = int(random.integers(2, 5))
        for n in sorted(random.choice(len(SUPPLIERS), count, replace=False, p=pull / pull.sum())):
            pallets = float(random.integers(2, 13)) / 2
            rows.append((f"C{1001 + len(rows)}", SUPPLIERS[n][0], store, pallets))
    return rows


def stores() -> list[tuple[Cell, ...]]:
    """The cities let trucks in until 11:00, and every third other store wants its goods by noon."""
    hours = [(None, None), (360, 720), (420, 1020)]
    return [
        (town, *at, town, *((420, 660) if town in CITIES else hours[n % 3]), 20)
        for n, (town, at) in enumerate(STORES.items())
    ]


def shift(random: np.random.Generator) -> list[Table]:
    """The night's trucks: two from most suppliers, and one for nearly every two stores."""
    names = [f"{name.split()[0]} {n}" for n in (1, 2) for name, *_ in SUPPLIERS][:26]
    arrival = np.sort(np.rint(random.triangular(0, 10, 46, len(names)))) * 5
    leaving = list(STORES)[::2] + list(STORES)[1:8:2]
    due = np.sort(random.integers(12, 26, len(leaving))) * 15.0
    loads = np.zeros((len(names), len(leaving)), int)
    for n in reversed(range(len(names))):
        for _ in range(random.integers(18, 31) // 4):
            room = np.maximum(0, 30 - loads.sum(axis=0)) * (1 + 9 * (loads[n] > 0))
            odds = room**2 * np.exp(-(((due - arrival[n] - 160) / 30) ** 2) / 2)
            loads[n, random.choice(len(leaving), p=odds / odds.sum())] += 4
    trucks = [
        *(
            (name, "inbound", (NIGHT + at) % 1440, None, CARRIERS[n % 14 % 3])
            for n, (name, at) in enumerate(zip(names, arrival, strict=True))
        ),
        *(
            (f"To {town}", "outbound", (NIGHT + at - 75) % 1440, (NIGHT + at) % 1440, "Own fleet")
            for town, at, load in zip(leaving, due, loads.sum(axis=0), strict=True)
            if load
        ),
    ]
    pallets = loads * 7 // 10  # so that the whole shift's freight has room in the storage rows
    transfers = [(names[n], f"To {leaving[k]}", int(pallets[n, k])) for n, k in np.argwhere(loads)]
    return [Table.from_rows(tables.TRUCKS, trucks), Table.from_rows(tables.TRANSFERS, transfers)]


def doors() -> list[tuple[Cell, ...]]:
    rows: list[tuple[Cell, ...]] = []
    for side, (mode, y) in enumerate((("inbound", DOCK_WIDTH), ("outbound", 0.0))):
        for n in range(DOORS_A_SIDE):
            name = f"Door {side * DOORS_A_SIDE + n + 1}"
            at_end = n == DOORS_A_SIDE - 1
            rows.append((name, "either" if at_end else mode, (n + 0.5) * DOOR_SPACING, y, 66))
    return rows


def storage_rows() -> list[tuple[Cell, ...]]:
    """One between each pair of facing doors, but for the last, where the office is."""
    ends = DOCK_WIDTH - LANE, LANE
    middles = [(n + 0.5) * DOOR_SPACING for n in range(DOORS_A_SIDE - 1)]
    return [
        (f"Row {n}", x, ends[0], x, ends[1], DOOR_SPACING, 60) for n, x in enumerate(middles, 1)
    ]


def door_flows(random: np.random.Generator) -> list[tuple[Cell, ...]]:
    """Four blocks of arrivals. Most come in at the middle, and leave in that block or the next."""
    odds = np.array([1, 2, 4, 6, 6, 4, 2, 1]) / 26
    pallets: Counter[tuple[int, ...]] = Counter()
    for block, lots in enumerate((34, 34, 30, 26), start=1):
        for _ in range(lots):
            source, target = random.choice(DOORS_A_SIDE, p=odds), random.integers(DOORS_A_SIDE - 1)
            leaves = min(4, block + int(random.integers(2)))
            pallets[block, int(source), int(target), leaves] += int(random.integers(4, 12))
    return [
        (f"Door {source + 1}", f"Door {DOORS_A_SIDE + target + 1}", count, block, leaves)
        for (block, source, target, leaves), count in sorted(pallets.items())
    ]


def build() -> Study:
    length = DOORS_A_SIDE * DOOR_SPACING
    suppliers = [*((*supplier, "NL") for supplier in SUPPLIERS), *network.SUPPLIERS]
    sites = [(HOME, 52.029, 5.081, "Nieuwegein", "NL", 1200), *network.SITES]
    study = Study().with_tables(
        Table.from_rows(tables.SUPPLIERS, suppliers, (*PLACE, "Country")),
        Table.from_rows(tables.WAREHOUSES, network.WAREHOUSES, (*PLACE, "Country", "Capacity")),
        Table.from_rows(
            tables.CROSS_DOCKS,
            [(*site, 2.5, 12) for site in sites],
            (
                *PLACE,
                "Country",
                "Fixed cost",
                "Handling cost per pallet",
                "Handling cost per order",
            ),
        ),
        network.volumes(np.random.default_rng(5), [name for name, *_ in suppliers]),
        Table.from_rows(tables.FREQUENCIES, [(1,), (2,), (4,), (8,)]),
        network.pallet_rates(),
        network.orders(np.random.default_rng(11)),
        network.lane_rates(),
        network.ltl_rates(),
        Table.from_rows(tables.STORES, stores(), (*PLACE, "Opens", "Closes", "Service minutes")),
        *shift(np.random.default_rng(4)),
        # The way round the Markermeer, and along the Zeeland peninsulas.
        Table.from_rows(
            tables.DISTANCES, [("Hoorn", "Almere", 68), ("Middelburg", "Rotterdam", 108)]
        ),
        Table.from_rows(tables.CONSIGNMENTS, consignments(np.random.default_rng(7))),
        Table.from_rows(
            tables.VEHICLES,
            [
                ("Trailer", 33, 95, 1.15, None, 0.95, 66, 9),
                ("Rigid truck", 18, 70, 0.9, 6, 0.7, 70, 9),
            ],
        ),
        Table.from_rows(tables.DOORS, doors()),
        Table.from_rows(tables.STORAGE_ROWS, storage_rows()),
        Table.from_rows(tables.OBSTACLES, [("Office", length - DOOR_SPACING, 10, length, 26)]),
        Table.from_rows(tables.DOOR_FLOWS, door_flows(np.random.default_rng(3))),
        Table.from_rows(
            tables.FLOOR_OUTLINE, [(0, 0), (length, 0), (length, DOCK_WIDTH), (0, DOCK_WIDTH)]
        ),
    )
    for setting, value in (
        (settings.CURRENCY, "EUR"),
        (settings.ROAD_FACTOR, 1.25),
        (settings.DAYS_PER_CYCLE, 24.0),
        (settings.LINEHAUL_VEHICLE, "Trailer"),
        (settings.HOLDING_COST, 45.0),
        (settings.RAMP_COST, 15.0),
        (settings.TRUCK_WEIGHT, 24_000.0),
        (settings.TRUCK_VOLUME, 86.0),
        (settings.FUEL_SURCHARGE, 0.08),
        (settings.DELIVERY, "routes"),
        (settings.HANDLING_RATE, 0.06),
        (settings.HOME_CROSS_DOCK, HOME),
        (settings.DELIVERY_VEHICLE, "Trailer"),
        (settings.DEPARTURE_TIME, 300.0),
        (settings.MINUTES_PER_PALLET, 2.0),
        (settings.STORAGE_DETAIL, "location"),
    ):
        study = study.with_setting(setting, value)
    return study


if __name__ == "__main__":
    save_study(build(), TARGET)
