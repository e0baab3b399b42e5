"""The network planner's reports."""

from crossdock_gui.study.reports.columns import count, measure, money, pallets, report, share, text

SITES = report(
    "Sites",
    "Each open cross-dock's freight and cost per cycle.",
    text("Site"),
    count("Suppliers"),
    pallets(),
    count("Working days", "Those on which anything arrives."),
    count("Trucks", "To the warehouses."),
    share("Fill", "Of those trucks."),
    money("Fixed cost"),
    money("Linehaul cost", "With its ramps."),
    money("Saving", "What its suppliers would cost direct, less all that they and the site cost."),
)
SUPPLIER_COSTS = report(
    "Supplier costs",
    "Each supplier's way, and its cost per cycle against delivering direct.",
    text("Supplier"),
    text("Via"),
    pallets(),
    count("Deliveries", "Per cycle."),
    money("Cost direct", "At the baseline's frequency."),
    money("Cost in the plan", "With its share, by pallets, of linehaul and fixed cost."),
    money("Saving"),
    measure("Detour factor", "", "The distance that its pallets go, over the direct distance.", 2),
)
LANES = report(
    "Lanes",
    "The linehaul from each cross-dock to each warehouse, per cycle.",
    text("Site"),
    text("Warehouse"),
    pallets(),
    count("Suppliers"),
    count("Days", "On which trucks run."),
    count("Trucks"),
    share("Fill"),
    measure("Distance", "{distance}", decimals=0),
    money("Cost", "With the ramps."),
    in_sections=True,
)
DELIVERY_CALENDAR = report(
    "Delivery calendar",
    "The pallets that each supplier brings to its cross-dock, with a column for each day.",
    text("Site"),
    text("Supplier"),
    in_sections=True,
)
DAILY_WORKLOAD = report(
    "Daily workload",
    "What passes through each cross-dock on each day.",
    text("Site"),
    count("Day"),
    measure("Pallets", ""),
    measure("Least", "", "That the tolerance allows."),
    measure("Most", "", "That the tolerance allows."),
    count("Deliveries", "From suppliers."),
    count("Trucks", "To the warehouses."),
    in_sections=True,
)
COST_WATERFALL = report(
    "Cost waterfall",
    "How each part of the cost changes from the baseline to the plan.",
    text("Part"),
    money("Change"),
    money("Baseline"),
    money("Plan"),
    money("Running total", "The baseline's cost, with the changes so far."),
)
WAREHOUSE_STOCK = report(
    "Warehouse stock",
    "The room that one delivery from every supplier takes.",
    text("Warehouse"),
    measure("Pallets", ""),
    measure("Baseline", ""),
    pallets("Capacity"),
    share("Fill"),
)
