"""Guessing what a list is: its table, and where each column goes.

Each table is tried in turn. Its columns take the titles that fit their patterns and whose values
are of the right kind. A table scores for each column that it fills, and loses for each that it
lacks and for each telling title that it leaves unexplained. The best is sure only if it is clearly
ahead of the next.
"""

import math
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.companions import companions
from crossdock_gui.exchange.mapping.known_places import KnownPlaces
from crossdock_gui.exchange.mapping.patterns import fits, names_table
from crossdock_gui.exchange.mapping.profiles import Profile, profiles_of
from crossdock_gui.exchange.mapping.roles import roles_in
from crossdock_gui.exchange.mapping.step import REPLACE, UPDATE, Step
from crossdock_gui.exchange.mapping.targets import (
    BY_ROLE,
    DAY,
    KEEP,
    PAIRS,
    PLACE_PARTS,
    SKIP,
    is_places,
    part_of,
    place_references,
    widened,
)
from crossdock_gui.exchange.parse.meanings import Meaning, rough_meanings
from crossdock_gui.study import tables
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.names import header_key, nearest_name
from crossdock_gui.study.schema import Column, TableSpec

# A title with one of these meanings counts against each table that has no column for it.
_TELLING = (
    *("weight", "pallets", "demand", "distance", "duration", "latitude"),
    *("capacity", "arrival", "rate", "cost", "order", "date"),
)
_PRIORS = {tables.ORDERS.name: 0.6, tables.STORES.name: 0.1, tables.FLOOR_OUTLINE.name: -1.0}
_CLEAR_LEAD, _MOSTLY, _MISSPELT = 0.5, 0.6, 90
_OWN_NAME, _KNOWN_WORDS, _OTHER_SPELLING, _WEAK, _UNKNOWN_WORDS = range(5)


class Candidate(NamedTuple):
    """That a title may stand for a column. They sort with the likeliest first."""

    doubt: tuple[float, ...]
    title: str
    column: str
    unit: str
    sign: int  # what speaks for it, such as _KNOWN_WORDS


class Scored(NamedTuple):
    step: Step
    score: float
    named: bool  # the sheet's name speaks for the table
    doubt: str  # why it can't be sure, however high it scores


