"""The default method: a tournament of iterated local searches on the true cost.

Many chains begin on a smooth cost, on which sites and lanes are quickly judged. Round by round
the cost gets truer, the anneals longer, and the chains fewer. Where an integer program stands a
chance of a proof, one core runs it meanwhile.
"""

import math
from collections.abc import Callable
from concurrent.futures import Future, ThreadPoolExecutor
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

import numpy as np

from solvers.control import Control, Outcome
from solvers.network.baseline import baseline
from solvers.network.bound import relax
from solvers.network.chain import Chain, Ground, Manner, ground_of
from solvers.network.costs import cost_table
from solvers.network.incumbent import Incumbent
from solvers.network.pins import barring_the_rest, keeping_pins, with_pinned_sites_open
from solvers.network.plan import Evaluation, Plan, evaluate
from solvers.network.problem import Problem, Sites
from solvers.network.seating import Design, Stir
from solvers.network.shortlist import locate
from solvers.network.tariff import Tariff

if TYPE_CHECKING:
    from solvers.network.programs import Model


class _Round(NamedTuple):
    share: float  # of the whole budget
    chains: float  # as a share of the first round's
    manner: Manner


_ROUNDS = [
    _Round(0.10, 1, Manner("smooth", 20, (1.5, 0.2), 0.3)),
    _Round(0.28, 1, Manner("rough", 60, (1.2, 0.2), 0.15, 0.1)),
    _Round(0.24, 1 / 2, Manner("true", 250, (0.8, 0.1), 0.1, 0.4)),
    _Round(0.16, 1 / 4, Manner("true", 400, (0.6, 0.1), 0.1, 0.5)),
    _Round(0.12, 1 / 8, Manner("true", 600, (0.3, 0.05), 0.1, 0.7)),
    _Round(0.10, 0, Manner("true", 1500, (0.1, 0.02), 0.1, 1.0)),
]
_BOUND_SHARE = 0.08
_MOST_CHAINS = 32
_SECONDS_A_CHAIN, _KICKS_A_CHAIN = 0.025, 25  # for each supplier, over all rounds
_AMPLE_KICKS = 15  # for each supplier in a round; so tiny studies finish early
_NEARLY_LINEAR = 0.2  # the share of the gap that is due to whole trucks
_MOST_CHOICES_TO_PROVE, _MOST_LINEAR_CHOICES_TO_PROVE = 2_000, 60_000


def search(problem: Problem, control: Control, start: Plan | None = None) -> Outcome[Plan]:
    """The result is never dearer than the baseline or `start`, if they keep the rules and pins."""
    problem = with_pinned_sites_open(problem)
    incumbent, direct = Incumbent(problem, control), keeping_pins(problem, baseline(problem))
    for plan in filter(None, (direct, start)):
        incumbent.offer(plan)
    if (table := cost_table(problem, control)) is None:
        return incumbent.outcome
    bounding = control if control.iterations else control.part(_BOUND_SHARE)
    relaxation = relax(barring_the_rest(table), evaluate(problem, direct).cost, bounding)
    incumbent.raise_bound(relaxation.bound)
    ground = ground_of(table, relaxation.stock_price, control)
    with ThreadPoolExecutor(control.threads, "network") as pool:
        _Tournament(ground, incumbent, control, pool).play()
    return incumbent.outcome


def provable_model(problem: Problem, best: Evaluation, bound: float) -> "Model | None":
    """The true model of a tiny study, or the linear one where whole trucks hardly matter."""
    from solvers.network.programs import Model  # HiGHS is slow to import

    if problem.pattern_choices <= _MOST_CHOICES_TO_PROVE:
        return Model.TRUE
    choices = problem.supplier_count * problem.usable.sum() * len(problem.frequencies)
    nearly_linear = best.cost - best.linear_cost <= _NEARLY_LINEAR * (best.cost - bound)
    small = choices <= _MOST_LINEAR_CHOICES_TO_PROVE
    return Model.LINEAR if nearly_linear and small and problem.tolerance is None else None


