"""What each planner declares unread, against what a change to each cell does to a given plan.

A column counts as read if some change to it alters the plan's cost, figures, broken rules or
reports, or the baseline. So a column that is added, or that a planner starts or stops reading,
fails here until it is declared.
"""

from contextlib import suppress
from datetime import datetime, timedelta
from itertools import product

import pytest

from crossdock_gui import tiny_cases
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.solving import prepare, price
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Kind
from crossdock_gui.study.tables import PLACE_TABLES, SETTINGS
from tests.studies import PLAN

WHEREABOUTS = ("Latitude", "Longitude", "X", "Y", "City", "Postcode", "Region", "Country")
SITE_LIMITS = ("Status", "Minimum pallets", "Maximum pallets")
SITE_COSTS = ("Fixed cost", "Handling cost per pallet", "Handling cost per order")
DIAGONAL = ("X1", "Y1", "X2", "Y2")


def given_settings(**values):
    named = ((name.replace("_", " ").capitalize(), value) for name, value in values.items())
    return {"Settings": [("Setting", "Value"), *named]}


def without(sheets, sheet, *columns):
    kept = [n for n, name in enumerate(sheets[sheet][0]) if name not in columns]
    return sheets | {sheet: [[row[n] for n in kept] for row in sheets[sheet]]}


