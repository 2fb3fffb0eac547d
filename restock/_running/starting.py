"""Turn whatever the user calls a solver into a runner."""

import os
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from importlib import import_module
from typing import Any, Literal, SupportsIndex, TypeAlias

import numpy as np
from numpy.typing import DTypeLike, NDArray

from restock._errors import RestockError, TooLargeError, without_advice
from restock._methods import MODULES, check_method, cost_field, solve
from restock._problem import Cell, Problem, to_integer
from restock._running.functions.returns import FORMS
from restock._running.functions.runner import Function
from restock._running.functions.watchdog import Watchdog
from restock._running.programs.runner import Program
from restock._running.runner import Runner

__tracebackhide__ = True  # pytest then shows the user's frames, and none of these

Solver: TypeAlias = str | Callable[..., object] | Sequence[str | os.PathLike[str]]
Returns: TypeAlias = Literal["cost", "route", "field"]


@contextmanager
def start_runners(
    solvers: Iterable[Solver],
    returns: str,
    *,
    counts_waiting: bool = False,
    max_moves: SupportsIndex | None = None,
    dtype: DTypeLike = np.int64,
    jobs: int = 1,
    memory_mb: int | None = None,
    say: Callable[[str], None] = lambda message: None,
) -> Iterator[list[Runner]]:
    """Give a runner for each solver, and clean up after them all at the end of the block.

    A time limit is one of CPU time, or with `counts_waiting` one of elapsed time. `max_moves` is
    passed to the methods, and `dtype` is the type of the array that a method or a function gets.

    A command is built once, for any number of cases. `jobs`, `memory_mb` and `say` are for commands
    alone, and `Program` describes them.
    """
    if returns not in list(FORMS):  # unlike a dict, a list can be asked about any value
        raise RestockError(f'returns must be "cost", "route" or "field", got {returns!r}')
    if max_moves is not None:
        max_moves = to_integer(max_moves, "max_moves")

    with Watchdog(counts_waiting) as watchdog, ExitStack() as programs:
        runners: list[Runner] = []
        for solver in solvers:
            if isinstance(solver, str):
                solver = _as_function(solver, returns, max_moves)
            if callable(solver):
                runners.append(Function(solver, returns, dtype, watchdog))
            else:
                program = Program(_words(solver, returns), jobs, memory_mb, say, counts_waiting)
                runners.append(programs.enter_context(program))
        yield runners


def is_command(solver: object) -> bool:
    return isinstance(solver, list | tuple) and len(solver) > 0


def _words(command: Any, returns: str) -> list[str]:
    """Check a command, and return its words as strings."""
    if not is_command(command):
        raise RestockError(
            f"expected a method's name, a function or a command as a list: {command!r}"
        )
    if returns != "cost":
        raise RestockError(f"a command prints costs, so it takes no returns={returns!r}")
    return [str(word) for word in command]


def _as_function(name: str, returns: str, max_moves: int | None) -> Callable[..., object]:
    """Return one of our methods as a function, whose time includes building the `Problem`."""
    check_method(name)
    import_module(MODULES[name])  # now, so that the time limit is not spent on it

    def method(wages: NDArray[Any], reach: int, delivery: Cell) -> object:
        problem = Problem(wages, reach, delivery, max_cells=wages.size)
        try:
            if returns == "field":
                return cost_field(problem, name, max_moves=max_moves)
            solution = solve(problem, name, max_moves=max_moves)
        except TooLargeError as error:
            raise without_advice(error) from None  # not every caller can pass max_moves
        return solution if returns == "route" else solution.cost

    return method