class _Tournament:
    def __init__(
        self, ground: Ground, incumbent: Incumbent, control: Control, pool: ThreadPoolExecutor
    ) -> None:
        self._ground, self._problem = ground, ground.table.problem
        self._incumbent, self._control, self._pool = incumbent, control, pool
        self._random = np.random.default_rng(control.seed)
        self._proof: Future[None] | None = None

    def play(self) -> None:
        control, suppliers = self._control, self._problem.supplier_count
        if control.iterations is None:
            affordable = control.remaining() * control.threads / (_SECONDS_A_CHAIN * suppliers)
        else:
            affordable = control.iterations / (_KICKS_A_CHAIN * suppliers)
        field, share_left = min(affordable, _MOST_CHAINS, suppliers), 1.0
        ranked: list[Design] = []
        for round_ in _ROUNDS:
            if control.should_stop() or self._incumbent.settled:
                break
            workers = control.threads - bool(self._proof and not self._proof.done())
            count = workers * max(1, round(field * round_.chains / workers))
            starts = self._starts(ranked[: count if round_.chains else 1], count)
            ranked = self._play_round(round_, starts, workers, min(1, round_.share / share_left))
            share_left -= round_.share
            if round_ is _ROUNDS[0]:
                self._try_to_prove()
        if self._proof:
            self._proof.result()

    def _starts(self, ranked: list[Design], count: int) -> list[Design | None]:
        """The incumbent joins if it is better, as it may be the user's or the integer program's."""
        if not ranked:
            return [None] * count
        plan, (excess, cost) = self._incumbent.plan, self._incumbent.score
        if plan and not excess and (0, cost + 1e-7 * abs(cost)) < ranked[0].score:
            ranked = [self._ground.design_of(plan, cost), *ranked]
        return [ranked[n % len(ranked)] for n in range(count)]

    def _play_round(
        self, round_: _Round, starts: list[Design | None], workers: int, share: float
    ) -> list[Design]:
        control, ends = self._control, self._control.part(share).time_limit
        kicks = _AMPLE_KICKS * (self._problem.supplier_count + 10.0)
        if control.iterations is not None:
            kicks, ends = math.ceil(round_.share * control.iterations / len(starts)), math.inf

        def play(n: int, seed: int) -> Design | None:
            began = control.elapsed()
            seconds = (ends - began) / math.ceil((len(starts) - n) / workers)

            def progress(done: int) -> float:
                if control.iterations is None and self._incumbent.settled:
                    return 1
                return max(done / kicks, (control.elapsed() - began) / max(seconds, 1e-9))

            return self._play_chain(starts[n], round_.manner, seed, progress)

        seeds = self._random.integers(2**62, size=len(starts)).tolist()
        ranked = []
        for design in filter(None, self._pool.map(play, range(len(starts)), seeds)):
            self._incumbent.offer(self._ground.plan_of(design))
            ranked.append(design)
        return sorted(ranked, key=lambda design: design.score)

    def _play_chain(
        self, start: Design | None, manner: Manner, seed: int, progress: Callable[[int], float]
    ) -> Design | None:
        ground, control = self._ground, self._control
        if control.should_stop():
            return None
        chain = Chain(ground, seed)
        if start is None:
            trucks = np.random.default_rng(seed).uniform(0.3, 1.5) * self._problem.truck_cost.sum(
                axis=1
            )
            begun: Stir | Design = chain.begin(locate(ground.table, ground.linear, trucks, control))
        else:
            begun = start if manner.costs == "true" else Stir.of(start, everyone=True)
        best = chain.run(begun, manner, progress, control)
        return (
            best if best is None or manner.costs == "true" else chain.finish(Stir.of(best), control)
        )

    def _try_to_prove(self) -> None:
        from solvers.network.exact import solve_whole

        problem, incumbent, control = self._problem, self._incumbent, self._control
        assert incumbent.plan
        model = provable_model(problem, evaluate(problem, incumbent.plan), incumbent.bound)
        if model is None or incumbent.settled or problem.pins:
            return
        prove = partial(solve_whole, self._ground.table, model, incumbent)
        if control.threads > 1 and control.iterations is None:
            self._proof = self._pool.submit(prove, control)
        else:
            prove(control.part(0.5))


def warm_up() -> None:
    """Compile the kernels, or load them from the cache, on the smallest problem."""
    one, square, none = np.ones(1), np.ones((1, 1)), np.zeros(1, bool)
    tariff, sites = Tariff(one, one, one, one), Sites(one, one, 0 * one, one, none, none)
    problem = Problem(
        square, 1, np.ones(1, int), tariff, 0, sites, square, square, square, one, square
    )
    table = cost_table(problem, Control())
    assert table
    chain = Chain(ground_of(table, one, Control()), 1)
    chain.finish(chain.begin([0]), Control())
