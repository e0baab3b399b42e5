"""Drive times, the stores' opening hours and the departure time, all in minutes."""

from collections.abc import Iterator, Sequence

import numpy as np

from crossdock_gui.planners.items import Items
from crossdock_gui.study import settings
from crossdock_gui.study.cells import MINUTES_PER_DAY, counted
from crossdock_gui.study.findings import Finding, InputError, Severity, quoted
from crossdock_gui.study.places import drive_minutes
from crossdock_gui.study.study import Study
from solvers.arrays import Bools, Floats
from solvers.doors.plan import Plan
from solvers.doors.problem import Delivery
from solvers.doors.timetable import Timetable
from solvers.doors.windows import REOPENS_WITHIN, Hours


def _limits_time(stores: Items, vehicles: Items) -> bool:
    given = stores.numbers("Opens"), stores.numbers("Closes"), vehicles.numbers("Maximum hours")
    return bool(np.isfinite(np.concatenate(given)).any())


def _usable(vehicles: Items) -> Bools:
    return vehicles.numbers("Count", 1) > 0


def _without_speed(vehicles: Items) -> list[int]:
    return np.flatnonzero(np.isnan(vehicles.numbers("Speed")) & _usable(vehicles)).tolist()


def _drives_without_minutes(minutes: Floats, places: Sequence[str]) -> str:
    """A sentence that counts them and names the first."""
    missing = np.isnan(minutes)
    start, end = (places[n] for n in divmod(int(missing.argmax()), len(places)))
    others = int(missing.sum()) // 2 - 1  # what is missing one way is missing both ways
    rest = f", nor for {counted(others, 'other pair')} of places" if others else ""
    return f"Distances has no Minutes between {quoted(start)} and {quoted(end)}{rest}."


def read_drive_times(
    study: Study, stores: Items, home: str, vehicles: Items
) -> tuple[Floats | None, bool]:
    """The given minutes if they can be used, and whether the time of every drive is known.

    Raises `InputError` if a rule of time needs a drive time that is unknown.
    """
    places = [*stores.names, home]
    minutes = drive_minutes(study, places)
    if not _without_speed(vehicles) or (minutes is not None and np.isfinite(minutes).all()):
        return minutes, True
    if _limits_time(stores, vehicles):
        message = "Opening hours and Maximum hours need this vehicle's mean speed. Fill it in"
        if minutes is None:
            message = f"{message}, or give the drives' Minutes in Distances."
        else:
            message = f"{_drives_without_minutes(minutes, places)} {message}, or add the Minutes."
        raise InputError(
            vehicles.finding(n, "Speed", message, Severity.ERROR) for n in _without_speed(vehicles)
        )
    return None, False


def drive_time_notes(
    study: Study, stores: Items, home: str, vehicles: Items, delivery: Delivery
) -> Iterator[Finding]:
    """Where the study's Minutes or Time factor are not used."""
    if delivery.minutes is not None:
        return
    places = [*stores.names, home]
    if (minutes := drive_minutes(study, places)) is not None:
        message = (
            f"{_drives_without_minutes(minutes, places)} The routes have no times until you fill "
            "in this vehicle's mean speed, or add the Minutes."
        )
        for n in _without_speed(vehicles):
            yield vehicles.finding(n, "Speed", message, Severity.WARNING)
        return
    message = (
        "This factor multiplies the Minutes in Distances, and no drive to a store has any. To make "
        "the vehicle slower or faster, change its Speed."
    )
    for n in np.flatnonzero(vehicles.numbers("Time factor") != 1).tolist():
        yield vehicles.finding(n, "Time factor", message, Severity.WARNING)


def read_hours(study: Study, stores: Items, vehicles: Items) -> Hours | None:
    """None if the routes have no clock times."""
    departure = study.number(settings.DEPARTURE_TIME, np.nan)
    if np.isnan(departure) and not _limits_time(stores, vehicles):
        return None
    opens, closes = stores.numbers("Opens") % MINUTES_PER_DAY, stores.numbers("Closes")
    closes[(closes < opens) | ((closes == 0) & ~(opens > 0))] += MINUTES_PER_DAY
    always = closes - opens >= MINUTES_PER_DAY - 1  # as in 00:00 to 23:59
    opens[always] = closes[always] = np.nan
    return Hours(
        np.where(np.isnan(opens), -np.inf, opens),
        np.where(np.isnan(closes), np.inf, closes),
        stores.numbers("Service minutes", 0.0),
        departure=0.0 if np.isnan(departure) else departure % MINUTES_PER_DAY,
        daily=True,
        last_night=not np.isnan(departure),
    )


def hours_notes(study: Study, stores: Items) -> Iterator[Finding]:
    overnight = (stores.numbers("Closes") < stores.numbers("Opens")) & (
        stores.numbers("Closes") > 0
    )
    if overnight.any() and study.value(settings.DEPARTURE_TIME) is None:
        message = (
            "Some stores are open across midnight. While this is blank, hours that begin after "
            "midnight belong to the night before. Type when the first route may leave."
        )
        yield study.finding(settings.DEPARTURE_TIME, message, Severity.WARNING)


def served_after_reopening(
    stores: Items, delivery: Delivery, plan: Plan, timetables: Sequence[Timetable]
) -> Iterator[Finding]:
    """One warning for the stores that are open tonight, and get their freight tomorrow."""
    served: dict[int, None] = {}
    for route, times in zip(plan.routes, timetables, strict=False):
        tonight = delivery.windows(delivery.vehicles[route.vehicle]).earlier_closes
        for visit in times.visits:
            if delivery.hours and delivery.hours.departure < tonight[visit.store] < visit.closes:
                served[visit.store] = None
    if served:
        first, others = min(served), len(served) - 1
        who = quoted(stores.names[first]) + f" and {counted(others, 'other store')}" * bool(others)
        message = (
            f"{who} {'are' if others else 'is'} served after opening again the next day, which "
            f"is within {REOPENS_WITHIN // 60} hours of Departure time. To have a store served "
            "before it closes tonight, clear its Opens."
        )
        yield stores.finding(first, "Opens", message, Severity.WARNING)
