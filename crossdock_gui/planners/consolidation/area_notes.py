"""Warnings about tariffs whose From, To or Area doesn't find the places that it seems to mean."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from crossdock_gui.planners.consolidation.areas import Areas
from crossdock_gui.planners.consolidation.postcode_ranges import read_range
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import Finding, Severity, listed, quoted
from crossdock_gui.study.names import name_key, nearest_name
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import LANE_RATES, LTL_RATES, PLACE_TABLES, TARIFF_ZONES

_MOST_NAMED = 3
_AFTER_COUNTRY = re.compile(r"[a-z]{1,3}[\s-]+(\d.*)")
_POSTCODE_STYLES = {
    "digits": r"\d+( \d+| ?[a-z]{2})?",
    "digits with a hyphen": r"\d+-\d+",
    "letters first": r"[a-z]{1,2}(\d[a-z\d]?( ?\d[a-z\d]{0,2})?)?",
}


class _Entry(NamedTuple):
    """A filled From, To or Area."""

    table: Table
    column: str
    row: int
    text: str

    @property
    def key(self) -> str:
        return name_key(self.text)

    def warning(self, message: str) -> Finding:
        return self.table.finding(self.row, self.column, message, Severity.WARNING)


def area_notes(study: Study, areas: Areas) -> Iterator[Finding]:
    ends = [
        _entries(study[spec], column)
        for spec in (LANE_RATES, LTL_RATES)
        for column in ("From", "To")
    ]
    columns = [[entry for entry in column if entry.key not in areas.zones] for column in ends]
    columns.append(_entries(study[TARIFF_ZONES], "Area"))
    unmatched = [entry for column in columns for entry in _unmatched(column, areas)]
    if unmatched:
        yield _unmatched_note(unmatched, study, areas)
    yield from _range_or_postcode([entry for column in columns for entry in column], areas)
    yield from _lost_zeros(columns, areas)
    if any(entry.key in areas.zones for column in ends for entry in column):
        yield from _doubtful_zones(study, areas)
    elif areas.zones and not unmatched:
        message = "No rate names any of these zones, so they are not used. Name them in From or To."
        yield study[TARIFF_ZONES].finding(None, "Zone", message, Severity.WARNING)


def some_of(names: Sequence[str]) -> str:
    """The first few names in quotes, and how many more there are."""
    shown = list(map(quoted, names[:_MOST_NAMED]))
    if len(names) > _MOST_NAMED:
        shown.append(f"{len(names) - _MOST_NAMED:,} more")
    return listed(shown, "and")


def _entries(table: Table, column: str) -> list[_Entry]:
    cells = zip(table.filled, table.texts(column), strict=True)
    return [_Entry(table, column, row, text) for row, text in cells if name_key(text)]


def _postcode_style(key: str) -> str | None:
    """None if it doesn't look like a postcode or a range of them."""
    if match := _AFTER_COUNTRY.fullmatch(key):
        style = _postcode_style(match[1])
        return style and f"a country, then {style}"
    if read_range(key):
        return "digits" if key[0].isdigit() else "letters first"
    return next((name for name, form in _POSTCODE_STYLES.items() if re.fullmatch(form, key)), None)


def _unmatched(column: Sequence[_Entry], areas: Areas) -> list[_Entry]:
    """A national tariff lists many postcodes where the study has no place. That is no fault, as
    long as other postcodes that are written the same way do find places."""
    keys = {entry.key for entry in column}
    working = {_postcode_style(key) for key in keys if areas.is_postcode(key)} - {None}
    lost = {key for key in keys if not areas.in_area(key) and _postcode_style(key) not in working}
    return [entry for entry in column if entry.key in lost]


