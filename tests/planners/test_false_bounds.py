"""A bound above the cost of a plan that keeps every rule is a defect, and proves nothing."""

import logging
from dataclasses import replace

import pytest

from crossdock_gui import api, cli, logs
from crossdock_gui.planners import solving
from crossdock_gui.planners.summary import verdict
from solvers.control import Control, Outcome, Status
from solvers.doors.incumbent import Incumbent
from solvers.incumbent import is_refuted
from tests.studies import BEST_COST, LOADS, PLAN, study_of


def concluded(study, status, bound):
    held = api.evaluate("doors", study)
    outcome = Outcome(status, held.plan, held.cost, bound)
    return solving.conclude(held.prepared, held.prepared.planner.methods[0], Control(), outcome)


def with_stored(**claims):
    study = concluded(study_of(PLAN), Status.FEASIBLE, 1.0).study
    return study.with_run("doors", replace(study.runs["doors"], **claims))


def claims_of(result):
    return result.status, result.bound, result.gap


@pytest.mark.parametrize("status", [Status.FEASIBLE, Status.OPTIMAL])
def test_a_methods_bound_above_the_cost_is_dropped(status):
    assert claims_of(concluded(study_of(PLAN), status, BEST_COST + 1)) == ("feasible", None, None)


def test_a_stored_bound_above_the_cost_is_dropped():
    study = with_stored(bound=BEST_COST + 1, status="optimal")
    assert claims_of(api.evaluate("doors", study)) == ("feasible", None, None)
    again = concluded(study, Status.FEASIBLE, BEST_COST / 2)
    assert claims_of(again) == ("feasible", BEST_COST / 2, pytest.approx(0.5))


def test_a_stored_bound_that_meets_the_cost_still_proves_it():
    again = concluded(with_stored(bound=BEST_COST + 1e-9), Status.FEASIBLE, None)
    assert claims_of(again) == ("optimal", pytest.approx(BEST_COST), 0)


def test_a_run_drops_a_bound_that_its_own_plan_refutes():
    held = api.evaluate("doors", study_of(PLAN))
    incumbent = Incumbent.begun(held.prepared.case.problem, Control(), held.plan)
    incumbent.raise_bound(BEST_COST + 1)
    assert (incumbent.outcome.status, incumbent.outcome.bound) == ("feasible", None)


def test_a_refuted_bound_is_written_to_the_log(tmp_path, monkeypatch):
    monkeypatch.setattr(logs, "user_log_path", lambda *_, **__: tmp_path)
    monkeypatch.setattr(logging.getLogger("solvers"), "handlers", [])
    assert cli.run(["--version"]) == 0
    assert is_refuted(11, 10)
    assert "The bound 11 is above the cost 10" in (tmp_path / "crossdock.log").read_text()


def test_a_proof_for_loads_names_the_split_that_it_rests_on(kernels):
    def said(weight):
        orders = {"Orders": [LOADS["Orders"][0], ("O1", "A", "Z", weight, 5000)]}
        lanes = {"Lane rates": [("From", "To", "Rate"), ("A", "Z", 2)]}
        return verdict(api.solve("consolidation", study_of(LOADS, orders, lanes), iterations=200))

    assert said(1000) == "Proved optimal"
    assert said(2000) == "Proved optimal, given how large orders are split"
