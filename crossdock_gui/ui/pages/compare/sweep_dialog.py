"""Asking what a sweep varies, and over what range."""

from dataclasses import replace

from PySide6.QtWidgets import QDialog, QGridLayout, QWidget

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.sweeps.dials import dials, spread, usual_range
from crossdock_gui.planners.sweeps.running import MOST_VALUES, Sweep
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui.batches import SweepBatch
from crossdock_gui.ui.pages.compare.scenarios_tab import SECONDS
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import button, chooser, clear, column, label, row, set_choices

_STEPS = Column("Steps", Kind.WHOLE, "Evenly spaced.", True, least=2, most=MOST_VALUES)
_USUAL_SECONDS = 10.0


class SweepDialog(QDialog):
    def __init__(self, parent: QWidget, planner: Planner, study: Study) -> None:
        super().__init__(parent)
        self._planner, self._study = planner, study
        self.batch: SweepBatch | None = None
        self.setWindowTitle("New sweep")
        self.methods, self.varied = (
            chooser("Method", [m.label for m in planner.methods]),
            chooser("Vary"),
        )
        self._about, self._range = label(role="muted", wrap=True), column()
        self._about.setMinimumHeight(2 * self.fontMetrics().lineSpacing())
        grid = QGridLayout()
        for n, each in enumerate((self.methods, self.varied)):
            grid.addWidget(label(each.accessibleName()), n, 0)
            grid.addWidget(each, n, 1)
        grid.setColumnStretch(1, 1)
        self.accept_button = button("Start", self._accept, "play", primary=True)
        self.accept_button.setDefault(True)
        about = (
            f"Solves {quoted(name_of(study))} once for each value, in the background. The "
            "study stays as it is."
        )
        heading = column(
            label(f"Sweep the {planner.title.lower()} plan", "title"),
            label(about, "muted", wrap=True),
            gap=2,
        )
        buttons = row(None, button("Cancel", self.reject), self.accept_button)
        self.setLayout(
            column(heading, column(grid, self._about), self._range, buttons, gap=14, margin=16)
        )
        self.setMinimumWidth(420)
        self.methods.currentIndexChanged.connect(self._list_dials)
        self.varied.activated.connect(self._ask_range)
        self._list_dials()

    @property
    def _method(self) -> Method:
        return self._planner.methods[self.methods.currentIndex()]

    def _list_dials(self) -> None:
        self._dials = dials(self._planner, self._method, self._study)
        if set_choices(self.varied, [dial.name for dial in self._dials]):
            self._ask_range()

    def _ask_range(self) -> None:
        dial = self._dials[self.varied.currentIndex()]
        names = ("From factor", "To factor") if dial.scales else ("From", "To")
        self._about.setText(
            "Every number in this column is multiplied by the factor."
            if dial.scales
            else dial.column.help
        )
        ends = [replace(dial.values, name=name, spellings=()) for name in names]
        clear(self._range)
        self.form = OptionsForm([*ends, _STEPS, SECONDS])
        first, last, steps = usual_range(dial, self._study)
        values = first, last, float(steps), _USUAL_SECONDS
        self.form.show_values(self._study, dict(zip(self.form.editors, values, strict=True)))
        self._range.addWidget(self.form)

    def _accept(self) -> None:
        if (values := self.form.values()) is None:
            return
        first, last, steps, seconds = map(float, values.values())
        dial, method = self._dials[self.varied.currentIndex()], self._method
        try:
            tried = spread(dial, first, last, int(steps))
            sweep = Sweep(self._planner, method, dial, tried, solving.method_options(method, {}))
        except InputError as error:
            self.form.complain(str(error))
            return
        self.batch = SweepBatch(sweep, self._study, seconds)
        self.accept()
