"""The lines of a summary, and those that describe the study itself."""

from collections.abc import Sequence
from typing import NamedTuple

from crossdock_gui.study.schema import Cell, Column, Kind, Role
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SETTINGS, TABLES


class SummaryLine(NamedTuple):
    section: str
    item: Column  # names the line, and says how to show its numbers
    value: Cell
    baseline: Cell = None
    unit: str = ""


class ComparedLine(NamedTuple):
    item: Column
    unit: str
    values: Sequence[Cell]  # one for each plan
    is_part: bool = False  # of the cost


class Compared(NamedTuple):
    """One planner's plans side by side."""

    planner: str
    names: Sequence[str]
    lines: Sequence[ComparedLine]


def summarise_study(study: Study) -> list[SummaryLine]:
    inputs = [
        study[spec] for spec in TABLES.values() if spec.role is Role.INPUT and spec is not SETTINGS
    ]
    return [
        SummaryLine("Data", Column(table.name, Kind.WHOLE), float(len(table.filled)), unit="rows")
        for table in inputs
        if table.filled
    ]
