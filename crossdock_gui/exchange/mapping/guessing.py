"""A first mapping for foreign files, for the user to correct.

Lists of places are guessed first. Their names, with those of the study, then tell what the other
tables' columns and headings refer to.
"""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.layout.blocks import find_blocks
from crossdock_gui.exchange.layout.source import UNDER, source_of, titles_of
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.known_places import KnownPlaces, keys_of
from crossdock_gui.exchange.mapping.lists import ListGuesser
from crossdock_gui.exchange.mapping.matrices import keys_of_matrix, lacks_row_headings, matrix_step
from crossdock_gui.exchange.mapping.operations import IS_NOT, Filter
from crossdock_gui.exchange.mapping.order_lines import with_line_weights
from crossdock_gui.exchange.mapping.roles import roles_in
from crossdock_gui.exchange.mapping.settings_lists import settings_step
from crossdock_gui.exchange.mapping.step import REPLACE, Step
from crossdock_gui.exchange.mapping.targets import (
    BY_ROLE,
    DESTINATIONS,
    KEEP,
    ROLE,
    SKIP,
    is_places,
    place_references,
)
from crossdock_gui.exchange.mapping.zones import with_postcode_ranges, with_zones_looked_up
from crossdock_gui.exchange.parse.meanings import means
from crossdock_gui.exchange.parse.vocabulary import is_phrase
from crossdock_gui.exchange.read.sheet import Area, Sheet, parse_area, text_of
from crossdock_gui.study import tables
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Role, TableSpec
from crossdock_gui.study.study import Study

_SAMPLE, _LEAST_SHARE_OF_A_SHEET = 200, 0.3
# For each of these tables, what makes one of its columns out of two of the file's.
_PREPARATIONS = {
    tables.TARIFF_ZONES.name: with_postcode_ranges,
    tables.ORDERS.name: with_line_weights,
}


class Guess(NamedTuple):
    step: Step
    sure: bool  # enough to be imported unless the user objects
    remark: str = ""  # why it isn't, where the step doesn't show that


def guess_file(sheets: Sequence[Sheet], study: Study) -> list[Guess]:
    """One for each table that can be made out, on the sheets of one file or of several."""
    visible_first = sorted(sheets, key=lambda sheet: sheet.hidden)
    areas = [(sheet, area) for sheet in visible_first for area in find_blocks(sheet)]
    texts, known = [_texts_in(*each) for each in areas], KnownPlaces.of(study)

    def guess(n: int) -> Guess:
        elsewhere = set[str]().union(*texts[:n], *texts[n + 1 :])
        (sheet, area), found = areas[n], guess_area(*areas[n], study, "", None, known, elsewhere)
        # A sheet of many matrices is a model of its own, with results and scratch work among them.
        share = area.size / sum(other.size for on, other in areas if on is sheet)
        if found.sure and found.step.keys and share < _LEAST_SHARE_OF_A_SHEET:
            return Guess(found.step, False, "it is one of many tables on its sheet")
        return found

    guesses = _largest_of_rivals(list(map(guess, range(len(areas)))))
    if len(areas) > 1:
        for (sheet, _), (step, sure, _) in zip(areas, guesses, strict=True):
            if sure and not step.keys:
                _learn_places(known, sheet, step)
        guesses = [
            old if old.sure and not old.step.keys else guess(n) for n, old in enumerate(guesses)
        ]
    guesses += [
        demand
        for (sheet, _), each in zip(areas, guesses, strict=True)
        if each.sure
        for demand in _demand_beside_stores(sheet, each.step)
    ]
    return _with_zones(_largest_of_rivals(guesses))


def guess_area(
    sheet: Sheet,
    area: Area,
    study: Study,
    table: str = "",
    keys: int | None = None,
    known: KnownPlaces | None = None,
    named_elsewhere: Collection[str] = (),
) -> Guess:
    """What is given of the table and the shape is kept."""
    known, spec = known or KnownPlaces.of(study), DESTINATIONS.get(table)
    if keys is None:
        keys = 0 if _is_named_list(sheet, area, study) else keys_of_matrix(sheet, area, known)
    blank = Step(
        sheet.name, str(area), table, keys=keys, file=sheet.path.name if sheet.path else ""
    )
    remark = ""
    if keys:
        step, sure = matrix_step(sheet, blank, spec, study, known)
        if lacks_row_headings(sheet, area, known):
            sure = False
            remark = "it needs a column that names its rows, which has to be on the left"
    elif (spec is None or spec is tables.SETTINGS) and (found := settings_step(sheet, blank)):
        step, sure = found, True
    else:
        step, sure, remark = _list_step(sheet, blank, spec, known, named_elsewhere)
    if sheet.hidden or area.bottom == area.top:
        return Guess(step, False, "its sheet is hidden" if sheet.hidden else "it has no rows")
    return Guess(step, sure, remark)


def _is_named_list(sheet: Sheet, area: Area, study: Study) -> bool:
    """A sheet called Stores that gives their positions lists stores, whatever else it has."""
    named = (name for name in tables.PLACE_TABLES if header_key(name) == header_key(sheet.name))
    titles = titles_of(sheet, area.top, area.columns)
    return any(len(match_titles(tables.TABLES[name], titles, study)) > 1 for name in named)


