"""Bounds that take no solving."""

import numpy as np

from solvers.arrays import Floats
from solvers.doors.problem import SLACK, Delivery, Problem
from solvers.doors.room import Fleet


def least_handling(problem: Problem) -> float:
    return problem.handling_rate * float(problem.crossing_distances.min() * problem.pallets.sum())


def round_trips(delivery: Delivery) -> Floats:
    """The least cost of a route that visits a store."""
    way = delivery.shortest_distances.sum(axis=0)
    return delivery.cost_per_trip + delivery.cost_per_distance * way


def least_routing(problem: Problem) -> float:
    """Each pallet's share of its round trip, or else the shortest way into each store."""
    if (delivery := problem.delivery) is None:
        return 0.0
    routes, distance = int(Fleet(problem).routes_for(problem.pallets.sum())), delivery.distance
    driving = round_trips(delivery) - delivery.cost_per_trip
    shares = float(problem.store_pallets @ driving) / (delivery.capacity + SLACK)
    into = [np.delete(distance[:, store], store).min() for store in range(delivery.home)]
    entries = delivery.cost_per_distance * float(sum(into) + routes * distance[:-1, -1].min())
    least = routes * delivery.cost_per_trip + max(shares, entries, float(driving.max()))
    if len(delivery.vehicles) == 1:
        return least
    # A small vehicle's costs with a large one's room are far below what either can do.
    way = delivery.shortest_distances.sum(axis=0)
    per_pallet = [
        (each.cost_per_trip + each.cost_per_distance * way) / (each.capacity + SLACK)
        for each in delivery.usable
    ]
    return max(least, float(problem.store_pallets @ np.min(per_pallet, axis=0)))
