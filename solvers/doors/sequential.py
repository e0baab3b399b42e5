"""The paper's SA1 and SA2: routes and doors one after the other, each as well as `search` can.

They show what planning both together is worth. The second step may not fit what the first chose.
"""

import math
from dataclasses import replace

import numpy as np

from solvers.arrays import Ints
from solvers.control import Control, Outcome, Status
from solvers.doors.baseline import with_directions
from solvers.doors.incumbent import Incumbent
from solvers.doors.plan import Plan
from solvers.doors.problem import OUTBOUND, SLACK, Problem, routes_alone
from solvers.doors.room import side_of
from solvers.doors.search import anneal
from solvers.doors.shortfalls import find_shortfalls
from solvers.doors.tours import Tour, plan_of, tours_of


def _best(problem: Problem, control: Control, share: float) -> Plan:
    turn = replace(control.part(share), on_progress=None)
    turn.iterations = control.iterations and math.ceil(share * control.iterations)
    anneal(problem, turn, incumbent := Incumbent.begun(problem, turn))
    assert incumbent.plan
    return incumbent.plan


def _routes(
    problem: Problem, loads: Ints, most_routes: float, control: Control, share: float
) -> list[Tour]:
    """For these loads, as if there were no doors."""
    delivery, pallets = problem.delivery, problem.loads.pallets[loads]
    assert delivery
    stores, store = np.unique(problem.store[problem.loads.consignment[loads]], return_inverse=True)
    places = np.append(stores, delivery.home)
    door = float(problem.door_capacity[problem.door_takes[OUTBOUND]].max())
    hours = delivery.hours
    roads = replace(
        delivery,
        distance=delivery.distance[np.ix_(places, places)],
        minutes=None if delivery.minutes is None else delivery.minutes[np.ix_(places, places)],
        vehicles=tuple(
            each._replace(capacity=min(each.capacity, door)) for each in delivery.vehicles
        ),
        route_limit=most_routes,
        closed=frozenset(),
        hours=hours
        and hours._replace(
            opens=hours.opens[stores], closes=hours.closes[stores], service=hours.service[stores]
        ),
        bearing=None if delivery.bearing is None else delivery.bearing[stores],
    )
    alone = routes_alone(store, pallets, roads)
    tours = tours_of(alone, _best(alone, control, share))
    return [tour._replace(stops=tuple(loads[list(tour.stops)].tolist())) for tour in tours]


def _docked(problem: Problem, truck: Ints, control: Control, share: float) -> Plan:
    """The door assignment problem in which each load goes on a given outbound truck."""
    loads = problem.loads
    direct = replace(
        problem,
        supplier=problem.supplier[loads.consignment],
        store=truck,
        pallets=loads.pallets,
        handling_rate=1.0,
        delivery=None,
    )
    return _best(direct, control, share)


def _outcome(problem: Problem, control: Control, plan: Plan) -> Outcome[Plan]:
    (incumbent := Incumbent(problem, control)).offer(plan)
    return incumbent.outcome


def routes_first(problem: Problem, control: Control) -> Outcome[Plan]:
    assert problem.delivery
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    truck = np.zeros(len(problem.loads.pallets), int)
    most = min(
        problem.delivery.most_routes, problem.door_most_trucks[problem.door_takes[OUTBOUND]].sum()
    )
    routes = _routes(problem, np.arange(len(truck)), most, control, 0.6)
    for n, tour in enumerate(routes):
        truck[list(tour.stops)] = n
    doors = _docked(problem, truck, control, 0.4 if control.iterations else 1)
    tours = (tour._replace(door=door) for door, tour in zip(doors.store_door, routes, strict=True))
    return _outcome(problem, control, plan_of(problem, doors.supplier_door, tours))


def doors_first(problem: Problem, control: Control) -> Outcome[Plan]:
    """A store's loads share a door, unless no door could hold them."""
    assert problem.delivery
    if find_shortfalls(problem):
        return Outcome(Status.INFEASIBLE)
    sided = with_directions(problem)
    outbound, store = side_of(sided, OUTBOUND), problem.store[problem.loads.consignment]
    capacity, most_trucks = sided.door_capacity.copy(), sided.door_most_trucks.copy()
    capacity[outbound.doors], most_trucks[outbound.doors] = outbound.pallets - SLACK, np.inf
    oversize = problem.store_pallets[store] > outbound.pallets.max()
    _, truck = np.unique(np.where(oversize, -1 - np.arange(len(store)), store), return_inverse=True)
    doors = _docked(
        replace(sided, door_capacity=capacity, door_most_trucks=most_trucks), truck, control, 0.5
    )
    door_of, tours, waiting = np.array(doors.store_door)[truck], [], len(truck)
    for door in np.unique(door_of).tolist():
        loads = np.flatnonzero(door_of == door)
        share = len(loads) / (2 * len(truck) if control.iterations else waiting)
        routes = _routes(problem, loads, problem.door_most_trucks[door], control, share)
        tours += [tour._replace(door=door) for tour in routes]
        waiting -= len(loads)
    return _outcome(problem, control, plan_of(problem, doors.supplier_door, tours))
