"""Trucks at doors: who stands where, what that costs, and what overloading a door is charged.

A truck is a supplier, a store or a route; suppliers come first. Limits are soft. Each door has
its own weight for overload, which rises while it is overloaded and sinks while it is not, because
a door in the middle of the dock is worth far more than one at its end.
"""

from typing import NamedTuple

import numpy as np

from solvers.arrays import Floats, Ints, Record, Records
from solvers.doors.problem import INBOUND, OUTBOUND, SLACK, Problem
from solvers.jit import inner, private_zeros

DOOR = np.dtype(
    [
        ("capacity", "f8"),
        ("most_trucks", "f8"),
        ("pallets", "f8"),
        ("weight", "f8"),
        ("trucks", "i4"),
        ("direction", "i4"),  # of its trucks; stale while it has none
        ("takes", "u4"),  # one bit for each direction
    ],
    align=True,
)
TRUCK = np.dtype(
    [
        ("pallets", "f8"),
        ("door", "u4"),
        ("direction", "u4"),
        ("place", "u4"),  # in its door's queue
        ("first_flow", "u4"),
        ("end_flow", "u4"),
        ("pinned", "?"),
    ],
    align=True,
)
FLOW = np.dtype([("pallets", "f8"), ("partner", "u4")], align=True)
TALLY = np.dtype([("handling", "f8"), ("trucks", "i8"), ("moves", "i8")], align=True)
MOVE = np.dtype([("truck", "u4"), ("door", "u4")], align=True)
PENALTY = np.dtype(
    [
        ("grain", "f8"),  # added to any overload, so that a sliver of a pallet still counts
        ("per_truck", "f8"),  # the overload that one truck too many stands for
        ("least_weight", "f8"),
        ("most_weight", "f8"),
        ("step", "f8"),  # the share by which a weight changes at a time
        ("overloaded_share", "f8"),  # of the time, that the weights aim at for each door
    ],
    align=True,
)


class Dock(NamedTuple):
    doors: Records
    trucks: Records
    flows: Records  # each truck's freight with trucks of the other direction
    queue: Ints  # door, place -> truck
    price: Floats  # truck, door -> its handling cost there, with all other trucks where they are
    crossing: Floats  # direction, own door, partner's door -> cost per pallet, above the least
    choices: Ints  # direction, door, rank -> the doors for that direction, most alike first
    moves: Records  # the move in hand
    tally: Records
    penalty: Records


def new_dock(problem: Problem, outbound_trucks: int, flows: int, penalty: Records) -> Dock:
    trucks = len(problem.supplier_pallets) + outbound_trucks
    doors = private_zeros(problem.door_count, DOOR)
    doors["capacity"] = problem.door_capacity + SLACK
    doors["most_trucks"] = problem.door_most_trucks
    doors["takes"] = problem.door_takes.T @ (1 << INBOUND, 1 << OUTBOUND)
    # Every pallet pays for the shortest crossing. Without it, a hopeless repair shows sooner.
    per_pallet = problem.handling_rate * (problem.door_distance - problem.crossing_distances.min())
    dock = Dock(
        doors=doors,
        trucks=private_zeros(trucks, TRUCK),
        flows=private_zeros(2 * flows, FLOW),
        queue=private_zeros((problem.door_count, trucks), np.uint32),
        price=private_zeros((trucks, problem.door_count), np.float64),
        crossing=np.ascontiguousarray([per_pallet, per_pallet.T]),
        choices=np.array([_alike_doors(problem, way) for way in (INBOUND, OUTBOUND)], np.uint32),
        moves=private_zeros(trucks, MOVE),
        tally=private_zeros(1, TALLY),
        penalty=penalty,
    )
    dock.trucks["direction"][len(problem.supplier_pallets) :] = OUTBOUND
    for direction, truck, _ in problem.door_pins:
        dock.trucks["pinned"][truck + direction * len(problem.supplier_pallets)] = True
    return dock


def _alike_doors(problem: Problem, direction: int) -> Ints:
    """For each door the other doors of a direction, stretched to one entry for every door."""
    distance = problem.door_distance if direction == INBOUND else problem.door_distance.T
    ways = distance[:, problem.door_takes[1 - direction]]
    usable = np.flatnonzero(problem.door_takes[direction])
    ranked = np.zeros((problem.door_count, 4 * problem.door_count), int)
    for door in usable:
        others = usable[usable != door] if len(usable) > 1 else usable
        others = others[np.argsort(np.abs(ways[others] - ways[door]).sum(axis=1), kind="stable")]
        # Squaring gives the most alike doors more entries: moves there are accepted most often.
        share = np.linspace(0, 1, ranked.shape[1], endpoint=False) ** 2
        ranked[door] = others[(share * len(others)).astype(int)]
    return ranked


