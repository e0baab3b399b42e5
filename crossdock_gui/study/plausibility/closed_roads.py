"""The huge distances that stand for a closed road, or for a blocked way between two doors."""

import numpy as np

from crossdock_gui.study.names import name_key
from crossdock_gui.study.plausibility.evidence import Floats, Mask, largest, positive, typical
from crossdock_gui.study.plausibility.roads import (
    ABSURD_DETOUR,
    MOST_DETOUR,
    USUAL_DETOUR,
    is_marker,
    straight_lines,
)
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import DISTANCES

_LEAST = 999.0
_BEYOND_OTHERS = 3.0  # times the largest ordinary distance, where no straight line is known
_NO_ROAD_IS_LONGER = 40_000.0

ClosedRoads = dict[tuple[str, str], int]  # by the keys of its two ends, its row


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


def _closed(study: Study, table: Table, distances: Floats) -> Mask:
    huge = distances >= _LEAST
    markers = np.isin(distances, [each for each in np.unique(distances[huge]) if is_marker(each)])
    ordinary = np.where(markers, np.nan, distances)
    alone = markers & (
        distances > _BEYOND_OTHERS * np.nan_to_num(largest(ordinary), nan=_LEAST * 3)
    )
    alone |= (distances > _NO_ROAD_IS_LONGER) & (distances > ABSURD_DETOUR * typical(ordinary))
    if table.name != DISTANCES.name:
        return alone
    lines = straight_lines(study)
    # If the whole column is in another unit, no row is closed for that.
    scale = np.fmax(1.0, typical(ordinary / lines.length, 25) / USUAL_DETOUR)
    if np.isfinite(ordinary).sum() < 3:
        scale = 1.0
    most = scale * np.where(markers, MOST_DETOUR, ABSURD_DETOUR) * (lines.length + lines.tolerance)
    return np.where(np.isfinite(lines.length), huge & (distances > most), alone)
