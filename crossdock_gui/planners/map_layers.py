"""The study's places and its plans' lines as GeoJSON (RFC 7946)."""

from collections.abc import Iterator, Sequence
from typing import Any

from crossdock_gui.planners.result import Result
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.findings import Finding, InputError, Severity
from crossdock_gui.study.names import name_key
from crossdock_gui.study.places import positions
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES

Points = dict[str, list[float]]


def map_layers(study: Study, results: Sequence[Result]) -> tuple[dict[str, Any], list[Finding]]:
    """Each feature's property `layer` says what it is. The warnings say what was left out."""
    names = study.names(PLACE_TABLES)
    where = positions(study, names)
    if not (where.geographic and where.known.any()):
        raise InputError("GeoJSON needs places on the globe. Give them a latitude and longitude.")
    found = zip(names, where.points.tolist(), where.known, strict=True)
    points = {name_key(name): point for name, point, known in found if known}
    features = [*_places(study, points), *(line for r in results for line in _lines(r, points))]
    message = f"Places without a position are left out, with their lines: {(~where.known).sum():,}."
    warnings = [] if where.known.all() else [Finding(message, severity=Severity.WARNING)]
    return {"type": "FeatureCollection", "features": features}, warnings


def _feature(kind: str, coordinates: object, properties: dict[str, Any]) -> dict[str, Any]:
    geometry = {"type": kind, "coordinates": coordinates}
    return {"type": "Feature", "geometry": geometry, "properties": properties}


def _plain(column: Column, cell: Cell) -> float | str:
    return cell if isinstance(cell, float) and not column.kind.is_clock else cell_text(column, cell)


def _places(study: Study, points: Points) -> Iterator[dict[str, Any]]:
    for table in map(study.__getitem__, PLACE_TABLES):
        for name, row in zip(table.texts("Name"), table.rows(), strict=True):
            if point := points.get(name_key(name)):
                cells = zip(table.columns, row, strict=True)
                facts = {
                    c: _plain(table.spec.column(c), cell) for c, cell in cells if cell is not None
                }
                yield _feature("Point", point, facts | {"layer": table.name})


def _lines(result: Result, points: Points) -> Iterator[dict[str, Any]]:
    for layer, name, places, facts in result.prepared.case.hauls(result.plan):
        if None not in (way := [points.get(name_key(place)) for place in places]):
            yield _feature("LineString", way, {"Name": name, **facts, "layer": layer})
