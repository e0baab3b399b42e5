"""Marsten's box step, which keeps a master program's prices near the best ones so far.

Left free they swing widely, and at wild prices nearly every route looks good, so pricing is slow.
"""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.lp import Entries, Linear, Optimum

_REACH, _WIDENING = 0.06, 1.3  # the first as a share of the mean price


class Box:
    """Two columns for each row, which also give the program a solution from the start."""

    def __init__(self, program: Linear, rows: Ints, centre: Floats) -> None:
        self._program, self._rows = program, rows
        self._reach = _REACH * (float(np.abs(centre).mean()) or 1.0)
        own = np.arange(len(rows))
        entries = Entries.of((own, rows, 1), (own + len(rows), rows, -1))
        self.columns = program.add_columns(self._costs(centre), entries)

    def _costs(self, centre: Floats) -> Floats:
        return np.append(centre, -centre) + self._reach

    def binds(self, optimum: Optimum) -> bool:
        return bool(optimum.values[self.columns].max() > 1e-9)

    def move_to(self, optimum: Optimum, *, widen: bool = False) -> None:
        self._reach *= _WIDENING if widen else 1
        self._program.set_costs(self.columns, self._costs(optimum.prices[self._rows]))
