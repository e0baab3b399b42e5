"""The floor's faults as findings. They are warnings, unless a planner needs what they spoil."""

from dataclasses import replace

import numpy as np

from crossdock_gui.planners.floor.reading import Floor
from crossdock_gui.study import tables
from crossdock_gui.study.cells import amount, counted
from crossdock_gui.study.findings import Finding, InputError, Severity, quoted
from crossdock_gui.study.places import apply_given
from crossdock_gui.study.study import Study
from solvers.arrays import Bools, Floats
from solvers.floor.distances import distances_on
from solvers.floor.faults import Fault, Flaw, design_faults, shape_faults
from solvers.floor.grid import Grid

MOST_DOORS, MOST_ROWS, MOST_OBSTACLES, MOST_CORNERS = 2_000, 2_000, 500, 500
MOST_LOCATIONS, LONGEST_SIDE = 200_000, 100_000
_MOST_CROSSINGS = 2_000_000


def too_large(floor: Floor) -> list[Finding]:
    layout = floor.layout
    everything = np.vstack(
        [
            layout.outline,
            layout.doors,
            layout.row_boxes.reshape(-1, 2),
            layout.obstacles.reshape(-1, 2),
        ]
    )
    found = [
        Finding(
            f"A floor can have up to {most:,} {what}, and this one has {size:,.0f}. Check the "
            "numbers, or plan part of it.",
            items.table.name,
        )
        for items, size, most, what in (
            (floor.doors, len(floor.doors), MOST_DOORS, "doors"),
            (floor.rows, len(floor.rows), MOST_ROWS, "rows"),
            (floor.rows, layout.row_capacity.sum(dtype=float), MOST_LOCATIONS, "pallet places"),
            (floor.obstacles, len(floor.obstacles), MOST_OBSTACLES, "obstacles"),
            (floor.corners, len(floor.corners), MOST_CORNERS, "corners"),
            (
                floor.corners,
                np.ptp(everything, axis=0).max(),
                LONGEST_SIDE,
                f"{floor.unit} from end to end",
            ),
        )
        if size > most
    ]
    if not found and np.prod(Grid(layout).shape) > _MOST_CROSSINGS:
        found.append(
            Finding(
                "Too many rows, obstacles and doors lie at different positions. Line them up.",
                tables.STORAGE_ROWS.name,
            )
        )
    return found


def unmeasurable(floor: Floor) -> list[Finding]:
    """The errors that keep forklift distances from being worked out."""
    outline = floor.corners.table
    if outline.filled and not floor.corners:
        return [
            outline.finding(
                None, "", "An outline needs four corners or more. Add the rest, or delete them all."
            )
        ]
    return too_large(floor) or [_explain(floor, fault) for fault in shape_faults(floor.layout)]


def check_floor(floor: Floor | None) -> list[Finding]:
    if floor is None:
        return []
    found = unmeasurable(floor) or [
        _explain(floor, f) for f in design_faults(floor.layout, floor.yard)
    ]
    return [replace(finding, severity=Severity.WARNING) for finding in found]


def door_distances(study: Study, floor: Floor, needed: Bools) -> Floats:
    """The given distances, else the floor's own. `needed` marks the pairs that freight may use."""
    distances = np.full(needed.shape, np.nan)
    apply_given(distances, floor.doors.names, study[tables.DOOR_DISTANCES])
    missing = np.isnan(distances)
    if errors := unmeasurable(floor):
        if (missing & needed).any():
            raise InputError(errors)
    else:
        distances[missing] = distances_on(floor.layout).between_doors[missing]
    require_ways(floor, np.isinf(distances) & needed)
    return np.where(np.isfinite(distances), distances, 0.0)  # only plans that break rules go there


def require_ways(floor: Floor, lacking: Bools) -> None:
    """Name the doors to blame for the pairs that need a way and have none."""
    lacking, errors = lacking | lacking.T, []
    linked = (
        np.isfinite(distances_on(floor.layout).between_doors).sum(axis=1)
        if lacking.any()
        else np.zeros(0)
    )
    for door in np.argsort(linked, kind="stable").tolist():
        if lacking[door].any():
            errors.append(
                _explain(floor, Fault(Flaw.DOOR_CUT_OFF, door, int(lacking[door].argmax())))
            )
            lacking[door] = lacking[:, door] = False
    if errors:
        raise InputError(errors)


def _explain(floor: Floor, fault: Fault) -> Finding:
    flaw, n, other, size = fault
    length = f"{amount(round(size, 2))} {floor.unit}"

    def door(number: int) -> str:
        return quoted(floor.doors.names[number])

    def row(number: int) -> str:
        return quoted(floor.rows.names[number])

    items, column = floor.doors, "X"
    match flaw:
        case Flaw.SLANTED_WALL:
            items, message = (
                floor.corners,
                "The wall from this corner to the next is slanted. Give the two the same X or "
                "the same Y.",
            )
        case Flaw.CROSSING_WALLS:
            row_number = floor.corners.table.first_row + floor.corners.rows[other]
            items, message = (
                floor.corners,
                f"The wall from this corner runs into the one from row {row_number}. Move it, or "
                "list the corners in their order round the building.",
            )
        case Flaw.DOOR_OFF_WALL:
            message = f"{door(n)} is {length} from the nearest wall. Move it onto a wall."
        case Flaw.DOORS_TOO_CLOSE:
            message = (
                f"{door(n)} is {length} from {door(other)}; trucks need "
                f"{amount(floor.yard.door_spacing)} {floor.unit}. Move them apart."
            )
        case Flaw.TRAILERS_COLLIDE:
            message = (
                f"The trailers at {door(n)} and {door(other)} would collide. Move one away from "
                "the corner, or delete it."
            )
        case Flaw.TRAILER_HITS_BUILDING:
            message = f"A trailer at {door(n)} would hit the building. Move the door."
        case Flaw.DOOR_CUT_OFF:
            message = (
                f"No forklift can get from {door(n)} to {door(other)}. Move the door, or what is "
                "in the way."
            )
        case _:
            items, column = floor.rows, "X1"
            message = {
                Flaw.SLANTED_ROW: lambda: (
                    f"{row(n)} must run along X or along Y. Give its ends the same X or the same "
                    "Y, but not both."
                ),
                Flaw.ROWS_OVERLAP: lambda: (
                    f"{row(n)} overlaps {row(other)}. Move one, or make them narrower."
                ),
                Flaw.ROW_ON_OBSTACLE: lambda: (
                    f"{row(n)} overlaps {quoted(floor.obstacles.names[other])}. Move or shorten "
                    "the row."
                ),
                Flaw.ROW_OUTSIDE: lambda: (
                    f"{row(n)} is not wholly inside the building. Move or shorten it."
                ),
                Flaw.PLACES_CUT_OFF: lambda: (
                    f"No forklift can reach {counted(size, 'place')} in {row(n)}. Clear the way "
                    "to its aisle."
                ),
            }[flaw]()
    return items.finding(n, column, message, Severity.ERROR)
