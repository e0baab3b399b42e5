"""Where a file's tables and columns can go.

Besides its own columns, a table takes some that only an import knows: the unit or currency of each
row, two values in one cell or one value in two, the day, and the addresses of the places
that it names.
"""

from dataclasses import replace
from functools import cache

from crossdock_gui.study import tables
from crossdock_gui.study.locating import ADDRESS
from crossdock_gui.study.schema import Column, Kind, TableSpec

KEEP, SKIP = "(keep)", ""
ROLE, CURRENCY, DAY = "Role", "Currency", "Day"
POSITION, WINDOW = "Latitude and longitude", "Opens and closes"
PAIRS = {POSITION: ("Latitude", "Longitude"), WINDOW: ("Opens", "Closes")}
PLACE_PARTS = (*ADDRESS, "Latitude", "Longitude")
NUMBERED = (tables.ORDERS.name, tables.CONSIGNMENTS.name)  # their rows need no names in the file
_WITH_DAYS = (tables.CONSIGNMENTS.name, tables.VOLUMES.name)
_WITH_ROW_UNITS = ("Weight", "Pallets", "Volume", "Distance", "Minutes", "Rate", "Price")
_PLACE_COLUMNS = {c.name: c for name in tables.PLACE_TABLES for c in tables.TABLES[name].columns}
BY_ROLE = TableSpec(
    "Places by role",
    "One list of places, which a column splits into suppliers, warehouses, cross-docks and stores.",
    (
        tables.SUPPLIERS.column("Name"),
        Column(ROLE, Kind.TEXT, "Decides the table.", True, spellings=("Type",)),
        *(column for name, column in _PLACE_COLUMNS.items() if name != "Name"),
    ),
    ("Name",),
)
DESTINATIONS = {spec.name: spec for spec in (BY_ROLE, *tables.TABLES.values())}


def is_places(table: str) -> bool:
    return table in (*tables.PLACE_TABLES, BY_ROLE.name)


def place_references(spec: TableSpec) -> list[Column]:
    """The columns that name a place of one known kind, which an import may create."""
    return [
        column
        for column in spec.columns
        if len(column.refers_to) == 1 and column.refers_to[0] in tables.PLACE_TABLES
        if column.required or column.name == "Supplier"
    ]


def part_of(reference: Column, part: str) -> str:
    return f"{reference.name}'s {part.lower()}"


def unit_of(column: str) -> str:
    return f"Unit of {column}"


def rest_of(column: str) -> str:
    return f"Date or time of {column}"


def is_money(column: Column) -> bool:
    return "{currency}" in column.unit


@cache
def with_addresses(table: str) -> TableSpec:
    """A table with further columns for the addresses of the places that it names."""
    spec = DESTINATIONS.get(table) or tables.table_spec(table)
    parts = [
        replace(tables.SUPPLIERS.column(part), name=part_of(reference, part))
        for reference in place_references(spec)
        for part in PLACE_PARTS
    ]
    return replace(spec, columns=(*spec.columns, *parts)) if parts else spec


@cache
def widened(table: str) -> TableSpec:
    """A table with all the further columns that an import can fill."""
    spec = with_addresses(table)
    further = [
        Column(pair, Kind.TEXT, f"Both in one cell. It is split into {' and '.join(halves)}.")
        for pair, halves in PAIRS.items()
        if spec.declares(halves[0])
    ]
    if table in _WITH_DAYS:
        further.append(Column(DAY, Kind.ANY, "Tells one day's rows from another's."))
    further += [
        Column(unit_of(name), Kind.TEXT, f"The unit in which each row gives its {name}.")
        for name in _WITH_ROW_UNITS
        if spec.declares(name)
    ]
    further += [
        Column(rest_of(c.name), Kind.ANY, f"The date, time, or AM and PM that {c.name} lacks.")
        for c in spec.columns
        if c.kind is Kind.MOMENT and spec is tables.TRUCKS
    ]
    if any(map(is_money, spec.columns)):
        further.append(Column(CURRENCY, Kind.TEXT, "The currency of each row's amounts."))
    return replace(spec, columns=(*spec.columns, *further))
