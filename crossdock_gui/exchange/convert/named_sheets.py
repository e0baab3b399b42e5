"""A sheet that is named after one of our tables, to that table. Nothing here is a guess."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from crossdock_gui.exchange.convert.adding import with_repeats_settled
from crossdock_gui.exchange.convert.columns import Converter
from crossdock_gui.exchange.convert.questions import Inquiry
from crossdock_gui.exchange.convert.rows import with_hidden_rows_settled, with_pivot_labels
from crossdock_gui.exchange.convert.scaling import Scaler
from crossdock_gui.exchange.layout.blocks import (
    MOST_TITLE_ROWS,
    Mask,
    filled_mask,
    find_blocks,
    matrix_keys,
    runs,
)
from crossdock_gui.exchange.layout.source import (
    Source,
    describe,
    left_out,
    list_source,
    matrix_source,
    titles_of,
)
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.known_places import KnownPlaces
from crossdock_gui.exchange.mapping.matrices import CARDS, MATRICES, matrix_step
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import NUMBERED
from crossdock_gui.exchange.parse.postcodes import with_whole_postcodes
from crossdock_gui.exchange.parse.units import currency_in, split_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, address, text_of, warning
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.names import header_key
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.schema import Role, TableSpec
from crossdock_gui.study.settings import CURRENCY
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import TABLES, table_spec

_HOW_TO_ANSWER = "To answer, use File > Import and map columns, or `crossdock import`."
_SPECS = {
    header_key(name): spec for spec in TABLES.values() for name in (*spec.spellings, spec.name)
}


def match_spec(sheet_name: str) -> TableSpec:
    return _SPECS.get(header_key(sheet_name)) or table_spec(sheet_name)


def currency_of(sheet: Sheet) -> str | None:
    """The first that a header names."""
    cells = (cell for row in sheet.rows[:5] for cell in row if isinstance(cell, str))
    spec = match_spec(sheet.name)
    for title in cells:
        if (code := currency_in(split_unit(title)[1])) and match_titles(spec, [title], Study()):
            return code
    return None


class NamedSheet(NamedTuple):
    table: Table
    has_questions: bool  # which only the import dialog and the import command can put
    currency: str  # that its amounts are in


def to_table(
    sheet: Sheet,
    spec: TableSpec,
    study: Study,
    file_terms: Study | None = None,
    progress: Progress = unwatched,
) -> NamedSheet:
    """`study` gives the units to convert to, and `file_terms` the file's own if they are others."""
    mask = filled_mask(sheet)
    if not mask.any():
        return NamedSheet(Table.of(spec, {}), False, study.text(CURRENCY))
    source, step = _laid_out(sheet, spec, study, mask)
    inquiry = Inquiry(step.answers)
    inquiry.note(*sheet.notes, *source.notes)
    if spec.role is not Role.EXTRA:
        if not sheet.as_exported:
            source = with_pivot_labels(spec, step.columns, source, inquiry)
        source = with_hidden_rows_settled(sheet, source, inquiry)
    scaler = Scaler(study, step, inquiry, file_terms)
    converter = Converter(step, scaler, inquiry, sheet.decimal)
    wide = converter.table(source, only_text=sheet.only_text, progress=progress)
    columns = {
        n: c for n, c in wide.columns.items() if spec.declares(n) or not wide.spec.declares(n)
    }
    table = Table.of(spec, columns, wide.first_row)
    typed = source.columns.get(step.title_for("Postcode") or "", [])
    if sheet.only_text or any(isinstance(value, int | float) for value in typed):
        table = with_whole_postcodes(table)
    if spec.name in NUMBERED and not sheet.as_exported:
        table = with_repeats_settled(table, inquiry, add_up=False, may_assume=False)
    asked = [question for question in inquiry.questions.values() if question.is_open]
    notes = [
        *(warning(spec.name, note) for note in inquiry.notes),
        *(question.finding(spec.name, _HOW_TO_ANSWER) for question in asked),
    ]
    return NamedSheet(table.with_notes(notes), bool(asked), scaler.study.text(CURRENCY))


