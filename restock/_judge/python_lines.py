"""Lines of Python that fail as a call of `assert_correct` did, in a new process too."""

import inspect
from typing import Any

from restock._judge.check import Failure
from restock._judge.summary import is_small
from restock._judge.verdict import LIMITS
from restock._problem import Problem

_PLACEHOLDER = "function"


def reproduce(solver: Any, failure: Failure, options: dict[str, object]) -> str:
    """`options` are those that decide what is run, and how it is judged."""
    name = _name(solver)
    if failure.stands_alone and is_small(failure.shrunk):
        lines = [f"{name}({_arguments(problem)})" for problem in failure.shrunk.problems]
    elif failure.test.seed is not None:
        lines = [_check_again(name, solver, failure, options)]
    else:
        return ""  # the user's own call is all that there is to run
    note = f", where `{name}` is yours" if name == _PLACEHOLDER else ""
    return f"\n\nTo reproduce{note}:" + "".join(f"\n    {line}" for line in lines)


def _check_again(name: str, solver: Any, failure: Failure, options: dict[str, object]) -> str:
    is_limit = failure.found.attempt.verdict in LIMITS
    if failure.stands_alone or is_limit or not callable(solver):
        options = options | {"only": failure.test.name}
    given = [f"{option}={value!r}" for option, value in options.items()]
    return f"assert_correct({', '.join([name, *given])})"


def _name(solver: Any) -> str:
    if not callable(solver):
        return repr(list(map(str, solver)))
    name: str = getattr(solver, "__name__", "")
    is_callable_by_name = name.isidentifier() and not inspect.ismethod(solver)
    return name if is_callable_by_name else _PLACEHOLDER


def _arguments(problem: Problem) -> str:
    wages = str(problem.wages.tolist()).replace("inf", "np.inf")
    return f"np.array({wages}), {problem.reach}, {problem.delivery}"
