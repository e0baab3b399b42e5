"""The stores' opening hours and the departure time, as minutes on one line."""

from collections.abc import Iterator

import numpy as np

from crossdock_gui.planners.items import Items
from crossdock_gui.study import settings
from crossdock_gui.study.cells import MINUTES_PER_DAY
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.study import Study
from solvers.arrays import Bools, Floats
from solvers.doors.problem import Hours

# A store that opened this little before the departure, and has closed, isn't meant for tomorrow.
_JUST_MISSED = 6 * 60
_MORNING = 9 * 60  # for that rule, when a store with only a closing time is taken to have opened


def _limits_time(stores: Items, vehicles: Items) -> bool:
    given = stores.numbers("Opens"), stores.numbers("Closes"), vehicles.numbers("Maximum hours")
    return bool(np.isfinite(np.concatenate(given)).any())


def _usable(vehicles: Items) -> Bools:
    return vehicles.numbers("Count", 1) > 0


def missing_speeds(stores: Items, vehicles: Items) -> Iterator[Finding]:
    if _limits_time(stores, vehicles):
        message = "Opening hours and Maximum hours need this vehicle's mean speed. Fill it in."
        for n in np.flatnonzero(np.isnan(vehicles.numbers("Speed")) & _usable(vehicles)).tolist():
            yield vehicles.table.finding(vehicles.rows[n], "Speed", message)


def read_hours(study: Study, stores: Items, vehicles: Items, from_home: Floats) -> Hours | None:
    """None if the routes have no clock times."""
    departure = study.number(settings.DEPARTURE_TIME, np.nan)
    speed = vehicles.numbers("Speed")[_usable(vehicles)]
    if np.isnan(speed).any() or (np.isnan(departure) and not _limits_time(stores, vehicles)):
        return None
    opens, closes = stores.numbers("Opens"), stores.numbers("Closes")
    opens = opens % MINUTES_PER_DAY
    always = (opens == 0) & np.isin(closes, (0, MINUTES_PER_DAY))
    opens[always] = closes[always] = np.nan
    closes[(closes < opens) | ((closes == 0) & np.isnan(opens))] += MINUTES_PER_DAY
    if np.isnan(departure):
        departure = 0.0
    else:
        departure %= MINUTES_PER_DAY
        days = _days_on(
            opens, closes, departure, departure + 60 * from_home / speed.min(initial=np.inf)
        )
        opens, closes = opens + days * MINUTES_PER_DAY, closes + days * MINUTES_PER_DAY
    return Hours(
        np.nan_to_num(opens, nan=0.0),
        np.nan_to_num(closes, nan=np.inf),
        stores.numbers("Service minutes", 0.0),
        departure,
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


def _days_on(opens: Floats, closes: Floats, departure: float, arrival: Floats) -> Floats:
    """Whether yesterday's, today's or tomorrow's hours count for each store."""
    still_open = np.isfinite(opens) & (closes - MINUTES_PER_DAY >= arrival)
    over = (closes <= departure) & (np.nan_to_num(opens, nan=_MORNING) <= departure - _JUST_MISSED)
    over |= closes <= departure - _JUST_MISSED
    not_yet = np.isnan(closes) & (opens < departure - MINUTES_PER_DAY / 2)
    return (over | not_yet) - still_open.astype(float)
