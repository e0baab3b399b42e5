"""A sheet as it comes out of a file, before anything is known about its meaning."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from types import MappingProxyType
from typing import NamedTuple

from crossdock_gui.study.cells import cell_text, to_cell
from crossdock_gui.study.findings import Finding, InputError, Severity, quoted
from crossdock_gui.study.schema import Column, Kind

MOST_ROWS = 1_000_000
_TEXT = Column("", Kind.TEXT)
_RANGE = re.compile(r"([A-Z]{1,3})([1-9]\d{0,6}):([A-Z]{1,3})([1-9]\d{0,6})")


class Area(NamedTuple):
    """Counted from 0, with both ends."""

    top: int
    left: int
    bottom: int
    right: int

    @property
    def columns(self) -> range:
        return range(self.left, self.right + 1)

    @property
    def size(self) -> int:
        return (self.bottom - self.top + 1) * len(self.columns)

    def __str__(self) -> str:
        return f"{address(self.top, self.left)}:{address(self.bottom, self.right)}"


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Sequence[object]]  # from the file's first row and column; blanks are ""
    decimal: str | None = None  # the decimal mark, where the kind of file settles it
    only_text: bool = False  # numbers, too, come as text
    merged: Sequence[Area] = ()
    hidden: bool = False
    as_exported: bool = False  # by us, and of the same size still, so all of it is the table
    notes: tuple[str, ...] = ()  # on how it was read
    hidden_rows: frozenset[int] = frozenset()
    hidden_columns: frozenset[int] = frozenset()
    filtered: bool = False  # a filter hides the rows, rather than the user or a collapsed outline
    # By column and then row: the unit or currency that a number's format shows beside it.
    format_units: Mapping[int, Mapping[int, str]] = MappingProxyType({})
    encoding: str = ""  # of a text file: a key of ENCODINGS
    other_encodings: tuple[str, ...] = ()  # those that are plausible too, if it is a guess

    path: Path | None = None  # of the file that it is from

    def at(self, row: int, column: int) -> object:
        cells = self.rows[row] if 0 <= row < len(self.rows) else ()
        return cells[column] if 0 <= column < len(cells) else ""

    def column(self, column: int, top: int, bottom: int) -> list[object]:
        return [row[column] if column < len(row) else "" for row in self.rows[top : bottom + 1]]


def has_content(value: object) -> bool:
    return value is not None and (not isinstance(value, str) or bool(value.strip()))


def text_of(value: object) -> str:
    return cell_text(_TEXT, to_cell(_TEXT, value)).strip()


def letters(column: int) -> str:
    return (letters(column // 26 - 1) if column >= 26 else "") + chr(ord("A") + column % 26)


def column_number(name: str) -> int:
    return sum(26**n * (ord(letter) - ord("A") + 1) for n, letter in enumerate(name[::-1])) - 1


def address(row: int, column: int) -> str:
    return f"{letters(column)}{row + 1}"


def parse_area(text: str) -> Area:
    if not (match := _RANGE.fullmatch(re.sub(r"[\s$]", "", text.upper()))):
        raise InputError(f"{quoted(text)} is not a range of cells. Type it like A2:F100.")
    top, bottom = sorted(int(match[n]) - 1 for n in (2, 4))
    left, right = sorted(column_number(match[n]) for n in (1, 3))
    return Area(top, left, bottom, right)


def too_many_rows(sheet: str) -> InputError:
    return InputError(
        f"{sheet} has over {MOST_ROWS:,} filled rows, which is the limit. Split it, or leave out "
        "what the study doesn't need."
    )


def warning(table: str, message: str, column: str = "") -> Finding:
    return Finding(message, table, None, column, Severity.WARNING)
