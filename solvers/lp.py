"""A linear program that grows by rows and columns, and is solved again from its last basis."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import highspy
import numpy as np
from numpy.typing import ArrayLike, NDArray

from solvers.arrays import Floats, Ints
from solvers.control import Control
from solvers.mip import Solvable, quiet_highs

_SLICE_SECONDS = 0.3  # a callback on every pivot would cost more than the pivot
_DUAL, _PRIMAL = 1, 4

Part = tuple[Any, ...]  # owners, others and factors


class Entries(NamedTuple):
    """Of new columns or rows. Entries at the same place add up."""

    owner: Ints  # which of the new ones
    other: Ints  # a column's row, or a row's column
    factor: Floats

    @classmethod
    def of(cls, *parts: Part) -> "Entries":
        """Each part's owners, others and factors are broadcast against each other."""
        flat = [[array.ravel() for array in np.broadcast_arrays(*part)] for part in parts]
        owner, other, factor = (np.concatenate(each) for each in zip(*flat, strict=True))
        return cls(owner.astype(int), other.astype(int), factor.astype(float))

    def packed(self, owners: int) -> tuple[int, NDArray[np.int32], NDArray[np.int32], Any]:
        width = int(self.other.max(initial=0)) + 1
        places, place = np.unique(self.owner * width + self.other, return_inverse=True)
        factors = np.bincount(place, self.factor, len(places))
        places, factors = places[factors != 0], factors[factors != 0]
        first = np.searchsorted(places, np.arange(owners) * width)
        return len(places), first.astype(np.int32), (places % width).astype(np.int32), factors


NO_ENTRIES = Entries(np.zeros(0, int), np.zeros(0, int), np.zeros(0))


class Optimum(NamedTuple):
    cost: float
    values: Floats
    prices: Floats  # of the rows


class Linear(Solvable):
    """Its variables are at least 0. `solve` takes those that were added as whole to be 0 or 1."""

    def __init__(self) -> None:
        self._highs = quiet_highs()
        self._highs.setOptionValue("threads", 1)
        self._highs.setOptionValue("presolve", "off")  # or a solve cut short would leave no basis
        self._whole: list[int] = []

    def add_rows(self, least: ArrayLike, most: ArrayLike, entries: Entries = NO_ENTRIES) -> Ints:
        """Returns their numbers, in the shape of the limits."""
        low, high = np.broadcast_arrays(np.asarray(least, float), np.asarray(most, float))
        numbers = self._highs.getNumRow() + np.arange(low.size).reshape(low.shape)
        self._highs.addRows(low.size, low.ravel(), high.ravel(), *entries.packed(low.size))
        self._highs.setOptionValue("simplex_strategy", _DUAL)
        return numbers

    def add_columns(self, costs: ArrayLike, entries: Entries, *, whole: bool = False) -> Ints:
        cost = np.asarray(costs, float).ravel()
        count, numbers = len(cost), self._highs.getNumCol() + np.arange(len(cost))
        self._highs.addCols(
            count, cost, np.zeros(count), np.full(count, np.inf), *entries.packed(count)
        )
        if self._highs.getBasis().valid:
            self._highs.setOptionValue("simplex_strategy", _PRIMAL)
        self._whole += numbers.tolist() if whole else []
        return numbers

    def set_costs(self, columns: Ints, costs: Floats) -> None:
        self._highs.changeColsCost(len(columns), columns.astype(np.int32), costs)

    def drop_rows(self, rows: Sequence[int] | Ints) -> None:
        self._highs.deleteRows(len(rows), np.array(rows, np.int32))

    def relax(self, control: Control) -> Optimum | None:
        """None if there is no solution, or `control` ends it."""
        highs, status = self._highs, highspy.HighsModelStatus.kTimeLimit
        while status == highspy.HighsModelStatus.kTimeLimit and not control.should_stop():
            highs.setOptionValue("time_limit", highs.getRunTime() + _SLICE_SECONDS)
            highs.run()
            status = highs.getModelStatus()
        if status != highspy.HighsModelStatus.kOptimal:
            return None
        solution = highs.getSolution()
        return Optimum(
            highs.getObjectiveValue(), np.array(solution.col_value), np.array(solution.row_dual)
        )

    def _load(self) -> tuple[highspy.Highs, list[int]]:
        highs, whole = quiet_highs(), np.array(self._whole, np.int32)
        highs.passModel(self._highs.getLp())
        highs.changeColsIntegrality(len(whole), whole, np.ones(len(whole), np.uint8))
        highs.changeColsBounds(len(whole), whole, np.zeros(len(whole)), np.ones(len(whole)))
        return highs, list(range(highs.getNumCol()))
