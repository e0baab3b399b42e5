"""The sweeps that are queued, running or kept, each with its chart and its table."""

from dataclasses import replace

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import QListWidget

from crossdock_gui.planners.sweeps.dials import Dial
from crossdock_gui.planners.sweeps.figures import conclusion, sweep_table
from crossdock_gui.planners.sweeps.keeping import as_scenario, kept_sweeps, points_of
from crossdock_gui.planners.sweeps.running import Point
from crossdock_gui.study.cells import counted
from crossdock_gui.study.reports import SUMMARY
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.study import KeptRun, Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import dialogs, text
from crossdock_gui.ui.batches import Batch, SweepBatch
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.picture import picture_tools
from crossdock_gui.ui.exports import Exports
from crossdock_gui.ui.pages.compare.sweep_chart import show_sweep
from crossdock_gui.ui.pages.compare.sweep_dialog import SweepDialog
from crossdock_gui.ui.pages.compare.tab import Tab
from crossdock_gui.ui.scenarios import ask_name
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.parts import (
    Aside,
    button,
    card,
    chooser,
    column,
    panel,
    row,
    set_choices,
    split,
)

_ABOUT = (
    "A sweep solves again and again while one setting varies, or one column is scaled.\n"
    "It shows, for example, the cost against the number of sites."
)
Entry = SweepBatch | int  # in the queue, or the number of one that is kept


