"""Plain wages that mislead a program which judges the whole grid by a part of it."""

from collections.abc import Sequence
from functools import partial

import numpy as np

from restock._contest.limits import MAX_WAGE
from restock._inputs.families import Draft, Drafter
from restock._inputs.geometry import Shape, squared_distances
from restock._inputs.rng import IntArray, Mask, Rng
from restock._inputs.suite.fence import HIGH_WAGES, Fence
from restock._inputs.suite.recipe import Inputs, Recipe, packed
from restock._inputs.suite.routes import SHORT_MOVES, SWEEP, Planted, RouteWages

_REACH_RANGES = (1, 1), (2, 3), (4, 8), (9, 20), (21, 40)
_BARGAIN_MOVES = 4
_LOW_WAGES = 0, 9
# A shape, and the range that its reach is drawn from.
_CLIFFS = ((60, 60), 1, 4), ((500, 4), 2, 40)
_DETOURS = ((24, 24), 1, 3), ((70, 40), 2, 5), ((140, 70), 4, 12), ((260, 70), 3, 24)
_TOLL_ROADS = ((60, 24), 1, 3), ((200, 180), 1, 1), ((200, 80), 4, 8), ((400, 150), 9, 20)
_MANY_MOVES = ((30, 30), 1, 2), ((60, 60), 3, 8), ((120, 120), 9, 14)


def terrains(rng: Rng) -> Inputs:
    cases = []
    for bounds in _REACH_RANGES:
        reach = rng.between(*bounds)
        side = rng.between(2, 4) * reach + 1
        cases.append(Recipe(plateau, (side, side), reach, rng.seed()))
        shape = _BARGAIN_MOVES * reach + 1, 2 * reach + 1
        cases.append(Recipe(bargain, shape, reach, rng.seed()))

    def add(draft: Drafter, sizes: Sequence[tuple[Shape, int, int]]) -> None:
        for shape, *reaches in sizes:
            cases.append(Recipe(draft, shape, rng.between(*reaches), rng.seed()))

    # All wages are high, and yet the cheapest route has far more moves than it must.
    for style in SHORT_MOVES, SWEEP:
        add(Planted(style, Fence.EVERYWHERE, RouteWages.HIGH), _MANY_MOVES)
    for pays_first in False, True:
        add(partial(cliff, pays_first), _CLIFFS)
    add(detour, _DETOURS * 2)
    add(toll_road, _TOLL_ROADS)
    return packed(cases)


def plateau(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft nearly flat wages, on which the cheapest route takes the most expensive cells.

    Only the diagonal has so few moves. Its cells are above the level and all others below it, but
    by less in all than the wage that one more move would cost.
    """
    stops = np.arange(reach, shape[0] - 1, reach)
    level = rng.pick((40, 600, 4_000, 7_000, 9_000))
    # Together, these two and the route's 1 a cell stay below the level.
    surplus = min(level // 2, MAX_WAGE - level - 1)
    deepest_dip = level // 4 // (stops.size + 2)

    wages = rng.grid(level - deepest_dip, level, shape)
    wages[stops, stops] = level + 1
    peaks = stops if rng.one_in(2) else np.array([rng.pick(stops.tolist())])
    wages[peaks, peaks] += surplus // peaks.size
    return wages, None


def bargain(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft equal wages with one cheaper cell, which is to the right of the delivery cell."""
    level = rng.pick((1, rng.between(2, MAX_WAGE), MAX_WAGE))
    wages = np.full(shape, level, dtype=np.int64)
    r, c = shape[0] - 1, rng.between(0, reach)
    wages[r - rng.between(1, 2) * reach, c + rng.between(1, reach)] = rng.pick((0, level - 1))
    return wages, (r, c)


def cliff(pays_first: bool, rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft wages on which a route pays nearly all of its cost in one third of the way.

    That is the first third if `pays_first` is true, and otherwise the last.
    """
    squares = squared_distances(shape)
    whole_way = squares[-1, -1]
    is_low = 9 * squares < 4 * whole_way if pays_first else 9 * squares > whole_way
    return _two_levels(rng, is_low), None


def detour(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a grid whose only low wages lie well to the right of the delivery cell.

    They are worth the way there. But they are sparse, so that a route over them makes slow progress
    and looks no better than it is.
    """
    height, width = shape
    c = rng.any_scale(0, width // 6)
    margin = rng.between(0, min(height // 4, width // 2))
    is_beyond = np.arange(width) > c + margin
    is_low = is_beyond & (rng.grid(0, reach * reach // 6, shape) == 0)
    return _two_levels(rng, is_low), (height - 1, c)


def toll_road(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a grid whose cheapest route pays one wage far above the average.

    Other routes need no such wage.

    Column 1 is a free road with one toll on it. Walls that cost more than the toll part it from
    the rest of the grid, whose low wages add up to more than the toll along the walls' length.
    Column 0 is a wall too, as many solvers try the straight way home first, to get a bound.
    """
    height = shape[0]
    open_rows = 2 * reach + 1  # at either end, for a way around the walls
    moves_along_walls = (height - 2 * open_rows) // reach
    level = rng.between(1, MAX_WAGE // moves_along_walls)
    toll = level * moves_along_walls - 1

    wages = np.full(shape, level, dtype=np.int64)
    wages[:, 0] = toll + 1
    wages[:, 1] = 0
    wages[open_rows:-open_rows, 2 : reach + 2] = toll + 1
    wages[height // 2 : height // 2 + reach, 1] = toll
    return wages, (height - 1, 1)


def _two_levels(rng: Rng, is_low: Mask) -> IntArray:
    height, width = is_low.shape
    low = rng.grid(*_LOW_WAGES, (height, width))
    return np.where(is_low, low, rng.grid(*HIGH_WAGES, (height, width)))
