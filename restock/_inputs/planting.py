"""Grow a route out from the storage, one or two cells at a time.

No cell of the route can reach any cell but the next, so a solver that wants to follow the
route must make every one of its moves. move_kinds.py chooses those moves.
"""

from functools import cached_property
from typing import NamedTuple

import numpy as np

from restock._inputs.close_calls import Arcs
from restock._inputs.geometry import Shape, box_of, squared_distances
from restock._inputs.rng import IntArray, Mask, Rng
from restock._problem import STORAGE, Cell


class Box(NamedTuple):
    """The cells within reach of the head. Each field has an entry for each of them."""

    rows: IntArray
    cols: IntArray
    squares: IntArray  # the squared distance from the storage
    gains: IntArray  # how much a move from there to the head lowers the squared distance
    free: Mask  # whether the cell can move to the head, and to no other cell of the route


class Planter:
    """A route that is being grown, and the cells that may still be added to it.

    `cells` runs from the storage to the *head*. The item travels the other way.
    """

    box: Box

    def __init__(self, rng: Rng, shape: Shape, reach: int, keep_clear: Cell | None = None) -> None:
        """Start a route at the storage, to be kept out of reach of the cell `keep_clear`."""
        self.rng = rng
        self.shape = shape
        self.reach = min(reach, max(shape))
        self.squares = squared_distances(shape)
        self.cells: list[Cell] = []
        self._rows, self._cols = np.indices(shape, dtype=np.int64)
        self._open = np.ones(shape, dtype=bool)  # out of reach of the route so far
        if keep_clear:
            self._open[box_of(keep_clear, reach)] = False
        self.turn = rng.pick((-1, 1))  # which way a sweep is going: 1 is towards column 0
        self.waypoint = rng.between(0, shape[0] * 2 // 3), rng.between(0, shape[1] * 2 // 3)
        self._add(STORAGE)

    @property
    def head(self) -> Cell:
        return self.cells[-1]

    @property
    def down(self) -> IntArray:
        """The number of rows that a move to the head goes down, from each cell of the box."""
        return self.head[0] - self.box.rows

    @property
    def right(self) -> IntArray:
        return self.head[1] - self.box.cols

    def has_room(self) -> bool:
        return bool(self.box.free.any())

    def step(self, scores: IntArray) -> None:
        """Add the free cell of the box with the highest score."""
        place = self.rng.best_cell(scores, self.box.free)
        self._add((int(self.box.rows[place]), int(self.box.cols[place])))

    def step_pair(self, rows: IntArray, cols: IntArray, ties: bool = False) -> bool:
        """Add a free cell of the box and then its partner, if any pair has room.

        `rows` and `cols` give each cell's partner; one outside the grid stands for none. This
        sets up an exact move, from the partner to the cell, which need not be within reach. The
        partner must be farther from the storage, or as far if `ties` allows that illegal move.
        """
        box = self.box
        is_inside = (rows >= 0) & (rows < self.shape[0]) & (cols >= 0) & (cols < self.shape[1])
        partners = np.where(is_inside, rows, 0), np.where(is_inside, cols, 0)
        least_gain = 0 if ties else 1
        is_farther = self.squares[partners] - box.squares >= least_gain
        ready = box.free & is_inside & self._open[partners] & is_farther
        if not ready.any():
            return False
        place = self.rng.any_cell(ready)
        self._add((int(box.rows[place]), int(box.cols[place])))
        self._add((int(rows[place]), int(cols[place])))
        return True

    def partners_on_arc(self, gain: int, side: int) -> tuple[IntArray, IntArray]:
        """Return the row and the column of a partner for each cell of the box.

        A cell's partner is within its reach, and has a squared distance that is `gain` more. It is
        the nearest such cell below if `side` is 1, or above if `side` is -1. Where a cell has no
        partner, the returned row is -1.
        """
        box = self.box
        rows, cols = self._arcs.nearest(box.squares + gain, box.rows, side)
        is_near = np.maximum(abs(rows - box.rows), abs(cols - box.cols)) <= self.reach
        return np.where(is_near, rows, -1), cols

    @cached_property
    def _arcs(self) -> Arcs:
        return Arcs(self.shape)

    def _add(self, cell: Cell) -> None:
        self.cells.append(cell)
        window = box_of(cell, self.reach)
        squares = self.squares[window]
        gains = squares - self.squares[cell]
        free = (gains > 0) & self._open[window]
        self._open[window] ^= free  # a later cell there could skip this one's successor
        self.box = Box(self._rows[window], self._cols[window], squares, gains, free)
