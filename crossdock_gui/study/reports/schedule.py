"""The reports of the schedule planner and its stress test."""

from crossdock_gui.study.reports.columns import (
    count,
    measure,
    minutes,
    moment,
    money,
    pallets,
    report,
    share,
    text,
)

APPOINTMENTS = report(
    "Appointments",
    "For each carrier: when and where its trucks dock.",
    text("Carrier"),
    text("Truck"),
    text("Direction"),
    moment("Be there by", "The start, rounded down to the minute."),
    text("Door"),
    moment("Leaves by", "The end, rounded up to the minute."),
    pallets(),
    in_sections=True,
)
DOOR_LISTS = report(
    "Door lists",
    "For each door: its trucks in turn.",
    text("Door"),
    count("Turn"),
    text("Truck"),
    text("Direction"),
    moment("Start"),
    moment("End"),
    pallets(),
    text("Other doors", "Where its freight goes to or comes from, with the pallets."),
    in_sections=True,
)
TRUCK_TIMES = report(
    "Truck times",
    "How long each truck waits, and how late it leaves.",
    text("Truck"),
    text("Direction"),
    text("Door"),
    moment("Arrival"),
    moment("Start"),
    moment("End"),
    moment("Due"),
    minutes("Waiting"),
    minutes("Late"),
    pallets(),
    pallets("Missed pallets"),
    money("Cost", "Of its waiting and lateness, and for an outbound truck of its freight."),
)
TRANSFER_TIMES = report(
    "Transfer times",
    "When each transfer is ready, and whether it makes its truck.",
    text("From truck"),
    text("To truck"),
    pallets(),
    text("From door"),
    text("To door"),
    measure("Distance", "{floor}"),
    moment("Ready", "At the outbound door."),
    minutes("To spare", "Until its outbound truck starts."),
    text("Outcome"),
)
FLOOR_STOCK = report(
    "Floor stock",
    "The pallets on the floor, from each time until the next.",
    moment("Time"),
    pallets(),
)

_RUNS = share("Share of shifts", decimals=1)
LATENESS_SPREAD = report(
    "Spread of lateness",
    "The minutes past due of all trucks together, over the replayed shifts.",
    text("Minutes late"),
    _RUNS,
)
MISSED_SPREAD = report(
    "Spread of missed freight",
    "The pallets that stay behind, over the replayed shifts.",
    text("Pallets missed"),
    _RUNS,
)
DELAY_CAUSES = report(
    "Trucks that cause it",
    "What each truck's delays add to a mean shift, with all that they hold up.",
    text("Truck"),
    money("Cost", "Of lateness and missed freight."),
    minutes("Late"),
    measure("Missed", "pallets"),
)
