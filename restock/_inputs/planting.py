"""Grow a route out from the storage, in which every move is of a chosen kind.

No cell of the route can reach any cell but the next, so a solver that wants to follow the
route must make every one of its moves.
"""

from collections.abc import Callable, Sequence
from functools import cached_property
from typing import TypeAlias

import numpy as np

from restock._inputs.dice import Dice, Ints
from restock._problem import STORAGE, Cell

# Adds a cell or two to the route, as near to its kind of move as there is room for.
Kind: TypeAlias = Callable[["Route"], None]


class Route:
    """`cells` runs from the storage to the head; the item travels the other way."""

    # For each cell of the head's box: where it is, and how much closer its move to the head ends.
    rows: Ints
    cols: Ints
    closer: Ints

    def __init__(self, dice: Dice, shape: Cell, reach: int, keep_clear: Cell | None = None) -> None:
        """`keep_clear` is a cell to leave out of the route's reach."""
        self.dice, self.shape, self.reach = dice, shape, min(reach, max(shape))
        self._rows, self._cols = np.indices(shape, dtype=np.int64)
        self.squares: Ints = self._rows**2 + self._cols**2
        self.cells: list[Cell] = []
        self.moat = np.zeros(shape, dtype=bool)  # the cells with a legal move onto the route
        self._open = np.ones(shape, dtype=bool)  # neither in the moat nor to be kept clear
        if keep_clear:
            self._open[box_of(keep_clear, reach)] = False
        self.turn = dice.pick((-1, 1))
        self.waypoint = dice.between(0, shape[0] * 2 // 3), dice.between(0, shape[1] * 2 // 3)
        self._add(STORAGE)

    @property
    def down(self) -> Ints:
        return self.cells[-1][0] - self.rows

    @property
    def right(self) -> Ints:
        return self.cells[-1][1] - self.cols

    def grow(self, kinds: Sequence[Kind]) -> None:
        """Add cells until there is no room. The first kind goes first, in case that is soon."""
        while self.free.any():
            kind = self.dice.pick(kinds) if len(self.cells) > 2 else kinds[0]
            if onward in kinds and self._is_drifting():
                kind = onward
            kind(self)

    def step(self, scores: Ints) -> None:
        """Add the free cell of the box with the highest score."""
        place = self.dice.best_cell(scores, self.free)
        self._add((int(self.rows[place]), int(self.cols[place])))

    def step_pair(self, rows: Ints, cols: Ints, ties: bool = False) -> bool:
        """Add a cell of the box and then its partner at (rows, cols), if any pair has room.

        A partner must be farther than its cell, unless `ties` allows that illegal move.
        """
        inside = (rows >= 0) & (rows < self.shape[0]) & (cols >= 0) & (cols < self.shape[1])
        partners = rows * inside, cols * inside
        ready = self.free & inside & self._open[partners]
        ready &= self.squares[partners] + ties > self.squares[self._box]
        if not ready.any():
            return False
        place = self.dice.any_cell(ready)
        for cell in (self.rows[place], self.cols[place]), (rows[place], cols[place]):
            self._add((int(cell[0]), int(cell[1])))
        return True

    def on_arc(self, farther: int, side: int) -> tuple[Ints, Ints]:
        """For each cell of the box, the next above or below with that much more squared
        distance, if it is in reach. Otherwise its row is -1."""
        height = self.shape[0]
        keys, order = self._by_distance
        wanted = (self.squares[self._box] + farther) * height + self.rows
        found = np.searchsorted(keys, wanted + (side > 0)) - (side < 0)
        rows, cols = np.divmod(order[found % order.size], self.shape[1])
        near = np.maximum(abs(rows - self.rows), abs(cols - self.cols)) <= self.reach
        exists = (self.squares[rows, cols] == wanted // height) & (rows != self.rows)
        return np.where(exists & near, rows, -1), cols

    def _is_drifting(self) -> bool:
        """Whether the head may end at an edge of a roomy grid, well short of the far corner."""
        below, beside = (side - at for side, at in zip(self.shape, self.cells[-1], strict=True))
        return min(self.shape) > 16 * self.reach and min(below, beside) < min(
            3 * self.reach, max(below, beside) // 2
        )

    @cached_property
    def _by_distance(self) -> tuple[Ints, Ints]:
        keys = (self.squares * self.shape[0] + self._rows).ravel()
        order = np.argsort(keys)
        return keys[order], order

    def _add(self, cell: Cell) -> None:
        self.cells.append(cell)
        self._box = box = box_of(cell, self.reach)
        self.rows, self.cols = self._rows[box], self._cols[box]
        self.closer = self.squares[box] - self.squares[cell]
        farther = self.closer > 0
        self.free = farther & self._open[box]
        self.moat[box] |= farther
        self._open[box] ^= self.free


def box_of(cell: Cell, reach: int) -> tuple[slice, slice]:
    r, c = cell
    return slice(max(0, r - reach), r + reach + 1), slice(max(0, c - reach), c + reach + 1)


def onward(route: Route) -> None:
    """Head for a waypoint and then the far corner, so that moves are tried all over the grid."""
    r, c = route.waypoint
    if route.squares[route.cells[-1]] >= route.squares[r, c]:
        r, c = route.shape
    down, right = r - route.cells[-1][0], c - route.cells[-1][1]
    longer = max(abs(down), abs(right))
    down, right = down * route.reach // longer, right * route.reach // longer
    route.step(-((route.down + down) ** 2 + (route.right + right) ** 2))


def anywhere(route: Route) -> None:
    route.step(np.zeros_like(route.closer))


def box_edge(route: Route) -> None:
    full = route.dice.pick((-1, 1)) * route.reach
    part = route.dice.between(-route.reach, route.reach)
    if not _exactly(route, [(full, part), (part, full), (full, -part), (-part, full)]):
        route.step(route.dice.pick((route.down, route.right)) * full)


def box_corner(route: Route) -> None:
    full = route.dice.pick((-1, 1)) * route.reach
    if not _exactly(route, [(full, -full), (-full, full)]):
        route.step(-route.down - route.right)


def barely_closer(route: Route) -> None:
    if not _along_the_arc(route, closer_by=1):
        route.step(-route.closer)


def equal_distance(route: Route) -> None:
    """An illegal move, which leaves a gap in the route that only an expensive cell can fill."""
    if _along_the_arc(route, closer_by=0):
        _move_on(route)
    else:
        anywhere(route)


def one_too_far(route: Route) -> None:
    """Another illegal move: down or right by one more than the reach."""
    over, up = route.reach + 1, -route.dice.pick((route.reach, (route.reach + 1) // 2))
    moves = [(over, up), (up, over), (over, -route.reach), (-route.reach, over)]
    if _exactly(route, moves[:: route.dice.pick((-1, 1))]):
        _move_on(route)
    else:
        short(route)


def short(route: Route) -> None:
    route.step(-np.maximum(abs(route.down), abs(route.right)))


def straight(route: Route) -> None:
    route.step(-np.abs(route.dice.pick((route.down, route.right))))


def grid_edge(route: Route) -> None:
    """Move down onto the last row or right onto the last column, or else towards an edge."""
    rows, cols, (height, width), reach = route.rows, route.cols, route.shape, route.reach
    if route.step_pair(np.where(rows == height - 1, rows - 1, -1), cols + reach):
        return
    if route.step_pair(rows + reach, np.where(cols == width - 1, cols - 1, -1)):
        return
    at, side = route.dice.pick(((rows, height), (cols, width)))
    route.step(np.abs(2 * at + 1 - side))


def sideways(route: Route) -> None:
    """Follow an arc to the edge of the grid, then turn back."""
    (r, c), (height, width) = route.cells[-1], route.shape
    if (c == 0 or r == height - 1) if route.turn > 0 else (r == 0 or c == width - 1):
        route.turn = -route.turn
    route.step(2 * route.turn * (c * route.rows - r * route.cols) - route.closer // 2)


def _move_on(route: Route) -> None:
    """Keep gaps apart: if one expensive cell filled two, crossing just one would save nothing."""
    for _ in range(3):
        if route.free.any():
            onward(route)


def _exactly(route: Route, moves: list[Cell]) -> bool:
    """Set up and add the first of these moves, as (down, right), that there is room for."""
    return any(route.step_pair(route.rows - y, route.cols - x) for y, x in moves)


def _along_the_arc(route: Route, closer_by: int) -> bool:
    side = route.dice.pick((-1, 1))
    return any(route.step_pair(*route.on_arc(closer_by, way), ties=True) for way in (side, -side))
