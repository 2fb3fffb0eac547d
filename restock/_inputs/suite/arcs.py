"""Key moves that try the rule of distance, and the arcs that hold the most cells."""

from collections.abc import Iterator
from functools import cache

import numpy as np

from restock._inputs.close_calls import BARELY_CLOSER, BARELY_FARTHER, TIE, Arcs, Moves
from restock._inputs.rng import Mask, Rng
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.key_move import KeyMove
from restock._inputs.suite.recipe import FULL_SIZE, Inputs, Recipe, packed
from restock._problem import Cell

_DISTANCES = 8, 64, 256, 512
_LENGTHS = 16, 101
_AXIS_ROWS = 0, 24, 128, 451
_NEGLIGIBLE_CELLS = 500
_FEW_CELLS = 5_000
_THIN_CELLS = 20_000
_MOST_CELLS = 80_000
_BATCH_SIZES = 64, 100, 256, 512, 1_000, 1_024, 4_096
_CROWDED = 20  # cells; no arc of the contest's grid has more than 24


@cache
def contest_arcs() -> Arcs:
    return Arcs(FULL_SIZE)


@cache
def crowded_arcs() -> list[list[Cell]]:
    """Return the arcs that have at least `_CROWDED` cells, the closest to the storage first."""
    sizes = np.bincount(contest_arcs().squares)
    squares = np.flatnonzero(sizes >= _CROWDED).tolist()
    return list(map(contest_arcs().cells_at, squares))


def close_calls(rng: Rng) -> Inputs:
    cases = []
    for choices in _smallest_close_calls():
        start, end = rng.pick(choices)
        length = max(start[0] - end[0], end[1] - start[1])
        longest_reach = start[0] - 1
        move = KeyMove(start, end)
        is_cheap = start[0] * end[1] <= _FEW_CELLS
        cases.append(move.recipe(rng, longest_reach, entered=is_cheap and rng.one_in(2)))
        if is_cheap:
            cases.append(move.recipe(rng, rng.any_scale(length, longest_reach), entered=True))
        # No route gains by a tie onto an axis, but a program may read a cost not yet known there.
        is_tie_from_the_axis = start[1] == 0 and start[0] ** 2 == end[0] ** 2 + end[1] ** 2
        if is_cheap and is_tie_from_the_axis and length < end[0]:
            cases.append(KeyMove(end, start, Fence.WAYS_OFF).recipe(rng, length, entered=False))
    return packed([*cases, *_ties_across_batches(rng)])


def tie_across(rng: Rng, arc: list[Cell], entered: bool) -> Recipe:
    """Plan a case whose key move is a tie from one end of the arc to the other.

    Wherever a solver cuts the arc in two, this move crosses the cut.
    """
    first, *_, last = arc
    return KeyMove(last, first).recipe(rng, last[0] - first[0], entered)


@cache
def _smallest_close_calls() -> list[list[tuple[Cell, Cell]]]:
    """Return, for each gain and each place, the close calls that need about the smallest grids."""
    choices = []
    for gain in BARELY_CLOSER, TIE, BARELY_FARTHER:
        moves = contest_arcs().close_calls(gain)
        cells = moves.r * moves.x
        # No program is likely to allow a barely farther move and yet no tie, so those stay thin.
        fits = cells <= (_THIN_CELLS if gain == BARELY_FARTHER else _MOST_CELLS)
        goes_right = (moves.x > moves.c) & (moves.c < moves.r)
        moves = moves.select(fits & goes_right & (moves.length < moves.r))
        for place in _places(moves):
            if place.any():
                cells = moves.r * moves.x
                is_small = cells <= cells[place].min() * 9 // 8 + _NEGLIGIBLE_CELLS
                choices.append(moves.select(place & is_small).pairs())
    return choices


def _places(moves: Moves) -> Iterator[Mask]:
    squares = moves.r**2 + moves.c**2
    is_off_the_axis = moves.c > 0  # those on it have places of their own, below
    yield from (is_off_the_axis & (squares > distance**2) for distance in _DISTANCES)
    yield from (moves.r - moves.y >= length for length in _LENGTHS)
    yield from ((moves.c == 0) & (moves.r >= row) for row in _AXIS_ROWS)


def _ties_across_batches(rng: Rng) -> Iterator[Recipe]:
    """Plan a tie for each batch size, on the first arc that batches of sorted cells cut in two."""
    squares = contest_arcs().squares
    for size in _BATCH_SIZES:
        # Programs differ in whether the storage counts as the first cell.
        for cut in range(size + rng.between(0, 1), squares.size, size):
            arc = contest_arcs().cells_at(squares[cut])
            ends_on_the_axes = arc[0][0] == 0  # which would put the storage in reach
            if squares[cut - 1] == squares[cut] and not ends_on_the_axes:
                yield tie_across(rng, arc, entered=True)
                break
