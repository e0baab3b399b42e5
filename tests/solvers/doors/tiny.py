"""Random tiny problems, and their optimum by trying everything, apart from the evaluator."""

import math
from functools import cache
from itertools import pairwise, permutations, product

import numpy as np

from solvers.doors.problem import Delivery, Problem, Vehicle


def tiny_problem(seed, routed, consignments=5):
    """With `either` doors, truck limits, fractions, repeated stores and one-way distances."""
    random = np.random.default_rng(seed)

    def numbered(count):
        return random.permutation(
            np.append(np.arange(count), random.integers(count, size=consignments - count))
        )

    doors, stores = 4, int(random.integers(3, min(consignments, 5) + 1))
    modes = np.append([0, 1], random.integers(3, size=doors - 2)) if seed % 4 else np.full(doors, 2)
    pallets = random.integers(2, 16, consignments) / 2.5
    delivery = None
    if routed:
        points = random.uniform(0, 50, (stores + 1, 2))
        distance = np.linalg.norm(points[:, None] - points, axis=2) * random.uniform(
            1, 1.5, (stores + 1,) * 2
        )
        most_routes = random.choice([np.inf, np.inf, 2, 3])
        delivery = Delivery(
            distance,
            (Vehicle(random.uniform(6, 14), random.choice([0.0, 25.0]), 1.0, most_routes),),
        )
    return Problem(
        supplier=numbered(3),
        store=numbered(stores),
        pallets=pallets,
        door_takes=np.array([modes != 1, modes != 0]),
        door_capacity=pallets.sum() * random.uniform(0.5, 1.15, doors),
        door_most_trucks=random.choice([np.inf, np.inf, 1, 2, 3], doors),
        door_distance=random.uniform(5, 40, (doors, doors)),
        handling_rate=0.2,
        delivery=delivery,
    )


def partitions(items):
    if not items:
        yield []
        return
    for rest in partitions(items[1:]):
        yield [(items[0],), *rest]
        for n, group in enumerate(rest):
            yield [*rest[:n], (items[0], *group), *rest[n + 1 :]]


def dockings(problem, direction, pallets):
    for doors in product(
        np.flatnonzero(problem.door_takes[direction]).tolist(), repeat=len(pallets)
    ):
        if all(
            doors.count(door) <= problem.door_most_trucks[door]
            and sum(p for p, d in zip(pallets, doors, strict=True) if d == door)
            <= problem.door_capacity[door] + 1e-9
            for door in doors
        ):
            yield doors


def optimum(problem):
    """Infinite if there is no plan."""
    delivery, everything = problem.delivery, range(len(problem.pallets))

    @cache
    def transport(group):
        if delivery is None:
            return 0.0
        if problem.pallets[list(group)].sum() > delivery.capacity + 1e-9:
            return math.inf
        tours = ([-1, *problem.store[list(order)], -1] for order in permutations(group))
        shortest = min(sum(delivery.distance[leg] for leg in pairwise(tour)) for tour in tours)
        return delivery.cost_per_trip + delivery.cost_per_distance * shortest

    if delivery:
        groupings = [g for g in partitions(tuple(everything)) if len(g) <= delivery.most_routes]
    else:
        groupings = [[tuple(np.flatnonzero(problem.store == s)) for s in set(problem.store)]]
    entries = list(dockings(problem, 0, problem.supplier_pallets))
    best = math.inf
    for groups in groupings:
        if (driving := sum(map(transport, groups))) >= best:
            continue
        exits = dockings(problem, 1, [problem.pallets[list(group)].sum() for group in groups])
        for outbound, inbound in product(exits, entries):
            if not set(inbound) & set(outbound):
                crossed = sum(
                    problem.pallets[n] * problem.door_distance[inbound[problem.supplier[n]], door]
                    for group, door in zip(groups, outbound, strict=True)
                    for n in group
                )
                best = min(best, driving + problem.handling_rate * crossed)
    return best


def every_route(problem, room=math.inf):
    pallets, room = problem.loads.pallets, min(room, problem.delivery.capacity) + 1e-9
    return [
        stops
        for size in range(1, len(pallets) + 1)
        for stops in permutations(range(len(pallets)), size)
        if pallets[list(stops)].sum() <= room
    ]


def optimum_at_two_doors(problem):
    """For two doors a side, by every subset of up to a dozen consignments."""
    count, delivery = len(problem.pallets), problem.delivery
    members = np.arange(2**count)[:, None] >> np.arange(count) & 1
    loads, stores, distance = members @ problem.pallets, problem.store, delivery.distance

    @cache
    def way_home(place, left):
        onward = (
            distance[place, stores[k]] + way_home(stores[k], left ^ 1 << k)
            for k in np.flatnonzero(members[left]).tolist()
        )
        return min(onward, default=distance[place, -1])

    @cache
    def routes(group):
        parts = np.flatnonzero(
            (np.arange(2**count) | group == group) & (loads <= delivery.capacity)
        )
        first = parts[parts & group & -group > 0].tolist()
        return min((way_home(-1, part) + routes(group ^ part) for part in first), default=0)

    driving = np.array([routes(group) for group in range(2**count)])
    one, other = np.flatnonzero(problem.door_takes[1])
    fits = (loads <= problem.door_capacity[one]) & (loads[::-1] <= problem.door_capacity[other])
    best = math.inf
    for inbound in dockings(problem, 0, problem.supplier_pallets):
        crossing = problem.door_distance[np.array(inbound)[problem.supplier]].T * problem.pallets
        handling = problem.handling_rate * (
            members @ crossing[one] + members[::-1] @ crossing[other]
        )
        best = min(best, (driving + driving[::-1] + handling)[fits].min())
    return best
