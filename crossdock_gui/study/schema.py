"""The terms in which tables, columns and settings are declared."""

import math
from dataclasses import dataclass
from datetime import datetime
from enum import Enum
from functools import cached_property


@dataclass(frozen=True)
class Unreadable:
    """A workbook cell that held an error, or a formula with no stored value."""

    text: str


# Text in a column of numbers or times is what the user typed and we could not read.
Cell = str | float | datetime | Unreadable | None


class Kind(Enum):
    TEXT = "text"
    CHOICE = "choice"
    NUMBER = "number"
    WHOLE = "whole number"
    SHARE = "share"
    TIME = "time of day"  # held as minutes after midnight
    DATE = "date"
    MOMENT = "time, or date and time"  # minutes after midnight, which may pass a day, or a datetime
    ANY = "anything"

    @cached_property
    def is_numeric(self) -> bool:
        return self in (Kind.NUMBER, Kind.WHOLE, Kind.SHARE) or self.is_clock

    @cached_property
    def is_clock(self) -> bool:
        return self in (Kind.TIME, Kind.MOMENT)


@dataclass(frozen=True)
class Column:
    """A column of a table, or a setting."""

    name: str
    kind: Kind = Kind.ANY
    help: str = ""
    required: bool = False
    default: str | float | None = None
    unit: str = ""  # may hold {distance}, {floor}, {weight} and {currency}
    least: float = -math.inf
    most: float = math.inf
    above_zero: bool = False
    decimals: int | None = None  # for display; None shows what there is
    choices: tuple[str, ...] = ()
    refers_to: tuple[str, ...] = ()  # tables, one of which must have this name
    spellings: tuple[str, ...] = ()
    blank: str = ""  # what an empty box says, where there is no default


class Role(Enum):
    INPUT = "input"
    PLAN = "plan"
    PINS = "pins"
    TODAY = "today's plan"
    SCENARIOS = "scenarios"
    REPORT = "report"  # worked out for each export, and skipped on import
    EXTRA = "extra"  # the user's own sheet, which is only kept


@dataclass(frozen=True)
class TableSpec:
    name: str
    help: str
    columns: tuple[Column, ...]
    key: tuple[str, ...] = ()  # columns that no two rows may share
    role: Role = Role.INPUT
    group: str = ""
    spellings: tuple[str, ...] = ()
    in_sections: bool = False  # its rows come in groups, by the first column
    known_by: tuple[str, ...] = ()  # in place of a key, where rows may repeat
    one_of: tuple[str, ...] = ()  # optional columns, of which each row must fill at least one

    @property
    def identity(self) -> tuple[str, ...]:
        """The columns by which a scenario names a row. With none, only the order says which."""
        return tuple(c.name for c in self.columns if c.name in (self.key or self.known_by))

    def __hash__(self) -> int:
        return hash(self.name)

    @cached_property
    def _by_name(self) -> dict[str, Column]:
        return {column.name: column for column in self.columns}

    def column(self, name: str) -> Column:
        """The declared column, or a free one for a column that the user added."""
        return self._by_name.get(name) or Column(name, help="Your own column. No planner reads it.")

    def declares(self, name: str) -> bool:
        return name in self._by_name
