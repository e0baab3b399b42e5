"""When a route leaves, and when it reaches each store. Times are minutes."""

from collections.abc import Sequence
from itertools import groupby
from typing import NamedTuple

from solvers.doors.problem import Delivery, Vehicle


class Visit(NamedTuple):
    store: int
    arrival: float
    start: float  # of the service
    end: float
    late: float  # past the store's closing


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
    hours = delivery.hours
    assert hours
    if departure is None:
        waited, slack = 0.0, float("inf")
        for visit in timetable(delivery, vehicle, stores, hours.departure).visits:
            waited += visit.start - visit.arrival
            slack = min(slack, waited + max(0.0, hours.closes[visit.store] - visit.start))
        departure = hours.departure + float(min(waited, slack))
    now, place, visits = departure, delivery.home, []
    for store, _ in groupby(stores):
        arrival = now + delivery.drive_time(vehicle, place, store)
        start = max(arrival, hours.opens.item(store))
        now, place = start + hours.service.item(store), store
        visits.append(Visit(store, arrival, start, now, max(0.0, start - hours.closes.item(store))))
    back = now + delivery.drive_time(vehicle, place, delivery.home)
    return Timetable(departure, visits, back, max(0.0, back - departure - vehicle.longest))
