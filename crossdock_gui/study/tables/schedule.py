"""The schedule planner's tables."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.columns import DIRECTIONS, name_of, quantity, reference

TRUCKS = TableSpec(
    "Trucks",
    "The trucks of one shift, and when they come.",
    (
        name_of("truck", "Trailer"),
        Column(
            "Direction",
            Kind.CHOICE,
            "Whether it unloads or loads.",
            required=True,
            choices=DIRECTIONS,
        ),
        Column(
            "Arrival",
            Kind.MOMENT,
            "The earliest that it can dock.",
            required=True,
            spellings=("Arrives", "Arrival time", "ETA"),
        ),
        Column(
            "Due",
            Kind.MOMENT,
            "When it should have left its door. Blank means any time.",
            spellings=("Due time", "Deadline"),
        ),
        Column("Carrier", Kind.TEXT, "Groups the appointment list.", spellings=("Haulier",)),
    ),
    ("Name",),
    group="Freight",
    spellings=("Truck",),
)
TRANSFERS = TableSpec(
    "Transfers",
    "The pallets that go from each inbound truck to each outbound one.",
    (
        reference("From truck", "An inbound truck.", "Trucks", spellings=("From",)),
        reference("To truck", "An outbound truck.", "Trucks", spellings=("To",)),
        replace(
            quantity("Pallets", "Fractions are allowed.", required=True),
            spellings=("Qty", "Quantity"),
        ),
    ),
    group="Freight",
    spellings=("Transfer",),
    known_by=("From truck", "To truck"),
)
SCHEDULE_PLAN = TableSpec(
    "Schedule plan",
    "Each truck's door and time.",
    (
        reference("Truck", "Which truck.", "Trucks"),
        reference("Door", "Where it docks.", "Doors"),
        Column("Start", Kind.MOMENT, "When it takes the door.", required=True),
        Column("End", Kind.MOMENT, "For the reader. It follows from the start and the load."),
    ),
    ("Truck",),
    Role.PLAN,
    "Plans",
)
