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
from collections.abc import Collection, Iterator
from itertools import chain
from typing import Any

import pytest
from pytest_benchmark.fixture import BenchmarkFixture

from restock._errors import RestockWarning
from restock._messages.warning import level_of_the_user
from restock._problem import Problem
from restock._timing.solver_names import has_stable_repr, long_name, short_name

_PARAM = type(pytest.param())
_PARAMETRIZE_ARGUMENTS = "argnames", "argvalues", "indirect", "ids"

# For one run of pytest: from the new full name of a result to the one that pytest gave it.
_OWNERS = pytest.StashKey[dict[str, str]]()
_SPARE_STASH = pytest.Stash()  # stands in for pytest's own, where that can't be reached
# Maps Python's `id(solver)` to the solver and its name. Holding the solver keeps Python from using
# that number again. The first name stays, because a partial's changes if an argument is mutated.
_FIRST_NAMES: dict[int, tuple[object, str | None]] = {}


def name_result(
    benchmark: BenchmarkFixture,
    test: pytest.Item | None,
    solver: object,
    case: object,
    case_name: str,
) -> str:
    """Rename the result in every output, and return the solver's name for the chart."""
    solver_name = short_name(solver)
    params = benchmark.params
    if not params:
        return solver_name

    test_id = benchmark.param
    chosen = _parts_that_the_user_chose(test) if test else set()
    benchmark.params = {name: _as_saved(value, test_id) for name, value in params.items()}
    for argument, value in params.items():
        is_ours_to_name = value is case or callable(value) or _is_command(value)
        part = _unstable_part(test_id, argument, value, chosen) if is_ours_to_name else None
        if not part:
            continue
        name = case_name if value is case else _first_long_name(value)
        if not name:
            _ask_for_id(f"only its place in a list names {part[0]}")
            continue
        test_id = test_id[: part.start()] + name + test_id[part.end() :]
        if value is solver:
            solver_name = name

    stash = test.config.stash if test else _SPARE_STASH
    if clash := _set_id(benchmark, stash, test_id):
        _ask_for_id(f"only their order tells {benchmark.fullname} from {clash}")

    # If the only parameters are the solver and the case, the id without the case's name is the
    # solver's name. That keeps an id that the user chose for the solver.
    has_no_other_parameter = {id(value) for value in params.values()} == {id(solver), id(case)}
    without_case = test_id.removeprefix(f"{case_name}-").removesuffix(f"-{case_name}")
    names_the_case = without_case != test_id
    return without_case if has_no_other_parameter and names_the_case else solver_name


def _as_saved(value: object, test_id: str) -> object:
    """Return a parameter as it should be saved with the result: a function by its name.

    The function itself would be saved with its address.

    A function that has no name of its own stays as it is, as the chart tells it from others of the
    same name by that address.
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


def _parts_that_the_user_chose(test: pytest.Item) -> set[str]:
    """Return the parts of the ids that the test and its fixtures give to their parameters.

    Such a part, as in `pytest.param(dp, id="dp2")`, may look just like one that pytest numbered.
    """
    chosen = set()
    for values, ids in _parameter_lists(test):
        given = [value.id for value in values if isinstance(value, _PARAM)]
        if isinstance(ids, Collection):
            given.extend(ids)
        for each in given:
            chosen.update(str(each).split("-"))
    return chosen


def _parameter_lists(test: pytest.Item) -> Iterator[tuple[Any, Any]]:
    """Yield the values and the `ids` of each list of parameters, as the user passed them."""
    for mark in test.iter_markers("parametrize"):
        arguments = dict(zip(_PARAMETRIZE_ARGUMENTS, mark.args, strict=False)) | dict(mark.kwargs)
        yield arguments["argvalues"], arguments.get("ids")
    # A test has no public way to its fixtures.
    fixtures = getattr(getattr(test, "_fixtureinfo", None), "name2fixturedefs", {})
    for fixture in chain.from_iterable(fixtures.values()):
        yield fixture.params or [], fixture.ids


def _unstable_part(
    test_id: str, argument: str, value: Any, chosen: set[str]
) -> re.Match[str] | None:
    """Find the part of a test's id that stands for this value, if it may change between runs."""
    number = r"_?\d+"  # pytest adds it to tell equal ids apart
    stem = getattr(value, "__name__", argument)
    numbered = re.escape(stem) + number  # such as solver0 or solve1
    only_look_numbered = {part for part in chosen if re.fullmatch(numbered, part)}
    forms = [numbered]

    # With ids=str, the part is the repr. That of a Problem does not tell which problem it is.
    if isinstance(value, Problem) or not has_stable_repr(value):
        forms.append(f"{re.escape(repr(value))}(?:{number})?")

    part_starts = r"(?:^|(?<=-))"
    part_ends = r"(?=-|$)"
    parts = re.finditer(f"{part_starts}(?:{'|'.join(forms)}){part_ends}", test_id)
    return next((part for part in parts if part[0] not in only_look_numbered), None)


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
    warnings.warn(message, RestockWarning, stacklevel=level_of_the_user())
