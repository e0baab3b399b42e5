"""Every setting, declared once."""

from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, Kind

DISTANCE_UNIT = Column(
    "Distance unit",
    Kind.CHOICE,
    "The unit of road distances. Changing it converts nothing that you typed.",
    default="km",
    choices=("km", "mi"),
)
FLOOR_UNIT = Column(
    "Floor unit",
    Kind.CHOICE,
    "The unit of lengths in the building. Changing it converts nothing that you typed.",
    default="m",
    choices=("m", "ft"),
)
WEIGHT_UNIT = Column("Weight unit", Kind.TEXT, "Such as kg or lb.", default="kg")
CURRENCY = Column("Currency", Kind.TEXT, "Shown beside costs, such as EUR or USD.")
ROAD_FACTOR = Column(
    "Road factor",
    Kind.NUMBER,
    "How much longer a road is than the straight line.",
    default=1.2,
    above_zero=True,
)

DAYS_PER_CYCLE = Column(
    "Days per cycle",
    Kind.WHOLE,
    "The working days after which deliveries repeat, such as 24 for four weeks of six days.",
    least=1,
    most=366,
)
LINEHAUL_VEHICLE = Column(
    "Linehaul vehicle",
    Kind.TEXT,
    "What drives from cross-docks to warehouses. May be blank if there is only one.",
    refers_to=("Vehicles",),
)
HOLDING_COST = Column(
    "Holding cost per pallet",
    Kind.NUMBER,
    "Of keeping one pallet in a warehouse for one cycle.",
    default=0.0,
    unit="{currency}",
    least=0,
)
RAMP_COST = Column(
    "Ramp cost",
    Kind.NUMBER,
    "Of one vehicle or part load calling at a cross-dock or warehouse.",
    default=0.0,
    unit="{currency}",
    least=0,
)
WORKLOAD_TOLERANCE = Column(
    "Workload tolerance",
    Kind.SHARE,
    "How far a cross-dock's day may be from its mean, such as 10%. Blank means no limit.",
    blank="No limit",
    least=0,
)
LEAST_LANE = Column(
    "Minimum lane pallets",
    Kind.NUMBER,
    "The least per cycle from a cross-dock to a warehouse, if it sends any.",
    default=0.0,
    least=0,
)
MOST_SITES = Column(
    "Most cross-docks",
    Kind.WHOLE,
    "How many may be open. Blank means no limit.",
    blank="No limit",
    least=0,
)

TRUCK_WEIGHT = Column(
    "Truck weight limit", Kind.NUMBER, "What a truck may carry.", unit="{weight}", above_zero=True
)
TRUCK_VOLUME = Column(
    "Truck volume limit",
    Kind.NUMBER,
    "In the unit of the orders' volumes. Blank means no limit.",
    blank="No limit",
    above_zero=True,
)
OUT_OF_ROUTE = Column(
    "Out-of-route ratio",
    Kind.NUMBER,
    "How many times a lane's direct distance a truck may drive at that lane's rate.",
    default=2.0,
    least=1,
)
MOST_PICKUPS, MOST_DROPS = (
    Column(name, Kind.WHOLE, f"The places at which one truck may {verb}.", default=5.0, least=1)
    for name, verb in (("Most pickups", "load"), ("Most drops", "unload"))
)
FUEL_SURCHARGE = Column(
    "Fuel surcharge",
    Kind.SHARE,
    "On lane prices and LTL rates, but not on an order's own LTL cost.",
    default=0.0,
    least=0,
    most=5,
)
DAYS_PER_WAVE = Column(
    "Days per wave",
    Kind.WHOLE,
    "Only orders of one wave share a truck. Blank makes one wave of all.",
    blank="One wave",
    least=1,
)

DELIVERY = Column(
    "Delivery",
    Kind.CHOICE,
    "By routes with several stops, or direct with one truck for each store.",
    default="routes",
    choices=("routes", "direct"),
)
HANDLING_RATE = Column(
    "Handling cost per pallet-distance",
    Kind.NUMBER,
    "The cost of moving one pallet one floor unit across the dock. If it is blank, the doors "
    "planner works it out from Forklift cost per hour and Forklift speed.",
    unit="{currency}/{floor}",
    least=0,
)
HOME_CROSS_DOCK = Column(
    "Home cross-dock",
    Kind.TEXT,
    "Where the routes start and end. May be blank if there is only one.",
    refers_to=("Cross-docks",),
    blank="The only one",
)
DELIVERY_VEHICLE = Column(
    "Delivery vehicle",
    Kind.TEXT,
    "What drives the routes. Blank lets the plan choose among all vehicles.",
    refers_to=("Vehicles",),
    blank="Any",
)
DEPARTURE_TIME = Column(
    "Departure time",
    Kind.TIME,
    "No route leaves earlier. Blank means from the start of the day.",
    least=0,
    most=1440,
    blank="Any time",
)

