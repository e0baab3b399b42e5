"""The rows of the table Scenarios, read and written."""

from collections.abc import Callable, Iterable, Mapping
from typing import NamedTuple

from crossdock_gui.study.names import header_key, name_key
from crossdock_gui.study.scenarios.rows import joined, parts_of
from crossdock_gui.study.schema import Cell, Column, Role, TableSpec
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, SETTINGS, TABLES

BASE = "Base"
SET, ADD, DELETE, SCALE, CLEAR = SCENARIOS.column("Action").choices
# A scenario has plans of its own. Today's plans and the user's own sheets are the base's.
CHANGEABLE = {
    header_key(spec.name): spec for spec in TABLES.values() if spec.role in (Role.INPUT, Role.PINS)
}


class Change(NamedTuple):
    sheet: str = ""  # blank in the row that only names a scenario
    row: str = ""
    column: str = ""
    action: str = ""
    value: Cell = None

    @property
    def spec(self) -> TableSpec | None:
        return CHANGEABLE.get(header_key(self.sheet))

    @property
    def target(self) -> Column | None:
        """The column or setting whose cells it changes."""
        if (spec := self.spec) is SETTINGS:
            return find_setting(self.row)
        if not (spec and self.column):
            return None
        named = (c for c in spec.columns if header_key(c.name) == header_key(self.column))
        return next(named, None) or spec.column(self.column)


def scenario_names(table: Table) -> list[str]:
    """As first spelt, and without the base."""
    names = {
        name_key(name): name for name in reversed(list(dict.fromkeys(table.texts("Scenario"))))
    }
    order = dict.fromkeys(map(name_key, table.texts("Scenario")))
    return [names[key] for key in order if key not in ("", name_key(BASE))]


def changes_of(table: Table, scenario: str) -> dict[int, Change]:
    """By their rows."""
    key, rows = name_key(scenario), table.rows(*(column.name for column in SCENARIOS.columns))
    return {
        row: Change(str(sheet or ""), str(label or ""), str(column or ""), str(action or ""), value)
        for row, (name, sheet, label, column, action, value) in zip(table.filled, rows, strict=True)
        if name_key(str(name or "")) == key
    }


def with_changes(table: Table, scenario: str, changes: Iterable[Change]) -> Table:
    """In place of the scenario's own. A change that stays keeps the user's columns beside it."""
    before = changes_of(table, scenario)
    known, wanted = {change: row for row, change in before.items()}, list(changes) or [Change()]
    first = min(before, default=len(table))
    others = [row for row in range(len(table)) if row not in before]
    table = table.with_rows([*others[:first], *map(known.get, wanted), *others[first:]])
    cells = {
        (first + n, column.name): None if cell == "" else cell
        for n, change in enumerate(wanted)
        if change not in known
        for column, cell in zip(SCENARIOS.columns, (scenario, *change), strict=True)
    }
    return table.with_cells(cells)


def after_renames(
    table: Table, follows: Callable[[TableSpec, Column], bool], renames: Mapping[str, str]
) -> Table:
    """`follows` says which columns hold the names that were changed in the base."""
    cells: dict[tuple[int, str], Cell] = {}
    for scenario in scenario_names(table):
        for row, change in changes_of(table, scenario).items():
            if (spec := change.spec) is None:
                continue
            parts = parts_of(change.row)
            for n, name in enumerate(spec.identity[: len(parts)]):
                if follows(spec, spec.column(name)) and name_key(parts[n]) in renames:
                    parts[n] = renames[name_key(parts[n])]
                    cells[row, "Row"] = joined(parts)
            new = renames.get(name_key(str(change.value)))
            if new and change.target and follows(spec, change.target):
                cells[row, "Value"] = new
    return table.with_cells(cells) if cells else table
