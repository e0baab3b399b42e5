"""Seeded shifts at an I-shaped dock, with more trucks than doors."""

from typing import NamedTuple

import numpy as np

from crossdock_gui.study import settings, tables
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

_BEGINS, _ARRIVALS = 21 * 60, 170  # minutes: the night's first arrival, and until its last
_WIDTH, _SPACING = 30, 4


class ShiftCase(NamedTuple):
    doors: int
    trucks: int
    either: float = 0.0  # the share of doors, in the middle of the dock, that serve both ways
    departures: str = "wait"
    floor: float | None = None  # its capacity, as a share of all pallets
    seed: int = 1

    def __str__(self) -> str:
        mode = {0.0: "exclusive", 1.0: "mixed"}.get(self.either, "combined")
        floor = ", tight floor" if self.floor else ""
        return f"{self.doors} {mode} doors, {self.trucks} trucks, {self.departures}{floor}"

    def study(self) -> Study:
        """Each inbound truck feeds 3 to 7 outbound ones, mostly those that come soon after it."""
        random, half = np.random.default_rng([self.seed, self.trucks]), self.trucks // 2
        span = _ARRIVALS * self.trucks / self.doors / 4
        inbound = np.sort(random.triangular(0, 0.3 * span, span, half)).round()
        outbound = np.sort(random.uniform(60, span + 90, half)).round()
        transfers = []
        for n, arrival in enumerate(inbound):
            odds = np.exp(-(((outbound - arrival - 90) / 45) ** 2) / 2) + 1e-9
            count = min(half, int(random.integers(3, 8)))
            targets = random.choice(half, count, replace=False, p=odds / odds.sum())
            pallets = 1 + random.multinomial(random.integers(18, 34) - count, [1 / count] * count)
            transfers += [
                (f"In {n + 1}", f"Out {target + 1}", int(share))
                for target, share in zip(targets, pallets, strict=True)
            ]
        loads = [sum(p for _, to, p in transfers if to == f"Out {n + 1}") for n in range(half)]
        slack = random.uniform(30, 100, half)
        trucks = [
            *(
                (f"In {n + 1}", "inbound", _clock(at), _clock(at + 120) if n % 3 == 0 else None)
                for n, at in enumerate(inbound)
            ),
            *(
                (
                    f"Out {n + 1}",
                    "outbound",
                    _clock(at),
                    _clock(at + 10 + 1.5 * loads[n] + slack[n]),
                )
                for n, at in enumerate(outbound)
            ),
        ]
        study = Study().with_tables(
            Table.from_rows(tables.TRUCKS, trucks),
            Table.from_rows(tables.TRANSFERS, transfers),
            self._doors(),
        )
        if self.floor:
            study = study.with_setting(
                settings.FLOOR_CAPACITY, float(round(self.floor * sum(loads)))
            )
        study = study.with_setting(settings.DEPARTURES, self.departures)
        return study.with_setting(settings.HANDLING_RATE, 0.05)

    def _doors(self) -> Table:
        side = self.doors // 2
        flexible = abs(np.arange(side) - (side - 1) / 2) < self.either * side / 2
        rows = [
            (f"{wall}{n + 1}", "either" if flexible[n] else mode, _SPACING * (n + 0.5), y)
            for wall, mode, y in (("A", "inbound", 0), ("B", "outbound", _WIDTH))
            for n in range(side)
        ]
        return Table.from_rows(tables.DOORS, rows)


def _clock(minutes: float) -> float:
    return float(round(_BEGINS + minutes) % 1440)
