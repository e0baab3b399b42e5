"""Two plans: on one canvas, figure by figure, and decision by decision."""

from typing import NamedTuple

from PySide6.QtCore import QModelIndex, Qt
from PySide6.QtWidgets import QComboBox, QStackedWidget, QTabWidget

from crossdock_gui.planners import comparison
from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.result import Result
from crossdock_gui.study import reports
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.scenarios.viewing import in_scenario
from crossdock_gui.study.study import Study
from crossdock_gui.study.summary import ComparedLine
from crossdock_gui.study.table import Table
from crossdock_gui.ui import text
from crossdock_gui.ui.batches import ScenarioBatch
from crossdock_gui.ui.canvas.canvas import Canvas
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.canvas.scene import Key, Scene
from crossdock_gui.ui.pages.compare.figures import FiguresView
from crossdock_gui.ui.pages.compare.overlays import CANVASES, Mark, Overlay, overlays, side_colours
from crossdock_gui.ui.pages.compare.sources import Source, result_of, sources, usual_pair
from crossdock_gui.ui.pages.compare.tab import Tab
from crossdock_gui.ui.pages.cost_chart import show_costs
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.tables.model import TableModel
from crossdock_gui.ui.tables.pane import TablePane
from crossdock_gui.ui.tables.view import TableView
from crossdock_gui.ui.widgets.parts import (
    button,
    card,
    chooser,
    column,
    label,
    panel,
    row,
    set_choices,
    split,
    tool,
)

_QUICK_SECONDS = 10


class Pair(NamedTuple):
    results: tuple[Result, Result]
    lines: list[ComparedLine]
    decisions: Table
    data: Table
    overlays: list[Overlay]


def _pair(planner: Planner, study: Study, chosen: list[Source]) -> Pair | Source:
    """Or else the source that has no plan."""
    first, second = (result_of(planner, study, source) for source in chosen)
    if not (first and second):
        return chosen[second is None]
    return Pair(
        (first, second),
        comparison.compared_lines([first, second]),
        comparison.differing_choices(first, second),
        comparison.differing_data(first, second),
        overlays(first, second),
    )


