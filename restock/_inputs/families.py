"""The generator families. Their output is released, and must not change."""

from collections.abc import Callable, Sequence
from typing import NamedTuple, TypeAlias

import numpy as np

from restock._contest.limits import MAX_WAGE
from restock._inputs import move_kinds as kind
from restock._inputs.geometry import Shape, squared_distances, ways_off, ways_onto
from restock._inputs.move_kinds import MoveKind, grow
from restock._inputs.planting import Planter
from restock._inputs.rng import IntArray, Rng
from restock._problem import Cell, Problem

Draft: TypeAlias = tuple[IntArray, Cell | None]  # wages, and the delivery cell if it matters
Drafter: TypeAlias = Callable[[Rng, Shape, int], Draft]


class Family(NamedTuple):
    purpose: str  # not a docstring, which `python -OO` would drop
    draft: Drafter


BY_NAME: dict[str, Family] = {}


def generate(family: str, shape: Shape, reach: int, seed: int) -> Problem:
    """Return a problem from the named family.

    The delivery cell is at the far corner, unless the family places it.
    """
    rng = Rng(family, *shape, reach, seed)
    wages, delivery = BY_NAME[family].draft(rng, shape, reach)
    wages[0, 0] = 0
    return Problem(wages, reach, delivery)


def _family(purpose: str) -> Callable[[Drafter], Drafter]:
    def register(draft: Drafter) -> Drafter:
        BY_NAME[draft.__name__.replace("_", "-")] = Family(purpose, draft)
        return draft

    return register


@_family("Random wages from 0 to 10,000. Catches gross mistakes and greedy choices.")
def uniform(rng: Rng, shape: Shape, reach: int) -> Draft:
    return rng.grid(0, MAX_WAGE, shape), None


@_family("Random wages from 9,000 up. Costs are large and varied, and no cell can be pruned.")
def narrow(rng: Rng, shape: Shape, reach: int) -> Draft:
    return rng.grid(9_000, MAX_WAGE, shape), None


@_family("Every wage is 10,000. Catches overflow, and a value for infinity that is too small.")
def dearest(rng: Rng, shape: Shape, reach: int) -> Draft:
    return np.full(shape, MAX_WAGE, dtype=np.int64), None


@_family('Wages of 0, 1 and 2. Catches mistakes with ties, and 0 taken to mean "not yet known".')
def zeros(rng: Rng, shape: Shape, reach: int) -> Draft:
    return rng.grid(0, 2, shape), None


@_family("Wages fall away from the storage. Catches searches that revise each cost many times.")
def falling(rng: Rng, shape: Shape, reach: int) -> Draft:
    return MAX_WAGE - _slope(shape), None


@_family("Wages rise away from the storage, so the best move is always to the edge of the box.")
def rising(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _slope(shape), None


@_family("Scattered cheap cells that serve as stepping stones. Makes winding routes and dead ends.")
def stones(rng: Rng, shape: Shape, reach: int) -> Draft:
    closer_cells_in_a_box = 2 * min(reach, max(shape)) ** 2
    cheap = rng.grid(0, closer_cells_in_a_box + 3, shape) < 3
    return np.where(cheap, rng.grid(0, 9, shape), rng.grid(5_000, MAX_WAGE, shape)), None


@_family("Expensive cells round the delivery and cheap ones elsewhere, so no search stops early.")
def moat(rng: Rng, shape: Shape, reach: int) -> Draft:
    wages = rng.grid(0, 2, shape)
    wages[-reach - 1 :, -reach - 1 :] = MAX_WAGE
    return wages, (shape[0] - 1, shape[1] - 1)


@_family("Delivery at or near the storage. Catches a solver that answers before reading the wages.")
def doorstep(rng: Rng, shape: Shape, reach: int) -> Draft:
    r, c = (min(side - 1, rng.pick((0, 0, 1, reach, reach + 1))) for side in shape)
    return rng.grid(1, MAX_WAGE, shape), (r, c)


@_family("A route of moves to the edges of the box. Catches a box too small on any side.")
def full_reach(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.box_edge, kind.onward])


