"""Round times for an axis. Times are seconds from a midnight."""

import math
from datetime import datetime, timedelta

from crossdock_gui.study.cells import clock_text, later_day_text

_DAY = 86_400
_STEPS = (1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720, 1440, 2880, 10_080)  # minutes
_LEAST_PIXELS = 56


def clock_ticks(low: float, high: float, pixels: float) -> list[float]:
    least = _LEAST_PIXELS * (high - low) / max(pixels, 1) / 60
    step = 60 * next((each for each in _STEPS if each >= least), 1440 * math.ceil(least / 1440))
    return [step * n for n in range(math.ceil(low / step), math.floor(high / step) + 1)]


def tick_text(seconds: float, midnight: datetime | None = None) -> str:
    """Each midnight shows the day that it begins: its date, or how much later it is."""
    if midnight and seconds % _DAY == 0:
        return f"{midnight + timedelta(seconds=seconds):%d %b}".lstrip("0")
    if seconds > 0 and seconds % _DAY == 0:
        return later_day_text(int(seconds // _DAY)).strip()
    return clock_text(seconds % _DAY // 60)


def moment_text(seconds: float) -> str:
    """A time that stands alone, to the minute and with its day."""
    return clock_text((seconds if seconds >= 0 else seconds % _DAY) // 60)
