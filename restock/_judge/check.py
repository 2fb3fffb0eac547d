"""Run a solver over many inputs, and make the first failure as easy to understand as we can.

One rule: once a failure is found, it is reported. Studying it only adds to what is known, step by
step, so whatever ends the study early leaves a true report.
"""

import time
from collections.abc import Generator, Iterable
from contextlib import closing
from dataclasses import dataclass, field
from itertools import chain, tee
from typing import NamedTuple

from restock._errors import WrongCall
from restock._judge.diagnosis.error_output import first_cause
from restock._judge.diagnosis.explain import Move, explain
from restock._judge.diagnosis.shrink import shrink
from restock._judge.diagnosis.slow_case import find_slow_case
from restock._judge.selection import Selection, Test
from restock._messages.progress import report
from restock._problem import Problem
from restock._running.runner import Runner
from restock._running.verdict import Ask, Attempt, Input, Trial, Verdict, judge

# A changed input may send the solver into a loop, so it gets a few times what the first took.
_RERUN_FACTOR = 5
_LEAST_RERUN_SECONDS = 1.0


@dataclass
class Failure:
    """The first input that failed, and what has been learnt about it."""

    test: Test
    passed_before: int
    steps: list[Trial]  # the one that was found, and then each that took its place
    cut_short: bool = False  # whether shrinking ran out of time
    notes: list[str] = field(default_factory=list)  # what further questions established
    move: Move | None = None
    has_a_cause: bool = False  # whether the notes name one
    slow_case: Problem | None = None  # one that was shown to be over the time limit even alone

    @property
    def found(self) -> Trial:
        return self.steps[0]

    @property
    def shrunk(self) -> Trial:
        return self.steps[-1]


class InputTime(NamedTuple):
    """The CPU seconds that one input took, and that input's name."""

    cpu: float
    name: str


@dataclass
class Result:
    """What a check has found so far."""

    inputs: int = 0  # how many passed
    cases: int = 0
    left_out: int = 0  # cases that were too large
    seeds: list[int] = field(default_factory=list)
    seconds: float = 0
    slowest: InputTime | None = None
    memory: int = 0
    failures: list[tuple[Test, Verdict]] = field(default_factory=list)
    first: Failure | None = None
    noisy_inputs: int = 0  # how many passed, but with something on standard error
    warning: tuple[str, str] | None = None  # an input's name, and a line there that names a cause
    ended_by: BaseException | None = None  # after a failure, what kept the check from going on

    @property
    def verdict(self) -> Verdict:
        return self.failures[0][1] if self.failures else Verdict.PASS

    def add(self, test: Test, trial: Trial) -> None:
        if test.seed is not None and test.seed not in self.seeds[-1:]:
            self.seeds.append(test.seed)
        input_time = InputTime(trial.attempt.cpu, test.name)
        if self.slowest is None or input_time > self.slowest:
            self.slowest = input_time
        self.memory = max(self.memory, trial.attempt.memory)
        if trial.attempt.verdict:
            self.failures.append((test, trial.attempt.verdict))
            self.first = self.first or Failure(test, self.inputs, [trial])
        else:
            self.inputs += 1
            self.cases += len(trial.problems)
            self._note_error_output(test, trial.attempt.stderr)

    def _note_error_output(self, test: Test, stderr: str) -> None:
        if stderr.strip():
            self.noisy_inputs += 1
        if not self.warning and (cause := first_cause(stderr)):
            self.warning = test.name, cause


def run_check(
    runner: Runner,
    selection: Selection,
    time_limit: float,
    shrink_time: float,
    *,
    keep_going: bool = False,
    more: Iterable[Test] = (),
    duration: float = 0,
) -> Result:
    """Run the whole selection, and then `more` until the check has taken `duration` seconds."""
    start = time.monotonic()
    result = Result(left_out=selection.left_out)
    try:
        with closing(_trials(runner, selection.tests, time_limit, more, duration)) as trials:
            for test, trial in trials:
                result.add(test, trial)
                if result.first and not keep_going:
                    break
        if result.first and shrink_time > 0:
            ask = _asking(runner, result.first.found, time_limit)
            _study(result.first, ask, shrink_time)
    except BaseException as error:
        if not result.first:
            raise
        result.ended_by = error
    result.seconds = time.monotonic() - start
    return result


def _trials(
    runner: Runner, tests: list[Test], time_limit: float, more: Iterable[Test], duration: float
) -> Generator[tuple[Test, Trial], None, None]:
    start = time.monotonic()
    to_run, to_judge = tee(chain(tests, more))  # the runner may work ahead
    with closing(runner.attempts((test.build() for test in to_run), time_limit)) as runs:
        for done, test in enumerate(to_judge):
            spent = (time.monotonic() - start) / duration if duration else 1
            if done >= len(tests) and spent >= 1:
                return
            report(f"checking {test.name}", min(done / len(tests), spent))
            problems, attempt = next(runs)
            yield test, judge(problems, _for_a_report(attempt))


def _asking(runner: Runner, found: Trial, time_limit: float) -> Ask:
    seconds = min(time_limit, _LEAST_RERUN_SECONDS + _RERUN_FACTOR * found.attempt.elapsed)

    def ask(problems: Input) -> Attempt:
        return _for_a_report(runner.attempt(problems, seconds))

    return ask


def _for_a_report(attempt: Attempt) -> Attempt:
    """Free what a report does not need, or raise the error of a function that can't be called."""
    if isinstance(attempt.error, WrongCall):
        raise attempt.error  # nothing is known of its answers, so a check has no verdict
    attempt.free_memory()
    return attempt


def _study(failure: Failure, ask: Ask, shrink_time: float) -> None:
    found = failure.found
    if found.attempt.verdict == Verdict.TIME_LIMIT:
        failure.slow_case, note = find_slow_case(found.problems, ask, shrink_time)
        failure.notes = [note]
    elif found.attempt.verdict != Verdict.MEMORY_LIMIT:
        failure.cut_short = shrink(failure.steps, ask, shrink_time)
    if found.attempt.verdict == Verdict.WRONG_ANSWER:
        trial, failure.move, failure.notes, failure.has_a_cause = explain(failure.steps, ask)
        failure.steps.append(trial)
