"""The inputs of the comparison."""

from functools import cache, lru_cache
from typing import NamedTuple

import numpy as np

import restock
from restock._inputs.families import generate

FAMILIES = ("uniform", "narrow", "falling", "moat", "stones", "corners")
REACHES = (1, 2, 4, 8, 20, 50, 120, 249)
SIDES = (16, 50, 158, 500, 1581)  # ten times the cells at each step


class Case(NamedTuple):
    family: str
    rows: int
    cols: int
    reach: int

    def __str__(self) -> str:
        return f"{self.family}-{self.rows:04}x{self.cols:04}-reach{self.reach:03}"


BY_SIZE = [Case("uniform", side, side, 4) for side in SIDES]
BY_REACH = [Case(family, 500, 500, reach) for family in FAMILIES for reach in REACHES]
# Small enough for the explicit graphs at every reach.
SMALL = [Case(family, 32, 32, reach) for family in ("uniform", "moat") for reach in (1, 4, 16)]
MEMORY = [Case("narrow", 158, 158, 4), Case("narrow", 1581, 1581, 20)]
SCALING = [
    Case(family, rows, cols, reach)
    for family, reach in [("uniform", 1), ("uniform", 20), ("uniform", 250), ("falling", 250)]
    for rows, cols in [(1581, 1581), (5000, 5000), (1, 2_500_000), (2_500_000, 1)]
]
LARGEST = Case("falling", 5000, 5000, 250)


@lru_cache(2)
def arguments(case: Case) -> tuple[np.ndarray, int, tuple[int, int]]:
    problem = generate(case.family, (case.rows, case.cols), case.reach, seed=2011)
    wages = problem.wages.astype(np.int32)
    wages.flags.writeable = False
    return wages, problem.reach, problem.delivery


@cache
def answer(case: Case) -> int:
    """A cost on which two independent methods agree."""
    problem = restock.Problem(*arguments(case))
    [cost] = {restock.solve(problem, method).cost for method in ("fast", "segment-tree")}
    return cost
