"""Carrying out one step of a mapping: from an area of a sheet to the rows for our tables."""

from collections import deque
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import accumulate

from crossdock_gui.exchange.convert import places
from crossdock_gui.exchange.convert.adding import with_repeats_settled, with_whole_pallets
from crossdock_gui.exchange.convert.codes import with_names_for_codes, with_usual_spellings
from crossdock_gui.exchange.convert.columns import Converter
from crossdock_gui.exchange.convert.operations import Preparer
from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.convert.rows import (
    for_one_day,
    with_hidden_rows_settled,
    with_pivot_labels,
    without_empty_freight,
    without_other_headings,
)
from crossdock_gui.exchange.convert.scaling import Scaler
from crossdock_gui.exchange.layout.source import ACROSS, Source, source_of
from crossdock_gui.exchange.mapping.operations import Join
from crossdock_gui.exchange.mapping.relocating import find_sheet, sheet_for
from crossdock_gui.exchange.mapping.step import UPDATE, Step
from crossdock_gui.exchange.mapping.targets import (
    BY_ROLE,
    PLACE_PARTS,
    SKIP,
    part_of,
    place_references,
)
from crossdock_gui.exchange.read.sheet import Sheet, has_content, letters, parse_area
from crossdock_gui.study import tables
from crossdock_gui.study.findings import listed, quoted
from crossdock_gui.study.progress import Progress, unwatched
from crossdock_gui.study.schema import Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_ROWS_WATCHED, _MOST_OFFERED = 200, 50
_NO_SUPPLIER = "none"


def sources_in_turn(
    sheets: Sequence[Sheet], step: Step, inquiry: Inquiry | None = None
) -> Iterator[Source]:
    """The step's rows before each operation, and after the last. Raises `InputError`."""
    inquiry, sheet = inquiry or Inquiry(step.answers), sheet_for(sheets, step)

    def lookup_table(join: Join) -> Source:
        return source_of(find_sheet(sheets, join.sheet, join.file), parse_area(join.cells), 0)

    source = source_of(sheet, parse_area(step.cells), step.keys)
    inquiry.note(
        *sheet.notes, *source.notes, *_rows_below(sheet, step), *_hidden_columns(sheet, step)
    )
    source = with_pivot_labels(step.spec, step.columns, source, inquiry)
    source = with_hidden_rows_settled(sheet, source, inquiry)
    preparer = Preparer(lookup_table, inquiry, step.decimal or sheet.decimal, step.dates)
    yield from accumulate(step.operations, preparer.applied, initial=source)


def tables_of(
    sheets: Sequence[Sheet],
    step: Step,
    scaler: Scaler,
    inquiry: Inquiry,
    progress: Progress = unwatched,
) -> Iterator[tuple[Table, str]]:
    """Each with its mode. There is none while a question that decides the rows is open."""
    sheet, study = sheet_for(sheets, step), scaler.study
    (prepared,) = deque(sources_in_turn(sheets, step, inquiry), maxlen=1)
    source = for_one_day(step, prepared, inquiry)
    step = _with_supplier(study, step, inquiry)
    if source is None:
        return
    source = without_empty_freight(step, without_other_headings(step, source, inquiry))
    _name_skipped(step, source, inquiry)
    converter = Converter(step, scaler, inquiry, sheet.decimal)
    wide = converter.table(source, only_text=sheet.only_text, progress=progress)
    wide = with_usual_spellings(study, wide)
    if step.spec is BY_ROLE:
        wide = with_repeats_settled(wide, inquiry, add_up=False, may_assume=True)
        yield from ((table, step.mode) for table in places.by_role(wide, step, inquiry))
        return
    references = place_references(step.spec)
    for reference in references:
        wide = places.named_by_address(wide, reference)
    wide = with_names_for_codes(study, wide)
    parts = {part_of(reference, part) for reference in references for part in PLACE_PARTS}
    columns = {name: cells for name, cells in wide.columns.items() if name not in parts}
    table = Table.of(step.spec, columns, wide.first_row)
    table = with_repeats_settled(table, inquiry, add_up=step.add_up, may_assume=True)
    if step.whole_pallets and step.spec.declares("Pallets"):
        table = with_whole_pallets(table)
    yield table.with_notes(wide.notes), step.mode
    for reference in references if step.create_places else ():
        if len(new := places.new_places(study, wide, reference)):
            yield new, UPDATE


def _with_supplier(study: Study, step: Step, inquiry: Inquiry) -> Step:
    """Routes need no supplier, but a study that has suppliers probably wants one."""
    name, known = "Supplier", study[tables.SUPPLIERS].texts("Name")
    if step.spec is not tables.CONSIGNMENTS or step.title_for(name) or step.fixed.get(name):
        return step
    if not known and not inquiry.given(name):
        return step
    options = {each: each for each in known[:_MOST_OFFERED] if each} | {_NO_SUPPLIER: "No supplier"}
    message = "The file names no supplier. Which supplier brings this freight?"
    answer = inquiry.ask(Question(name, message, options, Kind.TEXT, default=_NO_SUPPLIER))
    return step if answer == _NO_SUPPLIER else replace(step, fixed={**step.fixed, name: answer})


def _name_skipped(step: Step, source: Source, inquiry: Inquiry) -> None:
    """But for the columns that an operation has used, and those that another table takes."""
    used = {ACROSS, *(title for each in step.operations for title in each.reads)}
    skipped = [
        quoted(title)
        for title, values in source.columns.items()
        if step.columns.get(title) == SKIP and title not in used and any(map(has_content, values))
    ]
    if skipped:
        inquiry.note(f"Not imported for {step.table}: {listed(skipped, 'and')}.")


def _rows_below(sheet: Sheet, step: Step) -> list[str]:
    """In case the table goes on after a gap."""
    area = parse_area(step.cells)
    for row in range(area.bottom + 1, min(len(sheet.rows), area.bottom + _ROWS_WATCHED)):
        if not step.keys and sum(has_content(sheet.at(row, n)) for n in area.columns) > 1:
            return [
                f"The range ends at row {area.bottom + 1}, and there is more from row {row + 1} on."
            ]
    return []


def _hidden_columns(sheet: Sheet, step: Step) -> list[str]:
    area = parse_area(step.cells)
    hidden = [letters(n) for n in area.columns if n in sheet.hidden_columns]
    return [f"Hidden columns are read like the others: {listed(hidden, 'and')}."] if hidden else []
