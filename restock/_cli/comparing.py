"""The subcommand that runs every method, and the user's program, on each case: compare."""

import json
import math
from argparse import Namespace
from contextlib import nullcontext

from restock._cli.files import read_problems
from restock._cli.judging import started
from restock._cli.solving import in_case
from restock._cli.terminal import Terminal
from restock._comparison import compare as comparing
from restock._comparison.result import OK, TOO_LARGE, Row
from restock._judge.selection import check_judgeable
from restock._methods import METHODS
from restock._problem import Problem
from restock._running.costs import MethodsDisagree
from restock._running.program import Program
from restock._timing.starting import method_as_function

_COMMAND = "command"  # what the user's program is called in the table


def compare(args: Namespace, terminal: Terminal) -> int:
    problems = read_problems(args, terminal)
    if args.command:
        check_judgeable(problems, "<stdin>" if args.file == "-" else args.file)
    status = 0
    all_rows = []
    with started(args.command, terminal) if args.command else nullcontext() as program:
        if not args.json:
            terminal.write(_line("case", "method", "cost", "ms"))
        # One case at a time, so that the table grows as the work goes on.
        for number, problem in enumerate(problems, 1):
            with in_case(args.file, number):
                rows, culprit = _compare_case({f"case {number}": problem}, program, args, terminal)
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


def _compare_case(
    case: dict[str, Problem], program: Program | None, args: Namespace, terminal: Terminal
) -> tuple[list[Row], str]:
    """Return the rows, and who disagrees if anyone does."""
    methods = {name: method_as_function(name, "cost", args.max_moves) for name in METHODS}
    try:
        # --time-limit binds only the command, so the methods are compared on their own.
        rows = comparing.compare(case, methods, time_limit=None).rows
    except MethodsDisagree:
        return [], "the methods disagree"
    do_methods_agree = all(row["status"] in (OK, TOO_LARGE) for row in rows)
    culprit = "" if do_methods_agree else "the methods disagree"
    if not program:
        return rows, culprit

    result = comparing.compare(case, {_COMMAND: program}, time_limit=args.time_limit)
    [row], [reason] = result.rows, result.reasons
    if row["cost"] is None:
        terminal.say(f"{row['status']}: {reason}")
    if row["status"] != OK:
        culprit = culprit or "the command disagrees"
    return [*rows, row], culprit


def _line(case: str, method: str, cost: str, time: str) -> str:
    return f"{case:>4}  {method:<14}{cost:>20}{time:>12}"


def _cost(row: Row) -> str:
    if row["cost"] is None:
        return str(row["status"])
    return "no route" if row["cost"] == math.inf else str(row["cost"])


def _time(row: Row) -> str:
    return "-" if row["seconds"] is None else f"{1000 * row['seconds']:.2f}"


def _for_json(row: Row) -> Row:
    """JSON has no infinity, so the cost is null where there is no route."""
    return row | {"cost": None} if row["cost"] == math.inf else row
