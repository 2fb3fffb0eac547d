"""Run a solution over many inputs, stop at its first failure, and shrink that."""

import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from restock._judge.shrink import shrink
from restock._judge.verdict import Attempt, Runner, Verdict
from restock._messages.progress import listening, report
from restock._methods import solve
from restock._problem import Problem, Solution


class Test(NamedTuple):
    name: str
    build: Callable[[], list[Problem]]


@dataclass(frozen=True)
class Trial:
    """One input, the right solutions, and what the judged solution made of it."""

    problems: list[Problem]
    solutions: list[Solution]
    attempt: Attempt


@dataclass(frozen=True)
class Result:
    inputs: int  # how many passed
    cases: int
    failed_test: str | None = None
    found: Trial | None = None
    shrunk: Trial | None = None

    @property
    def verdict(self) -> Verdict:
        return (self.shrunk.attempt.verdict if self.shrunk else None) or Verdict.PASS


def check(runner: Runner, tests: Sequence[Test], time_limit: float, shrink_time: float) -> Result:
    cases = 0
    for done, (name, build) in enumerate(tests):
        report(f"checking {name}", done / len(tests))
        start = time.monotonic()
        trial = _judge(runner, build, time_limit)
        if trial.attempt.verdict:
            # A smaller input may send the solution into a loop; don't wait long for that.
            patience = min(time_limit, 1 + 5 * (time.monotonic() - start))
            return Result(done, cases, name, trial, _shrunk(runner, trial, patience, shrink_time))
        cases += len(trial.problems)
    return Result(len(tests), cases)


def _judge(runner: Runner, build: Callable[[], list[Problem]], seconds: float) -> Trial:
    with listening(None):
        problems = build()
        solutions = [solve(problem) for problem in problems]
        attempt = runner(problems, seconds)
    if not attempt.verdict and attempt.answers != [solution.cost for solution in solutions]:
        attempt = replace(attempt, verdict=Verdict.WRONG_ANSWER)
    return Trial(problems, solutions, attempt)


def _shrunk(runner: Runner, found: Trial, patience: float, seconds: float) -> Trial:
    if found.attempt.verdict == Verdict.TIME_LIMIT or seconds <= 0:
        return found
    smallest = found

    def fails_alike(problems: list[Problem]) -> bool:
        nonlocal smallest
        trial = _judge(runner, lambda: problems, patience)
        if trial.attempt.verdict == found.attempt.verdict:
            smallest = trial
        return smallest is trial

    shrink(found.problems, fails_alike, seconds)
    return smallest
