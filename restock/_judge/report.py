"""A check's result, for people and for programs."""

from typing import Any

from restock._format.write import dumps
from restock._judge.check import Result, Trial
from restock._judge.verdict import Verdict
from restock._messages.display import escape, route_text
from restock._problem import count_cells

_SHOWN_CELLS = 400
_SHOWN_LINES = 12
_SHOWN_MOVES = 30


def is_small(trial: Trial) -> bool:
    return _cells(trial) <= _SHOWN_CELLS


def describe(result: Result) -> str:
    if not (result.found and result.shrunk):
        return f"PASS: {_count(result.inputs, 'input')}, {_count(result.cases, 'case')}"
    trial, attempt = result.shrunk, result.shrunk.attempt
    where = f"{escape(str(result.failed_test))}, after {_count(result.inputs, 'input')} passed"
    lines = [f"FAIL: {result.verdict} on {where}"]
    if trial is not result.found:
        lines.append(f"Shrunk from {_extent(result.found)} to {_extent(trial)}.")
    if is_small(trial):
        lines += _block("Input", dumps(trial.problems).splitlines())
    else:
        heads = [
            f"{p.shape[0]} x {p.shape[1]}, reach {p.reach}, delivery {p.delivery}"
            for p in trial.problems
        ]
        lines += _block("Input, too large to show", heads)

    lines.append("")
    if attempt.detail:
        lines.append(f"{result.verdict.capitalize()}: {escape(attempt.detail)[:300]}")
    for index, solution in enumerate(trial.solutions):
        got = attempt.answers[index] if attempt.answers else None
        if got != solution.cost:
            lines.append(
                f"Case {index + 1}: expected {solution.cost}" + f", got {got}" * (got is not None)
            )
            more = " -> ..." * (len(solution.route) > _SHOWN_MOVES)
            lines.append(f"  a cheapest route: {route_text(solution.route[:_SHOWN_MOVES])}{more}")
    if attempt.stdout and result.verdict != Verdict.WRONG_ANSWER:
        lines += _block("Its output", _shown(attempt.stdout)[:_SHOWN_LINES])
    if attempt.stderr:
        lines += _block("Its error output", _shown(attempt.stderr)[-_SHOWN_LINES:])
    return "\n".join(lines)


def as_json(result: Result) -> dict[str, Any]:
    report: dict[str, Any] = {
        "verdict": result.verdict,
        "inputs_passed": result.inputs,
        "cases_passed": result.cases,
    }
    if trial := result.shrunk:
        report |= {
            "test": result.failed_test,
            "detail": trial.attempt.detail,
            "input": dumps(trial.problems),
            "expected": [solution.cost for solution in trial.solutions],
            "got": trial.attempt.answers or None,
            "routes": [solution.route for solution in trial.solutions],
            "stdout": trial.attempt.stdout,
            "stderr": trial.attempt.stderr,
        }
    return report


def _block(title: str, lines: list[str]) -> list[str]:
    return ["", f"{title}:", *(f"    {line}" for line in lines)]


def _shown(output: str) -> list[str]:
    return [escape(line)[:200] for line in output.rstrip("\n").split("\n")]


def _cells(trial: Trial) -> int:
    return count_cells(trial.problems)


def _extent(trial: Trial) -> str:
    return f"{_count(_cells(trial), 'cell')} in {_count(len(trial.problems), 'case')}"


def _count(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"
