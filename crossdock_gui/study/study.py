"""A study: tables, and the runs that made its plans. It never changes, so threads can share it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import datetime
from typing import NamedTuple, Self

from crossdock_gui.study import settings
from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.schema import Cell, Column, TableSpec
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS, table_spec


@dataclass(frozen=True)
class Run:
    """How a planner's plan came about."""

    method: str
    status: str
    seconds: float
    seed: int
    bound: float | None
    inputs: str  # fingerprints, to tell whether anything has been edited since
    plan: str
    pins: str = ""  # blank if there were none
    options: Mapping[str, float | str] = field(default_factory=dict)
    time_limit: float | None = None
    iterations: int | None = None
    threads: int = 1


class Swept(NamedTuple):
    """A run's place in a sweep."""

    sweep: int
    varied: str
    value: float


@dataclass(frozen=True)
class KeptRun:
    """A past run, with all that is needed to show it again whatever has been edited since."""

    number: int
    planner: str
    scenario: str
    when: datetime
    cost: float | None
    study: "Study"  # the planner's tables and settings, the plan and the run
    swept: Swept | None = None


@dataclass(frozen=True)
class View:
    """Says that a study is a scenario of another."""

    name: str
    base: "Study"
    # What the base's changes and plans amount to. Where the study differs, it was edited since.
    tables: Mapping[str, Table] = field(compare=False)
    runs: Mapping[str, Run] = field(compare=False)
    faults: tuple[Finding, ...] = field(compare=False)  # of the changes that can't be made


@dataclass(frozen=True)
class Study:
    tables: Mapping[str, Table] = field(default_factory=dict)  # only those with rows
    runs: Mapping[str, Run] = field(default_factory=dict)  # by planner
    plans: Mapping[str, "Study"] = field(default_factory=dict)  # the scenarios' own, by name's key
    history: tuple[KeptRun, ...] = ()
    view: View | None = None

    def __getitem__(self, table: TableSpec | str) -> Table:
        spec = table_spec(table) if isinstance(table, str) else table
        return self.tables.get(spec.name) or Table.of(spec, {})

    def with_tables(self, *tables: Table) -> Self:
        merged = {**self.tables, **{table.name: table for table in tables}}
        return replace(self, tables={name: table for name, table in merged.items() if len(table)})

    def without(self, *specs: TableSpec) -> Self:
        return self.with_tables(*(Table.of(spec, {}) for spec in specs))

    def with_run(self, planner: str, run: Run) -> Self:
        return replace(self, runs={**self.runs, planner: run})

    def _setting_row(self, setting: Column) -> int | None:
        names = self[SETTINGS]["Setting"]
        return next(
            (n for n, name in enumerate(names) if settings.find_setting(name) is setting), None
        )

    def typed(self, setting: Column) -> Cell:
        """A setting's cell, which is None where the default holds."""
        row = self._setting_row(setting)
        return None if row is None else self[SETTINGS]["Value"][row]

    def value(self, setting: Column) -> Cell:
        cell = self.typed(setting)
        return setting.default if cell is None else cell

    def text(self, setting: Column) -> str:
        value = self.value(setting)
        return value if isinstance(value, str) else ""

    def number(self, setting: Column, blank: float = 0.0) -> float:
        value = self.value(setting)
        return value if isinstance(value, float) else blank

    def with_setting(self, setting: Column, cell: Cell) -> Self:
        if cell == self.typed(setting):
            return self
        table, row = self[SETTINGS], self._setting_row(setting)
        row = len(table) if row is None else row
        return self.with_tables(
            table.with_cells({(row, "Setting"): setting.name, (row, "Value"): cell})
        )

    def finding(
        self, setting: Column, message: str, severity: Severity = Severity.ERROR
    ) -> Finding:
        return self[SETTINGS].finding(self._setting_row(setting), setting.name, message, severity)

    def unit(self, template: str) -> str:
        """A declared unit in the study's own terms, such as "EUR/km"."""
        unit = template.format(
            distance=self.text(settings.DISTANCE_UNIT),
            floor=self.text(settings.FLOOR_UNIT),
            weight=self.text(settings.WEIGHT_UNIT),
            currency=self.text(settings.CURRENCY),
        )
        return f"per {unit[1:]}" if unit.startswith("/") else unit

    def header(self, column: Column) -> str:
        unit = self.unit(column.unit)
        is_telling = unit and unit != column.name.casefold()
        return f"{column.name} ({unit})" if is_telling else column.name

    def names(self, tables: tuple[str, ...]) -> list[str]:
        """What a reference to these tables may say."""
        return list(dict.fromkeys(n for table in tables for n in self[table].texts("Name") if n))
