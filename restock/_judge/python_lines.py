"""The end of a report from `assert_correct`: lines of Python that run the failing input again."""

import sys
import traceback
from collections.abc import Mapping
from typing import Any

from restock._judge.check import Failure
from restock._judge.summary import is_small
from restock._messages.warning import package_of
from restock._problem import Problem
from restock._running.verdict import LIMITS

_PLACEHOLDER = "function"
# A function runs in our own process, so we can't make it forget its earlier calls. Only the user
# can find out whether they matter.
_REMEMBERS = "the function remembers earlier calls"


def reproduce(solver: Any, failure: Failure, options: dict[str, object]) -> str:
    """Return the paragraphs of a report that say how to run the failing input again.

    `options` are those that decide what is run, and how it is judged.
    """
    name = _name(solver)
    trial = failure.shrunk
    is_limit = trial.attempt.verdict in LIMITS  # which only the judge can hold a solver to
    lines = []
    condition = "this input passes by itself"
    if callable(solver) and is_small(trial) and not is_limit:
        lines = [f"{name}({_arguments(problem)})" for problem in trial.problems]
        condition = "this call gives the right answer by itself"
        if len(lines) > 1:
            condition = "these calls give the right answers by themselves"
    elif failure.test.seed is not None:  # otherwise, the user's own call is all there is to run
        given = options | {"only": failure.test.name}
        arguments = [name, *(f"{option}={value!r}" for option, value in given.items())]
        lines = [f"assert_correct({', '.join(arguments)})"]

    text = ""
    if lines:
        note = f", where `{name}` is yours" if name == _PLACEHOLDER else ""
        text += f"\n\nTo reproduce{note}:" + "".join(f"\n    {line}" for line in lines)
    if callable(solver) and not failure.has_a_cause:
        other_cause = "its speed varies" if is_limit else "depends on chance"
        text += f"\n\nIf {condition}, {_REMEMBERS}, or {other_cause}."
    return text


def _name(solver: Any) -> str:
    """Return the name by which the user knows the solver, or else a placeholder.

    A function's own name may mean something else, as when `functools.wraps` has copied it.
    """
    if not callable(solver):
        return repr(list(map(str, solver)))
    name = getattr(solver, "__name__", _PLACEHOLDER)
    meanings = (scope[name] for scope in _users_scopes(solver) if name in scope)
    return name if next(meanings, None) is solver else _PLACEHOLDER


def _users_scopes(function: Any) -> list[Mapping[str, object]]:
    """Return the scopes of our callers, nearest first, and then that of the function's module."""
    scopes: list[Mapping[str, object]] = []
    for frame, _ in traceback.walk_stack(sys._getframe()):
        if package_of(frame) != "restock":
            scopes += [frame.f_locals, frame.f_globals]
    module = sys.modules.get(getattr(function, "__module__", ""))
    return [*scopes, getattr(module, "__dict__", {})]


def _arguments(problem: Problem) -> str:
    wages = str(problem.wages.tolist()).replace("inf", "np.inf")
    return f"np.array({wages}), {problem.reach}, {problem.delivery}"
