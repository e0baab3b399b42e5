"""Carrying out the operations that prepare a file's rows, such as filters and joins."""

import operator
import re
from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import datetime
from itertools import product

from crossdock_gui.exchange.convert.questions import Inquiry
from crossdock_gui.exchange.layout.source import UNDER, Source
from crossdock_gui.exchange.mapping import operations as kinds
from crossdock_gui.exchange.mapping.operations import (
    Calculate,
    Combine,
    DropDuplicates,
    FillDown,
    Filter,
    Join,
    Operation,
    Split,
    Translate,
)
from crossdock_gui.exchange.parse.days import day_names, is_day
from crossdock_gui.exchange.parse.values import read_cells
from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.cells import counted, decimal_mark, number_text, to_cell
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, Column, Kind, Unreadable

_NUMBER, _DATE = Column("", Kind.NUMBER), Column("", Kind.DATE)
_ARITHMETIC: dict[str, Callable[[float, float], float]] = {
    kinds.TIMES: operator.mul,
    kinds.DIVIDED_BY: operator.truediv,
    kinds.PLUS: operator.add,
    kinds.MINUS: operator.sub,
}
_LABELLED = re.compile(r"[^\W\d]{3,}[\s.]*(\d+|\b[a-z]{1,2})")  # such as "zone 1" and "zone a"
_SAMPLE, _COMPARED, _MOST_NAMED = 20, 1_000, 3


def labels_of(values: Sequence[object], dates: str = "") -> list[str]:
    """The texts by which a filter lists values. A date is listed once, whatever its time of day."""
    distinct = [value for value in dict.fromkeys(values) if has_content(value)]
    if distinct and all(map(is_day, distinct[:_SAMPLE])):
        return day_names(values, dates)
    texts = {value: text_of(value) for value in distinct}
    return [texts.get(value, "") for value in values]


def _keys(values: Sequence[object]) -> list[str]:
    keys = {value: name_key(text_of(value)) for value in set(values)}
    return [keys[value] for value in values]


