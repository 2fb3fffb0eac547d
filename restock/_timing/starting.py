"""Turn what the user calls a solver into a function or a program that can be run."""

import os
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager, nullcontext
from importlib import import_module
from typing import Any, Literal, TypeAlias

from numpy.typing import NDArray

from restock._errors import RestockError, TooLargeError, cause_and_advice
from restock._methods import MODULES, check_method, cost_field, solve
from restock._problem import Cell, Problem
from restock._running.program import Program
from restock._running.returns import check_returns

Function: TypeAlias = Callable[..., object]
Solver: TypeAlias = str | Function | Sequence[str | os.PathLike[str]]
Returns: TypeAlias = Literal["cost", "route", "field"]


def started(solver: Solver, returns: str) -> AbstractContextManager[Function | Program]:
    """Check a solver, and give what runs it. A command is built once, for any number of cases."""
    check_returns(returns, is_command=isinstance(solver, list | tuple))
    if isinstance(solver, str):
        return nullcontext(method_as_function(solver, returns))
    if callable(solver):  # a function, or a `Program` that the caller has started
        return nullcontext(solver)
    if not (isinstance(solver, list | tuple) and solver):
        raise RestockError(
            f"expected a method's name, a function or a command as a list: {solver!r}"
        )
    return Program(list(map(str, solver)))


def method_as_function(name: str, returns: str, max_moves: int | None = None) -> Function:
    """The function's time includes building the `Problem`."""
    check_method(name)
    import_module(MODULES[name])  # now, so that the time limit is not spent on it

    def method(wages: NDArray[Any], reach: int, delivery: Cell) -> object:
        problem = Problem(wages, reach, delivery, max_cells=wages.size)
        try:
            if returns == "field":
                return cost_field(problem, name, max_moves=max_moves)
            solution = solve(problem, name, max_moves=max_moves)
        except TooLargeError as error:
            cause, _ = cause_and_advice(error)  # not every caller can pass max_moves
            raise TooLargeError(cause) from None
        return solution if returns == "route" else solution.cost

    return method
