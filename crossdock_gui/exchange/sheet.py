"""A sheet as it comes out of a file, before anything is known about its meaning."""

from collections.abc import Sequence
from typing import NamedTuple

MOST_ROWS = 1_000_000


class Sheet(NamedTuple):
    name: str
    rows: Sequence[Sequence[object]]  # from the file's first row and column; blanks are ""
    decimal: str | None = None  # the decimal mark, where the kind of file settles it
    only_text: bool = False  # numbers, too, come as text
