"""The subcommand that runs every method, and the user's program, on each case: compare."""

import json
import math
from argparse import Namespace

from restock._cli.files import read_problems
from restock._cli.solving import in_case
from restock._cli.terminal import Terminal
from restock._methods import METHODS
from restock._problem import Problem
from restock._running.costs import MethodsDisagree, agreed_cost
from restock._running.runner import Runner
from restock._running.starting import start_runners
from restock._running.verdict import check_suits_a_command
from restock._timing.cases import Workload
from restock._timing.comparison import OK, TOO_LARGE, Row
from restock._timing.measurement import Measurement
from restock._timing.turns import reason_of, row_of, status_of, take_turns

_COMMAND = "command"  # what the user's program is called in the table


def compare(args: Namespace, terminal: Terminal) -> int:
    problems = read_problems(args, terminal)
    if args.command:
        check_suits_a_command(problems, "<stdin>" if args.file == "-" else args.file)
    status = 0
    all_rows = []
    solvers = [*METHODS, args.command] if args.command else METHODS
    with start_runners(solvers, "cost", max_moves=args.max_moves, say=terminal.say) as runners:
        if not args.json:
            terminal.write(_line("case", "method", "cost", "ms"))
        # One case at a time, so that the table grows as the work goes on.
        for number, problem in enumerate(problems, 1):
            with in_case(args.file, number):
                workload = _workload(f"case {number}", problem)
                rows, culprit = _compare_case(workload, runners, args.time_limit, terminal)
            all_rows += rows
            if not args.json:
                for row in rows:
                    terminal.write(_line(str(number), row["solver"], _cost(row), _time(row)))
            if culprit:
                terminal.say(f"{culprit} on case {number}")
                status = 1
    if args.json:
        terminal.write(json.dumps([_for_json(row) for row in all_rows]))
    return status


def _workload(name: str, problem: Problem) -> Workload:
    try:
        return Workload(name, problem, agreed_cost(problem))
    except MethodsDisagree:
        return Workload(name, problem, None)  # the table is there to show just that


def _compare_case(
    workload: Workload,
    runners: list[Runner],
    time_limit: float,
    terminal: Terminal,
) -> tuple[list[Row], str]:
    """Return the rows, and who disagrees if anyone does. The limit binds only the command."""
    methods, programs = runners[: len(METHODS)], runners[len(METHODS) :]
    ours = [
        Measurement(name, runner, workload) for name, runner in zip(METHODS, methods, strict=True)
    ]
    theirs = [Measurement(_COMMAND, program, workload, time_limit) for program in programs]
    take_turns(ours + theirs, progress=0)
    rows = list(map(row_of, ours + theirs))
    for command in theirs:
        if command.cost is None:
            terminal.say(f"{status_of(command)}: {reason_of(command)}")

    if workload.cost is None or any(status_of(method) not in (OK, TOO_LARGE) for method in ours):
        return rows, "the methods disagree"
    if any(command.failure for command in theirs):
        return rows, "the command disagrees"
    return rows, ""


def _line(case: str, method: str, cost: str, time: str) -> str:
    return f"{case:>4}  {method:<14}{cost:>20}{time:>12}"


def _cost(row: Row) -> str:
    if row["cost"] is None:
        return str(row["status"])
    return "no route" if row["cost"] == math.inf else str(row["cost"])


def _time(row: Row) -> str:
    return "-" if row["seconds"] is None else f"{1000 * row['seconds']:.2f}"


def _for_json(row: Row) -> Row:
    """Return the row with a cost of null if there is no route, as JSON has no infinity."""
    return row | {"cost": None} if row["cost"] == math.inf else row
