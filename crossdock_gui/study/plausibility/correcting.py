"""Apply the correction that the user chose for a doubt."""

from itertools import zip_longest

from crossdock_gui.study.doubt import Correction, Doubt
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SETTINGS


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
