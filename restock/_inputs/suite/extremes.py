"""The parts that take the most of something: reach, cost, moves, or room in a queue."""

import math
from functools import partial

import numpy as np

from restock._contest.limits import MAX_SIDE, MAX_WAGE
from restock._inputs.families import Draft, dearest, falling, narrow, uniform
from restock._inputs.geometry import Shape, ways_off, ways_onto
from restock._inputs.move_kinds import heading_for
from restock._inputs.rng import Rng
from restock._inputs.suite.arcs import crowded_arcs
from restock._inputs.suite.fence import Fence, fenced_wages
from restock._inputs.suite.key_move import KeyMove
from restock._inputs.suite.recipe import FULL_SIZE, LAST, Inputs, Range, Recipe, packed
from restock._inputs.suite.routes import Planted, RouteWages, Style
from restock._inputs.suite.terrain import plateau
from restock._problem import STORAGE

_PLATEAU_MOVES = (2, 2), (3, 4), (5, 7)
_ARC_TO_ARC_REACHES = 7, 10  # with longer moves, the route may drift past an arc before its stop
_TOUR_RANGES = (30, 130), (250, 300)
_LONGEST_REACH_OF_THREE_MOVES = 249  # beyond it, no cost is above two wages


def every_reach(rng: Rng) -> Inputs:
    """Plan single rows that try every reach.

    One row needs the reach in full. Up to a reach of 249, another has the largest cost that the
    reach allows.
    """
    cases = []
    for reach in range(1, LAST + 1):
        cases.append(Recipe(stepping_stones, (1, MAX_SIDE), reach, rng.seed()))
        if reach <= _LONGEST_REACH_OF_THREE_MOVES:
            # The last move is of one cell, so a reach that is one too long saves it.
            distance = (LAST - 1) // reach * reach + 1
            cases.append(Recipe(dearest, (1, distance + 1), reach, rng.seed()))
    return packed(cases)


