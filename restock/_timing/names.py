"""Name a result of pytest-benchmark by what was timed, and not by its place in a list.

pytest gives each run of a test an *id*, with one *part* for each parameter and dashes between the
parts. It calls a list or a partial `solver0`, and two functions of one name `solve0` and `solve1`.
Such a part is *unstable*: swap two solvers in the list, and `--benchmark-compare`, which pairs
results by name, would compare each with the other's time. So we replace the unstable parts:

    parameters     solver=partial(solve, k=3), case=Case("moat", (9, 9), 2), threads=4
    pytest's id    solver0-case1-4
    our id         solve(k=3)-moat-0009x0009-reach002-4

Three things must stay true:

1. Only unstable parts change. An id that the user chose, and every other part, stays as it is.
2. No two results of a run get one name. If they would, the later one keeps pytest's id.
3. The same test gets the same name in every release, as saved runs hold these names.

Where a part is unstable and we have no better name, a warning asks the user for one.
"""

import os
import re
import warnings
from typing import Any

import pytest
from pytest_benchmark.fixture import BenchmarkFixture

from restock._errors import RestockWarning
from restock._problem import Problem
from restock._timing.solver_names import has_stable_repr, long_name, short_name

# For one run of pytest: from the new full name of a result to the one that pytest gave it.
_OWNERS = pytest.StashKey[dict[str, str]]()
# From the id() of a solver to itself, which keeps that id in use, and its first long name. A
# partial that is given a cache would otherwise get a new name for each case.
_FIRST_NAMES: dict[int, tuple[object, str | None]] = {}


def name_result(
    benchmark: BenchmarkFixture, stash: pytest.Stash, solver: object, case: object, case_name: str
) -> str:
    """Rename the result in every output, and return the solver's name for the chart."""
    solver_name = short_name(solver)
    params = benchmark.params
    if not params:
        return solver_name

    test_id = benchmark.param
    benchmark.params = {name: _as_saved(value, test_id) for name, value in params.items()}
    for argument, value in params.items():
        is_ours_to_name = value is case or callable(value) or _is_command(value)
        part = _unstable_part(test_id, argument, value) if is_ours_to_name else None
        if not part:
            continue
        name = case_name if value is case else _first_long_name(value)
        if not name:
            _ask_for_id(f"only its place in a list names {part[0]}")
            continue
        test_id = test_id[: part.start()] + name + test_id[part.end() :]
        if value is solver:
            solver_name = name

    if namesake := _set_id(benchmark, stash, test_id):
        _ask_for_id(f"only their order tells {benchmark.fullname} from {namesake}")

    # With no third parameter, the rest of the id is the solver's, and may be the user's choice.
    has_no_third = {id(value) for value in params.values()} == {id(solver), id(case)}
    rest = test_id.removeprefix(f"{case_name}-").removesuffix(f"-{case_name}")
    return rest if has_no_third and rest != test_id else solver_name


def _as_saved(value: object, test_id: str) -> object:
    """The parameters are saved with the result, where a function would show its address.

    A function that has no name of its own stays as it is, as the chart tells it from its
    namesakes by that address.
    """
    if not callable(value):
        return value
    if name := _first_long_name(value):
        return name
    is_only_one_of_its_name = short_name(value) in test_id.split("-")  # or pytest adds a number
    return short_name(value) if is_only_one_of_its_name else value


def _first_long_name(solver: object) -> str | None:
    _, name = _FIRST_NAMES.setdefault(id(solver), (solver, long_name(solver)))
    return name


def _is_command(value: object) -> bool:
    if not isinstance(value, list | tuple) or not value:
        return False
    return isinstance(value[0], str | os.PathLike) and has_stable_repr(value)


def _unstable_part(test_id: str, argument: str, value: Any) -> re.Match[str] | None:
    """Find the part of a test's id that stands for this value, if it may change between runs."""
    number = r"_?\d+"  # pytest adds it to tell equal ids apart
    stem = getattr(value, "__name__", argument)
    forms = [re.escape(stem) + number]  # such as solver0 or solve1

    # With ids=str, the part is the repr. That of a Problem does not tell which problem it is.
    if isinstance(value, Problem) or not has_stable_repr(value):
        forms.append(f"{re.escape(repr(value))}(?:{number})?")

    part_starts = r"(?:^|(?<=-))"
    part_ends = r"(?=-|$)"
    return re.search(f"{part_starts}(?:{'|'.join(forms)}){part_ends}", test_id)


def _set_id(benchmark: BenchmarkFixture, stash: pytest.Stash, test_id: str) -> str | None:
    """Put the id into the result's names. If another result has those, return it instead."""
    old, new = f"[{benchmark.param}]", f"[{test_id}]"
    fullname = benchmark.fullname.replace(old, new)
    owners = stash.setdefault(_OWNERS, {})
    owner = owners.setdefault(fullname, benchmark.fullname)
    if owner != benchmark.fullname:
        return owner
    benchmark.name = benchmark.name.replace(old, new)
    benchmark.fullname = fullname
    benchmark.param = test_id
    return None


def _ask_for_id(cause: str) -> None:
    message = f"{cause}, so --benchmark-compare may mix results up; use pytest.param(..., id=...)"
    warnings.warn(message, RestockWarning, stacklevel=4)  # the caller of measure
