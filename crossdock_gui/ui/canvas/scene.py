"""What a canvas shows, as plain data. Positions are in the scene's units and sizes in pixels."""

from collections.abc import Hashable, Sequence
from dataclasses import dataclass
from enum import Enum, auto
from typing import NamedTuple

from solvers.arrays import Floats

Key = Hashable  # says what a shape stands for; shapes with None can't be pointed at
Point = tuple[float, float]


class Symbol(Enum):
    DOT = auto()
    SQUARE = auto()
    LINE = auto()


class Patch(NamedTuple):
    key: Key
    corners: Floats
    fill: str | None
    edge: str | None = None
    edge_width: float = 1.0
    opacity: float = 1.0


class Line(NamedTuple):
    key: Key
    points: Floats
    colour: str
    width: float
    opacity: float = 1.0
    arrow: bool = False
    dashed: bool = False


class Marker(NamedTuple):
    key: Key
    at: Point
    colour: str
    size: float
    symbol: Symbol = Symbol.DOT


class Label(NamedTuple):
    """Goes beside its point where there is room, or with `box` inside that box, along it."""

    key: Key
    at: Point
    text: str
    box: Point | None = None  # width and height


class LegendEntry(NamedTuple):
    symbol: Symbol
    colour: str
    text: str


@dataclass(frozen=True)
class Scene:
    patches: Sequence[Patch] = ()
    lines: Sequence[Line] = ()
    markers: Sequence[Marker] = ()
    labels: Sequence[Label] = ()  # the most wanted first
    legend: Sequence[LegendEntry] = ()
    unit: str = ""  # of the scale bar
    extent: Floats | None = None  # the points that Fit brings into view
    note: str = ""  # shown in place of an empty picture
