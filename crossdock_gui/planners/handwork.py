"""Changing a plan by hand and pinning its decisions, in the same way for every planner."""

from abc import ABC, abstractmethod
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import Generic, NamedTuple, TypeVar

from crossdock_gui.study.findings import InputError, quoted
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Cell, Column, Kind
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table

PlanT = TypeVar("PlanT")
Values = Mapping[str, Cell]  # by the names of decisions


class Subject(NamedTuple):
    """What a decision is about, in the problem's numbers."""

    kind: str
    number: int
    route: int = -1  # where it is on several


class Decision(NamedTuple):
    column: Column  # its name, and what it may be
    value: Cell
    pinned: bool | None = None  # None if it has no pin of its own
    editable: bool = True


class Handwork(ABC, Generic[PlanT]):
    """On the plan that a study holds. What can't be done raises `InputError`."""

    study: Study
    plan: PlanT

    @abstractmethod
    def title(self, subject: Subject) -> str: ...

    @abstractmethod
    def decisions(self, subject: Subject) -> list[Decision]: ...

    @abstractmethod
    def pinned_subjects(self) -> list[Subject]: ...

    @abstractmethod
    def moved(self, subject: Subject, values: Values) -> PlanT:
        """It may break rules, which is for the evaluator to say."""

    @abstractmethod
    def plan_tables(self, plan: PlanT) -> list[Table]: ...

    @abstractmethod
    def pins_after(self, subject: Subject, values: Values, plan: PlanT) -> list[Table]:
        """What is pinned stays pinned where it has been moved to."""

    @abstractmethod
    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]: ...

    def change(self, subject: Subject, values: Values) -> Study:
        plan = self.moved(subject, values)
        tables = [*self.plan_tables(plan), *self.pins_after(subject, values, plan)]
        return self.study.with_tables(*(t for t in tables if t != self.study[t.spec]))

    def pin(self, subject: Subject, decision: str, pinned: bool = True) -> Study:
        return self.study.with_tables(*self.pin_tables(subject, decision, pinned))

    def pinned_decisions(self, subject: Subject) -> set[str]:
        return {each.column.name for each in self.decisions(subject) if each.pinned}


def choice(name: str, choices: Iterable[str], help_: str = "") -> Column:
    return Column(name, Kind.CHOICE, help_, choices=tuple(choices))


def chosen(names: Sequence[str], cell: Cell, what: str) -> int:
    keys = list(map(name_key, names))
    if name_key(str(cell)) not in keys:
        raise InputError(f"There is no {what} {quoted(cell)}. Choose one from the list.")
    return keys.index(name_key(str(cell)))


def counted_from_one(cell: Cell, most: int, what: str) -> int:
    """Returns it counted from 0."""
    if not (isinstance(cell, float | int) and cell in range(1, most + 1)):
        raise InputError(f"{what} must be a whole number from 1 to {most:,}. Type one.")
    return int(cell) - 1


def numbered_names(given: Sequence[str], stem: str) -> list[str]:
    """A blank name becomes the stem with the next number that no other has."""
    taken = set(map(name_key, given))
    free = (f"{stem} {n}" for n in range(1, 2 * len(given) + 1))
    unused = (name for name in free if name_key(name) not in taken)
    return [name or next(unused) for name in given]


def with_pin(table: Table, column: str, name: str, cells: Mapping[str, Cell]) -> Table:
    """For a table with one row for each name. A row that pins nothing is deleted."""
    own = (n for n, cell in enumerate(table[column]) if name_key(str(cell or "")) == name_key(name))
    row = next(own, len(table))
    if all(cell is None for cell in cells.values()):
        return table.with_rows([n for n in range(len(table)) if n != row])
    return table.with_cells({(row, each): cell for each, cell in {column: name, **cells}.items()})


def rewritten(table: Table, rows: Sequence[Mapping[str, Cell]], by: Collection[str]) -> Table:
    """With these rows. The user's own columns stay with the row that has the same cells in `by`."""
    known = dict(zip(table.rows(*by), table.filled, strict=True))
    table = table.with_rows([known.get(tuple(map(row.get, by))) for row in rows])
    declared = [column.name for column in table.spec.columns]
    return table.with_cells(
        {(n, name): row.get(name) for n, row in enumerate(rows) for name in declared}
    )


def require_kept_pins(broken: object, sheet: str) -> None:
    if broken:
        raise InputError(
            f"The plan doesn't keep all of {sheet} yet. Solve, or correct that table, and then pin."
        )
