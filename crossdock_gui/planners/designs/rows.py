"""How many storage rows? More rows are shorter to cross, but make the building wider."""

import math
from collections.abc import Iterator
from functools import partial

from crossdock_gui.planners.designs.design import (
    DAYS,
    PLACE_WIDTH,
    ROW_WIDTH,
    SEED,
    Comparison,
    Design,
    Options,
    Progress,
    usual,
    whole,
)
from crossdock_gui.planners.floor.reading import floor_unit, read_floor
from crossdock_gui.planners.floor.writing import rebuild
from crossdock_gui.study import reports
from crossdock_gui.study.cells import amount
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.floor.shapes import rows_between_doors

_INBOUND = whole("Inbound doors", "On one long wall, facing the middle rows.", 1, 300)
_OUTBOUND = whole("Outbound doors", "On the other.", 1, 300)
_PLACES = whole("Places", "In all rows together.", 2, 100_000)
_PALLETS = whole("Pallets", "That wait at once, arriving evenly at the doors.", 1, 100_000)
_FEWEST = whole("Fewest rows", "It can't be less than the doors on a wall.", 1, 1000)
_MOST = whole("Most rows", "The last number to try.", 1, 1000)
_MOST_STEPS = 60


def _defaults(study: Study) -> Options:
    """The study's own numbers, or else those of Vis and Roodbergen."""
    inbound, outbound, places = 25, 25, 2000
    if (floor := read_floor(study)) and len(floor.doors) > 1:
        inbound = min(
            max(1, floor.modes.count("inbound") + floor.modes.count("either") // 2),
            len(floor.doors) - 1,
        )
        outbound = len(floor.doors) - inbound
        places = int(floor.layout.row_capacity.sum()) or 80 * inbound
    fewest = max(inbound, outbound)
    counts = inbound, outbound, places, round(places * 5 / 8), fewest, round(2.4 * fewest)
    columns = _INBOUND, _OUTBOUND, _PLACES, _PALLETS, _FEWEST, _MOST
    lengths = {ROW_WIDTH.name: usual(study, 6), PLACE_WIDTH.name: usual(study, 1)}
    return (
        {c.name: float(n) for c, n in zip(columns, counts, strict=True)}
        | lengths
        | {DAYS.name: 20.0, SEED.name: 1.0}
    )


def _run(study: Study, options: Options) -> Iterator[Progress]:
    from solvers.storage.days import Day, mean_travel  # loads OR-Tools

    inbound, outbound, places, pallets, fewest, most, days, seed = (
        int(options[c.name])
        for c in (_INBOUND, _OUTBOUND, _PLACES, _PALLETS, _FEWEST, _MOST, DAYS, SEED)
    )
    fewest = max(fewest, inbound, outbound)
    if pallets > places:
        raise InputError(
            f"{pallets:,} pallets don't fit {places:,} places. Lower Pallets, or raise Places."
        )
    if most < fewest:
        raise InputError(f"The doors need {fewest} rows to face. Raise Most rows to that or more.")
    counts = range(fewest, most + 1, math.ceil((most - fewest + 1) / _MOST_STEPS))
    rows, changes = [], []
    for count in counts:
        pairs = math.ceil(places / 2 / count)
        length = pairs * float(options[PLACE_WIDTH.name])
        layout, modes, _ = rows_between_doors(
            inbound,
            outbound,
            count,
            length,
            float(options[ROW_WIDTH.name]),
            2 * pairs,
            centred=True,
        )
        travel = mean_travel(layout, modes, Day(pallets), days, seed)
        rows.append((count, length, travel.optimal, travel.nearest))
        changes.append(partial(rebuild, layout=layout, inbound=modes))
        best = min(range(len(rows)), key=lambda n: round(rows[n][2], 6))
        conclusion = (
            f"{rows[best][0]} rows of {amount(rows[best][1])} {floor_unit(study)} give the least "
            "travel."
        )
        table = Table.from_rows(reports.NUMBER_OF_ROWS, rows)
        yield Progress(
            len(rows) / len(counts), [Comparison(table, ("Travel",), changes[:], best)], conclusion
        )


ROWS_DESIGN = Design(
    "rows",
    "Number of rows",
    "For a straight dock with rows from wall to wall: more rows are shorter to cross, but make "
    "the building wider.",
    (_INBOUND, _OUTBOUND, _PLACES, _PALLETS, _FEWEST, _MOST, ROW_WIDTH, PLACE_WIDTH, DAYS, SEED),
    _defaults,
    _run,
)
