"""The kinds of move that a planted route is grown from.

Each adds a cell or two to the route, as near to its kind as there is room for. The families'
output is released, so the kinds that they use must keep drawing from the rng as they do.
"""

from collections.abc import Callable, Sequence
from typing import TypeAlias

import numpy as np

from restock._inputs.close_calls import BARELY_CLOSER, TIE
from restock._inputs.geometry import box_of
from restock._inputs.planting import Planter
from restock._inputs.rng import IntArray, Mask
from restock._problem import Cell

MoveKind: TypeAlias = Callable[[Planter], None]

_LARGE_SIDE = 16  # in reaches
_NEAR_AN_EDGE = 3  # in reaches
_MOVES_BETWEEN_GAPS = 3
_ZIGZAG_WIDTH = 2  # in reaches, on each side of the diagonal
_HUGGING = 30  # of 1, 2, 4, 10 and 30, this weight gives the longest routes at 500 x 500
_OUT_OF_THE_QUESTION = 10**12


def grow(route: Planter, kinds: Sequence[MoveKind]) -> None:
    """Add cells until there is no room. The first kind goes first, in case that is soon."""
    while route.has_room():
        kind = route.rng.pick(kinds) if len(route.cells) > 2 else kinds[0]
        if onward in kinds and _is_drifting(route):
            kind = onward
        kind(route)


def onward(route: Planter) -> None:
    """Head for a waypoint and then the far corner, so that moves are tried all over the grid."""
    heading_for([route.waypoint], route)


def heading_for(goals: Sequence[Cell], route: Planter) -> None:
    """Head for the first goal that lies farther out, and after the last for the far corner."""
    ahead = (goal for goal in goals if route.squares[goal] > route.squares[route.head])
    _towards(next(ahead, route.shape), route)


def _towards(goal: Cell, route: Planter) -> None:
    rows_to_go = goal[0] - route.head[0]
    cols_to_go = goal[1] - route.head[1]
    longer = max(abs(rows_to_go), abs(cols_to_go))
    # The cell one full reach towards the goal, or the nearest to it.
    row = route.head[0] + rows_to_go * route.reach // longer
    col = route.head[1] + cols_to_go * route.reach // longer
    route.step(-((route.box.rows - row) ** 2 + (route.box.cols - col) ** 2))


def anywhere(route: Planter) -> None:
    route.step(np.zeros_like(route.box.gains))


def box_edge(route: Planter) -> None:
    full = route.rng.pick((-1, 1)) * route.reach
    part = route.rng.between(-route.reach, route.reach)
    if not _exactly(route, [(full, part), (part, full), (full, -part), (-part, full)]):
        route.step(route.rng.pick((route.down, route.right)) * full)


def box_corner(route: Planter) -> None:
    """Down and left, or up and right, by the full reach; or else as far up and left as can be."""
    full = route.rng.pick((-1, 1)) * route.reach
    if not _exactly(route, [(full, -full), (-full, full)]):
        route.step(-route.down - route.right)


def barely_closer(route: Planter) -> None:
    if not _along_the_arc(route, BARELY_CLOSER):
        route.step(-route.box.gains)


def equal_distance(route: Planter) -> None:
    """An illegal move, which leaves a gap in the route that only an expensive cell can fill."""
    if _along_the_arc(route, TIE):
        _move_on(route)
    else:
        anywhere(route)


