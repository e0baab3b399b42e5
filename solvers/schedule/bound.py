"""A cost that no schedule gets below: no queue for a door, and every crossing the shortest."""

import numpy as np

from solvers.schedule.problem import MINUTE, Problem


def least_cost(problem: Problem) -> float:
    return sum(_least_for(problem, n) for n in range(problem.truck_count)) + _handling(problem)


def _handling(problem: Problem) -> float:
    if not len(problem.pallets):
        return 0.0
    shortest = problem.door_distance[problem.crossings].min()
    return float(problem.rates.handling * shortest * problem.pallets.sum())


def _least_for(problem: Problem, truck: int) -> float:
    """A truck's best start is its arrival, or the moment at which one of its transfers is ready."""
    rates, arrival = problem.rates, problem.arrival[truck]
    transfers = problem.transfers_of[truck][: None if problem.outbound[truck] else 0]
    ready = problem.earliest_ready[transfers]
    starts = np.maximum(arrival, np.append(ready, arrival))
    if not problem.fixed_departures:
        starts = starts.max(keepdims=True)
    ends = starts + problem.duration[truck]
    late = np.maximum(ends - problem.due[truck], 0)
    costs = (rates.waiting * (starts - arrival) + rates.late * late) / MINUTE
    costs += rates.missed * ((ready > starts[:, None]) @ problem.pallets[transfers])
    return float(costs[ends <= problem.deadline[truck]].min())
