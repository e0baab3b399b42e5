"""Which missing lane would save most, if it had a typical rate.

Each saving is that of a plan that could be run: the present trucks, repriced with the lane, and
new direct trucks on it. Solving again with the lane may save more.
"""

import math
from collections import defaultdict
from itertools import combinations
from typing import NamedTuple

import numpy as np

from solvers.consolidation.plan import LTL, Evaluation, Plan, Truck
from solvers.consolidation.pricing import Offers, Rate, cheapest_chain, direct_price, price_of
from solvers.consolidation.problem import NO_LANE, PER_LOAD, RATE, SLACK, Problem

Lane = tuple[int, int]
_MOST_NEW_LANES, _MOST_RIDERS = 40, 15
_LEAST_SAVING = 0.005
_MOST_LANES_FITTED = 300
_DISTINCT_LENGTHS = 0.1  # two lanes differ in length if by this share of the longest lane


class Prospect(NamedTuple):
    lane: Lane
    saving: float
    repriced: int  # trucks
    trucks: tuple[Truck, ...]  # new ones, for orders that now go by LTL


def typical_rate(problem: Problem) -> Rate:
    """The median of each charge, unless lanes have prices per load.

    Those depend on the lane's length, so their median says little about another lane. Then the
    price per load and the rate are those of a straight line through the lanes' direct prices.
    """
    rate, least, charge, per_load = np.median(problem.rates, axis=0).tolist()
    lanes = np.flatnonzero(problem.lane != NO_LANE)
    if not problem.rates[:, PER_LOAD].any() or not len(lanes):
        return rate, least, charge, per_load
    lanes = lanes[:: math.ceil(len(lanes) / _MOST_LANES_FITTED)]
    far, rates = problem.distance.ravel()[lanes], problem.rates[problem.lane.ravel()[lanes]]
    price = direct_price(rates, far)
    longer, dearer = far[:, None] - far, price[:, None] - price
    if not (apart := longer > _DISTINCT_LENGTHS * far.max()).any():
        # With no slope to go by, a longer lane costs more in proportion, and a shorter one no less.
        usual = float(np.median(price))
        return usual / (float(np.median(far)) or 1), usual, charge, 0.0
    rate = max(0.0, float(np.median(dearer[apart] / longer[apart])))  # the Theil-Sen estimate
    return rate, least, charge, max(0.0, float(np.median(price - rate * far)))


def prospects(problem: Problem, plan: Plan, evaluation: Evaluation) -> list[Prospect]:
    """The best first."""
    if not len(problem.rates):
        return []
    rate = typical_rate(problem)
    savings: dict[Lane, list[float]] = defaultdict(list)
    for truck, price in zip(plan.trucks, evaluation.prices.tolist(), strict=True):
        for lane in dict.fromkeys(combinations(truck.stops, 2)):
            missing = lane[0] != lane[1] and problem.lane[lane] == NO_LANE
            if missing and (saving := price - _price(problem, truck, {lane: rate})) > _LEAST_SAVING:
                savings[lane].append(saving)
    new = _new_trucks(problem, evaluation, rate)
    found = [
        Prospect(
            lane,
            sum(savings[lane]) + sum(saving for saving, _ in new.get(lane, ())),
            len(savings[lane]),
            tuple(truck for _, truck in new.get(lane, ())),
        )
        for lane in sorted({*savings, *new})
    ]
    return sorted(found, key=lambda prospect: -prospect.saving)


def _price(problem: Problem, truck: Truck, offers: Offers) -> float:
    return price_of(problem, cheapest_chain(problem, truck.stops, offers))


def _new_trucks(
    problem: Problem, evaluation: Evaluation, rate: Rate
) -> dict[Lane, list[tuple[float, Truck]]]:
    """For the lanes with the most LTL spending that a truck could pass."""
    orders, distance = problem.orders, problem.distance
    left = np.flatnonzero((evaluation.way == LTL) & np.isfinite(orders.ltl_price))
    left = left[np.argsort(-orders.ltl_price[left], kind="stable")]
    origin, destination, price = (
        orders.origin[left],
        orders.destination[left],
        orders.ltl_price[left],
    )
    riders, worth = dict[Lane, list[int]](), dict[Lane, float]()
    for lane in dict.fromkeys(zip(origin.tolist(), destination.tolist(), strict=True)):
        if problem.lane[lane] == NO_LANE and len(riders) < 10 * _MOST_NEW_LANES:
            extra = (
                distance[lane[0], origin]
                + distance[origin, destination]
                + distance[destination, lane[1]]
                - distance[lane]
            )
            gain = np.where(
                extra <= (problem.out_of_route - 1) * distance[lane] + SLACK,
                price - rate[RATE] * extra,
                0,
            )
            ranked = np.lexsort((-gain, (origin != lane[0]) | (destination != lane[1])))
            ranked = ranked[gain[ranked] > 0][:_MOST_RIDERS]
            riders[lane], worth[lane] = (
                left[ranked].tolist(),
                gain[ranked].sum() - rate[PER_LOAD] - rate[RATE] * distance[lane],
            )
    best = sorted(worth, key=lambda lane: -worth[lane])[:_MOST_NEW_LANES]
    found = {lane: _fill(problem, riders[lane], {lane: rate}) for lane in best if worth[lane] > 0}
    return {lane: trucks for lane, trucks in found.items() if trucks}


def _fill(problem: Problem, waiting: list[int], offers: Offers) -> list[tuple[float, Truck]]:
    """Trucks that each begin with an order of the lane itself, while they save anything."""
    orders, found = problem.orders, []
    while (
        waiting
        and (ends := (int(orders.origin[waiting[0]]), int(orders.destination[waiting[0]])))
        in offers
    ):
        truck = Truck((waiting[0],), ends[:1], ends[1:])
        price = _price(problem, truck, offers)
        for order in waiting[1:]:
            fuller = min(
                ((_price(problem, t, offers), t) for t in _with(problem, truck, order)),
                default=None,
            )
            if fuller and fuller[0] - price < orders.ltl_price[order]:
                price, truck = fuller
        if (saving := float(orders.ltl_price[list(truck.orders)].sum() - price)) > _LEAST_SAVING:
            found.append((saving, truck))
        waiting = [order for order in waiting if order not in truck.orders]
    return found


def _with(problem: Problem, truck: Truck, order: int) -> list[Truck]:
    """The truck with one more order, at each position that the limits allow."""
    orders, aboard = problem.orders, [*truck.orders, order]
    load = order, int(orders.origin[order]), int(orders.destination[order])
    if (
        (problem.shares[aboard].sum(axis=0) > 1).any()
        or orders.wave[order] != orders.wave[aboard[0]]
        or len({*truck.starts, load[1]}) > problem.most_pickups
        or len({*truck.ends, load[2]}) > problem.most_drops
    ):
        return []
    return [
        Truck._make(
            (*((*old[:at], new, *old[at:]) for old, new in zip(truck[:3], load, strict=True)), "")
        )
        for at in range(1, len(aboard) + 1)
    ]
