"""Judge a Python function or a command, as `restock check` does.

`assert_correct` is for a test, and raises an error if the solver fails. `check` returns the verdict
instead. `PARTS` is a tuple of the names of the suite's parts, each of which can be run by itself.
"""

import math
import numbers
import os
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_FILE_CELLS
from restock._errors import BuildError, RestockError
from restock._files import check_target, write_files
from restock._format.write import dumps
from restock._inputs.suite.parts import PART_NAMES
from restock._inputs.suite.variation import ExtraRules
from restock._judge.check import Result, run_check
from restock._judge.defaults import DEFAULT_SHRINK_TIME, DEFAULT_TIME_LIMIT
from restock._judge.python_lines import reproduce
from restock._judge.selection import Selection, SizeLimits, from_suite, from_user
from restock._judge.summary import describe, is_small, partial_pass
from restock._messages.progress import showing_progress
from restock._messages.warning import warn
from restock._problem import Problem, to_integer
from restock._running.functions.interrupts import Interrupts
from restock._running.starting import Returns, is_command, start_runners
from restock._running.verdict import Trial, Verdict

__all__ = ["PARTS", "CheckResult", "assert_correct", "check"]
__dir__ = __all__.copy  # what is imported above is not public

PARTS: tuple[str, ...] = PART_NAMES

_Path: TypeAlias = str | os.PathLike[str]
_Solver: TypeAlias = Callable[[NDArray[Any], int, tuple[int, int]], object] | Sequence[_Path]
_COMPILE_ERROR = "compile error"


class _Default(int):
    """A default value, which equals the same number from the caller but can be told from it."""


_WHOLE_SUITE = _Default(MAX_FILE_CELLS)  # must not leave out the user's own larger cases


@dataclass(frozen=True)
class CheckResult:
    """What `check` found. It is true for a pass, and printing it gives the report.

    Attributes
    ----------
    verdict : str
        "pass", "wrong answer", "malformed output", "crash", "time limit", "memory limit" or
        "compile error". If several inputs failed, it is the verdict on the first.
    inputs_passed : int
        How many inputs the solver got right.
    failures : list of (str, str)
        The name and the verdict of each input that failed. Without `keep_going`, there is at most
        one.
    problems : list of Problem
        The cases of the first input that failed, after shrinking. It is empty if none failed.
    report : str
        The report, as `str` gives it.
    """

    verdict: str
    inputs_passed: int
    failures: list[tuple[str, str]]
    problems: list[Problem]
    report: str = field(repr=False)

    def __bool__(self) -> bool:
        return self.verdict == Verdict.PASS

    def __str__(self) -> str:
        return self.report