SHARED = {
    "Cross-docks": [
        ("Name", "X", "Y", *SITE_LIMITS, *SITE_COSTS),
        ("Hub", 0, 0, "open", 5, 50, 30, 1, 2),
    ],
    "Vehicles": [
        (
            *("Name", "Capacity", "Cost per trip", "Cost per distance", "CO2 per distance"),
            *("Count", "Speed", "Maximum hours", "Time factor"),
        ),
        ("Truck", 10, 20, 1, 1, 2, 50, 2, 1.2),
    ],
}
# The row and the office stand between the doors, so that the ways depend on them.
BUILDING = {
    "Floor outline": [("X", "Y"), (-20, 0), (30, 0), (30, 20), (-20, 20)],
    "Doors": [
        ("Name", "Mode", "X", "Y", "Capacity", "Most trucks"),
        ("In 1", "inbound", 0, 0, 8, 1),
        ("In 2", "inbound", -20, 10, 8, 1),
        ("Out 1", "outbound", 0, 20, 8, 2),
        ("Out 2", "outbound", 30, 10, 8, 2),
    ],
    "Door distances": [("From door", "To door", "Distance"), ("In 2", "Out 1", 77)],
    "Storage rows": [("Name", *DIAGONAL, "Width", "Capacity"), ("Row", 1, 4, 1, 15, 6, 20)],
    "Obstacles": [("Name", *DIAGONAL), ("Office", 12, 5, 25, 17)],
}
PLACES = {
    "Suppliers": [("Name", "X", "Y"), ("Farm", -10, 0), ("Mill", -4, 3)],
    "Warehouses": [("Name", "X", "Y", "Capacity"), ("Depot", 100, 0, 30), ("Yard", 90, 20, 30)],
    "Distances": [("From", "To", "Distance", "Minutes"), ("Hub", "Depot", 150, 100)],
}
NETWORK = {
    **SHARED,
    **PLACES,
    **given_settings(days_per_cycle=4, holding_cost_per_pallet=2),
    "Volumes": [("Supplier", "Warehouse", "Pallets"), ("Farm", "Depot", 5), ("Mill", "Yard", 25)],
    "Frequencies": [("Deliveries per cycle",), (1,), (2,)],
    "Pallet rates": [("Up to distance", "Up to pallets", "Price"), (20, 5, 15)],
    "Purchasing costs": [("Supplier", "Deliveries per cycle", "Cost"), ("Farm", 1, 7)],
    "Supply costs": [("Supplier", "Via", "Deliveries per cycle", "Cost"), ("Mill", "Hub", 1, 40)],
    "Network plan": [
        ("Supplier", "Via", "Deliveries per cycle"),
        ("Farm", "Hub", 1),
        ("Mill", "Hub", 1),
    ],
}
EVERY_SUPPLY_COST = without(NETWORK, "Vehicles", "CO2 per distance") | {
    "Supply costs": [
        NETWORK["Supply costs"][0],
        *(
            (*choice, 40 + n)
            for n, choice in enumerate(product(("Farm", "Mill"), ("Hub", None), (1, 2)))
        ),
    ]
}
LOADS = {
    **SHARED,
    **PLACES,
    **given_settings(truck_weight_limit=1000, truck_volume_limit=10, days_per_wave=7),
    "Orders": [
        ("Name", "Supplier", "Warehouse", "Weight", "Volume", "LTL cost", "Ship date"),
        ("O1", "Farm", "Depot", 500, 2, 400, datetime(2026, 3, 2)),
        ("O2", "Mill", "Depot", 400, 2, None, datetime(2026, 3, 3)),
        ("O3", "Mill", "Yard", 20, 1, None, datetime(2026, 3, 3)),
    ],
    "Lane rates": [
        ("From", "To", "Rate", "Price per load", "Minimum charge", "Stop charge"),
        ("Farm", "Hub", 2, 5, 10, 7),
        ("Hub", "East", 2, 5, 50, 7),
    ],
    "LTL rates": [
        (
            *("From", "To", "Up to distance", "From weight", "Up to weight"),
            *("Rate", "Basis", "Minimum charge", "Discount"),
        ),
        ("Mill", "East", 500, 0, 100, 2, "per weight", 20, 0.05),
        ("Mill", "East", 500, 100, 900, 1, "per weight", 20, 0.05),
    ],
    "Tariff zones": [("Zone", "Area"), ("East", "Depot"), ("East", "Yard")],
    "Load plan": [
        ("Truck", "Position", "Order", "From", "To"),
        ("In", 1, "O1", "Farm", "Hub"),
        ("In", 2, "O2", "Mill", "Hub"),
        ("Out", 1, "O1", "Hub", "Depot"),
        ("Out", 2, "O2", "Hub", "Depot"),
    ],
}
ONE_WAVE_AND_OWN_PRICES = LOADS | {
    **given_settings(truck_weight_limit=1000, truck_volume_limit=10),
    "Orders": [LOADS["Orders"][0], *((*row[:5], 300, row[6]) for row in LOADS["Orders"][1:])],
}
ROUTES = {
    **tiny_cases.DOORS,
    **SHARED,
    **BUILDING,
    **PLAN,
    "Stores": [
        ("Name", "X", "Y", "Opens", "Closes", "Service minutes"),
        *((*row, "08:00", "12:00", 10) for row in tiny_cases.DOORS["Stores"][1:]),
    ],
    "Distances": [("From", "To", "Distance", "Minutes"), ("Hub", "North", 4, 9)],
}
UNTIMED = without(
    without(without(ROUTES, "Stores", "Opens", "Closes"), "Vehicles", "Maximum hours"),
    "Distances",
    "Minutes",
)
ROUTES_ALONE = without(ROUTES, "Consignments", "Supplier") | {"Door plan": ()}
NO_DOORS = ROUTES | {"Doors": (), "Door distances": (), "Door plan": ()}
DIRECT = ROUTES | {
    "Settings": [*ROUTES["Settings"], ("Delivery", "direct")],
    "Route plan": (),
    "Door plan": [
        *PLAN["Door plan"][:3],
        *(("outbound", store, "Out 1") for store in ("North", "Corner")),
        ("outbound", "South", "Out 2"),
    ],
}
STORAGE = BUILDING | {
    "Door flows": [
        ("From door", "To door", "Pallets", "Block", "Leaves in block"),
        ("In 1", "Out 1", 15, 1, 1),
        ("In 2", "Out 2", 12, 2, 9),
    ]
}
SCHEDULE = BUILDING | {
    "Settings": tiny_cases.NIGHT["Settings"],
    "Trucks": [
        ("Name", "Direction", "Arrival", "Due", "Carrier"),
        ("Dairy", "inbound", "06:00", None, "Cold"),
        ("Bakery", "inbound", "06:05", None, "Cold"),
        ("Empty", "inbound", "09:00", None, "Cold"),
        ("Town", "outbound", "06:10", "06:50", "Fast"),
        ("Coast", "outbound", "06:10", "06:50", "Fast"),
    ],
    "Transfers": [
        ("From truck", "To truck", "Pallets"),
        ("Dairy", "Town", 10),
        ("Bakery", "Town", 4),
        ("Bakery", "Coast", 9),
    ],
}
CASES = {
    "network": ("network", NETWORK),
    "network, with every supply cost": ("network", EVERY_SUPPLY_COST),
    "loads": ("consolidation", LOADS),
    "loads, in one wave and with own prices": ("consolidation", ONE_WAVE_AND_OWN_PRICES),
    "doors and routes": ("doors", ROUTES),
    "routes without times": ("doors", UNTIMED),
    "routes without suppliers": ("doors", ROUTES_ALONE),
    "routes without doors": ("doors", NO_DOORS),
    "direct delivery": ("doors", DIRECT),
    "storage": ("storage", STORAGE),
    "schedule": ("schedule", SCHEDULE),
}


def study_from(sheets):
    return tiny_cases.study_from({name: rows for name, rows in sheets.items() if rows})


