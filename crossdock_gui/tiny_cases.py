"""A study for each planner that is small enough to check by hand, with its least cost."""

from collections.abc import Mapping, Sequence
from typing import Any

from crossdock_gui.exchange.convert.named_sheets import match_spec, to_table
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study.study import Study

Sheets = dict[str, Sequence[Sequence[Any]]]

# The dock is at (0, 0). North is 3 from it and Corner 5, and they are 4 apart; South is 6 away.
# In 1 faces Out 1 and In 2 faces Out 2 across 10 m, and each pair is 4 m from the other.
# The best plan drives North and Corner (12) and South (12) for 2 x 5 + 24. Dairy's 6 pallets go
# straight across, and so do 5 of Bakery's; its other 2 go 14 m. That is 138 pallet-metres at 0.1.
DOORS_BEST = 34 + 13.8
DOORS: Sheets = {
    "Settings": [
        ("Setting", "Value"),
        ("Road factor", 1),
        ("Handling cost per pallet-distance", 0.1),
        ("Currency", "EUR"),
    ],
    "Suppliers": [("Name",), ("Dairy",), ("Bakery",)],
    "Cross-docks": [("Name", "X", "Y"), ("Dock", 0, 0)],
    "Stores": [("Name", "X", "Y"), ("North", 0, 3), ("Corner", 4, 3), ("South", 0, -6)],
    "Consignments": [
        ("Name", "Supplier", "Store", "Pallets"),
        ("C1", "Dairy", "North", 4),
        ("C2", "Dairy", "Corner", 2),
        ("C3", "Bakery", "Corner", 2),
        ("C4", "Bakery", "South", 5),
    ],
    "Vehicles": [("Name", "Capacity", "Cost per trip", "Cost per distance"), ("Truck", 8, 5, 1)],
    "Doors": [
        ("Name", "Mode", "X", "Y", "Capacity"),
        ("In 1", "inbound", 0, 0, 8),
        ("In 2", "inbound", 4, 0, 8),
        ("Out 1", "outbound", 0, 10, 8),
        ("Out 2", "outbound", 4, 10, 8),
    ],
}

# Farm and Mill are 10 from the hub, which is 100 from the depot, and 110 from it themselves. Each
# has 5 pallets. Direct, each sends a truck for 20 + 110 + 2. Via the hub, each pays 15 + 2 at
# pallet rates and 5 for handling, and they share a truck for 20 + 100 + 4. The hub costs 30.
NETWORK_BEST = 44 + 124 + 30 + 10
NETWORK: Sheets = {
    "Settings": [
        ("Setting", "Value"),
        ("Road factor", 1),
        ("Days per cycle", 4),
        ("Ramp cost", 2),
        ("Holding cost per pallet", 2),
    ],
    "Suppliers": [("Name", "X", "Y"), ("Farm", -10, 0), ("Mill", 0, 10)],
    "Warehouses": [("Name", "X", "Y"), ("Depot", 100, 0)],
    "Cross-docks": [
        ("Name", "X", "Y", "Fixed cost", "Handling cost per pallet"),
        ("Hub", 0, 0, 30, 1),
        ("Far", 0, 90, 30, 1),
    ],
    "Distances": [("From", "To", "Distance"), ("Depot", "Mill", 110)],
    "Volumes": [
        ("Supplier", "Warehouse", "Pallets"),
        ("Farm", "Depot", 2),
        ("Mill", "Depot", 5),
        ("Farm", "Depot", 3),
    ],
    "Frequencies": [("Deliveries per cycle",), (2,), (1,)],
    "Vehicles": [
        ("Name", "Capacity", "Cost per trip", "Cost per distance", "CO2 per distance"),
        ("Truck", 10, 20, 1, 1),
    ],
    "Pallet rates": [("Up to distance", "Up to pallets", "Price"), (20, 5, 15)],
}

