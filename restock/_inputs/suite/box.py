"""Key moves that try the box: every region of it, and its edges at the sizes that break code."""

from collections.abc import Iterator
from itertools import product

from restock._inputs.rng import Rng
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.key_move import KeyMove
from restock._inputs.suite.recipe import LAST, Inputs, Recipe, packed

_REACH_RANGES = (1, 2), (3, 8), (9, 32), (33, 64), (65, 128), (129, 250), (251, LAST - 1)
_WIDE_RANGES = (33, 64), (65, 128), (65, 128), (129, 250), (251, 330)
_SPANNING_REACHES = 250, 253  # just enough for a box to span 500 columns
_WHOLE_BOX_REACHES = 132, 150
_LONGER_SIDES = 65, 129  # one past a power of two
_SHORT = 2
# Most moves are cut short sideways to keep their grids thin. A few may take this many cells.
_CELLS_OF_A_MOVE = 1_024, 6_000

_POWERS = [2**k for k in range(1, 9)]
_NEAR_POWERS = sorted({power + by for power in _POWERS for by in (-1, 0, 1)})
_EDGE_REACHES = *_NEAR_POWERS, 10, 12, 20, 24, 30, 40, 48, 50, 60, 96, 100
_LONG_EDGE_REACHES = 150, 160, 192, 200, 250, 300
# Between them, these are multiples of nearly every usual tile size, or one more.
_OTHER_SIDES = 10, 50, 100, 101, 400, 401, 500
_PAST_A_TILE = 11, 51, 385
_LONG_REACH = 130
_VERY_LONG_REACH = 260
_SHORTER_REACHES = 16, 40
_NARROW = 65  # up to this width a grid is cheap, so it can be tried in more ways


def anywhere_in_the_box(rng: Rng) -> Inputs:
    """Plan key moves to all regions of the box.

    For each range of reaches and each direction, there is a short move, a move of any length, and a
    move of the full reach.
    """
    cases = []
    for bounds, way_up, way_right in product(_REACH_RANGES, range(1, 4), range(-3, 4)):
        reach = rng.between(*bounds)
        # `way_up` and the size of `way_right` choose among these.
        lengths = 0, rng.between(1, min(_SHORT, reach)), rng.between(1, reach), reach
        row = rng.pick((reach + 1, rng.between(reach + 1, min(LAST, 4 * reach)), LAST))
        width = rng.any_scale(*_CELLS_OF_A_MOVE) // min(LAST, row + reach)
        sideways = min(lengths[abs(way_right)], width)
        right = sideways if way_right > 0 else -sideways
        column = max(0, -right) + rng.any_scale(0, min(width - sideways, 2 * reach))
        if move := _legal_move(row, column, lengths[way_up], right):
            # With spare lines, the box is not cut off just behind the start.
            spare = rng.pick((0, reach)), rng.any_scale(0, min(width - sideways, reach))
            cases.append(move.recipe(rng, reach, entered=rng.one_in(2), spare=spare))
    return packed([*cases, *_wide_moves(rng), *_onto_the_longer_sides_end(rng)])


def _wide_moves(rng: Rng) -> Iterator[Recipe]:
    """Plan the few key moves that need a wide grid at a long reach."""
    for bounds, sign in product(_WIDE_RANGES, (-1, 1)):
        reach = rng.between(*bounds)
        up = rng.between(reach // 3, reach)
        right = sign * rng.between(reach // 4, 3 * reach // 4)
        if move := _legal_move(reach + 1, max(0, -right), up, right):
            yield move.recipe(rng, reach, entered=False)
    # Only a box that no edge of the grid cuts off has the start in its middle.
    reach = rng.between(*_WHOLE_BOX_REACHES)
    up = rng.any_scale(1, reach // 8)
    start = reach + 1, reach
    move = KeyMove(start, (start[0] - up, start[1] + rng.between(-up, up // 2)))
    yield move.recipe(rng, reach, entered=False, spare=(reach, reach))


def _onto_the_longer_sides_end(rng: Rng) -> Iterator[Recipe]:
    """Plan key moves onto the last column of a grid that is wider than it is tall.

    A solver's square table is sized by the longer side, so only that side reaches the table's end.
    """
    for width in _LONGER_SIDES:
        short_reach = rng.between(width // 16 + 2, width // 8 + 2)
        long_reach = rng.between(width // 4, width // 2)
        for reach in short_reach, long_reach:
            if move := _legal_move(reach + 1, width - 2, up=reach, right=1):
                yield move.recipe(rng, reach, entered=False)


def edges(rng: Rng) -> Inputs:
    reaches = *_EDGE_REACHES, rng.pick(_LONG_EDGE_REACHES)
    cases = [case for reach in reaches for case in corners(rng, reach)]
    return packed([*cases, *_last_lines(rng), _spanning_move(rng)])


def corners(rng: Rng, reach: int) -> Iterator[Recipe]:
    """Plan cases whose gate is at a corner of the box, with free cells just past it."""
    row = reach + 2
    is_short = reach <= _NARROW
    up_and_right = KeyMove((row, 0), (2, reach), Fence.WAYS_OFF)
    yield up_and_right.recipe(rng, reach, entered=is_short and rng.one_in(2), spare=(0, 1))
    if is_short:
        up_and_left = KeyMove((row, row), (2, 2), Fence.WAYS_OFF)
        yield up_and_left.recipe(rng, reach, entered=rng.one_in(2))


def _last_lines(rng: Rng) -> Iterator[Recipe]:
    """Plan cases of many widths, in which the route must step onto the last column."""
    for width in *_NEAR_POWERS[1:], *_OTHER_SIDES, *_PAST_A_TILE:
        # A structure with one line too few may be in use only at a long reach.
        if width - 1 in _POWERS or width in _PAST_A_TILE:
            reach = _VERY_LONG_REACH if width <= _NARROW else _LONG_REACH
        else:
            reach = rng.between(*_SHORTER_REACHES)
        if move := _legal_move(reach + 1, width - 2, rng.between(reach // 2, reach), right=1):
            yield move.recipe(rng, reach, entered=False)


def _spanning_move(rng: Rng) -> Recipe:
    """Plan a key move from the last row to the middle of a row that is wholly within reach.

    All 500 cells of that row are closer to the storage, which makes the longest range that a query
    can have. The box of the move's end spans all columns too.
    """
    reach = rng.between(*_SPANNING_REACHES)
    first_row = LAST - reach
    column = rng.between(first_row + 1, reach)
    row = rng.between(first_row, column - 1)  # so (row, LAST) is closer than (LAST, column)
    move = KeyMove((LAST, column), (row, column), Fence.WAYS_OFF)
    return move.recipe(rng, reach, entered=False, spare=(0, LAST - column))


def _legal_move(row: int, column: int, up: int, right: int) -> KeyMove | None:
    """Return a key move with the given offsets that ends closer, or None if no grid has room.

    The move starts in `row`, or else in the first row below it from which it ends closer.
    """
    # It ends closer if 2 * up * row is above this.
    bound = up * up + right * right + 2 * right * column
    row = max(row, bound // (2 * up) + 1)
    is_inside = max(row, column, column + right) <= LAST
    return KeyMove((row, column), (row - up, column + right)) if is_inside else None
