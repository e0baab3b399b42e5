"""The doors planner's tables."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.columns import (
    DIRECTIONS,
    name_of,
    quantity,
    reference,
)

CONSIGNMENTS = TableSpec(
    "Consignments",
    "The freight to plan: what each supplier brings for each store.",
    (
        name_of("consignment", "ID"),
        Column(
            "Supplier",
            Kind.TEXT,
            "Who brings it. May be blank if only the routes are planned.",
            refers_to=("Suppliers",),
        ),
        reference("Store", "Where it goes.", "Stores"),
        replace(
            quantity("Pallets", "Fractions are allowed.", required=True),
            spellings=("Qty", "Quantity"),
        ),
    ),
    ("Name",),
    group="Freight",
    spellings=("Consignment",),
)
DOOR_PLAN = TableSpec(
    "Door plan",
    "The door of each supplier, and of each route or store.",
    (
        Column(
            "Direction",
            Kind.CHOICE,
            "Whether the truck unloads or loads.",
            required=True,
            choices=DIRECTIONS,
        ),
        Column(
            "Name",
            Kind.TEXT,
            "A supplier, a route, or with direct delivery a store.",
            required=True,
        ),
        reference("Door", "Where it docks.", "Doors"),
    ),
    ("Direction", "Name"),
    Role.PLAN,
    "Plans",
)
_LATEST = 365 * 1440  # minutes; the times of a route may be on a later day
ROUTE_PLAN = TableSpec(
    "Route plan",
    "What each route delivers, in order.",
    (
        Column("Route", Kind.TEXT, "The route's name.", required=True),
        Column("Stop", Kind.NUMBER, "Puts the route's rows in order.", required=True),
        reference("Consignment", "What is delivered.", "Consignments"),
        quantity("Pallets", "The part of a split consignment. Blank means all of it."),
        Column("Vehicle", Kind.TEXT, "What drives the route.", refers_to=("Vehicles",)),
        Column(
            "Departure",
            Kind.TIME,
            "When the route leaves. Blank means as late as avoids waiting.",
            least=0,
            most=_LATEST,
        ),
        Column("Arrival", Kind.TIME, "At the store, for the reader.", least=0, most=_LATEST),
    ),
    role=Role.PLAN,
    group="Plans",
)
