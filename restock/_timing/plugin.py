"""The rounds of `measure`: two trials of our own, and then those that pytest-benchmark times."""

import pytest
from pytest_benchmark.fixture import BenchmarkFixture

from restock._running.functions.stopwatch import untraced
from restock._running.verdict import Verdict
from restock._timing.plugin_options import plan_rounds
from restock._timing.timed import Timed, why_too_large, with_hint

__tracebackhide__ = True  # as in timed.py


def record(benchmark: BenchmarkFixture, timed: Timed, limit: float) -> None:
    benchmark.group = benchmark.group or timed.workload.name
    benchmark.extra_info.update(case=timed.workload.name, solver=timed.name)  # for the chart

    _trial_round(timed, limit)  # this one may compile
    seconds = untraced(_trial_round, timed, limit)
    rounds, warmup = plan_rounds(running_test(benchmark), seconds)

    calls = _Calls(timed)
    benchmark.pedantic(calls.run, setup=calls.advance, rounds=rounds, warmup_rounds=warmup)  # type: ignore[no-untyped-call]
    try:
        calls.check()
    except BaseException:
        benchmark.has_error = True  # as after an error in a round: no time is saved
        raise


def _trial_round(timed: Timed, limit: float) -> float:
    """Return its seconds, or skip the test. Only these rounds are watched for the time limit."""
    trial = timed.call(limit)
    attempt = trial.attempt
    case_name = timed.workload.name
    if cause := why_too_large(attempt):
        attempt.free_memory()
        pytest.skip(f"{case_name} is too large for {timed.name}: {cause}")
    if attempt.verdict == Verdict.TIME_LIMIT:
        finding = f"{timed.name} is over the time limit of {limit:g} s on {case_name}"
        pytest.skip(with_hint(finding, attempt))
    timed.fail_unless_right(trial)
    return attempt.elapsed


class _Calls:
    """Each answer is checked before the next round, as older plugins call nothing after one."""

    def __init__(self, timed: Timed) -> None:
        self._timed = timed
        self._has_run = False
        self._prepare()

    def advance(self) -> None:
        if self._has_run:
            self.check()
            self._prepare()

    def run(self) -> None:
        if self._has_run:  # the plugin's profiler sets up once for many runs
            self._prepare()
        self._has_run = True
        self._call.run()

    def check(self) -> None:
        self._timed.fail_unless_right(self._timed.judge(self._call.read()))

    def _prepare(self) -> None:
        self._call = self._timed.runner.prepare(self._timed.workload.problem)
        self._has_run = False


def mark_as_used(benchmark: BenchmarkFixture) -> None:
    """If we fail before the timed rounds, the plugin would warn that its fixture was not used.

    It does not warn after a skip, and it looks only once its private callbacks have run.
    """
    callbacks = getattr(benchmark, "_cleanup_callbacks", [])
    callbacks.append(lambda: setattr(benchmark, "skipped", True))


def running_test(benchmark: BenchmarkFixture) -> pytest.Item | None:
    """The fixture's only link to its test is a private one: `_warner` is a method of the test."""
    return getattr(getattr(benchmark, "_warner", None), "__self__", None)
