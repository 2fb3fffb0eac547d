"""The inputs of the comparison."""

import restock
from restock.benchmark import Case


def full_size(family: str, reach: int) -> Case:
    """A case of the largest size that the contest allows."""
    return Case(family, (500, 500), reach)


# With words for the README, whose reader has not met the families.
RACED_FAMILIES = {
    "uniform": "random wages",
    "narrow": "high wages",
    "falling": "wages that fall with distance",
    "moat": "an expensive ring around the delivery cell",
    "stones": "scattered cheap cells",
    "corners": "a thin cheap trail",
    "zeros": "many wages of 0",
}
REACHES = (1, 2, 4, 8, 20, 50, 120, 249)
# Each (family, reach) of SCALED is timed on each of these large or thin shapes.
SHAPES = ((1581, 1581), (5000, 5000), (1, 2_500_000), (2_500_000, 1))
SCALED = (("uniform", 1), ("uniform", 20), ("uniform", 250), ("falling", 250))

BY_SIZE = [Case("uniform", (side, side), 4) for side in (16, 50, 158, 500, 1581)]
BY_REACH = [full_size(family, reach) for family in RACED_FAMILIES for reach in REACHES]
SCALING = [Case(family, shape, reach) for family, reach in SCALED for shape in SHAPES]
# Peak memory: of every solver on the first list, and of `fast` alone on the second.
MEMORY = [Case("narrow", (158, 158), 4), Case("narrow", (1581, 1581), 20)]
LARGE = [
    *(Case("falling", (2000, 2000), reach) for reach in (1, 8, 250, 1024, 2000)),
    Case("falling", (5000, 5000), 250),
]


def problem(case: Case) -> restock.Problem:
    return restock.generate(case.family, case.shape, case.reach)


def answer(problem: restock.Problem) -> int:
    return restock.solve(problem, "segment-tree").cost
