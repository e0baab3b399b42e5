"""The empty workbook, with help on each column."""

from pathlib import Path

from crossdock_gui.exchange.write.xlsx_writer import SheetOut, write_workbook
from crossdock_gui.study.guide import holds, needed
from crossdock_gui.study.reports import GUIDE
from crossdock_gui.study.schema import Role
from crossdock_gui.study.settings import ALL_SETTINGS
from crossdock_gui.study.tables import SETTINGS, TABLES


def write_template(path: Path) -> None:
    inputs = [spec for spec in TABLES.values() if spec.role is Role.INPUT]
    guide = [
        (spec.name, column.name, needed(column), holds(column), column.help)
        for spec in inputs
        for column in (ALL_SETTINGS if spec is SETTINGS else spec.columns)
    ]
    defaults = [(setting.name, setting.default) for setting in ALL_SETTINGS]
    sheets = [
        SheetOut(
            spec.name, spec.columns, defaults if spec is SETTINGS else [], spec.role, as_form=True
        )
        for spec in inputs
    ]
    write_workbook([SheetOut(GUIDE.name, GUIDE.columns, guide, Role.REPORT), *sheets], path)