class Preparer:
    def __init__(
        self,
        lookup_table: Callable[[Join], Source],
        inquiry: Inquiry,
        decimal: str | None = None,
        dates: str = "",
    ) -> None:
        """`decimal` and `dates` are for numbers and dates whose column doesn't settle them."""
        self._lookup_table, self._note = lookup_table, inquiry.note
        self._decimal, self._dates = decimal, dates

    def applied(self, source: Source, operation: Operation) -> Source:
        """Raises `InputError` if the operation names a column that the source lacks."""
        match operation:
            case Filter():
                return self._filtered(source, operation)
            case Join():
                return self._joined(source, operation)
            case DropDuplicates():
                return self._without_duplicates(source, operation)
            case Translate():
                return self._translated(source, operation)
            case Split():
                return _split(source, operation)
            case Combine(column, other, separator):
                pairs = zip(*(labels_of(_column(source, t)) for t in (column, other)), strict=True)
                return source.with_column(
                    operation.title, [separator.join(filter(None, p)) for p in pairs]
                )
            case Calculate():
                return self._calculated(source, operation)
            case FillDown(column):
                return filled_down(source, _title(source, column))

    def _filtered(self, source: Source, wanted: Filter) -> Source:
        values, filled = _column(source, wanted.column), source.filled()
        if wanted.test == kinds.BETWEEN:
            passes = self._within(values, wanted)
        else:
            labels, keys = labels_of(values, self._dates), set(map(name_key, wanted.values))
            passing = {
                label: any(key in name_key(label) for key in keys)
                if wanted.test == kinds.CONTAINS
                else (name_key(label) in keys) == (wanted.test == kinds.IS)
                for label in set(labels)
            }
            passes = [passing[label] for label in labels]
        kept = [row for row in filled if passes[row]]
        if not kept:
            raise InputError(f"No row is left by the filter: {wanted}. Change its values.")
        self._note(f"{wanted}: {len(kept):,} of {counted(len(filled), 'row')}.")
        return source.with_rows(kept)

    def _within(self, values: list[object], wanted: Filter) -> list[bool]:
        """Compares dates if the ends are dates, and else numbers."""
        of_dates = any(map(is_day, wanted.values))
        column = _DATE if of_dates else _NUMBER
        ends = [to_cell(column, end) for end in wanted.values]
        if bad := next((end for end in ends if isinstance(end, str)), None):
            raise InputError(
                f"{quoted(bad)} is neither a number nor a date like 2026-03-31. Change the filter."
            )
        cells = read_cells(column, values, decimal_mark(values) or self._decimal, self._dates)
        if unread := [cell for cell in cells if isinstance(cell, str | Unreadable)]:
            raise InputError(
                f"The filter can't compare {counted(len(unread), 'cell')} of "
                f"{quoted(wanted.column)}, such as {quoted(text_of(unread[0]))}. Say how the file "
                "writes numbers and dates, or filter those out first."
            )

        def rank(cell: Cell, blank: float) -> float:
            if isinstance(cell, datetime):
                return cell.toordinal()
            return cell if isinstance(cell, float) else blank

        low, high = rank(ends[0], -float("inf")), rank(ends[1], float("inf"))
        return [low <= rank(cell, float("nan")) <= high for cell in cells]

    def _joined(self, source: Source, join: Join) -> Source:
        table = self._lookup_table(join)
        key_title, matches = _title(table, join.key), defaultdict[str, list[int]](list)
        for row, key in enumerate(_keys(table.columns[key_title])):
            matches[key] += [row] * bool(key)
        values, filled = _column(source, join.column), source.filled()
        keys = _keys(values)
        loose = {_bare(key): rows for key, rows in matches.items()}
        if len(loose) < len(matches):
            loose = {}  # "007" and "7" are both listed, so the exact form counts
        found = {key: matches.get(key) or loose.get(_bare(key), []) for key in set(keys)}
        if missing := [row for row in filled if not found[keys[row]]]:
            names = list(dict.fromkeys(quoted(text_of(values[row])) for row in missing))
            self._note(
                f"{quoted(join.sheet)} has no row for {listed(names[:_MOST_NAMED], 'and')}"
                f"{' and others' * (len(names) > _MOST_NAMED)}, so "
                f"{counted(len(missing), 'row')} got nothing from it."
            )
        others = {title: cells for title, cells in table.columns.items() if title != key_title}
        if join.every_match:
            pairs = [(row, match) for row in filled for match in found[keys[row]] or [-1]]
            source, taken = source.with_rows([row for row, _ in pairs]), [m for _, m in pairs]
        else:
            _refuse_unlike_matches(join, found, others)
            taken = [(found[key] or [-1])[0] for key in keys]
        formats = dict(source.formats)
        for title, cells in others.items():
            padded, new = [*cells, ""], f"{join.sheet}{UNDER}{title}"
            source = source.with_column(new, [padded[match] for match in taken])
            if units := table.formats.get(title):
                formats[new] = [units[match] for match in taken]
        return replace(source, formats=formats)

    def _without_duplicates(self, source: Source, drop: DropDuplicates) -> Source:
        columns = [_keys(_column(source, title)) for title in drop.columns or source.columns]
        keys, filled, first = list(zip(*columns, strict=True)), source.filled(), dict[object, int]()
        kept = [row for row in filled if first.setdefault(keys[row], row) == row]
        self._note(f"{drop}: {counted(len(filled) - len(kept), 'row')} dropped.")
        return source.with_rows(kept)

    def _translated(self, source: Source, translate: Translate) -> Source:
        title = _title(source, translate.column)
        new = {name_key(old): value for old, value in translate.values.items()}
        values, filled = list(source.columns[title]), source.filled()
        labels = labels_of(values, self._dates)
        for row in filled:
            values[row] = new.get(name_key(labels[row]), values[row])
        return source.with_column(title, values)

    def _calculated(self, source: Source, formula: Calculate) -> Source:
        """Where a number is missing the result is too, and where one is bad the result shows it."""

        def numbers(title: str) -> list[Cell]:
            values = _column(source, title)
            return read_cells(_NUMBER, values, decimal_mark(values) or self._decimal)

        constant = None if formula.other in source.columns else to_cell(_NUMBER, formula.other)
        second = [constant] * len(source) if isinstance(constant, float) else numbers(formula.other)
        work, results = _ARITHMETIC[formula.operator], list[object]()
        for a, b in zip(numbers(formula.column), second, strict=True):
            if (
                isinstance(a, float)
                and isinstance(b, float)
                and (b or work is not operator.truediv)
            ):
                results.append(work(a, b))
            elif a is None and (b is None or constant):
                results.append("")
            else:
                shown = (
                    number_text(x) if isinstance(x, float) else text_of(x) or "blank"
                    for x in (a, b)
                )
                results.append(f" {formula.operator} ".join(shown))
        failed = [row for row, result in enumerate(results) if result and isinstance(result, str)]
        if failed:
            self._note(
                f"{formula} gives no number in {counted(len(failed), 'row')}, such as row "
                f"{source.file_row(failed[0])} of the file: {results[failed[0]]}."
            )
        return source.with_column(formula.title, results)