def stepping_stones(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a row with as many cheaper cells as fit, each a full move from the next.

    If columns are left over, one shorter move is put in at a random place.
    """
    full_moves, rest = divmod(shape[1] - 1, reach)
    stones = np.arange(full_moves + 1) * reach
    if rest:
        place = rng.between(0, full_moves)
        stones = np.concatenate([stones[: place + 1], stones[place:] + rng.between(1, rest)])
    wages = np.full(shape, MAX_WAGE, dtype=np.int64)
    wages[0, stones] = rng.pick((0, rng.between(1, MAX_WAGE // 2), MAX_WAGE - 1))
    return wages, (0, int(stones[-1]))


def tours(rng: Rng) -> Inputs:
    reaches = [rng.between(*bounds) for bounds in _TOUR_RANGES]
    return packed(
        Recipe(tour, (reach + 5, reach + 6 + math.isqrt(reach)), reach, rng.seed())
        for reach in reaches
    )


def tour(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a route of seven moves around the corners of a grid barely larger than the reach.

    None of the moves can be skipped. From a reach of 250, the contest's grids have room for no
    longer route.
    """
    beyond = reach + 1
    x = rng.between(3, shape[1] - beyond - 2)
    lower_right = (beyond + 3, x + beyond + 1), (beyond + 2, x + beyond)
    lower_left = (beyond + 2, x + 1), (beyond + 1, x)
    upper_right = (2, beyond + 1), (1, beyond)
    upper_left = (rng.between(0, 1), 1), STORAGE
    route = [*lower_right, *lower_left, *upper_right, *upper_left]
    return fenced_wages(rng, Fence.EVERYWHERE, route, shape, reach, route_cost=0), route[0]


def full_size(rng: Rng) -> Inputs:
    """Plan the large grids that have few cheap cells.

    They take much of the suite's time, so each must have a reason to be here.
    """
    cases = [
        Recipe(dearest, FULL_SIZE, 1, rng.seed()),  # the longest text, and the largest cost
        Recipe(narrow, (MAX_SIDE, MAX_SIDE // 2), 1, rng.seed()),  # large costs that differ
        Recipe(falling, FULL_SIZE, 100, rng.seed()),  # slow for labels that are corrected
    ]
    for bounds in _PLATEAU_MOVES:
        reach = LAST // rng.between(*bounds)
        side = LAST // reach * reach + 1
        cases.append(Recipe(plateau, (side, side), reach, rng.seed()))
    # The longest move that can matter. It ends in the last column of a box that spans all 500.
    move = KeyMove((LAST, 2), (1, LAST), Fence.WAYS_OFF)
    longest_move = move.recipe(rng, LAST - 1, entered=False)
    return packed([*cases, longest_move, longest_move.mirrored()])


def beyond_the_contest(rng: Rng) -> Inputs:
    """Plan the grids that `large=True` adds to the part "full-size". Each is an input by itself."""
    # Coordinates that need more than 16 bits, and squared distances that need more than 32.
    long_sides = Recipe(far_close_call, (3, 70_000), 1, rng.seed())
    # A reach that needs more than 9 bits. The stones make the answer depend on all of it.
    long_reach = Recipe(stepping_stones, (3, 3_000), rng.between(600, 800), rng.seed())
    # More than 2**18 cells, which overflow an array that is sized for the contest.
    many_cells = Recipe(uniform, (600, 600), 2, rng.seed())
    cases = long_reach, long_reach.mirrored(), long_sides, long_sides.mirrored(), many_cells
    return [[case] for case in cases]


def far_close_call(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft three rows of random wages, on which the only cheap first move is straight up.

    That move ends so little closer that distances in float32 can't tell. The reach must be 1.
    """
    wages, _ = uniform(rng, shape, reach)
    wages[:, -2:] = MAX_WAGE
    wages[1, -1] = wages[0, -2] = 0
    return wages, None


def full_queues(rng: Rng) -> Inputs:
    cases = []

    def add(side: int, reach: int, waiting: Range, near: int, far: int) -> None:
        cases.append(Recipe(partial(flood, waiting, near, far), (side, side), reach, rng.seed()))

    # With one wage, a single bucket of a queue by cost holds them all.
    wage = rng.any_scale(1, MAX_WAGE - 1)
    add(MAX_SIDE, rng.between(8, 16), (wage, wage), near=1, far=LAST - 1)
    # Cells at no cost leave the queue at once, so only a long reach makes many of them wait.
    add(400, rng.between(110, 130), (0, 0), near=1, far=398)
    side = 380
    for is_near_the_storage in True, False:
        reach = rng.between(6, 16)
        apart = rng.between(2 * reach, side // 4)
        near = 1 if is_near_the_storage else side - 2 - apart
        add(side, reach, rng.pick(((wage, wage), (1, MAX_WAGE - 1))), near, near + apart)
    return packed([*cases, through_crowded_arcs(rng)])


def through_crowded_arcs(rng: Rng) -> Recipe:
    """Plan a route through the middle cell of one crowded arc, and an end cell of two others.

    A solver whose list of an arc's cells is too short may lose the middle, the first or the last.
    """
    inner, second, outer = crowded_arcs()[:3]
    # The inner arc has fewer cells than the other two, so those take the two ends.
    one_end, other_end = rng.shuffled([0, -1])
    middle = len(inner) // 2 - rng.between(0, 1)
    stops = [inner[middle], second[one_end], outer[other_end]]
    style = Style([partial(heading_for, stops)])
    route = Planted(style, Fence.EVERYWHERE, RouteWages.SHARED, stops)
    reach = rng.between(*_ARC_TO_ARC_REACHES)
    side = max(outer[0]) + reach  # the whole arc, and room for the route to go on beyond it
    return Recipe(route, (side, side), reach, rng.seed())


def flood(waiting: Range, near: int, far: int, rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a grid on which a search from either end soon has nearly every cell in its queue.

    The search needs just one of those cells.

    A lattice of free cells puts all the others into the queue, at wages in the range `waiting`.
    At each end the route follows the diagonal through a fence, which it can leave only by a *gate*,
    in row `near` or `far`. Once past one gate, a search meets the other early if they are close
    together, and last of all if they are at the ends. It then waits there like any other cell.
    """
    last = shape[0] - 1
    wages = rng.grid(*waiting, shape)
    # Were they a full reach apart, each would be the first in its box, and slip into a full queue.
    lines = [near + reach, far - reach, *range(0, last, reach - 1), last]
    wages[np.ix_(lines, lines)] = 0

    inner = [(at, at) for at in (*range(near - reach, 0, -reach), 0)]
    outer = [(at, at) for at in (*range(far + reach, last, reach), last)]
    wages[ways_onto(inner, shape, reach) | ways_off(outer, shape, reach)] = MAX_WAGE
    wages[tuple(np.transpose(inner + outer))] = 0
    wages[near, near] = wages[far, far] = waiting[1]
    return wages, None
