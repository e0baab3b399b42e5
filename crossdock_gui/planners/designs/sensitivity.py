"""What planning the places saves, as arrivals bunch up and as the floor gets emptier."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import partial

import numpy as np

from crossdock_gui.planners.designs.design import (
    DAYS,
    SEED,
    Change,
    Comparison,
    Design,
    Options,
    Progress,
    usual,
    whole,
)
from crossdock_gui.planners.floor.checks import unmeasurable
from crossdock_gui.planners.floor.reading import read_floor
from crossdock_gui.planners.floor.writing import columns_of, rebuild, set_rows
from crossdock_gui.study import reports, tables
from crossdock_gui.study.findings import InputError, raise_errors
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Bools, Ints
from solvers.floor.distances import distances_on
from solvers.floor.layout import Layout
from solvers.floor.rows import on_aisles
from solvers.floor.shapes import rows_between_doors

_PALLETS = whole("Pallets", "That wait at once.", 1, 100_000)
_ORDER = Column(
    "Unloading",
    Kind.CHOICE,
    "The order in which the baseline puts pallets away.",
    required=True,
    choices=("door by door", "mixed"),
)
_MIDDLE_SHARES = (0.33, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 0.99)
_USUAL_MIDDLE_SHARE = 0.75
_SPARE_SHARES = tuple(n / 10 for n in range(11))


def _own_floor(study: Study) -> tuple[Layout, Bools] | None:
    floor = read_floor(study)
    if floor is None or len(floor.doors) < 2 or not floor.layout.row_capacity.any():
        return None
    inbound = np.array(floor.modes) == "inbound"
    either = np.flatnonzero(np.array(floor.modes) == "either")
    inbound[either[: (len(either) + 1) // 2]] = True
    return floor.layout, inbound


def _floor(study: Study) -> tuple[Layout, Bools]:
    """The study's own, or while it has no rows, that of Vis and Roodbergen."""
    return (
        _own_floor(study)
        or rows_between_doors(25, 25, 25, usual(study, 25), usual(study, 6), 50)[:2]
    )


def _defaults(study: Study) -> Options:
    pallets = max(1, round(0.8 * _floor(study)[0].row_capacity.sum()))
    return {
        _PALLETS.name: float(pallets),
        _ORDER.name: _ORDER.choices[0],
        DAYS.name: 20.0,
        SEED.name: 1.0,
    }


def _check(study: Study, layout: Layout, inbound: Bools, pallets: int) -> None:
    if (floor := read_floor(study)) and _own_floor(study):
        raise_errors(unmeasurable(floor))
    rows = np.arange(len(layout.aisles))
    if np.isinf(
        distances_on(layout).to_places(rows, on_aisles(layout, rows, np.full(len(rows), 0.5)))
    ).any():
        raise InputError(
            "Forklifts can't get from every door to every row. Mend the floor's problems first."
        )
    if inbound.all() or not inbound.any():
        raise InputError(
            "The floor needs both inbound and outbound doors. Change some doors' mode."
        )
    if pallets > (places := int(layout.row_capacity.sum())):
        raise InputError(
            f"{pallets:,} pallets don't fit the floor's {places:,} places. Lower Pallets."
        )


def _shared_out(places: int, capacity: Ints) -> Ints:
    return np.diff(np.round(np.cumsum(capacity) / capacity.sum() * places), prepend=0).astype(int)


def _with_capacity(study: Study, names: Sequence[str], capacity: Ints) -> Study:
    table = study[tables.STORAGE_ROWS]
    found = {
        n: table.filled[at]
        for n, name in enumerate(names)
        if (at := table.position(name)) is not None
    }
    return set_rows(
        study,
        tables.STORAGE_ROWS,
        list(found.values()),
        columns_of(("Capacity",), capacity[list(found)].astype(float)),
    )


def _change(study: Study, layout: Layout, inbound: Bools) -> Change:
    if (floor := read_floor(study)) and _own_floor(study):
        return partial(_with_capacity, names=floor.rows.names, capacity=layout.row_capacity)
    return partial(rebuild, layout=layout, inbound=inbound)


def _run(study: Study, options: Options) -> Iterator[Progress]:
    from solvers.storage.days import Day, mean_travel  # loads OR-Tools

    (layout, inbound), pallets = _floor(study), int(options[_PALLETS.name])
    _check(study, layout, inbound, pallets)

    def compare(on: Layout, middle_share: float) -> tuple[float, float, float]:
        day = Day(pallets, middle_share, options[_ORDER.name] == _ORDER.choices[0])
        optimal, nearest = mean_travel(
            on, inbound, day, int(options[DAYS.name]), int(options[SEED.name])
        )
        return optimal, nearest, 1 - optimal / nearest if nearest else 0.0

    arrivals: list[tuple[float, ...]] = []
    spare: list[tuple[float, ...]] = []
    changes: list[Change] = []
    steps = len(_MIDDLE_SHARES) + len(_SPARE_SHARES)
    for step, share in enumerate((*_MIDDLE_SHARES, *_SPARE_SHARES), start=1):
        if step <= len(_MIDDLE_SHARES):
            arrivals.append((share, *compare(layout, share)))
        else:
            places = round(pallets * (1 + share))
            resized = replace(layout, row_capacity=_shared_out(places, layout.row_capacity))
            spare.append((share, places, *compare(resized, _USUAL_MIDDLE_SHARE)))
            changes.append(_change(study, resized, inbound))
        savings = [row[-1] for row in (*arrivals, *spare)]
        where = "this floor" if _own_floor(study) else "a standard floor with 25 rows"
        comparisons = [
            Comparison(Table.from_rows(reports.ARRIVAL_PATTERN, arrivals), ("Saving",)),
            Comparison(Table.from_rows(reports.SPARE_PLACES, spare), ("Saving",), changes[:]),
        ]
        yield Progress(
            step / steps,
            comparisons,
            f"On {where}, planning the places saves {min(savings):.0%} to {max(savings):.0%} of "
            f"the travel, unloading {options[_ORDER.name]}.",
        )


SENSITIVITY_DESIGN = Design(
    "sensitivity",
    "Sensitivity",
    "What planning the places saves over taking the nearest free location, as arrivals bunch at "
    "the middle doors and as there are more spare places.",
    (_PALLETS, _ORDER, DAYS, SEED),
    _defaults,
    _run,
    has_best=False,
)
