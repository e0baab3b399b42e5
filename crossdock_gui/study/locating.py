"""The places that have an address and no position, and the positions that look wrong."""

from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

import numpy as np

from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.gazetteer import Match, find_country, look_up
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

ADDRESS = ("City", "Postcode", "Region", "Country")
_DEGREES = ("Latitude", "Longitude")
_REMEDY = "Edit > Check places"
# A place is far off beyond so many degrees from the middle, or so many times the usual distance.
_FAR, _TIMES_USUAL = 6.0, 4.0


class Query(NamedTuple):
    """What is known about a place's position, and what it might be instead."""

    table: Table
    row: int
    matches: tuple[Match, ...]
    doubt: str = ""  # blank where the one match can be taken

    @property
    def name(self) -> str:
        return str(self.table["Name"][self.row])

    @property
    def finding(self) -> Finding:
        return self.table.finding(self.row, "Latitude", self.doubt, Severity.WARNING)


def _tables(study: Study) -> list[Table]:
    return [study.tables[name] for name in PLACE_TABLES if name in study.tables]


def _by_address(table: Table, row: int, address: list[str]) -> Query:
    name, matches = quoted(table["Name"][row]), look_up(*address)
    where = quoted(", ".join(filter(None, address)))
    if len(matches) > 1:
        shown = [
            *(match.label for match in matches[:4]),
            *[f"{len(matches) - 4} more"] * (len(matches) > 4),
        ]
        lacking = "position" if address[3] else "country, US state or position"
        doubt = (
            f"{name} could be in {'; '.join(shown)}. Choose one with {_REMEDY}, or fill in "
            f"its {lacking}."
        )
    elif not matches:
        doubt = (
            f"{name} has no position, and {where} is not among the towns and US ZIP codes that "
            "can be looked up. Check the spelling, give a larger town nearby with its "
            "country, or type the position."
        )
    else:
        doubt = ""
    return Query(table, row, matches, doubt)


def addressed(study: Study) -> list[Query]:
    """Each place that has only an address. There are none in a study on a plane."""
    tables = _tables(study)
    if any(t.has_values("X") for t in tables) and not any(t.has_values("Latitude") for t in tables):
        return []
    placed: set[str] = set()
    waiting: dict[str, tuple[Table, int, list[str]]] = {}
    for table in tables:
        cells = zip(
            table.texts("Name"),
            table.rows(*_DEGREES, "X", "Y"),
            *map(table.texts, ADDRESS),
            strict=True,
        )
        for row, (name, position, *address) in zip(table.filled, cells, strict=True):
            if position.count(None) < len(position):
                placed.add(name_key(name))
            elif name and any(address[:2]):
                waiting.setdefault(name_key(name), (table, row, address))
    return [_by_address(*each) for key, each in waiting.items() if key not in placed]


def misplaced(study: Study) -> Iterator[Query]:
    """At 0, 0, or far off and in a likely spot once latitude and longitude change places."""
    places = [
        (table, row, north, east, str(country or ""))
        for table in _tables(study)
        for row, (north, east, country) in zip(
            table.filled, table.rows(*_DEGREES, "Country"), strict=True
        )
        if isinstance(north, float) and isinstance(east, float)
    ]
    if not places:
        return
    points = np.array([place[2:4] for place in places]).clip(-360, 360)
    middle = np.median(points, axis=0)
    away, swapped_away = (np.hypot(*(each - middle).T) for each in (points, points[:, ::-1]))
    near = max(_FAR, _TIMES_USUAL * float(np.median(away)))
    strays = (away > near) & (swapped_away < np.minimum(near, away / 3))
    for (table, row, north, east, country), stray in zip(places, strays.tolist(), strict=True):
        if nation := find_country(country):
            stray = not nation.may_hold(north, east) and nation.may_hold(east, north)
        name = table["Name"][row]
        if north == east == 0:
            doubt = f"{quoted(name)} is at 0, 0, which is at sea. Type its position, or clear both."
            address = [str(table[column][row] or "") for column in ADDRESS]
            yield Query(table, row, look_up(*address), doubt)
        elif abs(east) <= 90 and (stray or 90 < abs(north) <= 180):
            doubt = (
                f"{quoted(name)} is far from {nation.name if nation else 'the other places'}, and "
                f"its latitude and longitude look swapped. {_REMEDY} swaps them."
            )
            yield Query(table, row, (Match(f"Swap to {east:g}, {north:g}", east, north),), doubt)


def check_positions(study: Study) -> Iterator[Finding]:
    queries = [*misplaced(study), *addressed(study)]
    yield from (query.finding for query in queries if query.doubt)
    for table in _tables(study):
        if found := [query for query in queries if query.table is table and not query.doubt]:
            yield placed_by_address(found, f"{_REMEDY} shows them on a map, and writes them in.")


def placed_by_address(found: list[Query], remedy: str) -> Finding:
    """For some places of one table, the least certain first."""
    found = sorted(found, key=lambda query: not query.matches[0].rough)
    shown = [f"{quoted(query.name)} at {query.matches[0].label}" for query in found[:3]]
    shown += [f"{len(found) - 3:,} more"] * (len(found) > 3)
    message = f"Placed by town or ZIP code: {listed(shown, 'and')}. {remedy}"
    return found[0].table.finding(None, "", message, Severity.WARNING)


def with_positions(study: Study, choices: Iterable[tuple[Query, Match]]) -> Study:
    """One name is one place, so it moves on every sheet that has it."""
    chosen = {name_key(query.name): match for query, match in choices}
    for table in _tables(study):
        cells: dict[tuple[int, str], Cell] = {}
        for row, name in zip(table.filled, table.texts("Name"), strict=True):
            if match := chosen.get(name_key(name)):
                cells |= {(row, "Latitude"): match.latitude, (row, "Longitude"): match.longitude}
        study = study.with_tables(table.with_cells(cells)) if cells else study
    return study


def outdated_positions(
    table: Table, cells: Mapping[tuple[int, str], Cell]
) -> list[tuple[int, str]]:
    """The cells of the positions that were looked up from an address which an edit changes."""
    if table.name not in PLACE_TABLES:
        return []
    rows = {
        row
        for (row, name), new in cells.items()
        if name in ADDRESS and row < len(table) and table[name][row] not in (None, new)
    }
    return [
        (row, axis)
        for row in rows - {row for row, name in cells if name in _DEGREES}
        if any(
            (table["Latitude"][row], table["Longitude"][row]) == (match.latitude, match.longitude)
            for match in look_up(*(str(table[column][row] or "") for column in ADDRESS))
        )
        for axis in _DEGREES
    ]