@_family("A route of moves to the corners of the box. Catches a round box or a missing corner.")
def corners(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.box_corner, kind.onward])


@_family("A route of moves that end only just closer. Catches inexact or wrong distances.")
def barely_closer(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.barely_closer] * 3 + [kind.onward])


@_family("A long route that swings to and fro. Catches cropping, and too few moves or sweeps.")
def swing(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.sideways])


@_family("A route along the edges of the grid. Catches bad clipping, and arrays one too short.")
def border(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.grid_edge, kind.onward, kind.onward])


@_family("A route of short, straight and random moves. Catches cells skipped inside the box.")
def wander(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.short, kind.straight, kind.anywhere, kind.anywhere])


@_family("A trail whose moves often end no closer. Catches <= written in place of <.")
def equal_distance(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.equal_distance] * 5 + [kind.onward])


@_family("A trail whose moves go one cell too far down or right. Catches a lopsided box.")
def one_too_far(rng: Rng, shape: Shape, reach: int) -> Draft:
    return _planted(rng, shape, reach, [kind.one_too_far] * 5 + [kind.onward])


@_family(
    "A trail of zero wages, just out of reach. Catches a box that is too large or wraps round."
)
def out_of_reach(rng: Rng, shape: Shape, reach: int) -> Draft:
    # Every other cell is free, so any illegal move onto any cell of the route lowers the
    # answer, and one input tries thousands of them.
    corner = shape[0] - 1, shape[1] - 1
    # A small grid has no room to keep the far corner clear, so delivery may go elsewhere.
    is_small = max(shape) <= 2 * reach + 1 or (max(shape) < 16 and rng.between(0, 1))
    route = Planter(rng, shape, reach, keep_clear=None if is_small else corner)
    grow(route, [kind.anywhere, kind.box_edge, kind.grid_edge, kind.onward])
    can_join = ways_onto(route.cells, shape, reach)
    wages = np.where(can_join, rng.grid(5_000, MAX_WAGE, shape), 0)
    for cell in route.cells:
        wages[cell] = 0
    outside = ~can_join & (route.squares > 0)
    return wages, rng.best_cell(route.squares, outside) if outside.any() else corner


@_family("Only one legal first move is cheap, and illegal ones cost 0. Catches a wrong first move.")
def keyhole(rng: Rng, shape: Shape, reach: int) -> Draft:
    rows, cols = np.indices(shape, dtype=np.int64)
    beyond = np.maximum(rows, cols) > reach
    r, c = rng.best_cell(beyond.astype(np.int64), np.ones(shape, dtype=bool))
    legal = ways_off([(r, c)], shape, reach)
    wages = np.where(legal, MAX_WAGE, 0)
    if legal.any():
        sideways = (rows > r) | (cols > c)
        scores = np.zeros(shape) if rng.one_in(3) else sideways
        wages[rng.best_cell(scores.astype(np.int64), legal)] = 1
    return wages, (r, c)


def _slope(shape: Shape) -> IntArray:
    distance = np.sqrt(squared_distances(shape))  # IEEE 754 rounds this alike everywhere
    slope: IntArray = (distance * (9_900 / max(1, distance.max()))).astype(np.int64)
    return slope


def _planted(rng: Rng, shape: Shape, reach: int, kinds: Sequence[MoveKind]) -> Draft:
    """Draft a cheap route among expensive cells, from the given kinds of move.

    A solver that misses one of its moves pays thousands more.
    """
    route = Planter(rng, shape, reach)
    grow(route, kinds)
    wages = rng.grid(rng.pick((5_000, MAX_WAGE)), MAX_WAGE, shape)
    highest_step = rng.pick((0, 1, 3))
    for cell in route.cells:
        wages[cell] = rng.between(0, highest_step)
    return wages, route.head
