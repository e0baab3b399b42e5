"""Any file that holds a study, to a study."""

from pathlib import Path

from crossdock_gui.exchange.matching import is_report, match_spec, to_table
from crossdock_gui.exchange.sheet import Sheet
from crossdock_gui.study.disk import explained
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, open_study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import TABLES

WORKBOOK_SUFFIXES = (".xlsx", ".xlsm")


def is_study_file(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX and not path.is_dir()


def load_study(path: Path) -> Study:
    """From a study file, a workbook, or a folder of CSV files named after the sheets."""
    if is_study_file(path):
        return open_study(path)
    tables: dict[str, Table] = {}
    sources: dict[str, str] = {}
    for sheet in _read_sheets(path):
        if is_report(sheet):
            continue
        table = to_table(sheet, match_spec(sheet.name))
        if len(table) and table.name in sources:
            both = listed(map(quoted, (sources[table.name], sheet.name)), "and")
            raise InputError(
                f"The sheets {both} both stand for {table.name}. Rename or delete one."
            )
        if len(table) or table.name not in tables:
            tables[table.name] = table
        if len(table):
            sources[table.name] = sheet.name
    if not TABLES.keys() & tables.keys():
        raise InputError(
            f"{path.name} has no sheet that a planner reads, such as Consignments or Doors. "
            "Name the sheets as in the template."
        )
    return Study().with_tables(*tables.values())


def _read_sheets(path: Path) -> list[Sheet]:
    # Each reader brings a library that the window need not load in order to start.
    with explained("open", path):
        path.stat()
    if path.is_dir():
        from crossdock_gui.exchange.csv_reader import read_csv_folder

        return read_csv_folder(path)
    if path.suffix.lower() in WORKBOOK_SUFFIXES:
        from crossdock_gui.exchange.xlsx_reader import read_xlsx

        return read_xlsx(path)
    if path.suffix.lower() == ".csv":
        raise InputError(
            f"{path.name} is a single table. Give the folder that has a CSV file for each sheet."
        )
    raise InputError(
        f"{path.name} is not a kind of file that can be read. "
        f"Give an .xlsx workbook, a {SUFFIX} study or a folder of CSV files."
    )
