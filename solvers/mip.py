"""Integer programs, in PuLP or as a matrix: solved by HiGHS, or saved as LP or MPS."""

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping
from typing import Any, NamedTuple

import highspy
import numpy as np
import pulp

from solvers.arrays import Floats, Ints
from solvers.control import Control

Terms = Mapping[int, float]  # a coefficient for each variable's number

# PuLP 4 has a named constructor for what is the plain one in PuLP 3.
_expression = getattr(pulp.LpAffineExpression, "from_list", pulp.LpAffineExpression)
_FEASIBLE = int(highspy.SolutionStatus.kSolutionStatusFeasible)
_INFEASIBLE = highspy.HighsModelStatus.kInfeasible, highspy.HighsModelStatus.kUnboundedOrInfeasible
# HiGHS shortens the words that begin an LP file's sections. CBC takes `bin` and `gen` for names of
# variables, and then solves the relaxation.
_SECTIONS = {
    b"min": b"Minimize",
    b"st": b"Subject To",
    b"bounds": b"Bounds",
    b"bin": b"Binaries",
    b"gen": b"Generals",
    b"end": b"End",
}
_EMPTY_SECTION = re.compile(rb"^(?:bounds|bin|gen|semi)\r?\n(?=\S)", re.MULTILINE)
_SECTION_WORD = re.compile(rb"^(?:%s)(?=\r?$)" % b"|".join(_SECTIONS), re.MULTILINE)


class Solution(NamedTuple):
    values: Floats | None
    bound: float  # infinite if there is no solution at all


class Solvable(ABC):
    def write(self, file_name: str) -> None:
        """As MPS or LP, by the name's ending.

        HiGHS writes every kind of program. PuLP's MPS leaves out that a whole number has no upper
        limit, which GLPK then takes to be 1.
        """
        if self._named().writeModel(file_name) == highspy.HighsStatus.kError:
            raise OSError("HiGHS could not write the program")
        if file_name.lower().endswith(".lp"):
            with open(file_name, "r+b") as file:  # noqa: PTH123
                text = _EMPTY_SECTION.sub(b"", file.read())
                file.seek(0)
                file.write(_SECTION_WORD.sub(lambda word: _SECTIONS[word[0]], text))
                file.truncate()

    def _named(self) -> highspy.Highs:
        """HiGHS with the program in it, and any names that its variables and rows have."""
        return self._load()[0]

    @abstractmethod
    def _load(self) -> tuple[highspy.Highs, list[int]]:
        """HiGHS with the program in it, and each variable's column there."""

    def solve(
        self,
        control: Control,
        *,
        start: Terms | None = None,
        gap: float = 1e-9,
        on_solution: Callable[[Solution], None] | None = None,
    ) -> Solution:
        """Until it is within `gap` as a share, or `control` ends it; its iterations count nodes.

        `start` gives some variables of a solution, which is completed if it can be.
        """
        if control.should_stop():
            return Solution(None, -math.inf)
        highs, columns = self._load()
        options: dict[str, Any] = {
            "output_flag": False,
            "threads": 1,  # it can be chosen once in a process, and a second gains little
            "mip_rel_gap": gap,
            "mip_feasibility_tolerance": 1e-8,
            "random_seed": control.seed % 2**31,
            "time_limit": max(0.0, control.remaining()),
        }
        if control.iterations:
            options["mip_max_nodes"] = min(control.iterations, 2**31 - 1)
        for name, value in options.items():
            highs.setOptionValue(name, value)

        def poll(event: Any) -> None:
            event.interrupt(control.should_stop())

        def improved(event: Any) -> None:
            if on_solution:  # the bound at hand may be that of a heuristic's smaller program
                on_solution(Solution(np.array(event.data_out.mip_solution)[columns], -math.inf))

        highs.cbMipInterrupt.subscribe(poll)
        if start:
            _start_from(highs, {columns[n]: value for n, value in start.items()})
        highs.setOptionValue("time_limit", max(0.0, control.remaining()))
        highs.cbMipImprovingSolution.subscribe(improved)
        highs.run()
        if highs.getModelStatus() in _INFEASIBLE:
            return Solution(None, math.inf)
        info = highs.getInfo()
        bound = info.mip_dual_bound if info.mip_node_count >= 0 else -math.inf
        if info.primal_solution_status != _FEASIBLE:
            return Solution(None, bound)
        return Solution(np.array(highs.getSolution().col_value)[columns], bound)

    def relaxed(self, control: Control, solver: str = "simplex") -> Solution:
        """With fractions allowed. It has no values if there are none, or time runs out."""
        highs, columns = self._load()
        count = highs.getNumCol()
        highs.changeColsIntegrality(
            count, np.arange(count, dtype=np.int32), np.zeros(count, np.uint8)
        )
        options: dict[str, Any] = {"output_flag": False, "threads": 1, "solver": solver}
        for name, value in (options | {"time_limit": max(0.0, control.remaining())}).items():
            highs.setOptionValue(name, value)
        highs.cbSimplexInterrupt.subscribe(lambda event: event.interrupt(control.should_stop()))
        highs.run()
        if highs.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return Solution(None, -math.inf)
        return Solution(np.array(highs.getSolution().col_value)[columns], highs.getObjectiveValue())


