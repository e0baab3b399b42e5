"""Carrying out a mapping: from a file's sheets to a changed study."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.convert.columns import convert
from crossdock_gui.exchange.convert.merging import added_up, merged
from crossdock_gui.exchange.layout.blocks import find_blocks
from crossdock_gui.exchange.layout.source import Source, left_out, list_source, matrix_source
from crossdock_gui.exchange.mapping.guessing import NUMBERED
from crossdock_gui.exchange.mapping.step import (
    APPEND,
    BY_ROLE,
    KEEP,
    PLACE_PARTS,
    REPLACE,
    ROLE,
    SKIP,
    UPDATE,
    Step,
    part_of,
    place_references,
    widened,
)
from crossdock_gui.exchange.parse.postcodes import with_whole_postcodes
from crossdock_gui.exchange.read.sheet import Area, Sheet, has_content, parse_area, warning
from crossdock_gui.study.cells import counted
from crossdock_gui.study.checks import check_table
from crossdock_gui.study.findings import Finding, InputError, listed, quoted
from crossdock_gui.study.locating import addressed, misplaced, placed_by_address, with_positions
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.schema import Cell, Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES, TABLES

_MOST_COMPARED, _ROWS_WATCHED = 300, 200


class Taken(NamedTuple):
    study: Study
    incoming: list[list[Table]]  # for each step, its rows before they were merged


def take(
    study: Study, sheets: Sequence[Sheet], steps: Sequence[Step], progress: Progress = unwatched
) -> Taken:
    """Places go first. Of two steps that replace one table, the second adds to the first."""
    incoming: list[list[Table]] = [[] for _ in steps]
    order = sorted(
        range(len(steps)), key=lambda n: steps[n].table not in (*PLACE_TABLES, BY_ROLE.name)
    )
    replaced: set[str] = set()
    for done, n in enumerate(order):
        part = within(progress, done / len(steps), (done + 1) / len(steps))
        for table, mode in _tables_of(study, sheet_for(sheets, steps[n]), steps[n], part):
            mode = APPEND if mode == REPLACE and table.name in replaced else mode
            table = _numbered(table, study[table.name] if mode != REPLACE else None)
            study = study.with_tables(merged(study[table.name], table, mode))
            if table.name in PLACE_TABLES:
                study, table = _located(study, table)
            replaced |= {table.name} if mode == REPLACE else set()
            incoming[n].append(table)
    return Taken(study, incoming)


def findings_of(study: Study, tables: Sequence[Table]) -> list[Finding]:
    """What is wrong with incoming rows, once they are in the study."""
    findings = [finding for table in tables for finding in check_table(study, table)]
    if places := [table for table in tables if table.name in PLACE_TABLES]:
        own = study.with_tables(*places)
        queries = (q for q in (*misplaced(own), *addressed(own)) if q.doubt)
        findings += [
            query.finding for query in queries if any(query.table is table for table in places)
        ]
    return sorted(dict.fromkeys(findings), key=lambda finding: finding.severity)


def sheet_for(sheets: Sequence[Sheet], step: Step) -> Sheet:
    """A file's only sheet serves under any name, as a CSV file is named anew each week."""
    named = [sheet for sheet in sheets if name_key(sheet.name) == name_key(step.sheet)]
    if not named and len(sheets) != 1:
        others = listed([quoted(sheet.name) for sheet in sheets[:8]] or ["none"], "and")
        raise InputError(
            f"The mapping reads a sheet {quoted(step.sheet)}, and the file has {others}. "
            "Rename the sheet, or map it anew."
        )
    return (named or sheets)[0]


def source_of(sheet: Sheet, area: Area, keys: int) -> Source:
    if keys:
        return matrix_source(sheet, area, keys)
    width = max(map(len, sheet.rows), default=0)
    return list_source(sheet, area.top, area.bottom, range(area.left, min(area.right + 1, width)))


def relocated(sheet: Sheet, step: Step) -> Step:
    """A saved step for this file: where its table is now. Raises `InputError` if it has changed."""
    was = parse_area(step.cells)
    needed = [title for title, name in step.columns.items() if name not in (KEEP, SKIP)]
    blocks = sorted(
        find_blocks(sheet), key=lambda each: abs(each.top - was.top) + abs(each.left - was.left)
    )
    missing, least = needed, None
    for area in blocks if step.follows and blocks else [was]:
        titles = source_of(
            sheet, area._replace(bottom=min(area.bottom, area.top + 30)), step.keys
        ).columns
        spelt = {name_key(title): title for title in titles}
        missing = [title for title in needed if name_key(title) not in spelt]
        if not missing:
            columns, units = (
                {spelt[name_key(t)]: v for t, v in each.items() if name_key(t) in spelt}
                for each in (step.columns, step.units)
            )
            return replace(step, sheet=sheet.name, cells=str(area), columns=columns, units=units)
        least = missing if least is None else min(least, missing, key=len)
    message = (
        f"The mapping needs {listed(map(quoted, least or missing), 'and')}, which the header "
        "lacks. Rename the column, or map the file anew."
    )
    raise InputError([Finding(message, sheet.name)])


