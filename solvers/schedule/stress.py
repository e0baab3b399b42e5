"""A schedule replayed many times, with trucks that arrive late at random.

Each truck keeps its door and its turn there, and docks no earlier than planned. Under fixed
departures it waits for the freight that it was to take for as long as the deadlines at its door
allow. The floor's capacity holds no truck back.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.schedule.plan import Plan, evaluate
from solvers.schedule.problem import MINUTE, Problem


class Replays(NamedTuple):
    late: Floats  # truck, replay -> minutes past its due time
    missed: Floats  # of each replay, the pallets
    late_caused: Floats  # by each truck, beyond the plan's own, over all replays
    missed_caused: Floats


def draw_delays(
    random: np.random.Generator, shape: tuple[int, int], share: float, mean: float
) -> Floats:
    """A share of the trucks is late, by an exponentially distributed time."""
    return (random.random(shape) < share) * random.exponential(mean, shape)


def _latest_starts(problem: Problem, plan: Plan, order: Ints) -> Floats:
    latest, at_door = np.empty(len(order)), np.full(problem.door_count, np.inf)
    for n in order[::-1].tolist():
        leaves = min(at_door[plan.door[n]], problem.deadline[n])
        latest[n] = at_door[plan.door[n]] = leaves - problem.duration[n]
    return latest


def replay(problem: Problem, plan: Plan, delays: Floats) -> Replays:
    """For a feasible plan, and delays by truck and replay.

    What a truck suffers is blamed on the late arrival at the head of the chain that held it up.
    """
    (count, runs), planned = delays.shape, evaluate(problem, plan)
    order, each = np.argsort(plan.start, kind="stable"), np.arange(runs)
    latest, travel = (
        _latest_starts(problem, plan, order),
        planned.ready - planned.end[problem.source],
    )
    end, culprit = np.empty(delays.shape), np.empty(delays.shape, int)
    missed, missed_caused = np.full(runs, problem.pallets @ planned.missed), np.zeros(count)
    before: dict[int, int] = {}
    for n in order.tolist():
        transfers = problem.transfers_of[n][: None if problem.outbound[n] else 0]
        transfers = transfers[~planned.missed[transfers]]
        sources = problem.source[transfers]
        ready = end[sources] + travel[transfers, None]
        ahead = [before[plan.door[n]]] if plan.door[n] in before else []
        own = np.maximum(plan.start[n], problem.arrival[n] + delays[n])
        holds = np.vstack([own, end[ahead], np.where(ready <= latest[n], ready, -np.inf)])
        binding = holds.argmax(axis=0)
        start = holds[binding, each]
        culprit[n] = np.vstack([np.full(runs, n), culprit[ahead], culprit[sources]])[binding, each]
        end[n], before[plan.door[n]] = start + problem.duration[n], n
        left = problem.pallets[transfers, None] * (ready > start)
        missed += left.sum(axis=0)
        missed_caused += np.bincount(culprit[sources].ravel(), left.ravel(), count)
    late = np.maximum(end - problem.due[:, None], 0) / MINUTE
    late_caused = np.bincount(culprit.ravel(), (late - planned.late[:, None]).ravel(), count)
    return Replays(late, missed, late_caused.astype(float), missed_caused)
