"""Find *close calls*: moves that change the squared distance by at most 1.

An *arc* is the cells at one distance from the storage. A close call goes from an arc to the same
one or the next, so with the cells sorted by arc, a binary search finds its other end.
"""

from typing import NamedTuple

import numpy as np

from restock._inputs.geometry import Shape, squared_distances
from restock._inputs.rng import IntArray, Mask
from restock._problem import Cell

# The *gain* of a move is by how much it lowers the squared distance.
BARELY_CLOSER = 1
TIE = 0
BARELY_FARTHER = -1


class Moves(NamedTuple):
    """Moves from (r, c) to (y, x). Each field has an entry for each move."""

    r: IntArray
    c: IntArray
    y: IntArray
    x: IntArray

    @property
    def length(self) -> IntArray:
        """The smallest reach that allows each move."""
        length: IntArray = np.maximum(abs(self.r - self.y), abs(self.c - self.x))
        return length

    def select(self, which: IntArray | Mask) -> "Moves":
        return Moves(*(field[which] for field in self))

    def pairs(self) -> list[tuple[Cell, Cell]]:
        """Return the start cell and the end cell of each move."""
        return [((r, c), (y, x)) for r, c, y, x in np.column_stack(self).tolist()]


class Arcs:
    """The cells of a grid, sorted by distance, and within an arc from the top down."""

    def __init__(self, shape: Shape) -> None:
        self._height = shape[0]
        squares = squared_distances(shape).ravel()
        order = np.argsort(squares, kind="stable")
        self.squares = squares[order]
        self.rows, self.cols = np.divmod(order, shape[1])
        self._keys = self._key(self.squares, self.rows)

    def cells_at(self, square: int) -> list[Cell]:
        arc = slice(*self.squares.searchsorted([square, square + 1]))
        return list(zip(self.rows[arc].tolist(), self.cols[arc].tolist(), strict=True))

    def nearest(self, squares: IntArray, rows: IntArray, side: int) -> tuple[IntArray, IntArray]:
        """Return the row and the column of the nearest cell past a given row, on each given arc.

        `squares` gives the arcs by their squared distances, and `rows` has a row for each. The cell
        is below that row if `side` is 1, and above it if `side` is -1. Where an arc has no such
        cell, the returned row is -1.
        """
        keys = self._key(squares, rows)
        if side > 0:
            found = self._keys.searchsorted(keys, side="right")
        else:
            found = self._keys.searchsorted(keys, side="left") - 1
        # What is found may lie on another arc, or past an end of the list.
        found %= self._keys.size
        exists = (self.squares[found] == squares) & (self.rows[found] != rows)
        return np.where(exists, self.rows[found], -1), self.cols[found]

    def close_calls(self, gain: int) -> Moves:
        """Return the shortest upward move with that gain onto each cell that has such a move."""
        rows, cols = self.nearest(self.squares + gain, self.rows, side=1)
        return Moves(rows, cols, self.rows, self.cols).select(rows > self.rows)

    def _key(self, squares: IntArray, rows: IntArray) -> IntArray:
        return squares * self._height + rows
