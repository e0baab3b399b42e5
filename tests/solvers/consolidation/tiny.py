"""Tiny load plans, and their optimum over every route, with arithmetic of its own."""

import math
from functools import cache
from itertools import combinations, groupby, pairwise, permutations, product

import numpy as np

from solvers.consolidation.problem import Orders, Problem


def tiny_problem(seed, count=5):
    """Three suppliers, three warehouses and two docks. Odd seeds have crooked distances.

    With a seed from 30, some lanes have a price per load, and from 40 all have only that.
    """
    random = np.random.default_rng(seed)
    points = random.uniform(0, 60, (8, 2)) + np.repeat(
        [[0, 0], [250, 0], [40, 0], [190, 0]], [3, 3, 1, 1], axis=0
    )
    distance = np.linalg.norm(points[:, None] - points, axis=2)
    distance *= random.uniform(0.6, 1.6, (8, 8)) if seed % 2 else 1
    rates = np.column_stack(
        [
            random.uniform(0.5, 2, 64),
            random.choice([0, 80], 64),
            random.choice([0, 15], 64),
            np.zeros(64),
        ]
    )
    if seed >= 30:
        share = random.choice([0, 0.5, 1] if seed < 40 else [1], 64)
        rates[:, 3] = share * rates[:, 0] * distance.ravel()
        rates[:, 0] *= 1 - share
    weight = random.integers(1, 8, count).astype(float)
    orders = Orders(
        random.integers(3, size=count),
        random.integers(3, 6, count),
        weight,
        random.integers(1, 8, count).astype(float),
        random.uniform(60, 130, count) * np.sqrt(weight),
        np.zeros(count, int),
    )
    has_rate = (
        random.random((8, 8))
        < np.where(np.arange(8) > 5, 0.9, 0.4) + 0.4 * (np.arange(8) > 5)[:, None]
    ) & (distance > 0)
    return Problem(
        orders,
        distance,
        np.where(has_rate, np.arange(64).reshape(8, 8), -1),
        rates,
        np.array([6, 7]),
        random.uniform(0, 8, 2),
        weight_limit=14,
        volume_limit=15,
        out_of_route=1.5,
        most_pickups=2 + seed % 2,
        most_drops=2 + seed // 2 % 2,
        fuel_surcharge=0.1,
        straight=not seed % 2,
    )


def route_price(p, stops):
    best = math.inf
    for size in range(len(stops) - 1):
        for middle in combinations(range(1, len(stops) - 1), size):
            price = 0
            for first, last in pairwise([0, *middle, len(stops) - 1]):
                driven = sum(p.distance[leg] for leg in pairwise(stops[first : last + 1]))
                ends = stops[first], stops[last]
                rate, least, charge, per_load = p.rates[p.lane[ends]]
                usable = p.lane[ends] >= 0 and driven <= p.out_of_route * p.distance[ends] + 1e-6
                price += (
                    max(least, per_load + rate * driven + charge * (last - first - 1))
                    if usable
                    else math.inf
                )
            best = min(best, price)
    return best * (1 + p.fuel_surcharge)


def brute_force(p):
    o = p.orders

    def truck(orders, start, end):
        starts, ends = (
            {k: own[k] if at is None else at for k in orders}
            for at, own in ((start, o.origin), (end, o.destination))
        )
        if (
            o.weight[list(orders)].sum() > p.weight_limit
            or o.volume[list(orders)].sum() > p.volume_limit
            or len(set(starts.values())) > p.most_pickups
            or len(set(ends.values())) > p.most_drops
        ):
            return math.inf
        visits = (
            [*map(starts.get, loading), *map(ends.get, loading[::-1])]
            for loading in permutations(orders)
        )
        return min(
            route_price(p, stops)
            for stops in {tuple(place for place, _ in groupby(v)) for v in visits}
        )

    @cache
    def trucks(orders, start=None, end=None):
        if not orders:
            return 0
        return min(
            truck((orders[0], *others), start, end)
            + trucks(tuple(k for k in orders[1:] if k not in others), start, end)
            for size in range(len(orders))
            for others in combinations(orders[1:], size)
        )

    best = math.inf
    for ways in product(range(4), repeat=p.order_count):
        ltl, direct, *via = (
            tuple(k for k, own in enumerate(ways) if own == way) for way in range(4)
        )
        cost = o.ltl_price[list(ltl)].sum() + trucks(direct)
        for orders, dock, handling in zip(via, p.dock.tolist(), p.handling, strict=True):
            cost += trucks(orders, None, dock) + trucks(orders, dock, None) + handling * len(orders)
        best = min(best, cost)
    return best