def assert_correct(
    function: _Solver,
    *,
    returns: Returns = "cost",
    fractional: bool = False,
    blocked: bool = False,
    storage_wage: bool = False,
    large: bool = False,
    inputs: Iterable[_Path | Problem] | None = None,
    only: str | None = None,
    seed: int = 0,
    max_cells: int | None = _WHOLE_SUITE,
    max_moves: int | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    shrink_time: float = DEFAULT_SHRINK_TIME,
    save: _Path | None = None,
) -> None:
    """Test a solver on the suite, and raise `AssertionError` if it gets any input wrong.

    The solver is called as ``function(wages, reach, delivery)`` on about 5,000 cases, from one cell
    up to 500 x 500, the smallest first. After a failure, the input is shrunk, and the report names
    the solver's mistake if further calls can establish it.

    Parameters
    ----------
    function : callable or list
        The solver. It gets its own copy of the wages as a NumPy array, the reach as an int, and the
        delivery cell as a (row, column) pair. The array is int64, unless `fractional`, `blocked`
        or your own `inputs` make it float64. A list, such as ``["solver.cpp"]``, is a command,
        which is judged as by ``restock check``.
    returns : {"cost", "route", "field"}, default "cost"
        What the function returns: the least cost; any cheapest route, from the delivery cell to
        the storage; or an array of every cell's least cost, which is the strongest test.
    fractional : bool, default False
        Also test wages that are not whole numbers, from very small to very large.
    blocked : bool, default False
        Also test blocked cells, whose wage is ``inf``. Some of these cases have no route.
    storage_wage : bool, default False
        Also test a wage at the storage, which must never be paid. If `blocked` is also true, the
        storage is sometimes blocked, which must change nothing either.
    large : bool, default False
        Also test whole wages of any size at which every cost is below 2**53, and a few grids
        beyond the contest's limits: sides above 65,536, a reach above 512, and over 2**18 cells.
    inputs : list of paths, folders or Problem, optional
        Run these inputs instead of the suite. A folder stands for every ``*.in`` file below it.
    only : str, optional
        Run only this part of the suite, which is one of `PARTS`. Or run only this input, such as
        ``"006-sequence"``, whose name a report gives.
    seed : int, default 0
        Chooses the suite. The same seed always gives the same inputs.
    max_cells : int or None, optional
        Leave out cases with more cells than this. By default nothing is left out, although the
        signature shows 250000, which is the size of the contest's largest case. If you pass 250000
        yourself, any larger case that `large` or `inputs` adds is left out.
    max_moves : int or None, optional
        Leave out cases with more moves than this, counted as pairs of cells within reach of each
        other. Use it for a solver that is not meant to be fast.
    time_limit : float or None, default 10.0
        Seconds of CPU time for all the cases of one input. None means no limit.
    shrink_time : float, default 20.0
        Seconds to spend on shrinking a failure. 0 also skips the search for the mistake.
    save : path, optional
        After a failure, write the shrunk input to this file, in the contest's format. A file that
        holds anything else is never replaced.

    Raises
    ------
    AssertionError
        If the solver gives a wrong or malformed answer, crashes, or exceeds the time limit. The
        message shows the shrunk input, both answers, a cheapest route and a line to reproduce it.
    RestockError
        If the solver can't be judged, for example because an argument is wrong or a source file
        does not compile. `fractional`, `blocked`, `storage_wage` and `large` are refused with a
        command, and with `inputs`.

    Warns
    -----
    RestockWarning
        If the solver passes, but `max_cells` or `max_moves` left out some cases.

    See Also
    --------
    check : Return the verdict, instead of raising an error.
    restock.suite : The inputs themselves.
    restock.strategies.problems : Problems for your own Hypothesis tests.

    Notes
    -----
    Where there is no route, a cost is ``inf`` and a route is None or empty. A function that returns
    a cost or a route may raise `NoRouteError` instead.

    A cost from an int64 array must be exact. A cost from a float64 array must be within a relative
    1e-9, so the wages may be added in any order, but not in float32.

    With `fractional`, `blocked`, `storage_wage` or `large`, each input of the suite is followed by
    a varied copy, so the test takes about twice as long. A terminal or a notebook shows the
    progress.

    Examples
    --------
    >>> import restock
    >>> def my_cost_field(wages, reach, delivery):
    ...     return restock.cost_field(restock.Problem(wages, reach))
    >>> assert_correct(my_cost_field, returns="field", blocked=True, only="001-one-cell")
    >>> problem = restock.generate("swing", (20, 20), reach=3)
    >>> assert_correct(my_cost_field, returns="field", inputs=[problem])
    """
    __tracebackhide__ = True  # pytest then points at the caller
    result = check(
        function,
        returns=returns,
        fractional=fractional,
        blocked=blocked,
        storage_wage=storage_wage,
        large=large,
        inputs=inputs,
        only=only,
        seed=seed,
        max_cells=max_cells,
        max_moves=max_moves,
        time_limit=time_limit,
        shrink_time=shrink_time,
        save=save,
    )
    if result.verdict == _COMPILE_ERROR:
        raise RestockError(result.report)
    if not result:
        raise AssertionError(result.report)


