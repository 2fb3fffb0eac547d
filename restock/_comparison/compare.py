"""Let several solvers take turns on each of several cases."""

import math
from collections.abc import Iterable, Mapping
from contextlib import ExitStack

from restock._comparison.arguments import named_cases, named_solvers
from restock._comparison.entrant import Entrant
from restock._comparison.result import Comparison
from restock._judge.defaults import TIME_LIMIT
from restock._judge.selection import check_judgeable
from restock._messages.progress import on_terminal, report
from restock._methods import METHODS
from restock._problem import Problem
from restock._running.costs import agreed_cost
from restock._running.program import Program
from restock._timing.solver import Workload, check_above_zero, on_case, untraced
from restock._timing.starting import Returns, Solver, started


def compare(
    cases: Problem | Iterable[Problem] | Mapping[str, Problem | Iterable[Problem]],
    solvers: Iterable[Solver] | Mapping[str, Solver] = METHODS,
    *,
    returns: Returns = "cost",
    time_limit: float | None = TIME_LIMIT,
) -> Comparison:
    """Time several solvers on several problems, and check every answer.

    If a solver fails on a problem, the result says why, and the comparison goes on.

    Parameters
    ----------
    cases : Problem, list of Problem, or mapping
        What to solve. A mapping gives a name to each `Problem` or list of them. Problems under one
        name that differ in size or reach become a curve in the chart. Without a mapping, the
        problems are called "case 1", "case 2" and so on.
    solvers : list or mapping, default `METHODS`
        Each solver is the name of one of `METHODS`, a function `solver(wages, reach, delivery)`,
        or a command as a list of words. A mapping gives each solver a name of your choice.
    returns : {"cost", "route", "field"}, default "cost"
        What the solvers return: the least cost, a cheapest route, or an array of every cell's
        least cost. The forms are those that `restock.testing.assert_correct` accepts. A method
        computes whichever you ask for. A command can only give a cost.
    time_limit : float or None, default 10
        The most seconds that one call may take. Time spent waiting counts too, though a solver
        that only waits is not stopped until three times the limit has passed. Compiled code
        inside a function can't be stopped, so such a function fails only once it returns.

    Returns
    -------
    Comparison
        Print it for a table, call its `plot()` for a chart, or use its `rows`.

    Raises
    ------
    RestockError
        If an argument is wrong, or if a command can't be built or started.

    See Also
    --------
    restock.benchmark.measure : Time one solver with pytest-benchmark.
    restock.benchmark.assert_speed : Fail a test if a solver is too slow.

    Notes
    -----
    On each problem, every solver is first called once without being timed, so that compiling does
    not count. The solvers then take turns. Each gets as many calls as fit in 0.2 s, from 3 to 10,
    or only one if a call takes over a second. Its fastest call counts.

    Each call of a function gets a new array of wages: int64, or float64 if the problem has
    fractions or blocked cells. A method's time includes building the `Problem` from such an array.
    A command's time includes starting the process and reading the input.

    If standard error is a terminal, it shows the progress.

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
    if time_limit is not None:
        check_above_zero(time_limit, "time_limit")
    limit = math.inf if time_limit is None else float(time_limit)
    problems = named_cases(cases)
    rows, reasons = [], []
    with ExitStack() as stack, on_terminal():
        running = {
            name: stack.enter_context(started(solver, returns))
            for name, solver in named_solvers(solvers).items()
        }
        if any(isinstance(solver, Program) for solver in running.values()):
            for case_name, problem in problems:
                check_judgeable([problem], case_name)  # now, and not after minutes of timing

        for index, (case_name, problem) in enumerate(problems):
            progress = index / len(problems)
            report(f"comparing on {case_name}", progress)
            workload = Workload(case_name, problem, agreed_cost(problem))
            rivals = [
                Entrant(on_case(solver, name, workload, returns), limit)
                for name, solver in running.items()
            ]
            _take_turns(rivals, progress)
            rows += [rival.row() for rival in rivals]
            reasons += [rival.reason for rival in rivals]
    return Comparison(rows, reasons)


def _take_turns(rivals: list[Entrant], progress: float) -> None:
    """`progress` is the part of the whole comparison that came before this case."""
    for rival in rivals:
        report(f"comparing {rival}", progress)
        rival.call()  # a first call may compile, so its time is dropped
    with untraced():
        while waiting := [rival for rival in rivals if rival.needs_a_round()]:
            for rival in waiting:
                report(f"comparing {rival}", progress)
                rival.time_a_round()
