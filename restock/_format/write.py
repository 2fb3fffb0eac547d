"""Problems to text."""

from collections.abc import Iterable

from restock._errors import RestockError
from restock._problem import Problem, unpack, with_integer_type


def dumps(problems: Iterable[Problem] | Problem) -> str:
    """Write problems in the contest's format; `loads` gives equal problems back.

    A blocked cell is written as `inf`, and a fraction with every digit that it needs.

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
        row_format = " ".join(["%s"] * problem.shape[1])  # quicker than str() on each wage
        for row in with_integer_type(task.wages) if task.integer else task.wages:
            # A masked integer comes out of tolist() as None.
            lines.append((row_format % tuple(row.tolist())).replace("None", "inf"))
    return "\n".join(lines) + "\n"
