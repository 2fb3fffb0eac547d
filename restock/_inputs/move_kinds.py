"""The kinds of move that a planted route is grown from.

Each adds a cell or two to the route, as near to its kind as there is room for. The families'
output is released, so the kinds that they use must keep drawing the same random numbers.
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
_RADIAL_WEIGHT = 30  # of 1, 2, 4, 10 and 30, this weight gives the longest routes at 500 x 500
_HUGE_PENALTY = 10**12


def grow(route: Planter, kinds: Sequence[MoveKind]) -> None:
    """Add moves of the given kinds to the route, until there is no room for more.

    The route begins with the first kind, because the room may run out soon.
    """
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
    """Add a move that goes down and left, or up and right, by the full reach.

    If there is no room for either, add the move that goes farthest up and left.
    """
    full = route.rng.pick((-1, 1)) * route.reach
    if not _exactly(route, [(full, -full), (-full, full)]):
        route.step(-route.down - route.right)


def barely_closer(route: Planter) -> None:
    if not _along_the_arc(route, BARELY_CLOSER):
        route.step(-route.box.gains)


def equal_distance(route: Planter) -> None:
    """Add an illegal move that ends equally far from the storage, if there is room for one.

    It leaves a gap in the route that only an expensive cell can fill.
    """
    if _along_the_arc(route, TIE):
        _move_on(route)
    else:
        anywhere(route)


def one_too_far(route: Planter) -> None:
    """Add an illegal move that goes down or right by `reach + 1`, if there is room for one."""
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
    """Add a move down onto the last row or right onto the last column, or else go near an edge."""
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
    _step_around(route)


def long_way_round(route: Planter) -> None:
    """Follow an arc to and fro, as `sideways` does, but in as many moves as possible.

    The route stays close to the arc, and every other move is short.
    """
    _turn_at_an_edge(route)
    tangential = _tangential_offsets(route)
    straying = _RADIAL_WEIGHT * _radial_offsets(route)
    if len(route.cells) % 2:
        route.step(tangential - straying)
    else:
        turning_back = np.where(tangential > 0, 0, _HUGE_PENALTY)
        route.step(-abs(tangential) - straying - turning_back)


def zigzag(route: Planter) -> None:
    """Take the next step of a route that crosses the diagonal as often as possible.

    No order of rows or columns can follow such a route far.
    """
    r, c = route.head
    if route.turn * (r - c) > _ZIGZAG_WIDTH * route.reach:
        route.turn = -route.turn
    _step_around(route)


def close_calls_far_out(route: Planter) -> None:
    """Head for the far corner, and then sweep it in moves that end barely closer.

    Rounding errors are largest there.
    """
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
        _step_around(route)


def via(stops: Mask, otherwise: MoveKind, route: Planter) -> None:
    """Add a cell that `stops` marks if there is room for one, or else call `otherwise`."""
    in_the_box = stops[box_of(route.head, route.reach)]
    if (in_the_box & route.box.free).any():
        route.step(in_the_box.astype(np.int64))
    else:
        otherwise(route)


def _step_around(route: Planter) -> None:
    route.step(2 * _tangential_offsets(route) - _radial_offsets(route))


def _turn_at_an_edge(route: Planter) -> None:
    r, c = route.head
    height, width = route.shape
    at_lower_end = c == 0 or r == height - 1
    at_upper_end = r == 0 or c == width - 1
    if at_lower_end if route.turn > 0 else at_upper_end:
        route.turn = -route.turn


def _tangential_offsets(route: Planter) -> IntArray:
    """Return how far around the storage each cell of the box is from the head.

    The result is the cross product of the cell and the head, so it is scaled by the head's
    distance. It is positive in the direction of the sweep.
    """
    r, c = route.head
    return route.turn * c * route.box.rows - route.turn * r * route.box.cols


def _radial_offsets(route: Planter) -> IntArray:
    """Return about how much farther from the storage each cell of the box is than the head.

    The result is scaled by the head's distance, like that of `_tangential_offsets`.
    """
    return route.box.gains // 2


def _lengths(route: Planter) -> IntArray:
    lengths: IntArray = np.maximum(abs(route.down), abs(route.right))
    return lengths


def _is_drifting(route: Planter) -> bool:
    """Say whether the route may end at an edge of a large grid, well short of the far corner."""
    is_large = min(route.shape) > _LARGE_SIDE * route.reach
    nearer, farther = sorted(side - at for side, at in zip(route.shape, route.head, strict=True))
    return is_large and nearer < _NEAR_AN_EDGE * route.reach and nearer < farther // 2


def _move_on(route: Planter) -> None:
    """Add a few legal moves after a gap in the route, to keep it apart from the next gap.

    If one expensive cell filled two gaps, crossing just one of them would save nothing.
    """
    for _ in range(_MOVES_BETWEEN_GAPS):
        if route.has_room():
            onward(route)


def _exactly(route: Planter, moves: list[Cell]) -> bool:
    """Add the first of these moves that there is room for, and say whether there was one.

    Each move is given as (down, right).
    """
    box = route.box
    return any(route.step_pair(box.rows - down, box.cols - right) for down, right in moves)


def _along_the_arc(route: Planter, gain: int) -> bool:
    first = route.rng.pick((-1, 1))
    return any(
        route.step_pair(*route.partners_on_arc(gain, side), ties=True) for side in (first, -first)
    )
