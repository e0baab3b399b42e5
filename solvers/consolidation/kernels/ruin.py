"""Taking related orders off their trucks: singly, by whole stops, or by whole trucks."""

from solvers.consolidation.kernels.fleet import NONE, Book, Fleet, Journal, ends_of, remove
from solvers.jit import Random, below, inner, signed, uniform

_BOTH_ENDS = 2  # the third kind of likeness
_MOST_REMOVED = 16  # besides whole trucks
_WHOLE_TRUCK, _SECOND_TRUCK, _BY_GROUP, _MOST_SKIPPED = 0.08, 0.3, 0.3, 0.5  # odds


@inner
def _remove_aboard(
    book: Book, fleet: Fleet, journal: Journal, order: int, t: int, whole: bool
) -> None:
    """The whole truck, or only the order's group."""
    yard, leg = fleet.trucks[t].yard, fleet.first_leg[t]
    ends = ends_of(book, order, yard)
    while leg != NONE:
        if whole or ends_of(book, leg >> 1, yard) == ends:
            remove(book, fleet, journal, leg >> 1)
        leg = fleet.next_leg[leg]


@inner
def _truck_on_side(fleet: Fleet, order: int, likeness: int, random: Random) -> int:
    side = below(random, 2) if likeness == _BOTH_ENDS else likeness
    second = fleet.truck_of[2 * order + 1]
    return second if side and second != NONE else fleet.truck_of[2 * order]


@inner
def ruin(book: Book, fleet: Fleet, journal: Journal, random: Random) -> None:
    seed, likeness = below(random, len(book.orders)), below(random, 3)
    wanted = 2 + below(random, _MOST_REMOVED)
    whole_trucks = 0 if uniform(random) > _WHOLE_TRUCK else 1 + (uniform(random) < _SECOND_TRUCK)
    by_group, skipped = uniform(random) < _BY_GROUP, _MOST_SKIPPED * uniform(random)
    for rank in range(book.neighbours.shape[2]):
        order = signed(book.neighbours[likeness, seed, rank])
        if journal.is_removed[order] or (rank and uniform(random) < skipped):
            continue
        t, before = _truck_on_side(fleet, order, likeness, random), fleet.tally[0].removed
        if t != NONE and (whole_trucks or by_group):
            _remove_aboard(book, fleet, journal, order, t, whole_trucks > 0)
            if whole_trucks:
                wanted += fleet.tally[0].removed - before
                whole_trucks -= 1
        remove(book, fleet, journal, order)
        if fleet.tally[0].removed >= wanted:
            return
