"""Doors and starts that the user has fixed: which a plan breaks, and how a search keeps them."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.schedule.plan import NO_DOOR, Plan
from solvers.schedule.problem import Problem


def broken_pins(problem: Problem, plan: Plan) -> list[int]:
    return [
        n
        for n, (truck, door, start) in enumerate(problem.pins)
        if door not in (None, plan.door[truck]) or start not in (None, plan.start[truck])
    ]


def pinned_doors(problem: Problem) -> Ints:
    """By truck; `NO_DOOR` where it is free."""
    doors = np.full(problem.truck_count, NO_DOOR)
    for truck, door, _ in problem.pins:
        doors[truck] = NO_DOOR if door is None else door
    return doors


def windows(problem: Problem) -> tuple[Floats, Floats]:
    """Each truck's earliest start and latest end. A pinned start leaves room for just its turn."""
    earliest, latest = problem.arrival.copy(), problem.deadline.copy()
    for truck, _, start in problem.pins:
        if start is not None:
            earliest[truck], latest[truck] = start, start + problem.duration[truck]
    return earliest, latest


def at_pinned_doors(problem: Problem, plan: Plan) -> Plan:
    """The starts stay, as their order has all freight unloaded before it is loaded."""
    doors = pinned_doors(problem)
    return Plan(np.where(doors == NO_DOOR, plan.door, doors), plan.start)
