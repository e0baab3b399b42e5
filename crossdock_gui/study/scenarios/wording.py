"""A scenario's changes as short sentences."""

from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.names import name_key
from crossdock_gui.study.scenarios.applying import faults_of
from crossdock_gui.study.scenarios.changes import ADD, CLEAR, DELETE, SCALE, Change, changes_of
from crossdock_gui.study.scenarios.rows import rows_by_key
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SCENARIOS, SETTINGS


def changes_in_words(base: Study, scenario: str) -> list[str]:
    """Of those that can be made."""
    changes = changes_of(base[SCENARIOS], scenario)
    faults = faults_of(base, changes)
    made = (change for row, change in changes.items() if change.sheet and row not in faults)
    return list(dict.fromkeys(_in_words(base, change) for change in made))


def _in_words(base: Study, change: Change) -> str:
    target = change.target or Column("")
    where = ", ".join(filter(None, (change.sheet, change.row)))
    what = target.name if change.spec is SETTINGS else f"{where}: {target.name}"
    if change.action == SCALE:
        return f"{what} × {cell_text(Column(''), change.value)}"
    if change.spec is not SETTINGS and change.action in (ADD, DELETE, CLEAR):
        return f"{where}: { {ADD: 'added', DELETE: 'left out', CLEAR: 'replaced'}[change.action] }"
    cell, before = to_cell(target, change.value), _in_base(base, change, target)
    now = (
        "blank" if cell is None else f"{cell_text(target, cell)} {base.unit(target.unit)}".rstrip()
    )
    return f"{what} is {now}" + f", not {cell_text(target, before)}" * (before is not None)


def _in_base(base: Study, change: Change, target: Column) -> Cell:
    if change.spec is None or change.spec is SETTINGS:
        return base.value(target)
    table = base[change.spec]
    row = rows_by_key(table).get(name_key(change.row))
    return table[target.name][row] if row is not None and target.name in table.columns else None
