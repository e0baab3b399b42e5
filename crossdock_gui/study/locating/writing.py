"""Writing looked-up positions into the tables, and clearing them when the address changes."""

from collections.abc import Iterable, Mapping

from crossdock_gui.study.gazetteer import Country, Match, find_country, look_up
from crossdock_gui.study.gazetteer.addresses import read_address
from crossdock_gui.study.gazetteer.countries import countries_near
from crossdock_gui.study.gazetteer.postcodes import find_postcode
from crossdock_gui.study.gazetteer.towns import towns_named
from crossdock_gui.study.locating.queries import ADDRESS, DEGREES, Query, place_tables
from crossdock_gui.study.locating.spread import is_on_earth
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES


def with_positions(study: Study, choices: Iterable[tuple[Query, Match]]) -> Study:
    """One name is one place, so it moves on every sheet that has it."""
    chosen = {name_key(query.name): match for query, match in choices}
    for table in place_tables(study):
        cells: dict[tuple[int, str], Cell] = {}
        for row, name in zip(table.filled, table.texts("Name"), strict=True):
            if match := chosen.get(name_key(name)):
                cells |= {(row, "Latitude"): match.latitude, (row, "Longitude"): match.longitude}
        study = study.with_tables(table.with_cells(cells)) if cells else study
    return study


def with_country(study: Study, queries: Iterable[Query], country: Country) -> Study:
    """With the country's code filled in for these places."""
    cells: dict[str, dict[tuple[int, str], Cell]] = {}
    for query in queries:
        cells.setdefault(query.table.name, {})[query.row, "Country"] = country.code
    return study.with_tables(*(study[name].with_cells(own) for name, own in cells.items()))


def outdated_positions(
    table: Table, cells: Mapping[tuple[int, str], Cell]
) -> list[tuple[int, str]]:
    """The cells of the positions that were looked up from an address which an edit changes."""
    if table.name not in PLACE_TABLES:
        return []
    rows = {
        row
        for (row, name), new in cells.items()
        if name in ADDRESS and row < len(table) and _changes_address(table, row, name, new)
    }
    return [
        (row, axis)
        for row in rows - {row for row, name in cells if name in DEGREES}
        if _was_looked_up(table, row)
        for axis in DEGREES
    ]


def _changes_address(table: Table, row: int, column: str, new: Cell) -> bool:
    """Filling in a blank only adds to the address, unless it names another country."""
    if (old := table[column][row]) is not None:
        return old != new
    north, east = (table[axis][row] for axis in DEGREES)
    country = find_country(new) if column == "Country" and isinstance(new, str) else None
    if country and isinstance(north, float) and isinstance(east, float):
        return not country.has_town_near((north, east))
    return False


def _was_looked_up(table: Table, row: int) -> bool:
    """Whether the position is exactly that of a town or postcode which the address may mean."""
    north, east = (table[axis][row] for axis in DEGREES)
    if not (isinstance(north, float) and isinstance(east, float) and is_on_earth((north, east))):
        return False
    town, postcode, region, country = (str(table[column][row] or "") for column in ADDRESS)
    matches = list(look_up(town, postcode, region, country))
    # The country may have been assumed, or a namesake chosen.
    for nearby in filter(None, map(find_country, countries_near((north, east)))):
        address = read_address(town, postcode, region, nearby)
        matches += towns_named(address.town, nearby.code)
        matches += filter(None, [find_postcode(address.postcode, nearby)])
    return any(match.point == (north, east) for match in matches)
