"""What a planner is to the command line, the window and the export."""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterable, Mapping
from dataclasses import dataclass
from types import MappingProxyType
from typing import TYPE_CHECKING, Any, Generic, NamedTuple, TypeVar

from crossdock_gui.planners.floor.travel import Trips
from crossdock_gui.planners.handwork import Handwork
from crossdock_gui.planners.outline import Choices, Haul
from crossdock_gui.study.findings import Finding, InputError, Severity, listed, quoted
from crossdock_gui.study.plausibility.closed_roads import ClosedRoads
from crossdock_gui.study.schema import Column, Kind, TableSpec
from crossdock_gui.study.study import Study
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import TODAY
from crossdock_gui.study.unread import Unread
from solvers.control import Control, Outcome

if TYPE_CHECKING:
    from solvers.mip import Solvable

PlanT = TypeVar("PlanT")

MONEY = Column("Cost", Kind.NUMBER, "The plan's whole cost.", unit="{currency}", decimals=2)


class Figure(NamedTuple):
    item: Column  # its name, unit, decimals and help
    value: float


@dataclass(frozen=True)
class Assessment:
    """The evaluator's verdict on a plan, in the study's words."""

    cost: float
    breakdown: tuple[Figure, ...]
    figures: tuple[Figure, ...]
    broken_rules: tuple[Finding, ...]
    complete: bool = True  # else something has no price, and the cost leaves it out
    warnings: tuple[Finding, ...] = ()

    @property
    def feasible(self) -> bool:
        return not self.broken_rules


class Case(ABC, Generic[PlanT]):
    """A checked study as one planner sees it. It translates between tables and arrays."""

    problem: Any
    notes: tuple[Finding, ...]  # what the user should be told about how the input was taken
    today: PlanT | None = None  # how it is done now, where the study says so
    # These stand in for the planner's own, where a study asks for only a part of what it plans.
    purpose = baseline_help = ""
    first_plan_table: TableSpec | None = None
    # Is stored with each run. A case sets it where a released version could store a false proof,
    # so that a bound without it is not believed.
    proof_mark = ""
    closed_roads: ClosedRoads = MappingProxyType({})  # of Distances, where its cost depends on them
    taken_as_given = ""  # what a proof holds for, where an analyst may think it a decision

    @abstractmethod
    def impossibilities(self) -> list[Finding]:
        """The reasons, if there are simple ones, why no plan can exist."""

    @abstractmethod
    def baseline(self) -> PlanT | None: ...

    @abstractmethod
    def assess(self, plan: PlanT) -> Assessment: ...

    @abstractmethod
    def read_plan(self, study: Study) -> PlanT:
        """The plan in a study's checked plan tables. Raises `InputError`."""

    @abstractmethod
    def plan_tables(self, plan: PlanT) -> list[Table]: ...

    @abstractmethod
    def reports(self, plan: PlanT) -> list[Table]: ...

    @abstractmethod
    def broken_pins(self, plan: PlanT) -> list[Finding]: ...

    @abstractmethod
    def handwork(self, plan: PlanT) -> Handwork[PlanT]:
        """For a plan that `read_plan` gave."""

    @abstractmethod
    def choices(self, plan: PlanT) -> Choices: ...

    def program_warnings(self) -> list[Finding]:
        """Where an exported integer program allows fewer plans than its method's model."""
        return []

    def hauls(self, plan: PlanT) -> list[Haul]:
        """The plan's lines on the map, if it has any."""
        return []

    def sketch(self, plan: PlanT) -> Any:
        """What its page draws and is slow to work out."""

    def trips(self, plan: PlanT) -> Trips | None:
        """The forklifts' trips, if the plan has any."""
        return None


def unkept(table: Table, rows: Collection[int], broken: Iterable[int]) -> list[Finding]:
    """`rows` has each pin's row, and `broken` counts among those."""
    message, listed_rows = "The plan doesn't keep this pin. Solve again, or delete it.", list(rows)
    return [table.finding(listed_rows[n], "", message, Severity.BROKEN_RULE) for n in broken]


@dataclass(frozen=True)
class Method:
    name: str
    label: str
    help: str
    run: Callable[[Any, Control, Any], Outcome[Any]]  # problem, control, start
    warm_up: Callable[[], None] | None = None  # compiles or loads its kernels, if it has any
    holds_interpreter: bool = False  # for long, so that the window runs it in a child process
    options: tuple[Column, ...] = ()
    program: Callable[[Any, Mapping[str, float | str]], "Solvable"] | None = None  # for export
    refusal: Callable[[Any], str | None] | None = None  # why it can't take a problem, if so


@dataclass(frozen=True)
class Planner:
    name: str
    title: str
    purpose: str
    needs: tuple[TableSpec, ...]  # the first is the one that makes a study this planner's
    tables: tuple[TableSpec, ...]  # all that it reads
    settings: tuple[Column, ...]
    plan_tables: tuple[TableSpec, ...]
    pin_tables: tuple[TableSpec, ...]
    reports: tuple[TableSpec, ...]
    methods: tuple[Method, ...]  # the default first; only that one keeps pins
    default_seconds: float
    baseline_help: str
    build: Callable[[Study], Case[Any]]  # from a checked study; raises `InputError`
    cost: Column = MONEY  # what it makes least
    plan_may_be_empty: bool = False
    usual_needs: tuple[
        TableSpec | Column, ...
    ] = ()  # tables and settings that few studies can do without
    placed: tuple[TableSpec, ...] = ()  # whose rows need a position
    tighten: Method | None = None  # raises the bound of the plan that it starts from
    # Those of its settings that have no effect on a given study.
    unused_settings: Callable[[Study], Collection[Column]] = lambda _study: ()
    # What it leaves out of a study, which may be unchecked: columns of its own tables, and other
    # tables and settings that look as if they were its own. Names and positions are not listed.
    unread: Callable[[Study], Iterable[Unread]] = lambda _study: ()

    def settings_for(self, study: Study) -> tuple[Column, ...]:
        """The settings that have an effect on this study's plan."""
        unused = self.unused_settings(study)
        return tuple(setting for setting in self.settings if setting not in unused)

    def method(self, name: str | None) -> Method:
        for method in self.methods:
            if name in (None, method.name):
                return method
        names = listed(method.name for method in self.methods)
        raise InputError(f"The {self.name} planner has no method {quoted(name)}. Use {names}.")

    def method_label(self, name: str) -> str:
        """A kept run may name a method that is not listed, which then stands as it is."""
        return next((method.label for method in self.methods if method.name == name), name)

    def time_limit(self, seconds: float | None, iterations: int | None) -> float:
        return seconds or (math.inf if iterations else self.default_seconds)

    @property
    def today_tables(self) -> tuple[TableSpec, ...]:
        return tuple(TODAY[spec.name] for spec in self.plan_tables)

    def has_pins(self, study: Study) -> bool:
        return any(study[spec].filled for spec in self.pin_tables)

    def applies_to(self, study: Study) -> bool:
        return bool(study[self.needs[0]].filled)

    def has_plan(self, study: Study) -> bool:
        solved = self.plan_may_be_empty and self.name in study.runs
        return solved or any(study[spec].filled for spec in self.plan_tables)
