"""Any files that hold a study, or a part of one, to a study."""

from collections.abc import Sequence
from pathlib import Path
from typing import NamedTuple

from crossdock_gui.exchange.convert.codes import with_names_for_codes
from crossdock_gui.exchange.convert.file_settings import agreed_units, with_units_of
from crossdock_gui.exchange.convert.named_sheets import currency_of, match_spec, to_table
from crossdock_gui.exchange.mapping.guessing import Guess, guess_file
from crossdock_gui.exchange.read.rereading import read_files
from crossdock_gui.exchange.read.sheet import Sheet
from crossdock_gui.study import settings
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.progress import Progress, unwatched, within
from crossdock_gui.study.schema import Role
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
    sheets = read_files([path], within(progress, 0, 0.5))
    if not has_our_sheets(sheets):
        raise InputError(
            f"{path.name} has no sheet that a planner reads, such as Consignments or Doors. Import "
            "it in the window or with `crossdock import`, or name the sheets as in the template."
        )
    return study_from(sheets, progress=within(progress, 0.5, 1))


def has_our_sheets(sheets: Sequence[Sheet]) -> bool:
    return any(match_spec(sheet.name).name in TABLES for sheet in sheets)


def study_from(
    sheets: Sequence[Sheet], into: Study | None = None, progress: Progress = unwatched
) -> Study:
    """From sheets that have our names. `into` is the study whose units the numbers must be in."""
    return _read_named(sheets, into or Study(), progress)[0]


def _read_named(sheets: Sequence[Sheet], into: Study, progress: Progress) -> tuple[Study, bool]:
    """And whether the sheets raise questions. Settings are read first, as they hold the units."""
    specs = [match_spec(sheet.name) for sheet in sheets]
    own = Study().with_tables(
        *(
            to_table(s, spec, Study()).table
            for s, spec in zip(sheets, specs, strict=True)
            if spec is SETTINGS
        )
    )
    terms, file_terms = agreed_units(into, own, {spec.name for spec in specs})
    if not terms.text(settings.CURRENCY):  # so that two currencies don't pass as one
        currency = next(filter(None, map(currency_of, sheets)), None)
        terms = terms.with_setting(settings.CURRENCY, currency)
    tables: dict[str, Table] = {}
    sources: dict[str, str] = {}
    done, rows, has_questions = 0, 1 + sum(len(sheet.rows) for sheet in sheets), False
    for sheet, spec in zip(sheets, specs, strict=True):
        part = within(progress, done / rows, (done := done + len(sheet.rows)) / rows)
        table, asks, currency = to_table(sheet, spec, terms, file_terms, part)
        terms = terms.with_setting(settings.CURRENCY, currency or None)
        if len(table) and table.name in sources:
            both = listed(map(quoted, (sources[table.name], sheet.name)), "and")
            raise InputError(
                f"The sheets {both} both stand for {table.name}. Rename or delete one."
            )
        if len(table):
            tables[table.name], sources[table.name] = table, sheet.name
        has_questions |= asks
    study = with_units_of(terms, Study().with_tables(*tables.values()))
    if not into.text(settings.CURRENCY) and own.typed(settings.CURRENCY) is None:
        study = study.with_setting(settings.CURRENCY, terms.typed(settings.CURRENCY))
    places = into.with_tables(*study.tables.values())
    named = (with_names_for_codes(places, table) for table in study.tables.values())
    return study.with_tables(*named), has_questions


class Foreign(NamedTuple):
    """Files that need a mapping."""

    sheets: Sequence[Sheet]
    guesses: Sequence[Guess]


def examine(
    paths: Sequence[Path], into: Study | None, mapped: bool, progress: Progress = unwatched
) -> Study | Foreign:
    """The study that the files hold, if they are laid out as ours and raise no question."""
    if study_files := list(filter(is_study_file, paths)):
        if len(paths) > 1:
            raise InputError(f"{study_files[0].name} is a whole study. Open it on its own.")
        return open_study(paths[0])
    sheets, study = read_files(paths, within(progress, 0, 0.5)), None
    named = [name for sheet in sheets if (name := match_spec(sheet.name).name) in TABLES]
    if named and not mapped and (len(paths) == 1 or len(set(named)) == len(sheets)):
        study, has_questions = _read_named(sheets, into or Study(), within(progress, 0.5, 1))
        if any(sheet.as_exported for sheet in sheets):
            return study
        has_settings, lacks_columns = SETTINGS.name in named, _lacks_columns(study)
        has_own_sheets = any(table.spec.role is Role.EXTRA for table in study.tables.values())
        may_hold_more = (
            lacks_columns if has_settings else has_own_sheets or _has_unread_columns(study)
        )
        if has_questions or (lacks_columns and not has_settings):
            study = None
        elif not may_hold_more:
            return study
    guesses = guess_file(sheets, into or Study())
    if study and not any(_reads_more(guess, study) for guess in guesses):
        return study
    if not guesses:
        names = listed([path.name for path in paths], "and")
        raise InputError(f"{names} has no filled cells. Check that it is the right file.")
    return Foreign(sheets, guesses)


def _lacks_columns(study: Study) -> bool:
    """As when a file's sheets only share their names with ours."""
    return any(
        any(column.required and not table.has_values(column.name) for column in table.spec.columns)
        or (table.spec.one_of and not any(map(table.has_values, table.spec.one_of)))
        for table in study.tables.values()
    )


def _has_unread_columns(study: Study) -> bool:
    return any(not t.spec.declares(name) for t in study.tables.values() for name in t.columns)


def _reads_more(guess: Guess, study: Study) -> bool:
    """Whether a sure guess makes use of a sheet or a column that would only be kept."""
    step = guess.step
    if not guess.sure or match_spec(step.sheet).name != step.table:
        return guess.sure
    table = study[step.table]
    ours = (name for name in step.columns.values() if table.spec.declares(name))
    return any(not table.has_values(name) for name in ours) and _has_unread_columns(study)
