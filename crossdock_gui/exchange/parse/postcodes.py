"""Restoring the leading zeros that a spreadsheet drops from postcodes."""

from crossdock_gui.study.gazetteer import find_country, us_state
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table


def with_whole_postcodes(table: Table) -> Table:
    """Excel drops the zeros before a postcode. They return where postcodes have five digits."""
    if not table.spec.declares("Postcode") or not table.has_values("Postcode"):
        return table
    codes = table.texts("Postcode")
    mostly_five = 2 * sum(len(code) == 5 and code.isdigit() for code in codes) >= len(
        list(filter(None, codes))
    )
    cells: dict[tuple[int, str], Cell] = {}
    for row, code, region, country in zip(
        table.filled, codes, table.texts("Region"), table.texts("Country"), strict=True
    ):
        if len(code) in (3, 4) and code.isdigit():
            nation = find_country(country)
            if (
                nation.five_digits
                if nation
                else not country and (mostly_five or (region and us_state(region)))
            ):
                cells[row, "Postcode"] = code.zfill(5)
    return table.with_cells(cells).with_notes(table.notes) if cells else table
