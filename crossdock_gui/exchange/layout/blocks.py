"""Finding the tables on a sheet that was laid out for people: where each is, and its shape."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest
from statistics import median

import numpy as np
from numpy.typing import ArrayLike, NDArray

from crossdock_gui.exchange.parse.bands import read_band
from crossdock_gui.exchange.parse.units import number_and_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, has_content, text_of
from crossdock_gui.study.cells import readings
from crossdock_gui.study.schema import Unreadable

MOST_TITLE_ROWS = 30
_SAMPLE, _MOST_BLOCKS, _LONGEST_GAP, _MOST_STRAYS = 40, 12, 10, 2
_DASHES = ("-", "–", "\u2014")

Mask = NDArray[np.bool_]


def is_number(value: object) -> bool:
    if isinstance(value, str):
        return bool(readings(value.rstrip("% ")))
    return isinstance(value, int | float) and not isinstance(value, bool)


def is_amount(value: object) -> bool:
    """A number, with or without its unit."""
    return is_number(value) or (isinstance(value, str) and bool(number_and_unit(value)))


def is_blank(value: object) -> bool:
    """In a matrix, a dash says as much as a blank."""
    return not has_content(value) or (isinstance(value, str) and value.strip() in _DASHES)


def filled_mask(sheet: Sheet) -> Mask:
    mask = np.zeros((len(sheet.rows), max(map(len, sheet.rows), default=0)), bool)
    for n, cells in enumerate(zip_longest(*sheet.rows, fillvalue="")):
        blanks = {"", None, *(cell for cell in set(cells) if type(cell) is str and cell.isspace())}
        mask[:, n] = True if blanks.isdisjoint(cells) else [cell not in blanks for cell in cells]
    return mask


def runs(flags: ArrayLike) -> list[tuple[int, int]]:
    """The first and last of each unbroken stretch."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).reshape(-1, 2)
    return [(first, end - 1) for first, end in edges.tolist()]


def _cut(mask: Mask, area: Area) -> Iterator[Area]:
    """Along blank columns and blank rows, for as long as there are any."""
    inside = mask[area.top : area.bottom + 1, area.left : area.right + 1]
    parts = [
        area._replace(left=area.left + a, right=area.left + b) for a, b in runs(inside.any(axis=0))
    ]
    if parts == [area]:
        parts = [
            area._replace(top=area.top + a, bottom=area.top + b)
            for a, b in runs(inside.any(axis=1))
        ]
    if parts == [area]:
        yield area
    else:
        for part in parts:
            yield from _cut(mask, part)


def _row(sheet: Sheet, row: int, area: Area) -> list[object]:
    return [sheet.at(row, column) for column in area.columns]


def _continues(sheet: Sheet, first: Area, second: Area) -> bool:
    """Whether only a blank row or column of one table lies between two blocks."""
    if (first.top, first.bottom, first.right + 2) == (second.top, second.bottom, second.left):
        titles = [_row(sheet, first.top, each) for each in (first, second)]
        return not set(titles[0]) & set(titles[1])
    inside = first.left <= second.left and second.right <= first.right
    near = 0 < second.top - first.bottom <= _LONGEST_GAP
    if not (inside and near and 2 * len(second.columns) > len(first.columns)):
        return False
    between = (_row(sheet, row, first) for row in range(first.bottom + 1, second.top))
    if any(sum(map(has_content, row)) > 1 for row in between):
        return False
    top = second.top + (
        sum(map(has_content, _row(sheet, second.top, second))) == 1 < len(second.columns)
    )
    above, below = (list(map(is_number, _row(sheet, row, second))) for row in (first.bottom, top))
    if first.top == first.bottom and not any(above):
        return len(first.columns) > 1 and any(below)  # a header, and the rows under it
    if any(
        _row(sheet, row, second) == _row(sheet, top, second)
        for row in range(first.top, first.top + 3)
    ):
        return True  # its header again
    shares_numbers = any(a and b for a, b in zip(above, below, strict=True))
    return shares_numbers or (
        above == below and len(first.columns) > 1 and second.top - first.bottom <= 2
    )


def find_blocks(sheet: Sheet) -> list[Area]:
    """Each from its header on, the largest first. A sheet that holds anything has at least one."""
    mask = filled_mask(sheet)
    if not mask.any():
        return []
    whole, blocks = Area(0, 0, len(mask) - 1, mask.shape[1] - 1), list[Area]()
    for block in sorted(_cut(mask, whole)):
        earlier = range(len(blocks) - 1, max(-1, len(blocks) - 20), -1)
        if (n := next((n for n in earlier if _continues(sheet, blocks[n], block)), None)) is None:
            blocks.append(block)
        else:
            blocks[n] = blocks[n]._replace(
                bottom=block.bottom, right=max(block.right, blocks[n].right)
            )
    blocks = _stacked(sheet, blocks)
    tables = [each for each in blocks if each.bottom > each.top and each.right > each.left]
    if not tables:
        rows, columns = (np.flatnonzero(mask.any(axis=axis)).tolist() for axis in (1, 0))
        return [Area(rows[0], columns[0], rows[-1], columns[-1])]
    tables.sort(key=lambda each: -each.size)
    headed = (_from_header(sheet, mask, each) for each in tables[:_MOST_BLOCKS])
    parts = [part for each in headed for part in _apart_at_gaps(sheet, mask, each)]
    return sorted(parts, key=lambda each: -each.size)


