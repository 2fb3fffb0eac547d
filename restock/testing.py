"""Judge a Python function or a command from a test, as `restock check` does."""

import math
import numbers
import os
import warnings
from collections.abc import Callable, Iterable, Sequence
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

from restock._errors import RestockError, RestockWarning
from restock._files import check_target, write_files
from restock._format.limits import MAX_FILE_CELLS
from restock._format.write import dumps
from restock._judge.check import check
from restock._judge.defaults import SHRINK_TIME, TIME_LIMIT
from restock._judge.python_lines import reproduce
from restock._judge.running.function import Function
from restock._judge.running.program import Program
from restock._judge.running.returns import READERS
from restock._judge.selection import Selection, SizeLimits, from_suite, from_user
from restock._judge.summary import describe, is_small, partial_pass
from restock._judge.verdict import Runner
from restock._messages.progress import on_terminal
from restock._problem import Problem, to_integer

__all__ = ["assert_correct"]
__dir__ = __all__.copy  # what is imported above is not public

_Path: TypeAlias = str | os.PathLike[str]


class _Default(int):
    """Equal to the same number from the caller, and yet told apart from it."""


_WHOLE_SUITE = _Default(MAX_FILE_CELLS)  # must not leave out the user's own larger cases


def assert_correct(
    function: Callable[[NDArray[Any], int, tuple[int, int]], object] | Sequence[_Path],
    *,
    returns: Literal["cost", "route", "field"] = "cost",
    inputs: Iterable[_Path | Problem] | None = None,
    only: str | None = None,
    seed: int = 0,
    max_cells: int | None = _WHOLE_SUITE,
    max_moves: int | None = None,
    time_limit: float | None = TIME_LIMIT,
    shrink_time: float = SHRINK_TIME,
    save: _Path | None = None,
) -> None:
    """Run `function(wages, reach, delivery)` on the suite, and check what it returns.

    Parameters
    ----------
    function : callable or list
        Gets an array of its own, an int and a (row, column) pair. A list is a command.
    returns : "cost", "route" or "field"
        The least cost; any cheapest route, from the delivery cell to the storage; or an array of
        every cell's least cost, which is the strongest test.
    inputs : list of paths, folders or `Problem`s, optional
        In place of the suite. Fractional costs must be within a relative 1e-9. Where there is no
        route, a cost is `inf` and a route is None or empty; either may raise `NoRouteError`.
    only : str, optional
        Runs just that input of the suite, named as a report names it.
    seed : int
        Picks the suite.
    max_cells, max_moves : int or None
        Leave out cases with more cells, or whose graph has more moves, for a function that is not
        meant to be quick. A `RestockWarning` says how many. By default, none is left out.
    time_limit : float or None
        Seconds of CPU time for the cases of one input together.
    shrink_time : float
        Seconds to spend on making a failure smaller. 0 also skips the search for its cause.

    Raises
    ------
    AssertionError
        With the shrunk case, both answers, a cheapest route and the mistaken move.

    Examples
    --------
    >>> import restock
    >>> def field(wages, reach, delivery):
    ...     return restock.cost_field(restock.Problem(wages, reach))
    >>> assert_correct(field, returns="field", inputs=[restock.generate("swing", (20, 20), 3)])
    """
    __tracebackhide__ = True  # pytest then points at the caller
    seed = to_integer(seed, "seed")
    limits = SizeLimits(_limit(max_cells, "max_cells"), _limit(max_moves, "max_moves"))
    seconds = _limit(time_limit, "time_limit")
    if seconds is not None and not seconds > 0:
        raise RestockError(f"time_limit must be above 0, or None, got {time_limit!r}")
    if not isinstance(shrink_time, numbers.Real):
        raise RestockError(f"shrink_time must be a number of seconds, got {shrink_time!r}")
    target = _target(save)

    is_function = callable(function)
    with on_terminal(), _runner(function, returns) as runner:
        selection = _select(inputs, only, seed, limits, for_command=not is_function)
        result = check(runner, selection, seconds or math.inf, shrink_time)
    if not result.first:
        if result.left_out:
            _warn(partial_pass(result, spell=str))
        return

    options = {
        "returns": returns,
        "seed": seed,
        "only": only,
        "max_cells": max_cells,
        "max_moves": max_moves,
        "time_limit": None if seconds == math.inf else seconds,  # `inf` can't be pasted
    }
    report = describe(result, str, is_function)
    if target:
        report += "\n\n" + _save(result.first.shrunk.problems, target)
    elif not is_small(result.first.shrunk):
        report += '\n\nTo keep the input as a file, pass save="failing.in".'
    report += reproduce(function, result.first, _given(options))
    if isinstance(result.ended_by, KeyboardInterrupt):
        result.ended_by.add_note(report)
        raise result.ended_by
    raise AssertionError(report)


def _given(options: dict[str, Any]) -> dict[str, object]:
    defaults = assert_correct.__kwdefaults__ or {}
    return {name: value for name, value in options.items() if value != defaults[name]}


def _limit(value: object, name: str) -> float | None:
    if value is None or value is _WHOLE_SUITE:
        return None
    if not isinstance(value, numbers.Real):
        raise RestockError(f"{name} must be a number or None, got {value!r}")
    return float(value)


def _target(save: object) -> Path | None:
    if save is None:
        return None
    if not isinstance(save, str | os.PathLike):
        raise RestockError(f"save must be a path or None, got {save!r}")
    check_target(Path(save))
    return Path(save).absolute()  # the function may change the working directory


def _save(problems: list[Problem], path: Path) -> str:
    """Return a sentence for the report. The verdict stands even if the file can't be written."""
    try:
        contents = {path: dumps(problems).encode()}
        write_files(contents, force=False, remedy="move it, or give `save` another name")
    except (RestockError, OSError) as error:
        return f"The input was not saved: {error}."
    return f"The input is saved in {path}."


def _runner(function: object, returns: str) -> AbstractContextManager[Runner]:
    if returns not in list(READERS):
        raise RestockError(f'returns must be "cost", "route" or "field", got {returns!r}')
    if callable(function):
        return nullcontext(Function(function, returns))
    if not (isinstance(function, list | tuple) and function):
        raise RestockError(f"expected a function, or a command as a list, got {function!r}")
    if returns != "cost":
        raise RestockError(f"a command prints costs, so it takes no returns={returns!r}")
    return Program(list(map(str, function)))


def _select(
    inputs: object, only: str | None, seed: int, limits: SizeLimits, for_command: bool
) -> Selection:
    if inputs is None:
        return from_suite(seed, limits, only)
    if only is not None:
        raise RestockError("only names one input of the suite, so it takes no inputs")
    if isinstance(inputs, str) or not isinstance(inputs, Iterable):
        inputs = [inputs]
    return from_user(inputs, limits, for_command)


def _warn(message: str) -> None:
    try:
        warnings.warn(message, RestockWarning, stacklevel=3)
    except RestockWarning:  # the user makes errors of warnings, but has asked for this pass
        warnings.showwarning(message, RestockWarning, __file__, 0)
