"""Keeping a step in line with the user's changes to its range, its table and its operations."""

from dataclasses import replace
from itertools import chain

from crossdock_gui.exchange.layout.source import Source
from crossdock_gui.exchange.mapping.guessing import guess_area
from crossdock_gui.exchange.mapping.known_places import KnownPlaces
from crossdock_gui.exchange.mapping.lists import ListGuesser
from crossdock_gui.exchange.mapping.operations import DIVIDED_BY, Calculate
from crossdock_gui.exchange.mapping.patterns import fits, title_meanings
from crossdock_gui.exchange.mapping.roles import roles_in
from crossdock_gui.exchange.mapping.step import Step
from crossdock_gui.exchange.mapping.targets import KEEP, SKIP, is_places
from crossdock_gui.exchange.parse.units import kinds_of
from crossdock_gui.exchange.read.sheet import Area, Sheet, parse_area
from crossdock_gui.study.study import Study

_SAMPLE = 200


def for_area(
    old: Step, sheet: Sheet, area: Area, study: Study, table: str, keys: int | None
) -> Step:
    """With another range, table or shape. Under the same header, the user's choices stay."""
    width = max(map(len, sheet.rows))
    area = area._replace(right=max(area.left, min(area.right, width - 1)))
    step = guess_area(sheet, area, study, table, keys).step
    has_same_header = step.keys == old.keys and step.columns.keys() <= old.columns.keys()
    if has_same_header and not table:
        step = replace(old, cells=step.cells)
    return replace(
        step,
        operations=old.operations if has_same_header else (),
        mode=old.mode if is_places(old.table) == is_places(step.table) else step.mode,
        follows=old.follows and area == parse_area(old.cells),
        encoding=old.encoding,
    )


def without_operation(step: Step, position: int) -> Step:
    """Those that need its columns go with it, and what a calculation replaced is mapped again."""
    gone, kept = [step.operations[position]], list(step.operations[:position])
    for each in step.operations[position + 1 :]:
        made = tuple(title for operation in gone for title in operation.makes)
        (gone if any(title.startswith(made) for title in each.reads) else kept).append(each)
    columns = dict(step.columns)
    for each in reversed(gone):
        if isinstance(each, Calculate) and (target := columns.pop(each.title, KEEP)) != KEEP:
            operands = [title for title in each.reads if columns.get(title) == SKIP]
            fitting = (t for t in operands if any(fits(step.table, target, title_meanings(t))))
            replaced = next(chain(fitting, operands), None)
            columns |= {title: target if title == replaced else KEEP for title in operands}
    return replace(step, operations=tuple(kept), columns=columns)


def with_columns_of(step: Step, source: Source, study: Study) -> Step:
    """With a guess for each column that is new, without those that are gone, and with all roles."""
    known = KnownPlaces.of(study)
    columns = {title: name for title, name in step.columns.items() if title in source.columns}
    units = {title: unit for title, unit in step.units.items() if title in source.columns}
    if new := [title for title in source.columns if title not in columns]:
        sample = source.with_rows(range(min(len(source), _SAMPLE)))
        fresh = replace(sample, columns={title: sample.columns[title] for title in new})
        guessed = ListGuesser(replace(step, operations=()), fresh, known).scored(step.spec).step
        calculated = {each.title for each in step.operations if isinstance(each, Calculate)}
        for title in new:
            name = KEEP if title in calculated else guessed.columns[title]
            is_free = name not in (KEEP, SKIP, *columns.values()) and name != "Name"
            columns[title] = name if is_free else SKIP if step.add_up else KEEP
            units |= {title: guessed.units[title]} if is_free and title in guessed.units else {}
    step = replace(step, columns=columns, units=units)
    for each in step.operations:
        if isinstance(each, Calculate) and each.title in new:
            step = _with_result_mapped(step, each)
    return replace(step, roles=roles_in(source, step, known))


def _with_result_mapped(step: Step, calculation: Calculate) -> Step:
    """A calculated column takes the place of the one that it is calculated from.

    If neither was mapped, it goes to the quantity that the table lacks.
    """
    operands = [title for title in calculation.reads if title in step.columns]
    mapped = (step.spec.column(step.columns[title]) for title in operands)
    target = next((c for c in (*mapped, *step.lacking()) if c.kind.is_numeric), None)
    if target is None or step.columns[calculation.title] not in (KEEP, SKIP):
        return step
    # "Cases ÷ Cases per pallet" is no longer in cases, but "Qty × Unit weight (lb)" is in pounds.
    said = (step.units.get(t) or meaning.unit for t in operands for meaning in title_meanings(t))
    unit = next((each for each in said if "weight" in kinds_of(each) and "/" not in each), "")
    is_weight = target.name == "Weight" and calculation.operator != DIVIDED_BY
    return replace(
        step,
        columns={**step.columns, **dict.fromkeys(operands, SKIP), calculation.title: target.name},
        units={**step.units, calculation.title: unit * is_weight},
    )
