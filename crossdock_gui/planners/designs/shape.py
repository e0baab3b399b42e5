"""Which shape of building has the shortest ways for a number of doors?"""

from collections.abc import Iterator
from functools import partial

import numpy as np

from crossdock_gui.planners.designs.design import (
    DOCK_WIDTH,
    DOOR_SPACING,
    TRAILER_LENGTH,
    Comparison,
    Design,
    Options,
    Progress,
    usual,
    whole,
)
from crossdock_gui.planners.doors.planner import DOORS_PLANNER
from crossdock_gui.planners.floor.reading import read_floor, read_yard
from crossdock_gui.planners.floor.travel import Placed, place_trips
from crossdock_gui.planners.floor.writing import rebuild
from crossdock_gui.planners.kernel_cache import make_ready
from crossdock_gui.planners.review import review
from crossdock_gui.study import reports
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from solvers.arrays import Floats
from solvers.control import Control
from solvers.doors.plan import evaluate
from solvers.doors.problem import Problem
from solvers.floor.distances import distances_on
from solvers.floor.faults import Yard
from solvers.floor.shapes import SHAPES, standard_floor

DOOR_COUNT = whole("Doors", "Inbound and outbound together.", 2, 600)
_FLOWS = Column(
    "Flows",
    Kind.CHOICE,
    "Uniform: between any two doors alike. Own: those of the door plan, or else of Door flows, "
    "with the doors well placed in each shape.",
    required=True,
    choices=("uniform", "own"),
)
_STEPS_PER_DOOR = 1500


def shape_defaults(study: Study) -> dict[str, float | str]:
    floor = read_floor(study)
    return {
        DOOR_COUNT.name: float(len(floor.doors) if floor and len(floor.doors) > 1 else 40),
        DOOR_SPACING.name: usual(study, 4),
        DOCK_WIDTH.name: usual(study, 24),
        TRAILER_LENGTH.name: read_yard(study).trailer_length,
    }


def yard_of(study: Study, options: Options) -> Yard:
    return read_yard(study)._replace(
        door_spacing=float(options[DOOR_SPACING.name]),
        trailer_length=float(options[TRAILER_LENGTH.name]),
    )


def _own_flows(study: Study, doors: int) -> tuple[Placed, list[str]]:
    floor, straight = (
        read_floor(study),
        [trips for trips in review(study).trips if trips.row is None],
    )
    placed = place_trips(floor, straight[0]) if floor and straight else None
    if floor is None or placed is None or not len(placed.pallets):
        raise InputError(
            "The study has no flows of its own. Solve the doors, fill in Door flows, or choose "
            "uniform."
        )
    if both := np.intersect1d(placed.from_door, placed.to_door).tolist():
        raise InputError(
            f"{quoted(floor.doors.names[both[0]])} both unloads and loads. Give each door one "
            "direction, or choose uniform."
        )
    if (used := len(np.union1d(placed.from_door, placed.to_door))) > doors:
        raise InputError(f"The study's flows use {used} doors. Raise Doors to that or more.")
    return placed, floor.doors.names


def _well_placed(
    distances: Floats, flows: Placed, names: list[str]
) -> tuple[float, dict[str, int]]:
    """Mean travel and each door's position, by the doors planner with one truck a door."""
    (sources, supplier), (targets, store) = (
        np.unique(doors, return_inverse=True) for doors in flows[:2]
    )
    count, method = len(distances), DOORS_PLANNER.method(None)
    problem = Problem(
        supplier,
        store,
        flows.pallets,
        np.ones((2, count), bool),
        np.full(count, np.inf),
        np.ones(count),
        distances,
        1.0,
    )
    make_ready(method)
    plan = method.run(problem, Control(iterations=_STEPS_PER_DOOR * count, threads=2), None).plan
    assert plan is not None  # there are positions for all
    positions = zip((*sources, *targets), (*plan.supplier_door, *plan.store_door), strict=True)
    return evaluate(problem, plan).cost / flows.pallets.sum(), {
        names[door]: at for door, at in positions
    }


def _run(study: Study, options: Options) -> Iterator[Progress]:
    doors = int(options[DOOR_COUNT.name])
    own = _own_flows(study, doors) if options[_FLOWS.name] == "own" else None
    rows: list[tuple[str, float, float, float, float]] = []
    changes = []
    for shape in SHAPES:
        layout, inbound, _ = standard_floor(
            shape, doors, float(options[DOCK_WIDTH.name]), yard_of(study, options)
        )
        distances = distances_on(layout).between_doors
        travel, placed = (
            _well_placed(distances, *own)
            if own
            else (float(distances.sum()) / doors / (doors - 1), {})
        )
        length, width = np.ptp(layout.outline, axis=0).tolist()
        rows.append((shape, travel, abs(layout.signed_area), length, width))
        changes.append(partial(rebuild, layout=layout, inbound=inbound, placed=placed))
        best = min(range(len(rows)), key=lambda n: rows[n][1])
        table = Table.from_rows(
            reports.FLOOR_SHAPES, [(*row[:2], row[1] / rows[best][1] - 1, *row[2:]) for row in rows]
        )
        yield Progress(
            len(rows) / len(SHAPES),
            [Comparison(table, ("Mean travel",), changes[:], best)],
            f"For {doors} doors, the {rows[best][0]} shape has the shortest ways.",
        )


SHAPE_DESIGN = Design(
    "shape",
    "Shape",
    "Builds I, L, T, U, H and X floors for a number of doors, and ranks them by the mean way "
    "from door to door.",
    (DOOR_COUNT, DOOR_SPACING, DOCK_WIDTH, TRAILER_LENGTH, _FLOWS),
    lambda study: {**shape_defaults(study), _FLOWS.name: "uniform"},
    _run,
)
