"""Where the places are, and how far apart."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study import settings
from crossdock_gui.study.findings import Finding, InputError, quoted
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
    """In degrees, unless more of the places have planar positions."""
    options = []
    for axes in (_GEOGRAPHIC, _PLANAR):
        known = {name_key(name): point for _, _, name, point in _points(study, axes)}
        points = np.array([known.get(name_key(name), (np.nan, np.nan)) for name in names])
        options.append(Positions(points.reshape(-1, 2), axes is _GEOGRAPHIC))
    return max(options, key=lambda option: option.known.sum())


def road_distances(study: Study, names: Sequence[str]) -> Floats:
    """From each place to each: as given, else as given for the way back, else from positions."""
    where = positions(study, names)
    distances = _straight_lines(where, EARTH_RADIUS[study.text(settings.DISTANCE_UNIT)])
    distances *= study.number(settings.ROAD_FACTOR)
    apply_given(distances, names, study[DISTANCES])
    unknown = np.isnan(distances)
    if unknown.any():
        raise InputError(
            _no_position(study, names[n], names[int(unknown[n].argmax())], where.geographic)
            for n in np.flatnonzero(unknown.any(axis=1) & ~where.known).tolist()
        )
    return distances


def apply_given(distances: Floats, names: Sequence[str], given: Table) -> None:
    """Write a table of from, to and distance over a matrix. From a place to itself it is 0."""
    keys = list(map(name_key, names))
    index = {key: n for n, key in reversed(list(enumerate(keys)))}
    origin, destination = (
        np.array([index.get(name_key(name), -1) for name in given.texts(column)], int)
        for column in given.spec.key
    )
    used = (origin >= 0) & (destination >= 0)
    lengths = given.numbers("Distance")[used]
    distances[destination[used], origin[used]] = lengths
    distances[origin[used], destination[used]] = lengths
    np.fill_diagonal(distances, 0.0)
    for n, key in enumerate(keys):  # a store may be at the cross-dock, under the same name
        if index[key] != n:
            distances[n], distances[:, n] = distances[index[key]], distances[:, index[key]]
            distances[n, n] = 0.0


def _straight_lines(where: Positions, earth_radius: float) -> Floats:
    distances = np.empty((len(where.points), len(where.points)))
    east, north = (np.radians(where.points) if where.geographic else where.points).T
    for n, row in enumerate(distances):  # by row, as whole-matrix temporaries would be huge
        if where.geographic:
            haversine = np.sin((north - north[n]) / 2) ** 2
            haversine += np.cos(north) * np.cos(north[n]) * np.sin((east - east[n]) / 2) ** 2
            row[:] = 2 * earth_radius * np.arcsin(np.sqrt(np.minimum(haversine, 1)))
        else:
            row[:] = np.hypot(east - east[n], north - north[n])
    return distances


def _no_position(study: Study, name: str, other: str, geographic: bool) -> Finding:
    axes = _GEOGRAPHIC[::-1] if geographic else _PLANAR
    table = next(t for t in map(study.__getitem__, PLACE_TABLES) if t.position(name) is not None)
    message = (
        f"The distance from {quoted(name)} to {quoted(other)} is unknown. "
        f"Fill in {axes[0]} and {axes[1]}, or add its rows to Distances."
    )
    return table.finding(table.filled[table.positions([name])[0]], axes[0], message)
