"""Make a failing input smaller, one accepted change at a time.

A *pass* yields candidates made from the best input so far. A candidate is accepted if it is
smaller and gets the same verdict. The passes are repeated until none helps.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_CASES
from restock._errors import RestockError
from restock._inputs.suite.samples import TINY_CELLS, more_tiny_files
from restock._judge.diagnosis import edits
from restock._judge.diagnosis.time_budget import TimeBudget
from restock._messages.progress import report
from restock._problem import STORAGE, Problem, count_cells
from restock._running.verdict import Ask, Input, Trial, has_floats, input_key, judge

Edit: TypeAlias = Callable[[Problem], Iterator[Problem]]
Pass: TypeAlias = Callable[[Trial], Iterator[Input]]

_BOLD_EDITS = (
    edits.free_storage,
    edits.shorter_reaches,
    edits.smaller_grids,
    edits.shorter_numbers,
    edits.plainer_wages,
    edits.closer_deliveries,
    edits.fewer_lines,
)
_FINE_EDITS = edits.shorter_reaches_elsewhere, edits.lower_wages
_FRESH_FILES = 1000
# The share of the time by which each stage must end, to leave some for those after it.
_BOLD_UNTIL = 0.6
_FRESH_UNTIL = 0.75


def shrink(steps: list[Trial], ask: Ask, seconds: float) -> bool:
    """Append ever smaller trials with the same verdict as they are found. Say if time ran out."""
    budget = TimeBudget(seconds)
    shrinker = _Shrinker(steps, ask, budget)
    shrinker.descend(_BOLD_EDITS, until=_BOLD_UNTIL)
    shrinker.try_fresh_inputs(until=_FRESH_UNTIL)
    shrinker.descend([*_BOLD_EDITS, *_FINE_EDITS], until=1)
    return budget.share_spent() >= 1


class _Candidate(NamedTuple):
    place: int  # in its pass
    problems: Input


class _Shrinker:
    def __init__(self, steps: list[Trial], ask: Ask, budget: TimeBudget) -> None:
        self._steps = steps
        self._ask = ask
        self._budget = budget
        self._until = 0.0
        self._tried: set[int] = set()

    @property
    def _best(self) -> Trial:
        return self._steps[-1]

    def descend(self, edits: Sequence[Edit], until: float) -> None:
        """Apply these edits until none helps, or until this share of the time is spent."""
        self._until = until
        passes: list[Pass] = [_fewer_cases, *(partial(_edited, edit) for edit in edits)]
        before = None
        while before is not self._best:
            before = self._best
            for one_pass in passes:
                self._run_pass(one_pass)

    def try_fresh_inputs(self, until: float) -> None:
        """Look for a new tiny input that fails in the same way.

        Every cut changes the distances, so a large case can be stuck where a new one is not.
        """
        self._until = until
        if all(problem.wages.size <= TINY_CELLS for problem in self._best.problems):
            return
        # A function that was given floats may take nothing else.
        dtype = np.float64 if has_floats(self._best.problems) else np.int64
        for cases in more_tiny_files(_FRESH_FILES):
            problems = [Problem(p.wages.astype(dtype), p.reach, p.delivery) for p in cases]
            if not self._has_time() or self._accept(problems):
                return

    def _run_pass(self, one_pass: Pass) -> None:
        """Try the candidates of one pass, until there are none left or time is up.

        After a success it goes on from the same place, as the bolder changes have only just failed.
        """
        place = 0
        while self._has_time():
            candidates = (_Candidate(*numbered) for numbered in enumerate(one_pass(self._best)))
            accepted = self._accept_first(islice(candidates, place, None))
            if accepted is None:
                return
            place = accepted.place

    def _accept_first(self, candidates: Iterable[_Candidate]) -> _Candidate | None:
        size = _size(self._best.problems)
        promising = (
            candidate
            for candidate in candidates
            if _size(candidate.problems) < size and input_key(candidate.problems) not in self._tried
        )
        # Small cases share a run, since starting the program is most of its time.
        can_share = size.cases == 1 and size.cells <= edits.FINE_CELLS
        batch_size = MAX_CASES if can_share else 1
        while self._has_time() and (batch := list(islice(promising, batch_size))):
            for candidate in self._suspects(batch):
                if self._has_time() and self._accept(candidate.problems):
                    return candidate
        return None

    def _suspects(self, batch: list[_Candidate]) -> list[_Candidate]:
        """Run a batch as one input, and return those that are worth a run of their own."""
        if len(batch) == 1:
            return batch
        trial = self._run([candidate.problems[0] for candidate in batch])
        if not trial or (trial.attempt.verdict and not trial.wrong_cases):
            return batch  # there is no telling which case it was
        for index, candidate in enumerate(batch):
            if index not in trial.wrong_cases:
                self._tried.add(input_key(candidate.problems))
        return [batch[index] for index in trial.wrong_cases]

    def _accept(self, problems: Input) -> bool:
        key = input_key(problems)
        if key in self._tried:  # two edits in one batch may come to the same
            return False
        self._tried.add(key)
        trial = self._run(problems)
        if not trial or trial.attempt.verdict != self._best.attempt.verdict:
            return False
        self._steps.append(trial)
        return True

    def _run(self, problems: Input) -> Trial | None:
        """Run the solver on an input, and return the trial, or None if there is no verdict.

        That happens if an edit takes a cost beyond what is exact, for example.
        """
        report("shrinking", self._budget.share_spent())
        try:
            return judge(problems, self._ask(problems))
        except RestockError:
            return None

    def _has_time(self) -> bool:
        return self._budget.share_spent() < self._until


def _fewer_cases(best: Trial) -> Iterator[Input]:
    problems = best.problems
    if len(problems) == 1:
        return
    for index in best.wrong_cases or range(len(problems)):
        yield [problems[index]]
    for index in range(len(problems)):
        yield problems[:index] + problems[index + 1 :]


def _edited(edit: Edit, best: Trial) -> Iterator[Input]:
    problems = best.problems
    if len(problems) > 1:
        # All in step: a stale cache may only show while the cases keep the same shape or reach.
        for together in zip(*map(edit, problems), strict=False):
            yield list(together)
    for index, problem in enumerate(problems):
        for edited in edit(problem):
            yield [*problems[:index], edited, *problems[index + 1 :]]


class _Size(NamedTuple):
    """The size of an input. Sizes are compared field by field, in this order.

    Every accepted change lowers the size, so shrinking ends.
    """

    cases: int
    cells: int
    reaches: int
    distances: int
    storage_wages: int  # how many are not 0
    odd_wages: int  # fractions and blocked cells
    digits: int  # of floats, on a small input
    wages: float


def _size(problems: Input) -> _Size:
    deliveries = [problem.delivery for problem in problems]
    wages = np.concatenate([problem.wages.ravel() for problem in problems])
    is_whole = np.isfinite(wages) & (wages == np.floor(wages))
    return _Size(
        cases=len(problems),
        cells=count_cells(problems),
        reaches=sum(problem.reach for problem in problems),
        distances=sum(r * r + c * c for r, c in deliveries),
        storage_wages=sum(bool(problem.wages[STORAGE]) for problem in problems),
        odd_wages=int(np.count_nonzero(~is_whole)),
        digits=_count_digits(wages),
        wages=wages.sum(where=is_whole, dtype=float),
    )


def _count_digits(wages: NDArray[Any]) -> int:
    """Count the digits of float wages, as they are written with no exponent.

    A wage that is far from 1 then counts as long, as does one of many digits.
    """
    if wages.dtype.kind != "f" or wages.size > edits.FINE_CELLS:
        return 0
    return sum(len(np.format_float_positional(wage)) for wage in wages)
