"""Judge a Python function from a test, as `restock check` judges a command."""

import math
from collections.abc import Callable
from functools import partial

import numpy as np
from numpy.typing import NDArray

from restock._errors import RestockError
from restock._format.limits import MAX_FILE_CELLS, SHRINK_TIME, TIME_LIMIT
from restock._inputs.suite import Plan, plan_suite
from restock._judge.check import Test, check
from restock._judge.report import describe, is_small
from restock._judge.runners import run_function
from restock._problem import to_integer

__all__ = ["assert_correct"]
__dir__ = __all__.copy  # what is imported above is not public


def assert_correct(
    function: Callable[[NDArray[np.int64], int, tuple[int, int]], object],
    *,
    seed: int = 0,
    max_cells: int = MAX_FILE_CELLS,
    time_limit: float | None = TIME_LIMIT,
    shrink_time: float = SHRINK_TIME,
) -> None:
    """Run `function(wages, reach, delivery) -> cost` on the suite.

    Parameters
    ----------
    function : callable
        Gets an int64 array of its own, an int and a (row, column) pair.
    seed : int
        Picks the suite.
    max_cells : int
        Leaves out cases with more cells, for a function that is not meant to be quick.
    time_limit : float or None
        Seconds for the cases of one input together.
    shrink_time : float
        Seconds to spend on making a failure smaller.

    Raises
    ------
    AssertionError
        With the shrunk case, both answers and a cheapest route.

    Examples
    --------
    >>> import restock
    >>> assert_correct(lambda *case: restock.solve(restock.Problem(*case)).cost, max_cells=9)
    """
    __tracebackhide__ = True  # pytest then points at the caller
    if not callable(function):
        raise RestockError(f"expected a function, got {type(function).__name__}")
    if time_limit is not None and not time_limit > 0:
        raise RestockError(f"time_limit must be above 0, or None, got {time_limit}")
    plans = [
        Plan(name, [case for case in cases if case.cells <= max_cells])
        for name, cases in plan_suite(to_integer(seed, "seed"))
    ]
    tests = [Test(plan.name, plan.build) for plan in plans if plan.cases]
    if not tests:
        raise RestockError(f"max_cells={max_cells} leaves no case to check")

    result = check(partial(run_function, function), tests, time_limit or math.inf, shrink_time)
    if trial := result.shrunk:
        name = getattr(function, "__name__", "function")
        calls = [
            f"{name}(np.array({problem.wages.tolist()}), {problem.reach}, {problem.delivery})"
            for problem in (trial.problems if is_small(trial) else [])
        ]
        again = "\n    ".join(calls or [f"assert_correct({name}, seed={seed})"])
        raise AssertionError(f"{describe(result)}\n\nTo reproduce:\n    {again}")
