"""The example's wider network: suppliers abroad, candidate sites, four weeks' volumes and orders.

The firms and quantities are made up. The towns are real, with positions from GeoNames (CC BY 4.0).
"""

from collections.abc import Sequence
from datetime import datetime, timedelta

import numpy as np

from crossdock_gui.study import tables
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table

# Town, latitude, longitude, and what its supplier makes.
ABROAD = {
    "BE": [
        ("Gent", 51.050, 3.717, "Mustard"), ("Roeselare", 50.947, 3.123, "Vegetables"),
        ("Ieper", 50.851, 2.886, "Fries"), ("Kortrijk", 50.828, 3.265, "Biscuits"),
        ("Ostend", 51.216, 2.927, "Seafood"), ("Tournai", 50.607, 3.389, "Waffles"),
        ("Namur", 50.467, 4.867, "Preserves"), ("Leuven", 50.880, 4.701, "Brewery"),
    ],
    "FR": [
        ("Arras", 50.293, 2.782, "Chicory"), ("Amiens", 49.900, 2.300, "Macaroons"),
        ("Boulogne-sur-Mer", 50.725, 1.614, "Cannery"), ("Reims", 49.265, 4.029, "Cellars"),
        ("Rouen", 49.443, 1.099, "Cider"), ("Beauvais", 49.433, 2.083, "Sponges"),
        ("Cambrai", 50.176, 3.235, "Sweets"), ("Épernay", 49.040, 3.959, "Vineyards"),
        ("Compiègne", 49.418, 2.826, "Soap"), ("Meaux", 48.960, 2.879, "Cheese"),
        ("Caen", 49.186, -0.359, "Butter"), ("Saint-Quentin", 49.849, 3.288, "Sugar"),
        ("Chartres", 48.447, 1.489, "Flour"), ("Nancy", 48.684, 6.185, "Salt"),
    ],
    "DE": [
        ("Koblenz", 50.354, 7.579, "Springs"), ("Worms", 49.633, 8.359, "Wines"),
        ("Heilbronn", 49.140, 9.221, "Soups"), ("Mannheim", 49.489, 8.467, "Paper"),
        ("Trier", 49.756, 6.639, "Pizza"), ("Würzburg", 49.794, 9.951, "Spices"),
        ("Fulda", 50.552, 9.675, "Candles"), ("Gießen", 50.587, 8.676, "Cereals"),
        ("Darmstadt", 49.872, 8.650, "Cosmetics"), ("Speyer", 49.321, 8.431, "Pretzels"),
        ("Bruchsal", 49.124, 8.598, "Pickles"), ("Aschaffenburg", 49.977, 9.152, "Nuts"),
        ("Bielefeld", 52.033, 8.533, "Puddings"), ("Oldenburg", 53.140, 8.215, "Kale"),
        ("Vechta", 52.731, 8.290, "Poultry"), ("Hannover", 52.371, 9.733, "Crackers"),
        ("Hamburg", 53.551, 9.993, "Tea"), ("Cuxhaven", 53.868, 8.699, "Herring"),
        ("Lübeck", 53.869, 10.687, "Marzipan"), ("Paderborn", 51.719, 8.754, "Jam"),
        ("Kassel", 51.317, 9.500, "Sausages"), ("Celle", 52.623, 10.080, "Crispbread"),
    ],
}  # fmt: skip
SUPPLIERS = [
    (f"{town} {goods}", north, east, town, country)
    for country, towns in ABROAD.items()
    for town, north, east, goods in towns
]
WAREHOUSES = [
    ("North warehouse", 52.696, 6.194, "Meppel", "NL", 1500),
    ("South warehouse", 51.617, 5.549, "Veghel", "NL", 1800),
    ("West warehouse", 52.057, 4.493, "Zoetermeer", "NL", 1800),
]
SITES = [
    ("Antwerp dock", 51.220, 4.400, "Antwerp", "BE", 2600),
    ("Liège dock", 50.634, 5.567, "Liège", "BE", 2000),
    ("Lille dock", 50.634, 3.055, "Lille", "FR", 2100),
    ("Metz dock", 49.119, 6.173, "Metz", "FR", 1900),
    ("Duisburg dock", 51.432, 6.765, "Duisburg", "DE", 2400),
    ("Mainz dock", 49.982, 8.280, "Mainz", "DE", 2300),
    ("Osnabrück dock", 52.273, 8.050, "Osnabrück", "DE", 2000),
    ("Bremen dock", 53.076, 8.807, "Bremen", "DE", 2200),
]
_HEAVY_SHIPPERS = {"Leuven", "Koblenz", "Hamburg", "Cuxhaven", "Oldenburg", "Hannover", "Vechta"}
_MONDAY = datetime(2026, 3, 2)
_LTL_BANDS = ((0, 1.0), (500, 0.8), (1000, 0.64), (2500, 0.48), (5000, 0.36))


