"""A design study: options, a background run, charts, and one click to apply a design."""

import math
import threading
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from PySide6.QtCore import Qt, Signal
from PySide6.QtWidgets import QDialog, QProgressBar, QTableView, QWidget

from crossdock_gui.planners.child_work import study_design
from crossdock_gui.planners.designs.design import Change, Comparison, Design, Progress
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Kind
from crossdock_gui.study.study import Study
from crossdock_gui.ui import theme
from crossdock_gui.ui.apart import reports_of
from crossdock_gui.ui.canvas.charts import Chart, Series
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.banner import Banner
from crossdock_gui.ui.widgets.options_form import OptionsForm
from crossdock_gui.ui.widgets.parts import (
    button,
    card,
    clear,
    column,
    label,
    panel,
    row,
    scrolling,
    side_card,
    split,
)


class ComparisonView(QWidget):
    chosen = Signal(object)  # the change that applies a design

    def __init__(self, comparison: Comparison, study: Study) -> None:
        super().__init__()
        self._comparison, self._study = comparison, study
        self.chart = Chart(comparison.table.name, "This part comes next.")
        self.view = TableView(TableModel(comparison.table, study, self))
        self.view.setSelectionBehavior(QTableView.SelectionBehavior.SelectRows)
        self.view.setSelectionMode(QTableView.SelectionMode.SingleSelection)
        self.apply_button = button("Apply to the floor", self._apply, primary=True)
        self.apply_button.setToolTip(
            "Changes the floor to the selected design. Undo takes it back."
        )
        about = row(
            (label(comparison.table.spec.help, "muted", wrap=True), 1),
            self.apply_button,
            margin=(8, 4),
        )
        about.addStrut(self.apply_button.sizeHint().height())
        self.setLayout(
            column(
                split(
                    Qt.Orientation.Vertical,
                    (framed(self.chart), 1),
                    (card(about, (self.view, 1)), 1),
                )
            )
        )
        self.view.selectionModel().selectionChanged.connect(self._draw)
        theme.notifier.changed.connect(self._draw)

    def show_comparison(self, comparison: Comparison) -> None:
        self._comparison = comparison
        self.view.sheet.show_table(comparison.table, self._study)
        self.view.fit_columns()
        self.apply_button.setVisible(bool(comparison.changes))
        if comparison.best is not None:
            self.view.select_table_rows([comparison.best])
        self._draw()

    def _selected(self) -> int | None:
        return next((self.view.sheet.rows[n] for n in self.view.selected_block()[0]), None)

    def _draw(self) -> None:
        table, colours, selected = self._comparison.table, theme.current(), self._selected()
        self.apply_button.setEnabled(selected is not None)
        across, *ups = table.spec.columns[0], *map(table.spec.column, self._comparison.plotted)
        at, *values = (
            (table.numbers(each.name) * (100 if each.kind is Kind.SHARE else 1)).tolist()
            for each in (across, *ups)
        )
        across_title, up_title = (
            f"{each.name} (%)" if each.kind is Kind.SHARE else self._study.header(each)
            for each in (across, replace(ups[0], name=self._comparison.up or ups[0].name))
        )
        if not len(table):
            self.chart.show_curves((), "", "")
        elif across.kind is Kind.TEXT:
            own = [colours.accent if n == selected else colours.neutral for n in range(len(table))]
            series = Series("Selected", colours.accent, values[0], bar_colours=own)
            if selected is None:
                series = Series("", colours.accent, values[0])
            self.chart.show_bars(table.texts(across.name), [series], up_title)
        elif curves := [
            Series(up.name, colour, heights, at, marked=selected)
            for up, heights, colour in zip(
                ups, values, (colours.accent, *colours.series[1:]), strict=False
            )
            if not math.isnan(sum(heights))
        ]:
            self.chart.show_curves(curves, up_title, across_title)
        else:
            self.chart.show_note("There is nothing to compare with.")

    def _apply(self) -> None:
        if (selected := self._selected()) is not None:
            self.chosen.emit(self._comparison.changes[selected])


