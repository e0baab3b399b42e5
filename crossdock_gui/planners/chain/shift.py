"""What the steps share that make a shift: its trucks' times, and its transfers."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence

import numpy as np

from crossdock_gui.planners.chain.link import Answers, without
from crossdock_gui.study import settings, tables
from crossdock_gui.study.cells import MINUTES_PER_DAY, counted
from crossdock_gui.study.names import unused_name
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

LEAD_MINUTES = 360  # by which the inbound trucks usually begin before the first departure
FIRST_ARRIVAL = Column("First arrival", Kind.TIME, "Of the inbound trucks.", least=0, most=1440)
WINDOW = Column(
    "Arrival window",
    Kind.NUMBER,
    "The inbound trucks come evenly over it.",
    unit="h",
    least=0,
    most=12,
)
TURNAROUND = Column(
    "Turnaround",
    Kind.NUMBER,
    "An outbound truck comes this long before it is due.",
    unit="min",
    least=1,
    most=600,
)


def with_shift(
    study: Study,
    answers: Answers,
    pallets: Counter[tuple[str, str]],
    leaves: Mapping[str, float],
    doors: Sequence[Mapping[str, str]] = ({}, {}),
) -> tuple[Study, str]:
    """`pallets` is by inbound and outbound truck, and `leaves` has the departures that are known.

    The other outbound trucks come an hour after the last of their freight. `doors` has the doors
    to pin: those of the inbound trucks, and those of the outbound ones.
    """
    pallets = +pallets
    inbound, outbound = (list(dict.fromkeys(ends)) for ends in zip(*pallets, strict=True))
    first, turnaround = float(answers[FIRST_ARRIVAL.name]), float(answers[TURNAROUND.name])
    if leaves:  # the first arrival is a time of day, and is meant for the hours before they leave
        usual = min(leaves.values()) - LEAD_MINUTES
        first = usual + math.remainder(first - usual, MINUTES_PER_DAY)
    soonest = dict.fromkeys(inbound, np.inf)
    for source, target in pallets:
        soonest[source] = min(soonest[source], leaves.get(target, np.inf))
    times = round(first, 6) + np.linspace(0, 60 * float(answers[WINDOW.name]), len(inbound)).round()
    arrival = dict(zip(sorted(inbound, key=soonest.__getitem__), times.tolist(), strict=True))
    last = dict.fromkeys(outbound, first)
    for source, target in pallets:
        last[target] = max(last[target], arrival[source])
    due = {truck: leaves.get(truck, last[truck] + 60 + turnaround) // 1 for truck in outbound}
    names = _apart(inbound, outbound)
    earliest = min(*arrival.values(), min(due.values()) - turnaround)
    midnight = earliest - earliest % MINUTES_PER_DAY  # later days count on from it
    trucks = [
        *((truck, "inbound", at - midnight, None) for truck, at in arrival.items()),
        *(
            (names[t], "outbound", at - turnaround - midnight, at - midnight)
            for t, at in due.items()
        ),
    ]
    transfers = [(source, names[target], count) for (source, target), count in pallets.items()]
    study = without(study, tables.SCHEDULE_PLAN).with_tables(
        Table.from_rows(tables.TRUCKS, trucks), Table.from_rows(tables.TRANSFERS, transfers)
    )
    pins = [*doors[0].items(), *((names[t], door) for t, door in doors[1].items() if t in names)]
    study = study.with_tables(Table.from_rows(tables.SCHEDULE_PINS, pins, ("Truck", "Door")))
    study = study.with_setting(settings.SHIFT_START, None)
    return study, f"{counted(len(trucks), 'truck')} with {counted(pallets.total(), 'pallet')}"


def _apart(inbound: Sequence[str], outbound: Sequence[str]) -> dict[str, str]:
    """A store may have a supplier's name, and two trucks may not."""
    names: dict[str, str] = {}
    for truck in outbound:
        names[truck] = unused_name(truck, [*inbound, *names.values()])
    return names