def outcome(planner, study):
    """Of the study's plan, or else of the baseline. Warnings are no effect."""
    prepared = prepare(planner, study, checked=())
    try:
        plan = price(prepared).plan if planner.has_plan(study) else prepared.case.baseline()
    except InputError:  # the input is sound, and rules the plan out
        plan = None
    if plan is None:
        return None
    priced = prepared.assess(plan)
    reports = [dict(table.columns) for table in prepared.case.reports(plan)]
    baseline = prepared.baseline and prepared.baseline.cost
    return repr((priced.breakdown, priced.figures, priced.broken_rules, reports, baseline))


def other_values(study, column, cell):
    if column.kind is Kind.CHOICE:
        return column.choices
    if column.kind is Kind.TEXT:
        return [*(study.names(column.refers_to) or ["Elsewhere"]), *[None] * (not column.required)]
    if column.kind is Kind.DATE:
        return [cell + timedelta(days=30)]
    numbers = 10 * cell, cell / 10, cell / 2, cell + 3, cell - 3, cell + 1, 0.0
    return [
        number
        for number in numbers
        if column.least <= number <= column.most
        and (number > 0 or not column.above_zero)
        and (number.is_integer() or column.kind is not Kind.WHOLE)
    ]


def variants(study, table, column):
    """With one cell changed, or all that have its value, as a wall or an aisle moves whole."""
    together = [name for name in table.columns if name.rstrip("12") == column.name.rstrip("12")]
    for row, cell in enumerate(table[column.name]):
        if cell is None:
            continue
        alike = [(n, name) for name in together for n, c in enumerate(table[name]) if c == cell]
        choices = {((row, column.name),), tuple(alike)}
        for value, cells in product(other_values(study, column, cell), choices):
            if value != cell:
                yield study.with_tables(table.with_cells(dict.fromkeys(cells, value)))


def has_effect(planner, before, changed_studies):
    """To refuse a value is not to obey it, so a refusal doesn't count."""
    for study in changed_studies:
        with suppress(InputError):
            if outcome(planner, study) != before:
                return True
    return False


def judged_columns(spec):
    """Names and positions only say which and where, and nobody is told that they are not read."""
    skipped = ("Name", *(WHEREABOUTS if spec.name in PLACE_TABLES else ()))
    return [column for column in spec.columns if column.name not in skipped]


@pytest.mark.parametrize(("name", "sheets"), CASES.values(), ids=CASES)
def test_a_column_has_an_effect_unless_it_is_declared_unread(name, sheets):
    planner, study = PLANNERS[name], study_from(sheets)
    prepare(planner, study)  # the unchanged study passes the checks
    before, unread = outcome(planner, study), list(planner.unread(study))
    assert before
    declared, found = set(), set()
    for spec in {*planner.tables, *(each.table for each in unread)} - {SETTINGS}:
        for column in (c for c in judged_columns(spec) if study[spec].has_values(c.name)):
            if any(each.covers(spec, column.name) for each in unread):
                declared.add((spec.name, column.name))
            if not has_effect(planner, before, variants(study, study[spec], column)):
                found.add((spec.name, column.name))
    assert (found - declared, declared - found) == (set(), set())


@pytest.mark.parametrize(("name", "sheets"), CASES.values(), ids=CASES)
def test_a_setting_that_is_declared_unread_has_no_effect(name, sheets):
    planner, study = PLANNERS[name], study_from(sheets)
    names = [n for each in planner.unread(study) if each.table is SETTINGS for n in each.columns]
    before = outcome(planner, study)
    assert [
        setting.name
        for setting in map(settings.find_setting, names)
        if has_effect(
            planner,
            before,
            (study.with_setting(setting, value) for value in other_values(study, setting, 1.0)),
        )
    ] == []


@pytest.mark.parametrize("planner", PLANNERS.values(), ids=PLANNERS)
def test_the_first_case_of_a_planner_fills_every_column_of_its_tables(planner):
    study = study_from(next(sheets for name, sheets in CASES.values() if name == planner.name))
    columns = [(spec, column.name) for spec in planner.tables for column in judged_columns(spec)]
    assert [(s.name, c) for s, c in columns if not study[s].has_values(c)] == []
    for unread in planner.unread(study):
        assert unread.table is SETTINGS or all(map(unread.table.declares, unread.columns))


def test_with_every_supply_cost_only_the_linehaul_vehicle_has_an_effect():
    planner, (header, truck) = PLANNERS["network"], EVERY_SUPPLY_COST["Vehicles"]

    def with_van(*cells):
        study = study_from(EVERY_SUPPLY_COST | {"Vehicles": [header, truck, ("Van", *cells)]})
        return study.with_setting(settings.LINEHAUL_VEHICLE, "Truck")

    assert outcome(planner, with_van(30, 1, 0.1)) == outcome(planner, with_van(2, 90, 5))
    assert "except for the Linehaul vehicle" in [u.but for u in planner.unread(with_van(2, 90, 5))]