class DesignPanel(QWidget):
    applied = Signal()
    _progressed = Signal(object, object)  # the run's stop flag, and what it has found

    def __init__(self, session: Session, design: Design) -> None:
        super().__init__()
        self._session, self._design = session, design
        self._stop: threading.Event | None = None
        self._untouched = True
        self.form, self.banner = OptionsForm(design.options), Banner()
        self.run_button = button("Run", self._press, "play", primary=True)
        self._bar = QProgressBar(textVisible=False, maximum=1000)
        self.views: list[ComparisonView] = []
        self._results = row()
        self._results_panel = panel(self._results)
        self._empty = panel(
            column(
                None,
                row(
                    None,
                    label("The chart and its numbers appear here once it has run.", "muted"),
                    None,
                ),
                None,
            ),
            "card",
        )
        options = column(
            label(design.help, "muted", wrap=True),
            self.form,
            self.run_button,
            self._bar,
            None,
            gap=theme.MARGIN,
            margin=theme.MARGIN,
        )
        side = side_card(scrolling(panel(options)))
        self.setLayout(
            row(side, (column(self.banner, (self._empty, 1), (self._results_panel, 1)), 1))
        )
        self.form.edited.connect(self._note_touched)
        self._progressed.connect(self._show_progress, Qt.ConnectionType.QueuedConnection)
        session.document.replaced.connect(self._reset)
        session.closing.connect(self.stop)
        self._reset()

    @property
    def running(self) -> bool:
        return self._stop is not None

    def offer_defaults(self) -> None:
        """From the study as it is now, until the user has typed their own."""
        if self._untouched and not self.running:
            study = self._session.document.study
            self.form.show_values(study, self._design.defaults(study))

    def stop(self) -> None:
        if self._stop:
            self._stop.set()

    def _note_touched(self) -> None:
        self._untouched = False

    def _reset(self) -> None:
        self.stop()
        self._untouched = True
        self._set_running(None)
        self._show_comparisons(())
        self.banner.say("", "")

    def _press(self) -> None:
        if self.running:
            self.stop()
        elif (options := self.form.values()) is not None:
            stop, work = (
                threading.Event(),
                partial(study_design, self._design.name, self._session.document.study, options),
            )

            def run() -> None:
                for progress in reports_of(work, stop):
                    self._progressed.emit(stop, progress)

            self._set_running(stop)
            self._show_comparisons(())
            self.banner.say("note", "Working…")
            self._session.jobs.start(run, partial(self._finish, stop), partial(self._finish, stop))

    def _set_running(self, stop: threading.Event | None) -> None:
        self._stop = stop
        self.run_button.setText("Stop" if stop else "Run")
        theme.set_icon(self.run_button, "stop" if stop else "play", "on_accent")
        self._bar.setValue(0)
        self._bar.setVisible(stop is not None)

    def _show_progress(self, stop: threading.Event, progress: Progress) -> None:
        if stop is self._stop:
            self._bar.setValue(int(1000 * progress.done))
            self.banner.say(
                "note",
                progress.conclusion if progress.done == 1 else f"So far: {progress.conclusion}",
            )
            self._show_comparisons(progress.comparisons)

    def _finish(self, stop: threading.Event, error: Exception | None) -> None:
        if stop is not self._stop:
            return
        self._set_running(None)
        if isinstance(error, InputError):
            self.banner.say("error", str(error))
        elif error or not self.views:
            self.banner.say("", "")
        if error and not isinstance(error, InputError):
            self._session.report(error)

    def _show_comparisons(self, comparisons: Sequence[Comparison]) -> None:
        if len(comparisons) != len(self.views):
            clear(self._results)
            self.views = [
                ComparisonView(each, self._session.document.study) for each in comparisons
            ]
            for view in self.views:
                view.chosen.connect(self._apply)
                self._results.addWidget(view, 1)
        for view, comparison in zip(self.views, comparisons, strict=True):
            view.show_comparison(comparison)
        self._empty.setVisible(not comparisons)
        self._results_panel.setVisible(bool(comparisons))

    def _apply(self, change: Change) -> None:
        document = self._session.document
        document.edit("apply design", change(document.study))
        self.applied.emit()


class DesignDialog(QDialog):
    """It stays open beside the window, and keeps its results when it is closed."""

    def __init__(self, parent: QWidget, session: Session, design: Design) -> None:
        super().__init__(parent)
        self.setWindowTitle(design.title)
        self.panel = DesignPanel(session, design)
        self.setLayout(column(self.panel, margin=theme.MARGIN))
        self.resize(parent.window().size() * 0.85)
        self.finished.connect(self.panel.stop)
        session.document.replaced.connect(self.close)
        session.closing.connect(self.close)

    def present(self) -> None:
        self.panel.offer_defaults()
        self.show()
        self.raise_()
