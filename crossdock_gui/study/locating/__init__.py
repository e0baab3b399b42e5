"""The places that have an address and no position, and the positions that look wrong."""

from crossdock_gui.study.locating.by_address import addressed
from crossdock_gui.study.locating.queries import ADDRESS, Query
from crossdock_gui.study.locating.reporting import check_positions, placed_by_address
from crossdock_gui.study.locating.whole_columns import with_one_error_for_degrees
from crossdock_gui.study.locating.writing import outdated_positions, with_country, with_positions
from crossdock_gui.study.locating.wrong_positions import misplaced

__all__ = [
    "ADDRESS",
    "Query",
    "addressed",
    "check_positions",
    "misplaced",
    "outdated_positions",
    "placed_by_address",
    "with_country",
    "with_one_error_for_degrees",
    "with_positions",
]
