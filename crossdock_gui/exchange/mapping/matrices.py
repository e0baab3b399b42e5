"""Guessing a matrix: where its headings begin, and what its rows, columns and cells stand for."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date

from crossdock_gui.exchange.layout.blocks import is_blank, is_number, matrix_keys, without_remarks
from crossdock_gui.exchange.layout.source import ACROSS, VALUE, Source, source_of
from crossdock_gui.exchange.mapping.cards import are_zones, axis_kind, card_step
from crossdock_gui.exchange.mapping.headers import match_titles
from crossdock_gui.exchange.mapping.known_places import KnownPlaces, keys_of
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.mapping.roles import table_for_role
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.surroundings import Surroundings
from crossdock_gui.exchange.mapping.targets import DAY, KEEP, SKIP, place_references
from crossdock_gui.exchange.parse.bands import read_band
from crossdock_gui.exchange.parse.days import is_day
from crossdock_gui.exchange.parse.factors import conversion
from crossdock_gui.exchange.parse.meanings import meanings, mentioned, units_mentioned
from crossdock_gui.exchange.read.sheet import Area, Sheet, has_content, parse_area, text_of
from crossdock_gui.study import tables
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import TableSpec
from crossdock_gui.study.study import Study

# The columns that a matrix's rows, columns and cells stand for.
MATRICES = {
    "Distances": ("From", "To", "Distance"),
    "Door distances": ("From door", "To door", "Distance"),
    "Lane rates": ("From", "To", "Rate"),
    "Volumes": ("Supplier", "Warehouse", "Pallets"),
    "Consignments": ("Supplier", "Store", "Pallets"),
    "Door flows": ("From door", "To door", "Pallets"),
    "Transfers": ("From truck", "To truck", "Pallets"),
}
CARDS = (tables.LTL_RATES.name, tables.PALLET_RATES.name)
_CELL_WORDS = {
    "price": {"cost", "rate"},
    "duration": {"duration", "time"},
    "distance": {"distance"},
    "freight": {"pallets", "demand", "volume", "quantity", "order", "flow", "weight"},
}
_SAMPLE = 200


def keys_of_matrix(sheet: Sheet, area: Area, known: KnownPlaces) -> int:
    """How many columns at the left name the rows; 0 if the area looks like a list."""
    bottom = min(area.bottom, area.top + _SAMPLE)
    columns = without_remarks(sheet, area._replace(bottom=bottom)).columns
    headers = [sheet.at(area.top, n) for n in columns]

    def holds_numbers(*places: int) -> bool:
        values = (v for n in places for v in sheet.column(area.left + n, area.top + 1, bottom))
        cells = [v for v in values if not is_blank(v)]
        return 5 * sum(map(is_number, cells)) >= 4 * len(cells)

    for is_heading in (is_day, known.__contains__, lambda header: are_zones([header])):
        marks = [n for n, header in enumerate(headers) if n and is_heading(header)]
        enough = len(marks) >= (1 if isinstance(headers[-1], date) else 2)
        if enough and 2 * len(marks) > len(headers) - marks[0] and holds_numbers(*marks):
            first = marks[0]
            while is_heading == known.__contains__ and first > 1 and holds_numbers(first - 1):
                if meanings(text_of(headers[first - 1])):
                    break
                first -= 1  # a place that is new
            return first
    # A role in the corner, and then only numbers under names that mean nothing as headers.
    others = range(1, len(headers))
    unexplained = sum(has_content(headers[n]) and not meanings(text_of(headers[n])) for n in others)
    named_grid = unexplained >= max(3, len(others) - 1) and all(map(holds_numbers, others))
    return matrix_keys(sheet, area) or int(named_grid and bool(table_for_role(text_of(headers[0]))))


def lacks_row_headings(sheet: Sheet, area: Area, known: KnownPlaces) -> bool:
    """Whether the first column holds the matrix's values, and not the names of its rows.

    A numbered matrix may have a number in its corner, so there the last heading has to differ too.
    """
    first, second, last = (sheet.at(area.top, n) for n in (area.left, area.left + 1, area.right))
    tests = (is_day, known.__contains__, lambda header: are_zones([header]), _has_band)
    is_alike = any(
        test(first) and test(second) and not (is_number(first) and test(last)) for test in tests
    )
    return is_alike and any(map(is_number, sheet.column(area.left, area.top + 1, area.bottom)))


def _has_band(header: object) -> bool:
    return read_band(header) is not None


def matrix_step(
    sheet: Sheet, blank: Step, spec: TableSpec | None, study: Study, known: KnownPlaces
) -> tuple[Step, bool]:
    """And whether it is sure. `blank` gives the range and the keys, and `spec` any chosen table."""
    area = parse_area(blank.cells)
    sample, words = (
        source_of(sheet, area, blank.keys, _SAMPLE),
        Surroundings.of(sheet, area, blank.keys),
    )
    titles, across = list(sample.columns)[: blank.keys], sample.columns[ACROSS]
    down, cells = sample.columns[titles[-1]], _cells_hold(words)
    is_square = 2 * len(keys_of(down) & keys_of(across)) > min(
        len(keys_of(down)), len(keys_of(across))
    )
    by_size = {axis_kind(down, words.down), axis_kind(across, words.across)} & {"weight", "pallets"}
    banded = 2 * sum(read_band(each) is not None for each in set(across)) > len(set(across))
    # A card's "Distance (km)" labels its bands, and a title further up speaks of its cells.
    is_priced = "price" in map(_cells_in, words.titles)
    of_places = not is_priced and (is_square or known.share(across) > 0.5)
    is_card = (banded and not of_places) or bool(by_size and not of_places) or are_zones(across)
    if (spec.name in CARDS) if spec else is_card:
        step, is_said = card_step(blank, sample, words, spec, study)
        named = header_key(sheet.name) == header_key(step.table)
        return step, not step.lacking() and (named or (is_said and is_priced))
    ends = {ACROSS: _end(across, words.across, known)}
    for title in titles:
        ends[title] = _end(
            sample.columns[title], words.down if title == titles[-1] else title, known
        )
    chosen = spec or _table_for(cells, set(ends.values()), words, is_square)
    step = _with_columns(replace(blank, table=chosen.name), sample, words, ends, study)
    if chosen.name in (tables.CONSIGNMENTS.name, tables.VOLUMES.name):
        told = {tables.STORES.name, tables.WAREHOUSES.name} & {*ends.values()}
        is_history = chosen is tables.VOLUMES and DAY in ends.values()
        sure = (
            bool(told)
            and not is_history
            and (cells == "freight" or (not cells and DAY in ends.values()))
        )
    else:
        all_known = min(known.share(down), known.share(across)) > 0.9
        about = cells in (("price",) if chosen is tables.LANE_RATES else ("distance", "duration"))
        sure = about and (
            all_known or (is_square and cells != "price") or _cells_in(sheet.name) == cells
        )
    named = header_key(sheet.name) in map(header_key, (chosen.name, *chosen.spellings))
    return step, (sure or named) and not step.lacking()


def _cells_in(text: str) -> str:
    """A unit says more than a word: "Distances (min)" holds times."""
    for unit in units_mentioned(text):
        if kind := {"cost": "price", "duration": "duration", "distance": "distance"}.get(unit.kind):
            return kind
    kinds = [kind for kind, words in _CELL_WORDS.items() if words & mentioned(text)]
    return "" if {"duration", "distance"} <= set(kinds) else next(iter(kinds), "")


def _cells_hold(words: Surroundings) -> str:
    return next(filter(None, map(_cells_in, words.titles)), "")


def _end(headings: Sequence[object], label: str, known: KnownPlaces) -> str:
    """The table of places that some headings are from, or DAY; blank if that isn't known."""
    distinct = list(filter(has_content, dict.fromkeys(headings)))
    if distinct and 2 * sum(map(is_day, distinct)) > len(distinct):
        return DAY
    return known.table_of(distinct) or table_for_role(label)


