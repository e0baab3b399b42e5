"""From the bands of a rate card, however it writes them, to the ends that our tariffs hold.

Weights are held by where a band begins, and distances and pallets by where it ends.
"""

import math
from collections import defaultdict
from collections.abc import MutableMapping, Sequence
from itertools import pairwise
from typing import NamedTuple

from crossdock_gui.exchange.convert.given import GivenColumn
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.mapping.cards import BANDED, bands_question
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.parse.bands import FROM, UP_TO, Band, band_side, read_band, size_of
from crossdock_gui.exchange.parse.units import Measure, first_reading
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.cells import amount, decimal_mark, readings
from crossdock_gui.study.schema import TableSpec

ANY_SIZE = 1e9  # the end of a last band, where the column needs one
_FROM_WEIGHT, _UP_TO_WEIGHT = "From weight", "Up to weight"

Lane = tuple[str, ...]  # what a row says in the columns other than the banded one


class Ends(NamedTuple):
    low: float
    high: float
    is_stated: bool  # the end has to be, where the band includes it or no other band follows


def read_bands(
    spec: TableSpec, given: MutableMapping[str, GivenColumn], step: Step, inquiry: Inquiry
) -> None:
    """Replaces the values of the banded columns by numbers, and adds Up to weight."""
    if spec.declares(_UP_TO_WEIGHT) and _UP_TO_WEIGHT in given and _FROM_WEIGHT not in given:
        given[_FROM_WEIGHT] = given.pop(_UP_TO_WEIGHT)
    lanes = {name: list(given[name].values) for name in ("From", "To", *BANDED) if name in given}
    for name in (name for name in BANDED if name in given and spec.declares(name)):
        column = given[name]
        bands = _bands_of(column.values, is_card=bool(step.keys))
        bands = _in_one_unit(bands, column, step.units.get(column.title, ""))
        side = _side(name, column.title, bands, step, inquiry)
        if (
            side == (FROM if name == _FROM_WEIGHT else UP_TO)
            and all(band is None or (band.is_plain and not band.unit) for band in bands)
            and not step.keys
        ):
            continue
        # A matrix's bands hold for all its rows, and each lane of a list may have its own.
        others = [map(text_of, values) for other, values in lanes.items() if other != name]
        keys = list(zip(*others, strict=True)) or [()] * len(bands)
        ends = _with_both_ends(bands, side, [()] * len(bands) if step.keys else keys)
        ends = _stated_before_gaps(ends, keys) if step.keys else ends
        column.add_units([band.unit if band else "" for band in bands])
        if name == _FROM_WEIGHT and _UP_TO_WEIGHT not in given:
            limits = [end.high if end and end.is_stated else "" for end in ends]
            given[_UP_TO_WEIGHT] = GivenColumn(column.title, [*limits], list(column.units))
        unlimited = ANY_SIZE if spec.column(name).required else ""
        column.values = [
            value
            if not end
            else end.low
            if name == _FROM_WEIGHT
            else end.high
            if end.high < math.inf
            else unlimited
            for value, end in zip(column.values, ends, strict=True)
        ]


def _bands_of(values: Sequence[object], *, is_card: bool) -> list[Band | None]:
    """In a list, plain numbers are read as in any other column."""
    mark = decimal_mark(values)

    def band(value: object) -> Band | None:
        if is_card and isinstance(value, int | float) and value < 0:
            return Band(None, -value)  # air freight cards write "-45" for up to 45
        numbers = readings(value) if isinstance(value, str) and value[:1] != "-" else {}
        if numbers and mark in numbers:
            return read_band(numbers[mark or ""])
        return None if len(set(numbers.values())) > 1 and not is_card else read_band(value)

    bands = {value: band(value) for value in set(values) if has_content(value)}
    return [bands.get(value) for value in values]


def _in_one_unit(bands: list[Band | None], column: GivenColumn, usual: str) -> list[Band | None]:
    """Bands such as "up to 500 kg" and "up to 1 t" can only be put in order in one unit.

    That is the smallest of them. `usual` is the header's unit.
    """
    with_units = [
        band and band._replace(unit=band.unit or unit or usual)
        for band, unit in zip(bands, column.units, strict=True)
    ]
    units = {band.unit for band in with_units if band}
    if "" in units and any(first_reading(unit).measure == Measure("t") for unit in units):
        units = units - {""} | {"kg"}  # as in 250, 500, 1 t
    if len(units) < 2 or not all(map(size_of, units)):
        return bands
    smallest = min(sorted(units), key=lambda unit: size_of(unit) or 0)
    column.units = [smallest] * len(bands)
    return [band and band.in_unit(smallest)._replace(unit=smallest) for band in with_units]


def _side(name: str, title: str, bands: list[Band | None], step: Step, inquiry: Inquiry) -> str:
    """Whether the plain numbers end their bands or begin them."""
    usual = FROM if name == _FROM_WEIGHT else UP_TO
    plain = sorted({band.high for band in bands if band and band.is_plain})
    answer = inquiry.given(bands_question(name))
    if not plain:
        return usual
    if not answer:
        if said := "" if step.keys else band_side(title):
            return said
        if plain[0] == 0 or (name == _FROM_WEIGHT and plain[0] == 1):
            return FROM
        if name != _FROM_WEIGHT or any(band and band.high == math.inf for band in bands):
            return UP_TO  # as in "100, 250, over 250"
    first = amount(plain[0])
    question = Question(
        bands_question(name),
        f"The card has bands of {BANDED[name]} such as {first}. Does a band end or begin there?",
        {UP_TO: f"Up to {first}", FROM: f"From {first}"},
        required=True,
        default=usual,
    )
    return inquiry.ask(question)


def _with_both_ends(bands: list[Band | None], side: str, keys: Sequence[Lane]) -> list[Ends | None]:
    opened = [
        (band._replace(low=None) if side == UP_TO else band._replace(high=math.inf))
        if band and band.is_plain
        else band
        for band in bands
    ]
    by_lane: dict[object, set[Band]] = defaultdict(set)
    for key, band in zip(keys, opened, strict=True):
        if band:
            by_lane[key].add(band)
    ends = {
        (key, band): _ends(band, together) for key, together in by_lane.items() for band in together
    }
    return [ends[key, band] if band else None for key, band in zip(keys, opened, strict=True)]


def _stated_before_gaps(ends: list[Ends | None], lanes: Sequence[Lane]) -> list[Ends | None]:
    """Where a card has no price for a band, the band before must not stand in for it."""
    following = dict(pairwise(sorted({end.low for end in ends if end})))
    priced = {(lane, end.low) for lane, end in zip(lanes, ends, strict=True) if end}
    return [
        end._replace(is_stated=True)
        if end and end.low in following and (lane, following[end.low]) not in priced
        else end
        for lane, end in zip(lanes, ends, strict=True)
    ]


def _ends(band: Band, together: set[Band]) -> Ends:
    low, high = band.low, band.high
    if low is None:
        low = max((other.high for other in together if other.high < high), default=0.0)
    if high == math.inf:
        later = (other.low for other in together if other.low is not None and other.low > low)
        return Ends(low, min(later, default=math.inf), False)
    return Ends(low, high, band.low is None or all(other.high <= high for other in together))
