"""A first floor for a site: an I with enough doors, and a place for every pallet."""

from itertools import count

from crossdock_gui.planners.chain.link import Answers, without
from crossdock_gui.planners.designs.design import usual
from crossdock_gui.planners.floor.checks import MOST_LOCATIONS
from crossdock_gui.planners.floor.reading import FLOOR_TABLES, read_yard
from crossdock_gui.planners.floor.writing import rebuild, set_rows
from crossdock_gui.study import tables
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from solvers.floor.shapes import standard_floor, with_rows

FLOOR = Column(
    "Floor",
    Kind.CHOICE,
    "A new one replaces the doors, rows and obstacles that the study has.",
    choices=("new", "keep"),
)
_MOST_DOORS = 600
_WIDEST = 32  # metres; a floor that needs more room gets longer


def with_floor(
    study: Study, answers: Answers, doors_a_side: int, pallets: int, capacity: float | None = None
) -> tuple[Study, str]:
    """And a sentence on it."""
    if answers[FLOOR.name] == "keep":
        return study, ""
    if 2 * doors_a_side > _MOST_DOORS or pallets > MOST_LOCATIONS / 2:
        raise InputError(
            f"{pallets:,} pallets at {2 * doors_a_side:,} doors are too many for one floor. "
            "Check the answers."
        )
    yard = read_yard(study)
    sizes = usual(study, 5), usual(study, 1), usual(study, 4)  # of a row, a place and a lane
    for step in count():
        width = min(_WIDEST, 20 + 4 * step)
        spacing = max(yard.door_spacing, sizes[0]) * (1 + 0.25 * max(0, step - (_WIDEST - 20) // 4))
        shaped = standard_floor(
            "I", 2 * doors_a_side, usual(study, width), yard._replace(door_spacing=spacing)
        )
        if (layout := with_rows(shaped, *sizes)).row_capacity.sum() >= pallets:
            break
    gone = (
        *FLOOR_TABLES,
        tables.DOOR_FLOWS,
        tables.DOOR_PLAN,
        tables.ROUTE_PLAN,
        tables.SCHEDULE_PLAN,
        tables.STORAGE_PLAN,
    )
    study = rebuild(without(study, *gone), layout, shaped.inbound)
    doors = range(2 * doors_a_side)
    study = set_rows(study, tables.DOORS, doors, {"Capacity": [capacity] * len(doors)})
    places = counted(layout.row_capacity.sum(), "pallet place")
    return study, f" The new floor has {counted(len(doors), 'door')} and {places}."
