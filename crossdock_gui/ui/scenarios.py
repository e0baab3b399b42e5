"""The Scenario menu at work, and the drop-down that says which scenario is open."""

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QWidget

from crossdock_gui.planners.sweeps.dials import scalable
from crossdock_gui.study.findings import Finding, InputError, quoted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.scenarios import managing
from crossdock_gui.study.scenarios.viewing import name_of, names_in, with_change
from crossdock_gui.study.schema import Cell, Column, Kind, Role
from crossdock_gui.study.tables import SCENARIOS, TABLES
from crossdock_gui.ui import dialogs, text
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets import form_dialog
from crossdock_gui.ui.widgets.parts import Aside, chooser, row, set_choices, set_role, tool

_NAME = Column("Name", Kind.TEXT, required=True)
_FACTOR = Column("Factor", Kind.SHARE, "120% makes every number a fifth larger.", True, least=0)
_NARROWEST, _WIDEST = 70, 190


def ask_name(
    parent: QWidget, session: Session, title: str, about: str, name: str, *, renaming: bool = False
) -> str | None:
    """One that no other scenario has, or None for Cancel."""
    study = session.document.study
    answer = form_dialog.ask(
        parent,
        title,
        about,
        study,
        [_NAME],
        {_NAME.name: name if renaming else unused_name(name, names_in(study))},
        lambda values: managing.check_name(study, str(values[_NAME.name]), renaming=renaming),
    )
    return None if answer is None else str(answer[_NAME.name]).strip()


class Scenarios:
    def __init__(self, window: QWidget, session: Session) -> None:
        self._window, self._session, self._document = window, session, session.document

    def add(self) -> None:
        about = (
            f"It begins as a copy of {quoted(name_of(self._document.study))}. What you then edit "
            "stays in the scenario; what you leave alone follows the base."
        )
        if name := ask_name(self._window, self._session, "New scenario", about, "What if"):
            self._document.edit("add a scenario", managing.add_scenario(self._document.study, name))

    def rename(self) -> None:
        if self._in_scenario():
            old = name_of(self._document.study)
            about = "Its runs take the new name too."
            if name := ask_name(
                self._window, self._session, "Rename the scenario", about, old, renaming=True
            ):
                self._document.edit(
                    "rename a scenario", managing.rename_scenario(self._document.study, name)
                )

    def delete(self) -> None:
        if self._in_scenario():
            name = name_of(self._document.study)
            self._document.edit("delete a scenario", managing.delete_scenario(self._document.study))
            self._session.said.emit(f"Deleted {quoted(name)}. Undo brings it back.")

    def next(self) -> None:
        names = names_in(self._document.study)
        self._document.switch(names[(names.index(name_of(self._document.study)) + 1) % len(names)])

    def scale(self) -> None:
        if not self._in_scenario():
            return
        inputs = [spec for spec in TABLES.values() if spec.role is Role.INPUT]
        inputs.sort(key=lambda spec: spec.group != "Freight")
        if not (dials := {dial.name: dial for dial in scalable(self._document.study, inputs)}):
            self._session.report(InputError("The study has no numbers to scale yet."))
            return
        which = Column("Column", Kind.CHOICE, required=True, choices=tuple(dials))
        about = (
            "The scenario keeps the factor, so it also holds for what you add to the base later."
        )
        values: dict[str, Cell] = {which.name: which.choices[0], _FACTOR.name: 1.2}
        answer = form_dialog.ask(
            self._window,
            "Scale a column",
            about,
            self._document.study,
            [which, _FACTOR],
            values,
        )
        if answer:
            change = dials[str(answer[which.name])].change(float(answer[_FACTOR.name]))
            self._document.edit("scale a column", with_change(self._document.study, change))

    def show_changes(self) -> None:
        self._session.cell_wanted.emit(Finding("", SCENARIOS.name))

    def _in_scenario(self) -> bool:
        if not self._document.study.view:
            dialogs.tell(
                self._window, "This is the base. Choose a scenario first, or make a new one."
            )
        return self._document.study.view is not None


class ScenarioChooser(QWidget):
    def __init__(self, session: Session) -> None:
        super().__init__()
        self._document, self.names = session.document, chooser("Scenario")
        self.names.setMinimumWidth(_NARROWEST)
        self.names.setMaximumWidth(_WIDEST)
        self.add_button = tool("plus", "New scenario", lambda: Scenarios(self, session).add())
        self.setLayout(row(Aside("Scenario"), row(self.names, self.add_button, gap=2)))
        self.names.textActivated.connect(self._document.switch)
        self._document.changed.connect(self._refresh)
        self._refresh()

    def _refresh(self) -> None:
        study = self._document.study
        with QSignalBlocker(self.names):
            set_choices(self.names, names_in(study))
            self.names.setCurrentText(name_of(study))
        set_role(self.names, "changed" if study.view else "")
        where = "in this scenario alone" if study.view else "in the base, and reach every scenario"
        self.names.setToolTip(text.tooltip(f"Your edits are made {where}."))
