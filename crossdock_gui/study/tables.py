"""Every input and plan table, declared once. Editors, files, checks and docs derive from this."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec

PLACE_TABLES = ("Suppliers", "Warehouses", "Cross-docks", "Stores")
DIRECTIONS = ("inbound", "outbound")


def _name(what: str, *spellings: str) -> Column:
    return Column(
        "Name",
        Kind.TEXT,
        f"The name by which other tables refer to this {what}.",
        required=True,
        spellings=(what, f"{what} name", *spellings),
    )


def _reference(name: str, help_: str, *tables: str, spellings: tuple[str, ...] = ()) -> Column:
    return Column(name, Kind.TEXT, help_, required=True, refers_to=tables, spellings=spellings)


def _amount(
    name: str, help_: str, unit: str = "", *, required: bool = False, kind: Kind = Kind.NUMBER
) -> Column:
    return Column(name, kind, help_, required=required, unit=unit, least=0)


def _cost(name: str, help_: str, unit: str = "{currency}") -> Column:
    return Column(name, Kind.NUMBER, help_, default=0.0, unit=unit, least=0)


def _on_floor(name: str, help_: str) -> Column:
    return Column(name, Kind.NUMBER, help_, required=True, unit="{floor}")


def _diagonal(first: str, second: str) -> tuple[Column, ...]:
    ends = (("1", first), ("2", second))
    return tuple(_on_floor(axis + n, f"{axis} of {end}.") for n, end in ends for axis in "XY")


def _places(name: str, what: str, help_: str, *own: Column) -> TableSpec:
    columns = (
        _name(what),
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
    _amount(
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
    _cost("Fixed cost", "The cost of running the site for one cycle."),
    _cost("Handling cost per pallet", "The cost of passing one pallet through the site."),
    _cost("Handling cost per order", "The cost of passing one order through the site."),
    _amount("Minimum pallets", "The least throughput per cycle, if the site is open."),
    _amount("Maximum pallets", "The most throughput per cycle. Blank means no limit."),
)
STORES = _places(
    "Stores",
    "store",
    "Where the outbound trucks deliver.",
    Column("Opens", Kind.TIME, "The earliest start of a delivery.", least=0, most=1440),
    Column("Closes", Kind.TIME, "The latest start of a delivery.", least=0, most=1440),
    _amount("Service minutes", "How long one visit takes."),
)
DISTANCES = TableSpec(
    "Distances",
    "Road distances that you know. Other pairs use the straight line times the road factor.",
    (
        _reference("From", "A place.", *PLACE_TABLES, spellings=("Origin",)),
        _reference("To", "A place.", *PLACE_TABLES, spellings=("Destination",)),
        _amount(
            "Distance",
            "Holds both ways, unless the way back has its own row.",
            "{distance}",
            required=True,
        ),
    ),
    ("From", "To"),
    group="Places",
    spellings=("Distance",),
)
CONSIGNMENTS = TableSpec(
    "Consignments",
    "The freight to plan: what each supplier brings for each store.",
    (
        _name("consignment", "ID"),
        _reference("Supplier", "Who brings it.", "Suppliers"),
        _reference("Store", "Where it goes.", "Stores"),
        replace(
            _amount("Pallets", "Fractions are allowed.", required=True),
            spellings=("Qty", "Quantity"),
        ),
    ),
    ("Name",),
    group="Freight",
    spellings=("Consignment",),
)
_SUPPLIER = _reference("Supplier", "Who delivers.", "Suppliers")
_WAREHOUSE = _reference("Warehouse", "Where it goes.", "Warehouses")
_FREQUENCY = Column(
    "Deliveries per cycle",
    Kind.WHOLE,
    "How often a supplier delivers. It must divide the cycle's days.",
    required=True,
    least=1,
    spellings=("Frequency", "Deliveries"),
)
_VIA = Column(
    "Via",
    Kind.TEXT,
    "The cross-dock. Blank means direct.",
    refers_to=("Cross-docks",),
    spellings=("Cross-dock",),
)
VOLUMES = TableSpec(
    "Volumes",
    "What each supplier delivers to each warehouse in one cycle. Repeated pairs add up.",
    (
        _SUPPLIER,
        _WAREHOUSE,
        replace(_amount("Pallets", "Per cycle.", required=True), spellings=("Qty", "Quantity")),
    ),
    group="Freight",
    spellings=("Volume",),
)
FREQUENCIES = TableSpec(
    "Frequencies",
    "The delivery frequencies that a supplier may be given.",
    (_FREQUENCY,),
    ("Deliveries per cycle",),
    group="Freight",
    spellings=("Frequency",),
)
PALLET_RATES = TableSpec(
    "Pallet rates",
    "A carrier's prices for part loads. Without them, every delivery takes whole vehicles.",
    (
        _amount(
            "Up to distance", "The first band that holds it counts.", "{distance}", required=True
        ),
        _amount("Up to pallets", "Likewise, within the band of distance.", required=True),
        _amount("Price", "For the whole consignment.", "{currency}", required=True),
    ),
    ("Up to distance", "Up to pallets"),
    group="Costs",
)
PURCHASING_COSTS = TableSpec(
    "Purchasing costs",
    "What a supplier charges on top for delivering at a frequency.",
    (
        _SUPPLIER,
        _FREQUENCY,
        Column("Cost", Kind.NUMBER, "Per cycle; a rebate is negative.", True, unit="{currency}"),
    ),
    ("Supplier", "Deliveries per cycle"),
    group="Costs",
)
SUPPLY_COSTS = TableSpec(
    "Supply costs",
    "Costs that you know. Each replaces all that is worked out for a supplier, but for linehaul.",
    (_SUPPLIER, _VIA, _FREQUENCY, _amount("Cost", "Per cycle.", "{currency}", required=True)),
    ("Via", "Deliveries per cycle", "Supplier"),
    group="Costs",
)
NETWORK_PLAN = TableSpec(
    "Network plan",
    "Each supplier's way, frequency and days.",
    (
        _SUPPLIER,
        _VIA,
        _FREQUENCY,
        Column(
            "First day",
            Kind.WHOLE,
            "Counted from 1. The other deliveries follow at even intervals.",
            default=1.0,
            least=1,
        ),
    ),
    ("Supplier",),
    Role.PLAN,
    "Plans",
)
ORDERS = TableSpec(
    "Orders",
    "The shipments that may share a truck.",
    (
        _name("order", "ID"),
        _SUPPLIER,
        _WAREHOUSE,
        _amount("Weight", "An order above a truck's limit is split.", "{weight}", required=True),
        _amount("Volume", "In the unit of the truck's volume limit."),
        _amount("LTL cost", "Its price as a part load. Blank uses LTL rates.", "{currency}"),
        Column("Ship date", Kind.DATE, "Decides its wave.", spellings=("Date",)),
    ),
    ("Name",),
    group="Freight",
    spellings=("Order",),
)
_AREAS = tuple(
    Column(
        name,
        Kind.TEXT,
        "A place, the start of a postcode, a region or a country. Blank means anywhere.",
        spellings=(other,),
    )
    for name, other in (("From", "Origin"), ("To", "Destination"))
)
LANE_RATES = TableSpec(
    "Lane rates",
    "Contracted prices for whole trucks. The most specific row counts.",
    (
        *_AREAS,
        _amount("Rate", "For the distance driven.", "{currency}/{distance}", required=True),
        _cost("Minimum charge", "The least that the lane costs."),
        _cost("Stop charge", "For each stop between its ends."),
    ),
    group="Costs",
)
BASES = ("per weight", "per 100 weight", "per weight and distance", "flat")
LTL_RATES = TableSpec(
    "LTL rates",
    "Prices for part loads, with a row for each band of weight. The most specific rows count.",
    (
        *_AREAS,
        _amount(
            "Up to distance", "The first band that holds it counts. Blank means any.", "{distance}"
        ),
        _amount("From weight", "Where the band begins.", "{weight}", required=True),
        _amount("Rate", "On the basis beside it.", "{currency}", required=True),
        Column("Basis", Kind.CHOICE, "What the rate is for.", required=True, choices=BASES),
        _cost("Minimum charge", "The least that an order costs, after the discount."),
        Column("Discount", Kind.SHARE, "Off the rate.", default=0.0, least=0, most=1),
    ),
    group="Costs",
)
LOAD_PLAN = TableSpec(
    "Load plan",
    "What each truck carries. An order through a cross-dock has two rows, and an LTL order none.",
    (
        Column("Truck", Kind.TEXT, "The truck's name.", required=True),
        Column("Position", Kind.NUMBER, "The loading order. The last in is the first out.", True),
        _reference("Order", "What is carried.", "Orders"),
        _reference("From", "Where it is loaded.", *PLACE_TABLES),
        _reference("To", "Where it is unloaded.", *PLACE_TABLES),
        Column("Part", Kind.WHOLE, "Numbers the pieces of a split order.", least=1),
        _amount("Weight", "Of such a piece, for the reader.", "{weight}"),
    ),
    role=Role.PLAN,
    group="Plans",
)
VEHICLES = TableSpec(
    "Vehicles",
    "The kinds of truck, and what they cost.",
    (
        _name("vehicle"),
        Column(
            "Capacity",
            Kind.NUMBER,
            "What one vehicle holds.",
            required=True,
            unit="pallets",
            above_zero=True,
        ),
        _cost("Cost per trip", "Paid once for each trip or route."),
        _cost("Cost per distance", "Paid for the distance driven.", "{currency}/{distance}"),
        _amount("Count", "How many can drive routes. Blank means no limit.", kind=Kind.WHOLE),
        _amount("CO2 per distance", "Emissions from driving.", "kg/{distance}"),
        Column("Speed", Kind.NUMBER, "The mean speed.", unit="{distance}/h", above_zero=True),
        Column("Maximum hours", Kind.NUMBER, "The longest a route may last.", above_zero=True),
    ),
    ("Name",),
    group="Freight",
    spellings=("Vehicle",),
)
DOORS = TableSpec(
    "Doors",
    "The dock doors, and where they are on the floor.",
    (
        _name("door"),
        Column(
            "Mode",
            Kind.CHOICE,
            "With “either”, the plan chooses one direction.",
            required=True,
            choices=(*DIRECTIONS, "either"),
        ),
        _on_floor("X", "The door's position along the floor."),
        _on_floor("Y", "The door's position across the floor."),
        _amount("Capacity", "The most that passes through it. Blank means no limit.", "pallets"),
        _amount(
            "Most trucks", "The most trucks that share it. Blank means no limit.", kind=Kind.WHOLE
        ),
    ),
    ("Name",),
    group="Building",
    spellings=("Door",),
)
DOOR_DISTANCES = TableSpec(
    "Door distances",
    "Measured forklift distances, which replace those worked out from the floor.",
    (
        _reference("From door", "A door.", "Doors", spellings=("From",)),
        _reference("To door", "A door.", "Doors", spellings=("To",)),
        _amount(
            "Distance",
            "Holds both ways, unless the way back has its own row.",
            "{floor}",
            required=True,
        ),
    ),
    ("From door", "To door"),
    group="Building",
)
FLOOR_OUTLINE = TableSpec(
    "Floor outline",
    "The building's corners, in order. Without them it is the rectangle around the doors.",
    (
        _on_floor("X", "The corner's position along the floor."),
        _on_floor("Y", "The corner's position across the floor."),
    ),
    group="Building",
)
OBSTACLES = TableSpec(
    "Obstacles",
    "What forklifts must drive round, such as offices and pillars.",
    (_name("obstacle"), *_diagonal("one corner", "the opposite corner")),
    ("Name",),
    group="Building",
    spellings=("Obstacle",),
)
STORAGE_ROWS = TableSpec(
    "Storage rows",
    "Aisles with pallet places on both sides. Forklifts pass through a row only along its aisle.",
    (
        _name("row"),
        *_diagonal("the aisle's start", "the aisle's end"),
        Column(
            "Width",
            Kind.NUMBER,
            "The aisle with the places on both its sides.",
            required=True,
            unit="{floor}",
            above_zero=True,
        ),
        _amount(
            "Capacity",
            "Its pallet places, on both sides together.",
            "pallets",
            required=True,
            kind=Kind.WHOLE,
        ),
    ),
    ("Name",),
    group="Building",
)
_FLOW = (
    _reference("From door", "Where the pallets are unloaded.", "Doors", spellings=("From",)),
    _reference("To door", "Where they are loaded.", "Doors", spellings=("To",)),
)
_WHOLE_PALLETS = replace(
    _amount("Pallets", "Whole pallets.", required=True, kind=Kind.WHOLE),
    spellings=("Qty", "Quantity"),
)
_BLOCKS = (
    Column("Block", Kind.WHOLE, "The part of the day in which they arrive.", default=1.0, least=1),
    Column(
        "Leaves in block",
        Kind.WHOLE,
        "Their places are free again after this block. Blank means that they stay.",
        least=1,
    ),
)
DOOR_FLOWS = TableSpec(
    "Door flows",
    "The pallets that have to wait between two doors.",
    (*_FLOW, _WHOLE_PALLETS, *_BLOCKS),
    group="Freight",
)
STORAGE_PLAN = TableSpec(
    "Storage plan",
    "Where each flow's pallets wait.",
    (
        *_FLOW,
        _reference("Row", "The row that they wait in.", "Storage rows"),
        _WHOLE_PALLETS,
        *_BLOCKS,
        Column("Zone", Kind.WHOLE, "With zone detail: counted from the aisle's start.", least=1),
        Column(
            "Location",
            Kind.WHOLE,
            "With location detail: 1 and 2 face each other at the aisle's start.",
            least=1,
        ),
    ),
    role=Role.PLAN,
    group="Plans",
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
        _reference("Door", "Where it docks.", "Doors"),
    ),
    ("Direction", "Name"),
    Role.PLAN,
    "Plans",
)
ROUTE_PLAN = TableSpec(
    "Route plan",
    "What each route delivers, in order.",
    (
        Column("Route", Kind.TEXT, "The route's name.", required=True),
        Column("Stop", Kind.NUMBER, "Puts the route's rows in order.", required=True),
        _reference("Consignment", "What is delivered.", "Consignments"),
        _amount("Pallets", "The part of a split consignment. Blank means all of it."),
        Column("Vehicle", Kind.TEXT, "What drives the route.", refers_to=("Vehicles",)),
    ),
    role=Role.PLAN,
    group="Plans",
)

TABLES = {
    spec.name: spec
    for spec in (
        SETTINGS,
        SUPPLIERS,
        WAREHOUSES,
        CROSS_DOCKS,
        STORES,
        DISTANCES,
        VOLUMES,
        FREQUENCIES,
        ORDERS,
        CONSIGNMENTS,
        DOOR_FLOWS,
        VEHICLES,
        PALLET_RATES,
        PURCHASING_COSTS,
        SUPPLY_COSTS,
        LANE_RATES,
        LTL_RATES,
        DOORS,
        DOOR_DISTANCES,
        FLOOR_OUTLINE,
        STORAGE_ROWS,
        OBSTACLES,
        NETWORK_PLAN,
        LOAD_PLAN,
        DOOR_PLAN,
        ROUTE_PLAN,
        STORAGE_PLAN,
    )
}


def table_spec(name: str) -> TableSpec:
    """The declared table, or a free one for a sheet of the user's own."""
    help_ = "Your own sheet. It is kept and exported; no planner reads it."
    return TABLES.get(name) or TableSpec(name, help_, (), role=Role.EXTRA, group="Your sheets")
