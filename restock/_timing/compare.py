"""Let several solvers take turns on each of several cases."""

from collections.abc import Iterable, Mapping
from typing import SupportsIndex, TypeAlias

from restock._judge.defaults import DEFAULT_TIME_LIMIT
from restock._messages.progress import report, showing_progress
from restock._methods import METHODS
from restock._problem import Problem
from restock._running.costs import agreed_cost
from restock._running.runner import Runner
from restock._running.starting import Returns, Solver, is_command, start_runners
from restock._running.verdict import check_suits_a_command
from restock._timing.cases import Case, Workload
from restock._timing.compare_arguments import named_cases, named_solvers
from restock._timing.comparison import Comparison, Row
from restock._timing.measurement import Measurement, to_limit
from restock._timing.turns import reason_of, row_of, take_turns

_Cases: TypeAlias = Problem | Case | Iterable[Problem | Case]


def compare(
    cases: _Cases | Mapping[str, _Cases],
    solvers: Iterable[Solver] | Mapping[str, Solver] = METHODS,
    *,
    returns: Returns = "cost",
    time_limit: float | None = DEFAULT_TIME_LIMIT,
    max_moves: SupportsIndex | None = None,
) -> Comparison:
    """Time several solvers on several problems, and check every answer.

    If a solver fails on a problem, the result says why, and the comparison goes on.

    Parameters
    ----------
    cases : Problem, Case, list or mapping
        What to solve: each case is a `Problem` or a `restock.benchmark.Case`. A mapping gives a
        name to each case or list of them. Cases under one name that differ in size or reach become
        a curve in the chart. Without a mapping, a `Case` is named after its family, and problems
        are called "case 1", "case 2" and so on.
    solvers : list or mapping, default `METHODS`
        Each solver is the name of one of `METHODS`, a function `solver(wages, reach, delivery)`,
        or a command as a list of words. A mapping gives each solver a name of your choice.
    returns : {"cost", "route", "field"}, default "cost"
        What the solvers return: the least cost, a cheapest route, or an array of every cell's
        least cost. The forms are those that `restock.testing.assert_correct` accepts. A method
        computes whichever you ask for. A command can only give a cost.
    time_limit : float or None, default 10
        The most seconds that one call may take. Time spent waiting counts too. A function can't be
        stopped in compiled code, outside the main thread or on Windows. It then fails only once it
        returns.
    max_moves : int, optional
        The most moves that the graph of the method "naive" or "networkx" may have, as for `solve`.
        Above that, the method is listed as "too large".

    Returns
    -------
    Comparison
        Print it for a table, call its `plot()` for a chart, or use its `rows`.

    Raises
    ------
    RestockError
        If an argument is wrong, or if a command can't be built or started.
    KeyboardInterrupt
        After Ctrl-C. The table of the problems that were finished is shown with it, as a note.

    See Also
    --------
    restock.benchmark.measure : Time one solver with pytest-benchmark.
    restock.benchmark.assert_speed : Fail a test if a solver is too slow.

    Notes
    -----
    On each problem, every solver is first called once without being timed, so that compiling does
    not count. The solvers then take turns, in an order that is shuffled with a fixed seed. Each
    gets as many calls as fit in 0.2 s, from 3 to 10, or only one if a call takes over a second.
    Its fastest call counts.

    Each call of a function gets a new array of wages: int64, or float64 if the problem has
    fractions or blocked cells. A method's time includes building the `Problem` from such an array.
    A command's time includes starting the process and reading the input.

    A terminal or a notebook shows the progress.

    Examples
    --------
    >>> def always_zero(wages, reach, delivery):
    ...     return 0
    >>> result = compare(Problem([[0, 1, 5, 1, 4]], reach=2), ["fast", always_zero])
    >>> [(row["solver"], row["cost"], row["status"]) for row in result.rows]
    [('fast', 6, 'ok'), ('always_zero', 0, 'wrong answer')]
    >>> result.reasons
    ['', 'expected 6, got 0']
    """
    limit = to_limit(time_limit)
    problems = named_cases(cases)
    named = named_solvers(solvers)
    if any(map(is_command, named.values())):
        for case_name, problem in problems:
            check_suits_a_command([problem], case_name)  # now, and not after minutes of timing

    finished: list[tuple[Row, str]] = []
    try:
        with (
            showing_progress(),
            start_runners(
                named.values(), returns, counts_waiting=True, max_moves=max_moves
            ) as runners,
        ):
            by_name = dict(zip(named, runners, strict=True))
            for index, (case_name, problem) in enumerate(problems):
                finished += _compare_on(case_name, problem, by_name, limit, index / len(problems))
    except KeyboardInterrupt as interrupt:
        if finished:
            interrupt.add_note(f"These cases were finished:\n{_result(finished)}")
        raise
    return _result(finished)


def _compare_on(
    case_name: str, problem: Problem, runners: dict[str, Runner], limit: float, progress: float
) -> list[tuple[Row, str]]:
    """Time every solver on one case, and return each one's row and its reason for failing."""
    report(f"comparing on {case_name}", progress)
    workload = Workload(case_name, problem, agreed_cost(problem))
    measurements = [Measurement(name, runner, workload, limit) for name, runner in runners.items()]
    take_turns(measurements, progress)
    return [(row_of(each), reason_of(each)) for each in measurements]


def _result(finished: list[tuple[Row, str]]) -> Comparison:
    rows, reasons = zip(*finished, strict=True)
    return Comparison(rows, reasons)
