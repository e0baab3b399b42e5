"""The words in and round a matrix, which say what its rows, columns and cells stand for."""

import re
from typing import NamedTuple, Self

from crossdock_gui.exchange.layout.blocks import is_number
from crossdock_gui.exchange.layout.captions import texts_above
from crossdock_gui.exchange.parse.meanings import price_units
from crossdock_gui.exchange.parse.units import Unit, read_unit
from crossdock_gui.exchange.read.sheet import Area, Sheet, text_of

_STROKE = re.compile(r"\s*[/\\|](?![^(\[]*[)\]])\s*")  # but not within brackets
_TOP_ROWS, _TOP_COLUMNS = 3, 30


class Surroundings(NamedTuple):
    down: str  # what the rows are called
    across: str  # likewise the columns
    titles: tuple[str, ...]  # all that may speak of the cells, the nearest first

    @classmethod
    def of(cls, sheet: Sheet, area: Area, keys: int) -> Self:
        corner = text_of(sheet.at(area.top, area.left + keys - 1))
        down, across = corner, ""
        is_price = any(unit.kind == "cost" for unit in read_unit(corner.partition("/")[0]))
        if len(parts := _STROKE.split(corner)) == 2 and not is_price:
            down, across = parts
        beside = (sheet.at(area.top + n, area.left - 1) for n in (1, 0))
        down = " | ".join([down, *(each for each in beside if isinstance(each, str) and each)][:2])
        over = (text_of(sheet.at(area.top - 1, n)) for n in area.columns[keys:])
        across = " | ".join(filter(None, (across, *over)))
        columns = range(max(0, area.left - 2), area.right + 1)
        on_top = (
            cell
            for row in sheet.rows[: min(_TOP_ROWS, area.top)]
            for cell in row[: min(_TOP_COLUMNS, area.left + 1)]
            if isinstance(cell, str) and cell.strip() and not is_number(cell)
        )
        own = corner if is_price or len(parts) != 2 else ""
        titles = (own, *texts_above(sheet, area.top, columns), sheet.name, *on_top)
        titles += (sheet.path.stem,) if sheet.path else ()
        return cls(down.strip(" |"), across, tuple(dict.fromkeys(filter(None, titles))))

    @property
    def units(self) -> list[Unit]:
        return [unit for title in self.titles for unit in price_units(title)]
