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
_LEAST_BREAK = 3 * HOUR  # between two shifts; without one, the day begins at midnight
_ARRIVAL = tables.TRUCKS.column("Arrival")


@dataclass(frozen=True)
class Clock:
    midnight: datetime | None = None  # of the first day, where the arrivals have dates
    begins: float = 0.0  # without dates, earlier clock times are on the next day
    counts_on: bool = False  # the arrivals pass 24:00, so each says its day itself

    def seconds(self, cell: Cell, arrival: float | None = None) -> float:
        """An arrival, or else a time of the truck that arrives then. Blank is never."""
        if isinstance(cell, datetime):
            assert self.midnight
            return float(round((cell - self.midnight).total_seconds()))
        if not isinstance(cell, float):
            return np.inf
        clock = float(round(60 * cell))
        if clock > DAY or (self.counts_on and arrival is None):
            return clock
        # Before the first midnight only an hour counts as early, so that a long wait reads back.
        earliest = (
            self.begins if arrival is None else max(arrival - EARLY + 1, min(0, arrival - HOUR))
        )
        first = earliest + (clock - earliest) % DAY
        return first if arrival is None or clock < DAY else max(first, DAY)

    def cell(self, seconds: float) -> Cell:
        """A clock time on a later day counts on past 24:00."""
        if not np.isfinite(seconds):
            return None
        if self.midnight:
            return self.midnight + timedelta(seconds=float(seconds))
        return float((seconds if seconds >= 0 else seconds % DAY) / 60)

    def text(self, seconds: float) -> str:
        return cell_text(_ARRIVAL, self.cell(seconds))


def read_clock(study: Study) -> Clock:
    cells = [cell for (cell,) in study[tables.TRUCKS].rows("Arrival")]
    if dated := [cell for cell in cells if isinstance(cell, datetime)]:
        return Clock(datetime.combine(min(dated), time()))
    arrivals = np.rint(60 * study[tables.TRUCKS].numbers("Arrival"))
    if isinstance(start := study.value(settings.SHIFT_START), float):
        return Clock(begins=round(60 * start) % DAY)
    if arrivals.max() > DAY:
        return Clock(counts_on=True)
    clocks = np.unique(arrivals % DAY)
    gaps = np.diff(clocks, prepend=clocks[-1] - DAY)
    breaks = [float(clocks[n]) for n in np.argsort(-gaps, kind="stable") if gaps[n] >= _LEAST_BREAK]
    source, target = (
        arrivals[study[tables.TRUCKS].positions(study[tables.TRANSFERS].texts(column))]
        for column in ("From truck", "To truck")
    )

    def stranded(begins: float) -> int:
        """The transfers that would come long after their outbound truck."""
        return int(((source - begins) % DAY > (target - begins) % DAY + EARLY).sum())

    return Clock(begins=min(breaks, key=stranded, default=0.0))
