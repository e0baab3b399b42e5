"""The places that come with an import: split by role, named by other rows, and looked up."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace

from crossdock_gui.exchange.convert.questions import Inquiry, Question
from crossdock_gui.exchange.layout.source import left_out
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import PLACE_PARTS, ROLE, SKIP, part_of
from crossdock_gui.exchange.parse.postcodes import with_whole_postcodes
from crossdock_gui.exchange.parse.vocabulary import fold
from crossdock_gui.exchange.read.sheet import warning
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.locating import addressed, placed_by_address, with_positions
from crossdock_gui.study.names import LONGEST_TEXT, name_key, nearest_name, unused_name
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import PLACE_TABLES, TABLES

_MOST_COMPARED, _MOST_DOUBTS = 300, 20
COUNTRY = "Country"


def by_role(wide: Table, step: Step, inquiry: Inquiry) -> Iterator[Table]:
    """A role that the mapping hasn't seen is left out, not guessed.

    The column of roles is kept only where it tells a table's rows apart, as brands do.
    """
    roles = {name_key(role): table for role, table in step.roles.items()}
    tables = [roles.get(name_key(role), SKIP) for role in wide.texts(ROLE)]
    unplaced = Counter(
        role for role, table in zip(wide.texts(ROLE), tables, strict=True) if not table
    )
    if not any(tables):
        raise InputError(
            "No role goes to a table. Choose the column of roles, and a table for each."
        )
    inquiry.note(
        *left_out(
            f"{counted(count, 'place')} with {f'the role {quoted(role)}' if role else 'no role'}"
            for role, count in unplaced.items()
        )
    )
    for name in (name for name in PLACE_TABLES if name in tables):
        rows = [row for row, table in zip(wide.filled, tables, strict=True) if table == name]
        part = wide.with_rows(rows)
        columns = {title: cells for title, cells in part.columns.items() if part.has_values(title)}
        roles_given, title = columns.pop(ROLE), step.title_for(ROLE) or ROLE
        if len(set(roles_given)) > 1:
            columns[unused_name(title, set(wide.columns) - {ROLE}, LONGEST_TEXT)] = roles_given
        yield Table.of(TABLES[name], columns)


def named_by_address(wide: Table, reference: Column) -> Table:
    """Where a file gives only a town or a postcode, that names the place."""
    parts = [part_of(reference, part) for part in PLACE_PARTS[:3]]
    if wide.has_values(reference.name) or not any(map(wide.has_values, parts)):
        return wide
    names = [
        " ".join(filter(None, map(str.strip, words)))
        for words in zip(*map(wide.texts, parts), strict=True)
    ]
    cells: dict[tuple[int, str], Cell] = {
        (row, reference.name): name or None for row, name in zip(wide.filled, names, strict=True)
    }
    return wide.with_cells(cells).with_notes(wide.notes)


def new_places(study: Study, wide: Table, reference: Column) -> Table:
    """Those that the study lacks, each with the first address that the file gives for it."""
    known = study[reference.refers_to[0]]
    places: dict[str, tuple[Cell, ...]] = {}
    doubts: dict[str, None] = {}
    parts = [part_of(reference, part) for part in PLACE_PARTS]
    for row in dict.fromkeys(wide.rows(reference.name, *parts)):
        if isinstance(name := row[0], str) and known.position(name) is None:
            pairs = list(zip(places.get(name_key(name), row), row, strict=True))
            places[name_key(name)] = tuple(new if old is None else old for old, new in pairs)
            if any(None not in p and name_key(str(p[0])) != name_key(str(p[1])) for p in pairs):
                doubts[f"{quoted(name)} has several addresses in the file, and got the first."] = (
                    None
                )
    old = known.texts("Name")
    for name, *_ in list(places.values())[:_MOST_COMPARED]:
        if near := nearest_name(str(name), old, likeness=88):
            message = f"{quoted(name)} is new, and much like {quoted(near)}."
            doubts[f"{message} If they are one, rename it."] = None
    spellings: dict[str, str] = {}
    for name in (str(row[0]) for row in places.values()):
        if (first := spellings.setdefault("".join(filter(str.isalnum, fold(name))), name)) != name:
            message = f"{quoted(name)} and {quoted(first)} are spelt almost alike, and count as"
            doubts[f"{message} two places. If they are one, rename one of them."] = None
    table = Table.from_rows(known.spec, places.values(), ("Name", *PLACE_PARTS))
    return table.with_notes([warning(known.name, each) for each in list(doubts)[:_MOST_DOUBTS]])


def with_country(table: Table, inquiry: Inquiry) -> Table:
    """The user's answer goes to the rows that have an address and no country."""
    if country := inquiry.given(COUNTRY):
        rows = _without_country(table)
        table = table.with_cells({(row, COUNTRY): country for row in rows}).with_notes(table.notes)
    return with_whole_postcodes(table)


def _without_country(table: Table) -> list[int]:
    return [
        row
        for row in table.filled
        if table[COUNTRY][row] is None and (table["Postcode"][row] or table["City"][row])
    ]


def ask_for_country(study: Study, incoming: Sequence[Table], inquiry: Inquiry) -> None:
    """Where addresses of the incoming places fit several countries."""
    if not (tables := [table for table in incoming if table.name in PLACE_TABLES]):
        return
    waiting = [
        query
        for query in addressed(study)
        if query.countries and any(table.position(query.name) is not None for table in tables)
    ]
    if waiting or inquiry.given(COUNTRY):
        countries = {each.code: each.name for query in waiting[:1] for each in query.countries}
        message = "The addresses name no country. In which country are they?"
        inquiry.ask(Question(COUNTRY, message, countries, Kind.TEXT, column=COUNTRY))


def located(study: Study, incoming: Table) -> tuple[Study, Table]:
    """With the positions written in that the incoming places' addresses settle."""
    found = [q for q in addressed(study) if not q.doubt and incoming.position(q.name) is not None]
    if not found:
        return study, incoming
    choices = [(query, query.matches[0]) for query in found]
    note = replace(placed_by_address(found, "Check them on the map."), sheet=incoming.name)
    placed = with_positions(Study().with_tables(incoming), choices)[incoming.name]
    return with_positions(study, choices), placed.with_notes([*incoming.notes, note])
