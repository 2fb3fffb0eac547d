"""Time solvers from pytest.

`measure` records a solver's time with pytest-benchmark, so it needs the `benchmark` extra.
`assert_speed` fails a test if a solver is too slow, and needs no extra. Both take a `Problem`, or a
`Case` that describes a generated one. `CASES` is a standard set of cases, all within the contest's
limits. To time solvers without pytest, use `restock.compare`.
"""

from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import DTypeLike

from restock._messages.extras import needs_extra
from restock._problem import Problem
from restock._running.starting import Returns, Solver, start_runners
from restock._timing.cases import Case, to_workload
from restock._timing.measurement import Measurement, check_above_zero, to_limit
from restock._timing.ratio import median_pair
from restock._timing.solver_names import distinct_names

if TYPE_CHECKING:
    from pytest_benchmark.fixture import BenchmarkFixture

__all__ = ["CASES", "Case", "assert_speed", "measure"]
__dir__ = __all__.copy  # what is imported above is not public


# All are within the contest's limits, so that any solver written for it can take part.
CASES: tuple[Case, ...] = (
    *(Case("uniform", (side, side), 4) for side in (16, 50, 158, 500)),
    *(Case("narrow", (500, 500), reach) for reach in (1, 20, 249)),
    Case("falling", (500, 500), 50),
    Case("moat", (32, 32), 16),
    Case("moat", (500, 500), 120),
    Case("stones", (500, 500), 8),
    Case("corners", (500, 500), 8),
    Case("swing", (100, 100), 3),
    Case("zeros", (8, 500), 30),
)


def measure(
    benchmark: "BenchmarkFixture",
    solver: Solver,
    case: Case | Problem,
    *,
    returns: Returns = "cost",
    name: str | None = None,
    dtype: DTypeLike = np.int64,
    time_limit: float | None = None,
) -> None:
    """Time a solver on a case with pytest-benchmark, and check every answer.

    The results for one case share a table. The answers are checked while the timer is stopped.

    Parameters
    ----------
    benchmark : fixture
        The `benchmark` fixture of pytest-benchmark. Its options `min_rounds`, `max_time` and
        `warmup` apply if you give them, as flags or in its marker.
    solver : str, function or list
        The name of one of `restock.METHODS`, a function `solver(wages, reach, delivery)`, or a
        command as a list of words. A method's time includes building the `Problem`. A command's
        time includes starting the process and reading the input. If the solver raises
        `TooLargeError` or `MemoryError`, the test is skipped.
    case : Case or Problem
        What to solve.
    returns : {"cost", "route", "field"}, default "cost"
        What the solver returns: the least cost, a cheapest route, or an array of every cell's
        least cost. The forms are those that `restock.testing.assert_correct` accepts. A method
        computes whichever you ask for. A command can only give a cost.
    name : str, optional
        What the tables and the chart call the case. Problems with one name that differ in size or
        reach become a curve in the chart. By default, a `Case` is named after its family, and a
        `Problem` after a digest of its wages and its delivery cell.
    dtype : NumPy type, default numpy.int64
        The type of the array that a method or a function gets. Each call gets a new array. With
        the default, a problem that has fractions or blocked cells comes as float64 instead, with
        `inf` in each blocked cell.
    time_limit : float, optional
        Skip the test if one of the first two calls takes more seconds than this. Time spent
        waiting counts too.

    Raises
    ------
    AssertionError
        If the solver gives a wrong answer, or a command crashes.
    RestockError
        If an argument is wrong, or if `dtype` or a command's input can't hold the wages.

    See Also
    --------
    restock.compare : Time several solvers in one call, without pytest.
    assert_speed : Fail a test if a solver is too slow.

    Notes
    -----
    Two untimed calls come first, so that compiling does not count. The solver then gets as many
    timed calls as fit in 0.2 s, from 3 to 200. It gets only one if a call takes over a second.

    Examples
    --------
    >>> def test_speed(benchmark):
    ...     measure(benchmark, "window-min", Case("uniform", (500, 500), 20), returns="field")
    """
    __tracebackhide__ = True  # pytest then points at the caller
    with needs_extra("benchmark", "pytest-benchmark"):
        from restock._timing import plugin, plugin_names

    plugin.mark_as_used(benchmark)
    limit = to_limit(time_limit)
    workload = to_workload(case, name)
    with start_runners([solver], returns, counts_waiting=True, dtype=dtype) as [runner]:
        test = plugin.running_test(benchmark)
        solver_name = plugin_names.name_result(benchmark, test, solver, case, workload.name)
        plugin.run_benchmark(benchmark, Measurement(solver_name, runner, workload, limit))


def assert_speed(
    solver: Solver,
    case: Case | Problem,
    *,
    against: Solver,
    at_most: float,
    returns: Returns = "cost",
) -> None:
    """Fail if a solver takes more than `at_most` times as long as another one.

    Call it from any test. It needs no fixture, and it also works under pytest-xdist.

    Parameters
    ----------
    solver : str, function or list
        The solver to test: a method's name, a function or a command, as for `measure`.
    case : Case or Problem
        What to solve.
    against : str, function or list
        The solver to compare it with, such as "fast" or your last release.
    at_most : float
        The highest ratio of the two times that passes. Below 1, `solver` must be the faster one.
    returns : {"cost", "route", "field"}, default "cost"
        What both solvers return, as for `measure`.

    Raises
    ------
    AssertionError
        If `solver` is too slow, if either solver gives a wrong answer, or if a command crashes.
    RestockError
        If an argument is wrong.

    See Also
    --------
    measure : Record a solver's time with pytest-benchmark.

    Notes
    -----
    The two solvers take turns, for at least ten calls each and half a second. Each pair of calls
    gives a ratio, and the median decides. A busy machine therefore slows both alike. A tracer, such
    as that of coverage.py, is paused during those calls, and the answers are checked between them.

    Examples
    --------
    >>> def test_no_slower():
    ...     assert_speed("fast", Case("uniform", (500, 500), 20), against="dijkstra", at_most=1.3)
    """
    __tracebackhide__ = True
    check_above_zero(at_most, "at_most")
    workload = to_workload(case)
    solver_name, baseline_name = distinct_names(solver, against)
    with start_runners([solver, against], returns) as [runner, baseline_runner]:
        measurement = Measurement(solver_name, runner, workload)
        baseline = Measurement(baseline_name, baseline_runner, workload)
        median = median_pair(measurement, baseline, at_most)
    if median.ratio > at_most:
        raise AssertionError(
            f"too slow on {workload.name}: {solver_name} took {1000 * median.solver:,.3f} ms and "
            f"{baseline_name} {1000 * median.baseline:,.3f} ms, which is {median.ratio:.2f} times "
            f"as long; at_most is {at_most}"
        )
