"""Population annealing on every core, for any model that can walk at a temperature.

Replicas cool side by side, and after each stage the worst give their place to copies of the best
(after Hukushima and Iba 2003, with ranks for their Boltzmann weights). Short rounds come before
the long one, so that a run which is stopped early already has a good plan.
"""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from typing import Generic, NamedTuple, Protocol, TypeVar

import numpy as np

from solvers.control import Control

StateT = TypeVar("StateT")


class Score(NamedTuple):
    """Compares by broken limits first, then by cost."""

    excess: float
    cost: float


class Walker(Protocol[StateT]):
    """One thread's working memory for a model."""

    def resume(self, state: StateT, seed: int) -> None: ...

    def walk(self, steps: int, temperature: float) -> None: ...

    def current(self) -> StateT: ...

    def best(self) -> tuple[Score, StateT]:
        """The best state met since `resume`."""


@dataclass(frozen=True)
class Cooling:
    hot: float
    cold: float
    steps_per_replica: float  # with fewer, one replica would use the steps better than two
    ample_steps: float  # a run ends here even with time left, so tiny studies finish early
    # A population ends as copies of one ancestor, which may be in the wrong valley. With steps for
    # several populations of this size, they cool one after another.
    ample_replicas: float = math.inf


class _Round(NamedTuple):
    share: float  # of the whole budget
    stages: int
    cooled: float  # where on the way from hot to cold it begins; above 0, from the best state


_ROUNDS = (
    _Round(0.01, 12, 0.0),
    _Round(0.09, 40, 0.0),
    _Round(0.80, 100, 0.0),
    _Round(0.10, 30, 0.5),
)
_MELTING, _MELTING_STEPS = 1000.0, 40
_CULLED_SHARE = 0.12
_MOST_REPLICAS, _MOST_POPULATIONS = 128, 4
_LONGEST_FIRST_ROUND_SECONDS = 0.5
_CALL_SECONDS = 0.01
_COUNTED_CALL_STEPS = 512


class _Leg(NamedTuple, Generic[StateT]):
    """What one replica did in one stage."""

    score: Score
    best: StateT
    current: StateT
    steps: int


