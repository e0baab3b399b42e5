"""The tables that several planners read: settings, places and vehicles."""

from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.tables.columns import PLACE_TABLES, cost, name_of, quantity, reference


def _places(name: str, what: str, help_: str, *own: Column) -> TableSpec:
    columns = (
        name_of(what),
        Column(
            "Latitude",
            Kind.NUMBER,
            "Degrees north; south is negative.",
            least=-90,
            most=90,
            spellings=("Lat",),
        ),
        Column(
            "Longitude",
            Kind.NUMBER,
            "Degrees east; west is negative.",
            least=-180,
            most=180,
            spellings=("Lon", "Lng", "Long"),
        ),
        *own,
        Column("City", Kind.TEXT, "The town.", spellings=("Town",)),
        Column(
            "Postcode",
            Kind.TEXT,
            "The postal or ZIP code.",
            spellings=("ZIP", "ZIP code", "Postal code"),
        ),
        Column("Region", Kind.TEXT, "The state or province.", spellings=("State", "Province")),
        Column("Country", Kind.TEXT, "The country."),
        Column(
            "X", Kind.NUMBER, "East on a flat plane, in place of a longitude.", unit="{distance}"
        ),
        Column(
            "Y", Kind.NUMBER, "North on a flat plane, in place of a latitude.", unit="{distance}"
        ),
    )
    return TableSpec(name, help_, columns, ("Name",), group="Places", spellings=(what,))


SETTINGS = TableSpec(
    "Settings",
    "Values that hold for the whole study.",
    (
        Column(
            "Setting",
            Kind.TEXT,
            "The setting's name.",
            required=True,
            spellings=("Name", "Parameter"),
        ),
        Column("Value", Kind.ANY, "Blank for the default."),
    ),
    ("Setting",),
    spellings=("Setting", "Parameters"),
)
SUPPLIERS = _places("Suppliers", "supplier", "Where freight comes from.")
WAREHOUSES = _places(
    "Warehouses",
    "warehouse",
    "The distribution centres that suppliers deliver to.",
    quantity(
        "Capacity",
        "It must hold one delivery from every supplier. Blank means no limit.",
        "pallets",
    ),
)
CROSS_DOCKS = _places(
    "Cross-docks",
    "cross-dock",
    "Cross-dock sites, in use or considered.",
    Column("Status", Kind.CHOICE, "Blank leaves the choice open.", choices=("open", "closed")),
    cost("Fixed cost", "The cost of running the site for one cycle."),
    cost("Handling cost per pallet", "The cost of passing one pallet through the site."),
    cost("Handling cost per order", "The cost of passing one order through the site."),
    quantity("Minimum pallets", "The least throughput per cycle, if the site is open."),
    quantity("Maximum pallets", "The most throughput per cycle. Blank means no limit."),
)
STORES = _places(
    "Stores",
    "store",
    "Where the outbound trucks deliver.",
    Column("Opens", Kind.TIME, "The earliest start of a delivery.", least=0, most=1440),
    Column("Closes", Kind.TIME, "The latest start of a delivery.", least=0, most=1440),
    quantity("Service minutes", "How long one visit takes."),
)
DISTANCES = TableSpec(
    "Distances",
    "Road distances and drive times that you know. Other pairs use the straight line times the "
    "road factor.",
    (
        reference("From", "A place.", *PLACE_TABLES, spellings=("Origin",)),
        reference("To", "A place.", *PLACE_TABLES, spellings=("Destination",)),
        quantity("Distance", "Holds both ways, unless the way back has its own.", "{distance}"),
        Column(
            "Minutes",
            Kind.NUMBER,
            "The drive time on delivery routes. Holds both ways, unless the way back has its own. "
            "Blank means the distance at the vehicle's Speed.",
            unit="minutes",
            least=0,
            decimals=2,
        ),
    ),
    ("From", "To"),
    group="Places",
    spellings=("Distance",),
    one_of=("Distance", "Minutes"),
)
VEHICLES = TableSpec(
    "Vehicles",
    "The kinds of truck, and what they cost.",
    (
        name_of("vehicle"),
        Column(
            "Capacity",
            Kind.NUMBER,
            "What one vehicle holds.",
            required=True,
            unit="pallets",
            above_zero=True,
        ),
        cost("Cost per trip", "Paid once for each trip or route."),
        cost("Cost per distance", "Paid for the distance driven.", "{currency}/{distance}"),
        quantity("Count", "How many can drive routes. Blank means no limit.", kind=Kind.WHOLE),
        quantity("CO2 per distance", "Emissions from driving.", "kg/{distance}"),
        Column(
            "Speed",
            Kind.NUMBER,
            "The mean speed, for drives that have no Minutes in Distances.",
            unit="{distance}/h",
            above_zero=True,
        ),
        Column("Maximum hours", Kind.NUMBER, "The longest a route may last.", above_zero=True),
        Column(
            "Time factor",
            Kind.NUMBER,
            "Multiplies the Minutes in Distances, such as 1.2 for a truck on a car's drive times.",
            default=1.0,
            above_zero=True,
        ),
    ),
    ("Name",),
    group="Freight",
    spellings=("Vehicle",),
)
