import math
import subprocess
import sys

import highspy
import numpy as np
import pytest

from solvers.control import Control
from solvers.mip import Program


def knapsack():
    """Of 6, 5 and 5 in a sack of 10, the two small ones are best."""
    program = Program("sack")
    items = [program.variable(f"x_{n}", -worth) for n, worth in enumerate((8, 5, 5))]
    program.require("room", dict(zip(items, (6, 5, 5), strict=True)), most=10)
    return program


def test_a_partial_start_lends_no_bound():
    seen = []
    solution = knapsack().solve(Control(), start={0: 1.0}, on_solution=seen.append)
    assert (solution.values.round().tolist(), solution.bound) == ([0, 1, 1], pytest.approx(-10))
    assert max(each.bound for each in seen) <= -10


def test_an_empty_requirement_can_be_impossible():
    program = knapsack()
    program.require("never", {}, least=1)
    assert program.solve(Control()) == (None, math.inf)


@pytest.mark.parametrize("name", ["sack.lp", "sack.mps"])
def test_a_written_program_has_the_same_optimum(tmp_path, name):
    knapsack().write(str(tmp_path / name))
    highs = highspy.Highs()
    highs.setOptionValue("output_flag", False)
    highs.setOptionValue("threads", 1)
    highs.readModel(str(tmp_path / name))
    highs.run()
    assert np.isclose(highs.getInfo().objective_function_value, -10)


def test_a_written_program_keeps_its_names(tmp_path):
    program = knapsack()
    program.require("a_pair", {program.variable("extra", most=4): 2, 2: 1}, 1, 3)
    program.write(str(path := tmp_path / "sack.lp"))
    lines = (line.strip().partition(": ") for line in path.read_text().splitlines())
    rows = {name: set(terms.split()) for name, _, terms in lines}
    assert {"x_0", "x_1", "x_2", "<="} <= rows["room_most"]
    assert {"extra", "x_2", ">="} <= rows["a_pair_least"]


@pytest.mark.parametrize("order", [1, -1])
def test_highs_and_or_tools_load_in_either_order(order):
    imports = ["from ortools.graph.python import min_cost_flow", "from solvers.mip import *"][
        ::order
    ]
    solve = "p = Program('p'); p.variable('x', -1); assert p.solve(Control()).bound == -1"
    assert subprocess.run([sys.executable, "-c", "\n".join([*imports, solve])]).returncode == 0
