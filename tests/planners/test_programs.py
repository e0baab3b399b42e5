"""Each exported integer program, read by two other solvers: CBC and GLPK."""

import re
import subprocess

import pytest

from crossdock_gui import api, cli
from crossdock_gui.planners import solving
from crossdock_gui.planners.registry import PLANNERS
from solvers.control import Control
from tests.installed import needs
from tests.studies import LOADS, NETWORK, study_of

# In each, the relaxation is cheaper than any plan. The network's best plan has several trucks on a
# lane, which a reader that takes a whole number for 0 or 1 can't find.
STUDIES = {
    "network": study_of(
        NETWORK,
        {
            "Volumes": [
                ("Supplier", "Warehouse", "Pallets"),
                ("Farm", "Depot", 23),
                ("Mill", "Depot", 14),
            ],
            "Warehouses": [("Name", "X", "Y", "Capacity"), ("Depot", 100, 0, 25)],
        },
    ),
    "consolidation": study_of(
        LOADS,
        {
            "Orders": [
                ("Name", "Supplier", "Warehouse", "Weight", "LTL cost"),
                ("O1", "A", "Z", 600, 400),
                ("O2", "A", "Y", 400, 400),
                ("O3", "A", "Z", 300, 300),
                ("O4", "B", "Z", 500, 400),
                ("O5", "A", "Z", 300, 400),
            ]
        },
    ),
    "doors": study_of(),
}
EXPORTED = [(p.name, m.name) for p in PLANNERS.values() for m in p.methods if m.program]


def by_cbc(path):
    solution = path.with_suffix(".txt")
    subprocess.run(["cbc", path, "solve", "solution", solution], check=True, timeout=120)
    return float(re.match(r"Optimal - objective value (\S+)", solution.read_text())[1])


def by_glpk(path):
    solution, form = path.with_suffix(".txt"), "--lp" if path.suffix == ".lp" else "--freemps"
    subprocess.run(["glpsol", form, path, "--output", solution], check=True, timeout=120)
    return float(re.search(r"OPTIMAL\nObjective:.* = (\S+)", solution.read_text())[1])


@pytest.mark.parametrize(
    "optimum",
    [pytest.param(by_cbc, marks=needs("cbc")), pytest.param(by_glpk, marks=needs("glpsol"))],
)
@pytest.mark.parametrize("suffix", [".lp", ".mps"])
@pytest.mark.parametrize(("planner", "method"), EXPORTED)
def test_another_solver_finds_our_optimum(tmp_path, planner, method, suffix, optimum):
    api.save(STUDIES[planner], file := tmp_path / "study.crossdock")
    out = tmp_path / f"model{suffix}"
    assert cli.run(["program", planner, str(file), "--method", method, "--out", str(out)]) == 0

    chosen = PLANNERS[planner].method(method)
    problem = solving.prepare(PLANNERS[planner], STUDIES[planner]).case.problem
    program = chosen.program(problem, solving.method_options(chosen, {}))
    ours = program.solve(Control()).bound
    assert program.relaxed(Control()).bound < 0.999 * ours
    assert optimum(out) == pytest.approx(ours)
