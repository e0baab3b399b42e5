"""A plan in names alone, so that it can be set beside a plan for other data."""

from collections.abc import Mapping
from typing import NamedTuple

from crossdock_gui.study.schema import Cell

# What was decided, by its subject and the kind of decision.
Choices = dict[tuple[str, str], str]


class Haul(NamedTuple):
    """A line on the map."""

    layer: str
    name: str
    places: tuple[str, ...]
    facts: Mapping[str, Cell]
