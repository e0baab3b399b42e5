"""Settings as a form, made from their declarations."""

from collections.abc import Collection, Sequence
from functools import partial

from PySide6.QtCore import QSignalBlocker
from PySide6.QtWidgets import QComboBox, QLineEdit, QWidget

from crossdock_gui.planners.review import Review
from crossdock_gui.study.cells import to_cell
from crossdock_gui.study.schema import Column
from crossdock_gui.study.tables import SETTINGS
from crossdock_gui.ui import text
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets.parts import Choice, column, label, set_role


class SettingsForm(QWidget):
    def __init__(
        self, session: Session, settings: Sequence[Column], *, with_help: bool = False
    ) -> None:
        super().__init__()
        self._document = session.document
        self.editors = {setting: self._editor(setting) for setting in settings}
        self._labels = {setting: label(wrap=True) for setting in settings}
        self._faults = {setting: label(role="fault", wrap=True) for setting in settings}
        fields = []
        for setting, editor in self.editors.items():
            parts = [self._labels[setting], editor, self._faults[setting]]
            if with_help:
                parts.append(label(setting.help, "muted", wrap=True))
            fields.append(column(*parts, gap=3))
        self.setLayout(column(*fields, None, gap=14 if with_help else 10))
        session.document.changed.connect(self._refresh)
        session.reviewer.reviewed.connect(self._show_faults)
        self._refresh()
        self._show_faults(session.reviewer.latest)

    def hide_blank(self, unused: Collection[Column]) -> None:
        """Hide these settings, unless the user has filled them in. All others show."""
        for setting, editor in self.editors.items():
            shown = setting not in unused or self._document.study.typed(setting) is not None
            editor.setVisible(shown)
            self._labels[setting].setVisible(shown)

    def _editor(self, setting: Column) -> QLineEdit | QComboBox:
        editor: QLineEdit | QComboBox
        if setting.choices or setting.refers_to:
            editor = Choice()
            editor.activated.connect(partial(self._commit, setting))
        else:
            editor = QLineEdit(
                placeholderText=setting.blank or text.typed(setting, setting.default)
            )
            editor.editingFinished.connect(partial(self._commit, setting))
        editor.setAccessibleName(setting.name)
        return editor

    def _commit(self, setting: Column, _index: int = 0) -> None:
        editor, study = self.editors[setting], self._document.study
        typed = editor.text() if isinstance(editor, QLineEdit) else editor.currentData()
        if typed != text.typed(setting, study.typed(setting)):
            cell = to_cell(setting, typed, text.decimal_mark())
            self._document.edit(f"set {setting.name.lower()}", study.with_setting(setting, cell))

    def _refresh(self) -> None:
        study = self._document.study
        for setting, editor in self.editors.items():
            self._labels[setting].setText(study.header(setting).replace("(per ", "(per\xa0"))
            if isinstance(editor, QLineEdit):
                if not (editor.hasFocus() and editor.isModified()):
                    editor.setText(text.typed(setting, study.typed(setting)))
                continue
            value = text.typed(setting, study.value(setting))
            blank = [""] if setting.default is None else []
            options = list(
                dict.fromkeys([*blank, *setting.choices, *study.names(setting.refers_to), value])
            )
            with QSignalBlocker(editor):
                editor.clear()
                for option in options:
                    editor.addItem(option or setting.blank, option)
                editor.setCurrentIndex(options.index(value))

    def _show_faults(self, review: Review) -> None:
        faults = {f.column: f.message for f in review.findings if f.sheet == SETTINGS.name}
        for setting, editor in self.editors.items():
            base = review.study.view.base if review.study.view else review.study
            changed = base.value(setting) != review.study.value(setting)
            set_role(editor, "bad" if setting.name in faults else "changed" * changed)
            was = f"\nIn the base: {text.typed(setting, base.value(setting)) or 'blank'}" * changed
            editor.setToolTip(text.tooltip(setting.help + was))
            self._faults[setting].setText(faults.get(setting.name, ""))
            self._faults[setting].setVisible(setting.name in faults)
