"""A network plan by hand: each supplier's way, frequency and first day."""

from collections.abc import Collection

from crossdock_gui.planners.handwork import (
    Decision,
    Handwork,
    Subject,
    Values,
    choice,
    chosen,
    counted_from_one,
    with_pin,
)
from crossdock_gui.planners.network.inputs import Inputs
from crossdock_gui.planners.network.plan_tables import write_plan
from crossdock_gui.study.cells import number_text
from crossdock_gui.study.schema import Cell
from crossdock_gui.study.table import Table
from crossdock_gui.study.tables import NETWORK_PINS, NETWORK_PLAN, YES
from solvers.network.days import best_first_day
from solvers.network.plan import Plan
from solvers.network.problem import DIRECT

VIA, DELIVERIES, FIRST_DAY = "Via", "Deliveries", "First day"
NO_SITE = "(direct)"


class NetworkHandwork(Handwork[Plan]):
    """Its subjects are suppliers."""

    def __init__(self, inputs: Inputs, plan: Plan) -> None:
        self.study, self.plan, self._inputs = inputs.study, plan, inputs
        self._ways = [*inputs.sites.names, NO_SITE]
        self._frequencies = list(map(str, inputs.problem.frequencies))
        self._pins = {pin.supplier: pin for pin in inputs.problem.pins}

    def title(self, subject: Subject) -> str:
        return self._inputs.suppliers.names[subject.number]

    def decisions(self, subject: Subject) -> list[Decision]:
        site, mode, day = (int(column[subject.number]) for column in self.plan)
        _, *pinned = self._pins.get(subject.number, [None] * 4)
        in_use = dict.fromkeys(self._ways[n] for n in (DIRECT, *sorted(set(self.plan.site))))
        often = choice(DELIVERIES, self._frequencies, "Per cycle.")
        return [
            Decision(
                choice(VIA, in_use | dict.fromkeys(self._ways)),
                self._ways[site],
                pinned[0] is not None,
            ),
            Decision(often, self._frequencies[mode], pinned[1] is not None),
            Decision(NETWORK_PLAN.column(FIRST_DAY), day + 1.0, pinned[2] is not None),
        ][: 2 if site == DIRECT else 3]

    def pinned_subjects(self) -> list[Subject]:
        return [Subject("supplier", n) for n in self._pins]

    def moved(self, subject: Subject, values: Values) -> Plan:
        problem, n = self._inputs.problem, subject.number
        site, mode, day = plan = Plan._make(column.copy() for column in self.plan)
        if VIA in values:
            way = chosen(self._ways, values[VIA], "cross-dock")
            site[n] = DIRECT if way == problem.site_count else way
        if (often := values.get(DELIVERIES)) is not None:
            words = number_text(often) if isinstance(often, float) else often
            mode[n] = chosen(self._frequencies, words, "frequency")
        interval = problem.days // int(problem.frequencies[mode[n]])
        if FIRST_DAY in values:
            day[n] = counted_from_one(values[FIRST_DAY], interval, "Its first day")
        elif site[n] != self.plan.site[n] and site[n] != DIRECT:
            day[n] = best_first_day(problem, plan, n)
        day[n] = day[n] % interval * (site[n] != DIRECT)
        return plan

    def plan_tables(self, plan: Plan) -> list[Table]:
        return [write_plan(self._inputs, plan)]

    def pins_after(self, subject: Subject, values: Values, plan: Plan) -> list[Table]:
        return self._pinning(plan, subject, self.pinned_decisions(subject))

    def pin_tables(self, subject: Subject, decision: str, pinned: bool) -> list[Table]:
        names = self.pinned_decisions(subject)
        if pinned:
            names |= {VIA, DELIVERIES, FIRST_DAY} if decision == FIRST_DAY else {decision}
        else:
            names -= {decision, FIRST_DAY}
        return self._pinning(self.plan, subject, names)

    def _pinning(self, plan: Plan, subject: Subject, names: Collection[str]) -> list[Table]:
        site, mode, day = (int(column[subject.number]) for column in plan)
        direct = site == DIRECT
        cells: dict[str, Cell] = {
            "Via": self._ways[site] if VIA in names and not direct else None,
            "Direct": YES if VIA in names and direct else None,
            "Deliveries per cycle": float(self._frequencies[mode]) if DELIVERIES in names else None,
            "First day": day + 1.0 if FIRST_DAY in names and not direct else None,
        }
        return [with_pin(self.study[NETWORK_PINS], "Supplier", self.title(subject), cells)]
