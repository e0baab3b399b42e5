"""One solve at a time, in the background, with its improving plans as they arrive."""

import os
import sys
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from crossdock_gui.planners import solving
from crossdock_gui.planners.child_work import solve_problem
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.scenarios.viewing import in_scenario, name_of, names_in
from crossdock_gui.study.study import Study
from crossdock_gui.ui.apart import reports_of
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.jobs import Jobs
from crossdock_gui.ui.kernels import Kernels
from crossdock_gui.ui.right_of_way import RightOfWay
from solvers.control import Control, Outcome, Status

_NICENESS = 5
_TICK_MS = 200
_PATIENCE_SECONDS = 1.2
# Showing a plan takes time from the search, so a large one is shown less often.
_REST_PER_SECOND_OF_SHOWING = 20


def yield_to_the_window() -> None:
    """For this thread and those that it starts. Other systems favour the window anyway."""
    if sys.platform == "linux":
        os.nice(_NICENESS)


def store(document: Document, result: Result) -> None:
    """In the scenario that was solved; if that has gone meanwhile, only among the past runs."""
    label, scenario = f"solve {result.prepared.planner.name}", name_of(result.prepared.study)
    if scenario in names_in(document.study):
        document.edit_scenario(scenario, label, result.stored_in)
    else:
        document.edit(label, result.kept_in(document.study))


@dataclass
class Solve:
    """The solving thread writes the fields from `running` on; the window only reads them."""

    planner: Planner
    method: Method
    seconds: float
    study: Study
    seed: int
    options: Mapping[str, float | str]
    give_way: Callable[[], None]
    stop: threading.Event = field(default_factory=threading.Event)
    running: tuple[Prepared, Control] | None = None
    latest: Outcome[Any] | None = None
    curve: list[tuple[float, float]] = field(default_factory=list)  # seconds, cost
    took: float = 0.0

    def run(self) -> Result:
        yield_to_the_window()
        control = self.control()
        prepared = solving.prepare(self.planner, self.study)
        return self.run_on(prepared, control, solving.present_plan(prepared)).worked_out()

    def control(self) -> Control:
        return Control(
            self.seconds,
            seed=self.seed,
            options=self.options,
            give_way=self.give_way,
            stop=self.stop,
            on_progress=self._note,
        )

    def run_on(self, prepared: Prepared, control: Control, start: Any) -> Result:
        self.running = prepared, control
        apart = self._run_apart if self.method.holds_interpreter else None
        result = solving.solve(prepared, self.method, control, start, apart)
        self.took = control.elapsed()
        return result

    def _run_apart(self, problem: Any, control: Control, start: Any) -> Outcome[Any]:
        work = partial(
            solve_problem, self.method, problem, start, control.remaining(), self.seed, self.options
        )
        for outcome in reports_of(work, self.stop, _PATIENCE_SECONDS):
            control.report(outcome)
        return self.latest or Outcome(Status.NO_PLAN)

    def elapsed(self) -> float:
        return self.took or (self.running[1].elapsed() if self.running else 0.0)

    def _note(self, outcome: Outcome[Any]) -> None:
        self.latest = outcome
        if outcome.cost is not None and not (self.curve and self.curve[-1][1] == outcome.cost):
            self.curve.append((self.elapsed(), outcome.cost))


class Solver(QObject):
    changed = Signal()  # started, ticked or ended
    improved = Signal(object)  # a result
    finished = Signal(object, object)  # the solve, and its result or None if its input was refused

    def __init__(self, document: Document, jobs: Jobs, kernels: Kernels) -> None:
        super().__init__(document)
        self._document, self._jobs, self._kernels = document, jobs, kernels
        self.solve: Solve | None = None
        self.waiting = False  # for the kernels
        self._shown: Outcome[Any] | None = None
        self._showing, self._rest_until = False, 0.0
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        kernels.changed.connect(self._begin_if_ready)
        self._way = RightOfWay(self)
        document.replaced.connect(self.abandon)

    def start(
        self, planner: Planner, method: Method, seconds: float, options: Mapping[str, float | str]
    ) -> None:
        if self.solve:
            return
        study = self._document.study
        # Solving again goes on from the present plan, and tries another way.
        seed = run.seed + 1 if (run := study.runs.get(planner.name)) else 1
        self.solve = Solve(planner, method, seconds, study, seed, options, self._way.give_way)
        self.waiting = True
        self._kernels.start()
        self._begin_if_ready()
        self.changed.emit()

    def stop(self) -> None:
        """End the solve, and keep its best plan."""
        if self.waiting:
            self.abandon()
        elif self.solve:
            self.solve.stop.set()

    def abandon(self) -> None:
        if self.solve:
            self.solve.stop.set()
        self._end()

    def _end(self) -> None:
        self.solve, self.waiting = None, False
        self._timer.stop()
        self._way.beats.stop()
        self.changed.emit()

    def _begin_if_ready(self) -> None:
        if (
            (solve := self.solve)
            and self.waiting
            and (self._kernels.ready or not solve.method.warm_up)
        ):
            # With the edits that were made while it waited, in the scenario that it was asked for.
            self.waiting, study, scenario = False, self._document.study, name_of(solve.study)
            if scenario in names_in(study):
                solve.study = study if scenario == name_of(study) else in_scenario(study, scenario)
            self._jobs.start(
                solve.run, lambda r: self._finish(solve, r), lambda e: self._fail(solve, e)
            )
            self._timer.start()
            self._way.beats.start()

    def _tick(self) -> None:
        self.changed.emit()
        solve = self.solve
        if not (solve and solve.running and solve.latest) or solve.latest is self._shown:
            return
        if self._showing or (began := time.monotonic()) < self._rest_until:
            return
        (prepared, control), outcome = solve.running, solve.latest
        self._showing, self._shown = True, outcome
        self._jobs.start(
            lambda: solving.conclude(prepared, solve.method, control, outcome).worked_out(),
            lambda result: self._show(solve, result, began),
        )

    def _show(self, solve: Solve, result: Result, began: float) -> None:
        if solve is self.solve:
            self.improved.emit(result)
        rest = min(3.0, _REST_PER_SECOND_OF_SHOWING * (time.monotonic() - began))
        self._showing, self._rest_until = False, time.monotonic() + rest

    def _finish(self, solve: Solve, result: Result | None) -> None:
        if solve is not self.solve:
            return
        if result and result.plan is not None:
            store(self._document, result)
        self._end()
        self.finished.emit(solve, result)

    def _fail(self, solve: Solve, error: Exception) -> None:
        solve.stop.set()
        self._finish(solve, None)
        # The page lists the faults of the tables already.
        if not (isinstance(error, InputError) and error.findings[0].sheet):
            self._jobs.failed.emit(error)
