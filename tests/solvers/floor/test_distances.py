from itertools import product

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from solvers.floor.distances import Distances
from solvers.floor.layout import Layout
from solvers.floor.ways import Ways

RECTANGLE = [(0, 0), (40, 0), (40, 20), (0, 20)]
# Arms 10 wide: one along X to 40, one along Y to 30.
L = [(0, 0), (40, 0), (40, 10), (10, 10), (10, 30), (0, 30)]
# The same, with a second arm along Y from X = 30 to 40.
U = [(0, 0), (40, 0), (40, 30), (30, 30), (30, 10), (10, 10), (10, 30), (0, 30)]


def floor(outline, doors, obstacles=(), rows=()):
    """A row is its aisle's two ends and its width."""
    rows = np.array(rows, float).reshape(-1, 5)
    boxes = np.array(obstacles, float).reshape(-1, 4)
    return Layout(
        np.array(outline, float),
        np.array(doors, float),
        boxes,
        rows[:, :4],
        rows[:, 4],
        np.full(len(rows), 4),
    )


@pytest.mark.parametrize(
    ("outline", "doors", "obstacles", "rows", "expected"),
    [
        # Round the inside corner there is no detour: 15 down and 25 across.
        (L, [(10, 25), (35, 10)], [], [], 40),
        # From the outer walls, 25 down and 35 across; a block in the corner square costs nothing.
        (L, [(0, 25), (35, 0)], [(0, 0, 8, 8)], [], 60),
        # A block against the inner wall, down to Y = 4: 21 down, 25 across, 6 up.
        (L, [(10, 25), (35, 10)], [(20, 4, 25, 10)], [], 52),
        # And one in the other arm out to X = 3 adds 7 there and 7 back.
        (L, [(10, 25), (35, 10)], [(20, 4, 25, 10), (3, 15, 10, 18)], [], 66),
        # From wall to wall, it shuts the arm.
        (L, [(10, 25), (35, 10)], [(20, 0, 25, 10)], [], np.inf),
        # Across the yard: 15 down, 20 across, 15 up.
        (U, [(10, 25), (30, 25)], [], [], 50),
        (U[::-1], [(0, 28), (40, 12)], [], [], 18 + 40 + 2),
        # A block hangs from the yard's wall to Y = 3: 22 down, 20 across, 22 up.
        (U, [(10, 25), (30, 25)], [(18, 3, 22, 10)], [], 64),
        # With a second that stands on the outer wall up to Y = 8, the way rises 5 and falls 5 ...
        (U, [(10, 25), (30, 25)], [(12, 3, 14, 10), (18, 0, 22, 8), (26, 3, 28, 10)], [], 74),
        # ... and two that touch at a corner leave no gap.
        (U, [(10, 25), (30, 25)], [(18, 5, 20, 10), (20, 0, 22, 5)], [], np.inf),
        # Two rows side by side are crossed by an aisle, 5 to the side and back, not between them.
        (RECTANGLE, [(20, 0), (20, 20)], [], [(15, 4, 15, 16, 10), (25, 4, 25, 16, 10)], 30),
        # Nor where rounding leaves a sliver between them.
        (RECTANGLE, [(20, 0), (20, 20)], [], [(15, 4, 15, 16, 9.999), (25, 4, 25, 16, 9.999)], 30),
        # A row that lies across the way is driven round: its end is 8 to the side.
        (RECTANGLE, [(20, 0), (20, 20)], [], [(12, 10, 38, 10, 6)], 36),
        # Rows from wall to wall leave the walls open.
        (RECTANGLE, [(3, 0), (12, 20)], [], [(10, 0, 10, 20, 20), (30, 0, 30, 20, 20)], 29),
        # A door outside counts from the wall.
        (L, [(12, 25), (35, 10)], [], [], 42),
    ],
)
def test_hand_worked_distances(outline, doors, obstacles, rows, expected):
    between = Distances(floor(outline, doors, obstacles, rows)).between_doors
    assert between.tolist() == [[0, expected], [expected, 0]]


def test_a_place_is_reached_along_its_aisle_from_the_better_end():
    layout = floor(RECTANGLE, [(20, 0), (40, 10)], rows=[(10, 10, 30, 10, 6)])
    reach = Distances(layout).to_places(np.zeros(2, int), np.array([(12.5, 10), (20, 10)]))
    assert reach.tolist() == [[10 + 10 + 2.5, 10 + 10 + 10], [27.5, 20]]


