"""The planted problems of the Hypothesis strategy, which fit within the caller's largest shape.

They are the suite's drafts, with every choice made by `rng`. The first choice is always the
plainest, so that Hypothesis, which lowers its choices, ends with a small grid and low wages.
"""

from collections.abc import Callable
from functools import partial

import numpy as np

from restock._contest.limits import MAX_WAGE
from restock._inputs.close_calls import BARELY_CLOSER, TIE, Arcs, Moves
from restock._inputs.families import Draft
from restock._inputs.geometry import Shape
from restock._inputs.rng import Rng
from restock._inputs.suite import routes
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.key_move import KeyMove

_SHORT_REACH = 3


def planted(rng: Rng, largest: Shape, max_reach: int) -> tuple[Draft, int] | None:
    """Return a draft and its reach, or None if the kind that was drawn has no room."""
    # A move can be made to matter only if row 0 is out of its reach.
    longest = min(max_reach, largest[0] - 2)
    if longest < 1:
        return None
    plant = rng.pick(_KINDS)
    reach = rng.between(1, rng.pick((min(_SHORT_REACH, longest), longest)))
    draft = plant(rng, largest, reach)
    return None if draft is None else (draft, reach)


def _close_call(gain: int, rng: Rng, largest: Shape, reach: int) -> Draft | None:
    moves = Arcs(largest).close_calls(gain)
    return _one_of(moves.select(moves.length <= reach), rng, largest, reach)


def _box_move(rng: Rng, largest: Shape, reach: int) -> Draft | None:
    """Draft a case with a key move to a corner of the box, one cell too far, or anywhere in it.

    Return None if the grid has no room for the move.
    """
    up = rng.pick((reach, rng.between(1, reach)))
    right = rng.pick((reach, reach + 1, -reach, rng.between(-reach, reach)))
    r, c = np.indices(largest, dtype=np.int64).reshape(2, -1)
    y, x = r - up, c + right
    is_inside = (x >= 0) & (x < largest[1])
    is_closer = y * y + x * x < r * r + c * c
    return _one_of(Moves(r, c, y, x).select(is_inside & is_closer), rng, largest, reach)


def _one_of(moves: Moves, rng: Rng, largest: Shape, reach: int) -> Draft | None:
    choices = moves.select(moves.r > reach).pairs()
    if not choices:
        return None
    start, end = rng.pick(choices)
    height = rng.between(start[0] + 1, largest[0])
    width = rng.between(max(start[1], end[1]) + 1, largest[1])
    return KeyMove(start, end)(rng, (height, width), reach)


def _route(rng: Rng, largest: Shape, reach: int) -> Draft:
    style = rng.pick(rng.pick((routes.SWEEPS, routes.STYLES)))
    draft = routes.Planted(style, Fence.EVERYWHERE, routes.RouteWages.ZEROS)
    return draft(rng, _mostly_large(rng, largest), reach)


def _flat(rng: Rng, largest: Shape, reach: int) -> Draft:
    """Draft a grid with one wage throughout, whose long routes give the largest costs."""
    wage = MAX_WAGE if rng.between(0, 3) else 1
    return np.full(_mostly_large(rng, largest), wage, dtype=np.int64), None


def _mostly_large(rng: Rng, largest: Shape) -> Shape:
    height, width = (max(rng.between(1, side) for _ in range(3)) for side in largest)
    return height, width


# A kind that is listed twice is chosen twice as often.
_KINDS: list[Callable[[Rng, Shape, int], Draft | None]] = [
    *(partial(_close_call, TIE), partial(_close_call, BARELY_CLOSER)),
    *(_box_move, _box_move, _route, _route, _flat),
]
