"""Run every method on one problem, and see whether they agree."""

import time
from importlib import import_module
from typing import NamedTuple

from restock._errors import NoRouteError, TooLargeError
from restock._methods import MODULES, solve
from restock._problem import Problem


class Run(NamedTuple):
    method: str
    answer: str
    seconds: float | None  # None if the method could not hold the problem


def compare(problem: Problem, max_moves: int | None) -> list[Run]:
    return [_run(problem, method, max_moves) for method in MODULES]


def agree(runs: list[Run]) -> bool:
    return len({run.answer for run in runs if run.seconds is not None}) <= 1


def _run(problem: Problem, method: str, max_moves: int | None) -> Run:
    import_module(MODULES[method])  # not on the clock
    start = time.perf_counter()
    try:
        answer = str(solve(problem, method, max_moves=max_moves).cost)
    except NoRouteError:
        answer = "no route"
    except (TooLargeError, MemoryError):
        return Run(method, "too large", None)
    return Run(method, answer, time.perf_counter() - start)
