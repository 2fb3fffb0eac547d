"""Ask a solver about *probes*: other wages and delivery cells on the grid that it got wrong.

The probes of a control hold small wages and few zeros, so that overflows and sentinels play no
part in them.
"""

import math
from functools import cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_SIDE, MAX_WAGE
from restock._inputs.rng import IntArray, Mask
from restock._judge.diagnosis.time_budget import TimeBudget
from restock._messages.progress import report
from restock._problem import STORAGE, Cell, Problem
from restock._running.costs import Cost, cheapest_route, least_cost
from restock._running.verdict import Ask, input_key

_DETOUR_MOVES = 10


class BudgetSpent(Exception):
    """The error for a probe that there is no time left for."""


class Prober:
    """A way to ask the solver about one case at a time, which remembers the answers."""

    adds_a_move = False  # whether the solver has to make one move more than a probe asks for

    def __init__(self, problem: Problem, ask: Ask, budget: TimeBudget) -> None:
        self.problem = problem
        self._ask = ask
        self._budget = budget
        self._costs: dict[int, Cost | None] = {}
        self._rows, self._cols = np.indices(problem.shape, dtype=np.int64)
        self.squares = self._rows**2 + self._cols**2  # each cell's squared distance

    def cost_of(self, problem: Problem) -> Cost | None:
        """Return the solver's cost for a case, or None if it gives none."""
        key = input_key([problem])
        if key not in self._costs:
            spent = self._budget.share_spent()
            if spent > 1:
                raise BudgetSpent
            report("looking for the mistaken move", spent)
            self._costs[key] = self._ask([problem]).first_cost
        return self._costs[key]

    def answer_to(self, problem: Problem) -> float:
        """Return the solver's cost for the controls to compare, or NaN if it gives none.

        With NaN, each of <, > and == is false, so a missing cost passes no control.
        """
        cost = self.cost_of(problem)
        return math.nan if cost is None else cost

    def answer(self, wages: NDArray[Any], delivery: Cell, reach: int | None = None) -> float:
        """Return `answer_to` a case with these wages and this delivery cell.

        As in the contest, the storage gets a wage of 0, so no probe can vary that one.
        """
        wages = with_cell(wages, STORAGE, 0).astype(self.problem.wages.dtype)
        return self.answer_to(Problem(wages, reach or self.problem.reach, delivery))

    def excess(self, wages: IntArray, delivery: Cell) -> float:
        """Return how far the solver's answer is above the least cost."""
        cost = least_cost(Problem(wages, self.problem.reach, delivery))
        return self.answer(wages, delivery) - cost

    def lengths(self, start: Cell) -> IntArray:
        """Return the reach that a move from `start` to each cell would need."""
        lengths: IntArray = np.maximum(abs(self._rows - start[0]), abs(self._cols - start[1]))
        return lengths

    def legal_ends(self, start: Cell) -> Mask:
        closer: Mask = self.squares < self.squares[start]
        return closer & (self.lengths(start) <= self.problem.reach)

    def high_wage(self, start: Cell) -> int:
        """Return a wage above the cost of a plain route from `start` on cells of wage 1.

        It leaves room for a detour.

        Three times as much is still within the contest's limit.
        """
        plain_moves = 2 * sum(start) // self.problem.reach
        return min(MAX_WAGE // 3, plain_moves + _DETOUR_MOVES)

    @cached_property
    def route(self) -> tuple[Cell, ...]:
        """A cheapest route of the problem itself."""
        return cheapest_route(self.problem)

    def favouring_route(self, wage: int) -> IntArray:
        """Return wages with this one on our route, and more than the route's cost elsewhere."""
        elsewhere = min(MAX_WAGE, wage * len(self.route) + 2)
        wages = np.full(self.problem.shape, elsewhere, dtype=np.int64)
        wages[tuple(zip(*self.route, strict=True))] = wage
        return wages


class SecondMoveProber(Prober):
    """A prober that asks from one move earlier, so that a probe's first move becomes the second.

    A search that stops as soon as the delivery cell is in reach makes the first move with other
    code than the rest. A plain probe tests only that move, so it finds no fault.

    To ask for the cost from A, we deliver to a cell L that is a full reach below A and to its
    right. L has a wage of 0, and the rest of its box has the highest wage, so the only cheap move
    from L is to A. The cells that change are all farther out than A, so no route from A needs them.
    """

    adds_a_move = True

    def __init__(self, problem: Problem, ask: Ask, budget: TimeBudget) -> None:
        # The controls need other moves to choose from, which a single row or column may lack.
        wages = padded_to_hold((1, 1), problem.wages, MAX_WAGE)
        super().__init__(Problem(wages, problem.reach, problem.delivery), ask, budget)
        self.route = cheapest_route(problem)

    def answer_to(self, problem: Problem) -> float:
        if max(problem.delivery) + problem.reach >= MAX_SIDE:
            return math.nan  # L would be outside the contest's limits
        earlier = _from_one_move_earlier(problem)
        answer = super().answer_to(earlier)
        # If it found no route, it may be stuck at L and not at A. The control for a cap on moves
        # can tell the two apart only where A is one move from the storage.
        is_a_cost = 0 <= answer <= float(earlier.wages.sum())
        is_beside_the_storage = max(problem.delivery) <= problem.reach
        return answer if is_a_cost or is_beside_the_storage else math.nan


def _from_one_move_earlier(problem: Problem) -> Problem:
    """Return the problem with the delivery at L."""
    r, c = problem.delivery
    earlier = r + problem.reach, c + problem.reach
    wages = padded_to_hold(earlier, problem.wages, MAX_WAGE)
    wages[r:, c:] = MAX_WAGE
    wages[r, c] = problem.wages[r, c]
    wages[earlier] = 0
    return Problem(wages, problem.reach, earlier)


def padded_to_hold(cell: Cell, wages: NDArray[Any], wage: int) -> NDArray[Any]:
    """Return a copy of the wages, with any further rows and columns that the cell needs."""
    padding = [(0, max(0, at + 1 - side)) for at, side in zip(cell, wages.shape, strict=True)]
    return np.pad(wages, padding, constant_values=wage)


def with_cell(values: NDArray[Any], cell: Cell, value: int) -> NDArray[Any]:
    changed = values.copy()
    changed[cell] = value
    return changed
