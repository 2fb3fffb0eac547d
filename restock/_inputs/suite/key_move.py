"""A case whose answer depends on one given move."""

from dataclasses import dataclass

from restock._contest.limits import MAX_SIDE
from restock._inputs.families import Draft
from restock._inputs.geometry import Shape, ways_off, ways_onto
from restock._inputs.rng import Rng
from restock._inputs.suite.fence import ROUTE_BUDGET, Fence, fenced_wages
from restock._inputs.suite.recipe import Recipe
from restock._problem import STORAGE, Cell


@dataclass(frozen=True)
class KeyMove:
    """A drafter of cases whose only cheap route has the move from `start` to `end`.

    If that move is legal, missing it raises the answer. If it is not, making it lowers the answer.

    The move goes up, and may go sideways too. It starts out of reach of row 0, so that the route
    can leave the start's box with the next move.

    The route pays at one cell, the *gate*, which is the cheapest of its fence. Behind a fence on
    one side all is free, so the case also tries every illegal move from the start, or to the end.
    """

    start: Cell
    end: Cell
    fence: Fence | None = None  # drawn at random if None

    def __call__(self, rng: Rng, shape: Shape, reach: int) -> Draft:
        before = [*self._entry(rng, shape, reach), self.start]
        after = _route_to_storage(rng, self.end, reach)
        is_legal = self._is_legal(reach)
        one_sided = [Fence.WAYS_OFF, Fence.WAYS_ONTO]
        fence = self.fence or rng.pick(list(Fence) if is_legal else one_sided)

        # If the key move is illegal, the legal way through the fence lies anywhere.
        if fence is Fence.WAYS_ONTO:
            guarded = after
            gate = self.start if is_legal else rng.any_cell(ways_onto([self.end], shape, reach))
        else:
            guarded = before + after if fence is Fence.EVERYWHERE else before
            gate = self.end if is_legal else rng.any_cell(ways_off([self.start], shape, reach))
        toll = 1 if rng.one_in(4) else rng.between(1, ROUTE_BUDGET)
        wages = fenced_wages(rng, fence, guarded, shape, reach, toll)
        wages[gate] = toll
        return wages, before[0]

    def recipe(self, rng: Rng, reach: int, entered: bool, spare: Shape = (0, 0)) -> Recipe:
        """Plan a case on the smallest grid that holds the move, plus some spare rows and columns.

        Some programs treat the delivery cell apart. So if `entered`, and the limits allow, there
        are rows enough for another move to come first.
        """
        entry_row = self._entry_row(reach)
        last_row = entry_row if entered and entry_row < MAX_SIDE else self.start[0]
        height = max(last_row, self.end[0]) + 1 + spare[0]
        width = max(self.start[1], self.end[1]) + 1 + spare[1]
        return Recipe(self, (min(height, MAX_SIDE), min(width, MAX_SIDE)), reach, rng.seed())

    def _is_legal(self, reach: int) -> bool:
        r, c = self.start
        y, x = self.end
        return y * y + x * x < r * r + c * c and max(abs(y - r), abs(x - c)) <= reach

    def _entry_row(self, reach: int) -> int:
        """Return the first row from which a move can reach the start, but not the end."""
        return max(self.end[0] + reach, self.start[0]) + 1

    def _entry(self, rng: Rng, shape: Shape, reach: int) -> list[Cell]:
        """Return a list of one cell to come before the start, or an empty list if none fits."""
        r, c = self.start
        first_row = self._entry_row(reach)
        last_row = min(shape[0] - 1, r + reach)
        if first_row > last_row:
            return []
        return [(rng.between(first_row, last_row), rng.between(c, min(shape[1] - 1, c + reach)))]


def _route_to_storage(rng: Rng, start: Cell, reach: int) -> list[Cell]:
    """Return the cells of a route from `start` to the storage, whose moves go up and left.

    Each move takes the full reach in one direction, unless the edge of the grid cuts it short. For
    the first move, that direction is up if possible.
    """
    cells = [start]
    while cells[-1] != STORAGE:
        r, c = cells[-1]
        part = rng.between(0, reach)
        goes_up = r > 0 and (r >= c or len(cells) == 1)
        up, left = (reach, part) if goes_up else (part, reach)
        cells.append((max(0, r - up), max(0, c - left)))
    return cells
