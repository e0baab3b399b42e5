"""Measuring the floor in the background as it is drawn: travel, faults, and the forklifts' ways."""

from typing import NamedTuple

from PySide6.QtCore import QObject, QTimer, Signal

from crossdock_gui.planners.floor.checks import check_floor
from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.planners.floor.travel import Placed, Traffic, Trips, place_trips, trace, travel
from crossdock_gui.study.findings import Finding
from crossdock_gui.study.study import Study
from crossdock_gui.ui.pages.floor.drawing import Drawing

# On a larger floor, finding the ways would slow the drag, so it waits for a pause.
MOST_DOORS_TRACED_LIVE = 40
_PAUSE_MS = 250
_REST_MS = 70  # between measurements of a large floor, which leaves the drag time to be drawn


class Reading(NamedTuple):
    floor: Floor | None = None
    findings: tuple[Finding, ...] = ()
    placed: Placed | None = None
    travel: float | None = None


def _read(study: Study, floor: Floor | None, trips: Trips | None) -> Reading:
    if floor is None or trips is None:
        return Reading(floor, tuple(check_floor(floor)))
    placed = place_trips(floor, trips)
    return Reading(floor, tuple(check_floor(floor)), placed, travel(study, floor, placed))


class Meter(QObject):
    measured = Signal()
    traced = Signal()

    def __init__(self, drawing: Drawing) -> None:
        super().__init__(drawing)
        self._drawing, self._jobs = drawing, drawing.session.jobs
        self.trips: Trips | None = None
        self.reading = Reading()
        self.traffic: Traffic | None = None
        self.traffic_floor: Floor | None = None
        self._busy = self._again = False
        self._pause = QTimer(self, singleShot=True, interval=_PAUSE_MS)
        self._pause.timeout.connect(self._trace)
        self._rest = QTimer(self, singleShot=True, interval=_REST_MS)
        self._rest.timeout.connect(self._go_on)
        drawing.changed.connect(self.measure)
        drawing.session.document.replaced.connect(self._forget)

    @property
    def up_to_date(self) -> bool:
        return not (self._busy or self._again or self._pause.isActive())

    def follow(self, trips: Trips | None) -> None:
        if trips is not self.trips:
            self.trips = trips
            self.measure()

    def measure(self) -> None:
        """Only the newest state is measured; those that pass meanwhile are skipped."""
        self._pause.stop()
        self._again = self._busy
        if not self._busy:
            self._busy, state = True, (self._drawing.study, self._drawing.floor, self.trips)
            self._jobs.start(lambda: _read(*state), self._show_reading, self._fail)

    def interrupt(self) -> None:
        """Have a search for ways give up, as the page is closing."""
        self._again = self._busy

    def _forget(self) -> None:
        self.trips, self.reading, self.traffic = None, Reading(), None

    def _show_reading(self, reading: Reading) -> None:
        self.reading = reading
        self.measured.emit()
        if self._is_large():
            self._rest.start()
        else:
            self._go_on()

    def _is_large(self) -> bool:
        return (
            self.reading.floor is not None
            and len(self.reading.floor.doors) > MOST_DOORS_TRACED_LIVE
        )

    def _go_on(self) -> None:
        self._busy = False
        if self._again:
            self.measure()
        elif self._is_large():
            self._pause.start()
        else:
            self._trace()

    def _trace(self) -> None:
        floor, _, placed, _ = self.reading
        self._busy = True
        self._jobs.start(
            lambda: trace(floor, placed, lambda: self._again) if floor and placed else None,
            lambda traffic: self._show_traffic(floor, traffic),
            self._fail,
        )

    def _show_traffic(self, floor: Floor | None, traffic: Traffic | None) -> None:
        self._busy = False
        if traffic or not self._again:
            self.traffic, self.traffic_floor = traffic, floor
            self.traced.emit()
        if self._again:
            self.measure()

    def _fail(self, error: Exception) -> None:
        self._busy = self._again = False
        self._jobs.failed.emit(error)
