"""The form after an import: which questions the data can answer, and the values still missing."""

from collections.abc import Callable, Mapping, Sequence
from typing import TYPE_CHECKING

from PySide6.QtCore import QSize, Qt
from PySide6.QtWidgets import QDialog, QListWidget, QListWidgetItem, QStackedWidget, QWidget

from crossdock_gui.planners.readiness import Readiness, readiness, with_values
from crossdock_gui.study.findings import Finding, InputError, listed
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.ui import theme
from crossdock_gui.ui.widgets.parts import button, card, column, label, panel, row, scrolling
from crossdock_gui.ui.widgets.values_form import ValuesForm

if TYPE_CHECKING:
    from crossdock_gui.ui.window import MainWindow

SaveMapping = Callable[[Mapping[str, str]], None]
_MOST_FINDINGS = 3


def show_next_steps(
    window: "MainWindow", save_mapping: SaveMapping | None = None, *, always: bool = False
) -> None:
    """Open the form, once the study has been checked in the background.

    A workbook of ours that lacks nothing needs no form, unless `always` is set. An import that
    has a mapping to save gets one in any case.
    """
    document = window.session.document
    study = document.study

    def show(found: list[Readiness]) -> None:
        if document.study is study and (always or save_mapping or _lacks_something(study, found)):
            for earlier in window.findChildren(NextStepsDialog):
                earlier.reject()
            dialog = NextStepsDialog(window, save_mapping, found)
            dialog.finished.connect(dialog.deleteLater)
            dialog.open()

    window.session.jobs.start(lambda: readiness(study), show)


def _lacks_something(study: Study, found: Sequence[Readiness]) -> bool:
    begun = [each for each in found if each.planner.applies_to(study)]
    return not begun or any(each.lacking or each.required for each in begun)


class NextStepsDialog(QDialog):
    def __init__(
        self,
        window: "MainWindow",
        save_mapping: SaveMapping | None = None,
        found: Sequence[Readiness] | None = None,
    ) -> None:
        """`found` is the readiness of the open study, if that has been worked out already."""
        super().__init__(window)
        self._window, self._document = window, window.session.document
        self._save_mapping, study = save_mapping, self._document.study
        self._found = sorted(
            found or readiness(study),
            key=lambda each: (not each.can_answer, not each.planner.applies_to(study)),
        )
        self._forms = [ValuesForm(study, each.values * each.can_answer) for each in self._found]
        self.questions, self._pages = QListWidget(), QStackedWidget()
        for each, form in zip(self._found, self._forms, strict=True):
            self.questions.addItem(_item(each))
            self._pages.addWidget(_page(each, form))
        self.fault = label(role="fault", wrap=True)
        self.accept_button = button("", self._go_on, primary=True)
        self.mapping_button = button("Save the mapping with these values…", self._save)
        self.later_button = button("Not now", self.reject)
        self._lay_out()
        self.mapping_button.setVisible(save_mapping is not None)
        self.questions.currentRowChanged.connect(self._show_question)
        self.questions.setCurrentRow(0)
        self.form.focus_first_blank()

    def _lay_out(self) -> None:
        title, letter = "What would you like to plan?", self.fontMetrics().horizontalAdvance("n")
        self.setWindowTitle(title)
        self.questions.setAccessibleName("Questions")
        self.questions.setIconSize(QSize(20, 20))
        self.questions.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.questions.setWordWrap(True)
        longest = max(self.fontMetrics().horizontalAdvance(each.question) for each in self._found)
        self.questions.setFixedWidth(longest + 64)
        for each in (self.mapping_button, self.later_button):
            each.setAutoDefault(False)
        self.accept_button.setDefault(True)
        about = "Choose a question. Plan > What can be planned brings this form back."
        heading = column(label(title, "title"), label(about, "muted"), gap=2)
        body = row(self.questions, (card(self._pages), 1), gap=12)
        buttons = row(self.mapping_button, None, self.later_button, self.accept_button)
        self.setLayout(column(heading, (body, 1), self.fault, buttons, gap=12, margin=16))
        wanted = QSize(longest + 64 + 76 * letter, 36 * self.fontMetrics().height())
        self.resize(wanted.boundedTo(self.screen().availableSize() * 0.95))

    @property
    def chosen(self) -> Readiness:
        return self._found[self._pages.currentIndex()]

    @property
    def form(self) -> ValuesForm:
        return self._forms[self._pages.currentIndex()]

    def _show_question(self, number: int) -> None:
        typed = self.form.typed
        self._pages.setCurrentIndex(number)
        self.form.take_over(typed)
        chosen = self.chosen
        if chosen.can_answer:
            self.accept_button.setText(chosen.action)
        else:
            self.accept_button.setText(
                f"Open the {chosen.planner.title} page" if chosen.lacking else "Show the errors"
            )
        self._complain("")

    def _complain(self, message: str) -> None:
        self.fault.setText(message)
        self.fault.setVisible(bool(message))

    def _completed(self) -> tuple[dict[str, str], Study] | None:
        """The values, and the study with them. None, with the reason shown, if one is wrong."""
        try:
            values = self.form.values()
            study = with_values(self._document.study, values)
        except InputError as error:
            self._complain(str(error))
            return None
        self._complain("")
        return values, study

    def _save(self) -> None:
        if self._save_mapping and (completed := self._completed()):
            self._save_mapping(completed[0])

    def _go_on(self) -> None:
        if not (completed := self._completed()):
            return
        chosen = self.chosen
        self._document.edit("fill in the missing values", completed[1])
        self.accept()
        page = self._window.pages.planning(chosen.planner.title)
        self._window.show_page(page)
        if chosen.can_answer:
            page.solve()
        elif chosen.errors:
            page.tabs.setCurrentWidget(page.tabs.problems)


def _item(each: Readiness) -> QListWidgetItem:
    if each.is_ready:
        icon = theme.icon("check-circle", "good")
    elif each.can_answer:
        icon = theme.icon("pencil-circle", "accent")
    elif each.errors:
        icon = theme.icon("alert-circle", "error")
    else:
        icon = theme.icon("minus-circle-outline", "neutral")
    return QListWidgetItem(icon, f"{each.question}\n{each.status}")


def _page(each: Readiness, form: ValuesForm) -> QWidget:
    """What the chosen question still needs: tables, corrections or values."""
    if each.lacking:
        lead = "To answer this, the study needs these tables. Import them, or type them in."
        parts = [label(lead, wrap=True), *map(_table_note, each.lacking)]
    elif each.errors:
        parts = [label("These errors stand in the way."), *_notes(each.errors, "error")]
    else:
        parts = _notes(each.doubts, "warning")
        if any(finding.doubt and finding.doubt.corrections for finding in each.doubts):
            parts.append(label("The list of problems has a button for each correction.", "muted"))
        if not each.values:
            parts.append(label("The study has all that this question needs."))
    return scrolling(panel(column(*parts, form, None, gap=12, margin=14)))


def _table_note(spec: TableSpec) -> QWidget:
    required = listed((each.name for each in spec.columns if each.required), "and")
    words = label(f"{spec.help} Columns: {required}.", "muted", wrap=True)
    return panel(column(label(spec.name, "heading"), words, gap=0))


def _notes(findings: Sequence[Finding], role: str) -> list[QWidget]:
    notes: list[QWidget] = [
        panel(column(label(str(finding), wrap=True), margin=8), role)
        for finding in findings[:_MOST_FINDINGS]
    ]
    if len(findings) > _MOST_FINDINGS:
        notes.append(label(f"Problems lists {len(findings) - _MOST_FINDINGS:,} more.", "muted"))
    return notes
