"""What a rate's From and To stand for: a place, the start of a postcode, a region or a country."""

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np

from crossdock_gui.study.names import name_key
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import PLACE_TABLES
from solvers.arrays import Ints

# How specific an end is. A rate's two ends add up, and a longer postcode wins among equals.
_PLACE, _POSTCODE, _REGION, _COUNTRY, _ANYWHERE = 4000, 3000, 2000, 1000, 0
_LONGEST_POSTCODE = 20


def _areas_of(name: str, postcode: str, region: str, country: str) -> Iterator[tuple[str, int]]:
    """The least specific first."""
    yield "", _ANYWHERE
    for text, level in ((country, _COUNTRY), (region, _REGION)):
        if text:
            yield name_key(text), level
    code = name_key(postcode)
    # Excel may have dropped the zeros before it.
    for form in (
        code,
        code.replace(" ", ""),
        code.zfill(5) if code.isdigit() and len(code) > 2 else "",
    ):
        for length in range(1, min(len(form), _LONGEST_POSTCODE) + 1):
            yield form[:length], _POSTCODE + len(form[:length].replace(" ", ""))
    yield name_key(name), _PLACE


class Areas:
    def __init__(self, study: Study, places: Sequence[str]) -> None:
        address: dict[str, list[str]] = defaultdict(lambda: ["", "", ""])
        for table in map(study.__getitem__, PLACE_TABLES):
            for name, *parts in zip(
                *map(table.texts, ("Name", "Postcode", "Region", "Country")), strict=True
            ):
                known = address[name_key(name)]
                known[:] = [old or new for old, new in zip(known, parts, strict=True)]
        self.known = {
            area for name, parts in address.items() for area, _ in _areas_of(name, *parts)
        }
        # For each place, how specific each of its areas is.
        self.of_place = [dict(_areas_of(name, *address[name_key(name)])) for name in places]
        members = defaultdict(list)
        for place, areas in enumerate(self.of_place):
            for area, level in areas.items():
                members[area].append((place, level))
        self._members = dict(members)

    def members(self, area: str) -> tuple[Ints, Ints]:
        """Its places, and how specific it is for each."""
        places, levels = np.array(self._members.get(name_key(area), ()), int).reshape(-1, 2).T
        return places, levels
