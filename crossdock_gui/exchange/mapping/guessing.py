"""A first mapping for a foreign file, for the user to correct."""

import math
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.layout.blocks import find_blocks, matrix_keys
from crossdock_gui.exchange.layout.source import UNDER, Source, list_source
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.matrices import matrix_step, table_for_matrix, words_round
from crossdock_gui.exchange.mapping.step import (
    BY_ROLE,
    DESTINATIONS,
    KEEP,
    PLACE_PARTS,
    ROLE,
    SKIP,
    Step,
    part_of,
    place_references,
)
from crossdock_gui.exchange.mapping.wordings import COLUMN_WORDS, NAMING, TABLE_WORDS
from crossdock_gui.exchange.parse.units import factor, split_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, has_content, text_of
from crossdock_gui.study import tables
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, Role, TableSpec
from crossdock_gui.study.study import Study

NUMBERED = (tables.ORDERS.name, tables.CONSIGNMENTS.name)  # their rows need no names in the file
MOST_ROLES = 30
_SAMPLE = 30


class Guess(NamedTuple):
    step: Step
    sure: bool  # enough to be imported unless the user objects


def guess_file(sheets: Sequence[Sheet], study: Study) -> list[Guess]:
    """One for each table that can be made out. Of unlike ones for a table, the largest is sure."""
    found = [
        (area.size, guess_area(sheet, area, study))
        for sheet in sorted(sheets, key=lambda sheet: sheet.hidden)
        for area in find_blocks(sheet)
    ]
    largest = {
        guess.step.table: guess
        for _, guess in sorted(found, key=lambda each: each[0])
        if guess.sure
    }

    def stays_sure(guess: Guess) -> bool:
        best = largest[guess.step.table]
        return best is guess or (not guess.step.keys and best.step.columns == guess.step.columns)

    return [guess._replace(sure=guess.sure and stays_sure(guess)) for _, guess in found]


def guess_area(
    sheet: Sheet, area: Area, study: Study, table: str = "", keys: int | None = None
) -> Guess:
    """What is given of the table and the shape is kept."""
    keys = matrix_keys(sheet, area) if keys is None else keys
    if keys:
        spec = DESTINATIONS[table or table_for_matrix(sheet, area, keys)]
        step = matrix_step(sheet, area, keys, spec, study)
        sure = spec.name in (tables.LTL_RATES.name, tables.PALLET_RATES.name) and not lacking(step)
        return Guess(
            step, (sure and "rate" in words_round(sheet, area)) or _names(sheet.name, spec)
        )
    sample = list_source(
        sheet, area.top, min(area.bottom, area.top + _SAMPLE), area.columns, trim=False
    )
    specs = [spec for spec in DESTINATIONS.values() if spec.role is Role.INPUT]
    steps = [
        _list_step(sheet, area, list(sample.columns), spec, study)
        for spec in ([DESTINATIONS[table]] if table else specs)
    ]
    step = max(steps, key=lambda each: _score(sheet, each, sample))
    ours = [name for name in step.columns.values() if step.spec.declares(name)]
    plain_places = step.table in tables.PLACE_TABLES
    sure = not lacking(step) and (
        _names(sheet.name, step.spec) or (len(ours) >= 3 and not plain_places)
    )
    return Guess(
        with_roles(sheet, area, step), sure and not sheet.hidden and area.bottom > area.top
    )


def lacking(step: Step) -> list[Column]:
    """The required columns that nothing goes to."""
    given = {*step.columns.values(), *(name for name, text in step.fixed.items() if text)}
    given |= {"Name"} if step.table in NUMBERED else set()
    given |= {
        c.name
        for c in place_references(step.spec)
        if {part_of(c, "City"), part_of(c, "Postcode")} & given
    }
    return [column for column in step.spec.columns if column.required and column.name not in given]