def _apart_at_gaps(sheet: Sheet, mask: Mask, block: Area) -> Iterator[Area]:
    """Two tables with a title in common, though a stray cell stands in the column between them."""
    titles, left = _row(sheet, block.top, block), 0
    filled = mask[block.top : block.bottom + 1, block.left : block.right + 1].sum(axis=0)
    for n in range(1, len(titles) - 1):
        is_gap = not has_content(titles[n]) and filled[n] <= _MOST_STRAYS
        if is_gap and has_content(titles[n + 1]) and titles[n + 1] in titles[left:n]:
            yield block._replace(left=block.left + left, right=block.left + n - 1)
            left = n + 1
    yield block._replace(left=block.left + left)


def _stacked(sheet: Sheet, blocks: list[Area]) -> list[Area]:
    """Once more, for the halves of a table that has both a blank column and blank rows."""
    joined: list[Area] = []
    for block in blocks:
        if joined and joined[-1].top == block.top and _continues(sheet, joined[-1], block):
            joined[-1] = joined[-1]._replace(right=block.right)
        else:
            joined.append(block)
    return joined


def _from_header(sheet: Sheet, mask: Mask, block: Area) -> Area:
    """Without the titles above its header, and without a label that stands to its left."""
    inside = mask[block.top : block.bottom + 1, block.left : block.right + 1]
    widths = inside[: MOST_TITLE_ROWS + _SAMPLE].sum(axis=1).tolist()
    usual = median(width for width in widths if width)
    header = next(
        n for n, width in enumerate(widths) if width >= 0.6 * usual and (width > 1 or usual < 2)
    )
    above, own, below, further = (
        list(map(is_number, _row(sheet, block.top + header + n, block))) for n in (-1, 0, 1, 2)
    )
    if header and widths[header - 1] > 1 and any(own) and own == below and not any(above):
        header -= 1  # a header with many blanks
    elif not (inside[header].all() or any(below)) and any(further) and header + 2 < len(inside):
        header += widths[header + 1] > 1  # the lower row of a header of two
    left = 0
    while (
        left < inside.shape[1] - 2
        and len(inside) > header + 2  # a matrix of one row has one name there
        and not inside[header, left]
        and inside[header + 1 :, left].sum() <= 1
    ):
        left += 1
    return block._replace(top=min(block.top + header, block.bottom), left=block.left + left)


def without_remarks(sheet: Sheet, area: Area) -> Area:
    """A matrix without the columns of text that stand to the right of its numbers."""
    for right in reversed(area.columns[1:]):
        cells = [v for v in sheet.column(right, area.top + 1, area.bottom) if not is_blank(v)]
        if not cells or not all(isinstance(v, str) and not is_amount(v) for v in cells):
            return area._replace(right=right)
    return area


def matrix_keys(sheet: Sheet, area: Area, known: Sequence[int] | None = None) -> int:
    """How many columns at the left name a matrix's rows; 0 if the area looks like a list.

    `known` are the columns whose headers are ours, and so head no part of a matrix. With them, the
    area is known to be no list of ours, so its corner need not look like a matrix's.
    """
    area = without_remarks(sheet, area._replace(bottom=min(area.bottom, area.top + _SAMPLE)))
    headers = _row(sheet, area.top, area)
    columns = [sheet.column(n, area.top + 1, area.bottom) for n in area.columns]

    def holds_values(n: int) -> bool:
        cells = [v for v in columns[n] if not is_blank(v) and not isinstance(v, Unreadable)]
        headed = has_content(headers[n]) and area.left + n not in (known or ())
        return headed and 5 * sum(map(is_number, cells)) >= 4 * len(cells)

    keys = next((n + 1 for n in reversed(range(len(headers))) if not holds_values(n)), 1)
    banded = [read_band(header) is not None for header in headers]
    while keys > 1 and banded[keys - 1] and any(map(is_number, columns[keys - 1])):
        keys -= 1  # a band with a cell such as "on request"
    if sum(banded[keys:]) >= 2:
        return keys + banded[keys:].index(True)
    if len(headers) - keys < 2 or not any(any(map(is_number, cells)) for cells in columns[keys:]):
        return 0
    names = set(map(text_of, columns[keys - 1]))
    corner = text_of(headers[keys - 1])
    alike = 2 * len(names & set(map(text_of, headers[keys:]))) >= min(
        len(names), len(headers) - keys
    )
    return (
        keys
        if keys == 1
        and (known is not None or alike or not corner or "/" in corner or "\\" in corner)
        else 0
    )