def _unmatched_note(entries: Sequence[_Entry], study: Study, areas: Areas) -> Finding:
    first, texts = entries[0], list(dict.fromkeys(entry.text for entry in entries))
    rows: dict[str, set[int]] = defaultdict(set)
    for entry in entries:
        rows[entry.table.name].add(entry.row)
    counts = listed((f"{counted(len(own), 'row')} of {name}" for name, own in rows.items()), "and")
    known = [*study[TARIFF_ZONES].texts("Zone"), *study.names(PLACE_TABLES)]
    if first.table.spec is TARIFF_ZONES:
        known = study.names(PLACE_TABLES)
    has_postcodes = any(address.postcode for address in areas.addresses.values())
    if first.key[0].isdigit() and not has_postcodes:
        remedy = "No place has a Postcode. Fill those in, or list zones in Tariff zones."
    elif nearest := nearest_name(first.text, known, likeness=85):
        remedy = f"If {quoted(first.text)} means {quoted(nearest)}, write it that way."
    else:
        remedy = (
            "Check the spelling against the places' Name, Postcode, Region and Country, and list "
            "any zone in Tariff zones."
        )
    verb = "matches" if len(texts) == 1 else "match"
    return first.warning(f"{some_of(texts)} {verb} no place, so {counts} can't apply. {remedy}")


def _range_or_postcode(entries: Sequence[_Entry], areas: Areas) -> Iterator[Finding]:
    """In Poland, 00-09 is both a range and the start of 00-090."""
    doubtful = {
        key
        for key in {entry.key for entry in entries}
        if areas.named(key)
        and areas.is_postcode(key)
        and areas.in_range(key).keys() - areas.named(key).keys()
    }
    for entry in [entry for entry in entries if entry.key in doubtful][:1]:
        yield entry.warning(
            f"{quoted(entry.text)} is read as the start of a postcode, because a place's postcode "
            f"starts so. If it is a range, write {quoted(entry.text.replace('-', ' to '))}."
        )


def _lost_zeros(columns: Sequence[Sequence[_Entry]], areas: Areas) -> Iterator[Finding]:
    """Excel turns 01 into 1, which then stands for the postcodes from 10 to 19."""
    for column in columns:
        digits = {entry.key for entry in column if entry.key.isdigit()}
        lengths = [len(key) for key in digits]
        usual = max(set(lengths), key=lengths.count, default=0)
        if 4 * lengths.count(usual) < 3 * len(lengths) or any(key[0] == "0" for key in digits):
            continue
        for entry in column:
            whole = entry.key.zfill(usual)
            if entry.key in digits and whole != entry.key and areas.has_postcode(whole):
                yield entry.warning(
                    f"{quoted(entry.text)} is shorter than the other postcodes here. If it has "
                    f"lost a zero, write {quoted(whole)}, and check the other short ones."
                )
                return


def _doubtful_zones(study: Study, areas: Areas) -> Iterator[Finding]:
    table = study[TARIFF_ZONES]
    spelling = {name_key(name): name for name in (*study.names(PLACE_TABLES), *table.texts("Zone"))}
    zones_of = defaultdict(list)
    for zone, members in areas.zones.items():
        for place in members.keys() & areas.numbers.keys():
            zones_of[place].append(spelling[zone])
    if shared := sorted(place for place, zones in zones_of.items() if len(zones) > 1):
        others = f" So it is for {counted(len(shared) - 1, 'other place')}." * (len(shared) > 1)
        message = (
            f"{quoted(spelling[shared[0]])} is in the zones {some_of(zones_of[shared[0]])} by "
            f"equally specific areas, so the cheaper rate counts.{others} If that is not meant, "
            "list each area in one zone only."
        )
        yield table.finding(None, "Area", message, Severity.WARNING)
    namesakes = [key for key in areas.zones if key in areas.numbers and key not in areas.zones[key]]
    if namesakes:
        message = (
            f"A zone and a place outside it share the name {quoted(spelling[namesakes[0]])}. In a "
            "rate, that name stands for the zone. Rename the zone if a rate means the place."
        )
        yield table.finding(None, "Zone", message, Severity.WARNING)