class ListGuesser:
    def __init__(
        self, blank: Step, sample: Source, known: KnownPlaces, named_elsewhere: Collection[str] = ()
    ) -> None:
        """`blank` gives the sheet and the range. `named_elsewhere` are other tables' texts."""
        self._blank, self._sample, self._known = blank, sample, known
        self._elsewhere, self.profiles = named_elsewhere, {p.title: p for p in profiles_of(sample)}

    def best(self, specs: Sequence[TableSpec]) -> tuple[Step, bool, str]:
        """The likeliest step, whether it is sure, and any particular reason why not."""
        first, *others = sorted(map(self.scored, specs), key=lambda each: -each.score)
        step = first.step
        if others and self._lists_stores(step):
            return self.best([spec for spec in specs if is_places(spec.name)])
        rival = next((each.score for each in others if not each.step.lacking()), -math.inf)
        mapped = [name for name in step.columns.values() if name not in (KEEP, SKIP)]
        is_short = is_places(step.table) or step.spec is tables.TARIFF_ZONES
        enough = first.named or len(mapped) >= (2 if is_short else 3)
        enough |= step.spec is tables.CONSIGNMENTS and self.says_pallets(step)
        is_ahead = first.score - rival >= _CLEAR_LEAD
        return step, enough and is_ahead and not (step.lacking() or first.doubt), first.doubt

    def _lists_stores(self, step: Step) -> bool:
        """Whether consignments are really stores, each once, with their addresses and demand."""
        targets, stores = (
            set(step.columns.values()),
            self.profiles.get(step.title_for("Store") or ""),
        )
        if (
            step.spec is not tables.CONSIGNMENTS
            or not stores
            or targets & {"Name", "Supplier", DAY}
        ):
            return False
        has_address = not targets.isdisjoint(
            part_of(step.spec.column("Store"), p) for p in PLACE_PARTS
        )
        return has_address and len(stores.keys) == len(stores.values)

    def says_pallets(self, step: Step) -> bool:
        """Whether the title of its quantities is more than a bare "Quantity"."""
        profile = self.profiles.get(step.title_for("Pallets") or "")
        return profile is not None and (profile.says("pallets") or profile.says("demand"))

    def scored(self, spec: TableSpec) -> Scored:
        chosen: dict[str, Candidate] = {}
        for candidate in sorted(self._candidates(spec)):
            if candidate.title not in chosen and all(
                candidate.column != other.column for other in chosen.values()
            ):
                chosen[candidate.title] = candidate
        columns = {
            title: chosen[title].column if title in chosen else KEEP for title in self.profiles
        }
        columns |= self._blank.columns if self._blank.operations else {}
        columns |= companions(widened(spec.name), columns, self._sample)
        given_units = dict(self._blank.units) if self._blank.operations else {}
        if add_up := spec is tables.VOLUMES:
            columns = {title: SKIP if name == KEEP else name for title, name in columns.items()}
        step = replace(
            self._blank,
            table=spec.name,
            columns=columns,
            units={title: each.unit for title, each in chosen.items() if each.unit} | given_units,
            add_up=add_up,
            mode=UPDATE if is_places(spec.name) else REPLACE,
        )
        step = replace(step, roles=roles_in(self._sample, step, self._known))
        naming = self._naming(spec)
        return Scored(
            step, self._score(step, chosen.values()) + naming, naming > 0, self._doubt(step, chosen)
        )

    def _doubt(self, step: Step, chosen: Mapping[str, Candidate]) -> str:
        for each in chosen.values():
            if each.sign == _UNKNOWN_WORDS:
                return f"{quoted(each.title)} may not be its {each.column}"
        unexplained = [self.profiles[t] for t, name in step.columns.items() if name == KEEP]
        of_shipments = [p.title for p in unexplained if p.says("weight") or p.says("order")]
        if step.spec is tables.LANE_RATES and of_shipments and not self._naming(step.spec):
            return f"{quoted(of_shipments[0])} suggests shipments rather than rates"
        minutes = self.profiles.get(step.title_for("Minutes") or "")
        if (
            minutes
            and minutes.says("minimum")
            and not step.title_for("Distance")
            and any(profile.holds_numbers for profile in unexplained)
        ):
            return f"{quoted(minutes.title)} may be a minimum rather than minutes"
        return ""

    def _candidates(self, spec: TableSpec) -> Iterator[Candidate]:
        wide = widened(spec.name)
        for column in (c for c in wide.columns if spec.declares(c.name) or c.name == DAY):
            for profile in self.profiles.values():
                if found := self._match(spec, column, profile):
                    sign, rank, unit = found
                    doubt = (sign >= _WEAK, *self._preference(spec, column, profile), sign, rank)
                    doubt += (not column.required, not profile.says("name"), profile.says("id"))
                    measured = column.kind.is_numeric and not column.kind.is_clock
                    unit = (
                        unit if measured and (unit, column.name) != ("pallets", "Pallets") else ""
                    )
                    yield Candidate(doubt, profile.title, column.name, unit, sign)
        yield from self._address_candidates(spec)

    def _match(
        self, spec: TableSpec, column: Column, profile: Profile
    ) -> tuple[int, int, str] | None:
        """How strong the sign is, the pattern's rank, and the unit."""
        for key, noted in profile.spellings:
            if key == header_key(column.name):
                return _OWN_NAME, 0, noted
        if profile.may_be(column):
            if fit := next(fits(spec.name, column.name, profile.meanings), None):
                return _WEAK if fit.weak else _KNOWN_WORDS, fit.rank, fit.meaning.unit
            if column in place_references(spec) and not profile.holds_numbers:
                is_alike = self._known.share(profile.values, column.refers_to[0]) > _MOSTLY
            else:  # as "Lattitude" is
                is_alike = bool(nearest_name(profile.title, [column.name], _MISSPELT))
            if is_alike and not (profile.meanings and not column.refers_to):
                return _OTHER_SPELLING, 1, ""
        spellings = set(map(header_key, column.spellings))
        units = (unit for key, unit in profile.spellings if key in spellings)
        if (unit := next(units, None)) is not None:
            return _OTHER_SPELLING, 0, unit
        is_needed = column.required or column.name in spec.one_of[:1]
        if is_needed and column.kind.is_numeric and profile.holds_numbers and not profile.meanings:
            fit = next(fits(spec.name, column.name, rough_meanings(profile.title)), None)
            return (_UNKNOWN_WORDS, fit.rank, fit.meaning.unit) if fit and not fit.weak else None
        return None

    def _preference(self, spec: TableSpec, column: Column, profile: Profile) -> tuple[bool, ...]:
        """A place's name should differ from row to row, and be the one that other tables use."""
        if column.name == "Name" and is_places(spec.name):
            used = sum(key in self._elsewhere or key in self._known for key in profile.keys)
            is_used = used > _MOSTLY * len(profile.keys)
            return len(profile.keys) < len(profile.values), profile.holds_numbers, not is_used
        if column not in place_references(spec):
            is_unknown = bool(column.refers_to) and self._known.share(profile.values) < _MOSTLY
            return False, False, is_unknown
        here, anywhere = (self._known.share(profile.values, t) for t in (column.refers_to[0], ""))
        return False, here < 1 - _MOSTLY and anywhere > _MOSTLY, anywhere < _MOSTLY

    def _address_candidates(self, spec: TableSpec) -> Iterator[Candidate]:
        """Such as "Origin ZIP". On a list for stores, a bare "ZIP" is the store's."""
        for reference in place_references(spec):
            for part in PLACE_PARTS:
                for profile in self.profiles.values():
                    for meaning in (m for m in profile.meanings if part.lower() in m.words):
                        rest = Meaning(meaning.words - {part.lower(), "id", "name"})
                        fit = next(fits(spec.name, reference.name, [rest]), None)
                        if fit or (not rest.words and reference.name == "Store"):
                            doubt = (0.5, fit.rank if fit else 9)
                            yield Candidate(
                                doubt, profile.title, part_of(reference, part), "", _KNOWN_WORDS
                            )

    def _naming(self, spec: TableSpec) -> float:
        sheet = self._blank.sheet
        if header_key(sheet) in map(header_key, (spec.name, *spec.spellings)):
            return 4.0
        if spec is BY_ROLE:
            others = (self._naming(tables.TABLES[name]) for name in tables.PLACE_TABLES)
            return max(2.0 * names_table(sheet, spec.name), *others)
        return 2.0 * names_table(sheet, spec.name)

    def _score(self, step: Step, chosen: Collection[Candidate]) -> float:
        spec, score = step.spec, _PRIORS.get(step.table, 0.0) - 3 * len(step.lacking())
        for each in chosen:
            column, values = spec.column(each.column), self.profiles[each.title].values
            is_central = column.required or column.refers_to or column.name in spec.one_of
            is_central = is_central or column.name in ("From", "To")
            if each.sign == _WEAK:
                score += -1.0 if column.refers_to else 0.5
            else:
                score += (
                    2
                    if is_central
                    else 1
                    if spec.declares(column.name) or column.name == DAY
                    else 0.6
                )
            own = spec.name if column.name == "Name" and spec.name in tables.PLACE_TABLES else ""
            if table := own or (column.refers_to[0] if column in place_references(spec) else ""):
                here, anywhere = self._known.share(values, table), self._known.share(values)
                score += 1.5 * (here > _MOSTLY) - 1.5 * (here < 1 - _MOSTLY and anywhere > _MOSTLY)
        score += 2 * (sum(name in PAIRS for name in step.columns.values()) + len(step.operations))
        unexplained = [p for t, p in self.profiles.items() if step.columns[t] in (KEEP, SKIP)]
        score -= sum(any(profile.says(word) for profile in unexplained) for word in _TELLING)
        if is_places(spec.name) and (names := self.profiles.get(step.title_for("Name") or "")):
            score -= 3 * (len(names.keys) < _MOSTLY * len(names.values))
        if spec is BY_ROLE:
            kinds = len(set(step.roles.values()) - {SKIP})
            # With one kind, the roles at best say which table of places it is.
            says_which = not any(self._naming(tables.TABLES[n]) for n in tables.PLACE_TABLES)
            score += 2 if kinds > 1 else -1.5 if kinds and says_which else -99
        return score
