"""The bar above a planner's page: method, time limit, and Solve, which becomes Stop."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QComboBox, QProgressBar, QSpinBox, QWidget

from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.ui import text, theme
from crossdock_gui.ui.solver import Solver
from crossdock_gui.ui.widgets.parts import Aside, button, label, menu_button, row

_LONGEST_SECONDS = 24 * 3600


class SolveBar(QWidget):
    solve_wanted = Signal()
    method_chosen = Signal()

    def __init__(
        self,
        planner: Planner,
        solver: Solver,
        exports: Mapping[str, Callable[[], None]],
        scenario: QWidget,
    ) -> None:
        super().__init__()
        self._planner, self._solver = planner, solver
        self.methods = QComboBox()
        for n, method in enumerate(planner.methods):
            self.methods.addItem(method.label)
            self.methods.setItemData(n, text.tooltip(method.help), Qt.ItemDataRole.ToolTipRole)
        self.seconds = QSpinBox(
            suffix=" s", minimum=1, maximum=_LONGEST_SECONDS, value=int(planner.default_seconds)
        )
        self.seconds.setButtonSymbols(QSpinBox.ButtonSymbols.NoButtons)
        self.seconds.setAlignment(Qt.AlignmentFlag.AlignRight)
        self.seconds.setToolTip("The longest that the solver may take. You can stop it sooner.")
        self._status, self._progress = (
            Aside(),
            QProgressBar(textVisible=False, maximum=1000),
        )
        self._progress.setFixedWidth(120)
        self.button = button("Solve", self._press, "play", primary=True)
        self.button.setMinimumWidth(96)
        self.export_button = menu_button("Export", "tray-arrow-up", exports)
        self.export_button.setToolTip("Write this plan, or the whole study, to an Excel workbook")
        self.methods.setAccessibleName("Method")
        self.seconds.setAccessibleName("Time limit")
        choices = (
            scenario,
            label("Method", "muted"),
            self.methods,
            label("Time limit", "muted"),
            self.seconds,
        )
        self.setLayout(
            row(
                label(planner.title, "title"),
                self._status,
                self._progress,
                None,
                *choices,
                self.button,
                self.export_button,
            )
        )
        self._was_solving = False
        self.methods.currentIndexChanged.connect(self.method_chosen)
        solver.changed.connect(self._refresh)
        self._refresh()

    @property
    def method(self) -> Method:
        return self._planner.methods[self.methods.currentIndex()]

    def _press(self) -> None:
        if self._solver.solve:
            self._solver.stop()
        else:
            self.solve_wanted.emit()

    def _refresh(self) -> None:
        solve = self._solver.solve
        mine = solve is not None and solve.planner is self._planner
        if mine != self._was_solving:
            self._was_solving = mine
            self.button.setText("Stop" if mine else "Solve")
            theme.set_icon(self.button, "stop" if mine else "play", "on_accent")
        self.button.setEnabled(mine or solve is None)
        self.methods.setEnabled(not mine)
        self.seconds.setEnabled(not mine)
        self._progress.setVisible(mine)
        self._status.setText(self._planner.purpose)
        if solve and mine:
            waiting, elapsed = self._solver.waiting, min(solve.elapsed(), solve.seconds)
            self._status.setText(
                "Preparing the solver…"
                if waiting
                else f"Solving, {elapsed:.0f} of {solve.seconds:.0f} s"
            )
            self._progress.setMaximum(0 if waiting else 1000)
            self._progress.setValue(int(1000 * elapsed / solve.seconds))
