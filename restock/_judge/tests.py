"""Where a check's inputs come from: the suite, or the user's files."""

from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path

import numpy as np

from restock._errors import RestockError
from restock._format.read import load
from restock._format.write import dumps
from restock._inputs.suite import plan_suite
from restock._judge.check import Test
from restock._messages.progress import listening, report
from restock._methods import solve
from restock._problem import count_cells


def from_suite(seed: int) -> list[Test]:
    return [Test(plan.name, plan.build) for plan in plan_suite(seed)]


def from_files(paths: Sequence[Path]) -> list[Test]:
    """Read all files first, so that a bad one is not mistaken for a failing solution."""
    loaded = []
    for path in paths:
        files = sorted(path.glob("*.in")) if path.is_dir() else [path]
        if not files:
            raise RestockError(f"{path}: the folder holds no *.in file")
        loaded += [(str(file), load(file)) for file in files]
    for name, problems in loaded:
        if not problems or any(problem.wages.dtype != np.int64 for problem in problems):
            raise RestockError(f"{name}: a check needs cases with whole wages and no blocked cell")
    loaded.sort(key=lambda item: count_cells(item[1]))
    return [Test(name, partial(list, problems)) for name, problems in loaded]


def suite_files(seed: int, answer_suffix: str) -> Iterator[tuple[str, bytes]]:
    plans = plan_suite(seed)
    for done, plan in enumerate(plans):
        report("generating", done / len(plans))
        with listening(None):
            problems = plan.build()
            answers = "".join(f"{solve(problem).cost}\n" for problem in problems)
        yield f"{plan.name}.in", dumps(problems).encode()
        yield plan.name + answer_suffix, answers.encode()
