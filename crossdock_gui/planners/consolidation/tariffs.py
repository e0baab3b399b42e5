"""From carriers' rate tables to each lane's rate and each order's LTL price."""

import math
from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.consolidation.areas import Areas
from crossdock_gui.study.names import name_key
from crossdock_gui.study.table import Table
from solvers.arrays import Floats, Ints
from solvers.consolidation.pricing import direct_price
from solvers.consolidation.problem import NO_LANE, SLACK


def lane_rates(table: Table) -> Floats:
    """In the order of `Problem.rates`."""
    names = ("Rate", "Minimum charge", "Stop charge", "Price per load")
    return np.column_stack([table.numbers(name, 0) for name in names])


def lane_rows(table: Table, areas: Areas, distance: Floats) -> Ints:
    """For each pair of places, the most specific row; of equals, the cheapest for a direct run."""
    lane, level = np.full(distance.shape, NO_LANE, np.int32), np.full(distance.shape, -1, np.int32)
    rates, members = lane_rates(table), cache(areas.members)
    for row, ends in enumerate(zip(table.texts("From"), table.texts("To"), strict=True)):
        (starts, start_levels), (stops, stop_levels) = map(members, ends)
        block = starts[:, None], stops
        specific, so_far = start_levels[:, None] + stop_levels, level[block]
        wins = specific > so_far
        if (ties := specific == so_far).any():
            far, rival = distance[block], rates[lane[block]]
            wins |= ties & (direct_price(rates[row], far) < direct_price(rival, far))
        lane[block], level[block] = np.where(wins, row, lane[block]), np.maximum(specific, so_far)
    np.fill_diagonal(lane, NO_LANE)
    return lane


class Band(NamedTuple):
    weight: float  # from which it holds
    rate: float
    basis: str
    minimum: float
    discount: float
    heaviest: float = math.inf  # the last weight that it holds; infinite if the row names none

    def price(self, weight: float, distance: float) -> float:
        """An order that is lighter than the band is billed at its first weight."""
        billed = max(weight, self.weight)
        units = {
            "per weight": billed,
            "per 100 weight": billed / 100,
            "per weight and distance": billed * distance,
        }
        return max(self.rate * units.get(self.basis, 1) * (1 - self.discount), self.minimum)


def ltl_price(bands: Sequence[Band], weight: float, distance: float) -> float:
    """In the order's own band or a heavier one, whichever is cheaper; before the surcharge.

    A band ends at its `heaviest`, or else just below the next band. The price is infinite for an
    order above the last band.
    """
    own = max((band.weight for band in bands if band.weight <= weight + SLACK), default=0)
    usable = (
        band
        for band in bands
        if (weight <= band.heaviest + SLACK if band.heaviest < math.inf else band.weight >= own)
    )
    return min((band.price(weight, distance) for band in usable), default=math.inf)


def _in_sequence(bands: Sequence[Band]) -> list[Band]:
    """Of bands with the same From weight, such as 0, each begins where the one before it ends."""
    ends = defaultdict(list)
    for band in bands:
        ends[band.weight].append(band.heaviest)
    return [
        band._replace(
            weight=max(
                (end for end in ends[band.weight] if end < band.heaviest), default=band.weight
            )
        )
        for band in bands
    ]


class Quote(NamedTuple):
    price: float  # before the surcharge; infinite if no card prices the order
    # Where the order is too heavy for the most specific card, the weight at which that one ends.
    exceeded: float | None = None


class LtlTariff:
    """A card is the rows with the same From and To, by their Up to distance."""

    def __init__(self, table: Table, areas: Areas) -> None:
        cards: dict[tuple[str, str], dict[float, list[Band]]] = defaultdict(
            lambda: defaultdict(list)
        )
        numbers = (
            table.numbers(name, math.inf).tolist()
            for name in (
                "Up to distance",
                "From weight",
                "Rate",
                "Minimum charge",
                "Discount",
                "Up to weight",
            )
        )
        for start, end, basis, far, weight, rate, minimum, discount, heaviest in zip(
            *map(table.texts, ("From", "To", "Basis")), *numbers, strict=True
        ):
            band = Band(weight, rate, basis, minimum, discount, heaviest)
            cards[name_key(start), name_key(end)][far].append(band)
        self._cards = {
            pair: [(far, _in_sequence(card[far])) for far in sorted(card)]
            for pair, card in cards.items()
        }
        self._areas: dict[int, list[tuple[str, int]]] = defaultdict(list)
        for area in {area for pair in cards for area in pair}:
            places, levels = areas.members(area)
            for place, level in zip(places.tolist(), levels.tolist(), strict=True):
                self._areas[place].append((area, level))

    def quote(self, origin: int, destination: int, weight: float, distance: float) -> Quote:
        """By the most specific card that reaches so far and takes so much."""
        offers, too_light = [], []
        for start, start_level in self._areas[origin]:
            for end, end_level in self._areas[destination]:
                level, card = start_level + end_level, self._cards.get((start, end), ())
                reaching = [bands for far, bands in card if distance <= far + SLACK]
                for bands in reaching:
                    if (price := ltl_price(bands, weight, distance)) < math.inf:
                        offers.append((-level, price))
                        break
                    last = max(band.heaviest for band in bands if band.heaviest < math.inf)
                    too_light.append((level, last))
        rank, price = min(offers, default=(math.inf, math.inf))
        exceeded_level, last = max(too_light, default=(-math.inf, 0.0))
        return Quote(price, last if exceeded_level > -rank else None)
