"""The menus' commands on plans. Each finds the page that it is meant for."""

from typing import cast

from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.findings import listed
from crossdock_gui.ui import dialogs
from crossdock_gui.ui.exports import Exports
from crossdock_gui.ui.pages.book import PageBook
from crossdock_gui.ui.pages.compare.page import SCENARIOS, SWEEPS, ComparePage
from crossdock_gui.ui.pages.network.view import NetworkView
from crossdock_gui.ui.pages.planner import PlannerPage
from crossdock_gui.ui.session import Session


class Planning:
    def __init__(self, session: Session, pages: PageBook, exports: Exports) -> None:
        self._session, self._pages, self._exports = session, pages, exports

    def stop(self) -> None:
        """The solve if there is one, and else the queue."""
        if self._session.solver.solve:
            self._session.solver.stop()
        else:
            self._session.batches.cancel_all()

    def by_hand(self, command: str) -> None:
        if isinstance(page := self._pages.current, PlannerPage):
            getattr(page.by_hand, command)()
        else:
            dialogs.tell(self._pages, "Open the planning page whose plan you mean.")

    def _compare(self, tab: str) -> ComparePage:
        """On the planner whose page is open."""
        compare = cast(ComparePage, self._pages.page("Compare"))
        if isinstance(page := self._pages.current, PlannerPage):
            compare.choose(page.planner)
        self._pages.show_page(compare)
        compare.turn_to(tab)
        return compare

    def new_sweep(self) -> None:
        self._compare(SWEEPS).sweeps.start()

    def solve_scenarios(self) -> None:
        self._compare(SCENARIOS).scenarios.solve_all()

    def solve(self) -> None:
        page = self._pages.current
        if not isinstance(page, PlannerPage):
            self._pages.show_page(
                page := self._pages.first_with_data() or self._pages.planning("Doors")
            )
        page.solve()

    def hand_on(self) -> None:
        if isinstance(page := self._pages.current, PlannerPage):
            page.hand_on()
        else:
            dialogs.tell(self._pages, "Open the planning page whose plan is to be handed on.")

    def tighten(self) -> None:
        self._pages.show_page(page := self._pages.planning("Doors"))
        if page.result and page.result.feasible:
            page.tighten()
        else:
            dialogs.tell(self._pages, "There is no door plan that keeps every rule. Solve first.")

    def compare_with_planning_apart(self) -> None:
        page = self._pages.planning("Doors")
        page.show_design(page.view.designs[0])

    def stress_schedule(self) -> None:
        page = self._pages.planning("Schedule")
        page.show_design(page.view.designs[0])

    def export_program(self, suffix: str) -> None:
        page = self._pages.current
        if not (isinstance(page, PlannerPage) and page.bar.method.program):
            having = [m.label for p in PLANNERS.values() for m in p.methods if m.program]
            dialogs.tell(
                self._pages,
                f"Open a planning page, and choose the method {listed(dict.fromkeys(having))}.",
            )
        elif (options := page.chosen_options()) is not None:
            self._exports.program(page.planner, page.bar.method, options, suffix)

    def network_command(self, name: str, *arguments: str) -> None:
        self._pages.show_page(page := self._pages.planning("Network"))
        getattr(cast(NetworkView, page.view).tools, name)(*arguments)