# Four places on a line: A at 0, B at 10, Y at 90 and Z at 100. One truck on the only lane, from A
# to Z, takes the first two orders for 2 x 100 and two stops at 7. The third is cheaper by LTL.
LOADS_BEST = 214 + 20
LOADS: Sheets = {
    "Settings": [("Setting", "Value"), ("Road factor", 1), ("Truck weight limit", 1000)],
    "Suppliers": [
        ("Name", "X", "Y", "Postcode", "Region", "Country"),
        ("A", 0, 0, "60601", "IL", "US"),
        ("B", 10, 0, "46201", "IN", "US"),
    ],
    "Warehouses": [
        ("Name", "X", "Y", "Postcode", "Region", "Country"),
        ("Y", 90, 0, "19019", "PA", "US"),
        ("Z", 100, 0, "07102", "NJ", "US"),
    ],
    "Orders": [
        ("Name", "Supplier", "Warehouse", "Weight", "LTL cost"),
        ("O1", "A", "Z", 500, 400),
        ("O2", "B", "Y", 400, 300),
        ("O3", "A", "Z", 200, 20),
    ],
    "Lane rates": [("From", "To", "Rate", "Minimum charge", "Stop charge"), ("A", "Z", 2, 50, 7)],
}


# Two doors 150 m apart, so freight takes 2 minutes. Dairy holds its door for 25 minutes, Bakery
# for 16 and Town for 31. First come, first served keeps Bakery waiting for 20 minutes and Town for
# 13, which then leaves 14 minutes late. With 14 pallets at 1.5 each, that costs 16.5 + 28 + 21.
NIGHT_BEST = 65.5
NIGHT: Sheets = {
    "Settings": [("Setting", "Value"), ("Handling cost per pallet-distance", 0.01)],
    "Doors": [("Name", "Mode", "X", "Y"), ("In", "inbound", 0, 0), ("Out", "outbound", 0, 150)],
    "Trucks": [
        ("Name", "Direction", "Arrival", "Due", "Carrier"),
        ("Dairy", "inbound", "23:30", None, "Cold/Co"),
        ("Bakery", "inbound", "23:35"),
        ("Town", "outbound", "00:00", "00:30", "cold/co"),
    ],
    "Transfers": [
        ("From truck", "To truck", "Pallets"),
        ("Dairy", "Town", 10),
        ("Bakery", "Town", 4),
    ],
}


# The illustrative example of Vis and Roodbergen (2008).
STORAGE_BEST = 16_750
_ACROSS, _PLACES = (5, 15, 25), (75, 80, 150)
_PALLETS = (80, 10, 10), (20, 70, 10), (5, 45, 50)
STORAGE: Sheets = {
    "Floor outline": [("X", "Y"), (0, 0), (30, 0), (30, 50), (0, 50)],
    "Doors": [
        ("Name", "Mode", "X", "Y"),
        *((f"In {n}", "inbound", x, 0) for n, x in enumerate(_ACROSS, 1)),
        *((f"Out {n}", "outbound", x, 50) for n, x in enumerate(_ACROSS, 1)),
    ],
    "Storage rows": [
        ("Name", "X1", "Y1", "X2", "Y2", "Width", "Capacity"),
        *((f"Row {n + 1}", x, 0, x, 50, 10, _PLACES[n]) for n, x in enumerate(_ACROSS)),
    ],
    "Door flows": [
        ("From door", "To door", "Pallets"),
        *((f"In {i + 1}", f"Out {j + 1}", _PALLETS[i][j]) for i in range(3) for j in range(3)),
    ],
}

CASES: dict[str, tuple[Sheets, float]] = {
    "network": (NETWORK, NETWORK_BEST),
    "consolidation": (LOADS, LOADS_BEST),
    "doors": (DOORS, DOORS_BEST),
    "storage": (STORAGE, STORAGE_BEST),
    "schedule": (NIGHT, NIGHT_BEST),
}


def study_from(sheets: Mapping[str, Sequence[Sequence[Any]]]) -> Study:
    return Study().with_tables(
        *(
            to_table(Sheet(name, rows, "."), match_spec(name), Study()).table
            for name, rows in sheets.items()
        )
    )
