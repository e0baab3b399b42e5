"""Numbers that are valid but unlikely, and the ways in which they could be corrected."""

from itertools import zip_longest
from typing import NamedTuple

from crossdock_gui.study.schema import Cell
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SETTINGS


class Correction(NamedTuple):
    """One explanation of a doubt. `corrected` applies it."""

    label: str  # for a button, such as "Convert from metres"
    unit: str = ""  # the unit that the numbers are really in, such as "m" or "cent/km"
    factor: float = 1.0  # what to multiply them by
    target: str = ""  # the column of the same table that they belong in, if it is another
    choice: str = ""  # for a column of choices, such as Basis: what its cells should say
    other_targets: tuple[str, ...] = ()  # where the doubt's other columns belong


class Doubt(NamedTuple):
    table: str
    column: str  # on the settings sheet, the setting
    message: str  # the evidence and the likely cause
    corrections: tuple[Correction, ...] = ()  # the likeliest first
    rows: tuple[int, ...] = ()  # counted from 0; empty where the whole column is concerned
    other_columns: tuple[str, ...] = ()  # those that must be corrected with it, as Y with X


def corrected(study: Study, doubt: Doubt, correction: Correction) -> Study:
    """The study with the doubted cells corrected. Cells that hold no number stay as they are."""
    if doubt.table == SETTINGS.name and (setting := find_setting(doubt.column)):
        return study.with_setting(setting, _scaled(study.typed(setting), correction.factor))
    table = study[doubt.table]
    changes: dict[tuple[int, str], Cell] = {}
    targets = correction.target, *correction.other_targets
    for column, target in zip_longest((doubt.column, *doubt.other_columns), targets):
        cells = table[column]
        for row in doubt.rows or table.filled:
            if correction.choice:
                changes[row, column] = correction.choice
            elif isinstance(cells[row], float):
                changes[row, column] = None
                changes[row, target or column] = _scaled(cells[row], correction.factor)
    return study.with_tables(table.with_cells(changes))


def _scaled(cell: Cell, factor: float) -> Cell:
    """Rounded to twelve digits, so that 21480.5 metres become exactly 21.4805 km."""
    return float(f"{cell * factor:.12g}") if isinstance(cell, float) and factor != 1 else cell
