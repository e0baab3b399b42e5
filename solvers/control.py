"""How a caller steers a method, and what every method hands back."""

import math
import os
import threading
import time
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import Any, Generic, TypeVar

PlanT = TypeVar("PlanT")
_ROUNDING = 1e-6  # the share by which a bound may pass a cost, as the evaluators round so much


class Status(StrEnum):
    OPTIMAL = "optimal"
    FEASIBLE = "feasible"
    INFEASIBLE = "infeasible"
    NO_PLAN = "no plan found"


@dataclass(frozen=True)
class Outcome(Generic[PlanT]):
    """A method's answer so far.

    `OPTIMAL` and `INFEASIBLE` are claimed only when proved. With `NO_PLAN`, `plan` is the one
    that breaks the rules least, if the method has any; so it may be with `INFEASIBLE`.
    """

    status: Status
    plan: PlanT | None = None
    cost: float | None = None  # of a feasible plan, by the evaluator
    bound: float | None = None


def refutes(cost: float, bound: float) -> bool:
    """Whether the cost of a plan that keeps every rule shows a bound to be wrong."""
    return bound > cost + _ROUNDING * max(1, abs(cost))


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


@dataclass
class Control:
    """Limits and callbacks for one run. The clock starts when the object is made."""

    time_limit: float = math.inf
    iterations: int | None = None
    seed: int = 1
    threads: int = field(default_factory=usable_cores)
    options: Mapping[str, float | str] = field(default_factory=dict)
    on_progress: Callable[[Outcome[Any]], None] | None = None
    give_way: Callable[[], None] | None = None  # may hold a thread up for a moment
    stop: threading.Event = field(default_factory=threading.Event)
    started: float = field(default_factory=time.monotonic)

    def elapsed(self) -> float:
        return time.monotonic() - self.started

    def remaining(self) -> float:
        return self.time_limit - self.elapsed()

    def should_stop(self) -> bool:
        if self.give_way and not self.stop.is_set():
            self.give_way()
        return self.stop.is_set() or self.remaining() <= 0

    def part(self, share: float) -> "Control":
        """For a step that may take a share of the time that is left."""
        return replace(self, time_limit=self.elapsed() + share * self.remaining())

    def report(self, outcome: Outcome[Any]) -> None:
        if self.on_progress is not None:
            self.on_progress(outcome)