def likeliest_keys(source: Source, table: Source) -> tuple[str, str]:
    """The column of each whose values agree best, with the lookup table's all different."""
    own = {t: set(_keys(values[:_COMPARED])) - {""} for t, values in source.columns.items()}
    theirs = {title: set(_keys(values)) - {""} for title, values in table.columns.items()}

    def agreement(pair: tuple[str, str]) -> tuple[float, bool]:
        mine, keys = own[pair[0]], theirs[pair[1]]
        found = len(mine & keys) / (len(mine) or 1)
        return found * len(keys) / (len(table) or 1), name_key(pair[0]) == name_key(pair[1])

    return max(product(own, theirs), key=agreement, default=("", ""))


def _bare(key: str) -> str:
    """So that "Zone 1" finds "1", and "007" finds 7."""
    bare = labelled[1] if (labelled := _LABELLED.fullmatch(key)) else key
    return bare.lstrip("0") or bare


def _refuse_unlike_matches(
    join: Join, found: dict[str, list[int]], others: dict[str, list[object]]
) -> None:
    for key, rows in found.items():
        if (
            len(rows) > 1
            and len({tuple(cells[row] for cells in others.values()) for row in rows}) > 1
        ):
            raise InputError(
                f"{quoted(join.sheet)} has {len(rows)} different rows for {quoted(key)} under "
                f"{quoted(join.key)}. Choose a column that tells them apart, or take a row for "
                "every match."
            )


def _split(source: Source, split: Split) -> Source:
    title = _title(source, split.column)
    separator = split.separator.strip() or None  # None is any run of spaces
    parts = {
        value: [part.strip() for part in text_of(value).split(separator, split.parts - 1)]
        + [""] * split.parts
        for value in set(source.columns[title])
    }
    for n in range(split.parts):
        cells: list[object] = [parts[value][n] for value in source.columns[title]]
        source = source.with_column(f"{split.column}{UNDER}part {n + 1}", cells)
    return source


def filled_down(source: Source, title: str) -> Source:
    values = list(source.columns[title])
    above: object = ""
    for row in source.filled():
        values[row] = above = values[row] if has_content(values[row]) else above
    return source.with_column(title, values)


def _title(source: Source, wanted: str) -> str:
    """As the file spells it this time."""
    title = next((t for t in source.columns if name_key(t) == name_key(wanted)), None)
    if title is None:
        raise InputError(
            f"The mapping needs {quoted(wanted)}, which the header lacks. Rename the column, or "
            "map the file anew."
        )
    return title


def _column(source: Source, wanted: str) -> list[object]:
    return source.columns[_title(source, wanted)]
