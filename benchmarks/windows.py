"""Seeded routing cases with time windows, after the recipe of Solomon (1987)."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from benchmarks.generate import RoutingCase
from solvers.doors.problem import Problem, Vehicle
from solvers.doors.windows import Hours

_SERVICE = 100
_SIZES = ((0.5, 200, 2, np.inf), (1, 700, 2, np.inf), (1.8, 600, 3, 3))  # share, costs, count


class WindowCase(NamedTuple):
    """Driving takes a minute for each unit of distance, and all numbers are whole."""

    routing: RoutingCase
    day: int  # within which the windows lie
    width: int  # their mean
    longest: float = np.inf  # route
    mixed: bool = False  # three sizes of vehicle, with few of the largest

    def __str__(self) -> str:
        limit = ", route limit" if np.isfinite(self.longest) else ""
        windows = f"windows {self.width / self.day:.0%} of the day"
        return f"{self.routing}, {windows}{limit}{', three vehicles' * self.mixed}"

    def problem(self) -> Problem:
        problem, random = self.routing.problem(), np.random.default_rng(self.routing.seed)
        assert problem.delivery
        away, capacity = problem.delivery.distance[-1, :-1], problem.delivery.capacity
        middle = random.uniform(away, self.day - away)
        half = self.width * random.uniform(0.25, 0.75, len(away))
        opens, closes = np.maximum(middle - half, 0).round(), (middle + half).round()
        sizes = _SIZES if self.mixed else ((1, 0, 1, np.inf),)
        vehicles = tuple(
            Vehicle(np.ceil(share * capacity), trip, rate, number, 1.0, self.longest)
            for share, trip, rate, number in sizes
        )
        hours = Hours(opens, closes, np.full(len(away), float(_SERVICE)))
        return replace(problem, delivery=replace(problem.delivery, vehicles=vehicles, hours=hours))
