"""Make a failing input smaller, one accepted change at a time."""

import time
from collections.abc import Callable, Iterator
from itertools import product
from typing import TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from restock._inputs.suite import TINY_CELLS, more_tiny_files
from restock._messages.progress import report
from restock._methods import solve
from restock._problem import Cell, Problem

Input: TypeAlias = list[Problem]
Edit: TypeAlias = Callable[[Problem], Iterator[Problem]]

_FRESH_FILES = 1000
_FINE_CELLS = 400  # on a larger grid, edits of single lines or cells are too many to try


def shrink(problems: Input, fails: Callable[[Input], bool], seconds: float) -> Input:
    """Return the smallest input found in time for which `fails` is true."""
    shrinker = _Shrinker(problems, fails, seconds)
    shrinker.descend([_smaller_grids, _smaller_tasks, _plainer_wages], until=0.5)
    # Distances change with every cut, so a large case can be stuck where a fresh one is not.
    for fresh in more_tiny_files(_FRESH_FILES):
        if max(problem.wages.size for problem in shrinker.best) <= TINY_CELLS:
            break
        if shrinker.spent() > 0.7 or shrinker.attempt(fresh, must_be_smaller=False):
            break
    shrinker.descend([_smaller_grids, _smaller_tasks, _plainer_wages, _lower_wages], until=1)
    return shrinker.best


class _Shrinker:
    def __init__(self, problems: Input, fails: Callable[[Input], bool], seconds: float) -> None:
        self.best, self.fails = problems, fails
        self.start, self.seconds = time.monotonic(), seconds
        self.tried: set[int] = set()

    def spent(self) -> float:
        return (time.monotonic() - self.start) / self.seconds

    def attempt(self, problems: Input, must_be_smaller: bool = True) -> bool:
        key = hash(tuple((p.shape, p.reach, p.delivery, p.wages.tobytes()) for p in problems))
        if key in self.tried or (must_be_smaller and _size(problems) >= _size(self.best)):
            return False
        self.tried.add(key)
        report("shrinking", self.spent())
        if not self.fails(problems):
            return False
        self.best = problems
        return True

    def descend(self, edits: list[Edit], until: float) -> None:
        """Apply each edit for as long as it helps, and go round until none does."""
        before = None
        while before is not self.best:
            before = self.best
            for edit in [None, *edits]:
                while self._improve(edit, until):
                    pass

    def _improve(self, edit: Edit | None, until: float) -> bool:
        for candidate in self._with_edit(edit) if edit else self._with_fewer_cases():
            if self.spent() >= until:
                return False
            if self.attempt(candidate):
                return True
        return False

    def _with_fewer_cases(self) -> Iterator[Input]:
        if len(self.best) > 1:
            yield from ([problem] for problem in self.best)
            yield from (self.best[:i] + self.best[i + 1 :] for i in range(len(self.best)))

    def _with_edit(self, edit: Edit) -> Iterator[Input]:
        for index, problem in enumerate(self.best):
            for edited in edit(problem):
                yield [*self.best[:index], edited, *self.best[index + 1 :]]
        # A stale cache may only show while the cases keep the same shape or reach.
        if len(self.best) > 1:
            yield from map(list, zip(*map(edit, self.best), strict=False))


def _size(problems: Input) -> tuple[float, ...]:
    """Every accepted change lowers this, so shrinking ends."""
    sizes = [
        (p.wages.size, p.reach, sum(at * at for at in p.delivery), float(p.wages.sum()))
        for p in problems
    ]
    return len(problems), *map(sum, zip(*sizes, strict=True))


def _smaller_grids(problem: Problem) -> Iterator[Problem]:
    (height, width), (r, c), reach = problem.shape, problem.delivery, problem.reach
    yield _remake(problem.wages[: r + 1, : c + 1], reach, (r, c))
    for cut in _halves(max(height, width) // 2):
        for rows, cols in (cut, cut), (cut, 0), (0, cut):
            if rows < height and cols < width:
                yield _without(problem, height - rows, rows, width - cols, cols, reach)
                yield _without(problem, 0, rows, 0, cols, reach)
    if height * width <= _FINE_CELLS:
        rows_cuts = [(0, 0), *((y, 1) for y in range(height) if height > 1)]
        cols_cuts = [(0, 0), *((x, 1) for x in range(width) if width > 1)]
        for (y, rows), (x, cols), less in product(rows_cuts, cols_cuts, (0, 1)):
            yield _without(problem, y, rows, x, cols, reach - less)


def _smaller_tasks(problem: Problem) -> Iterator[Problem]:
    wages, reach, (r, c) = problem.wages, problem.reach, problem.delivery
    for lower in 1, 2, max(problem.shape), *(reach - cut for cut in _halves(reach // 2)):
        yield _remake(wages, lower, (r, c))
    route = solve(problem).route
    cells = [route[cut] for cut in _halves(len(route) - 1)]
    for cut in _halves(max(r, c)):
        cells += [(r - cut, c - cut), (r - cut, c), (r, c - cut)]
    if wages.size <= _FINE_CELLS:
        cells += product(range(wages.shape[0]), range(wages.shape[1]))
    yield from (_remake(wages, reach, cell) for cell in cells)


def _plainer_wages(problem: Problem) -> Iterator[Problem]:
    wages = problem.wages
    top = int(wages.max())
    ranks = np.searchsorted(np.unique(wages), wages)
    for plainer in 0 * wages, wages > top // 3, wages > 0, np.minimum(wages, 9), ranks, wages // 2:
        yield _remake(plainer, problem.reach, problem.delivery)


def _lower_wages(problem: Problem) -> Iterator[Problem]:
    """Lower ever smaller runs of cells, down to single ones on a small grid."""
    flat = problem.wages.ravel()
    for length in _halves(flat.size // 2):
        if length * _FINE_CELLS < flat.size:
            return
        for start in range(0, flat.size, length):
            run = flat[start : start + length]
            for lower in 0 * run, np.minimum(run, 1), run // 2, run - (run > 0) * (run < 10):
                wages = np.concatenate([flat[:start], lower, flat[start + length :]])
                yield _remake(wages.reshape(problem.shape), problem.reach, problem.delivery)


def _without(problem: Problem, y: int, rows: int, x: int, cols: int, reach: int) -> Problem:
    """Take out `rows` rows from row y on, and `cols` columns from column x on."""
    wages = np.delete(np.delete(problem.wages, slice(y, y + rows), 0), slice(x, x + cols), 1)
    r, c = problem.delivery
    return _remake(wages, reach, (r - min(rows, max(0, r - y)), c - min(cols, max(0, c - x))))


def _remake(wages: ArrayLike, reach: int, delivery: Cell) -> Problem:
    """Put right whatever an edit took outside the contest's rules."""
    wages = np.array(wages, dtype=np.int64)
    wages[0, 0] = 0
    r, c = (max(0, min(at, side - 1)) for at, side in zip(delivery, wages.shape, strict=True))
    return Problem(wages, max(1, reach), (r, c))


def _halves(number: int) -> Iterator[int]:
    while number:
        yield number
        number //= 2
