"""An area of a sheet as plain columns with titles. A matrix becomes a row for each of its cells."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from crossdock_gui.exchange.layout.blocks import is_blank, is_number
from crossdock_gui.exchange.layout.trimming import PLAIN_TOTAL, find_intruders
from crossdock_gui.exchange.parse.units import is_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, address, has_content, text_of
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.names import unused_name

UNDER = " \u203a "  # between the two rows of a header
DOWN, ACROSS, VALUE = "Row heading", "Column heading", "Cell value"
_MOST_NAMED = 5


class Source(NamedTuple):
    columns: dict[str, list[object]]
    first_row: int  # as Excel numbers it
    notes: tuple[str, ...]
    spanned: dict[str, dict[int, object]]  # by title and row: the value of a merged cell above


def left_out(things: Iterable[str]) -> tuple[str, ...]:
    if not (all_ := list(things)):
        return ()
    shown = all_[:_MOST_NAMED] + [f"{len(all_) - _MOST_NAMED:,} more"] * (len(all_) > _MOST_NAMED)
    return (f"Left out: {listed(shown, 'and')}. Check that nothing of it is data.",)


def describe(what: str, row: int, cells: Iterable[object]) -> str:
    return f"{what} in row {row + 1} ({quoted(text_of(next(filter(has_content, cells)))[:40])})"


def _units_in(sheet: Sheet, row: int, columns: Sequence[int]) -> list[str]:
    """For each column, if a row holds nothing but units."""
    units = [text_of(sheet.at(row, n)).strip("()[]-") for n in columns]
    given = list(filter(None, units))
    return units if len(given) < len(units) and given and all(map(is_unit, given)) else []


def titles_of(sheet: Sheet, row: int, columns: Sequence[int]) -> list[str]:
    """With what a merged cell, or the upper row of a header of two, says about each."""
    own = [text_of(sheet.at(row, n)) for n in columns]
    upper = [text_of(sheet.at(row - 1, n)) for n in columns]
    two_rows = sum(map(bool, upper)) > 1 and not any(
        is_number(sheet.at(row - 1, n)) for n in columns
    )
    titles = [mine or (above if two_rows else "") for mine, above in zip(own, upper, strict=True)]
    for other in (row - 1, row + 1):
        if units := _units_in(sheet, other, columns):
            titles = [
                f"{mine} ({unit})" if mine and unit else mine
                for mine, unit in zip(own, units, strict=True)
            ]
    for area in (each for each in sheet.merged if each.top < row <= each.bottom + 1):
        group = text_of(sheet.at(area.top, area.left))
        inside = [k for k, n in enumerate(columns) if n in area.columns]
        for k in inside if group else ():
            if area.bottom >= row:
                titles[k] = group
            elif own[k] and 1 < len(inside) < sum(map(bool, titles)):
                titles[k] = group + UNDER + own[k]
    return titles


def _unique(titles: Sequence[str], columns: Sequence[int]) -> list[str]:
    names: list[str] = []
    for title, n in zip(titles, columns, strict=True):
        name = title or f"Column {n + 1}"
        names.append(unused_name(name, names, 32_767) if title in names or not title else name)
    return names


def _spanned(sheet: Sheet, column: int, top: int, bottom: int) -> dict[int, object]:
    return {
        row - top: sheet.at(area.top, column)
        for area in sheet.merged
        if area.left == column and top <= area.top <= bottom
        for row in range(area.top + 1, min(area.bottom, bottom) + 1)
    }


def list_source(
    sheet: Sheet, header: int, bottom: int, columns: Sequence[int], *, trim: bool = True
) -> Source:
    """Rows that are left out stay as blank ones, so that the others keep their numbers."""
    bottom = min(bottom, len(sheet.rows) - 1)
    titles = titles_of(sheet, header, columns)
    cells = [sheet.column(n, header + 1, bottom) for n in columns]
    if trim and _units_in(sheet, header + 1, columns):
        cells = [["", *column[1:]] for column in cells]
    used = [k for k, title in enumerate(titles) if title or any(map(has_content, cells[k]))]
    columns, titles, cells = (
        [columns[k] for k in used],
        [titles[k] for k in used],
        [cells[k] for k in used],
    )
    intruders = find_intruders([sheet.at(header, n) for n in columns], cells) if trim else {}
    notes = left_out(
        describe(what, header + 1 + row, (column[row] for column in cells))
        for row, what in sorted(intruders.items())
    )
    for column in cells:
        for row in intruders:
            column[row] = ""
    end = max((_last_filled(column) for column in cells), default=-1) + 1
    names = _unique(titles, columns)
    spanned = {
        name: _spanned(sheet, n, header + 1, header + end)
        for name, n in zip(names, columns, strict=True)
    }
    return Source(
        {name: column[:end] for name, column in zip(names, cells, strict=True)},
        header + 2,
        notes,
        spanned,
    )


def _last_filled(column: Sequence[object]) -> int:
    return next((n for n in reversed(range(len(column))) if has_content(column[n])), -1)


def matrix_source(sheet: Sheet, area: Area, keys: int) -> Source:
    """A blank cell gives no row."""
    down, across = area.columns[:keys], area.columns[keys:]
    names = _unique([title or DOWN for title in titles_of(sheet, area.top, down)], down)
    columns: dict[str, list[object]] = {name: [] for name in (*names, ACROSS, VALUE)}
    bottom, skipped, odd = min(area.bottom, len(sheet.rows) - 1), dict[str, None](), []
    spanned = [_spanned(sheet, n, area.top + 1, bottom) for n in down]
    totals = {n for n in across if _says_total(sheet.at(area.top, n))}
    skipped |= dict.fromkeys(f"a total from {address(area.top, n)} down" for n in totals)
    for k, row in enumerate(range(area.top + 1, bottom + 1)):
        heads = [spans.get(k, sheet.at(row, n)) for n, spans in zip(down, spanned, strict=True)]
        if any(map(_says_total, heads)):
            skipped[describe("a total", row, heads)] = None
            continue
        for n in across:
            if is_blank(value := sheet.at(row, n)) or n in totals:
                continue
            for column, cell in zip(
                columns.values(), (*heads, sheet.at(area.top, n), value), strict=True
            ):
                column.append(cell)
            if not is_number(value):
                odd.append(address(row, n))
    notes = [
        f"The matrix in {area} was turned into a row for each filled cell.",
        *left_out(skipped),
    ]
    if odd:
        notes.append(f"There is no number in {listed(odd[:_MOST_NAMED], 'and')} of the matrix.")
    return Source(columns, 2, tuple(notes), {})


def _says_total(value: object) -> bool:
    return isinstance(value, str) and bool(PLAIN_TOTAL.fullmatch(value.strip()))
