"""Restoring the decimal marks that a table's positions have lost."""

from collections.abc import Sequence
from statistics import median_low

from crossdock_gui.study.gazetteer.matches import Point, km_between
from crossdock_gui.study.locating.corrections import MOST_DECIMALS, shifted
from crossdock_gui.study.locating.queries import Typed
from crossdock_gui.study.locating.spread import is_on_earth, share_near_towns

_LIMITS = (90, 180)
_FEWEST_SOUND = 3  # positions that show where the others belong
_NEAR_MIDDLE_KM = 400


def with_decimal_marks(places: Sequence[Typed], sound: Sequence[Point]) -> list[Point]:
    """The likeliest position of each place. `sound` has the table's positions that are in range.

    The marks may differ from row to row, as 52.10 and 52.15 become 521 and 5215.
    """
    decimals = _usual_decimals(places)
    usual = [_divided(point, decimals) for _, point in places]
    known = sound if len(sound) >= _FEWEST_SOUND else usual
    middle = (median_low(p[0] for p in known), median_low(p[1] for p in known))

    def is_central(point: Point) -> bool:
        return is_on_earth(point) and km_between(point, middle) <= _NEAR_MIDDLE_KM

    # A file that keeps zeros at the end has the same number of decimals in every row.
    is_fixed = any(value % 10 == 0 for _, point in places for value in point)
    restored = []
    for (place, typed), point in zip(places, usual, strict=True):
        nearest = _nearest_to(middle, typed)
        is_likely = share_near_towns([(place, point)]) == 1
        if is_fixed:
            restored.append(point if is_likely or is_central(point) else nearest)
        else:
            restored.append(point if is_likely and not is_central(nearest) else nearest)
    return restored


def _nearest_to(middle: Point, typed: Point) -> Point:
    def nearest(axis: int) -> float:
        options = [*shifted(typed[axis], _LIMITS[axis])]
        options += [typed[axis]] if abs(typed[axis]) <= _LIMITS[axis] else []
        return min(options, key=lambda degrees: abs(degrees - middle[axis]), default=0.0)

    return nearest(0), nearest(1)


def _usual_decimals(places: Sequence[Typed]) -> tuple[int, int]:
    """How many decimals most of the latitudes had, and most of the longitudes."""
    north, east = (
        median_low(
            next((n for n in range(MOST_DECIMALS) if abs(point[axis]) <= most * 10**n), 0)
            for _, point in places
        )
        for axis, most in enumerate(_LIMITS)
    )
    # If both columns are out of range, they most likely had the same number of decimals.
    same = max(north, east)
    options = [(same, same), (north, east)] if north and east else [(north, east), (same, same)]
    options += [(same + 1, same + 1), (north, east + 1), (north, east + 2)]
    shares = [
        share_near_towns([(place, _divided(point, option)) for place, point in places])
        for option in options
    ]
    return next(o for o, share in zip(options, shares, strict=True) if share >= 0.8 * max(shares))


def _divided(point: Point, decimals: tuple[int, int]) -> Point:
    return round(point[0] / 10 ** decimals[0], 9), round(point[1] / 10 ** decimals[1], 9)
