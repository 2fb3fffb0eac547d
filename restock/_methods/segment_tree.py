"""The editorial's DP: cells in order of distance, window minima from a 2D segment tree.

Time: O(log(height) * log(width)) a cell. Memory: 32 bytes a cell for the tree.
It orders cells and traces routes by code of its own, so that it can check fast.py.
"""

import math
from collections.abc import Iterator
from functools import partial

import numpy as np
from numpy.typing import NDArray

from restock._messages.progress import report
from restock._methods.kernel import Floats, Ints, floats, infinities, ints, warn_if_slow
from restock._problem import Problem, Route, Solution, Task, Trace, exact_cost, unpack
from restock._wages import Grid

try:
    import cython
except ImportError:
    from restock._methods import no_cython as cython

BATCH_CELLS = 32_768  # sorting a batch at a time saves memory, and lets Ctrl-C through
_INF = math.inf


def solve(problem: Problem) -> Solution:
    task, (r, c) = unpack(problem), problem.delivery
    costs = _costs(task, r**2 + c**2)
    cost = exact_cost(problem, costs[r, c])
    return Solution(cost, _follow(floats(costs), task.reach, r, c))


def explore(problem: Problem) -> tuple[Grid, Trace]:
    task = unpack(problem)
    costs = _costs(task, sum((side - 1) ** 2 for side in problem.shape)).copy()
    return costs, partial(_follow, floats(costs), task.reach)


def _costs(task: Task, farthest: int) -> Grid:
    """Return a view of the tree's leaves, filled up to the squared distance `farthest`."""
    height, width = (min(side, math.isqrt(farthest) + 1) for side in task.wages.shape)
    warn_if_slow(__file__, height * width)
    nodes = infinities((2 * height, 2 * width))
    tree = _Tree(nodes, task.reach)
    for rs, cs in _batches(height, width, farthest):
        tree.fill(ints(rs), ints(cs), floats(task.wages[rs, cs].astype(np.float64)))
    return np.asarray(nodes)[height:, width:]


def _batches(height: int, width: int, farthest: int) -> Iterator[tuple[NDArray[np.longlong], ...]]:
    """Yield rows and columns, sorted by distance, ring after ring."""
    short, long = (np.arange(side, dtype=np.longlong) for side in sorted((height, width)))
    long_squares, taken = long**2, np.zeros_like(short)
    step = max(1, BATCH_CELLS // short.size)
    for radius in range(step, math.isqrt(farthest) + step + 1, step):
        ends = np.searchsorted(long_squares, min(radius**2, farthest + 1) - short**2)
        counts = ends - taken
        across = short.repeat(counts)
        along = np.arange(across.size, dtype=np.longlong) + (ends - counts.cumsum()).repeat(counts)
        order = np.argsort(across**2 + along**2)
        rs, cs = (across, along) if height <= width else (along, across)
        yield rs[order], cs[order]
        taken = ends
        report("solving", radius / math.sqrt(farthest + 1))


class _Tree:
    """Bottom-up in both directions: the leaf of (r, c) is at [height + r, width + c]."""

    def __init__(self, nodes: Floats, reach: int) -> None:
        self.nodes, self.reach = nodes, reach
        self.height, self.width = nodes.shape[0] // 2, nodes.shape[1] // 2

    def fill(self, rs: Ints, cs: Ints, values: Floats) -> None:
        """Turn wages into costs: query all cells of one distance, and only then insert them."""
        start = 0
        with cython.nogil:
            while start < rs.shape[0]:
                squared, stop = rs[start] * rs[start] + cs[start] * cs[start], start
                while stop < rs.shape[0] and rs[stop] * rs[stop] + cs[stop] * cs[stop] == squared:
                    values[stop] = values[stop] + self._box(rs[stop], cs[stop]) if squared else 0.0
                    stop += 1
                for index in range(start, stop):
                    self._insert(rs[index], cs[index], values[index])
                start = stop

    def _insert(self, r: int, c: int, cost: float) -> None:
        # A node that is low enough already has ancestors that are too.
        y = self.height + r
        while y and cost < self.nodes[y, self.width + c]:
            x = self.width + c
            while x and cost < self.nodes[y, x]:
                self.nodes[y, x] = cost
                x >>= 1
            y >>= 1

    def _box(self, r: int, c: int) -> float:
        top = self.height + max(0, r - self.reach)
        bottom = self.height + min(self.height, r + self.reach + 1)
        left = self.width + max(0, c - self.reach)
        right = self.width + min(self.width, c + self.reach + 1)
        best = _INF
        while top < bottom:
            if top & 1:
                best = self._row(top, left, right, best)
            if bottom & 1:
                best = self._row(bottom - 1, left, right, best)
            top, bottom = (top + 1) >> 1, bottom >> 1
        return best

    def _row(self, y: int, left: int, right: int, best: float) -> float:
        if self.nodes[y, 1] >= best:  # nothing in these rows can help
            return best
        # Both end nodes lie inside the range, so reading them always is safe, and branch-free.
        while left < right:
            best = min(best, min(self.nodes[y, left], self.nodes[y, right - 1]))
            left, right = (left + 1) >> 1, right >> 1
        return best


def _follow(costs: Floats, reach: int, r: int, c: int) -> Route:
    """Keep moving to the cheapest closer cell in the box, and among those to the closest."""
    route = [(r, c)]
    while r or c:
        least, closest = _INF, r * r + c * c
        here = closest
        top, bottom = max(0, r - reach), min(costs.shape[0], r + reach + 1)
        left, right = max(0, c - reach), min(costs.shape[1], c + reach + 1)
        for y in range(top, bottom):
            for x in range(left, right):
                if (
                    y * y + x * x < (here if costs[y, x] < least else closest)
                    and costs[y, x] <= least
                ):
                    r, c, least, closest = y, x, costs[y, x], y * y + x * x
        route.append((r, c))
        if len(route) % 65536 == 0:
            report("tracing the route", 1 - (r + c) / sum(route[0]))
    return tuple(route)
