"""What a step of the chain is to the command line and the window."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.registry import PLANNERS
from crossdock_gui.planners.result import Result
from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.study.study import Study
from solvers.arrays import Floats, Ints

Answers = Mapping[str, float | str]


class Handover(NamedTuple):
    study: Study
    words: str  # what was made


@dataclass(frozen=True)
class Link:
    source: Planner
    target: Planner
    title: str
    help: str
    questions: Callable[[Result], dict[Column, float | str]]  # with defaults; raises `InputError`
    hand_on: Callable[[Result, Answers], Handover]
    also_feeds: Planner | None = None


def whole_pallets(pallets: Floats) -> Ints:
    """The largest remainders round up, so that the total is kept to the nearest pallet."""
    whole = np.floor(pallets + 1e-9).astype(int)
    short = int(np.floor(pallets.sum() + 0.5 + 1e-9)) - whole.sum()
    whole[np.argsort(whole - pallets, kind="stable")[:short]] += 1
    return whole


def without(study: Study, *specs: TableSpec) -> Study:
    """A plan's pins and today's version go with it, as they name the same freight and doors."""
    beside = [
        other
        for planner in PLANNERS.values()
        if planner.plan_tables[0] in specs
        for other in (*planner.pin_tables, *planner.today_tables)
    ]
    return study.without(*specs, *beside)
