"""The tables that steer and vary a study: pins, today's plans, and scenarios."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.doors import DOOR_PLAN, ROUTE_PLAN
from crossdock_gui.study.tables.loads import LOAD_PLAN
from crossdock_gui.study.tables.network import NETWORK_PLAN
from crossdock_gui.study.tables.schedule import SCHEDULE_PLAN
from crossdock_gui.study.tables.storage import STORAGE_PLAN

YES = "yes"
ACTIONS = ("set", "add", "delete", "scale", "clear")
_FREE = "Blank leaves it free."


def _optional(column: Column, help_: str = _FREE) -> Column:
    return replace(column, required=False, default=None, help=help_)


def _switch(name: str, help_: str) -> Column:
    return Column(name, Kind.CHOICE, help_, choices=(YES, "no"))


def _pins(name: str, help_: str, *columns: Column, key: tuple[str, ...] = ()) -> TableSpec:
    return TableSpec(name, help_, columns, key, Role.PINS, "Pins")


NETWORK_PINS = _pins(
    "Network pins",
    "What a solve must keep of a supplier's way, frequency and days.",
    NETWORK_PLAN.column("Supplier"),
    _optional(NETWORK_PLAN.column("Via"), f"The cross-dock. {_FREE}"),
    _switch("Direct", "Yes keeps it from every cross-dock."),
    _optional(NETWORK_PLAN.column("Deliveries per cycle")),
    _optional(NETWORK_PLAN.column("First day"), f"It needs a cross-dock and a frequency. {_FREE}"),
    key=("Supplier",),
)
LOAD_PINS = _pins(
    "Load pins",
    "The orders that a solve must keep on a truck, or on LTL. One that changes trucks "
    "has two rows.",
    _optional(LOAD_PLAN.column("Truck"), "Rows with one name share a truck. Blank means LTL."),
    LOAD_PLAN.column("Order"),
    _optional(LOAD_PLAN.column("From"), "Where it is loaded. Blank means its supplier."),
    _optional(LOAD_PLAN.column("To"), "Where it is unloaded. Blank means its warehouse."),
    LOAD_PLAN.column("Part"),
    _switch("Closed", "Yes lets no other order join the truck."),
)
DOOR_PINS = _pins(
    "Door pins",
    "The doors that a solve must keep. Each row names a supplier or a store.",
    Column("Supplier", Kind.TEXT, "Who unloads there.", refers_to=("Suppliers",)),
    Column(
        "Store", Kind.TEXT, "Whose truck loads there, with direct delivery.", refers_to=("Stores",)
    ),
    DOOR_PLAN.column("Door"),
    key=("Store", "Supplier"),
)
ROUTE_PINS = _pins(
    "Route pins",
    "The consignments that a solve must keep on a route, in the order of their rows.",
    ROUTE_PLAN.column("Route"),
    ROUTE_PLAN.column("Consignment"),
    _optional(ROUTE_PLAN.column("Pallets"), "Of a split consignment, those that stay on it."),
    _optional(DOOR_PLAN.column("Door"), f"The route's door. {_FREE}"),
    _optional(ROUTE_PLAN.column("Vehicle"), f"The route's vehicle. {_FREE}"),
    _switch("Closed", "Yes lets no other consignment join the route."),
)
STORAGE_PINS = replace(
    _pins("Storage pins", "The pallets whose places a solve must keep.", *STORAGE_PLAN.columns),
    known_by=("From door", "To door", "Block", "Row"),
)
SCHEDULE_PINS = _pins(
    "Schedule pins",
    "The doors and starts that a solve must keep.",
    SCHEDULE_PLAN.column("Truck"),
    _optional(SCHEDULE_PLAN.column("Door")),
    _optional(SCHEDULE_PLAN.column("Start")),
    key=("Truck",),
)
PINS = (NETWORK_PINS, LOAD_PINS, DOOR_PINS, ROUTE_PINS, STORAGE_PINS, SCHEDULE_PINS)

# By the name of the plan table whose columns it has.
TODAY = {
    plan.name: replace(
        plan,
        name=f"Today's {plan.name.lower()}",
        help=f"How it is done today, laid out as {plan.name}. With rows here, it is the baseline.",
        role=Role.TODAY,
        group="Today's plans",
        spellings=tuple(f"{word} {plan.name}" for word in ("Today’s", "Todays", "Today")),
    )
    for plan in (NETWORK_PLAN, LOAD_PLAN, DOOR_PLAN, ROUTE_PLAN, STORAGE_PLAN, SCHEDULE_PLAN)
}

SCENARIOS = TableSpec(
    "Scenarios",
    "What each scenario changes in the base. The window fills this in as you edit a scenario.",
    (
        Column("Scenario", Kind.TEXT, "Its name. A row may have nothing else.", required=True),
        Column("Sheet", Kind.TEXT, "The table that is changed, or Settings."),
        Column("Row", Kind.TEXT, "The row's name, or a setting's. Blank scales every row."),
        Column("Column", Kind.TEXT, "The column that is changed."),
        Column("Action", Kind.CHOICE, "What is done.", default=ACTIONS[0], choices=ACTIONS),
        Column("Value", Kind.ANY, "The new value, or the factor to scale by."),
    ),
    role=Role.SCENARIOS,
)
