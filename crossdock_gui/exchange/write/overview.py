"""The first sheet of an export: each plan's answer, its key figures, and the linked contents."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import Any, NamedTuple

from openpyxl.styles import Alignment, Border, Font, Side
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink
from openpyxl.worksheet.pagebreak import Break

from crossdock_gui.exchange.write.printing import set_up_printing
from crossdock_gui.exchange.write.sizes import LINE_HEIGHT, wrapped_height
from crossdock_gui.exchange.write.xlsx_cells import (
    HEADER_FILL,
    HEADER_FONT,
    NAVY,
    new_cell,
    number_format,
)
from crossdock_gui.study.reports.common import SHORT_WORKBOOK, WRITTEN_BY
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.summary import Answer, KeyFigure

_WIDTHS = {"A": 28, "B": 19, "C": 19, "D": 19, "E": 16}  # in characters
_TEXT = Column("", Kind.TEXT)
_RULE = Border(bottom=Side("thin", color="E2E8F0"))
_HEADING_RULE = Border(bottom=Side("medium", color=NAVY))


def _font(colour: str = "0F172A", size: int = 11, **more: Any) -> Font:
    return Font(name="Calibri", size=size, color=colour, **more)


_PLAIN, _BOLD, _MUTED = _font(), _font(bold=True), _font("64748B")
_TITLE, _HEADING = _font(NAVY, 20, bold=True), _font(NAVY, 14, bold=True)
_ALERT, _LINK = _font("B91C1C"), _font("1D4ED8", underline="single")


@dataclass(frozen=True)
class Overview:
    title: str
    answers: Sequence[Answer]
    short: bool = False  # the workbook holds one plan, and no study


class Entry(NamedTuple):
    """A sheet in the contents."""

    group: str
    title: str
    about: str


class _Row(NamedTuple):
    cells: Sequence[Any] = ()
    height: float = LINE_HEIGHT
    merged_from: str = ""  # the column from which its cells are one


_GAP = _Row(height=7)


def write_overview(
    worksheet: Any, overview: Overview, contents: Sequence[Entry], paper: int
) -> None:
    for letter, width in _WIDTHS.items():
        worksheet.column_dimensions[letter].width = width
    worksheet.sheet_view.showGridLines = False
    worksheet.sheet_properties.tabColor = NAVY
    set_up_printing(worksheet, sum(_WIDTHS.values()), paper, has_title=True)
    layout, answers = _Layout(worksheet), overview.answers
    results = [*layout.head(overview), *layout.answers(answers), *layout.key_figures(answers)]
    rows = [*results, *layout.contents(contents)]
    if len(answers) > 1:
        worksheet.row_breaks.append(Break(id=len(results)))
    for number, row in enumerate(rows, start=1):
        worksheet.row_dimensions[number].height = row.height
        if row.merged_from:
            worksheet.merged_cells.add(f"{row.merged_from}{number}:E{number}")
        worksheet.append(row.cells)


def _height(text: str, width: float, font: Font = _PLAIN) -> float:
    return wrapped_height(text, width, font.sz or 11) + 2


class _Layout:
    """Makes the sheet's rows."""

    def __init__(self, worksheet: Any) -> None:
        self._worksheet = worksheet

    def _cell(
        self,
        value: Cell = None,
        font: Font = _PLAIN,
        border: Border | None = None,
        *,
        right: bool = False,
        indent: int = 0,
    ) -> Any:
        cell = new_cell(self._worksheet, _TEXT, value, "General")
        cell.font = font
        cell.alignment = Alignment(
            "right" if right else "left", "center", wrap_text=True, indent=indent
        )
        if border:
            cell.border = border
        return cell

    def _across(self, text: str, font: Font = _PLAIN, border: Border | None = None) -> _Row:
        cells = [self._cell(value, font, border) for value in (text, None, None, None, None)]
        return _Row(cells, _height(text, sum(_WIDTHS.values()), font), "A")

    def _heading(self, text: str) -> list[_Row]:
        return [_Row(), self._across(text, _HEADING, _HEADING_RULE)]

    def head(self, overview: Overview) -> list[_Row]:
        rows = [
            self._across(overview.title, _TITLE),
            self._across(f"{WRITTEN_BY} on {date.today().isoformat()}.", _MUTED),
        ]
        if overview.short:
            rows.append(self._across(SHORT_WORKBOOK, _MUTED))
        if not overview.answers:
            rows += [_Row(), self._across("This workbook holds a study's data, and no plan.")]
        return rows

    def answers(self, answers: Sequence[Answer]) -> Iterator[_Row]:
        if answers:
            yield from self._heading("The answers" if len(answers) > 1 else "The answer")
        for answer in answers:
            yield _GAP
            yield self._across(f"{answer.planner}: {answer.question}", _BOLD)
            if answer.words:
                yield self._across(answer.words)
            yield from (self._across(caveat, _ALERT) for caveat in answer.caveats)
            yield self._across(answer.note, _MUTED)
        if len(answers) > 1:
            note = "The plans cover different freight and periods, so their savings don't add up."
            yield from (_GAP, self._across(note, _MUTED))

    def key_figures(self, answers: Sequence[Answer]) -> Iterator[_Row]:
        """With several plans, the parts of their costs are left to the Summary."""
        if priced := [answer for answer in answers if answer.figures]:
            yield from self._heading("Key figures")
        for answer in priced:
            yield from (_GAP, self._figures_header(answer))
            for figure in answer.figures:
                if len(answers) == 1 or not figure.is_part:
                    yield self._figure(figure)

    def _figures_header(self, answer: Answer) -> _Row:
        compared = (answer.baseline_name, "Difference") if answer.baseline_name else (None, None)
        cells = [
            self._cell(answer.planner, HEADER_FONT),
            *(self._cell(name, HEADER_FONT, right=True) for name in ("Plan", *compared)),
            self._cell("Unit", HEADER_FONT, indent=1),
        ]
        for cell in cells:
            cell.fill = HEADER_FILL
        return _Row(cells, LINE_HEIGHT + 4)

    def _figure(self, figure: KeyFigure) -> _Row:
        item, value, baseline = figure.item, figure.value, figure.baseline
        font = _BOLD if figure.is_total else _PLAIN
        format_ = number_format(item, (value, baseline))
        cells = [
            self._cell(item.name, font, _RULE, indent=int(figure.is_part)),
            self._number(item, value, font, format_),
            self._number(item, baseline, font, format_),
            self._difference(figure, font, format_),
            self._cell(figure.unit or None, _MUTED, _RULE, indent=1),
        ]
        return _Row(cells, _height(item.name, _WIDTHS["A"]))

    def _difference(self, figure: KeyFigure, font: Font, format_: str) -> Any:
        if figure.value is None or figure.baseline is None or figure.item.kind.is_clock:
            return self._cell(border=_RULE)
        difference = figure.value - figure.baseline
        if figure.item.kind is Kind.SHARE:
            difference, format_ = 100 * difference, format_.replace("%", '" points"')
        return self._number(figure.item, difference, font, f"+{format_};-{format_};{format_}")

    def _number(self, item: Column, value: float | None, font: Font, format_: str) -> Any:
        cell = new_cell(self._worksheet, item, value, format_)
        cell.font, cell.border, cell.alignment = font, _RULE, Alignment("right", "center")
        return cell

    def contents(self, entries: Sequence[Entry]) -> Iterator[_Row]:
        yield from self._heading("Contents")
        for group, own in groupby(entries, lambda entry: entry.group):
            yield _GAP
            if group:
                yield self._across(group, _BOLD, _RULE)
            yield from map(self._entry, own)

    def _entry(self, entry: Entry) -> _Row:
        link = self._cell(entry.title, _LINK, _RULE)
        link.hyperlink = Hyperlink(ref="", location=f"{quote_sheetname(entry.title)}!A1")
        about = [self._cell(value, _PLAIN, _RULE) for value in (entry.about, None, None, None)]
        height = max(
            _height(entry.title, _WIDTHS["A"]),
            _height(entry.about, sum(_WIDTHS.values()) - _WIDTHS["A"]),
        )
        return _Row([link, *about], height, "B")
