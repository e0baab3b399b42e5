"""Holding what each method claims of a tiny study against the plans that the evaluator accepts.

`PROOF_SEEDS=100:2000` runs each planner's test on those seeds, in place of its few usual ones.
"""

import math
import os
from collections import Counter
from unittest.mock import patch

import pytest

from crossdock_gui.planners import solving
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.study.findings import InputError
from crossdock_gui.tiny_cases import study_from
from solvers.control import Control, Status
from solvers.doors.incumbent import Incumbent as DoorsIncumbent
from solvers.incumbent import BestSoFar

ROUNDING = 1e-6


def prepared_from(planner, *sheets):
    merged = {name: rows for some in sheets for name, rows in some.items()}
    return solving.prepare(PLANNERS[planner], study_from(merged))


def settings_sheet(values):
    return [("Setting", "Value"), *(pair for pair in values.items() if pair[1] is not None)]


def priced(prepared, *tables):
    """As `crossdock evaluate` prices these plan tables."""
    return solving.price(solving.prepare(prepared.planner, prepared.study.with_tables(*tables)))


def cheapest_accepted(prepared, ranked):
    """The first plan that keeps the pins, priced from its tables; None if there is none.

    `ranked` has the plans that keep the other rules, each after its cost, and the best first.
    """
    for cost, plan in ranked:
        if not prepared.case.broken_pins(plan):
            result = priced(prepared, *prepared.case.plan_tables(plan))
            assert (result.feasible, result.cost) == (True, pytest.approx(cost))
            return result
    return None


def rank(plans, evaluate, problem):
    evaluated = ((evaluate(problem, plan), plan) for plan in plans)
    accepted = [(evaluation.cost, plan) for evaluation, plan in evaluated if evaluation.feasible]
    return sorted(accepted, key=lambda each: each[0])


def solve_and_listen(prepared, method, iterations, options=None, start=None):
    """The result, and each cost that the run says no plan gets below; infinite for `infeasible`.

    Bounds are taken as the method proves them, before they are compared with any plan.
    """
    floors, raise_bound = [], BestSoFar.raise_bound

    def note_bound(incumbent, bound):
        # The sequential door methods solve parts of the study, and report nothing of those.
        if not isinstance(incumbent, DoorsIncumbent) or incumbent._control.on_progress:
            floors.append(bound)
        raise_bound(incumbent, bound)

    def note(outcome):
        if outcome.bound is not None:
            floors.append(outcome.bound)
        if outcome.status is Status.INFEASIBLE:
            floors.append(math.inf)

    options = solving.method_options(method, options or {})
    control = Control(iterations=iterations, threads=1, options=options, on_progress=note)
    with patch.object(BestSoFar, "raise_bound", note_bound):
        result = solving.solve(prepared, method, control, start)
    note(result)
    return result, floors


def cost_alone(result):
    return (result.cost,)


def check_claims(prepared, best, iterations, options=(), goal=cost_alone, complete=True):
    """Run every method that takes the study, and return the results.

    `best` is the best of all accepted plans, if any. `options` has further runs, each as a
    method's name and its options. `goal` gives what an optimum makes least, the foremost first.
    Unless the plans were `complete`, as on a grid of splits, a method may find a better one.
    """
    planner = prepared.planner
    runs = [(method, {}, None) for method in planner.methods]
    runs += [(planner.method(name), given, None) for name, given in options]
    if planner.tighten and best:
        runs.append((planner.tighten, {}, best.plan))
    runs = [run for run in runs if _takes(prepared, run[0])]
    results = [_checked_run(prepared, best, goal, iterations, *run) for run in runs]
    for result in results if complete else ():
        beats_all = result.feasible and (not best or _beats(goal(result), goal(best)))
        assert not beats_all, f"{result.run.method} beats every plan"
    return results


def _takes(prepared, method):
    try:
        solving.check_method(prepared, method)
    except InputError:
        return False
    return True


def _checked_run(prepared, best, goal, iterations, method, options, start):
    result, floors = solve_and_listen(prepared, method, iterations, options, start)
    if result.feasible and (not best or _beats(goal(result), goal(best))):
        best = result
    if best:
        floor = max(floors, default=-math.inf)
        assert floor <= best.cost + ROUNDING * max(1, abs(best.cost)), (
            f"{method.name} rules out plans below {floor}, and one costs {best.cost}"
        )
        assert result.status is not Status.OPTIMAL or not _beats(goal(best), goal(result)), (
            f"{method.name} calls {goal(result)} optimal, beside {goal(best)}"
        )
    return result


def _beats(one, other):
    for mine, theirs in zip(one, other, strict=True):
        if not math.isclose(mine, theirs, rel_tol=ROUNDING, abs_tol=ROUNDING):
            return mine < theirs
    return False


def kinds_of(results):
    """What a study's runs claimed, to show that a sample has some of each."""
    prepared = results[0].prepared
    kinds = {result.status.value for result in results}
    if any(result.status is Status.FEASIBLE and result.bound for result in results):
        kinds.add("bound")
    if prepared.impossibilities:
        kinds.add("impossible")
    elif "infeasible" in kinds:
        kinds.add("proved infeasible")
    return {f"pinned, {kind}" for kind in kinds} if prepared.pins else kinds


def check_sample(check_seed, count, wanted):
    """`check_seed` checks a seed's studies, and yields the kinds of case that each one is."""
    first, last = map(int, os.environ.get("PROOF_SEEDS", f"0:{count}").split(":"))
    seen, faults = Counter(), []
    for seed in range(first, last):
        try:
            for kinds in check_seed(seed):
                seen.update(["studies", *kinds])
        except AssertionError as fault:
            faults.append(f"seed {seed}: {fault}")
    print(dict(seen))
    assert not faults, "\n".join(faults)
    assert not set(wanted) - set(seen), "the sample lacks these kinds of case"
