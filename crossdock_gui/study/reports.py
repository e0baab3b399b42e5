"""The tables that are worked out for a reader. Exports hold them, and imports skip them."""

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec


def _report(name: str, help_: str, *columns: Column) -> TableSpec:
    return TableSpec(name, help_, columns, role=Role.REPORT)


def _text(name: str, help_: str = "") -> Column:
    return Column(name, Kind.TEXT, help_)


def _count(name: str, help_: str = "") -> Column:
    return Column(name, Kind.WHOLE, help_, decimals=0)


def _pallets(name: str = "Pallets", help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_)


def _money(name: str, help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_, unit="{currency}", decimals=2)


def _length(name: str, unit: str, help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_, unit=unit, decimals=1)


SUMMARY = _report(
    "Summary",
    "The key figures of each plan, and what they assume.",
    _text("Section"),
    _text("Item"),
    Column("Value"),
    Column("Baseline"),
    _text("Unit"),
)
GUIDE = _report(
    "Guide",
    "What goes in each column.",
    *map(_text, ("Sheet", "Column", "Needed", "Holds", "Meaning")),
)
ROUTES = _report(
    "Routes",
    "Each route's door, load, distance and cost.",
    _text("Route"),
    _text("Door"),
    _count("Stops", "Stores visited."),
    _pallets(),
    Column("Fill", Kind.SHARE, "Of the vehicle.", decimals=0),
    _length("Distance", "{distance}"),
    _money("Transport cost", "Trip and distance."),
    _money("Handling cost", "Of bringing its pallets across the floor."),
    _text("Stores", "In the order of delivery."),
)
LOADING_LISTS = _report(
    "Loading lists",
    "What to load on each outbound truck. The last stop goes in first.",
    _text("Truck", "A route, or with direct delivery a store."),
    _text("Door"),
    _count("Load order"),
    _count("Stop", "Counts the stores visited."),
    _text("Store"),
    _text("Consignment"),
    _pallets(),
    _text("Supplier"),
    _text("From door"),
)
DOOR_LOADS = _report(
    "Door loads",
    "What passes through each door.",
    _text("Door"),
    _text("Direction"),
    _count("Trucks"),
    _pallets(),
    _pallets("Capacity"),
    Column("Fill", Kind.SHARE, "Of the door's capacity.", decimals=0),
    _text("Used by"),
)
DOOR_TO_DOOR = _report(
    "Door to door",
    "The pallets that cross between each pair of doors.",
    _text("From door"),
    _text("To door"),
    _pallets(),
    _length("Distance", "{floor}"),
    _money("Handling cost"),
)

REPORTS = {
    spec.name: spec for spec in (SUMMARY, GUIDE, ROUTES, LOADING_LISTS, DOOR_LOADS, DOOR_TO_DOOR)
}
