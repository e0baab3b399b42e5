"""What a sweep can vary, and over which values."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import header_key, nearest_name
from crossdock_gui.study.scenarios.applying import can_scale
from crossdock_gui.study.scenarios.changes import SCALE, SET, Change
from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import CROSS_DOCKS, SETTINGS

_POSITIONS = ("Latitude", "Longitude", "X", "Y", "X1", "Y1", "X2", "Y2", "Leaves in block")


class Dial(NamedTuple):
    """What varies: a setting, the factor on a table's column, or with no table an option."""

    column: Column
    table: TableSpec | None = None

    @property
    def scales(self) -> bool:
        return self.table not in (None, SETTINGS)

    @property
    def name(self) -> str:
        return (
            f"{self.table.name}: {self.column.name}"
            if self.table and self.scales
            else self.column.name
        )

    @property
    def values(self) -> Column:
        """What its values may be."""
        if self.scales:
            return Column(f"{self.name}, factor", Kind.NUMBER, required=True, least=0)
        return replace(self.column, required=True)

    def change(self, value: float) -> Change:
        if self.table and self.scales:
            return Change(self.table.name, "", self.column.name, SCALE, value)
        return Change(SETTINGS.name, self.column.name, "Value", SET, value)


def scalable(study: Study, tables: Sequence[TableSpec]) -> list[Dial]:
    return [
        Dial(column, spec)
        for spec in tables
        for column in spec.columns
        if can_scale(column) and column.name not in (*_POSITIONS, *spec.identity)
        if study[spec].has_values(column.name)
    ]


def dials(planner: Planner, method: Method, study: Study) -> list[Dial]:
    return [
        *(Dial(setting, SETTINGS) for setting in planner.settings_for(study) if can_scale(setting)),
        *scalable(study, planner.tables),
        *(Dial(option) for option in method.options if can_scale(option)),
    ]


def find_dial(planner: Planner, method: Method, study: Study, name: str) -> Dial:
    known = {dial.name: dial for dial in dials(planner, method, study)}
    for dial in known.values():
        if header_key(name) in map(
            header_key, (dial.name, *dial.column.spellings * (not dial.table))
        ):
            return dial
    nearest = nearest_name(name, known)
    hint = f"Did you mean {quoted(nearest)}?" if nearest else f"Use {listed(map(quoted, known))}."
    raise InputError(f"This {planner.name} study has no {quoted(name)} to vary. {hint}")


def usual_range(dial: Dial, study: Study) -> tuple[float, float, int]:
    """The first value, the last, and a number of steps."""
    column = dial.column
    if dial.scales:
        return 0.5, 1.5, 5
    if column is settings.MOST_SITES:
        most = int(np.clip(len(study[CROSS_DOCKS].filled), 1, 6))
        return 0.0, float(most), most + 1
    now = study.value(column) if dial.table else column.default
    if not (isinstance(now, float) and now):
        now = 0.2 if column.kind is Kind.SHARE else 100.0
    first, last = np.clip([now / 2, 1.5 * now], column.least, column.most).tolist()
    ends = spread(dial, first, last, 2)
    return ends[0], ends[-1], 5


def spread(dial: Dial, first: float, last: float, steps: int) -> tuple[float, ...]:
    values = np.linspace(first, last, steps)
    rounded = values.round() if dial.values.kind is Kind.WHOLE else values
    return tuple(dict.fromkeys(float(f"{value:.10g}") for value in rounded))
