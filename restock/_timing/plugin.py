"""The calls that `measure` makes: two of our own, and then those that pytest-benchmark times."""

import pytest
from pytest_benchmark.fixture import BenchmarkFixture

from restock._running.verdict import Verdict
from restock._timing.measurement import Measurement, why_too_large, with_hint
from restock._timing.plugin_options import plan_rounds

__tracebackhide__ = True  # as in measurement.py


def run_benchmark(benchmark: BenchmarkFixture, measurement: Measurement) -> None:
    """Let the plugin time a solver, and check every answer."""
    case_name = measurement.workload.name
    benchmark.group = benchmark.group or case_name
    benchmark.extra_info.update(case=case_name, solver=measurement.name)  # for the chart

    # Only these two calls have the time limit. The second tells how many rounds there is time for.
    measurement.warm_up()
    _skip_or_raise_if_failed(measurement)
    measurement.time_round()
    _skip_or_raise_if_failed(measurement)
    rounds, warmup = plan_rounds(running_test(benchmark), measurement.times[-1])

    calls = _Calls(measurement)
    benchmark.pedantic(calls.run, setup=calls.advance, rounds=rounds, warmup_rounds=warmup)  # type: ignore[no-untyped-call]
    try:
        calls.check()
    except BaseException:
        benchmark.has_error = True  # as after an error in a round: no time is saved
        raise


def _skip_or_raise_if_failed(measurement: Measurement) -> None:
    """Skip the test after a time limit, or if a function found the case too large.

    Any other failure fails the test.
    """
    if not measurement.failure:
        return
    attempt = measurement.failure.attempt
    solver_name, case_name = measurement.name, measurement.workload.name
    if cause := why_too_large(attempt):
        attempt.free_memory()
        pytest.skip(f"{case_name} is too large for {solver_name}: {cause}")
    if attempt.verdict == Verdict.TIME_LIMIT:
        finding = f"{solver_name} is over the time limit of {measurement.limit:g} s on {case_name}"
        pytest.skip(with_hint(finding, attempt))
    measurement.raise_if_failed()


class _Calls:
    """The two functions that the plugin calls for each round: `advance` and then `run`.

    Only `run` is timed. An answer is checked before the next round, because older versions of the
    plugin call nothing after a round.
    """

    def __init__(self, measurement: Measurement) -> None:
        self._measurement = measurement
        self._has_run = False
        self._prepare()

    def advance(self) -> None:
        """Check the last round's answer, if there is one, and prepare the next call."""
        if self._has_run:
            self.check()
            self._prepare()

    def run(self) -> None:
        if self._has_run:  # the plugin's profiler sets up once for many runs
            self._prepare()
        self._has_run = True
        self._call.run()

    def check(self) -> None:
        self._measurement.record(self._call.read())
        self._measurement.raise_if_failed()

    def _prepare(self) -> None:
        self._call = self._measurement.runner.prepare(self._measurement.workload.problem)
        self._has_run = False


def mark_as_used(benchmark: BenchmarkFixture) -> None:
    """Keep the plugin from warning that its fixture was not used, if we fail before the rounds.

    The plugin doesn't warn about a benchmark that was skipped. So we set `skipped` in one of its
    private cleanup callbacks, which run just before it checks.
    """
    callbacks = getattr(benchmark, "_cleanup_callbacks", [])
    callbacks.append(lambda: setattr(benchmark, "skipped", True))


def running_test(benchmark: BenchmarkFixture) -> pytest.Item | None:
    """Return the test that the fixture belongs to, or None if that can't be found.

    The fixture's only link to its test is a private one: `_warner` is a method of the test.
    """
    return getattr(getattr(benchmark, "_warner", None), "__self__", None)
