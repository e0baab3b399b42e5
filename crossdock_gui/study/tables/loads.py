"""The load planner's tables."""

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.columns import (
    PLACE_TABLES,
    SUPPLIER,
    WAREHOUSE,
    cost,
    name_of,
    quantity,
    reference,
)

ORDERS = TableSpec(
    "Orders",
    "The shipments that may share a truck.",
    (
        name_of("order", "ID"),
        SUPPLIER,
        WAREHOUSE,
        quantity("Weight", "An order above a truck's limit is split.", "{weight}", required=True),
        quantity("Volume", "In the unit of the truck's volume limit."),
        quantity("LTL cost", "Its price as a part load. Blank uses LTL rates.", "{currency}"),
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
        "A place, the start of a postcode, a range of postcodes, a region, a country or a tariff "
        "zone. Blank means anywhere.",
        spellings=(other,),
    )
    for name, other in (("From", "Origin"), ("To", "Destination"))
)
LANE_RATES = TableSpec(
    "Lane rates",
    "Contracted prices for whole trucks. The most specific row counts.",
    (
        *_AREAS,
        quantity("Rate", "For the distance driven.", "{currency}/{distance}"),
        quantity("Price per load", "A flat price for the lane. Any Rate is added.", "{currency}"),
        cost("Minimum charge", "The least that the lane costs."),
        cost("Stop charge", "For each stop between its ends."),
    ),
    group="Costs",
    known_by=("From", "To"),
    one_of=("Rate", "Price per load"),
)
BASES = ("per weight", "per 100 weight", "per weight and distance", "flat")
LTL_RATES = TableSpec(
    "LTL rates",
    "Prices for part loads, with a row for each band of weight. The most specific rows count.",
    (
        *_AREAS,
        quantity(
            "Up to distance", "The first band that holds it counts. Blank means any.", "{distance}"
        ),
        quantity("From weight", "Where the band begins.", "{weight}", required=True),
        quantity(
            "Up to weight",
            "The heaviest order that the row prices. Blank means up to the next band, or any.",
            "{weight}",
        ),
        quantity("Rate", "On the basis beside it.", "{currency}", required=True),
        Column("Basis", Kind.CHOICE, "What the rate is for.", required=True, choices=BASES),
        cost("Minimum charge", "The least that an order costs, after the discount."),
        Column("Discount", Kind.SHARE, "Off the rate.", default=0.0, least=0, most=1),
    ),
    group="Costs",
    known_by=("From", "To", "Up to distance", "From weight"),
)
TARIFF_ZONES = TableSpec(
    "Tariff zones",
    "The zones that Lane rates and LTL rates name, with a row for each area of a zone.",
    (
        Column("Zone", Kind.TEXT, "Its name in the From and To of a rate.", required=True),
        Column(
            "Area",
            Kind.TEXT,
            "A place, the start of a postcode, a range of postcodes such as 10-19, a region or a "
            "country. A place is in the zone of its most specific area.",
            required=True,
        ),
    ),
    group="Costs",
    known_by=("Zone", "Area"),
)
LOAD_PLAN = TableSpec(
    "Load plan",
    "What each truck carries. An order through a cross-dock has two rows, and an LTL order none.",
    (
        Column("Truck", Kind.TEXT, "The truck's name.", required=True),
        Column("Position", Kind.NUMBER, "The loading order. The last in is the first out.", True),
        reference("Order", "What is carried.", "Orders"),
        reference("From", "Where it is loaded.", *PLACE_TABLES),
        reference("To", "Where it is unloaded.", *PLACE_TABLES),
        Column("Part", Kind.WHOLE, "Numbers the pieces of a split order.", least=1),
        quantity("Weight", "Of such a piece, for the reader.", "{weight}"),
    ),
    role=Role.PLAN,
    group="Plans",
)
