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
SITES = _report(
    "Sites",
    "Each open cross-dock's freight and cost per cycle.",
    _text("Site"),
    _count("Suppliers"),
    _pallets(),
    _count("Working days", "Those on which anything arrives."),
    _count("Trucks", "To the warehouses."),
    _share("Fill", "Of those trucks."),
    _money("Fixed cost"),
    _money("Linehaul cost", "With its ramps."),
    _money("Saving", "What its suppliers would cost direct, less all that they and the site cost."),
)
SUPPLIER_COSTS = _report(
    "Supplier costs",
    "Each supplier's way, and its cost per cycle against delivering direct.",
    _text("Supplier"),
    _text("Via"),
    _pallets(),
    _count("Deliveries", "Per cycle."),
    _money("Cost direct", "At the baseline's frequency."),
    _money("Cost in the plan", "With its share, by pallets, of linehaul and fixed cost."),
    _money("Saving"),
    _length("Detour factor", "", "The distance that its pallets go, over the direct distance.", 2),
)
LANES = _report(
    "Lanes",
    "The linehaul from each cross-dock to each warehouse, per cycle.",
    _text("Site"),
    _text("Warehouse"),
    _pallets(),
    _count("Suppliers"),
    _count("Days", "On which trucks run."),
    _count("Trucks"),
    _share("Fill"),
    _length("Distance", "{distance}", decimals=0),
    _money("Cost", "With the ramps."),
    in_sections=True,
)
DELIVERY_CALENDAR = _report(
    "Delivery calendar",
    "The pallets that each supplier brings to its cross-dock, with a column for each day.",
    _text("Site"),
    _text("Supplier"),
    in_sections=True,
)
DAILY_WORKLOAD = _report(
    "Daily workload",
    "What passes through each cross-dock on each day.",
    _text("Site"),
    _count("Day"),
    _length("Pallets", ""),
    _length("Least", "", "That the tolerance allows."),
    _length("Most", "", "That the tolerance allows."),
    _count("Deliveries", "From suppliers."),
    _count("Trucks", "To the warehouses."),
    in_sections=True,
)
COST_WATERFALL = _report(
    "Cost waterfall",
    "How each part of the cost changes from the baseline to the plan.",
    _text("Part"),
    _money("Change"),
    _money("Baseline"),
    _money("Plan"),
    _money("Running total", "The baseline's cost, with the changes so far."),
)
WAREHOUSE_STOCK = _report(
    "Warehouse stock",
    "The room that one delivery from every supplier takes.",
    _text("Warehouse"),
    _length("Pallets", ""),
    _length("Baseline", ""),
    _pallets("Capacity"),
    _share("Fill"),
)
_WEIGHT = _length("Weight", "{weight}", decimals=0)
TRUCKLOADS = _report(
    "Truckloads",
    "Each truck's load, distance and price.",
    _text("Truck"),
    _text("Kind"),
    _count("Wave"),
    _count("Orders"),
    _WEIGHT,
    _share("Weight fill"),
    _share("Volume fill"),
    _length("Distance", "{distance}", decimals=0),
    _money("Price"),
    _text("Stops", "In order."),
)
MANIFESTS = _report(
    "Manifests",
    "What each truck carries, in the order of loading. The last in is the first out.",
    _text("Truck"),
    _count("Position"),
    _text("Order"),
    _count("Load at stop"),
    _text("From"),
    _count("Unload at stop"),
    _text("To"),
    _WEIGHT,
    _pallets("Volume"),
    _text("Supplier"),
    _text("Warehouse"),
    in_sections=True,
)
LANE_PRICES = _report(
    "Lane prices",
    "Each truck's price, lane by lane.",
    _text("Truck"),
    _text("From"),
    _text("To"),
    _length("Driven", "{distance}"),
    Column("Rate", Kind.NUMBER, unit="{currency}/{distance}", decimals=3),
    _count("Stops between"),
    _money("Stop charges"),
    _money("Up to the minimum", "What the minimum charge adds."),
    _money("Fuel"),
    _money("Price"),
    in_sections=True,
)
ORDER_COSTS = _report(
    "Order costs",
    "Each order's share of the cost, against its LTL price.",
    _text("Order"),
    _text("Supplier"),
    _text("Warehouse"),
    _WEIGHT,
    _text("Way"),
    _text("Via"),
    _text("Trucks"),
    _money("LTL price"),
    _money("Cost", "Its trucks' prices by the room it takes and how far, and its handling."),
    _money("Saving"),
)
WAYS = _report(
    "Ways to ship",
    "The split between LTL, direct trucks and cross-docks.",
    _text("Way"),
    _count("Orders"),
    _WEIGHT,
    _count("Trucks"),
    _money("LTL price"),
    _money("Cost"),
)
CROSS_DOCK_VOLUMES = _report(
    "Cross-dock volumes",
    "What passes through each cross-dock.",
    _text("Cross-dock"),
    _count("Orders"),
    _WEIGHT,
    _pallets("Volume"),
    _count("Trucks in"),
    _count("Trucks out"),
    _money("Handling cost"),
)
LANES_TO_NEGOTIATE = _report(
    "Lanes to negotiate",
    "Lanes without a rate, by what this plan would save if one had the typical price.",
    _text("From"),
    _text("To"),
    _money("Saving"),
    _length("Distance", "{distance}", decimals=0),
    Column("Typical rate", Kind.NUMBER, "The median.", unit="{currency}/{distance}", decimals=2),
    _count("Trucks repriced"),
    _count("Orders moved", "To new trucks on this lane."),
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
PLANNING_TOGETHER = _report(
    "Planning together",
    "How much dearer a plan is when routes and doors are planned one after the other.",
    _share("Handling share", "Of the cost of the plan that is made together."),
    Column("Handling rate", Kind.NUMBER, "Per pallet-distance.", unit="{currency}", decimals=4),
    _money("Together", "The cost when both are planned together."),
    _share("Routes first", "Its extra cost. Blank if those routes don't fit the doors.", 1),
    _share("Doors first", "Its extra cost. Blank if it breaks a rule.", 1),
)

REPORTS = {
    spec.name: spec
    for spec in (
        SUMMARY,
        GUIDE,
        SITES,
        SUPPLIER_COSTS,
        LANES,
        DELIVERY_CALENDAR,
        DAILY_WORKLOAD,
        COST_WATERFALL,
        WAREHOUSE_STOCK,
        TRUCKLOADS,
        MANIFESTS,
        LANE_PRICES,
        ORDER_COSTS,
        WAYS,
        CROSS_DOCK_VOLUMES,
        LANES_TO_NEGOTIATE,
        ROUTES,
        LOADING_LISTS,
        DOOR_LOADS,
        DOOR_TO_DOOR,
        PUT_AWAY,
        ROW_FILL,
        LEFT_OVER,
    )
}
