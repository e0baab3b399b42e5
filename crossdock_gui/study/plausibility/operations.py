"""Speeds, durations, the size of the floor and shares, each by its size alone."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import amount
from crossdock_gui.study.doubt import Doubt
from crossdock_gui.study.plausibility.evidence import (
    METRES,
    UNIT_NAMES,
    Floats,
    about,
    conversion,
    distance_unit,
    finite,
    is_abstract,
    km_per_unit,
    largest,
    positive,
    rows_of,
    typical,
)
from crossdock_gui.study.schema import Column, Kind, Role
from crossdock_gui.study.study import Study

_SLOWEST_KMH, _FASTEST_KMH = 4.0, 125.0
_LONGEST_SERVICE_MINUTES, _LONGEST_ROUTE_HOURS = 240.0, 170.0
_LONGEST_FLOOR_METRES = 2000.0
_FLOOR_TABLES = (
    tables.DOORS,
    tables.DOOR_DISTANCES,
    tables.FLOOR_OUTLINE,
    tables.STORAGE_ROWS,
    tables.OBSTACLES,
)


def operations_doubts(study: Study) -> Iterator[Doubt]:
    if not is_abstract(study):
        yield from _speeds(study)
        yield from _route_hours(study)
        yield from _service_minutes(study)
    yield from _floor(study)
    yield from _shares(study)


def _speeds(study: Study) -> Iterator[Doubt]:
    table, unit = study[tables.VEHICLES], distance_unit(study)
    speeds = positive(table, "Speed")
    kmh = speeds * km_per_unit(study)
    others = {"km/h": 1000 / METRES[unit], "m/min": 60 / METRES[unit], f"{unit}/min": 60.0}
    for chosen, verdict in ((kmh < _SLOWEST_KMH, "slow"), (kmh > _FASTEST_KMH, "fast")):
        if chosen.any():
            corrections = tuple(
                conversion(other, factor)
                for other, factor in others.items()
                if 15 <= typical(kmh[chosen]) * factor <= _FASTEST_KMH
            )
            cause = f"It looks like {corrections[0].unit}." if corrections else "Check its unit."
            message = (
                f"A mean speed of {about(speeds[chosen][0])} {unit}/h is too {verdict} for a "
                f"truck. {cause}"
            )
            yield Doubt(table.name, "Speed", message, corrections, rows_of(table, chosen))


def _route_hours(study: Study) -> Iterator[Doubt]:
    table = study[tables.VEHICLES]
    hours = positive(table, "Maximum hours")
    for chosen, unit, factor in (
        ((hours > _LONGEST_ROUTE_HOURS) & (hours <= 960), "min", 1 / 60),
        ((hours >= 3 * 3600) & (hours <= 24 * 3600), "s", 1 / 3600),
        (hours < 0.6, "d", 24.0),
    ):
        if chosen.any():
            message = (
                f"A route may last {about(hours[chosen][0])} hours. That looks like "
                f"{UNIT_NAMES[unit]}."
            )
            corrections = (conversion(unit, factor),)
            yield Doubt(table.name, "Maximum hours", message, corrections, rows_of(table, chosen))


def _service_minutes(study: Study) -> Iterator[Doubt]:
    minutes = positive(study[tables.STORES], "Service minutes")
    if typical(minutes) > _LONGEST_SERVICE_MINUTES:
        correction = conversion("s", 1 / 60)
    elif largest(minutes) < 0.07:  # as Excel stores a time such as 0:20
        correction = conversion("d", 1440.0)
    elif largest(minutes) <= 2 and typical(minutes) < 1:
        correction = conversion("h", 60.0)
    else:
        return
    message = (
        f"A typical visit takes {about(typical(minutes))} minutes. The times look like "
        f"{UNIT_NAMES[correction.unit]}."
    )
    yield Doubt(tables.STORES.name, "Service minutes", message, (correction,))


def _floor(study: Study) -> Iterator[Doubt]:
    unit = "ft" if study.text(settings.FLOOR_UNIT) == "ft" else "m"
    longest = _LONGEST_FLOOR_METRES / METRES[unit]
    for table in (study[spec] for spec in _FLOOR_TABLES if study[spec].filled):
        lengths = [column.name for column in table.spec.columns if column.unit == "{floor}"]
        extents = {name: _extent(finite(table, name), name) for name in lengths}
        column = max(lengths, key=extents.__getitem__)
        if extents[column] > longest:
            corrections = tuple(
                conversion(other, METRES[other] / METRES[unit])
                for other in ("mm", "cm", *["in"] * (unit == "ft"))
                if other == "mm" or extents[column] * METRES[other] < _LONGEST_FLOOR_METRES / 2
            )
            if extents[column] < 20_000 and len(corrections) > 1:  # under 20 m in millimetres
                corrections = corrections[::-1]
            message = (
                f"These lengths reach over {about(extents[column])} {unit}, which is more than any "
                f"building. They look like {UNIT_NAMES[corrections[0].unit]}."
            )
            others = tuple(name for name in lengths if name != column)
            yield Doubt(table.name, column, message, corrections, other_columns=others)


def _extent(numbers: Floats, column: str) -> float:
    """How far positions lie apart, or how long a typical length is; 0 if there are none."""
    is_position = column[0] in "XY"
    extent = typical(numbers, 75) - typical(numbers, 25) if is_position else typical(numbers)
    if extent > 0 and is_position:  # one stray position doesn't speak for the whole column
        extent = min(2 * extent, largest(numbers) - typical(numbers, 0))
    return float(np.nan_to_num(extent))


def _shares(study: Study) -> Iterator[Doubt]:
    percent = (conversion("%", 0.01),)
    for setting in settings.ALL_SETTINGS:
        if setting.kind is Kind.SHARE and _least_percent(setting) < study.number(setting) <= 100:
            message = _share_message(study.number(setting))
            yield Doubt(tables.SETTINGS.name, setting.name, message, percent)
    for table in (each for each in study.tables.values() if each.spec.role is Role.INPUT):
        for column in (each for each in table.spec.columns if each.kind is Kind.SHARE):
            shares = positive(table, column.name)
            if (high := (shares > _least_percent(column)) & (shares <= 100)).any():
                high |= shares == 1
                rows = () if (high == np.isfinite(shares)).all() else rows_of(table, high)
                yield Doubt(table.name, column.name, _share_message(shares[high][0]), percent, rows)


def _least_percent(column: Column) -> float:
    """Above this, a share was probably typed without its percent sign."""
    return min(column.most, 1.9)


def _share_message(share: float) -> str:
    return (
        f"{amount(share)} means {amount(100 * share)}%. It looks as if {amount(share)}% was meant."
    )
