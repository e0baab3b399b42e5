"""Packing freight into doors with no regard to cost."""

import numpy as np

from solvers.arrays import Floats, Ints
from solvers.doors.problem import SLACK

_REPAIR_MOVES = 400
_MOST_TRIED_AT_ONCE = 40
_RESTING_MOVES = 5


def largest_first(pallets: Floats, capacity: Floats, most: Floats) -> Ints:
    """Each item to the first door with room, or failing that to the one with most room."""
    door_of = np.zeros(len(pallets), int)
    room, places = capacity.astype(float), most.astype(float)
    for item in np.argsort(-pallets, kind="stable"):
        open_room = np.where(places >= 1, room, -np.inf)
        fits = open_room >= pallets[item] - SLACK
        door = door_of[item] = np.argmax(fits if fits.any() else open_room)
        room[door] -= pallets[item]
        places[door] -= 1
    return door_of


def door_by_door(pallets: Floats, capacity: Floats) -> Ints:
    """Fill the doors in turn with the items in order. The rest go where there is most room."""
    door_of = np.zeros(len(pallets), int)
    room, door = capacity.astype(float), 0
    for item, size in enumerate(pallets):
        while door < len(room) and room[door] < size - SLACK:
            door += 1
        door_of[item] = door if door < len(room) else np.argmax(room)
        room[door_of[item]] -= size
    return door_of


def repair(door_of: Ints, pallets: Floats, capacity: Floats, most: Floats) -> Ints:
    """Shift and swap items out of overloaded doors. The result may still be overloaded."""
    door_of, doors = door_of.copy(), len(capacity)
    moved_at = np.full(len(pallets), -_RESTING_MOVES)
    for move in range(_REPAIR_MOVES):
        room = capacity - np.bincount(door_of, pallets, doors)
        door = int(np.argmin(room))
        if room[door] >= -SLACK:
            break
        # Items that have just moved rest, so that a move which gains nothing is not undone at once.
        rested = moved_at + _RESTING_MOVES <= move
        leaving = np.flatnonzero((door_of == door) & rested)[:_MOST_TRIED_AT_ONCE]
        partners = np.flatnonzero((door_of != door) & rested)
        free = np.bincount(door_of, minlength=doors) < most
        free[door] = False
        # A shift is a swap with nothing.
        targets = np.concatenate([door_of[partners], np.flatnonzero(free)])
        returning = np.concatenate([pallets[partners], np.zeros(free.sum())])
        if not len(leaving) or not len(targets):
            continue
        passed = pallets[leaving, None] - returning
        overload = np.maximum(0, -room[door] - passed) + np.maximum(0, passed - room[targets])
        overload -= np.maximum(0, -room[targets])
        overload[passed == 0] = np.inf
        item, target = np.unravel_index(np.argmin(overload), overload.shape)
        door_of[leaving[item]], moved_at[leaving[item]] = targets[target], move
        if target < len(partners):
            door_of[partners[target]], moved_at[partners[target]] = door, move
    return door_of