class Program(Solvable):
    """A cost to make least, over variables that are at least 0. Names must hold no user's text."""

    def __init__(self, name: str) -> None:
        self._model = pulp.LpProblem(name, pulp.LpMinimize)
        self._variables: list[Any] = []
        self._costs: list[float] = []
        self._row_names: list[str] = []

    def __len__(self) -> int:
        return len(self._variables)

    def variable(self, name: str, cost: float = 0, most: float = 1, *, whole: bool = True) -> int:
        kind = pulp.LpInteger if whole else pulp.LpContinuous
        limit = float(most) if math.isfinite(most) else None
        self._variables.append(self._model.add_variable(name, 0, limit, kind))
        self._costs.append(float(cost))
        return len(self._variables) - 1

    def require(
        self, name: str, terms: Terms, least: float = -math.inf, most: float = math.inf
    ) -> None:
        pairs = [(self._variables[n], float(factor)) for n, factor in terms.items() if factor]
        if not pairs and least <= 0 <= most:
            return
        pairs = pairs or [(self._variables[self.variable(f"nothing_{len(self)}", most=0)], 1.0)]
        if least == most:
            self._add_row(name, _expression(pairs) == float(least))
        else:
            if math.isfinite(least):
                self._add_row(f"{name}_least", _expression(pairs) >= float(least))
            if math.isfinite(most):
                self._add_row(f"{name}_most", _expression(pairs) <= float(most))

    def _add_row(self, name: str, row: Any) -> None:
        self._model += row, name
        self._row_names.append(name)

    def _finished(self) -> Any:
        self._model.setObjective(_expression(list(zip(self._variables, self._costs, strict=True))))
        return self._model

    def _named(self) -> highspy.Highs:
        highs, columns = self._load()
        highs.setOptionValue("output_flag", False)
        for column, variable in zip(columns, self._variables, strict=True):
            highs.passColName(column, variable.name)
        for row, name in enumerate(self._row_names):
            highs.passRowName(row, name)
        return highs

    def _load(self) -> tuple[highspy.Highs, list[int]]:
        model, loader = self._finished(), pulp.HiGHS(msg=False)
        if hasattr(loader, "createAndConfigureSolver"):  # PuLP 3
            loader.createAndConfigureSolver(model)
        loader.buildSolverModel(model)
        columns = {variable.name: n for n, variable in enumerate(model.variables())}
        return model.solverModel, [columns[variable.name] for variable in self._variables]


class SparseProgram(Solvable):
    """Whole variables of 0 or 1 in equations, given column by column; for large programs."""

    def __init__(self, cost: Floats, first: Ints, row: Ints, factor: Floats, total: Floats) -> None:
        """A column's rows and factors run from its `first` entry to the next column's."""
        self._model = model = highspy.HighsLp()
        model.num_col_, model.num_row_ = len(cost), len(total)
        model.col_cost_, model.row_lower_, model.row_upper_ = cost, total, total
        model.col_lower_, model.col_upper_ = np.zeros(len(cost)), np.ones(len(cost))
        model.a_matrix_.start_, model.a_matrix_.index_ = first.tolist(), row.tolist()
        model.a_matrix_.value_ = factor.tolist()

    def _load(self) -> tuple[highspy.Highs, list[int]]:
        highs, count = quiet_highs(), self._model.num_col_
        highs.passModel(self._model)
        highs.changeColsIntegrality(
            count, np.arange(count, dtype=np.int32), np.ones(count, np.uint8)
        )
        return highs, list(range(count))


def quiet_highs() -> highspy.Highs:
    highs = highspy.Highs()  # type: ignore[no-untyped-call]
    highs.setOptionValue("output_flag", False)
    return highs


def _start_from(highs: highspy.Highs, start: Terms) -> None:
    """HiGHS can complete a start itself, but then mixes up that solve's bound with the real one."""
    given, values = np.array(sorted(start), np.int32), np.array([start[n] for n in sorted(start)])
    _, _, _, least, most, _ = highs.getCols(len(given), given)
    highs.changeColsBounds(len(given), given, values, values)
    highs.run()
    found, whole = highs.getInfo().primal_solution_status == _FEASIBLE, highs.getSolution()
    highs.changeColsBounds(len(given), given, least, most)
    highs.clearSolver()
    if found:
        highs.setSolution(whole)
