"""What a solver is called in a table or a chart.

    solver                                short name            long name
    "fast"                                fast
    ["./a.out", "-q"]                     ./a.out -q            ./a.out -q
    def solve(*case, k=2), in mine.py     solve                 mine.solve(k=2)
    partial(solve, k=3)                   solve(k=3)            solve(k=3)
    lambda *case: 0                       <lambda>

A name must be the same in every run, so it never holds an address or the order of a set. Saved
runs hold these names, so they must not change from release to release either.
"""

import inspect
import shlex
from collections.abc import Iterable, Iterator, Mapping
from functools import partial
from itertools import count
from typing import Any

from restock._signature import signature_of

_LONGEST_VALUE = 40  # characters; a longer value is data rather than a setting


def short_name(solver: Any) -> str:
    """Return a method's or function's name, a command's words, or a partial as a call."""
    if isinstance(solver, str):
        return solver
    if isinstance(solver, list | tuple):
        return shlex.join(map(str, solver))
    if isinstance(solver, partial) and not hasattr(solver, "__name__"):
        return _call(short_name(solver.func), solver.args, solver.keywords)
    return str(getattr(solver, "__name__", type(solver).__name__))


def long_name(solver: object) -> str | None:
    """Return a name that tells a solver from others of the same short name.

    Return None for a lambda, a closure or an object, which have no such name.
    """
    if isinstance(solver, list | tuple | partial | type):
        return short_name(solver)
    if not inspect.isfunction(solver) or solver.__closure__ or solver.__name__ == "<lambda>":
        return None
    name = f"{solver.__module__}.{solver.__name__}"
    parameters = signature_of(solver).parameters.values()
    defaults = {each.name: each.default for each in parameters if each.default is not each.empty}
    return _call(name, (), defaults) if defaults else name


def distinct_names(solver: object, baseline: object) -> tuple[str, str]:
    """Return the plainest names that tell the two solvers of `assert_speed` apart."""
    for name_of in short_name, long_name:
        first, second = name_of(solver), name_of(baseline)
        if first and second and first != second:
            return first, second
    return f"{short_name(solver)} (solver)", f"{short_name(baseline)} (against)"


def numbered(name: str) -> Iterator[str]:
    """Yield "f", "f (2)", "f (3)" and so on, from which to take the first name that is free."""
    yield name
    for number in count(2):
        yield f"{name} ({number})"


def has_stable_repr(value: object) -> bool:
    """Say whether a value's repr is the same in every run.

    An address changes from run to run, and so does the order of a set.
    """
    return " at 0x" not in repr(value) and not isinstance(value, set | frozenset)


def _call(name: str, args: Iterable[object], keywords: Mapping[str, object]) -> str:
    words = [_value(value) for value in args]
    words += [f"{key}={_value(value)}" for key, value in keywords.items()]
    return f"{name}({', '.join(words)})"


def _value(value: object) -> str:
    if hasattr(value, "__name__") and callable(value):
        return str(value.__name__)
    if has_stable_repr(value) and len(repr(value)) <= _LONGEST_VALUE:
        return repr(value)
    return type(value).__name__
