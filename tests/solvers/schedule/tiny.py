"""Tiny shifts, and their optimum by trying every door and minute, without the evaluator."""

import math
from itertools import combinations, product

import numpy as np

from solvers.schedule.problem import Problem, Rates


def tiny_shift(seed, fixed, trucks=4, doors=None):
    """Exclusive, mixed and combined doors take turns, and every other shift has a tight floor."""
    random = np.random.default_rng(seed)
    doors = doors or int(random.integers(2, 4))
    modes = [np.arange(doors) % 2, np.full(doors, 2), np.array([2, 0, 1] * doors)[:doors]][seed % 3]
    outbound = np.arange(trucks) >= trucks // 2
    pairs = [
        pair
        for pair in product(np.flatnonzero(~outbound), np.flatnonzero(outbound))
        if random.random() < (0.65 if trucks < 7 else 0.3)
    ]
    source, target = np.array(pairs or [(0, trucks - 1)]).T
    pallets = random.integers(1, 9, len(source)) / 2.5
    arrival, duration = random.integers(4, size=trucks), random.integers(1, 3, trucks)
    due = np.where(
        random.random(trucks) < 0.8, arrival + random.integers(2, trucks + 3, trucks), np.inf
    )
    distance = random.uniform(1, 20, (doors, doors)) * (1 - np.eye(doors))
    return Problem(
        outbound,
        *(60.0 * minutes for minutes in (arrival, due, duration)),
        source,
        target,
        pallets,
        np.array([modes != 1, modes != 0]),
        distance,
        60 * np.ceil(distance / 14),
        Rates(random.choice([0.5, 3]), 2, random.choice([1, 6, 50]), random.choice([0, 0.1, 0.5])),
        fixed,
        pallets.sum() * random.uniform(0.65, 1) if seed % 2 else np.inf,
    )


def optimum(problem):
    """Infinite if there is no schedule."""
    arrival, due, duration = (a / 60 for a in (problem.arrival, problem.due, problem.duration))
    rates, trucks = problem.rates, range(len(arrival))
    transfers = list(zip(problem.source, problem.target, problem.pallets, strict=True))
    last = arrival.max() + duration.sum() + 2 * problem.outbound.sum()
    start = np.meshgrid(*(np.arange(at, last) for at in arrival), indexing="ij", sparse=True)
    end = [start[n] + duration[n] for n in trucks]
    best = math.inf
    for door in product(
        *(np.flatnonzero(problem.door_takes[int(way)]) for way in problem.outbound)
    ):
        cost = sum(
            rates.waiting * (start[n] - arrival[n]) + rates.late * np.maximum(0, end[n] - due[n])
            for n in trucks
        )
        sound = np.ones(cost.shape, bool)
        for a, b in combinations(trucks, 2):
            if door[a] == door[b]:
                sound &= (end[a] <= start[b]) | (end[b] <= start[a])
        stays = []
        for a, b, pallets in transfers:
            made = end[a] + problem.door_travel[door[a], door[b]] / 60 <= start[b]
            cost = cost + rates.handling * pallets * problem.door_distance[door[a], door[b]]
            cost = cost + rates.missed * pallets * ~made
            sound &= made | problem.fixed_departures
            stays.append((start[a], np.where(made, end[b], np.inf), pallets))
        for n in trucks:
            if problem.outbound[n] and problem.fixed_departures:
                sound &= end[n] <= due[n]
            if not problem.outbound[n] and math.isfinite(problem.floor_capacity):
                level = sum(
                    p * ((since <= start[n]) & (start[n] < until)) for since, until, p in stays
                )
                sound &= level <= problem.floor_capacity + 1e-9
        best = min(best, cost[sound].min(initial=math.inf))
    return best
