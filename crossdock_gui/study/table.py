"""The cells of one sheet. A table never changes; an edit makes a new one that shares the rest."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self

import numpy as np
from numpy.typing import NDArray

from crossdock_gui.study.findings import Finding, Severity
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, TableSpec


@dataclass(frozen=True)
class Table:
    """Holds every declared column, in the declared order, and then the user's own."""

    spec: TableSpec
    columns: Mapping[str, tuple[Cell, ...]]
    # Excel's number for the first row. Blank rows are kept too, so that findings name the same
    # rows as the imported file.
    first_row: int = field(default=2, compare=False)
    notes: tuple[Finding, ...] = field(
        default=(), compare=False
    )  # on its import, until it is edited

    @classmethod
    def of(cls, spec: TableSpec, columns: Mapping[str, Sequence[Cell]], first_row: int = 2) -> Self:
        blank = (None,) * max(map(len, columns.values()), default=0)
        cells: dict[str, tuple[Cell, ...]] = {column.name: blank for column in spec.columns}
        for name, given in columns.items():
            cells[name] = (*given, *blank[len(given) :])
        return cls(spec, cells, first_row)

    @classmethod
    def from_rows(
        cls, spec: TableSpec, rows: Iterable[Sequence[Cell]], names: Sequence[str] = ()
    ) -> Self:
        """Rows hold the columns in `names`, or else the first so many declared ones."""
        names = names or [column.name for column in spec.columns]
        columns = (
            [float(cell) if isinstance(cell, int | float) else cell for cell in cells]
            for cells in zip(*rows, strict=True)
        )
        return cls.of(spec, dict(zip(names, columns, strict=False)))

    @property
    def name(self) -> str:
        return self.spec.name

    def __len__(self) -> int:
        return len(next(iter(self.columns.values()), ()))

    def __getitem__(self, column: str) -> tuple[Cell, ...]:
        return self.columns[column]

    @cached_property
    def filled(self) -> tuple[int, ...]:
        """The rows that hold anything."""
        if any(cells and None not in cells for cells in self.columns.values()):
            return tuple(range(len(self)))
        width = len(self.columns)
        return tuple(n for n, row in enumerate(self._all_rows()) if row.count(None) < width)

    def _all_rows(self) -> Iterator[tuple[Cell, ...]]:
        return zip(*self.columns.values(), strict=True)

    def rows(self, *names: str) -> Iterator[tuple[Cell, ...]]:
        """The filled rows, with the named columns or all."""
        columns = [self.columns[name] for name in names or self.columns]
        rows = list(zip(*columns, strict=True))
        return map(rows.__getitem__, self.filled)

    def has_values(self, column: str) -> bool:
        cells = self[column]
        return bool(cells) and (cells[0] is not None or cells.count(None) < len(cells))

    def texts(self, column: str) -> list[str]:
        """A column's text in the filled rows; anything else is empty."""
        cells = self[column]
        return [cell if isinstance(cell := cells[n], str) else "" for n in self.filled]

    def numbers(self, column: str, blank: float = np.nan) -> NDArray[np.float64]:
        """A column's numbers in the filled rows; anything else is its default, or `blank`."""
        if column not in self._numbers:
            cells = self[column]
            own = [c if isinstance(c := cells[n], float) else np.nan for n in self.filled]
            self._numbers[column] = np.array(own, float)
        numbers, default = self._numbers[column], self.spec.column(column).default
        return np.where(
            np.isnan(numbers), default if isinstance(default, float) else blank, numbers
        )

    @cached_property
    def _numbers(self) -> dict[str, NDArray[np.float64]]:
        """The checks of a large table ask for the same columns many times."""
        return {}

    @cached_property
    def has_unique_names(self) -> bool:
        """Whether each filled row has a name, and no two the same."""
        names = self.texts("Name")
        keys = set(map(name_key.__wrapped__, names))  # so many would only flush its cache
        return len(keys - {""}) == len(names)

    @cached_property
    def _positions(self) -> dict[str, int]:
        names = self.texts("Name")
        return {name_key(names[n]): n for n in reversed(range(len(names))) if names[n]}

    def position(self, name: str) -> int | None:
        """Which of the filled rows has this name."""
        return self._positions.get(name_key(name))

    def positions(self, names: Iterable[str]) -> NDArray[np.int64]:
        """Likewise for names that are known to exist."""
        return np.array([self._positions[name_key(name)] for name in names], np.int64)

    def finding(
        self, row: int | None, column: str, message: str, severity: Severity = Severity.ERROR
    ) -> Finding:
        return Finding(
            message, self.name, None if row is None else self.first_row + row, column, severity
        )

    def with_cells(self, cells: Mapping[tuple[int, str], Cell]) -> Self:
        """Rows and columns are added for the cells that lie outside the table."""
        length = max(
            [len(self), *(row + 1 for (row, _), cell in cells.items() if cell is not None)]
        )
        padding = (None,) * (length - len(self))
        columns = {name: old + padding for name, old in self.columns.items()}
        names = dict.fromkeys(name for _, name in cells)
        changed = {name: list(columns.get(name) or [None] * length) for name in names}
        for (row, name), cell in cells.items():
            if row < length:
                changed[name][row] = cell
        columns |= {name: tuple(new) for name, new in changed.items()}
        return replace(self, columns=columns, notes=())

    def with_rows(self, rows: Sequence[int | None]) -> Self:
        """These rows in this order; None is a new blank row."""
        columns = {
            name: tuple([None if row is None else cells[row] for row in rows])
            for name, cells in self.columns.items()
        }
        return replace(self, columns=columns, notes=())

    def with_notes(self, notes: Iterable[Finding]) -> Self:
        table = copy(self)  # which keeps what has been worked out of the cells
        object.__setattr__(table, "notes", tuple(notes))
        return table
