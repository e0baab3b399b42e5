"""Listing the values that a study lacks, and storing those that were typed."""

from collections.abc import Mapping

from crossdock_gui.planners.options import read_options
from crossdock_gui.planners.readiness.registry import QUESTIONS, VALUE_NAMES, VALUES
from crossdock_gui.study.findings import InputError, listed, quoted
from crossdock_gui.study.names import header_key, nearest_name
from crossdock_gui.study.schema import Column
from crossdock_gui.study.study import Study

_NAMES_BY_KEY = {header_key(name): name for name in VALUE_NAMES}


def missing_values(study: Study) -> list[Column]:
    """What the planners whose freight is in the study would ask for. Each name stands once."""
    missing: dict[str, Column] = {}
    for question in QUESTIONS.values():
        if question.planner.applies_to(study):
            for column in question.missing(study):
                missing.setdefault(column.name, column)
    return list(missing.values())


def with_values(study: Study, values: Mapping[str, str]) -> Study:
    """The study with these values in their tables and settings. Raises `InputError`.

    Numbers have a decimal point. A blank value is skipped, and no default is taken unasked.
    """
    typed = {_declared_name(name): text.strip() for name, text in values.items()}
    for name, value in VALUES.items():
        if typed.get(name):
            cell = read_options([value.column], {name: typed[name]}, "")[name]
            try:
                study = value.store(study, cell)
            except InputError as error:
                raise InputError(f"{name}: {error}") from None
    return study


def _declared_name(name: str) -> str:
    if declared := _NAMES_BY_KEY.get(header_key(name)):
        return declared
    nearest = nearest_name(name, VALUE_NAMES)
    remedy = f"Did you mean {quoted(nearest)}?" if nearest else f"Use {listed(VALUE_NAMES)}."
    raise InputError(f"There is no value {quoted(name)}. {remedy}")
