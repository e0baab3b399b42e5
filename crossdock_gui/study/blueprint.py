"""A floor plan as plain shapes and names in the floor's own unit, for any kind of drawing file."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray


class Layer(NamedTuple):
    name: str
    shapes: Sequence[NDArray[np.float64]]  # each a closed line through its corners
    cad_colour: int


class Name(NamedTuple):
    words: str
    at: tuple[float, float]  # its middle
    height: float
    upright: bool


class Blueprint(NamedTuple):
    unit: str
    layers: Sequence[Layer]  # the building first
    names: Sequence[Name]

    @property
    def extent(self) -> NDArray[np.float64]:
        """The lowest and the highest corner."""
        corners = np.vstack([shape for layer in self.layers for shape in layer.shapes])
        return np.array([corners.min(axis=0), corners.max(axis=0)])
