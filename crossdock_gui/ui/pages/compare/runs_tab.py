"""Every past run of a planner, with its settings and seed."""

from dataclasses import replace

from PySide6.QtCore import Signal

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.reports.columns import count, measure, report
from crossdock_gui.study.reports.columns import text as words
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import KeptRun, Study
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.pages.compare.sources import Source
from crossdock_gui.ui.pages.compare.tab import Tab
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.parts import button, card, panel, row
from solvers.control import Status

_STATUS = {Status.OPTIMAL.value: "Proved optimal", Status.FEASIBLE.value: "Keeps every rule"}


def runs_table(planner: Planner, runs: list[KeptRun]) -> Table:
    """Of the settings, those come first in which the runs differ."""
    settings = sorted(
        planner.settings, key=lambda each: len({kept.study.value(each) for kept in runs}) < 2
    )
    spec = report(
        "Past runs",
        "",
        count("Run"),
        *map(words, ("When", "Scenario", "Sweep")),
        planner.cost,
        *map(words, ("Status", "Method", "Options", "Seed")),
        measure("Time limit", "s", decimals=0),
        measure("Took", "s"),
        count("Pins"),
        *settings,
    )
    return Table.from_rows(spec, (_cells(planner, kept, settings) for kept in runs))


def _cells(planner: Planner, kept: KeptRun, settings: list[Column]) -> list[Cell]:
    run = kept.study.runs[planner.name]
    options = "; ".join(
        f"{name} {text.shown(Column(name), value)}" for name, value in run.options.items()
    )
    return [
        kept.number,
        f"{kept.when:%Y-%m-%d %H:%M}",
        kept.scenario,
        f"{kept.swept.varied} {text.number(kept.swept.value)}" if kept.swept else None,
        kept.cost,
        _STATUS.get(run.status, "Breaks rules"),
        planner.method_label(run.method),
        options or None,
        str(run.seed),
        run.time_limit,
        run.seconds,
        sum(len(kept.study[spec].filled) for spec in planner.pin_tables) or None,
        *map(kept.study.value, settings),
    ]


class RunsTab(Tab):
    comparison_wanted = Signal(object, object)  # two sources

    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self._runs: list[KeptRun] = []
        self.table = TableView(
            TableModel(runs_table(next(iter(PLANNERS.values())), []), Study(), self)
        )
        self.table.setSelectionBehavior(TableView.SelectionBehavior.SelectRows)
        self.compare_button = button("Compare", self._compare, "compare-horizontal")
        self.compare_button.setToolTip("Two selected runs, or one with the present plan")
        self.restore_button = button("Use its plan", self._restore, "history")
        self.restore_button.setToolTip("Make it the open scenario's plan. The data stays as it is.")
        self.delete_button = button("Delete", self._delete)
        self.controls = panel(row(self.compare_button, self.restore_button, self.delete_button))
        self.lay_out(card(self.table))
        self.table.selectionModel().selectionChanged.connect(self._enable)

    def _enable(self) -> None:
        self.controls.setEnabled(bool(self._selected()))

    def update_view(self) -> None:
        self._runs = [
            kept for kept in reversed(self.study.history) if kept.planner == self.planner.name
        ]
        self.table.sheet.show_table(runs_table(self.planner, self._runs), self.study)
        self.table.fit_columns()
        self._enable()
        self.say(
            ""
            if self._runs
            else "Each solve is kept here, with its data, its settings and its seed."
        )

    def _selected(self) -> list[KeptRun]:
        return [self._runs[self.table.sheet.rows[n]] for n in self.table.selected_block()[0]]

    def _compare(self) -> None:
        if runs := sorted(self._selected(), key=lambda kept: kept.number):
            second = Source(run=runs[-1].number) if runs[1:] else Source(name_of(self.study))
            self.comparison_wanted.emit(Source(run=runs[0].number), second)

    def _restore(self) -> None:
        for kept in self._selected()[:1]:
            planner = self.planner
            study = self.study.with_tables(*(kept.study[spec] for spec in planner.plan_tables))
            self.session.document.edit(
                "use a past plan", study.with_run(planner.name, kept.study.runs[planner.name])
            )
            self.session.said.emit(
                f"The {planner.title} page now has the plan of run {kept.number}."
            )

    def _delete(self) -> None:
        gone = {kept.number for kept in self._selected()}
        history = tuple(kept for kept in self.study.history if kept.number not in gone)
        self.session.document.edit("delete runs", replace(self.study, history=history))
