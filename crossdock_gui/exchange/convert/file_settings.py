"""A file's own settings of units, where the study that it goes into has others."""

from collections.abc import Collection

from crossdock_gui.study import settings
from crossdock_gui.study.names import name_key
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study
from crossdock_gui.study.tables import SETTINGS

UNIT_SETTINGS = {
    "{distance}": settings.DISTANCE_UNIT,
    "{floor}": settings.FLOOR_UNIT,
    "{weight}": settings.WEIGHT_UNIT,
    "{currency}": settings.CURRENCY,
}


def agreed_units(study: Study, own: Study, replaced: Collection[str]) -> tuple[Study, Study | None]:
    """The study with the units that hold from now on, and the file's where they are others.

    `own` has the file's settings. The study takes a unit over unless it keeps numbers that are in
    its own. Then the file's numbers are converted instead, so that none changes its meaning.
    """
    differing: dict[Column, str] = {}
    for placeholder, setting in UNIT_SETTINGS.items():
        theirs, ours = own.typed(setting), study.text(setting)
        if not isinstance(theirs, str):
            continue
        if (
            ours
            and name_key(theirs) != name_key(ours)
            and _keeps_numbers(study, own, placeholder, replaced)
        ):
            differing[setting] = theirs
        else:
            study = study.with_setting(setting, theirs)
    terms = study
    for setting, unit in differing.items():
        terms = terms.with_setting(setting, unit)
    return study, terms if differing else None


def _keeps_numbers(study: Study, own: Study, placeholder: str, replaced: Collection[str]) -> bool:
    in_tables = any(
        placeholder in column.unit and table.has_values(column.name)
        for name, table in study.tables.items()
        if name not in replaced
        for column in table.spec.columns
    )
    return in_tables or any(
        placeholder in each.unit and study.typed(each) is not None and own.typed(each) is None
        for each in settings.ALL_SETTINGS
    )


def with_units_of(study: Study, imported: Study) -> Study:
    """The imported settings, with the units that their numbers were converted to."""
    notes = imported[SETTINGS].notes
    for setting in UNIT_SETTINGS.values():
        if isinstance(imported.typed(setting), str):
            imported = imported.with_setting(setting, study.value(setting))
    return imported.with_tables(imported[SETTINGS].with_notes(notes))