def _tables_of(
    study: Study, sheet: Sheet, step: Step, progress: Progress
) -> Iterator[tuple[Table, str]]:
    """Each with its mode."""
    source = source_of(sheet, parse_area(step.cells), step.keys)
    source = source._replace(notes=(*source.notes, *_rows_below(sheet, step)))
    wide = convert(sheet, source, widened(step.table), step, study, progress)
    if step.spec is BY_ROLE:
        yield from ((with_whole_postcodes(table), step.mode) for table in _by_role(wide, step))
        return
    references = place_references(step.spec)
    for reference in references:
        wide = _named_by_address(wide, reference)
    parts = {part_of(reference, part) for reference in references for part in PLACE_PARTS}
    columns = {name: cells for name, cells in wide.columns.items() if name not in parts}
    table = Table.of(step.spec, columns, wide.first_row).with_notes(wide.notes)
    yield with_whole_postcodes(added_up(table) if step.add_up else table), step.mode
    for reference in references if step.create_places else ():
        if len(places := _new_places(study, wide, reference)):
            yield with_whole_postcodes(places), UPDATE


def _rows_below(sheet: Sheet, step: Step) -> list[str]:
    """In case the table goes on after a gap."""
    area = parse_area(step.cells)
    for row in range(area.bottom + 1, min(len(sheet.rows), area.bottom + _ROWS_WATCHED)):
        if not step.keys and sum(has_content(sheet.at(row, n)) for n in area.columns) > 1:
            return [
                f"The range ends at row {area.bottom + 1}, and there is more from row {row + 1} on."
            ]
    return []


def _by_role(wide: Table, step: Step) -> Iterator[Table]:
    """A role that the mapping hasn't seen is left out, not guessed."""
    roles = {name_key(role): table for role, table in step.roles.items()}
    tables = [roles.get(name_key(role), SKIP) for role in wide.texts(ROLE)]
    unplaced = Counter(
        role for role, table in zip(wide.texts(ROLE), tables, strict=True) if not table
    )
    notes = [
        *(note.message for note in wide.notes),
        *left_out(
            f"{counted(count, 'place')} with {f'the role {quoted(role)}' if role else 'no role'}"
            for role, count in unplaced.items()
        ),
    ]
    if not any(tables):
        raise InputError(
            "No role goes to a table. Choose the column of roles, and a table for each."
        )
    for name in (name for name in PLACE_TABLES if name in tables):
        part = wide.with_rows(
            [row for row, table in zip(wide.filled, tables, strict=True) if table == name]
        )
        columns = {title: cells for title, cells in part.columns.items() if part.has_values(title)}
        yield Table.of(TABLES[name], columns).with_notes([warning(name, note) for note in notes])
        notes = []


def _named_by_address(wide: Table, reference: Column) -> Table:
    """Where a file gives only a town or a postcode, that names the place."""
    parts = [part_of(reference, part) for part in PLACE_PARTS[:3]]
    if wide.has_values(reference.name):
        return wide
    names = [
        " ".join(filter(None, map(str.strip, words)))
        for words in zip(*map(wide.texts, parts), strict=True)
    ]
    cells: dict[tuple[int, str], Cell] = {
        (row, reference.name): name or None for row, name in zip(wide.filled, names, strict=True)
    }
    return wide.with_cells(cells).with_notes(wide.notes)


def _new_places(study: Study, wide: Table, reference: Column) -> Table:
    """Those that the study lacks, each with the first address that the file gives for it."""
    known = study[reference.refers_to[0]]
    places: dict[str, tuple[Cell, ...]] = {}
    doubtful: dict[str, None] = {}
    for row in dict.fromkeys(
        wide.rows(reference.name, *(part_of(reference, part) for part in PLACE_PARTS))
    ):
        if isinstance(name := row[0], str) and known.position(name) is None:
            pairs = list(zip(places.get(name_key(name), row), row, strict=True))
            places[name_key(name)] = tuple(new if old is None else old for old, new in pairs)
            if any(
                None not in pair and name_key(str(pair[0])) != name_key(str(pair[1]))
                for pair in pairs
            ):
                doubtful[
                    f"{quoted(name)} has several addresses in the file, and got the first."
                ] = None
    old = known.texts("Name")
    for name, *_ in list(places.values())[:_MOST_COMPARED]:
        if near := nearest_name(str(name), old, likeness=88):
            doubtful[
                f"{quoted(name)} is new, and much like {quoted(near)}. If they are one, rename it."
            ] = None
    table = Table.from_rows(known.spec, places.values(), ("Name", *PLACE_PARTS))
    return table.with_notes([warning(known.name, message) for message in list(doubtful)[:20]])


def _numbered(table: Table, before: Table | None) -> Table:
    """Orders and consignments that have no names get numbers, after any that the study has."""
    if table.name not in NUMBERED or table.has_values("Name"):
        return table
    taken = [int(name) for name in (before.texts("Name") if before else ()) if name.isdecimal()]
    numbers = enumerate(table.filled, start=max(taken, default=0) + 1)
    return table.with_cells({(row, "Name"): str(n) for n, row in numbers}).with_notes(table.notes)


def _located(study: Study, incoming: Table) -> tuple[Study, Table]:
    """With the positions written in that the incoming places' addresses settle."""
    found = [q for q in addressed(study) if not q.doubt and incoming.position(q.name) is not None]
    if not found:
        return study, incoming
    choices = [(query, query.matches[0]) for query in found]
    note = replace(placed_by_address(found, "Check them on the map."), sheet=incoming.name)
    placed = with_positions(Study().with_tables(incoming), choices)[incoming.name]
    return with_positions(study, choices), placed.with_notes([*incoming.notes, note])