LEAST_DOOR_SPACING = Column(
    "Least door spacing",
    Kind.NUMBER,
    "Doors that are closer get a warning. Blank means 3.65 m, or 12 ft.",
    unit="{floor}",
    above_zero=True,
)
TRAILER_LENGTH = Column(
    "Trailer length",
    Kind.NUMBER,
    "For drawing trailers and finding collisions. Blank means 13.6 m, or 53 ft.",
    unit="{floor}",
    above_zero=True,
    most=1000,
)

STORAGE_DETAIL = Column(
    "Storage detail",
    Kind.CHOICE,
    "Whether a pallet is given a row, a zone of a row, or a single location.",
    default="row",
    choices=("row", "zone", "location"),
)
ZONES_PER_ROW = Column(
    "Zones per row",
    Kind.WHOLE,
    "With zone detail, each row is cut into this many equal parts.",
    default=3.0,
    least=1,
    most=1000,
)
STORAGE_GOAL = Column(
    "Storage goal",
    Kind.CHOICE,
    "The least travel in all, or first of all the least travel to the outbound doors.",
    default="total travel",
    choices=("total travel", "loading first"),
)

DEPARTURES = Column(
    "Departures",
    Kind.CHOICE,
    "An outbound truck waits for all its freight, or leaves by its due time with what is ready.",
    default="wait",
    choices=("wait", "fixed"),
)
CHANGEOVER, MINUTES_PER_PALLET = (
    Column(name, Kind.NUMBER, help_, default=default, least=0, most=1440)
    for name, help_, default in (
        ("Changeover minutes", "How long a truck holds its door, apart from its pallets.", 10.0),
        ("Minutes per pallet", "To unload or load one.", 1.5),
    )
)
FORKLIFT_SPEED = Column(
    "Forklift speed",
    Kind.NUMBER,
    "Across the floor. Blank means 100 m, or 328 ft, a minute.",
    unit="{floor}/min",
    least=0.1,
    blank="100 m/min",
)
FORKLIFT_COST = Column(
    "Forklift cost per hour",
    Kind.NUMBER,
    "With its driver. The doors planner prices handling with it, unless Handling cost per "
    "pallet-distance is filled in.",
    default=0.0,
    unit="{currency}",
    least=0,
)
WAITING_COST, LATE_COST, MISSED_COST = (
    Column(name, Kind.NUMBER, help_, default=default, unit="{currency}", least=0, most=1e9)
    for name, help_, default in (
        ("Waiting cost per minute", "From a truck's arrival until it docks.", 0.5),
        ("Late cost per minute", "From a truck's due time until it leaves its door.", 2.0),
        ("Missed cost per pallet", "With fixed departures, for freight that stays behind.", 50.0),
    )
)
FLOOR_CAPACITY = Column(
    "Floor capacity",
    Kind.NUMBER,
    "The most that may be unloaded and not yet loaded. Blank means no limit.",
    unit="pallets",
    above_zero=True,
    blank="No limit",
)
SHIFT_START = Column(
    "Shift starts",
    Kind.TIME,
    "Earlier arrivals belong to the next day. Blank starts after the longest gap between arrivals.",
    least=0,
    most=1440,
    blank="From the arrivals",
)

GROUPS = {
    "General": (DISTANCE_UNIT, FLOOR_UNIT, WEIGHT_UNIT, CURRENCY, ROAD_FACTOR),
    "Network": (
        MOST_SITES,
        DAYS_PER_CYCLE,
        LINEHAUL_VEHICLE,
        HOLDING_COST,
        RAMP_COST,
        WORKLOAD_TOLERANCE,
        LEAST_LANE,
    ),
    "Loads": (
        TRUCK_WEIGHT,
        TRUCK_VOLUME,
        OUT_OF_ROUTE,
        MOST_PICKUPS,
        MOST_DROPS,
        FUEL_SURCHARGE,
        DAYS_PER_WAVE,
    ),
    "Doors": (
        DELIVERY,
        HANDLING_RATE,
        FORKLIFT_COST,
        HOME_CROSS_DOCK,
        DELIVERY_VEHICLE,
        DEPARTURE_TIME,
    ),
    "Floor": (LEAST_DOOR_SPACING, TRAILER_LENGTH),
    "Storage": (STORAGE_DETAIL, ZONES_PER_ROW, STORAGE_GOAL),
    "Schedule": (
        DEPARTURES,
        FLOOR_CAPACITY,
        CHANGEOVER,
        MINUTES_PER_PALLET,
        FORKLIFT_SPEED,
        WAITING_COST,
        LATE_COST,
        MISSED_COST,
        SHIFT_START,
    ),
}
ALL_SETTINGS = tuple(setting for group in GROUPS.values() for setting in group)
_BY_KEY = {header_key(setting.name): setting for setting in ALL_SETTINGS}


def find_setting(name: object) -> Column | None:
    return _BY_KEY.get(header_key(name)) if isinstance(name, str) else None
