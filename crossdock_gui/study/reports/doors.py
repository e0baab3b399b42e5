"""The doors planner's reports."""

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
from crossdock_gui.study.schema import Column, Kind

ROUTES = report(
    "Routes",
    "Each route's door, load, distance, time and cost.",
    text("Route"),
    text("Door"),
    text("Vehicle"),
    count("Stops", "Stores visited."),
    pallets(),
    share("Fill", "Of the vehicle."),
    measure("Distance", "{distance}"),
    moment("Departure"),
    moment("Back"),
    measure("Duration", "h", "Driving, service and waiting.", decimals=2),
    measure("Driving time", "h", decimals=2),
    money("Transport cost", "Trip and distance."),
    money("Handling cost", "Of bringing its pallets across the floor."),
    text("Stores", "In the order of delivery."),
)
STOP_TIMES = report(
    "Stop times",
    "When each route reaches each store.",
    text("Route"),
    count("Stop", "Counts the stores visited."),
    text("Store"),
    moment("Arrival"),
    minutes("Waiting", "Until the store opens."),
    moment("Leaves"),
    moment("Opens"),
    moment("Closes"),
    pallets(),
    in_sections=True,
)
LOADING_LISTS = report(
    "Loading lists",
    "What to load on each outbound truck. The last stop goes in first.",
    text("Truck", "A route, or with direct delivery a store."),
    text("Door"),
    count("Load order"),
    count("Stop", "Counts the stores visited."),
    text("Store"),
    text("Consignment"),
    pallets(),
    text("Supplier"),
    text("From door"),
    in_sections=True,
)
DOOR_LOADS = report(
    "Door loads",
    "What passes through each door.",
    text("Door"),
    text("Direction"),
    count("Trucks"),
    pallets(),
    pallets("Capacity"),
    share("Fill", "Of the door's capacity."),
    text("Used by"),
)
DOOR_TO_DOOR = report(
    "Door to door",
    "The pallets that cross between each pair of doors.",
    text("From door"),
    text("To door"),
    pallets(),
    measure("Distance", "{floor}"),
    money("Handling cost"),
)
PLANNING_TOGETHER = report(
    "Planning together",
    "How much dearer a plan is when routes and doors are planned one after the other.",
    share("Handling share", "Of the cost of the plan that is made together."),
    Column("Handling rate", Kind.NUMBER, "Per pallet-distance.", unit="{currency}", decimals=4),
    money("Together", "The cost when both are planned together."),
    share("Routes first", "Its extra cost. Blank if those routes don't fit the doors.", 1),
    share("Doors first", "Its extra cost. Blank if it breaks a rule.", 1),
)
