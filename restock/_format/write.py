"""Problems to text."""

from collections.abc import Iterable
from functools import cache

import numpy as np
from numpy.typing import NDArray

from restock._contest.limits import MAX_WAGE
from restock._errors import RestockError
from restock._problem import Problem, Task, unpack, with_integer_type


def dumps(problems: Iterable[Problem] | Problem) -> str:
    """Write problems in the contest's format, from which `loads` gives equal problems back.

    Parameters
    ----------
    problems : Problem or iterable of Problem
        The cases to write. They need not keep to the contest's limits.

    Returns
    -------
    str
        A line with the number of cases. Then, for each case, a line with its rows and columns, a
        line with its reach and its delivery cell, and a line for each row of wages. A blocked
        cell is written as `inf`, and a fraction with every digit that it needs.

    Raises
    ------
    RestockError
        If `problems` holds anything but problems.

    See Also
    --------
    load, loads

    Examples
    --------
    >>> print(dumps([Problem([[0, 1.5], [float("inf"), 2]], reach=1)]), end="")
    1
    2 2
    1 1 1
    0.0 1.5
    inf 2.0
    """
    if not isinstance(problems, Iterable | Problem):
        raise RestockError(f"expected a list of problems, got {type(problems).__name__}")
    problems = [problems] if isinstance(problems, Problem) else list(problems)
    lines = [str(len(problems))]
    for problem in problems:
        task = unpack(problem)
        lines.append("{} {}".format(*problem.shape))
        lines.append("{} {} {}".format(problem.reach, *problem.delivery))
        lines.append(_rows(task))
    return "\n".join(lines) + "\n"


def _rows(task: Task) -> str:
    wages = task.wages
    if task.integer and wages.size > 100 and wages.max() <= MAX_WAGE:
        # Ten times as quick, which keeps the checker ahead of the program that it feeds.
        words = np.full((wages.shape[0], wages.shape[1] + 1), b"\n", dtype="S8")
        words[:, :-1] = _words().take(wages.astype(np.intp))
        return words.tobytes().translate(None, b"\0").replace(b" \n", b"\n")[:-1].decode()
    row_format = " ".join(["%s"] * wages.shape[1])  # quicker than str() on each wage
    rows = with_integer_type(wages) if task.integer else wages
    # A masked integer comes out of tolist() as None.
    return "\n".join(row_format % tuple(row.tolist()) for row in rows).replace("None", "inf")


@cache
def _words() -> NDArray[np.bytes_]:
    return np.array([b"%d " % wage for wage in range(MAX_WAGE + 1)], dtype="S8")
