"""Solve over the cheapest few cells, and keep the answer only if a bound proves it best.

Ring k holds the cells whose max(row, column) is in ((k - 1) * reach, k * reach]. No move
jumps a ring, so a route pays at least the *floor*, the least wage, of each ring inside the
delivery cell's. A cell's *excess* is its wage less its ring's floor, and a route through it
costs at least the delivery wage + all floors + that excess. So once every cell with an excess
below some cut is in play, a route within that cut of the floors can't be beaten.

Time: O(1) a cell, whether it succeeds or gives up.
"""

import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from restock._messages.progress import report
from restock._methods.kernel import Floats, Ints, floats, infinities, ints, zeros
from restock._problem import Problem, Solution, exact_cost, unpack
from restock._wages import EXACT_BELOW, Grid

MIN_CELLS = 10_000  # a smaller grid is finished before this has paid for its set-up
SHARE = 1 / 64  # the most of the grid that is worth trying
PAIRS_PER_CELL = 4  # give up before comparing pairs costs as much as the full DP
# Points in the unit square: steps of an irrational size spread evenly, the same way every time.
_SPREAD = np.outer((0.7548776662, 0.5698402910), np.arange(4096)) % 1
_INF = math.inf


def solve_over_cheap_cells(problem: Problem, height: int, width: int) -> Solution | None:
    """Look at the first `height` x `width` cells; return None if nothing could be proved."""
    cells, reach, (r, c) = height * width, unpack(problem).reach, problem.delivery
    if cells < MIN_CELLS or not (r or c):
        return None
    floors = _floors(
        floats(unpack(problem).wages), height, width, reach, (max(r, c) - 1) // reach * reach
    )
    bound = unpack(problem).wages[r, c] + floors[1::reach].sum()
    if bound == np.inf:
        return None
    # Each cell is compared with those up to about a reach closer: aim at one pair a grid cell.
    wanted = min(SHARE * cells, math.sqrt(cells * max(height, width) / reach))
    chosen = _choose(problem, floors, height, width, math.ceil(wanted))
    if chosen is None:
        return None
    rs, cs, cut = chosen

    costs, nexts = infinities(rs.size), zeros(rs.size)
    _link(
        floats(unpack(problem).wages),
        ints(rs),
        ints(cs),
        reach,
        costs,
        nexts,
        PAIRS_PER_CELL * cells,
    )
    cost = costs[rs.size - 1]
    # Sums of fractions round, by less than this margin even if a route visits every cell.
    margin = 0 if unpack(problem).integer and cost < EXACT_BELOW else cost * (cells * 2.0**-50)
    if cost == np.inf or cost - bound + margin > cut:
        return None
    path = [rs.size - 1]
    while path[len(path) - 1]:
        path.append(nexts[path[len(path) - 1]])
    route = zip(rs[path].tolist(), cs[path].tolist(), strict=True)
    return Solution(exact_cost(problem, cost), tuple(route))


def _floors(wages: Floats, height: int, width: int, reach: int, last: int) -> Grid:
    """Return the floor for each value of max(row, column): 0 beyond `last`."""
    least = infinities(last + 1)
    for r in range(min(height, last + 1)):
        best = least[r]
        for c in range(min(width, r + 1)):
            best = min(best, wages[r, c])
        least[r] = best
        for c in range(r + 1, min(width, last + 1)):
            least[c] = min(wages[r, c], least[c])
    floors = np.zeros(max(height, width))
    floors[1 : last + 1] = np.asarray(least)[1:].reshape(-1, reach).min(axis=1).repeat(reach)
    return floors


def _choose(
    problem: Problem, floors: Grid, height: int, width: int, wanted: int
) -> tuple[NDArray[np.longlong], NDArray[np.longlong], float] | None:
    """Return about `wanted` cells, from the storage out to the delivery cell, and their cut."""
    (r, c), reach = problem.delivery, unpack(problem).reach
    down, right = _SPREAD[:, : height * width]
    excess = _excess(problem, floors, down * height, right * width)
    rank = min(excess.size - 1, wanted * excess.size // (height * width))
    # Put the cut above the cell of that rank and its equals, unless they are too many.
    candidates = np.sort(excess)[rank : 3 * rank + 1]
    cut = candidates[np.argmax(candidates > candidates[0])]

    # The proof needs no cell right at the cut, but where wages repeat, a route may. So add some
    # from along the straight line between the storage and the delivery cell.
    along, aside = _SPREAD[:, :wanted]
    aside = (aside - 0.5) * reach / max(r, c)
    ys = np.clip(along * r + aside * c + 0.5, 0, height - 1).astype(np.longlong)
    xs = np.clip(along * c - aside * r + 0.5, 0, width - 1).astype(np.longlong)
    ties = (ys * width + xs)[_excess(problem, floors, ys, xs) == cut]

    below = np.empty(5 * wanted, dtype=np.longlong)
    count = _collect(floats(unpack(problem).wages), floats(floors), height, width, cut, ints(below))
    if count < 0:
        return None
    rs, cs = np.divmod(np.concatenate([below[:count], ties]), width)
    squares = rs * rs + cs * cs
    order = np.flatnonzero((squares > 0) & (squares < r * r + c * c))
    order = order[np.argsort(squares[order])]
    return np.concatenate([[0], rs[order], [r]]), np.concatenate([[0], cs[order], [c]]), cut


def _excess(problem: Problem, floors: Grid, rs: NDArray[Any], cs: NDArray[Any]) -> Grid:
    rs, cs = rs.astype(np.longlong), cs.astype(np.longlong)
    excess: Grid = unpack(problem).wages[rs, cs] - floors[np.maximum(rs, cs)]
    return excess


def _collect(
    wages: Floats, floors: Floats, height: int, width: int, cut: float, below: Ints
) -> int:
    """List the cells whose excess is below the cut; return how many, or -1 if too many."""
    count = 0
    for r in range(height):
        for c in range(width):
            if wages[r, c] - floors[max(r, c)] < cut:
                if count == below.shape[0]:
                    return -1
                below[count] = r * width + c
                count += 1
    return count


def _link(
    wages: Floats, rs: Ints, cs: Ints, reach: int, costs: Floats, nexts: Ints, pairs: int
) -> None:
    """Run the DP over the listed cells alone, until it has compared `pairs` pairs."""
    reached = zeros(rs.shape[0])  # only cells that have a route can lend one
    costs[0], first, count = 0.0, 0, 1
    for cell in range(1, rs.shape[0]):
        r, c = rs[cell], cs[cell]
        closest = max(0, r - reach) * max(0, r - reach) + max(0, c - reach) * max(0, c - reach)
        # The box's closest corner moves back and forth from cell to cell.
        while first and _squared(rs, cs, reached[first - 1]) >= closest:
            first -= 1
        while first < count and _squared(rs, cs, reached[first]) < closest:
            first += 1
        pairs -= count - first
        if pairs < 0:
            return
        best = _INF
        for index in range(first, count):
            other = reached[index]
            gap = max(abs(rs[other] - r), abs(cs[other] - c))
            if costs[other] < best and gap <= reach and _squared(rs, cs, other) < r * r + c * c:
                best, nexts[cell] = costs[other], other
        if best < _INF:
            costs[cell], reached[count] = wages[r, c] + best, cell
            count += 1
        if cell % 65536 == 0:
            report("trying the cheapest cells", cell / rs.shape[0])


def _squared(rs: Ints, cs: Ints, cell: int) -> int:
    return rs[cell] * rs[cell] + cs[cell] * cs[cell]
