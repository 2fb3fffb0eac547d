"""One solver on one case: call it, check each answer, and keep the times."""

import math
import numbers

from restock._errors import RestockError, TooLargeError
from restock._running.costs import Cost
from restock._running.functions.stopwatch import untraced
from restock._running.programs.runner import Program
from restock._running.runner import Runner
from restock._running.verdict import Attempt, Trial, Verdict, check_suits_a_command, judge_against
from restock._timing.cases import Workload

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

_STDERR_CHARACTERS = 2000  # shown of a command that fails


class Measurement:
    """One solver on one case, and what its calls have shown so far.

    A call that fails is only recorded. `compare` puts the failure into its table, whereas `measure`
    and `assert_speed` go on to `raise_if_failed`.
    """

    def __init__(
        self, name: str, runner: Runner, workload: Workload, limit: float = math.inf
    ) -> None:
        if isinstance(runner, Program):
            check_suits_a_command([workload.problem], workload.name)
        self.name = name
        self.runner = runner
        self.workload = workload
        self.limit = limit  # seconds for one call
        self.times: list[float] = []  # the seconds of each round
        self.cost: Cost | None = None  # from the last call, if it gave one
        self.failure: Trial | None = None

    def __str__(self) -> str:
        return f"{self.name} on {self.workload.name}"

    def warm_up(self) -> None:
        """Make a first call, whose time is dropped because the solver may compile."""
        self._call()

    def time_round(self) -> None:
        """Make one call, and keep its time."""
        self.times.append(untraced(self._call))

    def record(self, attempt: Attempt) -> None:
        """Check what came of a call, and keep its cost and any failure."""
        cost = attempt.first_cost
        # If our own methods disagree, the solver's cost is as good as any.
        expected_cost = cost if self.workload.cost is None else self.workload.cost
        expected = [] if expected_cost is None else [expected_cost]
        trial = judge_against(expected, [self.workload.problem], attempt)
        if trial.attempt.verdict:
            self.failure = trial
            self.cost = cost
        else:
            self.cost = expected_cost  # so that right costs look alike, however they were rounded

    def raise_if_failed(self) -> None:
        """Raise `AssertionError` if a call has failed, or the function's own error if it crashed.

        pytest then shows where that error came from.
        """
        if not (self.failure and (verdict := self.failure.attempt.verdict)):
            return
        attempt = self.failure.attempt
        heading = f"{shown_verdict(verdict)} on {self.workload.name} from {self.name}"
        if attempt.error is not None:
            attempt.error.add_note(heading)
            raise attempt.error
        end_of_stderr = attempt.stderr[-_STDERR_CHARACTERS:]
        raise AssertionError(f"{heading}: {why_it_failed(self.failure)}\n{end_of_stderr}".strip())

    def _call(self) -> float:
        """Make one call, record it, and return its seconds."""
        attempt = self.runner.attempt([self.workload.problem], self.limit)
        self.record(attempt)
        return attempt.elapsed


def shown_verdict(verdict: Verdict) -> Verdict:
    """Return the verdict to show where solvers are timed: a malformed answer is a wrong one."""
    return Verdict.WRONG_ANSWER if verdict == Verdict.MALFORMED_OUTPUT else verdict


def why_it_failed(trial: Trial) -> str:
    attempt = trial.attempt
    finding = trial.finding(0) if trial.wrong_cases else attempt.detail
    return with_hint(finding, attempt)


def with_hint(finding: str, attempt: Attempt) -> str:
    return f"{finding}. {attempt.hint}" if attempt.hint else finding


def why_too_large(attempt: Attempt) -> str:
    """Return why a function gave up for the size of the case, or "" if it did not.

    To give up in this way is no mistake.
    """
    if isinstance(attempt.error, TooLargeError | MemoryError):
        return str(attempt.error) or "out of memory"
    return ""


def to_limit(time_limit: float | None) -> float:
    """Check the user's time limit, and return it in seconds. None becomes `inf`."""
    if time_limit is None:
        return math.inf
    check_above_zero(time_limit, "time_limit")
    return float(time_limit)


def check_above_zero(value: object, name: str) -> None:
    if not (isinstance(value, numbers.Real) and float(value) > 0):
        raise RestockError(f"{name} must be a number above 0, got {value!r}")
