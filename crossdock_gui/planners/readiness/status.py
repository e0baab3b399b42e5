"""How near a study is to an answer from each planner."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass

from crossdock_gui.planners.planner import Planner
from crossdock_gui.planners.readiness.question import Question
from crossdock_gui.planners.readiness.registry import QUESTIONS, VALUES
from crossdock_gui.planners.solving import concerns, prepare
from crossdock_gui.study.cells import counted
from crossdock_gui.study.checks import check_study
from crossdock_gui.study.findings import Finding, InputError, Severity, listed
from crossdock_gui.study.schema import Column, TableSpec
from crossdock_gui.study.study import Study


@dataclass(frozen=True)
class Readiness:
    planner: Planner
    question: str  # what the planner answers, in plain words
    action: str  # for the button that starts the solve
    values: tuple[Column, ...] = ()  # to ask for; some may be optional
    lacking: tuple[TableSpec, ...] = ()  # the tables that no value can stand in for
    errors: tuple[Finding, ...] = ()  # those that would remain after the values are given
    doubts: tuple[Finding, ...] = ()  # the check of sense's warnings on what the planner reads

    @property
    def required(self) -> tuple[Column, ...]:
        return tuple(column for column in self.values if column.required)

    @property
    def can_answer(self) -> bool:
        """Whether it needs nothing but, perhaps, some values."""
        return not (self.lacking or self.errors)

    @property
    def is_ready(self) -> bool:
        return self.can_answer and not self.required

    @property
    def status(self) -> str:
        """In a few words, such as "Ready once you give 2 values"."""
        if self.lacking:
            return f"Needs {listed((spec.name for spec in self.lacking), 'and')}"
        if self.errors:
            return f"{counted(len(self.errors), 'error')} to fix first"
        if self.required:
            return f"Ready once you give {counted(len(self.required), 'value')}"
        return "Ready"


def readiness(study: Study) -> list[Readiness]:
    checked = check_study(study)
    return [_readiness(question, study, checked) for question in QUESTIONS.values()]


def _readiness(question: Question, study: Study, checked: Sequence[Finding]) -> Readiness:
    planner, values = question.planner, tuple(question.missing(study))
    trial = _with_stand_ins(study, values)
    if lacking := tuple(spec for spec in planner.needs if not trial[spec].filled):
        return Readiness(planner, question.words, question.action, lacking=lacking)
    errors: tuple[Finding, ...] = ()
    try:
        prepare(planner, trial, checked if trial is study else None)
    except InputError as error:
        errors = tuple(each for each in error.findings if each.severity is Severity.ERROR)
    doubts = tuple(each for each in checked if each.doubt and concerns(planner, each))
    return Readiness(planner, question.words, question.action, values, (), errors, doubts)


def _with_stand_ins(study: Study, values: Sequence[Column]) -> Study:
    """The study as it might be once the required values are given, to see what else is wrong."""
    for column in values:
        if column.required:
            value = VALUES[column.name]
            with suppress(InputError):  # the planner then names what is wrong
                study = value.store(
                    study, column.default or next(iter(column.choices), value.stand_in)
                )
    return study