def check(
    function: _Solver,
    *,
    returns: Returns = "cost",
    fractional: bool = False,
    blocked: bool = False,
    storage_wage: bool = False,
    large: bool = False,
    inputs: Iterable[_Path | Problem] | None = None,
    only: str | None = None,
    seed: int = 0,
    max_cells: int | None = _WHOLE_SUITE,
    max_moves: int | None = None,
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    shrink_time: float = DEFAULT_SHRINK_TIME,
    save: _Path | None = None,
    keep_going: bool = False,
) -> CheckResult:
    """Test a solver as `assert_correct` does, and return the verdict instead of raising an error.

    It takes all the arguments of `assert_correct`, which describes them, and one more.

    Parameters
    ----------
    keep_going : bool, default False
        Run every input, even after a failure. Only the first failure is shrunk.

    Returns
    -------
    CheckResult
        It is true for a pass, and printing it gives the report. A source file that does not compile
        gets the verdict "compile error", with the compiler's words in the report.

    Raises
    ------
    RestockError
        If the solver can't be judged, for example because an argument is wrong or a command can't
        be started.

    Examples
    --------
    >>> result = check(lambda wages, reach, delivery: 1, only="one-cell")
    >>> bool(result), result.verdict, result.failures
    (False, 'wrong answer', [('001-one-cell', 'wrong answer')])
    """
    __tracebackhide__ = True
    seed = to_integer(seed, "seed")
    limits = SizeLimits(_limit(max_cells, "max_cells"), _limit(max_moves, "max_moves"))
    seconds = _limit(time_limit, "time_limit")
    if seconds is not None and not seconds > 0:
        raise RestockError(f"time_limit must be above 0, or None, got {time_limit!r}")
    if not isinstance(shrink_time, numbers.Real):
        raise RestockError(f"shrink_time must be a number of seconds, got {shrink_time!r}")
    target = _target(save)

    is_function = callable(function)
    rules = ExtraRules(fractional, blocked, storage_wage, large)
    _check_rules(rules, is_function, inputs)
    if not (is_function or is_command(function)):
        raise RestockError(f"expected a function, or a command as a list, got {function!r}")
    options = {
        "returns": returns,
        **dict.fromkeys(rules.names, True),
        "seed": seed,
        "only": only,
        "max_cells": max_cells,
        "max_moves": max_moves,
        "time_limit": None if seconds == math.inf else seconds,  # `inf` can't be pasted
    }
    interrupts = Interrupts()
    try:
        with showing_progress(), start_runners([function], returns) as [runner]:
            selection = _select(inputs, only, seed, limits, rules, for_command=not is_function)
            result = run_check(
                runner, selection, seconds or math.inf, shrink_time, keep_going=keep_going
            )
    except BuildError as error:
        return CheckResult(_COMPILE_ERROR, 0, [], [], str(error))

    report = describe(result, str, is_function)
    if result.first:
        report += _about_saving(result.first.shrunk, target)
        report += reproduce(function, result.first, _given(options))
    elif result.left_out:
        warn(partial_pass(result, format_option=str))
    if result.ended_by is not None and interrupts.find_in(result.ended_by) is not None:
        result.ended_by.add_note(report)
        raise result.ended_by
    return _public_result(result, report)


def _public_result(result: Result, report: str) -> CheckResult:
    return CheckResult(
        verdict=result.verdict.value,
        inputs_passed=result.inputs,
        failures=[(test.name, verdict.value) for test, verdict in result.failures],
        problems=result.first.shrunk.problems if result.first else [],
        report=report,
    )


def _given(options: dict[str, Any]) -> dict[str, object]:
    defaults = assert_correct.__kwdefaults__ or {}
    return {name: value for name, value in options.items() if value != defaults[name]}


def _limit(value: object, name: str) -> float | None:
    if value is None or value is _WHOLE_SUITE:
        return None
    if not isinstance(value, numbers.Real):
        raise RestockError(f"{name} must be a number or None, got {value!r}")
    return float(value)


def _check_rules(rules: ExtraRules, is_function: bool, inputs: object) -> None:
    for name, value in rules._asdict().items():
        if not isinstance(value, bool | np.bool_):
            raise RestockError(f"{name} must be True or False, got {value!r}")
        if value and not is_function:
            raise RestockError(
                f"{name}=True is for a function; a command is held to the contest's rules, "
                "which have small whole wages, no blocked cell and a wage of 0 at the storage"
            )
        if value and inputs is not None:
            raise RestockError(
                f"{name}=True varies the cases of the suite, so it takes no inputs; "
                "your own inputs are run as they are"
            )


def _target(save: object) -> Path | None:
    if save is None:
        return None
    if not isinstance(save, str | os.PathLike):
        raise RestockError(f"save must be a path or None, got {save!r}")
    check_target(Path(save))
    return Path(save).absolute()  # the function may change the working directory


def _about_saving(shrunk: Trial, target: Path | None) -> str:
    """Save the input if that was asked for, and return a paragraph for the report, if any."""
    if target:
        return "\n\n" + _save(shrunk.problems, target)
    return "" if is_small(shrunk) else '\n\nTo keep the input as a file, pass save="failing.in".'


def _save(problems: list[Problem], path: Path) -> str:
    """Return a sentence for the report. The verdict stands even if the file can't be written."""
    try:
        contents = {path: dumps(problems).encode()}
        write_files(contents, force=False, remedy="move it, or give `save` another name")
    except (RestockError, OSError) as error:
        return f"The input was not saved: {error}."
    return f"The input is saved in {path}."


def _select(
    inputs: object,
    only: str | None,
    seed: int,
    limits: SizeLimits,
    rules: ExtraRules,
    for_command: bool,
) -> Selection:
    if inputs is None:
        return from_suite(seed, limits, only, rules)
    if only is not None:
        raise RestockError("only names a part or an input of the suite, so it takes no inputs")
    if isinstance(inputs, str) or not isinstance(inputs, Iterable):
        inputs = [inputs]
    return from_user(inputs, limits, for_command)
