"""Where the places are, and how far apart."""

from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study import settings
from crossdock_gui.study.findings import Finding, InputError, quoted
from crossdock_gui.study.locating import addressed
from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, PLACE_TABLES

EARTH_RADIUS = {"km": 6371.0088, "mi": 3958.7613}
_GEOGRAPHIC, _PLANAR = ("Longitude", "Latitude"), ("X", "Y")

Floats = NDArray[np.float64]


class Positions(NamedTuple):
    points: Floats  # east and north of each place; NaN where unknown
    geographic: bool

    @property
    def known(self) -> NDArray[np.bool_]:
        return np.asarray(np.isfinite(self.points).all(axis=1))


def _points(
    study: Study, axes: tuple[str, str]
) -> Iterator[tuple[Table, int, str, tuple[float, float]]]:
    for table in map(study.__getitem__, PLACE_TABLES):
        for row, (name, east, north) in zip(table.filled, table.rows("Name", *axes), strict=True):
            if isinstance(name, str) and isinstance(east, float) and isinstance(north, float):
                yield table, row, name, (east, north)


def check_places(study: Study) -> Iterator[Finding]:
    for axes in (_GEOGRAPHIC, _PLANAR):
        for table in map(study.__getitem__, PLACE_TABLES):
            for row, pair in zip(table.filled, table.rows(*axes), strict=True):
                if pair.count(None) == 1:
                    blank, given = axes if pair[0] is None else axes[::-1]
                    yield table.finding(
                        row, blank, f"{given} is given, but not {blank}. Fill in both or neither."
                    )
        first: dict[str, tuple[Table, tuple[float, float]]] = {}
        for table, row, name, point in _points(study, axes):
            other, known = first.setdefault(name_key(name), (table, point))
            if other is not table and not np.allclose(point, known, rtol=0, atol=1e-6):
                message = (
                    f"{quoted(name)} is somewhere else in {other.name}. One name is one place: "
                    "use the same position, or another name."
                )
                yield table.finding(row, axes[1], message)


def positions(study: Study, names: Sequence[str]) -> Positions:
    """In degrees, unless more of the places have planar positions. An address may stand in."""
    options = []
    for axes in (_GEOGRAPHIC, _PLANAR):
        known = {name_key(name): point for _, _, name, point in _points(study, axes)}
        if axes is _GEOGRAPHIC and any(name_key(name) not in known for name in names):
            found = (
                (query.name, query.matches[0]) for query in addressed(study) if not query.doubt
            )
            known |= {name_key(name): (match.longitude, match.latitude) for name, match in found}
        points = np.array([known.get(name_key(name), (np.nan, np.nan)) for name in names])
        options.append(Positions(points.reshape(-1, 2), axes is _GEOGRAPHIC))
    return max(options, key=lambda option: option.known.sum())


def road_distances(
    study: Study,
    origins: Sequence[str],
    destinations: Sequence[str] | None = None,
    needed: NDArray[np.bool_] | bool = True,
) -> Floats:
    """As given, else as given for the way back, else from positions; else 0 if not `needed`."""
    destinations = origins if destinations is None else destinations
    where = positions(study, [*origins, *destinations])
    starts, ends = np.split(where.points, [len(origins)])
    radius = EARTH_RADIUS[study.text(settings.DISTANCE_UNIT)] if where.geographic else None
    distances = _straight_lines(starts, ends, radius)
    distances *= study.number(settings.ROAD_FACTOR)
    apply_given(distances, origins, study[DISTANCES], destinations)
    unknown = np.isnan(distances)
    if (missing := unknown & needed).any():
        lost: dict[str, str] = {}
        for names, others, known, gaps in (
            (origins, destinations, where.known[: len(origins)], missing),
            (destinations, origins, where.known[len(origins) :], missing.T),
        ):
            for n in np.flatnonzero(gaps.any(axis=1) & ~known).tolist():
                lost.setdefault(names[n], others[int(gaps[n].argmax())])
        raise InputError(
            dict.fromkeys(_no_position(study, *pair, where.geographic) for pair in lost.items())
        )
    distances[unknown] = 0.0
    return distances


