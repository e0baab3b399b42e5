"""The storage planner's tables."""

from dataclasses import replace

from crossdock_gui.study.schema import Column, Kind, Role, TableSpec
from crossdock_gui.study.tables.columns import (
    quantity,
    reference,
)

_FLOW = (
    reference("From door", "Where the pallets are unloaded.", "Doors", spellings=("From",)),
    reference("To door", "Where they are loaded.", "Doors", spellings=("To",)),
)
_WHOLE_PALLETS = replace(
    quantity("Pallets", "Whole pallets.", required=True, kind=Kind.WHOLE),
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
    known_by=("From door", "To door", "Block"),
)
STORAGE_PLAN = TableSpec(
    "Storage plan",
    "Where each flow's pallets wait.",
    (
        *_FLOW,
        reference("Row", "The row that they wait in.", "Storage rows"),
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
