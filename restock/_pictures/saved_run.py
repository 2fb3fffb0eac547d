"""Read the times of `restock.benchmark.measure` from the JSON that pytest-benchmark saves."""

import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path
from typing import Any, NamedTuple

from restock._errors import RestockError
from restock._pictures.curves import ChartCase, Times

# Matches the name that `restock.benchmark` gives a case, which is all that a saved run holds of it.
_POSITIVE = r"(0*[1-9]\d*)"
_CASE_NAME = re.compile(rf"(.+)-{_POSITIVE}x{_POSITIVE}-reach{_POSITIVE}(?:-seed(-?\d+))?", re.S)
_CASE_AS_PARAMETER = re.compile(r"UNSERIALIZABLE\[(Case|Problem)\(")
_HOW_TO_SAVE = "save one with `pytest --benchmark-json=RUN.json`"


class _Result(NamedTuple):
    solver: str
    case: ChartCase
    seconds: float
    test: str  # the function, with its file
    words: list[str]  # of the test's full name, but for the names of the solver and the case
    params: dict[str, str]  # but for the case and its name
    is_case_in_id: bool


def read_times(path: Path) -> Times:
    """Return the quickest round of each solver on each case. Other benchmarks are left out."""
    by_solver = defaultdict(list)
    for number, row in enumerate(_rows(path), 1):
        try:
            result = _result(row)
        except (AttributeError, LookupError, OverflowError, TypeError, ValueError):
            raise RestockError(
                f"{path}: benchmark {number} lacks a solver, a case or a time above 0"
            ) from None
        if result:
            by_solver[result.solver].append(result)
    if not by_solver:
        raise RestockError(f"{path}: no benchmark in it was timed by restock.benchmark.measure")

    times: Times = {}
    for solver, results in by_solver.items():
        variants = _variants(results)
        for label, variant in zip(_labels(variants), variants, strict=True):
            name = f"{solver} ({label})" if label else solver
            times[name] = {result.case: result.seconds for result in variant}
    return times


def _rows(path: Path) -> list[Any]:
    content = path.read_bytes()
    if not content.strip():
        raise RestockError(f"{path}: the file is empty; pytest saves nothing if no benchmark ran")
    try:
        run = json.loads(content)
    except (ValueError, RecursionError) as error:
        raise RestockError(f"{path}: expected a run as JSON ({error}); {_HOW_TO_SAVE}") from None
    rows = run.get("benchmarks") if isinstance(run, dict) else None
    if not isinstance(rows, list):
        raise RestockError(f"{path}: expected a run of pytest-benchmark; {_HOW_TO_SAVE}")
    return rows


def _result(row: Any) -> _Result | None:
    """Parse one benchmark, or return None if it is not ours.

    A damaged one raises some built-in error.
    """
    notes = row.get("extra_info", {})
    found = _CASE_NAME.fullmatch(str(notes.get("case")))
    if not found:
        return None
    family, rows, cols, reach, seed = found.groups(default="0")
    case = ChartCase(family, (int(rows), int(cols)), int(reach), int(seed))
    seconds = float(row["stats"]["min"])
    if not 0 < seconds < math.inf:
        raise ValueError(seconds)
    solver = str(notes["solver"])
    test, _, test_id = row.get("fullname", "").removesuffix("]").partition("[")
    other_ids = f"-{test_id}-".replace(found[0], "").replace(f"-{solver}-", "-", 1)
    words = [*test.split("::"), *filter(None, other_ids.split("-"))]
    params = {name: str(value) for name, value in (row.get("params") or {}).items()}
    params = {name: value for name, value in params.items() if not _stands_for(case, value)}
    return _Result(solver, case, seconds, test, words, params, is_case_in_id=found[0] in test_id)


def _stands_for(case: ChartCase, parameter: str) -> bool:
    """Return whether a parameter is the case or its name, and so says nothing of the solver."""
    return parameter == case.family or bool(_CASE_AS_PARAMETER.match(parameter))


def _variants(results: list[_Result]) -> list[list[_Result]]:
    """Split one solver's results by how it was run, as with two dtypes. Each part is one line."""
    tests = {result.test for result in results}
    settings = {test: _settings([r for r in results if r.test == test]) for test in tests}
    tests_share_a_case = _differ_on_one_case(results, [result.test for result in results])
    variants = defaultdict(list)
    repeats = Counter[object]()  # of results that nothing tells apart
    for result in results:
        values = tuple((name, result.params.get(name)) for name in settings[result.test])
        variant = result.test if tests_share_a_case else None, values
        repeats[variant, result.case] += 1
        variants[variant, repeats[variant, result.case]].append(result)
    return list(variants.values())


def _settings(results: list[_Result]) -> list[str]:
    """Return the parameters of one test that say how its solver was run.

    A test that is not given its case makes it from parameters, such as a size. So there, a
    parameter is only known to be a setting if it has two values on one case.
    """
    is_given_its_case = all(result.is_case_in_id for result in results)
    settings = []
    for name in sorted(results[0].params):
        values = [result.params.get(name) for result in results]
        varies = len(set(values)) > 1
        if (varies and is_given_its_case) or _differ_on_one_case(results, values):
            settings.append(name)
    return settings


def _differ_on_one_case(results: list[_Result], values: Sequence[object]) -> bool:
    cases = [result.case for result in results]
    return len(set(zip(cases, values, strict=True))) > len(set(cases))


def _labels(variants: list[list[_Result]]) -> list[str]:
    """Label each variant with the words that all its tests' names have, and some other's lack."""
    own = [_common([result.words for result in variant]) for variant in variants]
    shared = _common(own)
    labels = [" ".join(word for word in words if word not in shared) for words in own]
    if len(set(labels)) < len(labels):
        return [str(number) for number in range(1, len(labels) + 1)]
    return labels


def _common(lists: list[list[str]]) -> list[str]:
    """Return the words of the first list, each as often as every list has it."""
    common: list[str] = []
    for word in lists[0]:
        if all(words.count(word) > common.count(word) for words in lists):
            common.append(word)
    return common
