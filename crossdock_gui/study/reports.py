"""The tables that are worked out for a reader. Exports hold them, and imports skip them."""

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec


def _report(name: str, help_: str, *columns: Column, in_sections: bool = False) -> TableSpec:
    return TableSpec(name, help_, columns, role=Role.REPORT, in_sections=in_sections)


def _text(name: str, help_: str = "") -> Column:
    return Column(name, Kind.TEXT, help_)


def _count(name: str, help_: str = "") -> Column:
    return Column(name, Kind.WHOLE, help_, decimals=0)


def _pallets(name: str = "Pallets", help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_)


def _money(name: str, help_: str = "") -> Column:
    return Column(name, Kind.NUMBER, help_, unit="{currency}", decimals=2)


def _length(name: str, unit: str, help_: str = "", decimals: int = 1) -> Column:
    return Column(name, Kind.NUMBER, help_, unit=unit, decimals=decimals)


def _share(name: str, help_: str = "", decimals: int = 0) -> Column:
    return Column(name, Kind.SHARE, help_, decimals=decimals)


SUMMARY = _report(
    "Summary",
    "The key figures of each plan, and what they assume.",
    _text("Section"),
    _text("Item"),
    Column("Value", Kind.NUMBER),
    Column("Baseline", Kind.NUMBER),
    _text("Unit"),
    _text("Note"),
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
    _share("Fill", "Of the vehicle."),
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
    in_sections=True,
)
DOOR_LOADS = _report(
    "Door loads",
    "What passes through each door.",
    _text("Door"),
    _text("Direction"),
    _count("Trucks"),
    _pallets(),
    _pallets("Capacity"),
    _share("Fill", "Of the door's capacity."),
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

_FLOW = _count("Block"), _text("From door"), _text("To door"), _count("Pallets")
PUT_AWAY = _report(
    "Put-away list",
    "Where to put each pallet, block by block and door by door.",
    *_FLOW,
    _text("Row"),
    _count("Zone"),
    _count("Location"),
    _count("Leaves in block"),
    _length("Travel", "{floor}", "Of all these pallets, in and out."),
    _length("Detour", "{floor}", "Over going straight across."),
    in_sections=True,
)
ROW_FILL = _report(
    "Row fill",
    "How full each storage row gets.",
    _text("Row"),
    _count("Places"),
    _count("Most pallets", "In any one block."),
    _share("Fill", "In its busiest block."),
    _count("Pallets stored", "Over all blocks."),
)
LEFT_OVER = _report(
    "Left over", "The pallets that have no place.", *_FLOW, _count("Leaves in block")
)

_TRAVEL = (
    _length("Travel", "{floor}", "A day's mean, with the best places.", 0),
    _length("Baseline", "{floor}", "The same with the nearest places.", 0),
)
_SAVING = _share("Saving", "Of the best places over the nearest.", 1)
NUMBER_OF_ROWS = _report(
    "Number of rows",
    "Mean travel on random days.",
    _count("Rows"),
    _length("Row length", "{floor}"),
    *_TRAVEL,
)
ARRIVAL_PATTERN = _report(
    "Arrival pattern",
    "By the share that arrives at the middle third of the doors.",
    _share("At the middle doors"),
    *_TRAVEL,
    _SAVING,
)
SPARE_PLACES = _report(
    "Spare places",
    "With 75% arriving at the middle doors.",
    _share("Spare", "Places beyond the pallets."),
    _count("Places"),
    *_TRAVEL,
    _SAVING,
)
FLOOR_SHAPES = _report(
    "Floor shapes",
    "The mean way from door to door, on an empty floor.",
    _text("Shape"),
    _length("Mean travel", "{floor}"),
    _share("Above the best", decimals=1),
    _length("Floor area", "{floor}²", decimals=0),
    _length("Length", "{floor}", "Of the whole building."),
    _length("Width", "{floor}", "Of the whole building."),
)

REPORTS = {
    spec.name: spec
    for spec in (
        SUMMARY,
        GUIDE,
        ROUTES,
        LOADING_LISTS,
        DOOR_LOADS,
        DOOR_TO_DOOR,
        PUT_AWAY,
        ROW_FILL,
        LEFT_OVER,
    )
}
