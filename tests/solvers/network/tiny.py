"""Tiny networks, and their optimum by trying every plan with arithmetic of its own."""

import math
from dataclasses import replace
from functools import cache
from itertools import product

import numpy as np

from solvers.network.problem import DIRECT, Problem, Sites
from solvers.network.tariff import Tariff


def with_sites(problem, **columns):
    arrays = {name: np.array(values) for name, values in columns.items()}
    return replace(problem, sites=problem.sites._replace(**arrays))


RULES = {
    "none": lambda p: p,
    "warehouse capacity": lambda p: replace(p, warehouse_capacity=p.pallets.sum(axis=0) / 1.8),
    "site maximum": lambda p: with_sites(p, most=[0.45 * p.pallets.sum()] * 2),
    "site minimum": lambda p: with_sites(p, least=[0.9 * p.pallets.sum()] * 2),
    "forced": lambda p: with_sites(
        p, forced=[False, True], least=[0.0, 8.0], fixed_cost=[5.0, 900.0]
    ),
    "closed": lambda p: with_sites(p, closed=[True, False]),
    "tolerance": lambda p: replace(p, tolerance=0.15),
    "thin lanes": lambda p: replace(p, least_lane=0.8 * p.pallets.sum(axis=0).max()),
    "most sites": lambda p: replace(with_sites(p, most=[0.6 * p.pallets.sum()] * 2), most_sites=1),
    "given costs": lambda p: replace(p, given_cost={(0, DIRECT, 0): 1.0, (1, 0, 1): 2.0}),
    "purchasing": lambda p: replace(p, purchasing_cost=np.tile([90.0, -20.0], (4, 1))),
}


def tiny_problem(seed, rule="none"):
    random = np.random.default_rng(seed)
    suppliers, sites = random.uniform(0, 40, (4, 2)), random.uniform(10, 50, (2, 2))
    warehouses = random.uniform(150, 220, (2, 2))

    def apart(a, b):
        return np.linalg.norm(a[:, None] - b, axis=2)

    pallets = random.integers(1, 14, (4, 2)) / 2 * (random.random((4, 2)) < 0.85)
    pallets[:, 0] += 0.5 * ~pallets.any(axis=1)
    rates = np.array([(60, 2, 14), (60, 5, 25), (400, 2, 90), (400, 4, 150)], float)
    tariff = Tariff(*np.array([(12, 7), (20, 14), (1, 0.8), (1, 1)], float), 3, rates)
    none = np.zeros(2, bool)
    problem = Problem(
        pallets=pallets,
        days=4,
        frequencies=np.array([1, 2]),
        tariff=tariff,
        linehaul=0,
        sites=Sites(
            random.uniform(5, 40, 2),
            random.uniform(0, 2, 2),
            np.zeros(2),
            np.full(2, np.inf),
            none,
            none,
        ),
        direct_distance=apart(suppliers, warehouses),
        inbound_distance=apart(suppliers, sites),
        linehaul_distance=apart(sites, warehouses),
        warehouse_capacity=np.full(2, np.inf),
        purchasing_cost=np.zeros((4, 2)),
        holding_cost=random.uniform(5, 40),
    )
    return RULES[rule](problem)


def delivery_cost(tariff, pallets, distance):
    """By trying every count of every vehicle."""
    rates = sorted(tariff.pallet_rates.tolist())
    band = next((far for far, _, _ in rates if distance <= far + 1e-6), None)
    best = math.inf
    for counts in product(*(range(math.ceil(pallets / size) + 1) for size in tariff.capacity)):
        cost = np.dot(
            counts, tariff.cost_per_trip + tariff.cost_per_distance * distance + tariff.ramp_cost
        )
        if (left := pallets - np.dot(counts, tariff.capacity)) > 1e-6:
            fitting = (price for far, most, price in rates if far == band and left <= most + 1e-6)
            cost += next(fitting, math.inf) + tariff.ramp_cost
        best = min(best, cost)
    return best


def brute_force(p):
    """Infinite if no plan keeps the rules."""
    pallets, total, frequencies = (
        p.pallets.tolist(),
        p.pallets.sum(axis=1).tolist(),
        p.frequencies.tolist(),
    )

    def own_cost(s, site, mode):
        f = frequencies[mode]
        cost = p.holding_cost * total[s] / 2 / f + p.purchasing_cost[s, mode]
        legs = zip(pallets[s], p.direct_distance[s], strict=True)
        if site != DIRECT:
            legs, cost = (
                [(total[s], p.inbound_distance[s, site])],
                cost + p.sites.handling_cost[site] * total[s],
            )
        cost += f * sum(delivery_cost(p.tariff, q / f, d) for q, d in legs)
        return p.given_cost.get((s, site, mode), cost)

    @cache
    def site_cost(site, seated):
        if not seated and not p.sites.forced[site]:
            return 0
        loads = np.zeros((2, p.days))
        for s, mode, day in seated:
            loads[:, day :: p.days // frequencies[mode]] += (
                p.pallets[s, :, None] / frequencies[mode]
            )
        lanes, daily = loads.sum(axis=1), loads.sum(axis=0)
        if (
            p.sites.closed[site]
            or not p.sites.least[site] - 1e-6 <= loads.sum() <= p.sites.most[site] + 1e-6
            or ((lanes > 0) & (lanes < p.least_lane - 1e-6)).any()
            or (
                p.tolerance is not None
                and abs(daily - daily.mean()).max() > p.tolerance * daily.mean() + 1e-6
            )
        ):
            return math.inf
        truck = (
            p.tariff.cost_per_trip[0] + p.tariff.cost_per_distance[0] * p.linehaul_distance[site]
        )
        trucks = np.ceil(loads / p.tariff.capacity[0] - 1e-6).sum(axis=1)
        return p.sites.fixed_cost[site] + trucks @ (truck + 2 * p.tariff.ramp_cost)

    options = [
        [
            (cost, site, (s, mode, day))
            for site, mode in product((DIRECT, 0, 1), range(2))
            for cost in [own_cost(s, site, mode)]
            for day in range(1 if site == DIRECT else p.days // frequencies[mode])
        ]
        for s in range(4)
    ]
    best = math.inf
    for plan in product(*options):
        seated = [tuple(seat for _, at, seat in plan if at == site) for site in (0, 1)]
        cost = sum(cost for cost, _, _ in plan) + site_cost(0, seated[0]) + site_cost(1, seated[1])
        if (
            cost < best
            and sum(bool(seated[n]) or p.sites.forced[n] for n in (0, 1)) <= p.most_sites
        ):
            stock = sum(p.pallets[s] / frequencies[mode] for _, _, (s, mode, _) in plan)
            best = cost if (stock <= p.warehouse_capacity + 1e-6).all() else best
    return best
