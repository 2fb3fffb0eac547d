"""The editorial's Dijkstra, outward from the storage, on a graph that is never built.

Every move out of a cell costs that cell's wage, so the first label it gets is final. It then
leaves its row's list, and is never looked at again.

Time: O(reach + log(cells)) for each cell taken from the heap. Memory: up to 36 bytes a cell.
"""

import math

import numpy as np

from restock._errors import TooLargeError
from restock._messages.progress import report
from restock._methods.kernel import floats, ints, warn_if_slow
from restock._problem import Cell, Problem, Solution, exact_cost, exact_field, unpack
from restock._wages import Grid


def solve(problem: Problem) -> Solution:
    r, c = problem.delivery[::-1] if _is_tall(problem) else problem.delivery
    search = _Search(problem, r**2 + c**2)
    search.run(r, c)
    cost, route = exact_cost(problem, search.costs[r, c]), search.route(r, c)
    return Solution(cost, tuple([(x, y) for y, x in route] if _is_tall(problem) else route))


def cost_field(problem: Problem) -> Grid:
    search = _Search(problem, sum(side**2 for side in problem.shape))
    search.run(-1, -1)
    costs = np.asarray(search.costs)
    return exact_field(problem, costs.T.copy() if _is_tall(problem) else costs)


def _is_tall(problem: Problem) -> bool:
    """A tall grid is searched transposed, as the work for a cell grows with the rows."""
    return problem.shape[0] > problem.shape[1]


class _Search:
    """Labels the cells whose squared distance is below `limit`."""

    def __init__(self, problem: Problem, limit: int) -> None:
        side = math.isqrt(limit) + 1
        task = unpack(problem)
        wages = (task.wages.T if _is_tall(problem) else task.wages)[:side, :side]
        if wages.shape[1] >= 2**31:
            raise TooLargeError("the dijkstra method needs sides below 2**31; use the fast method")
        warn_if_slow(__file__, wages.size)
        self.wages = floats(wages)
        self.height, self.width = wages.shape
        self.reach, self.limit = task.reach, limit
        self.costs = floats(np.full(wages.shape, np.inf))
        self.source = ints(np.empty(wages.shape, dtype=np.longlong))
        # Each row's list: 0 for a cell still in it, otherwise a step towards the next that is.
        self.skip = ints(np.zeros((self.height, self.width + 1), dtype=np.intc))
        self.heap = _Heap(wages.size)

    def run(self, goal_r: int, goal_c: int) -> None:
        """Search until the goal has its label; a goal of (-1, -1) labels every cell."""
        self.costs[0, 0], taken = 0.0, 0
        self.heap.push(0.0, 0)
        while self.heap.size and (goal_r or goal_c):
            cost, cell = self.heap.costs[0], self.heap.cells[0]
            self.heap.pop()
            r, c = cell // self.width, cell % self.width
            # Only cells closer than the goal enter the heap, so being in reach is enough.
            if goal_r >= 0 and max(abs(goal_r - r), abs(goal_c - c)) <= self.reach:
                self.costs[goal_r, goal_c] = cost + self.wages[goal_r, goal_c]
                self.source[goal_r, goal_c] = cell
                return
            self._expand(r, c, cost)
            taken += 1
            if taken % 4096 == 0:
                report("solving", taken / (self.height * self.width))

    def route(self, r: int, c: int) -> list[Cell]:
        cells = [(r, c)]
        while r or c:
            r, c = self.source[r, c] // self.width, self.source[r, c] % self.width
            cells.append((r, c))
            if len(cells) % 65536 == 0:
                report("tracing the route", 1 - (r + c) / sum(cells[0]))
        return cells

    def _expand(self, r: int, c: int, cost: float) -> None:
        """Label the cells that can move to (r, c): in each row, from `first` to `last`."""
        here, cell = r * r + c * c, r * self.width + c
        leftmost, last = max(0, c - self.reach), min(self.width - 1, c + self.reach)
        first = c + 1
        for y in range(r, min(self.height, r + self.reach + 1)):
            while first > leftmost and y * y + (first - 1) * (first - 1) > here:
                first -= 1
            self._label(y, first, last, cost, cell)
        first = c + 1
        for y in range(r - 1, max(0, r - self.reach) - 1, -1):
            while first <= last and y * y + first * first <= here:
                first += 1
            if first > last:
                break
            self._label(y, first, last, cost, cell)

    def _label(self, y: int, x: int, last: int, cost: float, source: int) -> None:
        while True:
            while step := self.skip[y, x]:
                step += self.skip[y, x + step]  # path halving
                self.skip[y, x] = step
                x += step
            if x > last or y * y + x * x >= self.limit:
                return
            self.skip[y, x] = 1
            total = cost + self.wages[y, x]
            if total < self.costs[y, x]:  # false only for a blocked cell
                self.costs[y, x], self.source[y, x] = total, source
                self.heap.push(total, y * self.width + x)


class _Heap:
    """A binary heap in two arrays, because heapq would box every entry."""

    def __init__(self, room: int) -> None:
        self.costs = floats(np.empty(room))
        self.cells = ints(np.empty(room, dtype=np.longlong))
        self.size = 0

    def push(self, cost: float, cell: int) -> None:
        self.size += 1
        self._rise(self.size - 1, cost, cell)

    def pop(self) -> None:
        """Sink the hole to a leaf, then let the last entry rise from it: one compare a level."""
        self.size -= 1
        hole, child = 0, 1
        while child < self.size:
            child += self.costs[min(child + 1, self.size - 1)] < self.costs[child]
            self.costs[hole], self.cells[hole] = self.costs[child], self.cells[child]
            hole, child = child, 2 * child + 1
        self._rise(hole, self.costs[self.size], self.cells[self.size])

    def _rise(self, hole: int, cost: float, cell: int) -> None:
        while hole and cost < self.costs[(hole - 1) >> 1]:
            parent = (hole - 1) >> 1
            self.costs[hole], self.cells[hole] = self.costs[parent], self.cells[parent]
            hole = parent
        self.costs[hole], self.cells[hole] = cost, cell