def one_too_far(route: Planter) -> None:
    """Another illegal move: down or right by one more than the reach."""
    over = route.reach + 1
    back = -route.rng.pick((route.reach, (route.reach + 1) // 2))
    moves = [(over, back), (back, over), (over, -route.reach), (-route.reach, over)]
    if route.rng.one_in(2):
        moves.reverse()
    if _exactly(route, moves):
        _move_on(route)
    else:
        short(route)


def short(route: Planter) -> None:
    route.step(-_lengths(route))


def straight(route: Planter) -> None:
    route.step(-np.abs(route.rng.pick((route.down, route.right))))


def grid_edge(route: Planter) -> None:
    """Move down onto the last row or right onto the last column, or else towards an edge."""
    rows, cols = route.box.rows, route.box.cols
    height, width = route.shape
    if route.step_pair(np.where(rows == height - 1, rows - 1, -1), cols + route.reach):
        return
    if route.step_pair(rows + route.reach, np.where(cols == width - 1, cols - 1, -1)):
        return
    lines, side = route.rng.pick(((rows, height), (cols, width)))
    from_the_middle = np.abs(2 * lines + 1 - side)
    route.step(from_the_middle)


def sideways(route: Planter) -> None:
    """Follow an arc to the edge of the grid, then turn back."""
    _turn_at_an_edge(route)
    _step_round(route)


def long_way_round(route: Planter) -> None:
    """The same, but in as many moves as can be: it hugs the arc, and every other move is short."""
    _turn_at_an_edge(route)
    way_round = _way_round(route)
    straying = _HUGGING * _way_out(route)
    if len(route.cells) % 2:
        route.step(way_round - straying)
    else:
        turning_back = np.where(way_round > 0, 0, _OUT_OF_THE_QUESTION)
        route.step(-abs(way_round) - straying - turning_back)


def zigzag(route: Planter) -> None:
    """Cross the diagonal as often as can be, so that no order of rows or columns follows it far."""
    r, c = route.head
    if route.turn * (r - c) > _ZIGZAG_WIDTH * route.reach:
        route.turn = -route.turn
    _step_round(route)


def close_calls_far_out(route: Planter) -> None:
    """Head for the far corner, and sweep it in barely closer moves. Rounding is worst there."""
    is_far_out = 2 * route.squares[route.head] >= route.squares[-1, -1]
    if not is_far_out:
        route.rng.pick((barely_closer, box_edge, anywhere))(route)
        if route.has_room():
            _towards(route.shape, route)
        return
    # It turns well before an edge of the grid, where it would shut itself in.
    rows_left, cols_left = np.subtract(route.shape, route.head).tolist()
    ahead, behind = (rows_left, cols_left) if route.turn > 0 else (cols_left, rows_left)
    if ahead < behind // 3 + 2 * route.reach:
        route.turn = -route.turn
    if not route.step_pair(*route.partners_on_arc(BARELY_CLOSER, route.turn)):
        _step_round(route)


def via(stops: Mask, otherwise: MoveKind, route: Planter) -> None:
    """Take in one of the marked cells whenever there is room for it."""
    in_the_box = stops[box_of(route.head, route.reach)]
    if (in_the_box & route.box.free).any():
        route.step(in_the_box.astype(np.int64))
    else:
        otherwise(route)


def _step_round(route: Planter) -> None:
    route.step(2 * _way_round(route) - _way_out(route))


def _turn_at_an_edge(route: Planter) -> None:
    r, c = route.head
    height, width = route.shape
    at_lower_end = c == 0 or r == height - 1
    at_upper_end = r == 0 or c == width - 1
    if at_lower_end if route.turn > 0 else at_upper_end:
        route.turn = -route.turn


def _way_round(route: Planter) -> IntArray:
    """How far round the storage each cell is from the head, times the head's distance.

    That is the cross product of the two. It is positive in the direction of the sweep.
    """
    r, c = route.head
    return route.turn * c * route.box.rows - route.turn * r * route.box.cols


def _way_out(route: Planter) -> IntArray:
    """About how much farther from the storage each cell is, times the head's distance too."""
    return route.box.gains // 2


def _lengths(route: Planter) -> IntArray:
    lengths: IntArray = np.maximum(abs(route.down), abs(route.right))
    return lengths


def _is_drifting(route: Planter) -> bool:
    """Whether the head may end at an edge of a large grid, well short of the far corner."""
    is_large = min(route.shape) > _LARGE_SIDE * route.reach
    nearer, farther = sorted(side - at for side, at in zip(route.shape, route.head, strict=True))
    return is_large and nearer < _NEAR_AN_EDGE * route.reach and nearer < farther // 2


def _move_on(route: Planter) -> None:
    """Keep gaps apart: if one expensive cell filled two, crossing just one would save nothing."""
    for _ in range(_MOVES_BETWEEN_GAPS):
        if route.has_room():
            onward(route)


def _exactly(route: Planter, moves: list[Cell]) -> bool:
    """Set up and add the first of these moves, as (down, right), that there is room for."""
    box = route.box
    return any(route.step_pair(box.rows - down, box.cols - right) for down, right in moves)


def _along_the_arc(route: Planter, gain: int) -> bool:
    first = route.rng.pick((-1, 1))
    return any(
        route.step_pair(*route.partners_on_arc(gain, side), ties=True) for side in (first, -first)
    )
