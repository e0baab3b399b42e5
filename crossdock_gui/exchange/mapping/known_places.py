"""The places that a study or the files at hand have, by which a guess recognises their names."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from typing import Self

from crossdock_gui.exchange.read.sheet import has_content, text_of
from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES


def keys_of(values: Iterable[object]) -> set[str]:
    return {name_key(text_of(value)) for value in set(values) if has_content(value)}


class KnownPlaces:
    def __init__(self) -> None:
        self._tables: dict[str, set[str]] = defaultdict(set)

    @classmethod
    def of(cls, study: Study) -> Self:
        known = cls()
        for name in PLACE_TABLES:
            known.add(name, study[name].texts("Name"))
        return known

    def add(self, table: str, names: Iterable[object]) -> None:
        for key in keys_of(names):
            self._tables[key].add(table)

    def __contains__(self, name: object) -> bool:
        return name_key(text_of(name)) in self._tables

    def share(self, names: Iterable[object], table: str = "") -> float:
        """Of the distinct names, those that are known in this table, or by default in any."""
        found = [self._tables.get(key, set()) for key in keys_of(names)]
        return sum(table in each if table else bool(each) for each in found) / (len(found) or 1)

    def table_of(self, names: Iterable[object]) -> str | None:
        """The table that has most of the names, if that is over half of them."""
        keys = keys_of(names)
        counts = Counter(table for key in keys for table in sorted(self._tables.get(key, ())))
        return next((table for table, n in counts.most_common(1) if 2 * n > len(keys)), None)
