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


class KeyFigure(NamedTuple):
    item: Column
    value: float | None
    baseline: float | None
    unit: str
    is_total: bool = False  # the cost
    is_part: bool = False  # of the cost


class Answer(NamedTuple):
    """What the first sheet of a workbook says of one plan."""

    planner: str
    question: str
    words: str  # empty where there is no plan with a cost
    caveats: Sequence[str]
    note: str
    baseline_name: str  # empty where there is none
    figures: Sequence[KeyFigure]
    sheets: Sequence[str]  # the names of its reports and plan tables


def summarise_study(study: Study) -> list[SummaryLine]:
    inputs = [
        study[spec] for spec in TABLES.values() if spec.role is Role.INPUT and spec is not SETTINGS
    ]
    return [
        SummaryLine("Data", Column(table.name, Kind.WHOLE), float(len(table.filled)), unit="rows")
        for table in inputs
        if table.filled
    ]
