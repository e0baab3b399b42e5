"""A queue of sweeps and of scenarios to solve, worked off in the background one at a time."""

import threading
from abc import ABC, abstractmethod
from collections.abc import Callable
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, QTimer, Signal

from crossdock_gui.planners import solving
from crossdock_gui.planners.planner import Method, Planner
from crossdock_gui.planners.result import Prepared, Result
from crossdock_gui.planners.sweeps.keeping import with_points
from crossdock_gui.planners.sweeps.running import Options, Point, Sweep, run_sweep
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.scenarios.viewing import name_of
from crossdock_gui.study.study import Study
from crossdock_gui.ui.document import Document
from crossdock_gui.ui.jobs import Jobs
from crossdock_gui.ui.kernels import Kernels
from crossdock_gui.ui.right_of_way import RightOfWay
from crossdock_gui.ui.solver import Solve, Solver, store, yield_to_the_window

SolveOne = Callable[[Prepared, Options, Any], Result]
_TICK_MS = 250


class Batch(ABC):
    """It works on the study as it was when it was queued."""

    def __init__(self, planner: Planner, method: Method, study: Study, seconds: float) -> None:
        self.planner, self.method, self.study, self.seconds = planner, method, study, seconds
        self.stop = threading.Event()

    @property
    @abstractmethod
    def status(self) -> str: ...

    @abstractmethod
    def work(self, solve: SolveOne) -> None:
        """In a background thread."""

    @abstractmethod
    def store_in(self, document: Document) -> None: ...


class SweepBatch(Batch):
    def __init__(self, sweep: Sweep, study: Study, seconds: float) -> None:
        super().__init__(sweep.planner, sweep.method, study, seconds)
        self.sweep = sweep
        self.points: list[Point] = []

    @property
    def status(self) -> str:
        return (
            f"Sweeping {self.sweep.dial.name}, {len(self.points)} of {len(self.sweep.values)} done"
        )

    def work(self, solve: SolveOne) -> None:
        for points in run_sweep(self.sweep, self.study, solve, self.stop.is_set):
            _ = [result.baseline for _, result, _ in points if result]  # not in the window's thread
            self.points = points

    def store_in(self, document: Document) -> None:
        document.edit("sweep", with_points(document.study, self.sweep.dial, self.points))


class ScenarioBatch(Batch):
    def __init__(self, planner: Planner, study: Study, seconds: float) -> None:
        super().__init__(planner, planner.methods[0], study, seconds)
        self._result: Result | None = None

    @property
    def status(self) -> str:
        return f"Solving {self.planner.title.lower()} in {quoted(name_of(self.study))}"

    def work(self, solve: SolveOne) -> None:
        try:
            prepared = solving.prepare(self.planner, self.study)
            if prepared.impossibilities:
                raise InputError(prepared.impossibilities)
        except InputError as error:
            raise InputError(
                f"{quoted(name_of(self.study))} can't be solved. {error.findings[0]}"
            ) from error
        self._result = solve(prepared, {}, solving.present_plan(prepared))

    def store_in(self, document: Document) -> None:
        if self._result and self._result.plan is not None:
            store(document, self._result)


class Batches(QObject):
    changed = Signal()  # one was added, has got further, or has ended
    ended = Signal(object)

    def __init__(self, document: Document, jobs: Jobs, kernels: Kernels, solver: Solver) -> None:
        super().__init__(document)
        self._document, self._jobs, self._kernels, self._solver = document, jobs, kernels, solver
        self.queue: list[Batch] = []  # the running one first
        self.running: Batch | None = None
        self._status, self._way = "", RightOfWay(self)
        self._timer = QTimer(self, interval=_TICK_MS)
        self._timer.timeout.connect(self._tick)
        kernels.changed.connect(self._go_on)
        document.replaced.connect(self.abandon)

    def add(self, batch: Batch) -> None:
        self.queue.append(batch)
        self._kernels.start()
        self._go_on()

    def cancel(self, batch: Batch) -> None:
        """What the running one has finished is kept."""
        batch.stop.set()
        self.queue = [each for each in self.queue if each is not batch or each is self.running]
        self.changed.emit()

    def cancel_all(self) -> None:
        for batch in list(self.queue):
            self.cancel(batch)

    def abandon(self) -> None:
        self.cancel_all()
        self.queue = []
        self.changed.emit()

    def _go_on(self) -> None:
        if self.queue and not self.running and self._kernels.ready:
            batch = self.running = self.queue[0]
            self._jobs.start(
                partial(self._work, batch), partial(self._end, batch), partial(self._end, batch)
            )
            self._timer.start()
            self._way.beats.start()
        self.changed.emit()

    def _work(self, batch: Batch) -> None:
        def solve(prepared: Prepared, options: Options, start: Any) -> Result:
            while self._solver.solve and not batch.stop.wait(0.1):  # the user's own goes first
                pass
            one = Solve(
                batch.planner,
                batch.method,
                batch.seconds,
                prepared.study,
                1,
                options,
                self._way.give_way,
                batch.stop,
            )
            return one.run_on(prepared, one.control(), start)

        yield_to_the_window()
        batch.work(solve)

    def _tick(self) -> None:
        if self.running and self.running.status != self._status:
            self._status = self.running.status
            self.changed.emit()

    def _end(self, batch: Batch, error: Exception | None) -> None:
        self.running = None
        self._timer.stop()
        self._way.beats.stop()
        if wanted := batch in self.queue:
            self.queue.remove(batch)
            batch.store_in(self._document)
            self.ended.emit(batch)
        self._go_on()
        if error and wanted:
            self._jobs.failed.emit(error)
