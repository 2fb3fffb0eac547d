"""A check's result, for people and for programs."""

from collections.abc import Callable
from typing import Any, TypeAlias

from restock._contest.validate import violations
from restock._format.write import dumps
from restock._judge.check import Failure, Result
from restock._judge.diagnosis.error_output import excerpt
from restock._judge.selection import Test
from restock._messages.display import escape, route_text
from restock._pretty import grid_lines
from restock._problem import Problem, Route, count_cells
from restock._running.costs import cheapest_route
from restock._running.verdict import Trial, Verdict, has_floats

# Gives an option's name, such as "max_cells", as the user would write it.
OptionFormatter: TypeAlias = Callable[[str], str]

_QUICK_CELLS = 100  # even plain Python tries every move on such a grid within milliseconds
_SHOWN_CELLS = 400
_SHOWN_ROWS = 60
_SHOWN_LINES = 12
_SHOWN_MOVES = 30
_SHOWN_WIDTH = 200
_JSON_LINES = 50  # of error output, at each place that matters


def is_small(trial: Trial) -> bool:
    rows = sum(problem.shape[0] for problem in trial.problems)
    return count_cells(trial.problems) <= _SHOWN_CELLS and rows <= _SHOWN_ROWS


def describe(result: Result, format_option: OptionFormatter, is_function: bool = False) -> str:
    """Return the report, for people.

    A function's input is shown as its arguments, and a program's as the text that it read.
    """
    if not (failure := result.first):
        return _passed(result, format_option, is_function)
    attempt = failure.shrunk.attempt
    passed = _count(failure.passed_before, "input")
    lines = [f"FAIL: {result.verdict} on {_name(failure.test)}, after {passed} passed"]
    if _extent(failure.shrunk) != _extent(failure.found):
        lines.append(f"Shrunk from {_extent(failure.found)} to {_extent(failure.shrunk)}.")
    elif failure.shrunk.problems != failure.found.problems:
        lines.append("The input below is a simplified one, of the same size.")
    if failure.cut_short:
        lines.append(
            f"Shrinking ran out of time; a larger {format_option('shrink_time')} may get further."
        )
    lines += [*_input(failure.shrunk, is_function), "", *_findings(failure.shrunk)]
    if notes := _notes(result, format_option):
        lines += ["", *notes]
    if attempt.stdout and result.verdict != Verdict.WRONG_ANSWER:
        lines += _block("Its output", _shown(attempt.stdout)[:_SHOWN_LINES])
    if attempt.stderr:
        lines += _block("Its error output", _shown(excerpt(attempt.stderr, _SHOWN_LINES // 2)))
    if len(result.failures) > 1:
        lines += _block(
            f"{len(result.failures):,} inputs failed, and {result.inputs:,} passed",
            [
                f"{_name(test, with_seed=len(result.seeds) > 1)}: {verdict}"
                for test, verdict in result.failures
            ],
        )
    return "\n".join(lines)


def as_json(result: Result, format_option: OptionFormatter, keep_going: bool) -> dict[str, Any]:
    """Return the report, for programs."""
    slowest = result.slowest
    fields: dict[str, Any] = {
        "verdict": result.verdict,
        "inputs_passed": result.inputs,
        "cases_passed": result.cases,
        "cases_left_out": result.left_out,
        "seconds": round(result.seconds, 3),
        "slowest": {"test": slowest.name, "seconds": round(slowest.cpu, 4)} if slowest else None,
        "peak_memory_mb": round(result.memory / 2**20, 1),
        "notes": _notes(result, format_option),
    }
    if keep_going:
        fields["failures"] = [{"test": test.name, "verdict": v} for test, v in result.failures]
    if failure := result.first:
        trial = failure.shrunk
        move = failure.move
        fields |= {
            "test": failure.test.name,
            "detail": trial.attempt.detail,
            "input": dumps(trial.problems),
            "expected": trial.expected,
            "got": trial.attempt.costs or None,
            "routes": [cheapest_route(problem) for problem in trial.problems],
            "stdout": trial.attempt.stdout,
            "stderr": excerpt(trial.attempt.stderr, _JSON_LINES),
            "move": move and dict(zip(("kind", "case", "from", "to"), move, strict=True)),
        }
    return fields


def partial_pass(result: Result, format_option: OptionFormatter) -> str:
    left_out = _count(result.left_out, "case")
    return f"The pass is partial: {_size_options(format_option)} left out {left_out}."


def _size_options(format_option: OptionFormatter) -> str:
    return f"{format_option('max_cells')} or {format_option('max_moves')}"


def _passed(result: Result, format_option: OptionFormatter, is_function: bool) -> str:
    counts = [_count(result.inputs, "input"), _count(result.cases, "case")]
    if seeds := result.seeds:
        counts.append(f"seeds {seeds[0]} to {seeds[-1]}" if len(seeds) > 1 else f"seed {seeds[0]}")
    lines = [f"PASS: {', '.join(counts)}, in {result.seconds:.1f} s"]
    # A function's memory is not measured, and its CPU time only under a time limit.
    if result.slowest and not is_function:
        cpu, name = result.slowest
        lines.append(
            f"Slowest input: {escape(name)}, {cpu:.2f} s of CPU time. "
            f"Peak memory: {result.memory / 2**20:,.0f} MB."
        )
    return "\n".join(lines + _notes(result, format_option))


def _notes(result: Result, format_option: OptionFormatter) -> list[str]:
    if result.first:
        return _failure_notes(result.first, format_option) + _early_end(result.ended_by)
    notes = [partial_pass(result, format_option)] if result.left_out else []
    if result.noisy_inputs:
        notes.append(f"It wrote to standard error on {_count(result.noisy_inputs, 'input')}.")
    if result.warning:
        name, line = result.warning
        notes.append(f"On {escape(name)}: {_shown(line)[0]}")
    return notes


def _failure_notes(failure: Failure, format_option: OptionFormatter) -> list[str]:
    attempt = failure.shrunk.attempt
    notes = list(failure.notes)
    if attempt.hint:
        notes.append(attempt.hint)
    if attempt.verdict == Verdict.TIME_LIMIT:
        notes.append(_advice_on_time(failure.slow_case, format_option))
    # The user may not know that their own input asks more than the contest does. Whoever gives
    # fractions or blocked cells does know.
    problems = failure.shrunk.problems
    may_ask_too_much = failure.test.seed is None and not has_floats(problems)
    if may_ask_too_much and (broken := violations(dumps(problems).encode())):
        _, first_rule = broken[0]
        notes.append(f"This input is outside the contest's limits: {first_rule}.")
    return notes


def _advice_on_time(slow_case: Problem | None, format_option: OptionFormatter) -> str:
    if slow_case is not None and count_cells([slow_case]) <= _QUICK_CELLS:
        return (
            "So few cells should take no time, so look for an endless loop, or for a search that "
            f"tries every route. If it is only slow to start, raise {format_option('time_limit')}."
        )
    return (
        "If it is not meant to be quick, leave out large cases with "
        f"{_size_options(format_option)}, or raise {format_option('time_limit')}."
    )


def _early_end(error: BaseException | None) -> list[str]:
    if error is None:
        return []
    cause = "it was interrupted" if isinstance(error, KeyboardInterrupt) else escape(repr(error))
    return [f"The failure stands, but the check ended early: {cause.removesuffix('.')}."]


def _name(test: Test, with_seed: bool = True) -> str:
    seed = f" of seed {test.seed}" if with_seed and test.seed is not None else ""
    return escape(test.name) + seed


def _input(trial: Trial, is_function: bool) -> list[str]:
    problems = trial.problems
    if not is_small(trial):
        headings = [
            f"{case.shape[0]} x {case.shape[1]}, reach {case.reach}, delivery {case.delivery}"
            for case in problems
        ]
        return _block("Input, too large to show", headings)
    if not is_function:
        return _block("Input", dumps(problems).splitlines())
    lines = []
    for number, problem in enumerate(problems, 1):
        title = f"Input, case {number}" if len(problems) > 1 else "Input"
        lines += _block(title, _arguments(problem))
    return lines


def _arguments(problem: Problem) -> list[str]:
    number = float if has_floats([problem]) else int
    first_row, *other_rows = grid_lines(problem.wages, number, infinity="inf")
    label = "wages = "
    return [
        label + first_row,
        *(" " * len(label) + row for row in other_rows),
        f"reach = {problem.reach}",
        f"delivery = {problem.delivery}",
    ]


def _findings(trial: Trial) -> list[str]:
    attempt = trial.attempt
    lines = []
    if attempt.detail:
        lines.append(f"{str(attempt.verdict).capitalize()}: {escape(attempt.detail)[:300]}")
    for index in trial.wrong_cases:
        lines += _wrong_case(trial, index)
    return lines


def _wrong_case(trial: Trial, index: int) -> list[str]:
    problem = trial.problems[index]
    if cell := trial.wrong_cells.get(index):
        problem = problem.replace(delivery=cell)
    lines = [f"Case {index + 1}: {trial.finding(index)}"]
    if its_route := trial.attempt.answers[index].route:
        lines.append(f"  its route:        {_shown_route(its_route)}")
    if route := cheapest_route(problem):
        lines.append(f"  a cheapest route: {_shown_route(route)}")
    return lines


def _shown_route(route: Route) -> str:
    more = " -> ..." if len(route) > _SHOWN_MOVES else ""
    return route_text(route[:_SHOWN_MOVES]) + more


def _block(title: str, lines: list[str]) -> list[str]:
    return ["", f"{title}:", *(f"    {line}" for line in lines)]


def _shown(output: str) -> list[str]:
    return [escape(line[:_SHOWN_WIDTH].expandtabs(4)) for line in output.rstrip("\n").split("\n")]


def _extent(trial: Trial) -> str:
    cells = count_cells(trial.problems)
    return f"{_count(cells, 'cell')} in {_count(len(trial.problems), 'case')}"


def _count(number: int, thing: str) -> str:
    return f"1 {thing}" if number == 1 else f"{number:,} {thing}s"