def test_places_behind_and_under_obstacles_are_out_of_reach():
    layout = floor(RECTANGLE, [(0, 10)], [(14, 7, 16, 13), (24, 7, 26, 13)], [(10, 10, 30, 10, 6)])
    points = np.array([(12, 10), (15, 10), (20, 10), (28, 10)], float)
    assert Distances(layout).to_places(np.zeros(4, int), points).tolist() == [
        [12, np.inf, np.inf, 38]
    ]


def by_unit_steps(layout):
    """Dijkstra on a lattice of whole metres; a step needs free floor on one side."""

    def is_free(x, y):
        inside = layout.contains(np.array([(x + 0.5, y + 0.5)]))[0]
        return inside and not any(a <= x < c and b <= y < d for a, b, c, d in layout.obstacles)

    graph = nx.Graph()
    for x, y in product(range(40), range(30)):
        if is_free(x, y):
            nx.add_cycle(graph, [(x, y), (x + 1, y), (x + 1, y + 1), (x, y + 1)])
    doors = list(map(tuple, layout.doors.astype(int).tolist()))
    graph.add_nodes_from(doors)
    return [
        [lengths.get(b, np.inf) for b in doors]
        for a in doors
        for lengths in [nx.single_source_shortest_path_length(graph, a)]
    ]


@given(st.integers(0, 10**6), st.sampled_from([RECTANGLE, L, U]))
def test_agrees_with_a_lattice_and_with_the_drawn_ways(seed, outline):
    random = np.random.default_rng(seed)
    # Even left and bottom edges and odd others, so that no two touch at a corner.
    low = 2 * random.integers(0, 15, (5, 2))
    obstacles = np.hstack([low, low + 2 * random.integers(0, 5, (5, 2)) + 1])
    doors = floor(outline, [(0, 0)]).on_walls(2.0 * random.integers(0, 20, (4, 2)) + 1).point
    layout = floor(outline, np.unique(doors.round(), axis=0), obstacles)
    between, ways = Distances(layout).between_doors, Ways(layout)
    lattice = np.array(by_unit_steps(layout))
    assert (between >= lattice).all()
    if not pinched(layout):
        assert between.tolist() == lattice.tolist()
    for a, b in product(range(len(between)), repeat=2):
        way = ways.way(a, b)
        length = np.abs(np.diff(ways.points[way], axis=0)).sum() if way else np.inf
        assert length == pytest.approx(between[a, b], abs=1e-3)


@given(st.integers(0, 10**6), st.sampled_from([RECTANGLE, L, U]), st.booleans())
def test_what_is_kept_from_an_earlier_floor_is_what_a_new_one_gives(seed, outline, rebuilt):
    random, rows = np.random.default_rng(seed), [(12, 2, 12, 8, 3), (20, 2, 20, 8, 3)]
    low = random.integers(0, 25, (2, 3, 2))
    obstacles = np.concatenate([low, low + random.integers(1, 9, low.shape)], axis=2)
    doors = floor(outline, [(0, 0)]).on_walls(random.uniform(0, 40, (8, 2))).point
    places = np.array([0, 1, 1]), np.array([(12, 3), (20, 4.5), (20, 7)])
    earlier = Distances(floor(outline, doors[:6], obstacles[0], rows))
    before = earlier.between_doors.copy()
    earlier.to_places(*places)
    doors[[1, 4]] = doors[6:]
    layout = floor(outline, doors[:6], obstacles[int(rebuilt)], rows)
    kept, new = Distances(layout, earlier), Distances(layout)
    assert kept.between_doors == pytest.approx(new.between_doors)
    assert kept.to_places(*places) == pytest.approx(new.to_places(*places))
    assert (earlier.between_doors == before).all()


def pinched(layout):
    """Whether an obstacle's corner touches a corner of the building, which the lattice slips by."""
    corners = {
        (box[i], box[j]) for box in layout.obstacles.tolist() for i in (0, 2) for j in (1, 3)
    }
    return bool(corners & set(map(tuple, layout.outline.tolist())))


def test_traffic_adds_up_on_shared_stretches():
    ways = Ways(floor(RECTANGLE, [(5, 0), (15, 0), (35, 20)]))
    stretches, pallets = ways.traffic([(ways.way(0, 2), 3), (ways.way(1, 2), 4)])
    assert np.abs(stretches[:, 1] - stretches[:, 0]).sum(axis=1) @ pallets == 3 * 50 + 4 * 40
    assert pallets.max() == 7
