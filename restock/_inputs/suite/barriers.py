"""Cases that try hundreds of illegal moves at once.

The delivery cell and the storage lie in two regions of free cells, with no legal move from the one
to the other. So the answer is above 0, and any illegal move between them makes it 0.
"""

from functools import cache

import numpy as np

from restock._contest.limits import MAX_WAGE
from restock._inputs.close_calls import BARELY_FARTHER, TIE, Arcs, Moves
from restock._inputs.families import Draft
from restock._inputs.geometry import Shape, box_of, squared_distances, ways_off, ways_onto
from restock._inputs.rng import Rng
from restock._inputs.suite.arcs import crowded_arcs, tie_across
from restock._inputs.suite.fence import HIGH_WAGES, noise
from restock._inputs.suite.recipe import FULL_SIZE, Inputs, Recipe, packed
from restock._problem import STORAGE, Cell

_WALL_RANGES = (1, 1), (2, 8), (9, 64), (128, 132)
_WALL_LENGTH = 70  # so that its edge passes every place within a tile of 64
_SMALL_COMBS = ((30, 30), 1, 2), ((70, 70), 3, 6), ((140, 140), 7, 24)  # a shape, and its reaches
_FULL_SIZE_COMBS = (FULL_SIZE, 8, 13), (FULL_SIZE, 14, 24)


def walls(rng: Rng) -> Inputs:
    reaches = [rng.between(*bounds) for bounds in _WALL_RANGES]
    return packed(
        Recipe(wall, (2 * reach + _WALL_LENGTH, reach + _WALL_LENGTH), reach, rng.seed())
        for reach in reaches
    )


def ties(rng: Rng) -> Inputs:
    cases = [
        Recipe(combs, shape, rng.between(*bounds), rng.seed())
        for shape, *bounds in (*_SMALL_COMBS, *_SMALL_COMBS, *_FULL_SIZE_COMBS)
    ]
    return packed([*cases, tie_across(rng, max(crowded_arcs(), key=len), entered=False)])


def wall(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft a diagonal wall that can be crossed anywhere by a move that is one cell too long.

    A cell's *depth* is its row minus its column, and a move lowers it by at most twice the reach.
    """
    depth = np.subtract.outer(np.arange(shape[0]), np.arange(shape[1]))
    in_the_wall = (depth > 0) & (depth <= 2 * reach)
    last_row = shape[0] - 1
    return noise(rng, *HIGH_WAGES, shape) * in_the_wall, (last_row, last_row - 2 * reach - 1)


def combs(rng: Rng, shape: Shape, reach: int) -> Draft:
    """Draft two interlocking combs, with illegal close calls from one to the other.

    The *source* runs along the last row and up its teeth, and the *sink* up its teeth and along row
    0. A close call is added, its start to the source and its end to the sink, wherever each is
    joined to its own comb by a legal move, and neither to the other.
    """
    source, sink = _teeth(rng, shape, reach)
    squares = squared_distances(shape)
    from_source = ways_off(source, shape, reach)
    to_sink = ways_onto(sink, shape, reach)

    moves = _illegal_close_calls(shape)
    moves = moves.select(moves.length <= reach)
    moves = moves.select(from_source[moves.r, moves.c] & to_sink[moves.y, moves.x])
    moves = moves.select(np.argsort(rng.grid(0, 2**32, (1, moves.r.size))[0], kind="stable"))
    for start, end in moves.pairs():
        if to_sink[start] or from_source[end] or end in source:
            continue
        source.add(start)
        sink.add(end)
        from_source[box_of(start, reach)] |= squares[box_of(start, reach)] < squares[start]
        to_sink[box_of(end, reach)] |= squares[box_of(end, reach)] > squares[end]

    wages = noise(rng, *HIGH_WAGES, shape)
    wages[::2] = MAX_WAGE  # five digits, for a longer text than random wages make
    wages[tuple(np.transpose([*source, *sink]))] = 0
    return wages, None


def _teeth(rng: Rng, shape: Shape, reach: int) -> tuple[set[Cell], set[Cell]]:
    """Return the cells of the source comb and of the sink comb.

    The cells along a tooth are one reach apart. No tooth comes within reach of the other comb.
    """
    last_row, last_col = shape[0] - 1, shape[1] - 1
    source = {(last_row, c) for c in range(last_col, -1, -reach)}
    sink = {STORAGE} | {(0, c) for c in range(0, last_col + 1, reach)}
    gap = 3 * reach // 2 + 1  # of the gaps tried, this leaves room for the most close calls
    is_source = rng.one_in(2)
    for c in range(rng.between(0, reach), last_col + 1, gap):
        if is_source:
            source |= {(r, c) for r in range(last_row, reach, -reach)}
        else:
            sink |= {(r, c) for r in range(0, last_row - reach, reach)}
        is_source = not is_source
    return source, sink


@cache
def _illegal_close_calls(shape: Shape) -> Moves:
    """Return the illegal close calls of a square grid that are short enough for some comb.

    The result has the upward moves and their mirror images.
    """
    both = map(Arcs(shape).close_calls, (TIE, BARELY_FARTHER))
    up = Moves(*map(np.concatenate, zip(*both, strict=True)))
    up = up.select(up.length <= _FULL_SIZE_COMBS[-1][-1])
    down = Moves(up.c, up.r, up.x, up.y)
    return Moves(*map(np.concatenate, zip(up, down, strict=True)))
