"""The terms in which a planner declares the few values that it asks for after an import."""

from collections.abc import Callable, Iterable
from dataclasses import replace
from typing import Any, NamedTuple

from crossdock_gui.planners.planner import Planner
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Cell, Column, TableSpec
from crossdock_gui.study.study import Study


class Value(NamedTuple):
    """Something that is typed in one field, and has its place in a table or a setting."""

    column: Column  # its name is the one that commands and saved mappings use
    store: Callable[[Study, float | str], Study]  # raises `InputError`
    stand_in: float | str = 1.0  # takes its place while the rest of the study is checked

    def asked(self, **changes: Any) -> Column:
        """Its column with what depends on the study, such as `required`, `default` or `choices`."""
        return replace(self.column, **changes)


class Question(NamedTuple):
    """What a planner answers, and what it may have to ask for first."""

    planner: Planner
    words: str
    action: str  # for the button that starts the solve
    values: tuple[Value, ...]  # all that it may ask for, in the order in which they are stored
    missing: Callable[[Study], Iterable[Column]]  # those that a study lacks, as they are asked


def setting_value(setting: Column, help_: str = "", stand_in: float | str = 1.0) -> Value:
    def store(study: Study, cell: float | str) -> Study:
        return study.with_setting(setting, cell)

    return Value(replace(setting, help=help_ or setting.help), store, stand_in)


def fill_column(study: Study, spec: TableSpec, name: str, cell: Cell) -> Study:
    """Fill a column's blank cells, or replace the one value that all its rows have.

    Values that differ from row to row are the user's own, and are never overwritten.
    """
    table = study[spec]
    if not table.filled:
        raise InputError(f"{spec.name} has no rows to take it. Import them first.")
    cells = table[name]
    rows = [row for row in table.filled if cells[row] is None]
    if not rows and cell not in cells:
        if len({cells[row] for row in table.filled}) > 1:
            raise InputError(
                f"The rows of {spec.name} have different values for {name}. Change them in that "
                "table, and leave this value out."
            )
        rows = list(table.filled)
    changes = {(row, name): cell for row in rows}
    return study.with_tables(table.with_cells(changes)) if changes else study
