"""When a route leaves, and when it reaches each store. Times are minutes."""

import math
from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

import numpy as np

from solvers.doors.problem import Delivery, Vehicle

SECOND = 1 / 60  # to which a departure is written, and times are compared
TIME_SLACK = 1e-7  # minutes of rounding that a search overlooks


class Visit(NamedTuple):
    store: int
    arrival: float
    start: float  # of the service
    end: float
    closes: float  # the window that it is served in

    @property
    def late(self) -> float:
        return max(0.0, self.start - self.closes)


class Timetable(NamedTuple):
    departure: float
    visits: list[Visit]
    back: float
    overtime: float  # past the vehicle's limit

    @property
    def lateness(self) -> float:
        return self.overtime + sum(visit.late for visit in self.visits)


def timetable(
    delivery: Delivery, vehicle: Vehicle, stores: Sequence[int], departure: float | None = None
) -> Timetable:
    """Without `departure`, it leaves as late as avoids waiting and closes no door on it."""
    if departure is not None:
        return _driven(delivery, vehicle, stores, departure, slack=SECOND)
    soonest = _without_waiting(delivery, vehicle, stores, TIME_SLACK)
    if (
        soonest.lateness > TIME_SLACK
        and np.isfinite(delivery.windows(vehicle).earlier_closes).any()
    ):
        # Serving one store tonight and waiting for the next may take too long.
        tomorrow = _without_waiting(delivery, vehicle, stores, -math.inf)
        if tomorrow.lateness < soonest.lateness:
            return _driven(delivery, vehicle, stores, tomorrow.departure, TIME_SLACK)
    return soonest


def _without_waiting(
    delivery: Delivery, vehicle: Vehicle, stores: Sequence[int], slack: float
) -> Timetable:
    assert delivery.hours
    earliest, waited, room = delivery.hours.departure, 0.0, math.inf
    for visit in _driven(delivery, vehicle, stores, earliest, slack).visits:
        waited += visit.start - visit.arrival
        room = min(room, waited + max(0.0, visit.closes - visit.start))
    return _driven(delivery, vehicle, stores, earliest + min(waited, room), slack)


def _driven(
    delivery: Delivery, vehicle: Vehicle, stores: Sequence[int], departure: float, slack: float
) -> Timetable:
    """A store's earlier window counts if the route arrives within `slack` of its closing."""
    assert delivery.hours
    windows = delivery.windows(vehicle)
    now, place, visits = departure, delivery.home, []
    for store, _ in groupby(stores):
        arrival = now + delivery.drive_time(vehicle, place, store)
        opens, closes = windows.opens.item(store), windows.closes.item(store)
        if arrival <= windows.earlier_closes.item(store) + slack:
            opens, closes = windows.earlier_opens.item(store), windows.earlier_closes.item(store)
        start = max(arrival, opens)
        now, place = start + delivery.hours.service.item(store), store
        visits.append(Visit(store, arrival, start, now, closes))
    back = now + delivery.drive_time(vehicle, place, delivery.home)
    return Timetable(departure, visits, back, max(0.0, back - departure - vehicle.longest))