def _list_step(
    sheet: Sheet,
    blank: Step,
    spec: TableSpec | None,
    known: KnownPlaces,
    named_elsewhere: Collection[str],
) -> tuple[Step, bool, str]:
    area, specs = parse_area(blank.cells), [spec] if spec else _tables_to_try(sheet)
    sample = source_of(sheet, area, 0, _SAMPLE)
    for table, prepare in _PREPARATIONS.items():
        prepared, widened = prepare(blank, sample)
        if prepared.operations and table in (each.name for each in specs):
            guesser = ListGuesser(prepared, widened, known, named_elsewhere)
            if not (found := guesser.best([DESTINATIONS[table]]))[0].lacking():
                return found
    step, sure, remark = ListGuesser(blank, sample, known, named_elsewhere).best(specs)
    if step.spec is BY_ROLE:
        step = replace(step, roles=roles_in(source_of(sheet, area, 0), step, known))
    if not sure and is_phrase(next(iter(sample.columns), ""), "row_labels"):
        remark = (
            "it is a pivot table in compact form. In Excel, choose Design > Report Layout > Show "
            "in Tabular Form"
        )
    return step, sure, remark


def _tables_to_try(sheet: Sheet) -> list[TableSpec]:
    """Plans, pins and scenarios are taken only from a sheet that has their name."""
    return [
        spec
        for spec in DESTINATIONS.values()
        if (spec.role is Role.INPUT and spec is not tables.SETTINGS)
        or header_key(spec.name) == header_key(sheet.name)
    ]


def _texts_in(sheet: Sheet, area: Area) -> set[str]:
    rows = sheet.rows[area.top : min(area.bottom, area.top + _SAMPLE) + 1]
    cells = (cell for row in rows for cell in row[area.left : area.right + 1])
    return keys_of(cell for cell in cells if isinstance(cell, str))


def _learn_places(known: KnownPlaces, sheet: Sheet, step: Step) -> None:
    """The places that a list has or names. Those that it has are also known by their numbers."""
    source = source_of(sheet, parse_area(step.cells), 0)
    for reference in place_references(step.spec):
        known.add(
            reference.refers_to[0], source.columns.get(step.title_for(reference.name) or "", ())
        )
    if not is_places(step.table):
        return
    roles = source.columns.get(step.title_for(ROLE) or "")
    goes_to = (
        [step.roles.get(text_of(r), SKIP) for r in roles] if roles else [step.table] * len(source)
    )
    for title, values in source.columns.items():
        target = step.columns.get(title, KEEP)
        if target == "Name" or (target == KEEP and means(title.replace(UNDER, " "), "id")):
            for table in set(goes_to) - {SKIP}:
                known.add(
                    table, (v for v, own in zip(values, goes_to, strict=True) if own == table)
                )


def _demand_beside_stores(sheet: Sheet, step: Step) -> Iterator[Guess]:
    """A list of stores that gives each one's pallets is a list of consignments too."""
    if tables.STORES.name not in (step.table, *step.roles.values()):
        return
    source = source_of(sheet, parse_area(step.cells), 0, _SAMPLE)
    guesser = ListGuesser(step, source, KnownPlaces())
    freight, store = guesser.scored(tables.CONSIGNMENTS).step, step.title_for("Name")
    title = freight.title_for("Pallets")
    if title and store and step.columns[title] == KEEP:
        yield Guess(
            replace(
                freight,
                columns=dict.fromkeys(step.columns, SKIP) | {store: "Store", title: "Pallets"},
                units={own: unit for own, unit in freight.units.items() if own == title},
                operations=(Filter(title, IS_NOT, ("", "0")),),
                roles={},
                mode=REPLACE,
                create_places=False,
            ),
            guesser.says_pallets(freight),
        )


def _largest_of_rivals(guesses: list[Guess]) -> list[Guess]:
    """Of unlike tables for one of ours, only the largest stays sure.

    Lists with the same columns, such as a sheet for each month, are no rivals. Nor are tables of
    distances, which complete one another.
    """
    by_size = sorted(
        (g.step for g in guesses[::-1] if g.sure), key=lambda s: parse_area(s.cells).size
    )
    largest = {step.table: step for step in by_size}

    def judged(guess: Guess) -> Guess:
        if not guess.sure or guess.step.spec is tables.DISTANCES:
            return guess
        step, best = guess.step, largest[guess.step.table]
        if best is step or (not step.keys and best.columns == step.columns):
            return guess
        return Guess(step, False, f"{best.sheet}, {best.cells} is taken for {step.table}")

    return list(map(judged, guesses))


def _with_zones(guesses: list[Guess]) -> list[Guess]:
    """A card by zones gets a rate for each area of its zones, if the files list those."""
    zones = next((g for g in guesses if g.sure and g.step.spec is tables.TARIFF_ZONES), None)
    if zones is None:
        return guesses
    cards = [
        guess._replace(step=with_zones_looked_up(guess.step, zones.step)) if guess.sure else guess
        for guess in guesses
    ]
    if cards == guesses:
        return guesses
    used = Guess(zones.step, False, "the rate card looks its zones up here")
    return [used if old is zones else new for old, new in zip(guesses, cards, strict=True)]