class PairTab(Tab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.pair: Pair | None = None
        self._sources: dict[Source, str] = {}
        self._wanted: list[Source] = []  # by the user
        self.choosers: tuple[QComboBox, ...] = chooser("Plan A"), chooser("Plan B")
        self._swatches, self.picture = (label("■"), label("■")), chooser("Picture")
        sides = []
        for swatch, name, each in zip(self._swatches, "AB", self.choosers, strict=True):
            sides.append(row(swatch, label(name, "heading"), each, gap=5))
            each.setMaximumWidth(230)
            each.activated.connect(self._note_choice)
        swap = tool("swap-horizontal", "Swap A and B", lambda: self.compare(*self.chosen[::-1]))
        self.controls = panel(row(sides[0], swap, sides[1], self.picture))
        self.canvases: dict[str, Canvas] = {
            kind: make("Both plans") for kind, make in CANVASES.items()
        }
        self._frames = QStackedWidget()
        for canvas in self.canvases.values():
            self._frames.addWidget(framed(canvas))
            canvas.describe = lambda key: text.tooltip(key.words) if isinstance(key, Mark) else ""
            canvas.picked.connect(self._pick)
        self.figures, self.costs, self._lower = (
            FiguresView(),
            Chart("Costs", "Neither plan costs anything."),
            QTabWidget(),
        )
        self.decisions, self.data = (
            TablePane(TableView(TableModel(Table.of(spec, {}), Study(), self)))
            for spec in (reports.DECISIONS_THAT_DIFFER, reports.DATA_THAT_DIFFERS)
        )
        for page in (self.decisions, self.data, self.costs):
            self._lower.addTab(page, "Costs")
        right = split(Qt.Orientation.Vertical, (card(self.figures), 56), (card(self._lower), 44))
        self._unsolved, self.solve_button = "", button("Solve", self._solve, "play", primary=True)
        self.solve_button.hide()
        session.batches.changed.connect(self._offer_solve)
        self.lay_out(
            panel(column(split(Qt.Orientation.Horizontal, (self._frames, 46), (right, 54)))),
            self.solve_button,
        )
        self.picture.activated.connect(self._show_picture)
        self.decisions.view.selectionModel().currentRowChanged.connect(self._light_row)
        session.document.replaced.connect(self._wanted.clear)

    @property
    def chosen(self) -> list[Source]:
        return [list(self._sources or [Source()])[each.currentIndex()] for each in self.choosers]

    @property
    def canvas(self) -> Canvas:
        return list(self.canvases.values())[self._frames.currentIndex()]

    def compare(self, first: Source, second: Source) -> None:
        self._wanted[:] = first, second
        self.refresh()

    def _note_choice(self) -> None:
        self.compare(*self.chosen)

    def update_view(self) -> None:
        planner, study, wanted = self.planner, self.study, list(self._wanted)

        def work() -> tuple[dict[Source, str], list[Source], Pair | Source]:
            offered = sources(planner, study)
            chosen = (
                wanted if wanted and offered.keys() >= {*wanted} else usual_pair(planner, study)
            )
            return offered, chosen, _pair(planner, study, chosen)

        self.work_out(work, lambda found: self._show_choice(*found))

    def _show_choice(
        self, offered: dict[Source, str], chosen: list[Source], pair: Pair | Source
    ) -> None:
        self._sources, colours = offered, side_colours()[1:]
        for each, source, swatch, colour in zip(
            self.choosers, chosen, self._swatches, colours, strict=True
        ):
            set_choices(each, list(offered.values()))
            each.setCurrentIndex(list(offered).index(source))
            swatch.setStyleSheet(f"color: {colour}")
        self._show_pair(pair)

    def _show_pair(self, pair: Pair | Source) -> None:
        if isinstance(pair, Source):
            self.pair, self._unsolved = None, pair.scenario
            self.picture.hide()
            self.say(self._why_not(pair))
            self._offer_solve()
            return
        another = not self.pair or self.pair.results[0].prepared.planner is not self.planner
        self.pair = pair
        self.say("")
        self.figures.show_lines(["A", "B"], pair.lines, with_difference=True)
        for n, (pane, table) in enumerate(
            ((self.decisions, pair.decisions), (self.data, pair.data))
        ):
            pane.view.sheet.show_table(table, Study())
            pane.view.fit_columns()
            self._lower.setTabText(n, f"{table.name} ({text.number(len(table))})")
        sides = zip("AB", side_colours()[1:], pair.results, strict=True)
        plans = [
            (name, colour, result.assessment) for name, colour, result in sides if result.assessment
        ]
        self.costs.when_seen(
            lambda: show_costs(self.costs, plans, self.study.header(self.planner.cost))
        )
        set_choices(self.picture, [overlay.kind for overlay in pair.overlays])
        self.picture.setVisible(len(pair.overlays) > 1)
        for canvas in self.canvases.values() if another else ():
            canvas.refit_later()
        self._show_picture()

    def _why_not(self, source: Source) -> str:
        title = self.planner.title.lower()
        if not self.planner.applies_to(self.study):
            return f"The study has no data for {title}. Choose another planner above."
        if source.scenario:
            return (
                f"{quoted(source.scenario)} has no plan for {title} yet, or none that fits "
                "its data."
            )
        return "There is no baseline that keeps every rule. Choose another plan."

    def _offer_solve(self) -> None:
        busy = bool(self.session.batches.queue)
        self.solve_button.setVisible(bool(self._unsolved) and self.planner.applies_to(self.study))
        self.solve_button.setEnabled(not busy)
        self.solve_button.setText("Solving…" if busy else f"Solve it for {_QUICK_SECONDS} s")

    def _solve(self) -> None:
        study = in_scenario(self.study, self._unsolved)
        self.session.batches.add(ScenarioBatch(self.planner, study, _QUICK_SECONDS))

    def _show_picture(self) -> None:
        assert self.pair
        bare = Overlay(
            "Map", Scene(note="There are no lines between places with a position to draw.")
        )
        overlay = self.pair.overlays[self.picture.currentIndex()] if self.pair.overlays else bare
        self._frames.setCurrentIndex(list(self.canvases).index(overlay.kind))
        overlay.show_on(self.canvas)
        self.canvas.light(())

    def _light(self, names: set[str]) -> None:
        scene = self.canvas.shown
        keys = [line.key for line in scene.lines] + [marker.key for marker in scene.markers]
        keys += (key for each in scene.boxes for key in each.keys)
        keys += (key for each in scene.spots for key in each.keys)
        self.canvas.light(
            {key for key in keys if isinstance(key, Mark) and names.intersection(key.names)}
        )

    def _light_row(self, index: QModelIndex) -> None:
        if index.isValid():
            what, _, *plans = (
                str(self.decisions.view.sheet.cell(index.row(), n)) for n in range(4)
            )
            self._light({what, *what.partition(", block")[0].split(" → "), *plans})

    def _pick(self, key: Key) -> None:
        names, view = set(key.names) if isinstance(key, Mark) else set(), self.decisions.view
        self._light(names)
        view.select_table_rows(
            n for n, what in enumerate(view.sheet.table["What"]) if what in names
        )
