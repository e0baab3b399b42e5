"""The paper's simple lower bound, weakened where it is not valid.

The paper lets an order pay its share of a truck at the lowest rate of a lane that holds its whole
journey as a detour. But a journey may run over a chain of lanes, or over two trucks, none of which
holds all of it. So here each leg pays the lowest rate of a lane that could pass both its ends, and
the order takes its cheapest way over such legs. Shares are a fixed mix of weight and volume, which
add up to at most 1 on any truck.

A price per load counts as a rate too: spread over the longest drive that its lane allows.
"""

import numpy as np

from solvers.arrays import Bools, Floats
from solvers.consolidation.problem import NO_LANE, PER_LOAD, RATE, SLACK, Problem

_MOST_PLACES_FOR_WAYS, _MOST_LANE_TESTS = 500, 30_000_000
_MIXES = np.linspace(0, 1, 9)


def _shortest_ways(length: Floats) -> Floats:
    ways = length.copy()
    for via in range(len(ways)):
        np.minimum(ways, ways[:, via, None] + ways[via], out=ways)
    return ways


def _lowest_rates(problem: Problem) -> Floats:
    """For each place, over the lanes that could pass it."""
    start, end = np.nonzero(problem.lane != NO_LANE)
    row, places = problem.lane[start, end], len(problem.distance)
    longest = problem.out_of_route * problem.distance[start, end] + 2 * SLACK
    rate = problem.charges[row, RATE] + problem.charges[row, PER_LOAD] / longest
    if places * len(rate) > _MOST_LANE_TESTS or not (
        problem.straight or places <= _MOST_PLACES_FOR_WAYS
    ):
        return np.full(places, rate.min(initial=np.inf))
    ways = problem.distance if problem.straight else _shortest_ways(problem.distance)
    return np.array(
        [rate[ways[start, n] + ways[n, end] <= longest].min(initial=np.inf) for n in range(places)]
    )


def without_any_rate(problem: Problem) -> Bools:
    """The orders that have no LTL price, and one of whose ends no lane can reach."""
    orders = problem.orders
    if not (unpriced := np.isinf(orders.ltl_price)).any():
        return unpriced
    reached = np.isfinite(_lowest_rates(problem))
    return unpriced & ~(reached[orders.origin] & reached[orders.destination])


def lower_bound(problem: Problem) -> float | None:
    """None for many places with distances of the user's own, where it would be slow to prove."""
    orders, rate = problem.orders, _lowest_rates(problem)
    reached = np.isfinite(rate[orders.origin]) & np.isfinite(rate[orders.destination])
    origin, destination = orders.origin[reached], orders.destination[reached]
    if len(rate) <= _MOST_PLACES_FOR_WAYS:
        leg_rate = np.maximum.outer(rate, rate)
        legs = np.multiply(leg_rate, problem.distance, out=leg_rate, where=np.isfinite(leg_rate))
        full_truck = _shortest_ways(legs)[origin, destination]
    elif problem.straight:
        full_truck = rate.min() * problem.distance[origin, destination]
    else:
        return None
    shares = problem.shares[reached] @ np.array([_MIXES, 1 - _MIXES])
    least = (
        np.minimum(orders.ltl_price[reached, None], shares * full_truck[:, None]).sum(axis=0).max()
    )
    return float(least * (1 - 1e-9) + orders.ltl_price[~reached].sum())
