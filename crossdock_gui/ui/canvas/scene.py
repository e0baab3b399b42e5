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
    FRAME = auto()
    LINE = auto()
    DIAMOND = auto()
    PLUS = auto()
    CROSS = auto()


class Patch(NamedTuple):
    """A polygon under everything else."""

    corners: Floats
    fill: str
    edge: str
    edge_width: float


class Boxes(NamedTuple):
    """Upright rectangles that look alike, of which there may be many thousands."""

    keys: Sequence[Key]  # one for each, or none at all
    boxes: Floats  # left, bottom, right, top
    fill: str | None
    edge: str | None = None
    edge_width: float = 1.0
    opacity: float = 1.0


class Strokes(NamedTuple):
    """Many short straight lines that look alike."""

    ends: Floats  # stroke, end, axis
    colour: str
    width: float


class Threads(NamedTuple):
    """Thousands of hair-thin straight lines in any direction, as a backdrop."""

    ends: Floats  # thread, end, axis
    colour: str
    opacity: float


class Spots(NamedTuple):
    """Thousands of small marks that look alike: dots, pluses or crosses."""

    keys: Sequence[Key]
    points: Floats
    colour: str
    size: float
    symbol: Symbol = Symbol.DOT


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
    boxes: Sequence[Boxes] = ()
    strokes: Sequence[Strokes] = ()
    threads: Sequence[Threads] = ()
    lines: Sequence[Line] = ()
    spots: Sequence[Spots] = ()
    markers: Sequence[Marker] = ()
    labels: Sequence[Label] = ()  # the most wanted first
    close_labels: Sequence[Label] = ()  # shown once few of them are in view, or lit
    legend: Sequence[LegendEntry] = ()
    unit: str = ""  # of the scale bar
    extent: Floats | None = None  # the points that Fit brings into view
    note: str = ""  # shown in place of an empty picture