class SweepsTab(Tab):
    def __init__(self, session: Session, exports: Exports) -> None:
        super().__init__(session)
        self._exports, self._entries = exports, list[Entry]()
        self._chosen: Entry | None = None
        self._kept: dict[int, list[KeptRun]] = {}
        self._priced: tuple[list[KeptRun], tuple[Dial, list[Point]]] | None = None
        self.shown: tuple[Dial, list[Point]] | None = None
        self.list, self.figure, self._said = QListWidget(), chooser("Figure"), Aside()
        self.list.setAccessibleName("Sweeps")
        self.list.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.list.setFixedWidth(
            self.fontMetrics().horizontalAdvance("Cross-docks: Handling cost per p") + 24
        )
        self.chart = Chart("Sweep", "")
        self.table = TableView(TableModel(Table.of(SUMMARY, {}), Study(), self))
        self.remove_button = button("Delete", self._remove)
        self.keep_button = button("Keep as a scenario…", self._keep)
        self.export_button = button("Export this sweep…", self._export)
        new = button("New sweep…", self.start, "plus")
        self.controls = panel(row(self.keep_button, self.export_button, self.remove_button, new))
        top = row(self.figure, (self._said, 1), picture_tools(self.chart), margin=(8, 4))
        work = split(
            Qt.Orientation.Vertical, (card(top, (self.chart, 1)), 60), (card(self.table), 40)
        )
        self.lay_out(
            panel(row(panel(column(self.list, margin=4), "card"), (work, 1))),
            button("New sweep…", self.start, "plus", primary=True),
        )
        self.list.currentRowChanged.connect(self._choose_entry)
        self.figure.activated.connect(self._draw)
        session.batches.changed.connect(self.refresh)
        session.batches.ended.connect(self._follow_into_history)

    def start(self) -> None:
        standing = self.session.reviewer.latest.standings[self.planner.name]
        if not standing.prepared:
            dialogs.tell(
                self, f"The {self.planner.title} page needs sound data before it can be swept."
            )
            return
        dialog = SweepDialog(self, self.planner, self.study)
        if dialog.exec() and dialog.batch:
            self._chosen = dialog.batch
            self.session.batches.add(dialog.batch)
        dialog.deleteLater()

    def _follow_into_history(self, batch: Batch) -> None:
        if isinstance(batch, SweepBatch) and any(
            r and r.plan is not None for _, r, _ in batch.points
        ):
            number = max(kept.swept.sweep for kept in self.study.history if kept.swept)
            self._chosen = number if self._chosen is batch else self._chosen
            # These also have the values without a plan, which are no runs.
            runs = kept_sweeps(batch.planner, self.study)[number]
            self._priced = runs, (batch.sweep.dial, batch.points)
        elif isinstance(batch, SweepBatch) and batch.points:
            reason = sweep_table(batch.planner, batch.sweep.dial, batch.points)["Status"][0]
            dialogs.tell(self, f"No value of {batch.sweep.dial.name} has a plan. {reason}")

    def update_view(self) -> None:
        batches, self._kept = self.session.batches, kept_sweeps(self.planner, self.study)
        titles: dict[Entry, str] = {
            batch: f"{batch.sweep.dial.name}\n"
            + (
                f"{len(batch.points)} of {len(batch.sweep.values)} done"
                if batch is batches.running
                else "Waiting"
            )
            for batch in reversed(batches.queue)
            if isinstance(batch, SweepBatch) and batch.planner is self.planner
        }
        for number, runs in reversed(self._kept.items()):
            assert runs[0].swept
            titles[number] = (
                f"{runs[0].swept.varied}\n{runs[0].scenario}, {counted(len(runs), 'value')}"
            )
        self._entries = list(titles)
        self._chosen = self._chosen if self._chosen in titles else next(iter(titles), None)
        with QSignalBlocker(self.list):
            self.list.clear()
            self.list.addItems(list(titles.values()))
            self.list.setCurrentRow(
                -1 if self._chosen is None else self._entries.index(self._chosen)
            )
        self.say("" if titles else _ABOUT)
        self._show_entry()

    def _choose_entry(self, row: int) -> None:
        self._chosen = self._entries[row]
        self._show_entry()

    def _show_entry(self) -> None:
        entry, planner = self._chosen, self.planner
        for each in (self.keep_button, self.export_button, self.remove_button):
            each.setEnabled(entry is not None)
        self.remove_button.setText("Stop" if isinstance(entry, SweepBatch) else "Delete")
        self.forget()
        if isinstance(entry, SweepBatch):
            self._show((entry.sweep.dial, entry.points))
        elif entry is None:
            self.shown = None
        elif self._priced and self._priced[0] == self._kept[entry]:
            self._show(self._priced[1])
        else:
            runs = self._kept[entry]
            self.work_out(lambda: (runs, points_of(planner, runs)), self._show_priced)

    def _show_priced(self, priced: tuple[list[KeptRun], tuple[Dial, list[Point]]]) -> None:
        self._priced = priced
        self._show(priced[1])

    def _show(self, shown: tuple[Dial, list[Point]]) -> None:
        self.shown, figure = shown, self.figure.currentText()
        table = sweep_table(self.planner, *shown)
        self.table.sheet.show_table(table, self.study)
        self.table.fit_columns()
        set_choices(self.figure, [c.name for c in table.spec.columns[1:-1] if c.name != "Baseline"])
        self.figure.setCurrentText(figure)
        self._said.setText(conclusion(self.planner, *shown) if len(shown[1]) > 1 else "")
        for each in (self.keep_button, self.export_button):
            each.setEnabled(bool(shown[1]))
        self._draw()

    def _draw(self) -> None:
        if self.shown and self.shown[1]:
            show_sweep(self.chart, self.study, self.table.sheet.table, self.figure.currentText())
        else:
            self.chart.show_note("The chart grows as each value is solved.")
        self.chart.fit()

    def _remove(self) -> None:
        if isinstance(entry := self._chosen, SweepBatch):
            self.session.batches.cancel(entry)
            return
        history = tuple(k for k in self.study.history if not (k.swept and k.swept.sweep == entry))
        self.session.document.edit("delete a sweep", replace(self.study, history=history))

    def _keep(self) -> None:
        assert self.shown
        dial, points, rows = *self.shown, self.table.selected_block()[0]
        value, result, _ = points[self.table.sheet.rows[rows[0]]] if rows else Point(0, None)
        if not (result and result.plan is not None):
            dialogs.tell(self, "Select a row of the table that has a plan.")
            return
        entry = self._chosen
        scenario = (
            name_of(entry.study)
            if isinstance(entry, SweepBatch)
            else self._kept[entry or 0][0].scenario
        )
        name = f"{dial.name} {'× ' * dial.scales}{text.typed(dial.values, value)}"
        if typed := ask_name(
            self, self.session, "Keep as a scenario", "It gets this value, and this plan.", name
        ):
            study = as_scenario(self.study, scenario, typed, dial, Point(value, result))
            self.session.document.edit("add a scenario", study)

    def _export(self) -> None:
        self._exports.charted(self.table.sheet.table, (self.planner.cost.name, "Baseline"))
