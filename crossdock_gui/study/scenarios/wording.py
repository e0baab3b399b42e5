"""A scenario's changes as short sentences."""

from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.scenarios.applying import faults_of
from crossdock_gui.study.scenarios.changes import ADD, CLEAR, DELETE, SCALE, Change, changes_of
from crossdock_gui.study.schema import Column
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
    if (cell := to_cell(target, change.value)) is None:
        return f"{what} is blank"
    return f"{what} is {cell_text(target, cell)} {base.unit(target.unit)}".rstrip()
