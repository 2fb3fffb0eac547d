"""Refuse an explicit graph that is too large, before any of it is built."""

from restock._errors import TooLargeError, advising
from restock._problem import Problem, check_problem, to_integer


def check_graph_size(problem: Problem, max_moves: int, method: str | None = None) -> None:
    """Raise TooLargeError if the problem's graph could have more than `max_moves` moves.

    Name the `method` if the graph only serves to solve the problem. The error then advises `fast`,
    which could solve it too.
    """
    check_problem(problem)
    moves = most_moves(problem.shape, problem.reach)
    if moves <= to_integer(max_moves, "max_moves"):
        return
    height, width = problem.shape
    size = f"a {height} x {width} grid at reach {problem.reach} has up to {moves:,} moves"
    if method:
        cause = f"{size}, above the {method} method's limit of {max_moves:,}"
        advice = "use the fast method, or raise the limit with max_moves or --max-moves"
    else:
        cause = f"{size}, above the limit of {max_moves:,}"
        advice = "raise the limit with max_moves, or use a smaller grid or a shorter reach"
    raise advising(TooLargeError, cause, advice)


def most_moves(shape: tuple[int, int], reach: int) -> int:
    height, width = shape
    in_reach = _pairs(height, reach) * _pairs(width, reach) - height * width
    return in_reach // 2  # of two cells in reach, at most one can move to the other


def _pairs(length: int, reach: int) -> int:
    """Count the ordered pairs of indices below `length` that differ by at most `reach`."""
    reach = min(reach, length - 1)
    return length * (2 * reach + 1) - reach * (reach + 1)
