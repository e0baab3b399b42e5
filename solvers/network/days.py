"""Quick delivery days for suppliers whose sites and frequencies are settled."""

import numpy as np

from solvers.network.plan import Plan, delivery_days
from solvers.network.problem import DIRECT, Problem
from solvers.network.tariff import SLACK


def with_greedy_days(problem: Problem, plan: Plan) -> Plan:
    """The largest delivery chooses first: the fewest new trucks, or else the quietest days."""
    first_day, frequency = np.zeros_like(plan.first_day), problem.frequencies[plan.mode]
    for site in np.unique(plan.site[plan.site != DIRECT]).tolist():
        suppliers = np.flatnonzero(plan.site == site)
        days = problem.working_days(frequency[suppliers])
        loads = np.zeros((days, problem.pallets.shape[1]))
        delivery = problem.supplier_pallets[suppliers] / frequency[suppliers]
        for supplier in suppliers[np.lexsort((-delivery, -frequency[suppliers]))].tolist():
            load = problem.pallets[supplier] / frequency[supplier] / problem.truck_capacity
            if problem.tolerance is None:
                harm = (np.ceil(loads + load) - np.ceil(loads)) @ problem.truck_cost[site]
            else:
                harm = loads.sum(axis=1)
            interval = days // frequency[supplier]
            phase = harm.reshape(-1, interval).sum(axis=0).argmin()
            loads[phase::interval] += load
            first_day[supplier] = phase * (problem.days // days)
    return plan._replace(first_day=first_day)


def best_first_day(problem: Problem, plan: Plan, supplier: int) -> int:
    """Beside the others at its site: the cheapest new trucks, or else the quietest days."""
    others = plan.site == plan.site[supplier]
    others[supplier] = False
    each = problem.pallets / problem.frequencies[plan.mode, None] / problem.truck_capacity
    loads = delivery_days(problem, plan)[others].T @ each[others]
    added = np.ceil(loads + each[supplier] - SLACK) - np.ceil(loads - SLACK)
    harm = added @ problem.truck_cost[plan.site[supplier]]
    harm = harm if problem.tolerance is None else loads.sum(axis=1)
    return int(harm.reshape(problem.frequencies[plan.mode[supplier]], -1).sum(axis=0).argmin())
