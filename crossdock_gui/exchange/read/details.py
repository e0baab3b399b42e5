"""What a worksheet holds that calamine doesn't give: errors, hidden rows and number formats.

Calamine gives an error as a blank, and a blank capacity or cost would be taken to mean none.
"""

from collections import defaultdict
from dataclasses import dataclass, field

from crossdock_gui.exchange.read.number_formats import Shown
from crossdock_gui.study.schema import Unreadable

_CODES = {0: "#NULL!", 7: "#DIV/0!", 15: "#VALUE!", 23: "#REF!", 29: "#NAME?", 36: "#NUM!"}


@dataclass
class Details:
    """Rows and columns count from 0, and may lie beyond the sheet's last value."""

    errors: list[tuple[int, int, Unreadable]] = field(default_factory=list)  # row, column, cell
    # Likewise, the digits of whole numbers that a float would change, such as a pallet's code.
    long_numbers: list[tuple[int, int, str]] = field(default_factory=list)
    hidden_rows: list[range] = field(default_factory=list)
    hidden_columns: list[range] = field(default_factory=list)
    has_filter: bool = False  # with a condition
    from_1904: bool = False  # its dates count from then, as on old Macs
    # The rows in which a column has a format that shows more than the number.
    formatted: dict[tuple[int, Shown], list[int]] = field(default_factory=lambda: defaultdict(list))


def error_of(code: int) -> Unreadable:
    """As the binary formats number them."""
    return Unreadable(_CODES.get(code, "#N/A"))
