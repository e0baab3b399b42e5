"""A slip that runs through a whole table's positions, which gets one message and not one a row."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.gazetteer import find_country
from crossdock_gui.study.gazetteer.matches import Point
from crossdock_gui.study.locating.corrections import (
    Correction,
    swapped,
    with_signs,
)
from crossdock_gui.study.locating.decimal_marks import with_decimal_marks
from crossdock_gui.study.locating.namesakes import is_town_at
from crossdock_gui.study.locating.queries import (
    CHECK_PLACES,
    DEGREES,
    Query,
    Typed,
    places_of,
)
from crossdock_gui.study.locating.spread import Spread, is_on_earth, share_near_towns
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

_FEWEST_ROWS = 3
_TOWNS_COMPARED = 5
_NEARLY_ALL, _FEW = 0.9, 0.5


class _Slip(NamedTuple):
    correct: Callable[[Point], Correction]
    cause: str


_SLIPS = (
    _Slip(swapped, "latitude and longitude look swapped"),
    _Slip(
        lambda point: with_signs(point, 1, -1),
        "the longitudes seem to have the wrong sign (west is negative)",
    ),
    _Slip(
        lambda point: with_signs(point, -1, 1),
        "the latitudes seem to have the wrong sign (south is negative)",
    ),
    _Slip(
        lambda point: with_signs(point, -1, -1),
        "both seem to have the wrong sign (south and west are negative)",
    ),
)


def with_one_error_for_degrees(table: Table, findings: list[Finding]) -> list[Finding]:
    """A table's findings, with one error for all positions that a single slip put out of range."""
    if table.name not in PLACE_TABLES or not _out_of_range(table):
        return findings
    queries = _out_of_range_queries(_typed(table))
    cells = {(table.first_row + query.row, axis) for query in queries for axis in DEGREES}
    others = [finding for finding in findings if (finding.row, finding.column) not in cells]
    return [query.finding for query in queries[:1]] + others


def slipped_throughout(table: Table, others: Spread) -> list[Query]:
    """A query for each position of the table, if one slip explains them all.

    `others` is where the places of the other tables are.
    """
    if len(places := _typed(table)) < 2:
        return []
    if _out_of_range(table):
        return _out_of_range_queries(places)
    if len(places) < _FEWEST_ROWS:
        return []
    with_country = all(find_country(place.country) for place, _ in places)
    at_sea = share_near_towns(places) < _FEW
    if with_country and not at_sea:
        return []
    if not with_country and _share_at_own_town(places):
        return []
    far = all(others.is_far(point) for _, point in places)
    for slip in _SLIPS if at_sea or far or any(place.town for place, _ in places) else ():
        fixes = [slip.correct(point) for _, point in places]
        moved = [(place, fix.point) for (place, _), fix in zip(places, fixes, strict=True)]
        if share_near_towns(moved) < _NEARLY_ALL:
            continue
        if with_country:
            where = "are outside their country"
        elif _share_at_own_town(moved) > _FEW:
            where = "are far from their towns"
        elif far and sum(others.holds(fix.point) for fix in fixes) >= _NEARLY_ALL * len(fixes):
            where = "are far from the other places"
        elif at_sea and (slip is _SLIPS[0] or not others.is_known):
            where = "are at sea or far from any town"
        else:
            continue
        return _queries(places, fixes, f"{where}, and {slip.cause}.", Severity.WARNING)
    return []


def _share_at_own_town(places: Sequence[Typed]) -> float:
    """Among the first few places that name a town; 0 if none does."""
    named = [(place, point) for place, point in places if place.town][:_TOWNS_COMPARED]
    return sum(is_town_at(place.town, point) for place, point in named) / max(len(named), 1)


def _typed(table: Table) -> list[Typed]:
    return [(place, place.point) for place in places_of(table) if place.point and any(place.point)]


def _out_of_range(table: Table) -> bool:
    """Whether several positions are, and a good part of all."""
    if not all(map(table.has_values, DEGREES)):
        return False
    norths, easts = (abs(table.numbers(axis)) for axis in DEGREES)
    count = int(((norths > 90) | (easts > 180)).sum())
    return count >= 2 and count >= 0.1 * int((norths >= 0).sum())


def _out_of_range_queries(places: Sequence[Typed]) -> list[Query]:
    outside = [(place, point) for place, point in places if not is_on_earth(point)]
    if len(outside) < 2:
        return []
    if all(is_on_earth(swapped(point).point) for _, point in outside):
        # Those in range are swapped too, unless they make more sense as they are.
        inside = [(place, point) for place, point in places if is_on_earth(point)]
        turned = [(place, swapped(point).point) for place, point in inside]
        if inside and share_near_towns(inside) < share_near_towns(turned):
            outside = list(places)
        fixes = [swapped(point) for _, point in outside]
        return _queries(outside, fixes, f"can't be used, and {_SLIPS[0].cause}.", Severity.ERROR)
    sound = [point for _, point in places if is_on_earth(point)]
    fixes = [Correction(point, "") for point in with_decimal_marks(outside, sound)]
    problem = (
        "are too large for degrees, and seem to have lost their decimal marks. If they are metres "
        "on a map grid, put them under X and Y instead."
    )
    return _queries(outside, fixes, problem, Severity.ERROR)


def _queries(
    places: Sequence[Typed],
    fixes: Sequence[Correction],
    problem: str,
    severity: Severity,
) -> list[Query]:
    (first, (north, east)), (new_north, new_east) = places[0], fixes[0].point
    doubt = (
        f"{len(places):,} positions {problem} {CHECK_PLACES} corrects them all: "
        f"{quoted(first.name)} would go from {north:.12g}, {east:.12g} to {new_north:.7g}, "
        f"{new_east:.7g}."
    )
    shared = first.table.finding(None, "Latitude", doubt, severity)
    return [
        Query(place.table, place.row, (fix.match,), doubt, f"They {problem}", shared)
        for (place, _), fix in zip(places, fixes, strict=True)
    ]
