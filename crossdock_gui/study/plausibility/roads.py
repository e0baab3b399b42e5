"""Road distances against the straight line, and drive times by the speed that they imply."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.places import EARTH_RADIUS, positions
from crossdock_gui.study.plausibility.evidence import (
    METRES,
    UNIT_NAMES,
    Floats,
    Mask,
    about,
    conversion,
    distance_unit,
    km_per_unit,
    largest,
    positive,
    rows_of,
    typical,
)
from crossdock_gui.study.plausibility.planes import plane_in_degrees, plane_in_metres
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, PLACE_TABLES

# A road's length divided by the straight line.
USUAL_DETOUR, _LEAST_DETOUR, MOST_DETOUR, ABSURD_DETOUR = 1.3, 0.93, 4.0, 20.0
_SHORTEST_LINE_KM = 0.3  # between closer places, the detour says nothing
_TOWN_RADIUS_KM = 10.0  # how far a place may be from the position of its town
_LONGEST_TYPICAL_KM = 5000.0
_SLOWEST_KMH, _FASTEST_KMH, _IMPOSSIBLE_KMH = 4.0, 160.0, 250.0
_LONGEST_TYPICAL_MINUTES = 1200.0
_MINUTES = {"s": 1 / 60, "h": 60.0, "d": 1440.0}


class Lines(NamedTuple):
    """The straight line of each row of Distances."""

    length: Floats  # in the study's unit; NaN where it is unknown or too short to judge by
    tolerance: float  # by how much it may be wrong


def road_doubts(study: Study) -> Iterator[Doubt]:
    table = study[DISTANCES]
    plane = list(plane_in_metres(study))
    yield from plane
    yield from plane_in_degrees(study)
    if not table.filled:
        return
    lines = straight_lines(study, plane[0].corrections[0].factor if plane else 1.0)
    distances = _open_distances(study, lines)
    if whole := _distance_unit(study, distances, lines):
        yield whole
        first = whole.corrections[0] if whole.corrections else None
        distances = distances * (first.factor if first and not first.target else np.nan)
    else:
        yield from _single_distances(study, distances, lines)
    if table.has_values("Minutes"):
        roads = np.where(np.isfinite(lines.length), lines.length * USUAL_DETOUR, distances)
        yield from _drive_times(study, roads, lines)


def straight_lines(study: Study, plane_scale: float = 1.0) -> Lines:
    table = study[DISTANCES]
    ends = table.texts("From"), table.texts("To")
    numbers = {name: n for n, name in enumerate(dict.fromkeys(ends[0] + ends[1]))}
    where = positions(study, list(numbers))
    points = where.points.clip(-1e15, 1e15)
    start, end = (points[[numbers[name] for name in names]] for names in ends)
    tolerance = 1.0
    if where.geographic:
        start, end = np.radians(start), np.radians(end)
        east, north = (np.sin((end - start) / 2) ** 2).T
        haversine = north + np.cos(start[:, 1]) * np.cos(end[:, 1]) * east
        length = 2 * EARTH_RADIUS[distance_unit(study)] * np.arcsin(np.sqrt(haversine.clip(0, 1)))
        if any(study[name].has_values(c) for name in PLACE_TABLES for c in ("City", "Postcode")):
            tolerance = _TOWN_RADIUS_KM / km_per_unit(study)
    else:
        length = np.hypot(*(end - start).T) * plane_scale
    return Lines(
        np.where(length * km_per_unit(study) > _SHORTEST_LINE_KM, length, np.nan), tolerance
    )


def is_marker(number: float) -> bool:
    """Whether it is a value such as 9999 or 1,000,000, with which people keep trucks off a road."""
    return number >= 999 and number.is_integer() and set(f"{number:.0f}"[1:]) in ({"0"}, {"9"})


def _without_closed_roads(numbers: Floats) -> Floats:
    top = largest(numbers)
    return np.where(numbers == top, np.nan, numbers) if is_marker(top) else numbers


def _open_distances(study: Study, lines: Lines) -> Floats:
    """A round number that fits its roads in metres, such as 60,000 for 50 km, closes none."""
    given = positive(study[DISTANCES], "Distance")
    top = largest(given)
    in_metres = _fit_in_metres(study, top / lines.length[given == top])
    return given if in_metres and top % 10 == 0 else _without_closed_roads(given)


def _fit_in_metres(study: Study, detours: Floats) -> bool:
    return bool((np.abs(detours / METRES[distance_unit(study)] - 2.4) < 1.5).all())


def _distance_unit(study: Study, distances: Floats, lines: Lines) -> Doubt | None:
    unit, detours = distance_unit(study), distances / lines.length
    compared, detour = int(np.isfinite(detours).sum()), typical(detours)
    if not compared:
        return _distances_by_size(study, distances)
    # Miles and kilometres differ by little, so it takes several lines that are surely right.
    sure = detours[np.isfinite(detours) & (lines.length > 2 * lines.tolerance)]
    too_short = len(sure) >= 3 and typical(sure) < _LEAST_DETOUR
    too_long = len(sure) >= 3 and unit == "mi" and typical(sure, 10) > 1.05 * km_per_unit(study)
    too_long = too_long or (len(sure) >= 3 and typical(sure, 25) > MOST_DETOUR)
    absurd = typical(detours, 25) > ABSURD_DETOUR or typical(detours, 75) < 0.1
    if not (too_short or too_long or absurd):
        return None
    corrections = _length_units(unit, detour) or _times_as_distances(study, detour)
    if not corrections:
        cause = "Check their unit, and the places' positions."
    elif corrections[0].target:
        cause = f"They look like drive times in {UNIT_NAMES[corrections[0].unit]}."
    else:
        cause = f"They look like {listed(UNIT_NAMES[c.unit] for c in corrections)}, not {unit}."
    example = int(np.nanargmin(np.abs(detours - detour)))
    message = (
        f"The distances are about {about(float(f'{detour:.2g}'))} times the straight line: "
        f"{_against_line(study, example, lines)}. {cause}"
    )
    return Doubt(DISTANCES.name, "Distance", message, corrections)


def _length_units(unit: str, detour: float) -> tuple[Correction, ...]:
    """The units in which the detour would be an ordinary one, the likeliest first."""
    factors = {
        other: METRES[other] / METRES[unit] for other in ("m", "km", "mi", "ft") if other != unit
    }
    fitting = [other for other, factor in factors.items() if 0.98 <= detour * factor <= 2.8]
    return tuple(conversion(other, factors[other]) for other in fitting)


def _times_as_distances(study: Study, detour: float) -> tuple[Correction, ...]:
    if study[DISTANCES].has_values("Minutes"):
        return ()
    speed = 60 * USUAL_DETOUR * km_per_unit(study) / detour  # if the numbers were minutes
    return tuple(
        Correction(f"Use as drive times in {UNIT_NAMES[unit]}", unit, factor, "Minutes")
        for unit, factor in _MINUTES.items()
        if 12 <= speed / factor <= 130
    )


def _distances_by_size(study: Study, distances: Floats) -> Doubt | None:
    unit, middle = distance_unit(study), typical(distances)
    if not middle * km_per_unit(study) > _LONGEST_TYPICAL_KM:
        return None
    message = f"A typical distance is {about(middle)} {unit}. The distances look like metres."
    return Doubt(DISTANCES.name, "Distance", message, (conversion("m", 1 / METRES[unit]),))


def _single_distances(study: Study, distances: Floats, lines: Lines) -> Iterator[Doubt]:
    table, unit = study[DISTANCES], distance_unit(study)
    given = table.numbers("Distance")
    short = (given >= 0) & (given < 0.85 * lines.length - lines.tolerance)
    if short.any():
        example = int(np.argmax(np.where(short, lines.length - given, -1)))
        message = (
            f"{_in_rows(short)} the distance is shorter than the straight line: "
            f"{_against_line(study, example, lines)}. Check the distance, and both positions."
        )
        yield Doubt(table.name, "Distance", message, rows=_example_first(table, short, example))
    long = distances > ABSURD_DETOUR * (lines.length + lines.tolerance)
    if long.any():
        detours, example = (distances / lines.length)[long], int(np.argmax(long))
        in_metres = _fit_in_metres(study, detours)
        cause = (
            "That looks like metres." if in_metres else "Check the distance, and both positions."
        )
        message = (
            f"{_in_rows(long)} the distance is far longer than the straight line: "
            f"{_against_line(study, example, lines)}. {cause}"
        )
        corrections = (conversion("m", 1 / METRES[unit]),) if in_metres else ()
        yield Doubt(table.name, "Distance", message, corrections, rows_of(table, long))


def _drive_times(study: Study, roads: Floats, lines: Lines) -> Iterator[Doubt]:
    table, unit = study[DISTANCES], distance_unit(study)
    minutes = _without_closed_roads(positive(table, "Minutes"))
    speeds = 60 * roads / minutes
    kmh = typical(speeds) * km_per_unit(study)
    if kmh < _SLOWEST_KMH or kmh > _FASTEST_KMH:
        corrections = tuple(
            conversion(other, factor)
            for other, factor in _MINUTES.items()
            if 8 <= kmh / factor <= _FASTEST_KMH
        )
        cause = (
            f"They look like {UNIT_NAMES[corrections[0].unit]}, not minutes."
            if corrections
            else "Check their unit."
        )
        n = int(np.nanargmin(np.abs(speeds - typical(speeds))))
        message = (
            f"The drive times mean a speed of about {about(typical(speeds))} {unit}/h: "
            f"{_pair(table, n)} takes {about(minutes[n])} minutes for about {about(roads[n])} "
            f"{unit}. {cause}"
        )
        yield Doubt(table.name, "Minutes", message, corrections)
    elif np.isnan(kmh) and typical(minutes) > _LONGEST_TYPICAL_MINUTES:
        message = (
            f"A typical drive takes {about(typical(minutes))} minutes, or "
            f"{about(typical(minutes) / 60)} hours. The times look like seconds."
        )
        yield Doubt(table.name, "Minutes", message, (conversion("s", _MINUTES["s"]),))
    else:
        least_km = (lines.length - lines.tolerance) * km_per_unit(study)
        if (fast := 60 * least_km / minutes > _IMPOSSIBLE_KMH).any():
            n = int(np.argmax(fast))
            message = (
                f"{_in_rows(fast)} the time is too short for any truck: {_pair(table, n)} takes "
                f"{about(minutes[n])} minutes, and they are {about(lines.length[n])} {unit} apart. "
                "Check the time, and both positions."
            )
            yield Doubt(table.name, "Minutes", message, rows=rows_of(table, fast))


def _example_first(table: Table, chosen: Mask, example: int) -> tuple[int, ...]:
    row = table.filled[example]
    return (row, *(other for other in rows_of(table, chosen) if other != row))


def _in_rows(chosen: Mask) -> str:
    return f"In {counted(int(chosen.sum()), 'row')}"


def _pair(table: Table, n: int) -> str:
    row = table.filled[n]
    return f"{quoted(table['From'][row])} to {quoted(table['To'][row])}"


def _against_line(study: Study, n: int, lines: Lines) -> str:
    table, unit = study[DISTANCES], distance_unit(study)
    return (
        f"{_pair(table, n)} is {amount(round(table.numbers('Distance')[n], 2))} {unit}, and they "
        f"are {about(lines.length[n])} {unit} apart"
    )
