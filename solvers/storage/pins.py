"""Pallets that the user has given a place: which a plan moves, and the room that they need."""

from collections import Counter
from dataclasses import replace

import numpy as np

from solvers.arrays import Ints
from solvers.storage.plan import Plan, held, joined
from solvers.storage.problem import Problem


def pinned_parts(problem: Problem) -> Plan:
    return Plan(*np.array(problem.pins, int).reshape(-1, 3).T)


def broken_pins(problem: Problem, plan: Plan) -> list[int]:
    there, broken = Counter[tuple[int, int]](), []
    if problem.pins:
        parts = problem.first_alike[plan.flow], plan.place, plan.pallets
        for flow, place, pallets in zip(*(column.tolist() for column in parts), strict=True):
            there[flow, place] += pallets
    for n, (flow, place, pallets) in enumerate(problem.pins):
        there[flow, place] -= pallets
        if there[flow, place] < 0:
            broken.append(n)
    return broken


def unpinned(problem: Problem) -> Problem:
    """With only the pallets that are still to be placed."""
    pallets = problem.pallets.copy()
    for first, _, count in problem.pins:
        for flow in np.flatnonzero(problem.first_alike == first).tolist():
            taken = min(count, pallets[flow])
            pallets[flow], count = pallets[flow] - taken, count - taken
    return replace(problem, pallets=pallets, pins=()) if problem.pins else problem


def room_until(problem: Problem, plan: Plan, block: int, leaves: int) -> Ints:
    """At each place, from one block to another, beside a plan whose later parts are all pinned."""
    arrivals = {block, *problem.block[plan.flow].tolist()}
    taken = [held(problem, plan, each) for each in arrivals if block <= each <= leaves]
    return (problem.capacity - np.max(taken, axis=0)).clip(min=0)


def overfills(problem: Problem, plan: Plan, block: int, added: Plan) -> bool:
    """Whether a block's pallets would stand where pinned ones arrive later."""
    both, later = joined([plan, added]), np.unique(problem.block[plan.flow])
    return any(
        (held(problem, both, each) > problem.capacity).any() for each in later[later > block]
    )