class Annealer(Generic[StateT]):
    def __init__(
        self,
        make_walker: Callable[[], Walker[StateT]],
        cooling: Cooling,
        control: Control,
        on_better: Callable[[StateT], None],
        on_stage: Callable[[list[StateT]], None] | None = None,
        energy: Callable[[StateT, float], float] | None = None,
    ) -> None:
        """`on_stage` is shown the replicas after each stage.

        `energy` ranks them at a temperature, for a model that walks on another cost than its score.
        """
        self._on_stage, self._energy = on_stage, energy
        self._walkers = [make_walker() for _ in range(control.threads)]
        self._cooling = cooling
        self._control = control
        self._on_better = on_better
        self._seeds = np.random.default_rng(control.seed)
        self._score = Score(math.inf, math.inf)
        self._steps = 0

    def run(self, start: StateT) -> None:
        """Anneal until the budget is spent, handing each better state to `on_better`."""
        self._best = start
        began, share_left = time.monotonic(), 1.0
        with ThreadPoolExecutor(len(self._walkers), "annealing") as self._pool:
            for round_ in _ROUNDS:
                steps, seconds = self._budget(round_.share / share_left, time.monotonic() - began)
                tries = 1 if round_.cooled else self._populations(steps)
                for _ in range(tries):
                    first = self._best if round_.cooled else start
                    self._cool(round_, first, steps / tries, seconds / tries)
                share_left -= round_.share

    def _populations(self, steps: float) -> int:
        replicas = steps / self._cooling.steps_per_replica
        return int(np.clip(replicas / self._cooling.ample_replicas, 1, _MOST_POPULATIONS))

    def _budget(self, share: float, spent_seconds: float) -> tuple[float, float]:
        """The steps expected of the next round, and its seconds if it goes by the clock."""
        control = self._control
        if control.iterations is not None:
            return share * max(0, control.iterations - self._steps), math.inf
        if not self._steps:
            return 0, min(share * control.remaining(), _LONGEST_FIRST_ROUND_SECONDS)
        speed = self._steps / max(spent_seconds, 1e-3)
        ample = self._cooling.ample_steps
        seconds = share * min(control.remaining(), max(ample - self._steps, ample / 2) / speed)
        return seconds * speed, seconds

    def _cool(self, round_: _Round, start: StateT, steps: float, seconds: float) -> None:
        cooling, threads = self._cooling, len(self._walkers)
        wanted = min(steps / cooling.steps_per_replica, _MOST_REPLICAS)
        replicas = [start] * (threads * max(1, round(wanted / threads)))
        leg_steps = math.inf
        if self._control.iterations is not None:
            leg_steps = math.ceil(steps / round_.stages / len(replicas))
        began, owed_copies = time.monotonic(), 0.0
        if not round_.cooled:  # replicas that start alike would share the start's dead ends
            melted = self._stage(replicas, _MELTING * cooling.hot, _MELTING_STEPS, math.inf)
            replicas = [leg.current for leg in melted]
        for stage, cooled in enumerate(np.linspace(round_.cooled, 1, round_.stages), start=1):
            if self._control.should_stop():
                return
            temperature = float(cooling.hot * (cooling.cold / cooling.hot) ** cooled)
            ends = began + seconds * stage / round_.stages
            legs = self._stage(replicas, temperature, leg_steps, ends)
            owed_copies, copies = math.modf(owed_copies + _CULLED_SHARE * len(legs))
            survivors = legs[: len(legs) - int(copies)] + legs[: int(copies)]
            replicas = [leg.current for leg in survivors]

    def _stage(
        self, replicas: list[StateT], temperature: float, steps: float, ends: float
    ) -> list[_Leg[StateT]]:
        """Walk every replica once, and rank them."""
        jobs = [(state, int(self._seeds.integers(2**63))) for state in replicas]
        threads = len(self._walkers)
        futures = [
            self._pool.submit(self._walk_each, walker, jobs[n::threads], temperature, steps, ends)
            for n, walker in enumerate(self._walkers)
        ]
        legs = sorted((leg for f in futures for leg in f.result()), key=lambda leg: leg.score)
        self._steps += sum(leg.steps for leg in legs)
        if legs[0].score < self._score:
            self._score, self._best = legs[0].score, legs[0].best
            self._on_better(self._best)
        if energy := self._energy:
            legs.sort(key=lambda leg: energy(leg.current, temperature))
        if self._on_stage:
            self._on_stage([leg.current for leg in legs])
        return legs

    def _walk_each(
        self,
        walker: Walker[StateT],
        jobs: Sequence[tuple[StateT, int]],
        temperature: float,
        steps: float,
        ends: float,
    ) -> list[_Leg[StateT]]:
        legs = []
        for done, (state, seed) in enumerate(jobs):
            walker.resume(state, seed)
            if math.isfinite(steps):
                taken = self._walk_counted(walker, temperature, int(steps))
            else:
                seconds = (ends - time.monotonic()) / (len(jobs) - done)
                taken = self._walk_timed(walker, temperature, seconds)
            legs.append(_Leg(*walker.best(), walker.current(), taken))
        return legs

    def _walk_counted(self, walker: Walker[StateT], temperature: float, steps: int) -> int:
        """Calls of a fixed length, so that the clock has no say in the result."""
        taken = 0
        while taken < steps and not self._control.should_stop():
            call = min(_COUNTED_CALL_STEPS, steps - taken)
            walker.walk(call, temperature)
            taken += call
        return taken

    def _walk_timed(self, walker: Walker[StateT], temperature: float, seconds: float) -> int:
        began, taken, call = time.perf_counter(), 0, 32
        while not self._control.should_stop():
            walker.walk(call, temperature)
            taken += call
            spent = time.perf_counter() - began
            if spent >= seconds:
                break
            call = max(8, int(taken / spent * min(_CALL_SECONDS, seconds - spent)))
        return taken
