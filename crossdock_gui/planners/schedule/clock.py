"""A shift's clock times or date-times, as seconds from the midnight before it, and back."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import cell_text
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.study import Study

HOUR, DAY = 3600, 86_400
# A due time or start this little before a truck's arrival is early, and not meant for tomorrow.
EARLY = 6 * HOUR
_ARRIVAL = tables.TRUCKS.column("Arrival")


@dataclass(frozen=True)
class Clock:
    midnight: datetime | None = None  # of the first day, where the arrivals have dates
    begins: float = 0.0  # without dates, earlier clock times are on the next day

    def seconds(self, cell: Cell, arrival: float | None = None) -> float:
        """An arrival, or else a time of the truck that arrives then. Blank is never."""
        if isinstance(cell, datetime):
            assert self.midnight
            return float(round((cell - self.midnight).total_seconds()))
        if not isinstance(cell, float):
            return np.inf
        clock = float(round(60 * cell))
        if clock > DAY:  # such as 26:30, which says its day itself
            return clock
        earliest = self.begins if arrival is None else max(arrival - EARLY + 1, 0)
        return earliest + (clock - earliest) % DAY

    def cell(self, seconds: float, arrival: float | None = None) -> Cell:
        """With `arrival`, in a form that `seconds` reads back for that truck."""
        if not np.isfinite(seconds):
            return None
        if self.midnight:
            return self.midnight + timedelta(seconds=float(seconds))
        clock = float(seconds % DAY / 60)
        if arrival is None or self.seconds(clock, arrival) == seconds:
            return clock
        return float(seconds / 60)

    def text(self, seconds: float) -> str:
        return cell_text(_ARRIVAL, self.cell(seconds))


def read_clock(study: Study) -> Clock:
    cells = [cell for (cell,) in study[tables.TRUCKS].rows("Arrival")]
    if dated := [cell for cell in cells if isinstance(cell, datetime)]:
        return Clock(datetime.combine(min(dated), time()))
    if isinstance(start := study.value(settings.SHIFT_START), float):
        return Clock(begins=round(60 * start) % DAY)
    clocks = np.unique(np.rint(60 * study[tables.TRUCKS].numbers("Arrival")))
    if clocks[-1] > DAY:
        return Clock()
    gaps = np.diff(clocks, prepend=clocks[-1] - DAY)
    # Round the clock, no gap is a break between shifts, and the day begins at midnight.
    return Clock(begins=float(clocks[gaps.argmax()] % DAY) if gaps.max() >= 3 * HOUR else 0.0)
