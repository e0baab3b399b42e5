"""A first mapping for a foreign file, for the user to correct."""

import math
import re
from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.bands import read_band
from crossdock_gui.exchange.blocks import find_blocks, matrix_keys
from crossdock_gui.exchange.headers import match_titles
from crossdock_gui.exchange.mapping import (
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
from crossdock_gui.exchange.sheet import Area, Sheet, has_content, text_of
from crossdock_gui.exchange.source import ACROSS, UNDER, VALUE, Source, list_source, matrix_source
from crossdock_gui.exchange.units import factor, split_unit
from crossdock_gui.exchange.wordings import COLUMN_WORDS, NAMING, TABLE_WORDS
from crossdock_gui.study import tables
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Column, Role, TableSpec
from crossdock_gui.study.study import Study

# The columns that a matrix's rows, columns and cells stand for.
MATRICES = {
    "Distances": ("From", "To", "Distance"),
    "Door distances": ("From door", "To door", "Distance"),
    "Lane rates": ("From", "To", "Rate"),
    "LTL rates": ("Up to distance", "From weight", "Rate"),
    "Pallet rates": ("Up to distance", "Up to pallets", "Price"),
    "Volumes": ("Supplier", "Warehouse", "Pallets"),
    "Door flows": ("From door", "To door", "Pallets"),
    "Transfers": ("From truck", "To truck", "Pallets"),
}
NUMBERED = (tables.ORDERS.name, tables.CONSIGNMENTS.name)  # their rows need no names in the file
MOST_ROLES = 30
_SAMPLE = 30
_WEIGHT, _DISTANCE = r"(kg|lb)s?", r"(km|kilomet\w+|mi|miles?)"
_BASES = {
    rf"(per|/) ?{_WEIGHT}\W*(per |and )?{_DISTANCE}\b": "per weight and distance",
    rf"(per|/) ?{_DISTANCE}\W*(per |and )?{_WEIGHT}\b": "per weight and distance",
    rf"(per|/) ?(100 ?{_WEIGHT}|cwt)": "per 100 weight",
    rf"(per|/) ?{_WEIGHT}\b": "per weight",
    r"per (shipment|order|consignment)|\bflat\b": "flat",
}


class Guess(NamedTuple):
    step: Step
    sure: bool  # enough to be imported unless the user objects


def guess_file(sheets: Sequence[Sheet], study: Study) -> list[Guess]:
    """One for each table that can be made out. Of several for one of ours, the largest is sure."""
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
    return [guess._replace(sure=largest.get(guess.step.table) is guess) for _, guess in found]


def guess_area(
    sheet: Sheet, area: Area, study: Study, table: str = "", keys: int | None = None
) -> Guess:
    """What is given of the table and the shape is kept."""
    keys = matrix_keys(sheet, area) if keys is None else keys
    if keys:
        spec = DESTINATIONS[table or _table_for_matrix(sheet, area, keys)]
        step = matrix_step(sheet, area, keys, spec, study)
        sure = spec.name in (tables.LTL_RATES.name, tables.PALLET_RATES.name) and not lacking(step)
        return Guess(
            step, (sure and "rate" in _words_round(sheet, area)) or _names(sheet.name, spec)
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
    certain = match_titles(spec, titles, study)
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
        for t in reversed(titles)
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


def _words_round(sheet: Sheet, area: Area, keys: int = 0, above: int = 4) -> str:
    """The text on and above a matrix's header, from its columns of values on if `keys` is given."""
    columns = area.columns[keys:] if keys else range(max(0, area.left - 2), area.right + 1)
    cells = [
        sheet.at(row, n) for row in range(max(0, area.top - above), area.top + 1) for n in columns
    ]
    cells += (
        []
        if keys
        else [sheet.name, sheet.at(area.top + 1, area.left - 1), sheet.at(area.top + 1, area.left)]
    )
    return " | ".join(cell.casefold() for cell in cells if isinstance(cell, str) and cell)


def _table_for_matrix(sheet: Sheet, area: Area, keys: int) -> str:
    words = _words_round(sheet, area)
    if read_band(sheet.at(area.top, area.left + keys)):
        return "Pallet rates" if "pallet" in words else "LTL rates"
    words += " ".join(
        text_of(cell).casefold() for row in sheet.rows[:3] for cell in row[:30] if cell
    )
    kinds = {
        "door": "Door distances",
        "dist": "Distances",
        "rate|cost|price|tarif": "Lane rates",
        "pallet|volume|demand": "Volumes",
    }
    return next((table for word, table in kinds.items() if re.search(word, words)), "Distances")


def matrix_step(sheet: Sheet, area: Area, keys: int, spec: TableSpec, study: Study) -> Step:
    sample = matrix_source(sheet, area._replace(bottom=min(area.bottom, area.top + _SAMPLE)), keys)
    titles, words = list(sample.columns)[:keys], _words_round(sheet, area)
    down, across, value = MATRICES.get(spec.name, (KEEP, KEEP, KEEP))
    if down.startswith("Up to") and re.search(
        rf"\b{_DISTANCE}\b|distance", re.sub(r"(per |/)\w+", "", _words_round(sheet, area, keys, 1))
    ):
        down, across = across, down
    elif spec is tables.LTL_RATES and not all(map(read_band, sample.columns[titles[-1]])):
        down = "To"
    named = match_titles(spec, titles, study)
    columns = {title: named[n][0].name if n in named else KEEP for n, title in enumerate(titles)}
    if columns[titles[-1]] == across and keys == 1:  # the corner names the rows
        down, across = across, down
    elif columns[titles[-1]] == value or (
        columns[titles[-1]] == KEEP and down not in columns.values()
    ):
        columns[titles[-1]] = down
    columns |= {ACROSS: across, VALUE: value}
    units = {titles[n]: unit for n, (_, unit) in named.items() if unit}
    for title, name in columns.items():
        pattern = {"From weight": _WEIGHT, "Up to distance": _DISTANCE, "Distance": _DISTANCE}.get(
            name
        )
        if (
            pattern
            and spec is not tables.DOOR_DISTANCES
            and (unit := re.search(rf"(?<![a-z]){pattern}\b", words))
        ):
            units.setdefault(title, "km" if unit[1].startswith("kilom") else unit[1])
    basis = next((basis for pattern, basis in _BASES.items() if re.search(pattern, words)), None)
    fixed = {"Basis": basis} if basis and spec is tables.LTL_RATES else {}
    return Step(
        sheet.name, str(area), spec.name, keys=keys, columns=columns, units=units, fixed=fixed
    )