def with_roles(sheet: Sheet, area: Area, step: Step) -> Step:
    """With a table for each role that the sheet has. Choices that were made stay."""
    title = next((title for title, name in step.columns.items() if name == ROLE), None)
    if step.spec is not BY_ROLE or title is None or step.keys:
        return replace(step, roles={})
    values = list_source(sheet, area.top, area.bottom, area.columns).columns.get(title, [])
    roles = list(
        dict.fromkeys(text_of(value) for value in dict.fromkeys(values) if has_content(value))
    )
    return replace(
        step,
        roles={role: step.roles.get(role, table_for_role(role)) for role in roles[:MOST_ROLES]},
    )


def table_for_role(role: str) -> str:
    order = tables.CROSS_DOCKS, tables.SUPPLIERS, tables.WAREHOUSES, tables.STORES
    return next((spec.name for spec in order if _names(role, spec)), SKIP)


def _names(text: str, spec: TableSpec) -> bool:
    key, words = header_key(text), (spec.name, *TABLE_WORDS.get(spec.name, ()))
    return any(key == word if len(word) < 4 else word in key for word in map(header_key, words))


def _score(sheet: Sheet, step: Step, sample: Source) -> float:
    roles = (
        value
        for title, name in step.columns.items()
        if name == ROLE
        for value in sample.columns[title]
    )
    if step.spec is BY_ROLE and not any(table_for_role(text_of(role)) for role in roles):
        return -math.inf
    ours = [name for name in step.columns.values() if name not in (KEEP, SKIP)]
    score = sum(2 if step.spec.declares(name) else 0.4 for name in ours) - 3 * len(lacking(step))
    score += 3 * _names(sheet.name, step.spec) + 0.5 * any(
        _names(title, step.spec) for title in step.columns
    )
    return score + 0.1 * (step.spec is tables.STORES)


def _words_for(spec: TableSpec, column: Column) -> list[str]:
    """The likeliest first."""
    words = [column.name, *column.spellings, *COLUMN_WORDS.get(column.name, ())]
    if column.name == "Name":
        words = [*TABLE_WORDS.get(spec.name, ()), "location", "site", *words]
        return [word + end for end in (*NAMING[1:], "") for word in words]
    return (
        [word + end for word in words for end in NAMING]
        if column.refers_to or column.name in ("From", "To")
        else words
    )


def _list_step(sheet: Sheet, area: Area, titles: list[str], spec: TableSpec, study: Study) -> Step:
    # "Quantity" is no count of pallets beside a column that says so itself.
    has_pallets = any("pallet" in title.casefold() for title in titles)
    plain = ["" if has_pallets and header_key(t) in ("qty", "quantity") else t for t in titles]
    certain = match_titles(spec, plain, study)
    columns = {titles[n]: column.name for n, (column, _) in certain.items()}
    units = {titles[n]: unit for n, (_, unit) in certain.items() if unit}
    wanted = [(column, _words_for(spec, column)) for column in spec.columns]
    for reference in place_references(spec):
        ends = [reference.name, *COLUMN_WORDS.get(reference.name, ())]
        for part in map(tables.SUPPLIERS.column, PLACE_PARTS):
            words = [end + word for word in _words_for(spec, part) for end in ends]
            wanted.append((replace(part, name=part_of(reference, part.name)), words))
    stems = {
        header_key(split_unit(t.replace(UNDER, " "))[0].replace("#", "no")): t
        for t in reversed(plain)
    }
    for column, words in sorted(wanted, key=lambda each: not each[0].required):
        free = (
            stems[key]
            for key in map(header_key, words)
            if key in stems and stems[key] not in columns
        )
        if column.name not in columns.values() and (title := next(free, None)):
            stem, unit = split_unit(title)
            columns[title] = column.name
            if column.kind.is_numeric and (unit or factor(column, stem, study) not in (None, 1)):
                units[title] = unit or stem  # as in a column that is just called "Miles"
    add_up = spec is tables.VOLUMES
    others = {title: columns.get(title, SKIP if add_up else KEEP) for title in titles}
    return Step(sheet.name, str(area), spec.name, columns=others, units=units, add_up=add_up)
