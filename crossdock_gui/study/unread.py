"""Naming the columns and sheets that are not read, so that no filled cell is ignored in silence.

No planner reads the user's own. Of ours, each planner declares those that it leaves `Unread`.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.names import header_key, name_key, nearest_name
from crossdock_gui.study.schema import Column, Role, TableSpec
from crossdock_gui.study.settings import ALL_SETTINGS
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SCENARIOS, SETTINGS, TABLES

_MOST_LISTED = 40
_NO_HEADER = re.compile(r"Column \d+")  # as the import names one
_UNIT_IN_HEADER = re.compile(r"(.+?)\s*[(\[].*[)\]]\s*")
_PER_DISTANCE = re.compile(r"(/|\bper\b)\s*(100\s*)?(km|kilomet(er|re)|mi|mile)\b")
# The words that tell what a header is per distance, by the unit of the column that it may mean.
_PER_DISTANCE_WORDS = {
    "kg/{distance}": re.compile(r"co2|co₂|emission"),
    "{currency}/{distance}": re.compile(r"cost|price|rate|charge|eur|usd|gbp|[€$£]"),
}


@dataclass(frozen=True)
class Unread:
    """Columns of one of our tables, or settings, that have no effect on one planner's plans."""

    table: TableSpec
    columns: tuple[str, ...] = ()  # with none, the whole table
    when: str = ""  # opens the sentence, where the planner does read them in other studies
    but: str = ""  # closes the sentence with an exception
    quiet: bool = False  # nobody would expect an effect, or another warning says that it has none

    @classmethod
    def settings(cls, *settings: Column, when: str = "") -> "Unread":
        return cls(SETTINGS, tuple(setting.name for setting in settings), when)

    def covers(self, table: TableSpec, column: str) -> bool:
        return table is self.table and (column in self.columns or not self.columns)

    def filled(self, study: Study) -> list[str]:
        """Those of its columns that hold anything but their default."""
        if self.table is SETTINGS:
            own = (each for each in ALL_SETTINGS if each.name in self.columns)
            return [each.name for each in own if study.value(each) != each.default]
        table = study[self.table]
        return [
            column.name
            for column in self.table.columns
            if self.covers(self.table, column.name)
            and any(cell not in (None, column.default) for cell in table[column.name])
        ]

    def finding(
        self, study: Study, planner: str, readers: Sequence[str], severity: Severity
    ) -> Finding:
        """`readers` are the other planners that read any of it."""
        names = self.filled(study) if self.columns else []
        what = listed(map(quoted, names)) if names else "this table"
        opening = f"{self.when}, the" if self.when else "The"
        exception = f", {self.but}" if self.but else ""
        message = f"{opening} {planner} planner doesn't read {what}{exception}."
        if readers and not self.when:
            others = f"the {listed(readers, 'and')} planner{'s' * (len(readers) > 1)}"
            message += f" {'They are' if len(names) > 1 else 'It is'} for {others}."
        column = names[0] if len(names) == 1 else ""
        return Finding(message, self.table.name, None, column, severity)


def unread_columns(study: Study, table: Table) -> Iterator[Finding]:
    """A finding for each column that seems meant for us, and one for all other filled ones."""
    own = [header for header in table.columns if not table.spec.declares(header)]
    if not own:
        return
    blank = [column for column in table.spec.columns if not table.has_values(column.name)]
    others = []
    for header in own:
        if finding := _near_miss(study, table, header, blank):
            yield finding
        elif table.has_values(header):
            others.append(header)
    if others:
        column = others[0] if len(others) == 1 else ""
        yield table.finding(None, column, _kept("column", others), Severity.WARNING)


def unread_sheets(study: Study) -> Iterator[Finding]:
    """Likewise for sheets."""
    absent = [name for name in TABLES if name not in study.tables and name != SCENARIOS.name]
    others = []
    for table in (each for each in study.tables.values() if each.spec.role is Role.EXTRA):
        if nearest := nearest_name(table.name, absent, likeness=80):
            message = f"This sheet is not read. If it means {quoted(nearest)}, give it that name."
            yield table.finding(None, "", message, Severity.WARNING)
        elif table.filled:
            others.append(table.name)
    if others:
        sheet = others[0] if len(others) == 1 else ""
        yield Finding(_kept("sheet", others), sheet, severity=Severity.WARNING)


def _kept(what: str, names: Sequence[str]) -> str:
    if len(names) == 1:
        return f"No planner reads the {what} {quoted(names[0])}. It is kept and exported."
    shown = [quoted(name) for name in names[:_MOST_LISTED]]
    if len(names) > _MOST_LISTED:
        shown.append(f"{len(names) - _MOST_LISTED:,} more")
    return f"No planner reads the {what}s {listed(shown, 'and')}. They are kept and exported."


def _near_miss(study: Study, table: Table, header: str, blank: Sequence[Column]) -> Finding | None:
    """A column that was meant for us must not pass as one of the user's own."""
    declared = {header_key(column.name): column for column in table.spec.columns}
    stem = _UNIT_IN_HEADER.fullmatch(header)
    column = declared.get(header_key(stem[1])) if stem else None
    if column and column in blank:
        message = (
            "This column is not read, as its unit or note can't be converted. Name it "
            f"{quoted(column.name)}{_once_in_unit(study, column)}."
        )
        return table.finding(None, header, message)
    row = None
    if column:
        message = (
            f"There are two columns for {quoted(column.name)}, and this one is not read. "
            "Delete or rename one."
        )
    elif _NO_HEADER.fullmatch(header):
        row = next((n for n, cell in enumerate(table[header]) if cell is not None), None)
        message = (
            "This cell has no header, and is not read. Name its column, or check whether a "
            "comma has split a value."
        )
    elif column := _per_distance_column(header, blank):
        message = (
            f"This column is not read. If it means {quoted(column.name)}, give it that name"
            f"{_once_in_unit(study, column)}."
        )
    elif nearest := nearest_name(header, (each.name for each in blank), likeness=80):
        message = f"This column is not read. If it means {quoted(nearest)}, give it that name."
    else:
        return None
    return table.finding(row, header, message, Severity.WARNING)


def _per_distance_column(header: str, blank: Sequence[Column]) -> Column | None:
    """The column that a header such as "Cost per km" or "EUR/mile" may mean."""
    words = name_key(header).replace("_", " ")
    if not _PER_DISTANCE.search(words):
        return None
    unit = next((unit for unit, hint in _PER_DISTANCE_WORDS.items() if hint.search(words)), None)
    return next((column for column in blank if column.unit == unit), None)


def _once_in_unit(study: Study, column: Column) -> str:
    unit = study.unit(column.unit)
    if not unit:
        return ""
    return f" once its values are {unit if unit.startswith('per ') else f'in {unit}'}"
