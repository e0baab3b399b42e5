"""The slips that put a position in the wrong place, and how each is undone."""

from collections.abc import Iterator
from typing import NamedTuple

from crossdock_gui.study.gazetteer import Match
from crossdock_gui.study.gazetteer.matches import Point
from crossdock_gui.study.locating.spread import is_on_earth

MOST_DECIMALS = 15


class Correction(NamedTuple):
    point: Point
    cause: str  # completes "The place is far from the others, and ..."
    verb: str = "Change"

    @property
    def match(self) -> Match:
        north, east = self.point
        return Match(f"{self.verb} to {north:.7g}, {east:.7g}", north, east)


def swapped(point: Point) -> Correction:
    return Correction((point[1], point[0]), "its latitude and longitude look swapped", "Swap")


def with_signs(point: Point, north_sign: int, east_sign: int) -> Correction:
    changed = [
        (axis, value)
        for axis, value, sign in zip(
            ("latitude", "longitude"), point, (north_sign, east_sign), strict=True
        )
        if sign < 0
    ]
    axes = " and ".join(axis for axis, _ in changed)
    lost = all(value > 0 for _, value in changed)
    cause = (
        f"a minus sign seems to be missing from its {axes}"
        if lost
        else f"the sign of its {axes} looks wrong"
    )
    return Correction((north_sign * point[0], east_sign * point[1]), cause)


def corrections(point: Point) -> list[Correction]:
    """Each position that one slip would have turned into this one, the commonest slip first."""
    found = [swapped(point), *(with_signs(point, *signs) for signs in ((1, -1), (-1, 1), (-1, -1)))]
    north, east = point
    cause = "a decimal mark seems to be missing or misplaced"
    for other_north in (north, *shifted(north, 90)):
        for other_east in (east, *shifted(east, 180)):
            # Two decimal marks are only both lost where that leaves numbers too large for degrees.
            if not is_on_earth(point) or other_north == north or other_east == east:
                found.append(Correction((other_north, other_east), cause))
    return [each for each in found if is_on_earth(each.point) and each.point != point]


def shifted(degrees: float, most: float) -> Iterator[float]:
    """With the decimal mark in each other place that leaves a likely number, the largest first."""
    # A number that is in range is not made tiny, as 0.052 is no likely meaning of 52.
    least = 0.01 if abs(degrees) > most else min(1.0, abs(degrees) / 10)
    for places in range(-1, MOST_DECIMALS + 1):
        moved = round(degrees / 10.0**places, 9)
        if places and least <= abs(moved) <= most:
            yield moved
