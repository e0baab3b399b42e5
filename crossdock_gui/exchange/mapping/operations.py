"""The operations that prepare a file's rows before their columns are mapped.

These are only the descriptions, which a saved mapping holds. `convert.operations` carries them out.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from crossdock_gui.exchange.layout.source import UNDER
from crossdock_gui.study.findings import listed, quoted

IS, IS_NOT, CONTAINS, BETWEEN = TESTS = "is", "is not", "contains", "is between"
TIMES, DIVIDED_BY, PLUS, MINUS = OPERATORS = "×", "÷", "+", "−"
MOST_PARTS = 10
_MOST_SHOWN = 4


def _some(values: tuple[str, ...], joiner: str) -> str:
    shown = [quoted(value) if value else "blank" for value in values[:_MOST_SHOWN]]
    more = [f"{len(values) - _MOST_SHOWN:,} more"] * (len(values) > _MOST_SHOWN)
    return listed([*shown, *more] or ["nothing"], joiner)


class _OnColumns:
    @property
    def reads(self) -> tuple[str, ...]:
        """The titles of the columns that it uses."""
        return tuple(getattr(self, name) for name in ("column", "other") if hasattr(self, name))

    @property
    def makes(self) -> tuple[str, ...]:
        """How the titles of the columns that it adds begin."""
        return ()


@dataclass(frozen=True)
class Filter(_OnColumns):
    """Keeps the rows that pass a test. Between takes two values, of which one may be blank."""

    column: str
    test: str = IS
    values: tuple[str, ...] = ()

    def __str__(self) -> str:
        if self.test == BETWEEN:
            low, high = self.values
            ends = [f"from {low}"] * bool(low) + [f"up to {high}"] * bool(high)
            return f"Keep the rows where {quoted(self.column)} is {' '.join(ends)}"
        return f"Keep the rows where {quoted(self.column)} {self.test} {_some(self.values, 'or')}"


@dataclass(frozen=True)
class Join(_OnColumns):
    """Adds the columns of a lookup table, from the row whose `key` equals this row's `column`."""

    column: str
    sheet: str
    cells: str
    key: str
    file: str = ""
    every_match: bool = False  # a row is repeated for each row of the lookup table that matches

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.sheet + UNDER,)

    def __str__(self) -> str:
        return f"Look {quoted(self.column)} up under {quoted(self.key)} in {quoted(self.sheet)}"


@dataclass(frozen=True)
class DropDuplicates(_OnColumns):
    """Keeps the first of the rows that agree in these columns, or with none given, in all."""

    columns: tuple[str, ...] = ()

    def __str__(self) -> str:
        if not self.columns:
            return "Drop the rows that repeat an earlier one"
        return f"Drop the rows that repeat an earlier {_some(self.columns, 'and')}"


@dataclass(frozen=True)
class Translate(_OnColumns):
    column: str
    values: Mapping[str, str] = field(default_factory=dict)  # the new for each old

    def __str__(self) -> str:
        return f"Replace {_some(tuple(self.values), 'and')} in {quoted(self.column)}"


@dataclass(frozen=True)
class Split(_OnColumns):
    """Adds a column for each part. The last takes all that is left."""

    column: str
    separator: str
    parts: int = 2

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.column + UNDER,)

    def __str__(self) -> str:
        return f"Split {quoted(self.column)} at {quoted(self.separator)}"


@dataclass(frozen=True)
class Combine(_OnColumns):
    """Adds a column with the text of two."""

    column: str
    other: str
    separator: str = " "

    @property
    def title(self) -> str:
        return f"{self.column} & {self.other}"

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.title,)

    def __str__(self) -> str:
        return f"Combine {quoted(self.column)} and {quoted(self.other)}"


@dataclass(frozen=True)
class Calculate(_OnColumns):
    """Adds a column from two columns of numbers."""

    column: str
    operator: str
    other: str  # a column, or a number

    @property
    def title(self) -> str:
        return f"{self.column} {self.operator} {self.other}"

    @property
    def makes(self) -> tuple[str, ...]:
        return (self.title,)

    def __str__(self) -> str:
        return f"Calculate {quoted(self.column)} {self.operator} {quoted(self.other)}"


@dataclass(frozen=True)
class FillDown(_OnColumns):
    column: str

    def __str__(self) -> str:
        return f"Fill the blanks of {quoted(self.column)} from above"


Operation = Filter | Join | DropDuplicates | Translate | Split | Combine | Calculate | FillDown
OPERATIONS: dict[str, type[Operation]] = {  # by their names in a saved mapping
    "filter": Filter,
    "join": Join,
    "drop duplicates": DropDuplicates,
    "translate": Translate,
    "split": Split,
    "combine": Combine,
    "calculate": Calculate,
    "fill down": FillDown,
}
