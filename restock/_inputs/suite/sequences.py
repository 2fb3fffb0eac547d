"""Inputs in which the order of the cases matters: each meets what the one before left behind."""

from restock._contest.limits import MAX_CASES, MAX_SIDE
from restock._inputs import families
from restock._inputs.geometry import Shape
from restock._inputs.rng import Rng
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.recipe import Inputs, Range, Recipe
from restock._inputs.suite.routes import MIXED, SWEEP, Planted, RouteWages
from restock._inputs.suite.samples import fill, tiny_shape
from restock._problem import Cell


def sequences(rng: Rng) -> Inputs:
    return [
        _shrinking(rng),
        _alike(rng, 2, 5),
        _alike(rng, 20, 70),
        _growing(rng, MAX_CASES, growth=(1, 2), reaches=(1, 2)),
        _growing(rng, 8, growth=(3, 10), reaches=(2, 5)),
        _growing(rng, 3, growth=(41, 60), reaches=(6, 18)),
        _doubling(rng),
    ]


def _shrinking(rng: Rng) -> list[Recipe]:
    """Plan an input with a large grid, then a medium one, and then tiny ones.

    Low wages come before high ones, so that whatever is left over lowers an answer.
    """
    large = Recipe(families.zeros, (rng.between(300, 499), 70), rng.between(2, 60), rng.seed())
    medium = Recipe(families.narrow, (290, 60), rng.between(2, 60), rng.seed())
    return [large, medium, *fill(rng, "narrow", tiny_shape)[2:]]


def _alike(rng: Rng, least: int, most: int) -> list[Recipe]:
    """Plan an input in which each case is like the one before in what a cache might be keyed by."""
    rows = rng.between(least, most)
    cols = rng.between(least, most) + 1
    reach = rng.between(1, least // 2)
    cases = [
        (families.zeros, (rows, cols), reach),
        (families.narrow, (rows, cols), reach),
        (families.stones, (cols, rows), reach),
        (families.uniform, (cols, rows), reach + 1),
        (families.narrow, (cols, rows + 1), reach + 1),
        (families.uniform, (cols + 1, rows + 1), reach + 1),
    ]
    return [Recipe(*case, rng.seed()) for case in cases]


def _doubling(rng: Rng) -> list[Recipe]:
    """Plan an input in which only the height grows, by about doubling up to the limit.

    The reach is 1, so a route needs every row.
    """
    heights = [rng.between(2**k // 2, min(2**k, MAX_SIDE)) for k in range(2, 10)]
    return [Recipe(families.uniform, (height, 3), 1, rng.seed()) for height in heights]


def _growing(rng: Rng, count: int, growth: Range, reaches: Range) -> list[Recipe]:
    """Plan an input in which each grid is larger than the one before.

    Each route runs along and across the *seam*, which is where the grid before it ended.
    """
    cases = []
    before = 1, 1
    for _ in range(count):
        shape = before[0] + rng.between(*growth), before[1] + rng.between(*growth)
        style = rng.pick((SWEEP, MIXED))
        draft = Planted(style, Fence.EVERYWHERE, RouteWages.SHARED, stops=_seam(rng, before))
        cases.append(Recipe(draft, shape, rng.between(*reaches), rng.seed()))
        before = shape
    return cases


def _seam(rng: Rng, before: Shape) -> list[Cell]:
    """Pick some cells along the edges where a grid of the shape `before` ended.

    They lie in that grid's last row and column, or else in the first ones beyond it. The corner
    where the row and the column meet is always among them.
    """
    back = rng.between(0, 1)
    row, col = before[0] - back, before[1] - back
    cells = [(row, c) for c in range(col)] + [(r, col) for r in range(row)]
    return [(row, col), *(cell for cell in cells if rng.one_in(3))]
