"""How a foreign file's tables become ours, and the JSON file in which that is kept."""

import json
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field, replace
from functools import cache
from pathlib import Path

from crossdock_gui.exchange.parse.values import DAY_FIRST, MONTH_FIRST
from crossdock_gui.exchange.read.sheet import parse_area
from crossdock_gui.study.disk import explained, replacing
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.locating import ADDRESS
from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.tables import PLACE_TABLES, SETTINGS, SUPPLIERS, TABLES

FORMAT_VERSION = 1
KEEP, SKIP = "(keep)", ""  # besides our columns, where a source column can go
REPLACE, APPEND, UPDATE = MODES = "replace", "append", "update"
ROLE = "Role"
PLACE_PARTS = (*ADDRESS, "Latitude", "Longitude")
BY_ROLE = TableSpec(
    "Places by role",
    "One list of places, which a column splits into suppliers, warehouses, cross-docks and stores.",
    (*SUPPLIERS.columns, Column(ROLE, Kind.TEXT, "Decides the table.", True, spellings=("Type",))),
    ("Name",),
)
DESTINATIONS = {spec.name: spec for spec in (BY_ROLE, *TABLES.values()) if spec is not SETTINGS}


@dataclass(frozen=True)
class Step:
    """One area of a sheet, and the table that it goes to."""

    sheet: str
    cells: str  # a range, whose first row is the header
    table: str
    follows: bool = True  # the table is looked for again in each file, as it may grow or move
    keys: int = 0  # the columns that name a matrix's rows; 0 for a list
    columns: Mapping[str, str] = field(default_factory=dict)  # by their titles in the file
    units: Mapping[str, str] = field(default_factory=dict)  # likewise
    fixed: Mapping[str, str] = field(default_factory=dict)  # our columns with one value for all
    roles: Mapping[str, str] = field(default_factory=dict)  # the table for each role
    mode: str = REPLACE
    create_places: bool = True
    add_up: bool = False
    cycles: float = 1.0  # by which pallets are divided
    pallet_weight: float = 0.0  # for pallets that are given as a weight, in that unit
    decimal: str = ""  # for a column that doesn't settle it; likewise the next
    dates: str = ""

    @property
    def spec(self) -> TableSpec:
        return DESTINATIONS[self.table]


def place_references(spec: TableSpec) -> list[Column]:
    """The columns that name a place of one known kind."""
    return [
        c
        for c in spec.columns
        if c.required and len(c.refers_to) == 1 and c.refers_to[0] in PLACE_TABLES
    ]


def part_of(reference: Column, part: str) -> str:
    return f"{reference.name}'s {part.lower()}"


@cache
def widened(table: str) -> TableSpec:
    """A table, with further columns for the addresses of the places that it names."""
    spec = DESTINATIONS[table]
    parts = (
        replace(SUPPLIERS.column(part), name=part_of(reference, part))
        for reference in place_references(spec)
        for part in PLACE_PARTS
    )
    return replace(spec, columns=(*spec.columns, *parts))


def save_mapping(steps: Sequence[Step], path: Path) -> None:
    content = {"format": FORMAT_VERSION, "steps": list(map(asdict, steps))}
    with replacing(path) as file:
        file.write(json.dumps(content, indent=1).encode())


def open_mapping(path: Path) -> list[Step]:
    with explained("open", path):
        raw = path.read_bytes()
    try:
        content = json.loads(raw)
        if content["format"] > FORMAT_VERSION:
            raise InputError(f"{path.name} is from a newer Crossdock Planner. Update to use it.")
        return [_checked(Step(**entry)) for entry in content["steps"]]
    except (ValueError, KeyError, TypeError, AttributeError) as error:
        raise InputError(
            f"{path.name} is damaged, or is not a mapping ({error}). Save it again from the import "
            "dialog."
        ) from error


def _checked(step: Step) -> Step:
    ours = {column.name for column in widened(step.table).columns}
    texts = (step.sheet, *step.units.values(), *step.fixed.values())
    sound = {
        "columns": {*step.columns.values(), *step.fixed} <= {*ours, KEEP, SKIP},
        "roles": set(step.roles.values()) <= {*PLACE_TABLES, SKIP},
        "mode": step.mode in MODES,
        "keys": isinstance(step.keys, int) and 0 <= step.keys < len(parse_area(step.cells).columns),
        "cycles": 0 < step.cycles < 1e9 and 0 <= step.pallet_weight < 1e9,
        "decimal": step.decimal in ("", ".", ","),
        "dates": step.dates in ("", DAY_FIRST, MONTH_FIRST),
        "texts": all(isinstance(text, str) for text in texts),
    }
    if wrong := [name for name, holds in sound.items() if not holds]:
        raise ValueError(f"wrong {wrong[0]} for {step.table}")
    return step
