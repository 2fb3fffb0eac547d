"""One solver on one case: time a call of it, and check the answer."""

import math
import numbers
from typing import NamedTuple

from restock._errors import RestockError, TooLargeError
from restock._problem import Problem
from restock._running.costs import Cost
from restock._running.programs.runner import Program
from restock._running.runner import Runner
from restock._running.verdict import Attempt, Trial, Verdict, check_suits_a_command, judge_against

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

_STDERR_CHARACTERS = 2000  # shown of a command that fails


class Workload(NamedTuple):
    name: str
    problem: Problem
    cost: Cost | None  # None if our own methods disagree, so that no answer can be called wrong


class Timed:
    def __init__(self, name: str, runner: Runner, workload: Workload) -> None:
        if isinstance(runner, Program):
            check_suits_a_command([workload.problem], workload.name)
        self.name = name
        self.runner = runner
        self.workload = workload

    def call(self, limit: float = math.inf) -> Trial:
        """Its seconds are in `attempt.elapsed`."""
        return self.judge(self.runner.attempt([self.workload.problem], limit))

    def judge(self, attempt: Attempt) -> Trial:
        _, problem, cost = self.workload
        its_own = [each for each in attempt.costs if each is not None]
        expected = its_own if cost is None else [cost]
        return judge_against(expected, [problem], attempt)

    def fail_unless_right(self, trial: Trial) -> None:
        """A function's own error is raised as it is, so that pytest shows where it came from."""
        attempt = trial.attempt
        if not attempt.verdict:
            return
        heading = f"{shown_verdict(attempt.verdict)} on {self.workload.name} from {self.name}"
        if attempt.error is not None:
            attempt.error.add_note(heading)
            raise attempt.error
        last_words = attempt.stderr[-_STDERR_CHARACTERS:]
        raise AssertionError(f"{heading}: {why_it_failed(trial)}\n{last_words}".strip())

    def time_round(self) -> float:
        trial = self.call()
        self.fail_unless_right(trial)
        return trial.attempt.elapsed


def shown_verdict(verdict: Verdict) -> Verdict:
    """Where solvers are timed, a malformed answer is just a wrong one."""
    return Verdict.WRONG_ANSWER if verdict == Verdict.MALFORMED_OUTPUT else verdict


def why_it_failed(trial: Trial) -> str:
    attempt = trial.attempt
    finding = trial.finding(0) if trial.wrong_cases else attempt.detail
    return with_hint(finding, attempt)


def with_hint(finding: str, attempt: Attempt) -> str:
    return f"{finding}. {attempt.hint}" if attempt.hint else finding


def why_too_large(attempt: Attempt) -> str:
    """Empty unless a function gave up for the size of the case, which is no mistake."""
    if isinstance(attempt.error, TooLargeError | MemoryError):
        return str(attempt.error) or "out of memory"
    return ""


def to_limit(time_limit: float | None) -> float:
    """Check the user's time limit. None stands for no limit."""
    if time_limit is None:
        return math.inf
    check_above_zero(time_limit, "time_limit")
    return float(time_limit)


def check_above_zero(value: object, name: str) -> None:
    if not (isinstance(value, numbers.Real) and float(value) > 0):
        raise RestockError(f"{name} must be a number above 0, got {value!r}")
