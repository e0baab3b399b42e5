"""Any file that holds a study, to a study."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from crossdock_gui.exchange.convert.apply_mapping import Taken, relocated, sheet_for, take
from crossdock_gui.exchange.convert.named_sheets import currency_of, match_spec, to_table
from crossdock_gui.exchange.mapping.guessing import Guess, guess_file
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.read.exported import is_report
from crossdock_gui.exchange.read.files import read_sheets
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study import settings
from crossdock_gui.study.editing import merge_tables
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.study import Study
from crossdock_gui.study.study_file import SUFFIX, open_study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import SETTINGS, TABLES


def is_study_file(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX and not path.is_dir()


def load_study(path: Path, progress: Progress = unwatched) -> Study:
    """From a study file, a workbook, or CSV files named after the sheets."""
    if is_study_file(path):
        return open_study(path)
    sheets = read_sheets(path, within(progress, 0, 0.5))
    if not has_our_sheets(sheets):
        raise InputError(
            f"{path.name} has no sheet that a planner reads, such as Consignments or Doors. Import "
            "it in the window or with `crossdock import`, or name the sheets as in the template."
        )
    return study_from(sheets, progress=within(progress, 0.5, 1))


def has_our_sheets(sheets: Sequence[Sheet]) -> bool:
    return any(match_spec(sheet.name).name in TABLES for sheet in sheets)


def study_from(
    sheets: Sequence[Sheet], units: Study | None = None, progress: Progress = unwatched
) -> Study:
    """Settings come first, as they hold the units. `units` has those that they leave out."""
    sheets = [sheet for sheet in sheets if not is_report(sheet)]
    own = Study().with_tables(
        *(to_table(s, SETTINGS) for s in sheets if match_spec(s.name) is SETTINGS)
    )
    terms = merge_tables(units or Study(), own)
    if not terms.text(settings.CURRENCY):  # so that two currencies don't pass as one
        terms = terms.with_setting(
            settings.CURRENCY, next(filter(None, map(currency_of, sheets)), None)
        )
    tables: dict[str, Table] = {}
    sources: dict[str, str] = {}
    done, rows = 0, 1 + sum(len(sheet.rows) for sheet in sheets)
    for sheet in sheets:
        part = within(progress, done / rows, (done := done + len(sheet.rows)) / rows)
        table = to_table(sheet, match_spec(sheet.name), terms, part)
        if len(table) and table.name in sources:
            both = listed(map(quoted, (sources[table.name], sheet.name)), "and")
            raise InputError(
                f"The sheets {both} both stand for {table.name}. Rename or delete one."
            )
        if len(table):
            tables[table.name], sources[table.name] = table, sheet.name
    return Study().with_tables(*tables.values())


class Foreign(NamedTuple):
    """A file that needs a mapping."""

    sheets: Sequence[Sheet]
    guesses: Sequence[Guess]


def examine(
    path: Path, into: Study | None, mapped: bool, progress: Progress = unwatched
) -> Study | Foreign:
    """The study that a file holds, if it is laid out as ours and no mapping is asked for."""
    if is_study_file(path):
        return open_study(path)
    sheets = read_sheets(path, within(progress, 0, 0.5))
    if has_our_sheets(sheets) and not mapped:
        study = study_from(sheets, into, within(progress, 0.5, 1))
        if SETTINGS.name in study.tables or not _lacks_columns(study):
            return study
    if not (
        guesses := guess_file([sheet for sheet in sheets if not is_report(sheet)], into or Study())
    ):
        raise InputError(f"{path.name} has no filled cells. Check that it is the right file.")
    return Foreign(sheets, guesses)


def _lacks_columns(study: Study) -> bool:
    """As when a file's sheets only share their names with ours."""
    return any(
        c.required and not t.has_values(c.name)
        for t in study.tables.values()
        for c in t.spec.columns
    )


def import_mapped(
    path: Path, into: Study, saved: Sequence[Step] | None
) -> tuple[list[Step], Taken, list[str]]:
    """By a saved mapping, or else by the guesses that are sure. Last come the parts left aside."""
    sheets = read_sheets(path)
    if saved is None:
        guesses = guess_file([sheet for sheet in sheets if not is_report(sheet)], into)
        steps = [guess.step for guess in guesses if guess.sure]
        rest = [f"{step.sheet}, {step.cells}" for step, sure in guesses if not sure]
    else:
        steps = [relocated(sheet_for(sheets, step), step) for step in saved]
        rest = [s.name for s in sheets if s.rows and all(s.name != step.sheet for step in steps)]
    if not steps:
        raise InputError(
            f"No table in {path.name} is surely one of ours. Import it once in the window, save "
            "the mapping there, and give it with --mapping."
        )
    return steps, take(into, sheets, steps), rest
