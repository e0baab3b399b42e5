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
from solvers.consolidation.problem import NO_LANE, SLACK


def lane_rates(table: Table) -> Floats:
    return np.column_stack(
        [table.numbers(name) for name in ("Rate", "Minimum charge", "Stop charge")]
    )


def lane_rows(table: Table, areas: Areas, distance: Floats) -> Ints:
    """For each pair of places, the most specific row; of equals, the cheapest for a direct run."""
    lane, level = np.full(distance.shape, NO_LANE, np.int32), np.full(distance.shape, -1, np.int16)
    rates, members = lane_rates(table), cache(areas.members)
    for row, ends in enumerate(zip(table.texts("From"), table.texts("To"), strict=True)):
        (starts, start_levels), (stops, stop_levels) = map(members, ends)
        block = starts[:, None], stops
        specific, so_far = start_levels[:, None] + stop_levels, level[block]
        wins = specific > so_far
        if (ties := specific == so_far).any():
            far, rival = distance[block], rates[lane[block]]
            price = np.maximum(rates[row, 0] * far, rates[row, 1])
            wins |= ties & (price < np.maximum(rival[..., 0] * far, rival[..., 1]))
        lane[block], level[block] = np.where(wins, row, lane[block]), np.maximum(specific, so_far)
    np.fill_diagonal(lane, NO_LANE)
    return lane


class Band(NamedTuple):
    weight: float  # from which it holds
    rate: float
    basis: str
    minimum: float
    discount: float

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
    """In the order's own band or a heavier one, whichever is cheaper; before the surcharge."""
    own = max((band.weight for band in bands if band.weight <= weight + SLACK), default=0)
    return min(band.price(weight, distance) for band in bands if band.weight >= own)


class LtlTariff:
    def __init__(self, table: Table, areas: Areas) -> None:
        self._cards: dict[tuple[str, str], dict[float, list[Band]]] = defaultdict(
            lambda: defaultdict(list)
        )
        numbers = (
            table.numbers(name).tolist()
            for name in ("From weight", "Rate", "Minimum charge", "Discount")
        )
        ends = zip(
            map(name_key, table.texts("From")), map(name_key, table.texts("To")), strict=True
        )
        for pair, far, basis, weight, rate, minimum, discount in zip(
            ends,
            table.numbers("Up to distance", math.inf).tolist(),
            table.texts("Basis"),
            *numbers,
            strict=True,
        ):
            self._cards[pair][far].append(Band(weight, rate, basis, minimum, discount))
        named = {area for pair in self._cards for area in pair}
        self._areas = [[each for each in own.items() if each[0] in named] for own in areas.of_place]

    def price(self, origin: int, destination: int, weight: float, distance: float) -> float:
        """By the most specific card that reaches so far; infinite if there is none."""
        offers = []
        for start, start_level in self._areas[origin]:
            for end, end_level in self._areas[destination]:
                card = self._cards.get((start, end), {})
                if reaching := [far for far in card if distance <= far + SLACK]:
                    offers.append(
                        (-start_level - end_level, ltl_price(card[min(reaching)], weight, distance))
                    )
        return min(offers, default=(0, math.inf))[1]
