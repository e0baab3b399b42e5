"""What a design study is to the command line and the window."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from crossdock_gui.planners.floor.reading import PER_METRE, floor_unit
from crossdock_gui.study.schema import Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

Options = Mapping[str, float | str]
Change = Callable[[Study], Study]


class Comparison(NamedTuple):
    """The table's first column is what varies."""

    table: Table
    plotted: tuple[str, ...]
    changes: Sequence[Change] = ()  # for each row, what applies it to the floor
    best: int | None = None  # or the study's own, where none is best
    up: str = ""  # what the plotted columns are, if there are several


class Progress(NamedTuple):
    done: float  # from 0 to 1
    comparisons: list[Comparison]
    conclusion: str = ""


@dataclass(frozen=True)
class Design:
    name: str
    title: str
    help: str
    options: tuple[Column, ...]
    defaults: Callable[[Study], Options]  # taken from the study where it has them
    run: Callable[[Study, Options], Iterator[Progress]]  # yields as it goes; raises `InputError`
    has_best: bool = True


def whole(name: str, help_: str, least: int, most: int) -> Column:
    return Column(name, Kind.WHOLE, help_, required=True, least=least, most=most)


def length(name: str, help_: str) -> Column:
    return Column(name, Kind.NUMBER, help_, required=True, unit="{floor}", least=0.1, most=1000)


def usual(study: Study, metres: float) -> float:
    """A usual dimension as a round number in the study's unit."""
    unit = floor_unit(study)
    return metres if unit == "m" else round(2 * metres * PER_METRE[unit]) / 2


DAYS = whole("Days", "How many random days each mean is taken over.", 1, 10_000)
SEED = whole("Seed", "The same seed gives the same days.", 0, 10**9)
DOOR_SPACING = length("Door spacing", "From one door's middle to the next.")
DOCK_WIDTH = length("Dock width", "From the inbound wall to the outbound wall.")
TRAILER_LENGTH = length("Trailer length", "There are no doors this near an inside corner.")
ROW_WIDTH = length("Row width", "An aisle with the pallets on both its sides.")
PLACE_WIDTH = length("Place width", "How much of the aisle one pallet place takes.")
