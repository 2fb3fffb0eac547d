"""The generator families. Each docstring says what the family is for."""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from restock._format.limits import MAX_WAGE
from restock._inputs import planting as kind
from restock._inputs.dice import Dice, Ints
from restock._inputs.planting import Kind, Route, box_of
from restock._problem import Cell, Problem

Shape: TypeAlias = tuple[int, int]
Draft: TypeAlias = tuple[Ints, Cell | None]  # wages, and the delivery cell if it matters
Family: TypeAlias = Callable[[Dice, Shape, int], Draft]

FAMILIES: dict[str, Family] = {}


def generate(family: str, shape: Shape, reach: int, seed: int, roam: bool = False) -> Problem:
    """Unless the family places it, delivery is at the far corner, or anywhere if `roam`."""
    dice = Dice(family, *shape, reach, seed)
    wages, delivery = FAMILIES[family](dice, shape, reach)
    wages[0, 0] = 0
    if roam and delivery is None:
        delivery = dice.between(0, shape[0] - 1), dice.between(0, shape[1] - 1)
    return Problem(wages, reach, delivery)


def _family(function: Family) -> Family:
    FAMILIES[function.__name__.replace("_", "-")] = function
    return function


@_family
def uniform(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Wages from the whole range: gross mistakes, and greedy choices."""
    return dice.grid(0, MAX_WAGE, shape), None


@_family
def narrow(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Wages from 9,000 up: large costs with every digit in use, and no cell to prune."""
    return dice.grid(9_000, MAX_WAGE, shape), None


@_family
def dearest(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Every wage 10,000: the largest costs, for sentinels and number widths."""
    return np.full(shape, MAX_WAGE, dtype=np.int64), None


@_family
def zeros(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Wages of 0, 1 and 2: ties, and 0 taken for "no move" or "not yet known"."""
    return dice.grid(0, 2, shape), None


@_family
def falling(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Wages fall with distance: each cell is a new minimum, and labels improve often."""
    return MAX_WAGE - _slope(shape), None


@_family
def rising(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Wages rise with distance: the minimum is always about to leave the box."""
    return _slope(shape), None


@_family
def stones(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Scattered cheap cells, about enough to cross on: winding routes and dead ends."""
    cheap = dice.grid(0, 2 * min(reach, max(shape)) ** 2 + 3, shape) < 3
    return np.where(cheap, dice.grid(0, 9, shape), dice.grid(5_000, MAX_WAGE, shape)), None


@_family
def moat(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Expensive cells round the delivery and cheap ones elsewhere: no search can stop early."""
    wages = dice.grid(0, 2, shape)
    wages[-reach - 1 :, -reach - 1 :] = MAX_WAGE
    return wages, (shape[0] - 1, shape[1] - 1)


@_family
def doorstep(dice: Dice, shape: Shape, reach: int) -> Draft:
    """Delivery at the storage, one move away or just over: special cases, and unread input."""
    r, c = (min(side - 1, dice.pick((0, 0, 1, reach, reach + 1))) for side in shape)
    return dice.grid(1, MAX_WAGE, shape), (r, c)


@_family
def full_reach(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route of moves to the box's edges: a box too small on any side."""
    return _planted(dice, shape, reach, [kind.box_edge, kind.onward])


@_family
def corners(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route of moves to the box's corners: a round box, or a missing corner."""
    return _planted(dice, shape, reach, [kind.box_corner, kind.onward])


@_family
def barely_closer(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route of moves that only just end closer: inexact or wrong distances."""
    return _planted(dice, shape, reach, [kind.barely_closer] * 3 + [kind.onward])


@_family
def swing(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A long planted route that sweeps to and fro: cropping, few passes, capped lengths."""
    return _planted(dice, shape, reach, [kind.sideways])


@_family
def border(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route along the grid's edges: clipping, and arrays one too short."""
    return _planted(dice, shape, reach, [kind.grid_edge, kind.onward, kind.onward])


@_family
def wander(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route of short, straight and random moves: holes inside the box."""
    return _planted(dice, shape, reach, [kind.short, kind.straight, kind.anywhere, kind.anywhere])


@_family
def equal_distance(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route that needs moves at equal distance: <= for <, or recording too early."""
    return _planted(dice, shape, reach, [kind.equal_distance] * 5 + [kind.onward])


@_family
def one_too_far(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A planted route that needs moves one too far down or right: a lopsided box."""
    return _planted(dice, shape, reach, [kind.one_too_far] * 5 + [kind.onward])


@_family
def out_of_reach(dice: Dice, shape: Shape, reach: int) -> Draft:
    """A free route that is expensive to join legally: a box too large, or one that wraps round."""
    # Every other cell is free, so any illegal move onto any cell of the route lowers the
    # answer, and one input tries thousands of them.
    corner = shape[0] - 1, shape[1] - 1
    # A cramped grid has no room to keep the far corner clear, so delivery may go elsewhere.
    cramped = max(shape) <= 2 * reach + 1 or (max(shape) < 16 and dice.between(0, 1))
    route = Route(dice, shape, reach, keep_clear=None if cramped else corner)
    route.grow([kind.anywhere, kind.box_edge, kind.grid_edge, kind.onward])
    wages = np.where(route.moat, dice.grid(5_000, MAX_WAGE, shape), 0)
    for cell in route.cells:
        wages[cell] = 0
    outside = ~route.moat & (route.squares > 0)
    return wages, dice.best_cell(route.squares, outside) if outside.any() else corner


@_family
def keyhole(dice: Dice, shape: Shape, reach: int) -> Draft:
    """One cheap first move, and every illegal one free: the delivery cell's own box."""
    rows, cols = np.indices(shape, dtype=np.int64)
    beyond = np.maximum(rows, cols) > reach
    r, c = dice.best_cell(beyond.astype(np.int64), np.ones(shape, dtype=bool))
    legal = np.zeros(shape, dtype=bool)
    legal[box_of((r, c), reach)] = True
    legal &= rows**2 + cols**2 < r**2 + c**2
    wages = np.where(legal, MAX_WAGE, 0)
    if legal.any():
        sideways = (rows > r) | (cols > c)
        wages[dice.best_cell(sideways * np.int64(dice.between(0, 2)), legal)] = 1
    return wages, (r, c)


def _slope(shape: Shape) -> Ints:
    rows, cols = np.indices(shape, dtype=np.int64)
    distance = np.sqrt(rows**2 + cols**2)  # IEEE 754 rounds this alike everywhere
    slope: Ints = (distance * (9_900 / max(1, distance.max()))).astype(np.int64)
    return slope


def _planted(dice: Dice, shape: Shape, reach: int, kinds: Sequence[Kind]) -> Draft:
    """A cheap route among expensive cells: a solver that misses one move pays thousands more."""
    route = Route(dice, shape, reach)
    route.grow(kinds)
    wages = dice.grid(dice.pick((5_000, MAX_WAGE)), MAX_WAGE, shape)
    highest_step = dice.pick((0, 1, 3))
    for cell in route.cells:
        wages[cell] = dice.between(0, highest_step)
    return wages, route.cells[-1]
