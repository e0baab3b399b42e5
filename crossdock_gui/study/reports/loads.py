"""The load planner's reports."""

from crossdock_gui.study.reports.columns import count, measure, money, pallets, report, share, text
from crossdock_gui.study.schema import Column, Kind

_WEIGHT = measure("Weight", "{weight}", decimals=0)
TRUCKLOADS = report(
    "Truckloads",
    "Each truck's load, distance and price.",
    text("Truck"),
    text("Kind"),
    count("Wave"),
    count("Orders"),
    _WEIGHT,
    share("Weight fill"),
    share("Volume fill"),
    measure("Distance", "{distance}", decimals=0),
    money("Price"),
    text("Stops", "In order."),
)
MANIFESTS = report(
    "Manifests",
    "What each truck carries, in the order of loading. The last in is the first out.",
    text("Truck"),
    count("Position"),
    text("Order"),
    count("Load at stop"),
    text("From"),
    count("Unload at stop"),
    text("To"),
    _WEIGHT,
    pallets("Volume"),
    text("Supplier"),
    text("Warehouse"),
    in_sections=True,
)
LANE_PRICES = report(
    "Lane prices",
    "Each truck's price, lane by lane.",
    text("Truck"),
    text("From"),
    text("To"),
    measure("Driven", "{distance}"),
    Column("Rate", Kind.NUMBER, unit="{currency}/{distance}", decimals=3),
    money("Price per load"),
    count("Stops between"),
    money("Stop charges"),
    money("Up to the minimum", "What the minimum charge adds."),
    money("Fuel"),
    money("Price"),
    in_sections=True,
)
ORDER_COSTS = report(
    "Order costs",
    "Each order's share of the cost, against its LTL price.",
    text("Order"),
    text("Supplier"),
    text("Warehouse"),
    _WEIGHT,
    text("Way"),
    text("Via"),
    text("Trucks"),
    money("LTL price"),
    money("Cost", "Its trucks' prices by the room it takes and how far, and its handling."),
    money("Saving"),
)
WAYS = report(
    "Ways to ship",
    "The split between LTL, direct trucks and cross-docks.",
    text("Way"),
    count("Orders"),
    _WEIGHT,
    count("Trucks"),
    money("LTL price"),
    money("Cost"),
)
CROSS_DOCK_VOLUMES = report(
    "Cross-dock volumes",
    "What passes through each cross-dock.",
    text("Cross-dock"),
    count("Orders"),
    _WEIGHT,
    pallets("Volume"),
    count("Trucks in"),
    count("Trucks out"),
    money("Handling cost"),
)
LANES_TO_NEGOTIATE = report(
    "Lanes to negotiate",
    "Lanes without a rate, by what this plan would save if one had the typical price.",
    text("From"),
    text("To"),
    money("Saving"),
    measure("Distance", "{distance}", decimals=0),
    Column(
        "Typical rate",
        Kind.NUMBER,
        "Of the lanes that have a price.",
        unit="{currency}/{distance}",
        decimals=2,
    ),
    money("Typical price per load", "Added to the typical rate."),
    count("Trucks repriced"),
    count("Orders moved", "To new trucks on this lane."),
)
