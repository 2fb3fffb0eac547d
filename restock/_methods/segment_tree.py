"""The editorial's DP: cells in order of distance, window minima from a 2D segment tree.

Time: O(log(height) * log(width)) a cell. Memory: 32 bytes a cell for the tree.
It orders cells and traces routes by code of its own, so that it can check fast.py.
"""

import math
from collections.abc import Iterator
from functools import partial
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._messages.progress import report
from restock._methods.kernel import (
    CELLS_PER_REPORT,
    Floats,
    Ints,
    floats,
    infinities,
    ints,
    warn_if_slow,
)
from restock._problem import Problem, Route, Solution, Task, Trace, exact_cost, unpack
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

Indices: TypeAlias = NDArray[np.longlong]

RING_CELLS = 32_768  # sorting a ring at a time saves memory, and lets Ctrl-C through
_INF = math.inf


def solve(problem: Problem) -> Solution:
    task = unpack(problem)
    r, c = problem.delivery
    costs = _costs(task, farthest=r**2 + c**2)
    cost = exact_cost(problem, costs[r, c])
    return Solution(cost, _follow(floats(costs), task.reach, r, c))


def explore(problem: Problem) -> tuple[Grid, Trace]:
    task = unpack(problem)
    height, width = problem.shape
    costs = _costs(task, farthest=(height - 1) ** 2 + (width - 1) ** 2)
    costs = costs.copy()  # so that the rest of the tree can be freed
    return costs, partial(_follow, floats(costs), task.reach)


def _costs(task: Task, farthest: int) -> Grid:
    """Return a view of the tree's leaves, filled up to the squared distance `farthest`."""
    side = math.isqrt(farthest) + 1
    wages = task.wages[:side, :side]
    height, width = wages.shape
    warn_if_slow(__file__, wages.size)
    nodes = infinities((2 * height, 2 * width))
    tree = _Tree(nodes, task.reach)
    for rows, cols in _rings(height, width, farthest):
        tree.fill(ints(rows), ints(cols), floats(wages[rows, cols].astype(np.float64)))
    return np.asarray(nodes)[height:, width:]


def _rings(height: int, width: int, farthest: int) -> Iterator[tuple[Indices, Indices]]:
    """Yield the rows and columns of the cells, ring after ring, each sorted by distance."""
    if height > width:  # a ring takes time for each row, so go by whichever are fewer
        for cols, rows in _rings(width, height, farthest):
            yield rows, cols
        return
    all_rows = np.arange(height, dtype=np.longlong)
    squared_cols = np.arange(width, dtype=np.longlong) ** 2
    thickness = max(1, RING_CELLS // height)
    starts = np.zeros_like(all_rows)
    for radius in range(thickness, math.isqrt(farthest) + thickness + 1, thickness):
        # In each row, the ring ends at the first column where row² + column² reaches the limit.
        limit = min(radius**2, farthest + 1)
        stops = np.searchsorted(squared_cols, limit - all_rows**2)
        rows = all_rows.repeat(stops - starts)
        cols = _ranges(starts, stops)
        order = np.argsort(rows**2 + cols**2)
        yield rows[order], cols[order]
        starts = stops
        report("solving", radius / math.sqrt(farthest + 1))


def _ranges(starts: Indices, stops: Indices) -> Indices:
    """Join range(start, stop) for each pair."""
    lengths = stops - starts
    places = lengths.cumsum() - lengths  # where each range begins in the result
    joined: Indices = np.arange(lengths.sum(), dtype=np.longlong)
    joined += (starts - places).repeat(lengths)
    return joined


class _Tree:
    """A two-dimensional segment tree of least costs.

    Node [y, x] holds the least cost in a range of rows and a range of columns.

    In each direction, node i covers nodes 2i and 2i + 1, and node 1 covers everything. The leaf of
    (r, c) is [height + r, width + c]. Cells that are not inserted yet count as inf.
    """

    def __init__(self, nodes: Floats, reach: int) -> None:
        self.nodes = nodes
        self.reach = reach
        self.height = nodes.shape[0] // 2
        self.width = nodes.shape[1] // 2

    def fill(self, rows: Ints, cols: Ints, values: Floats) -> None:
        """Turn the wages of cells that are sorted by distance into costs, and insert those."""
        inserted = 0
        last_squared = 0
        with cython.nogil:
            for index in range(rows.shape[0]):
                r = rows[index]
                c = cols[index]
                squared = r * r + c * c
                # Cells at equal distance must not see each other, so they go in together.
                if squared != last_squared:
                    self._insert_all(rows, cols, values, inserted, index)
                    inserted = index
                last_squared = squared
                values[index] = values[index] + self._least_in_box(r, c) if squared else 0.0
            self._insert_all(rows, cols, values, inserted, rows.shape[0])

    def _insert_all(self, rows: Ints, cols: Ints, costs: Floats, start: int, stop: int) -> None:
        for index in range(start, stop):
            self._insert(rows[index], cols[index], costs[index])

    def _insert(self, r: int, c: int, cost: float) -> None:
        # No node is above its children, so the first that is at most `cost` ends the climb.
        y = self.height + r
        while y and cost < self.nodes[y, self.width + c]:
            x = self.width + c
            while x and cost < self.nodes[y, x]:
                self.nodes[y, x] = cost
                x >>= 1
            y >>= 1

    def _least_in_box(self, r: int, c: int) -> float:
        """Return the least cost that has been inserted within reach of (r, c).

        The ranges leave out `bottom` and `right`, as Python's do.
        """
        top = self.height + max(0, r - self.reach)
        bottom = self.height + min(self.height, r + self.reach + 1)
        left = self.width + max(0, c - self.reach)
        right = self.width + min(self.width, c + self.reach + 1)
        best = _INF
        while top < bottom:
            # An end node whose sibling is outside the range can't be left to their parent.
            if top & 1:
                best = self._least_in_rows(top, left, right, best)
            if bottom & 1:
                best = self._least_in_rows(bottom - 1, left, right, best)
            top = (top + 1) >> 1
            bottom >>= 1
        return best

    def _least_in_rows(self, y: int, left: int, right: int, best: float) -> float:
        """Lower `best` to the least cost in those columns, within the rows that node y covers."""
        if self.nodes[y, 1] >= best:  # nothing in these rows can help
            return best
        # Both end nodes lie inside the range, so reading them always is safe, and branch-free.
        while left < right:
            best = min(best, min(self.nodes[y, left], self.nodes[y, right - 1]))
            left = (left + 1) >> 1
            right >>= 1
        return best


def _follow(costs: Floats, reach: int, r: int, c: int) -> Route:
    """Return the route from (r, c), read off the finished costs.

    Each move goes to the cheapest closer cell in the box, and among those to the closest.
    """
    route = [(r, c)]
    while r or c:
        here = r * r + c * c
        least = _INF
        closest = here
        top, bottom = max(0, r - reach), min(costs.shape[0], r + reach + 1)
        left, right = max(0, c - reach), min(costs.shape[1], c + reach + 1)
        for y in range(top, bottom):
            for x in range(left, right):
                squared = y * y + x * x
                is_cheaper = squared < here and costs[y, x] < least
                is_as_cheap_and_closer = squared < closest and costs[y, x] == least
                if is_cheaper or is_as_cheap_and_closer:
                    r, c = y, x
                    least = costs[y, x]
                    closest = squared
        route.append((r, c))
        if len(route) % CELLS_PER_REPORT == 0:
            report("tracing the route", 1 - (r + c) / sum(route[0]))
    return tuple(route)
