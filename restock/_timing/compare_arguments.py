"""Check the cases and the solvers of a comparison, and give each a name."""

from collections.abc import Iterable, Mapping
from typing import Any

from restock._errors import RestockError
from restock._problem import Problem
from restock._running.starting import Solver
from restock._timing.cases import Case, to_problem
from restock._timing.solver_names import numbered, short_name


def named_cases(cases: object) -> list[tuple[str, Problem]]:
    if isinstance(cases, Mapping):
        named = [
            (str(name), case)
            for name, listed in cases.items()
            for case in _listed(listed, f"cases[{name!r}]")
        ]
    else:
        listed = _listed(cases, "cases")
        named = [(_name(case, number), case) for number, case in enumerate(listed, 1)]
    if not named:
        raise RestockError("cases is empty")
    return [(name, to_problem(case)) for name, case in named]


def _listed(value: object, where: str) -> list[Problem | Case]:
    cases: list[Any] = list(value) if isinstance(value, Iterable) else [value]
    if not cases:
        raise RestockError(f"{where} is empty")
    for case in cases:
        if not isinstance(case, Problem | Case):
            raise RestockError(
                f"{where} must be a restock.Problem, a restock.benchmark.Case or a list of them, "
                f"found {type(case).__name__}"
            )
    return cases


def _name(case: Problem | Case, number: int) -> str:
    """Return the name of a case that the user did not name.

    The cases of a family share its name, and so form a curve. Problems are numbered instead, as
    nothing says that they belong together.
    """
    if isinstance(case, Problem):
        return f"case {number}"
    return f"{case.family}, seed {case.seed}" if case.seed else case.family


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
