"""Check the cases and the solvers of a comparison, and give each a name."""

from collections.abc import Iterable, Mapping
from typing import Any

from restock._errors import RestockError
from restock._problem import Problem
from restock._running.starting import Solver
from restock._timing.solver_names import numbered, short_name


def named_cases(cases: object) -> list[tuple[str, Problem]]:
    """Problems that come with no name are numbered, as nothing says that they belong together."""
    if isinstance(cases, Mapping):
        named = [
            (str(name), problem)
            for name, listed in cases.items()
            for problem in _problems(listed, f"cases[{name!r}]")
        ]
    else:
        problems = _problems(cases, "cases")
        named = [(f"case {number}", problem) for number, problem in enumerate(problems, 1)]
    if not named:
        raise RestockError("cases is empty")
    return named


def _problems(value: object, where: str) -> list[Problem]:
    problems: list[Any] = list(value) if isinstance(value, Iterable) else [value]
    if not problems:
        raise RestockError(f"{where} is empty")
    for problem in problems:
        if not isinstance(problem, Problem):
            kind = type(problem).__name__
            raise RestockError(f"{where} must be a restock.Problem or a list of them, found {kind}")
    return problems


def named_solvers(solvers: Any) -> dict[str, Solver]:
    if isinstance(solvers, Mapping):
        listed = list(solvers.values())
        names = [str(name) for name in solvers]
    else:
        is_one = isinstance(solvers, str) or not isinstance(solvers, Iterable)
        listed = [solvers] if is_one else list(solvers)
        names = [short_name(solver) for solver in listed]
    if not listed:
        raise RestockError("solvers is empty")

    named: dict[str, Solver] = {}
    for name, solver in zip(names, listed, strict=True):
        free_name = next(each for each in numbered(name) if each not in named)
        named[free_name] = solver
    return named
