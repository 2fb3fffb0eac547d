"""Distances, boxes and legal moves, as the generators need them: for many cells at once."""

from collections.abc import Iterable
from typing import TypeAlias

import numpy as np

from restock._inputs.rng import IntArray, Mask
from restock._problem import Cell

Shape: TypeAlias = tuple[int, int]


def box_of(cell: Cell, reach: int) -> tuple[slice, slice]:
    r, c = cell
    return slice(max(0, r - reach), r + reach + 1), slice(max(0, c - reach), c + reach + 1)


def squared_distances(shape: Shape) -> IntArray:
    rows, cols = (np.arange(side, dtype=np.int64) for side in shape)
    return np.add.outer(rows**2, cols**2)


def ways_off(cells: Iterable[Cell], shape: Shape, reach: int) -> Mask:
    """Mark where a legal move from one of the cells can end."""
    return _neighbours(cells, reach, squared_distances(shape))


def ways_onto(cells: Iterable[Cell], shape: Shape, reach: int) -> Mask:
    """Mark where a legal move to one of the cells can start."""
    return _neighbours(cells, reach, -squared_distances(shape))


def _neighbours(cells: Iterable[Cell], reach: int, ranks: IntArray) -> Mask:
    """Mark each cell that is within reach of one of `cells`, and has a lower rank than it."""
    marked = np.zeros(ranks.shape, dtype=bool)
    for cell in cells:
        window = box_of(cell, reach)
        marked[window] |= ranks[window] < ranks[cell]
    return marked