@inner
def excess(penalty: Record, door: Record, pallets: float, trucks: int) -> float:
    """By how much a door would pass its limits with so many more pallets and trucks."""
    over = door.pallets + pallets - door.capacity
    too_many = max(0.0, door.trucks + trucks - door.most_trucks)
    return (over + penalty.grain if over > 0 else 0.0) + penalty.per_truck * too_many


@inner
def surcharge(penalty: Record, door: Record, pallets: float, trucks: int) -> float:
    """What so many more pallets and trucks add to a door's penalty."""
    return door.weight * (excess(penalty, door, pallets, trucks) - excess(penalty, door, 0.0, 0))


@inner
def total_excess(dock: Dock) -> float:
    total = 0.0
    for door in range(len(dock.doors)):
        total += excess(dock.penalty[0], dock.doors[door], 0.0, 0)
    return total


@inner
def total_penalty(dock: Dock) -> float:
    total = 0.0
    for n in range(len(dock.doors)):
        total += dock.doors[n].weight * excess(dock.penalty[0], dock.doors[n], 0.0, 0)
    return total


@inner
def adapted(penalty: Record, weight: float, overloaded: bool, share: float) -> float:
    """The next weight for a limit that should be passed for `share` of the time."""
    weight *= 1 + penalty.step * ((1.0 if overloaded else 0.0) - share)
    return min(max(weight, penalty.least_weight), penalty.most_weight)


@inner
def adapt_weights(dock: Dock) -> None:
    penalty = dock.penalty[0]
    for n in range(len(dock.doors)):
        door = dock.doors[n]
        overloaded = excess(penalty, door, 0.0, 0) > 0
        door.weight = adapted(penalty, door.weight, overloaded, penalty.overloaded_share)


@inner
def takes(door: Record, direction: int) -> bool:
    return bool(door.takes >> direction & 1)


@inner
def is_open_to(door: Record, direction: int) -> bool:
    return takes(door, direction) if door.trucks == 0 else door.direction == direction


@inner
def _join_queue(dock: Dock, n: int) -> None:
    truck = dock.trucks[n]
    door = dock.doors[truck.door]
    truck.place = door.trucks
    dock.queue[truck.door, door.trucks] = n
    door.trucks += 1
    door.pallets += truck.pallets
    door.direction = truck.direction


@inner
def _leave_queue(dock: Dock, n: int) -> None:
    truck = dock.trucks[n]
    door = dock.doors[truck.door]
    door.trucks -= 1
    door.pallets -= truck.pallets
    last = dock.queue[truck.door, door.trucks]
    dock.queue[truck.door, truck.place] = last
    dock.trucks[last].place = truck.place


@inner
def move_truck(dock: Dock, n: int, to_door: int) -> None:
    truck = dock.trucks[n]
    before, after = (
        dock.crossing[truck.direction, truck.door],
        dock.crossing[truck.direction, to_door],
    )
    dock.tally[0].handling += dock.price[n, to_door] - dock.price[n, truck.door]
    for flow in range(truck.first_flow, truck.end_flow):
        price, pallets = dock.price[dock.flows[flow].partner], dock.flows[flow].pallets
        for door in range(len(price)):
            price[door] += pallets * (after[door] - before[door])
    _leave_queue(dock, n)
    truck.door = to_door
    _join_queue(dock, n)


@inner
def recount(dock: Dock) -> None:
    """Derive queues, loads and prices from the trucks' doors and flows."""
    tally = dock.tally[0]
    for door in range(len(dock.doors)):
        dock.doors[door].trucks, dock.doors[door].pallets = 0, 0.0
    tally.handling = 0.0
    for n in range(tally.trucks):
        truck, price = dock.trucks[n], dock.price[n]
        _join_queue(dock, n)
        for door in range(len(price)):
            price[door] = 0.0
        for flow in range(truck.first_flow, truck.end_flow):
            partner, pallets = dock.trucks[dock.flows[flow].partner], dock.flows[flow].pallets
            per_pallet = dock.crossing[partner.direction, partner.door]
            for door in range(len(price)):
                price[door] += pallets * per_pallet[door]
        if truck.direction == INBOUND:
            tally.handling += price[truck.door]
