"""Find a legal move that a solver never makes.

Other mistakes can give the same wrong answer. So a move is named only if it passes every
*control*: a probe on which a missed move predicts one answer, and a rival cause another.
"""

import math
from bisect import bisect_left

import numpy as np

from restock._contest.limits import MAX_SIDE, MAX_WAGE
from restock._judge.diagnosis.prober import Prober, padded_to_hold, with_cell
from restock._problem import STORAGE, Cell

_MOST_SUSPECTS = 8


def find_missed(prober: Prober) -> tuple[Cell, Cell] | None:
    """Return the start and the end of a move on our route that the solver misses, or None.

    If our route is all that is cheap, the mistake starts where the answers stop being right.
    """
    route = prober.route
    wages = prober.favouring_route(1)
    first_right = bisect_left(route, True, key=lambda cell: prober.excess(wages, cell) == 0)
    wrong_starts = range(min(first_right, len(route) - 1))
    # The last is the likeliest, but a program that crops the grid shows its mistake farther out.
    for index in reversed(wrong_starts[-_MOST_SUSPECTS:]):
        start, end = route[index], route[index + 1]
        if _Suspect(prober, start, end).is_missed():
            return start, end
    return None


def can_pass_through(prober: Prober, start: Cell, end: Cell) -> bool:
    """Say whether the solver can pass through the end of a missed move, by some other move.

    If not, it may be a search that stops early, and that can go on from the end only when it starts
    there. Such a search misses the next move, and not this one.
    """
    if end == STORAGE:
        return True
    r, c = end
    reach = prober.problem.reach
    a_full_reach_out = (r + reach, c + reach), (r + reach, c), (r, c + reach)
    others = [cell for cell in a_full_reach_out if cell != start and max(cell) < MAX_SIDE]
    return any(map(_Suspect(prober, start, end).is_cheap_through_the_end, others))


class _Suspect:
    """One move, on a grid where every other first move is expensive and all else costs 1."""

    def __init__(self, prober: Prober, start: Cell, end: Cell) -> None:
        self.prober = prober
        self.start = start
        self.end = end
        self.high = prober.high_wage(start)
        self.others = with_cell(prober.legal_ends(start), end, False)
        self.wages = np.where(self.others, self.high, 1)
        self.paid = prober.answer(self.wages, start)

    def is_missed(self) -> bool:
        if not self._is_cheap_from_end():
            return False
        could_be_a_cost = 0 < self.paid <= self.wages.sum() + MAX_WAGE
        if could_be_a_cost:
            return (
                self._counts_the_first_wage()
                and self._pays_for_another_move()
                and self._ignores_the_ends_wage()
                and self._avoids_expensive_cells()
            )
        # Otherwise it seems to have found no route, and printed -1 or its "infinity".
        return self._is_stuck_at_any_wage() and self._manages_as_many_moves()

    def is_cheap_through_the_end(self, start: Cell) -> bool:
        """Say whether it finds the cheap route from this cell, whose first move is to the end."""
        r, c = start
        reach = self.prober.problem.reach
        wages = padded_to_hold(start, self.wages, self.high)
        wages[max(0, r - reach) :, max(0, c - reach) :] = self.high
        wages[start] = 0
        cheap = self.prober.answer(with_cell(wages, self.end, 1), start)
        dearer = self.prober.answer(with_cell(wages, self.end, 2), start)
        return cheap < self.high and dearer == cheap + 1

    def _is_cheap_from_end(self) -> bool:
        """Rule out that it shuns the move only because it gets stuck later."""
        return 0 <= self.prober.answer(self.wages, self.end) < self.high

    def _counts_the_first_wage(self) -> bool:
        """Rule out an answer that is no route's cost, such as a sentinel or a stale value."""
        raised = with_cell(self.wages, self.start, 2)
        return self.prober.answer(raised, self.start) == self.paid + 1

    def _pays_for_another_move(self) -> bool:
        """Rule out an answer that is right here, or a right route that is summed wrongly."""
        raised = np.where(self.others, self.high + 1, 1)
        return self.high < self.paid < self.prober.answer(raised, self.start)

    def _ignores_the_ends_wage(self) -> bool:
        """Rule out that it sees the move, and chooses badly.

        The storage has no wage to vary, so for a move that ends there the next control must do.
        """
        raised = with_cell(self.wages, self.end, 3 * self.high)
        return self.prober.answer(raised, self.start) == self.paid

    def _avoids_expensive_cells(self) -> bool:
        """Rule out that it does not look for the least cost at all, as with `max` for `min`.

        On a 3 x 3 grid, from reach 2, there are many ways round each of the storage's neighbours.
        """
        ones = np.ones((3, 3), dtype=np.int64)
        reach = max(2, self.prober.problem.reach)
        for neighbour in (0, 1), (1, 0), (1, 1):
            lower = self.prober.answer(with_cell(ones, neighbour, 50), (2, 2), reach)
            higher = self.prober.answer(with_cell(ones, neighbour, 60), (2, 2), reach)
            if lower != higher:
                return False
        return True

    def _is_stuck_at_any_wage(self) -> bool:
        """Rule out a small sentinel, or a zero taken for "not yet known"."""
        low_wages = 0, 5
        above_any_cost = max(low_wages) * self.wages.size + MAX_WAGE
        for wage in low_wages:
            answer = self.prober.answer(np.full_like(self.wages, wage), self.start)
            is_same_sentinel = answer == self.paid and answer != 0
            if not (is_same_sentinel or abs(answer) > above_any_cost):
                return False
        return True

    def _manages_as_many_moves(self) -> bool:
        """Rule out a cap on the length of a route."""
        moves = math.ceil(max(self.start) / self.prober.problem.reach)
        if moves == 1 and not self.prober.adds_a_move:
            return True  # no cap is below one move
        # A single move gets a longer reach, in case the mistake is a reach that is one too short.
        reach = 2 if moves == 1 else 1
        row = np.ones((1, moves + 1), dtype=np.int64)
        return (
            self.prober.answer(row, (0, moves), reach) == moves
            or self.prober.answer(row.T, (moves, 0), reach) == moves
        )
