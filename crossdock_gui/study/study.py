"""A study: tables, and the runs that made its plans. It never changes, so threads can share it."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Self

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


@dataclass(frozen=True)
class Study:
    tables: Mapping[str, Table] = field(default_factory=dict)  # only those with rows
    runs: Mapping[str, Run] = field(default_factory=dict)  # by planner

    def __getitem__(self, table: TableSpec | str) -> Table:
        spec = table_spec(table) if isinstance(table, str) else table
        return self.tables.get(spec.name) or Table.of(spec, {})

    def with_tables(self, *tables: Table) -> Self:
        merged = {**self.tables, **{table.name: table for table in tables}}
        return replace(self, tables={name: table for name, table in merged.items() if len(table)})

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
        return f"{column.name} ({unit})" if unit else column.name

    def names(self, tables: tuple[str, ...]) -> list[str]:
        """What a reference to these tables may say."""
        return list(dict.fromkeys(n for table in tables for n in self[table].texts("Name") if n))