def _laid_out(sheet: Sheet, spec: TableSpec, study: Study, mask: Mask) -> tuple[Source, Step]:
    """As a matrix only if it lacks the columns of a list."""
    filled, columns = np.flatnonzero(mask.any(axis=1)).tolist(), range(mask.shape[1])
    tidy = spec.role is Role.EXTRA or sheet.as_exported

    def likeness(row: int) -> tuple[int, int]:
        """Of the two rows of a header, the lower has more of its own."""
        matched = match_titles(spec, titles_of(sheet, row, columns), study)
        return len(matched), min(1, int(mask[row, list(matched)].sum()))

    header = filled[0] if spec.role is Role.EXTRA else max(filled[:MOST_TITLE_ROWS], key=likeness)
    matched = match_titles(spec, titles_of(sheet, header, columns), study)
    found = {column.name for column, _ in matched.values()}
    lacking = any(column.required and column.name not in found for column in spec.columns)
    lacking |= bool(spec.one_of) and found.isdisjoint(spec.one_of)
    may_be_matrix = spec.name in (*MATRICES, *CARDS) and spec.name not in NUMBERED
    if lacking and may_be_matrix and (matrix := _as_matrix(sheet, spec, study)):
        return matrix
    kept, beside = (list(columns), []) if tidy else _own_columns(mask, header, list(matched))
    source = list_source(sheet, header, filled[-1], kept, trim=not tidy)
    source = _with_surroundings(sheet, source, mask, header, beside)
    titles = list(source.columns)
    matched = match_titles(spec, titles, study)
    return source, Step(
        sheet.name,
        "",
        spec.name,
        columns={titles[n]: column.name for n, (column, _) in matched.items()},
        units={titles[n]: unit for n, (_, unit) in matched.items()},
    )


def _as_matrix(sheet: Sheet, spec: TableSpec, study: Study) -> tuple[Source, Step] | None:
    area = find_blocks(sheet)[0]
    titles = titles_of(sheet, area.top, area.columns)
    named = match_titles(spec, titles, study)
    if not (keys := matrix_keys(sheet, area, [area.left + n for n in named])):
        return None
    outside = filled_mask(sheet)
    outside[area.top : area.bottom + 1, area.left : area.right + 1] = False
    turned = f"The matrix in {area} was turned into a row for each filled cell."
    source = matrix_source(sheet, area, keys).with_notes(turned, *left_out(_cells(sheet, outside)))
    blank = Step(sheet.name, str(area), spec.name, keys=keys)
    return source, matrix_step(sheet, blank, spec, study, KnownPlaces())[0]


def _cells(sheet: Sheet, mask: Mask) -> list[str]:
    places = np.argwhere(mask).tolist()
    named = [f"{address(*at)} ({quoted(text_of(sheet.at(*at))[:40])})" for at in places[:10]]
    return named + [""] * (len(places) - len(named))


def _own_columns(mask: Mask, header: int, matched: list[int]) -> tuple[list[int], list[Area]]:
    """The table's columns, and what stands beside it behind a blank column."""
    groups = runs(mask[header:].any(axis=0))
    ours = [(a, b) for a, b in groups if any(a <= n <= b for n in matched)] or groups
    widths = np.sum([mask[header:, a : b + 1].sum(axis=1) for a, b in ours], axis=0)
    rows = widths >= min(2, widths[0])
    kept, beside = list[int](), []
    for first, last in groups:
        cells = mask[header:, first : last + 1]
        further = cells[0].all() and cells[1:].any() and not cells[~rows].any()
        if (first, last) in ours or further:
            kept += range(first, last + 1)
        else:
            beside.append(Area(header, first, len(mask) - 1, last))
    return kept, beside


def _with_surroundings(
    sheet: Sheet, source: Source, mask: Mask, header: int, beside: list[Area]
) -> Source:
    """With a note on what lies above and beside the table."""
    in_header = " ".join(source.columns)
    things = [
        describe("a title", row, sheet.rows[row])
        for row in np.flatnonzero(mask[:header].any(axis=1)).tolist()
        if row < header - 1 or not all(text_of(cell) in in_header for cell in sheet.rows[row])
    ]
    outside = np.zeros_like(mask)
    for area in beside:
        outside[area.top :, area.left : area.right + 1] = True
    notes = left_out([*things, *_cells(sheet, outside & mask)])
    return replace(source, notes=(*notes, *source.notes))
