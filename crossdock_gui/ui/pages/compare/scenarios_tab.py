"""The figures of every scenario for one planner, and solving them all."""

from PySide6.QtCore import Qt

from crossdock_gui.planners.comparison import (
    Contender,
    compared_lines,
    scenario_contenders,
    scenarios_that_differ,
)
from crossdock_gui.study.scenarios.viewing import in_scenario, names_in
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.ui import theme
from crossdock_gui.ui.batches import ScenarioBatch
from crossdock_gui.ui.canvas.charts import Chart
from crossdock_gui.ui.canvas.picture import framed
from crossdock_gui.ui.pages.compare.figures import FiguresView
from crossdock_gui.ui.pages.compare.tab import Tab
from crossdock_gui.ui.pages.cost_chart import show_costs
from crossdock_gui.ui.scenarios import Scenarios
from crossdock_gui.ui.session import Session
from crossdock_gui.ui.widgets import form_dialog
from crossdock_gui.ui.widgets.parts import button, card, column, panel, row, split

SECONDS = Column(
    "Time limit for each", Kind.NUMBER, required=True, unit="s", least=0.1, most=86_400
)


def show_scenario_costs(chart: Chart, contenders: list[Contender]) -> None:
    """The first two have the colours of A and B."""
    prepared, colours = contenders[0].result.prepared, theme.current()
    plans = [
        (name, colours.series_colour(1 - n if n < 2 else n), r.assessment)
        for n, (name, r) in enumerate(contenders)
        if r.assessment
    ]
    show_costs(chart, plans, prepared.study.header(prepared.planner.cost))


class ScenariosTab(Tab):
    def __init__(self, session: Session) -> None:
        super().__init__(session)
        self.figures, self.chart = (
            FiguresView(),
            Chart("Costs by scenario", "No plan costs anything."),
        )
        self.solve_button = button("Solve every scenario…", self.solve_all, "play")
        self.controls = panel(row(self.solve_button))
        work = split(Qt.Orientation.Horizontal, (card(self.figures), 52), (framed(self.chart), 48))
        self.lay_out(
            panel(column(work)), button("New scenario…", Scenarios(self, session).add, "plus")
        )

    def update_view(self) -> None:
        planner, study = self.planner, self.study
        self.solve_button.setEnabled(planner.applies_to(study))
        self.work_out(lambda: scenario_contenders(planner, study), self._show)

    def _show(self, contenders: list[Contender]) -> None:
        if len(names_in(self.study)) == 1:
            self.say(
                "A scenario is a set of changes over your study, such as more volume or "
                "a closed site."
            )
        elif not contenders:
            self.say(
                f"No scenario has a plan for {self.planner.title.lower()} yet. Solve them "
                "all, or one on its page."
            )
        else:
            self.say("")
            self.figures.show_lines(
                [name for name, _ in contenders], compared_lines([r for _, r in contenders])
            )
            show_scenario_costs(self.chart, contenders)

    def solve_all(self) -> None:
        planner = self.planner
        about = "They are solved in turn in the background, each from its present plan."
        values = {SECONDS.name: float(planner.default_seconds)}
        if answer := form_dialog.ask(
            self, "Solve every scenario", about, self.study, [SECONDS], values
        ):
            for name in scenarios_that_differ(planner, self.study):
                self.session.batches.add(
                    ScenarioBatch(
                        planner, in_scenario(self.study, name), float(answer[SECONDS.name])
                    )
                )
