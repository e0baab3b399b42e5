"""The tables that describe the floor."""

from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.tables.columns import DIRECTIONS, name_of, quantity, reference


def _on_floor(name: str, help_: str) -> Column:
    return Column(name, Kind.NUMBER, help_, required=True, unit="{floor}")


def _diagonal(first: str, second: str) -> tuple[Column, ...]:
    ends = (("1", first), ("2", second))
    return tuple(_on_floor(axis + n, f"{axis} of {end}.") for n, end in ends for axis in "XY")


DOORS = TableSpec(
    "Doors",
    "The dock doors, and where they are on the floor.",
    (
        name_of("door"),
        Column(
            "Mode",
            Kind.CHOICE,
            "With “either”, a door plan chooses one direction, and a schedule may change it.",
            required=True,
            choices=(*DIRECTIONS, "either"),
        ),
        _on_floor("X", "The door's position along the floor."),
        _on_floor("Y", "The door's position across the floor."),
        quantity("Capacity", "The most that passes through it. Blank means no limit.", "pallets"),
        quantity(
            "Most trucks", "The most trucks that share it. Blank means no limit.", kind=Kind.WHOLE
        ),
    ),
    ("Name",),
    group="Building",
    spellings=("Door",),
)
DOOR_DISTANCES = TableSpec(
    "Door distances",
    "Measured forklift distances, which replace those worked out from the floor.",
    (
        reference("From door", "A door.", "Doors", spellings=("From",)),
        reference("To door", "A door.", "Doors", spellings=("To",)),
        quantity(
            "Distance",
            "Holds both ways, unless the way back has its own row.",
            "{floor}",
            required=True,
        ),
    ),
    ("From door", "To door"),
    group="Building",
)
FLOOR_OUTLINE = TableSpec(
    "Floor outline",
    "The building's corners, in order. Without them it is the rectangle around the doors.",
    (
        _on_floor("X", "The corner's position along the floor."),
        _on_floor("Y", "The corner's position across the floor."),
    ),
    group="Building",
)
OBSTACLES = TableSpec(
    "Obstacles",
    "What forklifts must drive round, such as offices and pillars.",
    (name_of("obstacle"), *_diagonal("one corner", "the opposite corner")),
    ("Name",),
    group="Building",
    spellings=("Obstacle",),
)
STORAGE_ROWS = TableSpec(
    "Storage rows",
    "Aisles with pallet places on both sides. Forklifts pass through a row only along its aisle.",
    (
        name_of("row"),
        *_diagonal("the aisle's start", "the aisle's end"),
        Column(
            "Width",
            Kind.NUMBER,
            "The aisle with the places on both its sides.",
            required=True,
            unit="{floor}",
            above_zero=True,
        ),
        quantity(
            "Capacity",
            "Its pallet places, on both sides together.",
            "pallets",
            required=True,
            kind=Kind.WHOLE,
        ),
    ),
    ("Name",),
    group="Building",
)