def drive_minutes(
    study: Study, origins: Sequence[str], destinations: Sequence[str] | None = None
) -> Floats | None:
    """The drive times in Distances: as given, else as given for the way back, else NaN.

    From a place to itself it is 0. The result is None if no drive between these places has minutes.
    """
    if not study[DISTANCES].has_values("Minutes"):
        return None
    destinations = origins if destinations is None else destinations
    minutes = np.full((len(origins), len(destinations)), np.nan)
    apply_given(minutes, origins, study[DISTANCES], destinations, "Minutes")
    ends = Counter(map(name_key, destinations))
    to_itself = sum(ends[name_key(name)] for name in origins)
    return minutes if np.isfinite(minutes).sum() > to_itself else None


def apply_given(
    distances: Floats,
    origins: Sequence[str],
    given: Table,
    destinations: Sequence[str] | None = None,
    measure: str = "Distance",
) -> None:
    """Write one column of a from-to table over a matrix. From a place to itself it is 0.

    A value also holds for the way back, unless that has its own. Blank cells change nothing.
    """
    sides = [list(map(name_key, names)) for names in (origins, destinations or origins)]
    if not distances.size:
        return
    rows, columns = ({key: n for n, key in reversed(list(enumerate(keys)))} for keys in sides)
    ends = [list(map(name_key, given.texts(column))) for column in given.spec.key]
    values = given.numbers(measure)
    for starts, stops in (ends[::-1], ends):
        row = np.array([rows.get(key, -1) for key in starts], int)
        column = np.array([columns.get(key, -1) for key in stops], int)
        used = (row >= 0) & (column >= 0) & ~np.isnan(values)
        distances[row[used], column[used]] = values[used]
    for key in rows.keys() & columns.keys():
        distances[rows[key], columns[key]] = 0.0
    # A store may be at the cross-dock, under the same name.
    for matrix, keys, first in ((distances, sides[0], rows), (distances.T, sides[1], columns)):
        for n, key in enumerate(keys):
            if first[key] != n:
                matrix[n] = matrix[first[key]]


def _straight_lines(starts: Floats, ends: Floats, earth_radius: float | None) -> Floats:
    """Between degrees, or with no radius on a plane."""
    distances = np.empty((len(starts), len(ends)))
    if earth_radius:
        starts, ends = np.radians(starts), np.radians(ends)
    east, north = ends.T
    # By row, as whole-matrix temporaries would be huge.
    for (x, y), row in zip(starts.tolist(), distances, strict=True):
        if earth_radius:
            haversine = np.sin((north - y) / 2) ** 2
            haversine += np.cos(north) * np.cos(y) * np.sin((east - x) / 2) ** 2
            row[:] = 2 * earth_radius * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
        else:
            row[:] = np.hypot(east - x, north - y)
    return distances


def _no_position(study: Study, name: str, other: str, geographic: bool) -> Finding:
    axes = _GEOGRAPHIC[::-1] if geographic else _PLANAR
    table = next(t for t in map(study.__getitem__, PLACE_TABLES) if t.position(name) is not None)
    doubts = (query for query in addressed(study) if name_key(query.name) == name_key(name))
    if (query := next(doubts, None)) and query.doubt:
        return query.error
    remedy = "add its rows to Distances."
    if study[DISTANCES].has_values("Minutes"):
        remedy = "give the Distance in Distances, as Minutes alone don't say how far it is."
    message = (
        f"The distance from {quoted(name)} to {quoted(other)} is unknown. "
        f"Fill in {'City and Country, or ' * geographic}{axes[0]} and {axes[1]}, or {remedy}"
    )
    return table.finding(table.filled[table.positions([name])[0]], axes[0], message)
