"""The parts that sample the generator families, at each size."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import cycle, islice, product
from typing import TypeAlias

from restock._contest.limits import MAX_CASES, MAX_REACH, MAX_SIDE
from restock._inputs import families
from restock._inputs.families import BY_NAME
from restock._inputs.geometry import Shape
from restock._inputs.rng import Rng
from restock._inputs.suite.recipe import Inputs, Recipe, packed
from restock._problem import STORAGE, Problem

PickShape: TypeAlias = Callable[[Rng], Shape]

TINY_CELLS = 30  # small enough to work by hand

_PLANTED = (
    *("barely-closer", "border", "equal-distance", "one-too-far", "full-reach"),
    *("corners", "swing", "wander", "out-of-reach", "keyhole"),
)
_UNPLANTED = "uniform", "falling", "rising", "stones"
_SPECIAL_SHAPES = (1, 300), (300, 1), (2, 200), (200, 2), (60, 60)


def one_cell(rng: Rng) -> Inputs:
    return [[Recipe(families.uniform, (1, 1), 1, rng.seed())]]


def every_shape(rng: Rng) -> Inputs:
    """Plan a case for each shape of up to `TINY_CELLS` cells that is no taller than it is wide.

    Mirroring supplies the taller shapes.
    """
    sides = range(1, TINY_CELLS + 1)
    shapes = [(rows, cols) for rows in sides for cols in sides[rows - 1 : TINY_CELLS // rows]]
    return packed(
        Recipe(families.uniform, shape, _any_reach(rng, shape), rng.seed()) for shape in shapes
    )


def special_cases(rng: Rng) -> Inputs:
    """Plan cases with thin grids, extreme reaches and inner delivery cells.

    Such cases invite a shortcut, and these grids are too large to have been tried by hand.
    """
    cases = []
    for shape, reach in product(_SPECIAL_SHAPES, (1, 2, MAX_REACH)):
        r, c = (rng.between(side // 2, 3 * side // 4) for side in shape)
        for delivery in sorted({STORAGE, (r, 0), (0, c), (r, c)}):
            cases.append(Recipe(families.uniform, shape, reach, rng.seed(), delivery))
    # The last case of an input can't show that it was left unread, so that must vary.
    return packed(rng.shuffled(cases))


def each_family(rng: Rng) -> Inputs:
    sizes: list[tuple[PickShape, tuple[str, ...]]] = [
        (tiny_shape, tuple(BY_NAME)),
        (_squarish_tiny_shape, _PLANTED),
        (partial(shape_between, least=5, most=18), tuple(BY_NAME)),
        (partial(shape_between, least=19, most=70), (*_PLANTED, *_UNPLANTED, "narrow")),
        (_thin_shape, (*_UNPLANTED, "zeros", "swing", "out-of-reach")),
    ]
    return [fill(rng, name, pick_shape) for pick_shape, names in sizes for name in names]


def more_tiny_files(files: int) -> Iterator[list[Problem]]:
    """Yield tiny inputs that are not in the suite, for the shrinker."""
    rng = Rng("more")
    for family in islice(cycle((*BY_NAME, *_PLANTED * 3)), files):
        pick_shape = rng.pick((tiny_shape, _squarish_tiny_shape))
        yield [case.build() for case in fill(rng, family, pick_shape)]


def fill(rng: Rng, family: str, pick_shape: PickShape) -> list[Recipe]:
    """Plan one full input of cases from a family.

    Some cases repeat the shape or the reach of the case before, to catch stale caches.
    """
    cases = []
    shape = pick_shape(rng)
    reach = _any_reach(rng, shape)
    for _ in range(MAX_CASES):
        anywhere = rng.between(0, shape[0] - 1), rng.between(0, shape[1] - 1)
        delivery = rng.pick((anywhere, None))
        cases.append(Recipe(BY_NAME[family].draft, shape, reach, rng.seed(), delivery))
        if not rng.one_in(6):
            shape = pick_shape(rng)
        if not rng.one_in(10):
            reach = _any_reach(rng, shape)
    return cases


def shape_between(rng: Rng, least: int, most: int) -> Shape:
    height = rng.between(least, most)
    width = height if rng.one_in(4) else rng.between(least, most)
    return height, width


def tiny_shape(rng: Rng) -> Shape:
    short = rng.pick((1, 2, 2, 3, 3, 3, 4, 4, 4, 4, 5, 5, 5, 5))
    longest = TINY_CELLS // short
    least = rng.pick((short, longest - 1))
    return _either_way(rng, short, rng.between(least, longest))


def _squarish_tiny_shape(rng: Rng) -> Shape:
    """Pick a tiny shape that has room for a move to go astray."""
    return _either_way(rng, *rng.pick(((5, 6), (5, 6), (5, 5), (4, 7), (4, 6), (4, 5), (3, 10))))


def _thin_shape(rng: Rng) -> Shape:
    long = rng.pick((MAX_SIDE, MAX_SIDE, rng.between(100, MAX_SIDE)))
    return _either_way(rng, rng.pick((1, 1, 2, 3, 8)), long)


def _either_way(rng: Rng, short: int, long: int) -> Shape:
    return rng.pick(((short, long), (long, short)))


def _any_reach(rng: Rng, shape: Shape) -> int:
    """Pick a reach that leaves room for a few moves, or now and then an extreme one."""
    short, long = sorted(shape)
    if rng.one_in(8):
        near_a_limit = rng.pick((short, long, long, MAX_REACH)) + rng.between(-2, 1)
        return max(1, min(MAX_REACH, near_a_limit))
    most = rng.pick((3, long // 4, long // 2, 2 * long // 3))
    return rng.between(1, max(2, most))
