"""Finding a saved step's sheet and table again, in files that may have other names and sizes."""

from collections.abc import Sequence
from dataclasses import replace

from crossdock_gui.exchange.layout.blocks import find_blocks
from crossdock_gui.exchange.layout.source import source_of
from crossdock_gui.exchange.mapping.operations import Join, Operation
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import KEEP, SKIP
from crossdock_gui.exchange.read.rereading import in_encoding
from crossdock_gui.exchange.read.sheet import Area, Sheet, parse_area
from crossdock_gui.study.findings import Finding, InputError, listed, quoted
from crossdock_gui.study.names import name_key, nearest_name

_SAMPLE = 30


def find_sheet(sheets: Sequence[Sheet], name: str, file: str = "") -> Sheet:
    """A file's only sheet serves under any name, as a CSV file is named anew each week.

    Among several files, such a sheet is the one whose name is most like the old one.
    """
    named = [sheet for sheet in sheets if name_key(sheet.name) == name_key(name)]
    if not named:
        alone = [s for s in sheets if sum(other.path == s.path for other in sheets) == 1]
        nearest = nearest_name(name, (sheet.name for sheet in alone))
        named = list(sheets) if len(sheets) == 1 else [s for s in alone if s.name == nearest]
    if not named:
        others = listed([quoted(sheet.name) for sheet in sheets[:8]] or ["none"], "and")
        raise InputError(
            f"The mapping reads a sheet {quoted(name)}, and there is only {others}. Give the file "
            "that has it, rename the sheet, or map it anew."
        )
    nearest = nearest_name(file, map(file_name, named), likeness=0)
    return next((sheet for sheet in named if file_name(sheet) == nearest), named[0])


def file_name(sheet: Sheet) -> str:
    return sheet.path.name if sheet.path else ""


def sheet_for(sheets: Sequence[Sheet], step: Step) -> Sheet:
    return in_encoding(find_sheet(sheets, step.sheet, step.file), step.encoding)


def relocated_mapping(sheets: Sequence[Sheet], steps: Sequence[Step]) -> list[Step]:
    """Saved steps for these files. Raises `InputError` if a sheet or a column is gone."""
    read_as: dict[int, Step] = {}
    for step in steps:
        sheet = find_sheet(sheets, step.sheet, step.file)
        other = read_as.setdefault(id(sheet), step)
        if (other.file, name_key(other.sheet)) != (step.file, name_key(step.sheet)):
            both = " and ".join(
                f"{quoted(each.sheet)} of {each.file or 'its file'}" for each in (other, step)
            )
            raise InputError(
                f"The mapping reads {both}, and only {quoted(sheet.name)} is there. Give all its "
                "files, under names like the old ones."
            )
    return [_relocated(sheets, step) for step in steps]


def _relocated(sheets: Sequence[Sheet], step: Step) -> Step:
    sheet = sheet_for(sheets, step)
    needed = [title for title, name in step.columns.items() if name not in (KEEP, SKIP)]
    if step.operations:  # they make further columns, and name those that they lack themselves
        needed = [t for t in needed if not any(t.startswith(o.makes) for o in step.operations)]
    area, spelt = _found_again(sheet, parse_area(step.cells), step.keys, needed, step.follows)
    columns, units = (
        {spelt.get(name_key(title), title): value for title, value in each.items()}
        for each in (step.columns, step.units)
    )
    return replace(
        step,
        sheet=sheet.name,
        file=file_name(sheet),
        cells=str(area),
        columns=columns,
        units=units,
        operations=tuple(_relocated_operation(sheets, each) for each in step.operations),
    )


def _relocated_operation(sheets: Sequence[Sheet], operation: Operation) -> Operation:
    """The sheet keeps its saved name, which is part of the joined columns' titles."""
    if not isinstance(operation, Join):
        return operation
    sheet = find_sheet(sheets, operation.sheet, operation.file)
    area, _ = _found_again(sheet, parse_area(operation.cells), 0, [operation.key], follows=True)
    return replace(operation, cells=str(area))


def _found_again(
    sheet: Sheet, was: Area, keys: int, needed: list[str], follows: bool
) -> tuple[Area, dict[str, str]]:
    """The nearest table that has these titles, and its titles by their keys."""
    blocks = find_blocks(sheet) if follows else []
    blocks.sort(key=lambda each: abs(each.top - was.top) + abs(each.left - was.left))
    fewest = needed
    for area in blocks or [was]:
        spelt = {name_key(title): title for title in source_of(sheet, area, keys, _SAMPLE).columns}
        if not (missing := [title for title in needed if name_key(title) not in spelt]):
            return area, spelt
        fewest = min(fewest, missing, key=len)
    message = (
        f"The mapping needs {listed(map(quoted, fewest), 'and')}, which the header lacks. Rename "
        "the column, or map the file anew."
    )
    raise InputError([Finding(message, sheet.name)])
