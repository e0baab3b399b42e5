"""A column of units beside the numbers, such as "UOM", in which each row has its own."""

from collections.abc import Collection

from crossdock_gui.exchange.parse.units import factor
from crossdock_gui.study.cells import counted
from crossdock_gui.study.findings import quoted
from crossdock_gui.study.names import header_key
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.settings import find_setting
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS

_MEASURED = ("Weight", "Distance")
_TITLES = ("uom", "unit", "units", "unitofmeasure")


def with_row_units(
    table: Table, converted: Collection[str], study: Study
) -> tuple[Table, list[str]]:
    """A converted row gets the study's unit in that column, so that it isn't converted again."""
    own = [name for name in _MEASURED if table.spec.declares(name) and name not in converted]
    name = "Value" if table.spec is SETTINGS else next(iter(own), "")
    titles = (t for t in table.columns if header_key(t).removeprefix(name.lower()) in _TITLES)
    if not name or (title := next(titles, None)) is None:
        return table, []
    cells: dict[tuple[int, str], Cell] = {}
    unknown = []
    for row, (first, value, unit) in zip(
        table.filled, table.rows(next(iter(table.columns)), name, title), strict=True
    ):
        column = find_setting(first) if table.spec is SETTINGS else table.spec.column(name)
        if not (column and column.unit and isinstance(value, float) and isinstance(unit, str)):
            continue
        if (by := factor(column, unit, study)) is None:
            unknown.append((row, unit))
        elif by != 1:
            cells |= {
                (row, name): float(f"{value * by:.15g}"),
                (row, title): study.unit(column.unit),
            }
    notes = [
        f"{name} was converted by {quoted(title)} in {counted(len(cells) // 2, 'row')}."
    ] * bool(cells)
    if unknown:
        row, unit = unknown[0]
        notes.append(
            f"{quoted(title)} has units that can't be converted, such as {quoted(unit)} in row "
            f"{table.first_row + row}. {name} was taken to be in the study's unit there."
        )
    return table.with_cells(cells), notes
