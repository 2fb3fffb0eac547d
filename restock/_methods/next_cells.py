"""Read every cell's next move off the cost field.

A cell's next cell is the cheapest closer cell in its box. The DP can find the least of any values
over those cells, but it does not say which cell holds that value. So each cell gets its *rank*,
which is its place in the order of cost. No two cells share a rank, so the least rank names a cell.

    costs    0  1  5  2  6      at reach 2
    ranks    0  1  3  2  4
    least    -  0  0  1  2      so the last cell moves to the one of rank 2, in column 3

Time: one sort, and one pass of the DP.
"""

import numpy as np
from numpy.typing import NDArray

from restock._problem import STORAGE
from restock._wages import Grid
from restock.fast import box_minima

_NO_MOVE = -1


def find_next_cells(costs: Grid, reach: int) -> NDArray[np.int64]:
    # A stable sort breaks ties in the same way on every machine.
    cell_of_rank = np.argsort(costs, axis=None, kind="stable")
    ranks = np.empty(costs.size)
    ranks[cell_of_rank] = np.arange(costs.size)

    least_ranks = box_minima(ranks.reshape(costs.shape), reach)
    least_ranks[STORAGE] = 0  # it is inf, which is no index
    next_numbers = cell_of_rank[least_ranks.astype(np.intp)]  # r * width + c

    next_cells = np.empty((*costs.shape, 2), dtype=np.int64)
    np.divmod(next_numbers, costs.shape[1], out=(next_cells[..., 0], next_cells[..., 1]))
    next_cells[np.isinf(costs)] = _NO_MOVE
    next_cells[STORAGE] = _NO_MOVE
    return next_cells
