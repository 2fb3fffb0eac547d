"""What a solver is timed on: a problem, with its name and its least cost."""

import hashlib
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from restock._errors import RestockError
from restock._inputs.public import check_recipe, generate
from restock._problem import Problem
from restock._running.costs import Cost, agreed_cost


@dataclass(frozen=True, order=True)
class Case:
    """A generated problem to time. The problem is not made until it is measured.

    Parameters
    ----------
    family : str
        The kind of wages: one of `restock.FAMILIES`.
    shape : (int, int)
        The number of rows and of columns.
    reach : int
        The most by which one move may change the row, and the column.
    seed : int, default 0
        Picks one problem of the family.

    Raises
    ------
    RestockError
        If `restock.generate` would refuse these arguments.

    See Also
    --------
    restock.generate : Make the problem itself.

    Examples
    --------
    A case prints as the name of its table in the output of pytest-benchmark.

    >>> print(Case("moat", (300, 200), 60))
    moat-0300x0200-reach060
    """

    family: str
    shape: tuple[int, int]
    reach: int
    seed: int = 0

    def __post_init__(self) -> None:
        family, shape, reach, seed = check_recipe(self.family, self.shape, self.reach, self.seed)
        # A frozen dataclass refuses plain assignment.
        vars(self).update(family=family, shape=shape, reach=reach, seed=seed)

    def __str__(self) -> str:
        return _case_name(self.family, self.shape, self.reach, self.seed)


Case.__module__ = "restock.benchmark"  # its public path, which pickles name


class Workload(NamedTuple):
    """A case that is ready to be timed."""

    name: str
    problem: Problem
    # The least cost. The command `restock compare` goes on even if our own methods disagree. It
    # then passes None, so that no answer is called wrong.
    cost: Cost | None


def to_workload(case: Case | Problem, name: str | None = None) -> Workload:
    """Return a case as a workload, whose name holds the case's family, size and reach.

    If `name` is given, it takes the place of the family in that name.
    """
    if name is not None and not (isinstance(name, str) and name.strip()):
        raise RestockError(f"name must be a string that is not empty, got {name!r}")
    if isinstance(case, Case):
        full_name = _case_name(name or case.family, case.shape, case.reach, case.seed)
        return Workload(full_name, *_generated(case))
    if not isinstance(case, Problem):
        raise RestockError(
            f"expected a restock.benchmark.Case or a restock.Problem, got {type(case).__name__}"
        )
    full_name = _case_name(name or _digest_name(case), case.shape, case.reach)
    return Workload(full_name, case, agreed_cost(case))


def to_problem(case: Case | Problem) -> Problem:
    if isinstance(case, Problem):
        return case
    return generate(case.family, case.shape, case.reach, seed=case.seed)


def _digest_name(problem: Problem) -> str:
    """Return a name that is computed from the wages and the delivery cell.

    It leaves out the reach, so that the chart can vary that.
    """
    digest = hashlib.sha256(problem.wages.tobytes() + str(problem.delivery).encode()).hexdigest()
    return f"problem-{digest[:8]}"


@lru_cache(32)
def _generated(case: Case) -> tuple[Problem, Cost]:
    problem = to_problem(case)
    return problem, agreed_cost(problem)


def _case_name(family: str, shape: tuple[int, int], reach: int, seed: int = 0) -> str:
    """Return a case's full name. It is padded, so that tables come in order of size and reach."""
    name = f"{family}-{shape[0]:04}x{shape[1]:04}-reach{reach:03}"
    return f"{name}-seed{seed}" if seed else name
