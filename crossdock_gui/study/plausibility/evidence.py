"""What the checks share: typical values, the sizes of units, and numbers for a sentence."""

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study import settings
from crossdock_gui.study.cells import amount
from crossdock_gui.study.doubt import Correction
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

METRES = {
    "km": 1000.0,
    "mi": 1609.344,
    "m": 1.0,
    "ft": 0.3048,
    "cm": 0.01,
    "mm": 0.001,
    "in": 0.0254,
}
UNIT_NAMES = {
    "km": "kilometres",
    "mi": "miles",
    "m": "metres",
    "ft": "feet",
    "cm": "centimetres",
    "mm": "millimetres",
    "in": "inches",
    "s": "seconds",
    "min": "minutes",
    "h": "hours",
    "d": "fractions of a day",
    "g": "grams",
    "kg": "kilograms",
    "t": "tonnes",
    "l": "litres",
    "%": "percent",
}
_LARGEST = 1e15  # a larger number is an error already, and would overflow here


def conversion(unit: str, factor: float) -> Correction:
    return Correction(f"Convert from {UNIT_NAMES.get(unit, unit)}", unit, factor)


def finite(table: Table, column: str) -> Floats:
    """A column's numbers in the filled rows, with NaN for every other cell."""
    if not table.has_values(column):
        return np.full(len(table.filled), np.nan)
    numbers = table.numbers(column)
    return np.where(np.abs(numbers) < _LARGEST, numbers, np.nan)


def positive(table: Table, column: str) -> Floats:
    """Likewise, but only the numbers above 0, which can be divided by."""
    numbers = finite(table, column)
    return np.where(numbers > 1 / _LARGEST, numbers, np.nan)


def typical(numbers: Floats, percentile: float = 50) -> float:
    """The median of the known numbers. With none it is NaN, for which every comparison is false."""
    known = numbers[np.isfinite(numbers)]
    return float(np.percentile(known, percentile)) if len(known) else np.nan


def largest(numbers: Floats) -> float:
    return typical(numbers, 100)


def rows_of(table: Table, chosen: Mask) -> tuple[int, ...]:
    return tuple(table.filled[n] for n in np.flatnonzero(chosen).tolist())


def about(number: float) -> str:
    """A number for a sentence: whole from 100 upwards, and else with three digits."""
    return amount(round(number) if number >= 100 else float(f"{number:.3g}"))


def distance_unit(study: Study) -> str:
    return "mi" if study.text(settings.DISTANCE_UNIT) == "mi" else "km"


def km_per_unit(study: Study) -> float:
    return METRES[distance_unit(study)] / 1000


def is_abstract(study: Study) -> bool:
    """Whether the study is on a plane and has no currency, as textbook cases are.

    Its speeds, capacities and costs can then be of any size, and are only compared with each other.
    """
    places = [study[name] for name in PLACE_TABLES]
    return (
        not study.text(settings.CURRENCY)
        and any(table.has_values("X") for table in places)
        and not any(table.has_values("Latitude") for table in places)
    )
