"""Find an illegal move that a solver makes.

As for a missed move, each control rules out a rival cause of the same wrong answer.
"""

from bisect import bisect_left
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_SIDE, MAX_WAGE
from restock._inputs.rng import IntArray, Mask
from restock._judge.diagnosis.prober import Prober, with_cell
from restock._problem import STORAGE, Cell

_SAMPLED_CELLS = 16  # at the reach of 1 or 2 that shrinking leaves, that is all of them


def find_illegal(prober: Prober) -> tuple[Cell, Cell] | None:
    """Return the start and the end of an illegal move that the solver makes, or None.

    It bisects the solver's own route by distance, for a cell that the solver leaves illegally.
    """
    wages = np.minimum(prober.problem.wages, MAX_WAGE - 1)  # leaves room to raise them
    distances = np.sqrt(prober.squares)
    # The move starts between `nearest` and `start`, from which the answer is too low.
    start = prober.problem.delivery
    nearest = 0.0
    cleared = prober.squares == 0
    while True:
        trap = _Trap(prober, start)
        if trap.is_escaped():
            end = trap.find_end()
            return None if end is None else (start, end)
        between = (distances >= nearest) & (distances < distances[start]) & ~cleared
        from_halfway = abs(distances - (nearest + distances[start]) / 2)
        found = _cell_on_its_route(prober, wages, start, between, from_halfway)
        if not found:
            return None
        if prober.excess(wages, found.cell) < 0:
            start = found.cell
        else:
            cleared[found.cell] = True
            # The move may end here, from a cell that is no farther out.
            nearest = max(nearest, distances[found.cell] - 1)


class _Trap:
    """A grid on which every legal move from `start` is expensive, and all else costs 1."""

    def __init__(self, prober: Prober, start: Cell) -> None:
        self.prober = prober
        self.start = start
        self.legal = prober.legal_ends(start)
        self.wages = np.where(self.legal, prober.high_wage(start), 1)

    def is_escaped(self) -> bool:
        """Say whether the solver leaves the start without paying for any legal move.

        An answer that is merely too low is not enough, as an illegal move later on the route gives
        one too.
        """
        if self.legal[STORAGE]:
            return False  # no move could be cheaper than that one
        return self.prober.answer(self.wages, self.start) < self.prober.high_wage(self.start)

    def find_end(self) -> Cell | None:
        """Return where the move that escapes ends, if the controls bear it out."""
        if not self._counts_the_expensive_wages():
            return None
        if self.prober.answer(self.wages, self.start) == 1:
            return STORAGE if self._jumps_to_the_storage() else None

        cheap = ~self.legal
        cheap[self.start] = False
        cheap[STORAGE] = False
        shortest_first = self.prober.lengths(self.start)
        farthest_first = -self.prober.squares
        for order in shortest_first, farthest_first:
            found = _cell_on_its_route(self.prober, self.wages, self.start, cheap, order)
            if found and self._goes_straight_to(found):
                return found.cell
        return None

    def _counts_the_expensive_wages(self) -> bool:
        """Rule out a legal move to a cell whose wage is lost, which only looks like a jump."""
        cells = np.argwhere(self.legal).tolist()
        sample = cells[:: len(cells) // _SAMPLED_CELLS + 1]
        return all(self.prober.answer(self.wages, (r, c)) >= self.wages[r, c] for r, c in sample)

    def _goes_straight_to(self, found: "_OnRoute") -> bool:
        """Rule out that the cell comes later on its route, and not next."""
        from_there = self.prober.answer(found.wages, found.cell)
        return self.prober.answer(found.wages, self.start) == 1 + from_there

    def _jumps_to_the_storage(self) -> bool:
        """Say whether the solver really moves from the start to the storage.

        The storage has no wage to vary, and reading a cost that was never computed also gives 0.
        Either of two controls rules that out.
        """
        return self._jumps_when_shifted() or self._jumps_by_length()

    def _jumps_when_shifted(self) -> bool:
        """Say whether it makes the same move one cell farther on, where the end has a wage."""
        height, width = self.prober.problem.shape
        r, c = self.start
        for down, right in (1, 0), (0, 1):
            shape = height + down, width + right
            start = r + down, c + right
            if max(shape) > MAX_SIDE:
                continue
            wages = with_cell(np.full(shape, 20), start, 1)
            if all(
                self.prober.answer(with_cell(wages, (down, right), wage), start) == 1 + wage
                for wage in (2, 5)
            ):
                return True
        return False

    def _jumps_by_length(self) -> bool:
        """Say whether it jumps as far along an axis too, and not from twice as far."""
        length = max(self.start)
        far = min(2 * length, MAX_SIDE - 2)
        if far <= length:
            return False  # there is no room for the second half of the control
        ones = np.ones((far + 2, far + 2), dtype=np.int64)
        on_axis = (length, 0) if self.start[0] == length else (0, length)
        return self.prober.answer(ones, on_axis) == 1 and self.prober.answer(ones, (far, far)) >= 2


class _OnRoute(NamedTuple):
    cell: Cell
    wages: IntArray  # under which the program's route passes that cell


def _cell_on_its_route(
    prober: Prober, wages: IntArray, delivery: Cell, among: Mask, order: NDArray[Any]
) -> _OnRoute | None:
    """Return the first of these cells, in this order, that is on the solver's route.

    It raises ever more cells by 1, and the first that changes the answer is the one.
    """
    cells = np.flatnonzero(among)
    cells = cells[np.argsort(order.ravel()[cells], kind="stable")]
    before = prober.answer(wages, delivery)

    def raised(count: int) -> IntArray:
        changed = wages.copy()
        changed.ravel()[cells[:count]] += 1
        return changed

    def differs(count: int) -> bool:
        return prober.answer(raised(count), delivery) != before

    if not (cells.size and differs(cells.size)):
        return None
    count = bisect_left(range(cells.size), True, lo=1, key=differs)
    cell = divmod(int(cells[count - 1]), int(wages.shape[1]))
    return _OnRoute(cell, raised(count - 1))
