"""The reports of the storage planner and of the floor's design studies."""

from crossdock_gui.study.reports.columns import count, measure, report, share, text

_FLOW = count("Block"), text("From door"), text("To door"), count("Pallets")
PUT_AWAY = report(
    "Put-away list",
    "Where to put each pallet, block by block and door by door.",
    *_FLOW,
    text("Row"),
    count("Zone"),
    count("Location"),
    count("Leaves in block"),
    measure("Travel", "{floor}", "Of all these pallets, in and out."),
    measure("Detour", "{floor}", "Over going straight across."),
    in_sections=True,
)
ROW_FILL = report(
    "Row fill",
    "How full each storage row gets.",
    text("Row"),
    count("Places"),
    count("Most pallets", "In any one block."),
    share("Fill", "In its busiest block."),
    count("Pallets stored", "Over all blocks."),
)
LEFT_OVER = report("Left over", "The pallets that have no place.", *_FLOW, count("Leaves in block"))
_TRAVEL = (
    measure("Travel", "{floor}", "A day's mean, with the best places.", 0),
    measure("Baseline", "{floor}", "The same with the nearest places.", 0),
)
_SAVING = share("Saving", "Of the best places over the nearest.", 1)
NUMBER_OF_ROWS = report(
    "Number of rows",
    "Mean travel on random days.",
    count("Rows"),
    measure("Row length", "{floor}"),
    *_TRAVEL,
)
ARRIVAL_PATTERN = report(
    "Arrival pattern",
    "By the share that arrives at the middle third of the doors.",
    share("At the middle doors"),
    *_TRAVEL,
    _SAVING,
)
SPARE_PLACES = report(
    "Spare places",
    "With 75% arriving at the middle doors.",
    share("Spare", "Places beyond the pallets."),
    count("Places"),
    *_TRAVEL,
    _SAVING,
)
FLOOR_SHAPES = report(
    "Floor shapes",
    "The mean way from door to door, on an empty floor.",
    text("Shape"),
    measure("Mean travel", "{floor}"),
    share("Above the best", decimals=1),
    measure("Floor area", "{floor}²", decimals=0),
    measure("Length", "{floor}", "Of the whole building."),
    measure("Width", "{floor}", "Of the whole building."),
)