def _table_for(cells: str, ends: set[str], words: Surroundings, is_square: bool) -> TableSpec:
    of_doors = any("door" in mentioned(title) for title in words.titles[:3])
    if cells == "price":
        return tables.LANE_RATES
    if DAY in ends or cells == "freight" or (not cells and not is_square and len(ends - {""}) > 1):
        if of_doors:
            return tables.DOOR_FLOWS
        to_stores = tables.STORES.name in ends or (
            DAY in ends and tables.WAREHOUSES.name not in ends
        )
        return tables.CONSIGNMENTS if to_stores else tables.VOLUMES
    return tables.DOOR_DISTANCES if of_doors else tables.DISTANCES


def _with_columns(
    step: Step, sample: Source, words: Surroundings, ends: dict[str, str], study: Study
) -> Step:
    spec, titles = step.spec, list(sample.columns)[: step.keys]
    first, second, value = MATRICES.get(spec.name, (KEEP, KEEP, KEEP))
    if spec is tables.DISTANCES and _cells_hold(words) == "duration":
        value = "Minutes"
    columns = {titles[n]: c.name for n, (c, _) in match_titles(spec, titles, study).items()}
    columns = {title: name for title, name in columns.items() if name not in (value, "Name")}
    by_table = {reference.refers_to[0]: reference.name for reference in place_references(spec)}
    by_table |= {DAY: DAY} if spec.name in (tables.CONSIGNMENTS.name, tables.VOLUMES.name) else {}
    for title in (ACROSS, *titles[::-1]):
        if (name := by_table.get(ends[title])) and name not in columns.values():
            columns.setdefault(title, name)
    # "To \ From" in the corner, or "From" over the columns, turns the matrix round.
    for title, label, name in ((ACROSS, words.across, first), (titles[-1], words.down, second)):
        readings = title_meanings(label.partition(" | ")[0])
        says_so = any(
            meaning.words & {"from", "origin", "to", "destination"} for meaning in readings
        )
        end = "From" if name == first else "To"
        if (
            says_so
            and name not in columns.values()
            and any(fits(tables.DISTANCES.name, end, readings))
        ):
            columns.setdefault(title, name)
    free = [name for name in (second, first) if name not in columns.values()]
    open_titles = [title for title in (ACROSS, *titles[::-1]) if title not in columns]
    columns |= dict(zip(open_titles, free, strict=False))
    rest = SKIP if spec is tables.VOLUMES else KEEP
    columns = {title: columns.get(title, rest) for title in (*titles, ACROSS)} | {VALUE: value}
    units = (str(unit) for unit in words.units if value != KEEP)
    if spec is tables.LANE_RATES:
        units = (str(unit) for unit in sorted(words.units, key=lambda unit: not unit.per))
    fitting = (u for u in units if conversion(spec.column(value), u, study) or u.endswith("/load"))
    unit = next(fitting, "")
    return replace(
        step,
        columns=columns,
        units={VALUE: unit} if unit not in ("", "pallets") else {},
        add_up=spec is tables.VOLUMES and DAY in columns.values(),
    )