def volumes(random: np.random.Generator, suppliers: Sequence[str]) -> Table:
    rows: list[tuple[Cell, ...]] = []
    for supplier in suppliers:
        size = 24 * random.lognormal(0, 0.6)
        rows += [
            (supplier, name, round(1 + size * random.uniform(0.6, 1.4))) for name, *_ in WAREHOUSES
        ]
    return Table.from_rows(tables.VOLUMES, rows)


def pallet_rates() -> Table:
    return Table.from_rows(
        tables.PALLET_RATES,
        [
            (distance, pallets, round((22 + 0.17 * distance) * pallets**0.68))
            for distance in (50, 100, 150, 200, 300, 400, 500, 650, 800)
            for pallets in (1, 2, 3, 4, 6, 8, 10, 12)
        ],
    )


def orders(random: np.random.Generator) -> Table:
    """One week's, from abroad."""
    rows: list[tuple[Cell, ...]] = []
    for supplier, _, _, town, _ in SUPPLIERS:
        density = random.uniform(190, 380)
        for warehouse, *_ in WAREHOUSES:
            typical = 900 if town in _HEAVY_SHIPPERS else 170
            weight = 10 * round(min(1600, typical * random.lognormal(0, 0.8)))
            day = _MONDAY + timedelta(int(random.integers(5)))
            rows.append(
                (
                    f"PO{4001 + len(rows)}",
                    supplier,
                    warehouse,
                    weight,
                    round(weight / density, 1),
                    None,
                    day,
                )
            )
    return Table.from_rows(tables.ORDERS, rows)


def lane_rates() -> Table:
    """Carriers quote from the docks and within most countries, and have few direct lanes."""
    rows: list[tuple[Cell, ...]] = [(name, "NL", 1.25, 320, 45) for name, *_ in SITES]
    rows += [(country, country, 1.45, 260, 45) for country in ("NL", "BE", "FR")]
    rows += [
        ("DE", "Mainz dock", 1.45, 260, 45),
        ("BE", "NL", 1.3, 300, 30),
        ("BE", "Lille dock", 1.45, 260, 45),
        ("FR", "BE", 1.5, 300, 45),
        ("DE", "South warehouse", 1.2, 380, 30),
    ]
    rows += [
        (name, "North warehouse", 1.15, 380, 30) for name in ("Hamburg Tea", "Lübeck Marzipan")
    ]
    return Table.from_rows(
        tables.LANE_RATES, rows, ("From", "To", "Rate", "Minimum charge", "Stop charge")
    )


def ltl_rates() -> Table:
    return Table.from_rows(
        tables.LTL_RATES,
        [
            (
                country,
                "NL",
                distance,
                weight,
                round(share * (base + 0.022 * distance), 2),
                "per 100 weight",
                55,
                0.3,
            )
            for country, base in (("BE", 4.2), ("FR", 4.5), ("DE", 6.5))
            for distance in (300, 500, 900)
            for weight, share in _LTL_BANDS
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
    )
