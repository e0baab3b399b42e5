"""A slip that runs through a whole table's positions, which gets one message and not one a row."""

from collections.abc import Callable, Sequence
from functools import partial
from statistics import median, median_low
from typing import NamedTuple

from crossdock_gui.study.findings import Finding, Severity, quoted
from crossdock_gui.study.gazetteer import find_country
from crossdock_gui.study.gazetteer.countries import countries_near
from crossdock_gui.study.gazetteer.matches import Point, km_between
from crossdock_gui.study.locating.corrections import (
    MOST_DECIMALS,
    Correction,
    shifted,
    swapped,
    with_signs,
)
from crossdock_gui.study.locating.queries import CHECK_PLACES, DEGREES, Place, Query, places_of
from crossdock_gui.study.locating.spread import Spread, is_on_earth
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

_FEWEST_ROWS = 3
_MOST_SAMPLED = 60
_NEARLY_ALL, _FEW = 0.9, 0.5
_SAME_DECIMALS_KM = 400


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
    sample = _sample(places)
    with_country = all(find_country(place.country) for place, _ in sample)
    at_sea = _share_likely(sample, lambda point: point) < _FEW
    far = all(others.is_far(point) for _, point in sample) and not with_country
    if not (at_sea or far):
        return []
    for slip in _SLIPS:

        def corrected(point: Point, slip: _Slip = slip) -> Point:
            return slip.correct(point).point

        if _share_likely(sample, corrected) < _NEARLY_ALL:
            continue
        if with_country:
            where = "are outside their country"
        elif others.is_known:
            if sum(others.holds(corrected(p)) for _, p in sample) < _NEARLY_ALL * len(sample):
                continue
            where = "are far from the other places"
        else:
            where = "are at sea or far from any town"
        fixes = [slip.correct(point) for _, point in places]
        return _queries(places, fixes, f"{where}, and {slip.cause}.", Severity.WARNING)
    return []


def _typed(table: Table) -> list[tuple[Place, Point]]:
    return [(place, place.point) for place in places_of(table) if place.point and any(place.point)]


def _sample(places: Sequence[tuple[Place, Point]]) -> Sequence[tuple[Place, Point]]:
    return places[:: len(places) // _MOST_SAMPLED + 1]


def _out_of_range(table: Table) -> bool:
    """Whether several positions are, and a good part of all."""
    if not all(map(table.has_values, DEGREES)):
        return False
    norths, easts = (abs(table.numbers(axis)) for axis in DEGREES)
    count = int(((norths > 90) | (easts > 180)).sum())
    return count >= 2 and count >= 0.1 * int((norths >= 0).sum())


def _share_likely(sample: Sequence[tuple[Place, Point]], move: Callable[[Point], Point]) -> float:
    """The share of the places that would be near a town, and of their own country if given."""
    likely = 0
    for place, point in sample:
        if is_on_earth(moved := move(point)):
            country = find_country(place.country)
            likely += country.has_town_near(moved) if country else bool(countries_near(moved))
    return likely / len(sample)


def _out_of_range_queries(places: Sequence[tuple[Place, Point]]) -> list[Query]:
    outside = [(place, point) for place, point in places if not is_on_earth(point)]
    if len(outside) < 2:
        return []
    if all(is_on_earth(swapped(point).point) for _, point in outside):
        # Those in range are swapped too, unless they make more sense as they are.
        inside = _sample([each for each in places if is_on_earth(each[1])])
        if inside and _share_likely(inside, lambda p: p) < _share_likely(
            inside, lambda p: (p[1], p[0])
        ):
            outside = list(places)
        fixes = [swapped(point) for _, point in outside]
        return _queries(outside, fixes, f"can't be used, and {_SLIPS[0].cause}.", Severity.ERROR)
    fixes = _with_decimal_marks(outside, [point for _, point in places if is_on_earth(point)])
    problem = (
        "are too large for degrees, and seem to have lost their decimal marks. If they are metres "
        "on a map grid, put them under X and Y instead."
    )
    return _queries(outside, fixes, problem, Severity.ERROR)


def _with_decimal_marks(
    places: Sequence[tuple[Place, Point]], sound: Sequence[Point]
) -> list[Correction]:
    """Each position gets the decimal marks that put it nearest to the middle of all.

    They may differ from row to row, as 52.10 and 52.15 become 521 and 5215.
    """
    if len(sound) >= _FEWEST_ROWS:
        middle, places_moved = (median(p[0] for p in sound), median(p[1] for p in sound)), (0, 0)
    else:
        places_moved = _usual_decimals(places)
        points = [_divided(point, places_moved) for _, point in places]
        middle = (median_low(p[0] for p in points), median_low(p[1] for p in points))
    fixes = []
    for place, point in places:
        usual = _divided(point, places_moved)
        likely = is_on_earth(usual) and (
            km_between(usual, middle) <= _SAME_DECIMALS_KM
            or _share_likely([(place, usual)], lambda p: p)
        )
        if not likely:
            north, east = (
                min(
                    [*shifted(value, most), *[value] * (abs(value) <= most)],
                    key=lambda v: abs(v - mid),
                    default=0.0,
                )
                for value, most, mid in zip(point, (90, 180), middle, strict=True)
            )
            usual = (north, east)
        fixes.append(Correction(usual, ""))
    return fixes


def _usual_decimals(places: Sequence[tuple[Place, Point]]) -> tuple[int, int]:
    """By how many digits to move the latitudes' and the longitudes' decimal marks."""
    north, east = (
        median_low(
            next((n for n in range(MOST_DECIMALS) if abs(point[axis]) <= most * 10**n), 0)
            for _, point in places
        )
        for axis, most in enumerate((90, 180))
    )
    same = max(north, east)
    # The two columns most likely had as many decimals, or else one of them is sound.
    options = [
        (same, same),
        (north, east),
        (same + 1, same + 1),
        (north, east + 1),
        (north, east + 2),
    ]
    sample = _sample(places)
    shares = [_share_likely(sample, partial(_divided, digits=option)) for option in options]
    return next(o for o, share in zip(options, shares, strict=True) if share >= 0.8 * max(shares))


def _divided(point: Point, digits: tuple[int, int]) -> Point:
    return round(point[0] / 10 ** digits[0], 9), round(point[1] / 10 ** digits[1], 9)


def _queries(
    places: Sequence[tuple[Place, Point]],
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
