"""Positions under X and Y, which are read in km or miles, and may be in metres or degrees."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.gazetteer.countries import countries_near
from crossdock_gui.study.plausibility.evidence import (
    METRES,
    about,
    conversion,
    distance_unit,
    finite,
    largest,
    typical,
)
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES

_WIDEST_PLANE = 10_000.0
_MOST_COMPARED, _MOST_DEGREES_APART = 50, 60.0


def plane_in_metres(study: Study) -> Iterator[Doubt]:
    """Positions from a national grid are in metres, and X and Y are read in km or miles."""
    placed = [study[name] for name in PLACE_TABLES if study[name].has_values("X")]
    if not placed:
        return
    axes = (np.concatenate([finite(table, axis) for table in placed]) for axis in "XY")
    width = max(typical(each, 90) - typical(each, 10) for each in axes)
    unit = distance_unit(study)
    for table in placed:
        farthest = largest(np.abs(np.concatenate([finite(table, "X"), finite(table, "Y")])))
        if width > _WIDEST_PLANE and farthest > _WIDEST_PLANE:
            message = (
                f"By X and Y, the places are spread over {about(width)} {unit}. These positions "
                "look like metres."
            )
            corrections = (conversion("m", 1 / METRES[unit]),)
            yield Doubt(table.name, "X", message, corrections, other_columns=("Y",))


def plane_in_degrees(study: Study) -> Iterator[Doubt]:
    """Maps call the longitude X. Numbers that are so precise and all lie near towns are degrees."""
    points = {
        name: np.column_stack([study[name].numbers(axis)[:_MOST_COMPARED] for axis in "YX"])
        for name in PLACE_TABLES
        if study[name].has_values("X")
    }
    both = np.concatenate([np.empty((0, 2)), *points.values()])
    both = both[np.isfinite(both).all(axis=1)]
    if len(both) < 2 or (np.abs(both) > (90, 180)).any():
        return
    is_precise = (np.abs(100 * both - np.round(100 * both)) > 1e-6).mean() > 0.5
    if not is_precise or np.ptp(both, axis=0).max() > _MOST_DEGREES_APART:
        return
    if all(countries_near((north, east)) for north, east in both.tolist()):
        message = (
            f"X and Y are read as {distance_unit(study)} on a flat plane, but they look like "
            "longitudes and latitudes."
        )
        moved = Correction("Use as degrees", target="Longitude", other_targets=("Latitude",))
        yield from (Doubt(name, "X", message, (moved,), other_columns=("Y",)) for name in points)
