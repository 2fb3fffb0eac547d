"""Inputs in which the order of the cases matters: each meets what the one before left behind."""

from restock._contest.limits import MAX_CASES, MAX_SIDE
from restock._inputs import families
from restock._inputs.dice import Dice
from restock._inputs.geometry import Shape
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.recipe import Inputs, Range, Recipe
from restock._inputs.suite.routes import MIXED, SWEEP, Planted, RouteWages
from restock._inputs.suite.samples import fill, tiny_shape
from restock._problem import Cell


def sequences(dice: Dice) -> Inputs:
    return [
        _shrinking(dice),
        _alike(dice, 2, 5),
        _alike(dice, 20, 70),
        _growing(dice, MAX_CASES, growth=(1, 2), reaches=(1, 2)),
        _growing(dice, 8, growth=(3, 10), reaches=(2, 5)),
        _growing(dice, 3, growth=(41, 60), reaches=(6, 18)),
        _doubling(dice),
    ]


def _shrinking(dice: Dice) -> list[Recipe]:
    """Low wages come before high ones, so that whatever is left over lowers an answer."""
    large = Recipe(families.zeros, (dice.between(300, 499), 70), dice.between(2, 60), dice.seed())
    medium = Recipe(families.narrow, (290, 60), dice.between(2, 60), dice.seed())
    return [large, medium, *fill(dice, "narrow", tiny_shape)[2:]]


def _alike(dice: Dice, least: int, most: int) -> list[Recipe]:
    """Each case is like the one before in what a cache might be keyed by."""
    rows = dice.between(least, most)
    cols = dice.between(least, most) + 1
    reach = dice.between(1, least // 2)
    cases = [
        (families.zeros, (rows, cols), reach),
        (families.narrow, (rows, cols), reach),
        (families.stones, (cols, rows), reach),
        (families.uniform, (cols, rows), reach + 1),
        (families.narrow, (cols, rows + 1), reach + 1),
        (families.uniform, (cols + 1, rows + 1), reach + 1),
    ]
    return [Recipe(*case, dice.seed()) for case in cases]


def _doubling(dice: Dice) -> list[Recipe]:
    """Only the height grows, up to the limit. At a reach of 1, a route needs every row."""
    heights = [dice.between(2**k // 2, min(2**k, MAX_SIDE)) for k in range(2, 10)]
    return [Recipe(families.uniform, (height, 3), 1, dice.seed()) for height in heights]


def _growing(dice: Dice, count: int, growth: Range, reaches: Range) -> list[Recipe]:
    """Each grid is larger than the last, and its route runs along and across the seam."""
    cases = []
    before = 1, 1
    for _ in range(count):
        shape = before[0] + dice.between(*growth), before[1] + dice.between(*growth)
        style = dice.pick((SWEEP, MIXED))
        draft = Planted(style, Fence.EVERYWHERE, RouteWages.SHARED, stops=_seam(dice, before))
        cases.append(Recipe(draft, shape, dice.between(*reaches), dice.seed()))
        before = shape
    return cases


def _seam(dice: Dice, before: Shape) -> list[Cell]:
    """Some cells of the last old lines or the first new ones, and the corner where they meet."""
    back = dice.between(0, 1)
    row, col = before[0] - back, before[1] - back
    cells = [(row, c) for c in range(col)] + [(r, col) for r in range(row)]
    return [(row, col), *(cell for cell in cells if dice.one_in(3))]
