"""The bundled file. It has members for each country, so that only what is needed gets unpacked.

A member is text. Each line holds one column of a table, with tabs between the values, as that
packs better than rows do. Positions are stored as the differences between successive values.
"""

import zipfile
from collections.abc import Sequence
from functools import cache

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.folders import RESOURCES

FILE = RESOURCES / "gazetteer.zip"
STEPS_PER_DEGREE = 1000


@cache
def _archive() -> zipfile.ZipFile:
    return zipfile.ZipFile(FILE)


def read_columns(member: str) -> list[str]:
    return _archive().read(member).decode().split("\n")


def texts(column: str) -> list[str]:
    return column.split("\t") if column else []


def integers(column: str) -> NDArray[np.int32]:
    return np.array(texts(column), np.int32)


def points(columns: Sequence[str]) -> NDArray[np.float64]:
    """A row of latitude and longitude for each entry of the two columns."""
    steps = np.column_stack([integers(column) for column in columns])
    return np.cumsum(steps, axis=0) / STEPS_PER_DEGREE
