"""A problem's lanes and orders in the form that the kernels read."""

import numpy as np

from solvers.arrays import Ints, Records
from solvers.consolidation.kernels.fleet import FULL, ORDER
from solvers.consolidation.kernels.routes import MEMO, MOST_GROUPS, TERMS, Market, Scratch
from solvers.consolidation.pins import on_pinned_trucks
from solvers.consolidation.problem import MINIMUM, PER_LOAD, RATE, SLACK, Problem
from solvers.jit import private_zeros


def _usual_distance(problem: Problem) -> float:
    return float(problem.distance[problem.orders.origin, problem.orders.destination].mean())


def _usual_rate(problem: Problem) -> float:
    """Per distance, with any price per load spread over the distance that the orders go."""
    charges = problem.charges
    return float(
        np.median(charges[:, RATE] + charges[:, PER_LOAD] / (_usual_distance(problem) or 1))
    )


def usual_price(problem: Problem) -> float:
    """Of a truck that goes as far as the orders do."""
    least = float(np.median(problem.charges[:, MINIMUM]))
    return max(_usual_rate(problem) * _usual_distance(problem), least) or 1.0


def dearest_price(problem: Problem) -> float:
    """More than any covered route of the search can cost."""
    rate, least, charge, per_load = problem.charges.max(axis=0)
    dearest_leg = per_load + rate * problem.distance.max() + least + charge
    return float(2 * groups_per_truck(problem) * dearest_leg + 1)


def groups_per_truck(problem: Problem) -> int:
    """Enough for every place that a truck may visit, and for going back to two of them."""
    return min(MOST_GROUPS, problem.most_pickups + problem.most_drops + 1)


def market_of(problem: Problem) -> Market:
    terms = (
        problem.out_of_route,
        problem.most_pickups,
        problem.most_drops,
        dearest_price(problem),
        _usual_rate(problem),
    )
    return Market(
        np.ascontiguousarray(problem.distance, np.float64),
        np.ascontiguousarray(problem.lane, np.int32),
        np.ascontiguousarray(problem.charges, np.float64),
        np.array([terms], TERMS),
    )


def new_scratch(memo_bits: int) -> Scratch:
    stops = 2 * MOST_GROUPS + 2
    lists = (private_zeros(stops, kind) for kind in (np.uint32, np.float64, np.float64))
    return Scratch._make((*lists, private_zeros(1 << memo_bits, MEMO)))


def orders_of(problem: Problem) -> Records:
    """An order that can't go by LTL gets a price that any pair of trucks beats."""
    orders, given = np.zeros(problem.order_count, ORDER), problem.orders
    orders["weight"], orders["volume"] = np.rint(FULL * problem.shares.T)
    orders["share"], orders["origin"], orders["destination"] = (
        problem.shares.max(axis=1),
        given.origin,
        given.destination,
    )
    orders["pinned"] = on_pinned_trucks(problem)
    orders["pinned"][list(problem.pinned_ltl)] = True
    unpriced = 2 * dearest_price(problem) + problem.handling.max(initial=0)
    orders["ltl"] = np.where(
        np.isfinite(given.ltl_price) & ~on_pinned_trucks(problem), given.ltl_price, unpriced
    )
    return orders


def room_of(problem: Problem) -> Ints:
    slack = SLACK / 2 / np.array([problem.weight_limit, problem.volume_limit])
    return (FULL * (1 + slack.clip(max=1e-3))).astype(np.int64)
