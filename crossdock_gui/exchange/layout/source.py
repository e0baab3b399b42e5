"""An area of a sheet as plain columns with titles. A matrix becomes a row for each of its cells."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Self

from crossdock_gui.exchange.layout.blocks import is_amount, is_blank, is_number, without_remarks
from crossdock_gui.exchange.layout.captions import (
    column_price_units,
    footnotes,
    price_unit_in,
    texts_above,
)
from crossdock_gui.exchange.layout.trimming import PLAIN_TOTAL, find_intruders
from crossdock_gui.exchange.parse.bands import band_and_price_unit
from crossdock_gui.exchange.parse.units import combined_unit, is_unit
from crossdock_gui.exchange.parse.vocabulary import is_phrase
from crossdock_gui.exchange.read.sheet import Area, Sheet, address, has_content, text_of
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.names import LONGEST_TEXT, unused_name

UNDER = " \u203a "  # between the two rows of a header
DOWN, ACROSS, VALUE = "Row heading", "Column heading", "Cell value"
_MOST_NAMED = 5


@dataclass(frozen=True)
class Source:
    """Columns of equal length, by their titles."""

    columns: Mapping[str, list[object]]
    first_row: int = 2  # as Excel numbers it
    notes: tuple[str, ...] = ()
    # By title and row: the number in a merged cell above. Merged text is repeated in `columns`.
    spanned: Mapping[str, Mapping[int, object]] = field(default_factory=dict)
    formats: Mapping[str, list[str]] = field(default_factory=dict)  # each cell's format's unit
    file_rows: Sequence[int] | None = None  # the rows' numbers, once they are no longer in a run
    caption: str = ""  # the text above the table and in its footnotes

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def file_row(self, row: int) -> int:
        return self.first_row + row if self.file_rows is None else self.file_rows[row]

    def filled(self) -> list[int]:
        """The rows that hold anything."""
        blank: Iterable[int] = range(len(self))
        for values in self.columns.values():
            blank = [row for row in blank if not has_content(values[row])]
        return sorted(set(range(len(self))).difference(blank))

    def with_rows(self, rows: Sequence[int]) -> Self:
        return replace(
            self,
            columns={title: [cells[n] for n in rows] for title, cells in self.columns.items()},
            formats={title: [units[n] for n in rows] for title, units in self.formats.items()},
            spanned={
                title: {new: spans[old] for new, old in enumerate(rows) if old in spans}
                for title, spans in self.spanned.items()
                if spans
            },
            first_row=2,
            file_rows=list(map(self.file_row, rows)),
        )

    def with_column(self, title: str, values: list[object]) -> Self:
        return replace(self, columns={**self.columns, title: values})

    def with_notes(self, *notes: str) -> Self:
        return replace(self, notes=(*self.notes, *notes))


def source_of(sheet: Sheet, area: Area, keys: int, most_rows: int | None = None) -> Source:
    """`keys` are the columns that name a matrix's rows; 0 for a list."""
    if most_rows:
        area = area._replace(bottom=min(area.bottom, area.top + most_rows))
    if keys:
        return matrix_source(sheet, area, keys)
    width = max(map(len, sheet.rows[: area.bottom + 1]), default=0)
    return list_source(sheet, area.top, area.bottom, range(area.left, min(area.right + 1, width)))


def left_out(things: Iterable[str]) -> tuple[str, ...]:
    if not (all_ := list(things)):
        return ()
    shown = all_[:_MOST_NAMED] + [f"{len(all_) - _MOST_NAMED:,} more"] * (len(all_) > _MOST_NAMED)
    return (f"Left out: {listed(shown, 'and')}. Check that nothing of it is data.",)


def describe(what: str, row: int, cells: Iterable[object]) -> str:
    return f"{what} in row {row + 1} ({quoted(text_of(next(filter(has_content, cells)))[:40])})"


