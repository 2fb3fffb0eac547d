"""The DP at reach 1, where the cells need no sorting.

Take a cell (k, c) left of the diagonal. It can move left, up and left, or up. It can also move up
and right, but that ends closer only if c + 1 < k. So all that it needs is its left neighbour and
cells of row k - 1 that are on or left of the diagonal. A cell above the diagonal is the mirror
image. The cells can therefore be finished in L-shaped *frames*, of two *arms* and a corner each:

    0 1 2 3       Frame 3 is row 3 left of the diagonal,
    1 1 2 3       then column 3 above the diagonal,
    2 2 2 3       and then the corner (3, 3).
    3 3 3 3

From reach 2 on, a cell can need both a later row and a later column, so no such order exists.

Time: O(1) a cell. Memory: none beside the cost field. Cython compiles this with frames.pxd.
"""

import math

from restock._messages.progress import report
from restock._methods.kernel import Floats, floats
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

_UNLOCKED_CELLS = 4_000_000  # after so many, the interpreter gets a turn: for progress and Ctrl-C
_INF = math.inf


def finish_frames(wages: Grid) -> None:
    """Turn the wages into costs, in place."""
    grid = floats(wages)
    mirrored = floats(wages.T)
    height = grid.shape[0]
    width = grid.shape[1]
    frames = max(height, width)
    grid[0, 0] = 0.0  # the storage is free
    k = 1
    while k < frames:
        until_pause = _UNLOCKED_CELLS
        with cython.nogil:
            while until_pause > 0 and k < frames:
                # In a grid that is not square, the later frames have only one arm.
                if k < height:
                    until_pause -= _finish_arm(grid, k)
                if k < width:
                    until_pause -= _finish_arm(mirrored, k)
                if k < height and k < width:
                    grid[k, k] += min(grid[k - 1, k - 1], grid[k - 1, k], grid[k, k - 1])
                k += 1
        finished_cells = min(k, height) * min(k, width)
        report("solving", finished_cells / (height * width))


def _finish_arm(grid: Floats, k: int) -> int:
    """Finish row k left of the diagonal, and return how many cells that were."""
    length = min(k, grid.shape[1])
    left = _INF
    up_left = _INF
    for c in range(length):
        up = grid[k - 1, c]
        up_right = grid[k - 1, c + 1] if c + 1 < length else _INF
        # `left` comes last, as the next cell has to wait for it and for nothing else.
        above = min(up_left, up, up_right)
        left = grid[k, c] + min(above, left)
        grid[k, c] = left
        up_left = up
    return length
