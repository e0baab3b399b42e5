"""The huge distances that stand for a closed road, or for a blocked way between two doors."""

from collections.abc import Mapping

import numpy as np

from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.evidence import Floats, Mask, largest, positive, typical
from crossdock_gui.study.plausibility.roads import (
    ABSURD_DETOUR,
    MOST_DETOUR,
    USUAL_DETOUR,
    Lines,
    is_marker,
    straight_lines,
)
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES, DOORS

_LEAST = 999.0
_BEYOND_OTHERS = 3.0  # times the largest ordinary distance, where no straight line is known
_LONGEST_ESTIMATE, _NO_ROAD_IS_LONGER, _NEVER_MEASURED = 10_000.0, 40_000.0, 1e8
_FEWEST_TO_JUDGE = 3

ClosedRoads = Mapping[tuple[str, str], int]  # by the keys of its two ends, its row


def closed_roads(study: Study, table: Table) -> ClosedRoads:
    """Of Distances or Door distances. A row closes the way back too, unless that has its own."""
    distances = positive(table, "Distance")
    if not (distances >= _LEAST).any():
        return {}
    closed = _closed(study, table, distances)
    if not closed.any():
        return {}
    starts, ends = (map(name_key, table.texts(column)) for column in table.spec.key)
    pairs, given = list(zip(starts, ends, strict=True)), np.isfinite(table.numbers("Distance"))
    own = {pair for pair, has_distance in zip(pairs, given, strict=True) if has_distance}
    found = {pairs[n]: table.filled[n] for n in np.flatnonzero(closed).tolist()}
    back = {(end, start): row for (start, end), row in found.items() if (end, start) not in own}
    return {pair: row for pair, row in (found | back).items() if pair[0] != pair[1]}


def _is_made_up(distance: float) -> bool:
    """As 9999.99, 88888, 50000 and 2147483647 are."""
    whole = float(int(distance))
    return is_marker(whole) or len(set(f"{whole:.0f}")) == 1 or distance >= _NEVER_MEASURED


def _closed(study: Study, table: Table, distances: Floats) -> Mask:
    huge = distances >= _LEAST
    made_up = np.isin(distances, list(filter(_is_made_up, np.unique(distances[huge]).tolist())))
    ordinary = np.where(made_up, np.nan, distances)
    lines = straight_lines(study) if table.name == DISTANCES.name else _across_floor(study, table)
    scale = 1.0  # If the whole column is in another unit, no row is closed for that.
    if np.isfinite(detours := ordinary / lines.length).sum() >= _FEWEST_TO_JUDGE:
        scale = max(1.0, typical(detours, 25) / USUAL_DETOUR)
    most = scale * np.where(made_up, MOST_DETOUR, ABSURD_DETOUR) * (lines.length + lines.tolerance)

    # Without a line to judge by, 1000 or 2222 may well be a long haul.
    unlikely = made_up & ((distances >= _LONGEST_ESTIMATE) | (distances // 1 % 1000 == 999))
    longest = np.nan_to_num(largest(np.where(unlikely, np.nan, distances)), nan=3 * _LEAST)
    apart = unlikely & (distances > _BEYOND_OTHERS * longest)
    apart |= (distances > _NO_ROAD_IS_LONGER) & (distances > ABSURD_DETOUR * typical(ordinary))
    return np.where(np.isfinite(lines.length), huge & (distances > most), apart)


def _across_floor(study: Study, table: Table) -> Lines:
    """A way may have to go round the building, so its length and width are allowed for."""
    doors = study[DOORS]
    points = np.column_stack([doors.numbers("X"), doors.numbers("Y")]).clip(-1e15, 1e15)
    start, end = (points[doors.positions(table.texts(column))] for column in table.spec.key)
    placed = points[np.isfinite(points).all(axis=1)]
    size = float(np.ptp(placed, axis=0).sum()) if len(placed) else 0.0
    length = np.abs(end - start).sum(axis=1)
    return Lines(np.where(length > 0, length, np.nan), size)
