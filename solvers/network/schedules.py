"""How one anneal cools, and how it prices trucks on the way.

Whole trucks make the cost a staircase, on which nothing draws the last pallets out of a nearly
empty truck. So an anneal begins with ramps for steps, and steepens them as it cools. A slope of 4
means that a truck is paid in full once it is a quarter full. Heat is a share of `scale`, the cost
of a typical truck.
"""

import numpy as np

from solvers.arrays import Records
from solvers.network.kernels.hubs import STEP
from solvers.network.kernels.walk import STAGE
from solvers.network.seating import Schedule

_FIRST_SLOPE = 10.0  # steep enough that lanes open and close only by a kick
_MOLTEN_SLOPE = 1.3


def _stages(
    count: int, heat: tuple[float, float], slope: tuple[float, float], swaps: float
) -> Records:
    stages = np.zeros(count, STAGE)
    stages["heat"], stages["later_slope"] = np.geomspace(*heat, count), np.geomspace(*slope, count)
    stages["first_slope"] = np.maximum(_FIRST_SLOPE, stages["later_slope"])
    stages["molten_slope"] = np.geomspace(_MOLTEN_SLOPE, stages["first_slope"][-1], count)
    stages["swaps"], stages["rise"], stages["fall"] = swaps, 1, 1
    stages["heat"][-max(1, count // 25) :] *= 0.05
    return stages


def smooth(scale: float, sweeps: float, waste: float) -> Schedule:
    """Linear beyond each lane's first truck of a day. It settles in a few sweeps."""
    stages = _stages(8, (0.03 * scale, 0.005 * scale), (1, 1), 0.05)
    stages["waste"] = waste
    return Schedule(stages, sweeps)


def rough(scale: float, sweeps: float, heat: float, swaps: float) -> Schedule:
    """It ends on steep ramps, which forgive the small faults of a short anneal."""
    return Schedule(_stages(8, (heat * scale, 0.02 * scale), (3, 40), swaps), sweeps)


def true(scale: float, sweeps: float, slope: float) -> Schedule:
    """It ends on the true cost, and raises the price of broken limits until they hold."""
    count = int(np.clip(sweeps / 8, 20, 100))
    stages, last = (
        _stages(count, (0.1 * scale, 0.02 * scale), (slope, 100), 0.3),
        slice(-count // 12, None),
    )
    stages["first_slope"] = np.maximum(min(2 * slope, _FIRST_SLOPE), stages["later_slope"])
    stages["rise"], stages["fall"] = 1.15 ** (100 / count) ** 0.5, 0.95
    for name in ("first_slope", "molten_slope", "later_slope"):
        stages[name][last] = STEP
    stages["fall"][last] = 1
    repair = stages[-1:].copy()
    repair["rise"], repair["heat"] = 2, 0.02 * scale
    return Schedule(stages, sweeps, repair)
