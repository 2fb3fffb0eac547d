"""Time solvers from pytest. It needs the `benchmark` extra."""

import hashlib
import numbers
from dataclasses import dataclass
from functools import lru_cache

import numpy as np
from numpy.typing import DTypeLike

from restock._errors import RestockError, TooLargeError
from restock._inputs.public import check_recipe, generate
from restock._judge.costs import agreed_cost
from restock._messages.extras import needs_extra
from restock._problem import Problem

with needs_extra("benchmark", "pytest-benchmark"):
    import pytest
    from pytest_benchmark.fixture import BenchmarkFixture

    from restock._timing.names import name_result
    from restock._timing.ratio import median_round
    from restock._timing.rounds import plan_rounds
    from restock._timing.solver import Solver, Workload, ready

__all__ = ["CASES", "Case", "assert_speed", "measure"]
__dir__ = __all__.copy  # what is imported above is not public

_TRIAL_ROUNDS = 2  # the first may compile, so only the second tells how long a round takes
_SPARE_STASH = pytest.Stash()  # stands in for pytest's own, where that can't be reached


@dataclass(frozen=True, order=True)
class Case:
    """The arguments of `restock.generate`. Nothing is made until the case is measured.

    >>> print(Case("moat", (300, 200), 60))
    moat-0300x0200-reach060
    """

    family: str
    shape: tuple[int, int]
    reach: int
    seed: int = 0

    def __post_init__(self) -> None:
        family, shape, reach, seed = check_recipe(self.family, self.shape, self.reach, self.seed)
        # A frozen dataclass refuses plain assignment.
        vars(self).update(family=family, shape=shape, reach=reach, seed=seed)

    def __str__(self) -> str:
        seed = f"-seed{self.seed}" if self.seed else ""
        return _case_name(self.family, self.shape, self.reach) + seed


# All are within the contest's limits, so that any solution to it can take part.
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
    benchmark: BenchmarkFixture,
    solver: Solver,
    case: Case | Problem,
    *,
    dtype: DTypeLike = np.int64,
    time_limit: float | None = None,
) -> None:
    """Time a solver on a case, in a group named for the case, and check every answer.

    Parameters
    ----------
    benchmark : the fixture of pytest-benchmark
        Its `min_rounds`, `max_time` and `warmup` count if you give them, by flag or by marker.
    solver : str, function or list
        One of `restock.METHODS`; a function `(wages, reach, delivery) -> cost`; or a command,
        as `restock check` takes it, whose time includes starting and reading the input.
        If it raises `TooLargeError`, the test is skipped.
    case : Case or Problem
    dtype : numpy type
        Of the wages that a method or function gets. Each round has an array of its own. By
        default, fractional wages and blocked cells come as float64, with inf where blocked.
    time_limit : float, optional
        Skip the test if one of the first two calls takes more seconds than this.

    Raises
    ------
    AssertionError
        If the solver is wrong, or a command crashes.
    RestockError
        If `dtype`, or a command's input, can't hold the wages.
    """
    __tracebackhide__ = True  # pytest then points at the caller
    if time_limit is not None:
        _check_above_zero(time_limit, "time_limit")
    workload = _workload(case)
    test = _running_test(benchmark)
    with ready(solver, workload, dtype) as timed:
        stash = test.config.stash if test else _SPARE_STASH
        name = name_result(benchmark, stash, solver, case, workload.name)
        benchmark.group = benchmark.group or workload.name
        benchmark.extra_info.update(case=workload.name, solver=name)  # `restock chart` reads these

        # Watching the time disturbs a round, so the limit holds for the trial rounds alone.
        for _ in range(_TRIAL_ROUNDS):
            try:
                seconds = timed.time_round_within(time_limit) if time_limit else timed.time_round()
            except (TooLargeError, MemoryError) as error:
                cause = str(error) or "out of memory"
                pytest.skip(f"{workload.name} is too large for {name}: {cause}")
            if seconds is None:
                pytest.skip(f"{name} is over the time limit of {time_limit} s on {workload.name}")
            seconds_a_round = seconds
        rounds, warmup = plan_rounds(test, seconds_a_round)
        benchmark.pedantic(timed.run, setup=timed.prepare, rounds=rounds, warmup_rounds=warmup)  # type: ignore[no-untyped-call]


def assert_speed(solver: Solver, case: Case | Problem, *, against: Solver, at_most: float) -> None:
    """Fail if a solver takes more than `at_most` times as long as another. It needs no fixture.

    The two run in turn, for ten rounds and half a second at least, and the median of the rounds'
    ratios counts. So a busy machine slows both alike.

    Parameters
    ----------
    solver, against : str, function or list
        As for `measure`.
    case : Case or Problem
    at_most : float
        The highest ratio that passes. Below 1, `solver` has to be the quicker one.

    Raises
    ------
    AssertionError
        If `solver` is too slow, if either is wrong, or if a command crashes.
    """
    __tracebackhide__ = True
    _check_above_zero(at_most, "at_most")
    workload = _workload(case)
    with ready(solver, workload) as timed, ready(against, workload) as baseline:
        median = median_round(timed, baseline, at_most)
    if median.ratio > at_most:
        raise AssertionError(
            f"too slow on {workload.name}: {timed.name} took {1000 * median.solver:,.3f} ms and "
            f"{baseline.name} {1000 * median.baseline:,.3f} ms, which is {median.ratio:.2f} times "
            f"as long; at_most is {at_most}"
        )


def _check_above_zero(value: object, name: str) -> None:
    if not (isinstance(value, numbers.Real) and float(value) > 0):
        raise RestockError(f"{name} must be a number above 0, got {value!r}")


def _running_test(benchmark: BenchmarkFixture) -> pytest.Item | None:
    """The fixture's only link to its test is a private one: `_warner` is a method of the test."""
    return getattr(getattr(benchmark, "_warner", None), "__self__", None)


def _workload(case: Case | Problem) -> Workload:
    if isinstance(case, Case):
        return _generated(case)
    if not isinstance(case, Problem):
        raise RestockError(
            f"expected a restock.benchmark.Case or a restock.Problem, got {type(case).__name__}"
        )
    # The digest stands in for a family. It leaves out the reach, so the chart can vary that.
    digest = hashlib.sha256(case.wages.tobytes() + str(case.delivery).encode()).hexdigest()
    name = _case_name(f"problem-{digest[:8]}", case.shape, case.reach)
    return Workload(name, case, agreed_cost(case))


@lru_cache(32)
def _generated(case: Case) -> Workload:
    problem = generate(case.family, case.shape, case.reach, seed=case.seed)
    return Workload(str(case), problem, agreed_cost(problem))


def _case_name(family: str, shape: tuple[int, int], reach: int) -> str:
    """Padded, so that tables come in order of size and reach."""
    return f"{family}-{shape[0]:04}x{shape[1]:04}-reach{reach:03}"