def _units_in(sheet: Sheet, row: int, columns: Sequence[int]) -> list[str]:
    """For each column, if a row holds nothing but units. An export of ours has no such row."""
    if sheet.as_exported:
        return []
    units = [text_of(sheet.at(row, n)).strip("()[]-") for n in columns]
    given = list(filter(None, units))
    if not 0 < len(given) < len(units) or given == units[:1]:  # a lone first cell is a title
        return []
    return units if all(map(is_unit, given)) else []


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
                f"{mine} ({unit})" if mine and unit and not mine.endswith(f"({unit})") else mine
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
        names.append(
            unused_name(name, names, LONGEST_TEXT) if title in names or not title else name
        )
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
    remarks = [text_of(cell[row]) for row in intruders for cell in cells if has_content(cell[row])]
    for column in cells:
        for row in intruders:
            column[row] = ""
    end = max((_last_filled(column) for column in cells), default=-1) + 1
    named = dict(zip(_unique(titles, columns), columns, strict=True))
    values = {name: column[:end] for name, column in zip(named, cells, strict=True)}
    spanned: dict[str, dict[int, object]] = {}
    for name, n in named.items():
        for row, value in _spanned(sheet, n, header + 1, header + end).items():
            if is_number(value):
                spanned.setdefault(name, {})[row] = value
            else:
                values[name][row] = value
    formats = {
        name: [sheet.format_units[n].get(header + 1 + row, "") for row in range(end)]
        for name, n in named.items()
        if n in sheet.format_units
    }
    area = Area(header, min(columns, default=0), bottom, max(columns, default=0))
    return _with_caption(sheet, area, Source(values, header + 2, notes, spanned, formats), remarks)


def _last_filled(column: Sequence[object]) -> int:
    return next((n for n in reversed(range(len(column))) if has_content(column[n])), -1)


def _with_caption(sheet: Sheet, area: Area, source: Source, remarks: Sequence[str] = ()) -> Source:
    """`remarks` are the texts of the rows that were left out of the area."""
    columns, titles = range(area.right + 1), " ".join(source.columns)
    below = footnotes(sheet, area.bottom, range(area.left - 1, area.right + 1))
    texts = (*texts_above(sheet, area.top, columns), *remarks, *below.values())
    notes = left_out(describe("a note", row, [text]) for row, text in below.items())
    caption = " | ".join(text for text in texts if text not in titles)
    return replace(source, caption=caption).with_notes(*notes)


def matrix_source(sheet: Sheet, area: Area, keys: int) -> Source:
    """A blank cell gives no row."""
    down, across = area.columns[:keys], without_remarks(sheet, area).columns[keys:]
    across = across or area.columns[keys:]
    beside = area.columns[keys + len(across) :]
    names = _unique([title or DOWN for title in titles_of(sheet, area.top, down)], down)
    columns: dict[str, list[object]] = {name: [] for name in (*names, ACROSS, VALUE)}
    bottom, odd = min(area.bottom, len(sheet.rows) - 1), []
    spanned = [_spanned(sheet, n, area.top + 1, bottom) for n in down]
    rows, formats, headings = list[int](), list[str](), list[str]()
    totals = {n for n in across if _says_total(sheet.at(area.top, n))}
    skipped = [f"a total from {address(area.top, n)} down" for n in totals]
    skipped += [f"the text from {address(area.top, n)} down" for n in beside]
    column_units = column_price_units(sheet, area.top, across)
    for k, row in enumerate(range(area.top + 1, bottom + 1)):
        heads = [spans.get(k, sheet.at(row, n)) for n, spans in zip(down, spanned, strict=True)]
        if any(map(_says_total, heads)):
            skipped.append(describe("a total", row, heads))
            continue
        said = [band_and_price_unit(head)[1] for head in heads]
        row_unit = max([*said, *(price_unit_in(sheet.at(row, n)) for n in beside)])
        for n in across:
            if is_blank(value := sheet.at(row, n)) or n in totals:
                continue
            if isinstance(value, str) and not is_number(value) and is_phrase(value, "unpriced"):
                skipped.append(f"{address(row, n)} ({quoted(value)})")
                continue
            for column, cell in zip(
                columns.values(), (*heads, sheet.at(area.top, n), value), strict=True
            ):
                column.append(cell)
            rows.append(row + 1)
            shown = sheet.format_units.get(n, {})
            formats.append(combined_unit(shown.get(row, ""), row_unit or column_units[n]))
            headings.append(shown.get(area.top, ""))
            if not is_amount(value):
                odd.append(address(row, n))
    notes = list(left_out(skipped))
    if odd:
        notes.append(f"There is no number in {listed(odd[:_MOST_NAMED], 'and')} of the matrix.")
    units = {VALUE: formats} if any(formats) else {}
    for name, n in zip(names, down, strict=True):
        if n in sheet.format_units:
            units[name] = [sheet.format_units[n].get(row - 1, "") for row in rows]
    if any(headings):
        units[ACROSS] = headings
    source = Source(columns, 2, tuple(notes), formats=units, file_rows=rows)
    return _with_caption(sheet, area, source)


def _says_total(value: object) -> bool:
    return isinstance(value, str) and bool(PLAIN_TOTAL.fullmatch(value.strip()))
