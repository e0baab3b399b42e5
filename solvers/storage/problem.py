"""The storage assignment problem of Vis and Roodbergen (2008), as arrays."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from solvers.arrays import Floats, Ints

NEVER = np.iinfo(np.int64).max


@dataclass(frozen=True)
class Problem:
    """A flow is pallets that arrive in one block at one door, and leave in one block at another."""

    from_door: Ints  # of each flow
    to_door: Ints
    pallets: Ints
    block: Ints
    leaves: Ints  # the last block in which it needs its places, or `NEVER`
    capacity: Ints  # of each place
    reach: Floats  # door, place -> distance; infinite where there is no way
    door_distance: Floats
    loading_first: bool = False
    pins: tuple[tuple[int, int, int], ...] = ()  # the first of flows that are alike, place, pallets

    @cached_property
    def blocks(self) -> list[int]:
        """Those in which something arrives."""
        return np.unique(self.block).tolist()

    @cached_property
    def first_alike(self) -> Ints:
        """For each flow, the first with the same doors and blocks. A plan can't tell them apart."""
        keys = np.column_stack([self.from_door, self.to_door, self.block, self.leaves])
        _, first, alike = np.unique(keys, axis=0, return_index=True, return_inverse=True)
        return first[alike.ravel()]
