"""The network planner's tables."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.columns import (
    SUPPLIER,
    WAREHOUSE,
    quantity,
)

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
        SUPPLIER,
        WAREHOUSE,
        replace(quantity("Pallets", "Per cycle.", required=True), spellings=("Qty", "Quantity")),
    ),
    group="Freight",
    spellings=("Volume",),
    known_by=("Supplier", "Warehouse"),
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
        quantity(
            "Up to distance", "The first band that holds it counts.", "{distance}", required=True
        ),
        quantity("Up to pallets", "Likewise, within the band of distance.", required=True),
        quantity("Price", "For the whole consignment.", "{currency}", required=True),
    ),
    ("Up to distance", "Up to pallets"),
    group="Costs",
)
PURCHASING_COSTS = TableSpec(
    "Purchasing costs",
    "What a supplier charges on top for delivering at a frequency.",
    (
        SUPPLIER,
        _FREQUENCY,
        Column("Cost", Kind.NUMBER, "Per cycle; a rebate is negative.", True, unit="{currency}"),
    ),
    ("Supplier", "Deliveries per cycle"),
    group="Costs",
)
SUPPLY_COSTS = TableSpec(
    "Supply costs",
    "Costs that you know. Each replaces all that is worked out for a supplier, but for linehaul.",
    (SUPPLIER, _VIA, _FREQUENCY, quantity("Cost", "Per cycle.", "{currency}", required=True)),
    ("Via", "Deliveries per cycle", "Supplier"),
    group="Costs",
)
NETWORK_PLAN = TableSpec(
    "Network plan",
    "Each supplier's way, frequency and days.",
    (
        SUPPLIER,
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
