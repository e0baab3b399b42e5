"""Which day's opening hours a vehicle meets at each store. Times are minutes.

The choice depends on the vehicle alone, so that another kind in the fleet changes nothing for it.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats

DAY = 24 * 60
# Hours that began this little before the departure, or ended this little before an arrival at
# night, were missed. They are not meant for the next day.
_JUST_MISSED = 6 * 60
_MORNING = 9 * 60  # for that rule, when a store with only a closing time is taken to have opened
REOPENS_WITHIN = 12 * 60  # of the departure; then today's and tomorrow's hours both count


class Hours(NamedTuple):
    """In minutes from the midnight before the earliest departure."""

    opens: Floats  # of each store; -inf where it has no opening time
    closes: Floats
    service: Floats
    departure: float = 0.0
    daily: bool = False  # the hours repeat; those given are today's
    last_night: bool = False  # hours that began yesterday may still hold


class Windows(NamedTuple):
    """Each store's last window, and an earlier one. Where there is none, that closes at -inf."""

    opens: Floats
    closes: Floats
    earlier_opens: Floats
    earlier_closes: Floats


def windows_for(hours: Hours, arrival: Floats) -> Windows:
    """For a vehicle that can reach each store at `arrival`."""
    days = _days_on(hours, arrival) if hours.daily else np.zeros(len(arrival))
    opens, closes = hours.opens + days * DAY, hours.closes + days * DAY
    reopens = hours.daily & (days == 0) & np.isfinite(opens) & np.isfinite(closes)
    reopens &= opens + DAY <= hours.departure + REOPENS_WITHIN
    return Windows(
        np.maximum(opens + reopens * DAY, 0),
        closes + reopens * DAY,
        np.maximum(opens, 0),
        np.where(reopens, closes, -np.inf),
    )


def _days_on(hours: Hours, arrival: Floats) -> Floats:
    """0 where today's hours count, -1 for last night's, and 1 or more for a later day's."""
    opens, closes, departure = hours.opens, hours.closes, hours.departure
    has_opening = np.isfinite(opens)
    opened = np.minimum(closes, np.where(has_opening, opens, _MORNING))
    over = (closes <= departure) & (opened <= departure - _JUST_MISSED)
    not_yet = has_opening & np.isinf(closes) & (opens < departure - DAY / 2)
    still_open = hours.last_night & has_opening & np.isfinite(closes) & (closes - DAY >= arrival)
    days = (over | not_yet) - still_open.astype(float)

    arrival_day, closing = arrival // DAY, closes + days * DAY
    passed = (closing <= arrival_day * DAY) | (closing <= arrival - _JUST_MISSED)
    that_days = arrival_day - (closes + (arrival_day - 1) * DAY >= arrival)
    return np.where(passed & (closing < arrival), np.maximum(days, that_days), days)
