"""A route's price: the cheapest chain of contracted lanes that covers it."""

import math
from collections.abc import Mapping, Sequence
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats
from solvers.consolidation.problem import MINIMUM, NO_LANE, PER_LOAD, RATE, SLACK, Problem

Rate = tuple[float, float, float, float]  # as a row of `Problem.rates`
Offers = Mapping[tuple[int, int], Rate]  # rates to suppose for lanes that have none


class Link(NamedTuple):
    """One lane of a chain. Its amounts are before the surcharge."""

    first: int  # stops
    last: int
    driven: float
    rate: float
    stop_charges: float
    price: float
    per_load: float

    @property
    def up_to_minimum(self) -> float:
        """What the minimum charge adds."""
        return round(self.price - self.per_load - self.rate * self.driven - self.stop_charges, 9)


def direct_price(rates: Floats, distance: Floats) -> Floats:
    """Of a run without stops. The last axis of `rates` holds the columns of `Problem.rates`."""
    return np.maximum(rates[..., PER_LOAD] + rates[..., RATE] * distance, rates[..., MINIMUM])


def stops_of(starts: Sequence[int], ends: Sequence[int]) -> list[int]:
    """From where each load begins and ends, in the order of loading."""
    return [place for place, _ in groupby([*starts, *reversed(ends)])]


def cheapest_chain(
    problem: Problem, stops: Sequence[int], offers: Offers | None = None
) -> list[Link] | None:
    distance = problem.distance.item
    reached = [0.0, *accumulate(distance(a, b) for a, b in pairwise(stops))]
    best, links = [0.0], list[Link | None]([None])
    for last in range(1, len(stops)):
        best.append(math.inf)
        links.append(None)
        for first in range(last):
            pair, driven = (stops[first], stops[last]), reached[last] - reached[first]
            if (row := problem.lane.item(pair)) != NO_LANE:
                rate, least, charge, per_load = problem.rates[row].tolist()
            elif offers and pair in offers:
                rate, least, charge, per_load = offers[pair]
            else:
                continue
            between = charge * (last - first - 1)
            price = max(per_load + rate * driven + between, least)
            if (
                best[first] + price < best[last]
                and driven <= problem.out_of_route * distance(pair) + SLACK
            ):
                best[last], links[last] = (
                    best[first] + price,
                    Link(first, last, driven, rate, between, price, per_load),
                )
    chain: list[Link] = []
    while link := links[chain[0].first if chain else -1]:
        chain.insert(0, link)
    return chain or None


def price_of(problem: Problem, chain: Sequence[Link] | None) -> float:
    return (1 + problem.fuel_surcharge) * sum(link.price for link in chain) if chain else math.inf
