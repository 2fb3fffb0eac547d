"""What a solver did with one input, and whether that was right.

A *case* is one `Problem`. An *input* is a list of cases, which a program reads in one run. An
*attempt* is what the solver made of an input, and a *trial* is an attempt that has been compared
with the least costs.
"""

import math
import traceback
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from restock._errors import RestockError
from restock._problem import Cell, Problem, Route
from restock._running.costs import Cost, agreed_cost, closest_wrong_cell, is_same_cost, least_cost
from restock._running.time_limit import SLEEP_FACTOR, Overrun
from restock._wages import Grid

Input: TypeAlias = list[Problem]

MOST_DIGITS = 400  # of an answer; Python refuses to convert a very long integer to or from text


class Verdict(StrEnum):
    PASS = "pass"  # only for a whole check; an attempt that passes has no verdict
    WRONG_ANSWER = "wrong answer"
    MALFORMED_OUTPUT = "malformed output"
    CRASH = "crash"
    TIME_LIMIT = "time limit"
    MEMORY_LIMIT = "memory limit"


LIMITS = Verdict.TIME_LIMIT, Verdict.MEMORY_LIMIT


class Answer(NamedTuple):
    """A solver's answer to one case. A program gives only the cost."""

    cost: Cost | None  # from the delivery cell; None for an illegal route, or for NaN in a field
    complaint: str = ""  # what to say if it is wrong, in place of the two costs
    field: Grid | None = None
    route: Route = ()  # if it returned a legal one


@dataclass(frozen=True)
class Attempt:
    """What a solver did with one input: its answers, or else how it failed.

    `verdict` is None unless it has failed. A runner leaves it None whenever there are answers, and
    `judge` sets it if they are wrong.
    """

    verdict: Verdict | None = None
    detail: str = ""  # what went wrong, such as "exit status 3"
    hint: str = ""  # a likely cause, to show if the attempt turns out to fail
    answers: list[Answer] = field(default_factory=list)  # one for each case, or none at all
    error: BaseException | None = None  # that a function raised
    stdout: str = ""
    stderr: str = ""
    cpu: float = 0
    elapsed: float = 0  # seconds; for a function, those on its stopwatch
    memory: int = 0  # bytes; not measured for a function

    @property
    def costs(self) -> list[Cost | None]:
        return [answer.cost for answer in self.answers]

    @property
    def first_cost(self) -> Cost | None:
        """The cost for the first case, or None if the solver gave none."""
        return self.answers[0].cost if self.answers else None

    def free_memory(self) -> None:
        """Free the function's variables, which its error keeps alive. They may be large."""
        if self.error is not None:
            traceback.clear_frames(self.error.__traceback__)


@dataclass(frozen=True)
class Trial:
    """One input, its least costs, and what the judged solver made of it."""

    problems: Input
    expected: list[Cost]
    attempt: Attempt
    wrong_cells: dict[int, Cell]  # of each wrong field, the one closest to the storage

    @property
    def wrong_cases(self) -> list[int]:
        """The index of each case that got a wrong answer."""
        return [
            index
            for index, got in enumerate(self.attempt.costs)
            if index in self.wrong_cells or not is_same_cost(got, self.expected[index])
        ]

    def finding(self, index: int) -> str:
        """Say what is wrong with the answer to one of the wrong cases."""
        answer = self.attempt.answers[index]
        cell = self.wrong_cells.get(index)
        if cell and answer.field is not None:
            expected = least_cost(self.problems[index].replace(delivery=cell))
            costs = _both_costs(expected, answer.field[cell])
            return f"the wrong cell closest to the storage is {cell}: {costs}"
        return answer.complaint or _both_costs(self.expected[index], answer.cost)


def _both_costs(expected: Cost, got: Cost | None) -> str:
    def text(cost: Cost | None) -> str:
        return "no route" if cost == math.inf else str(cost).removesuffix(".0")

    return f"expected {text(expected)}, got {text(got)}"


# Runs the solver on one more input.
Ask: TypeAlias = Callable[[Input], Attempt]


def input_key(problems: Input) -> int:
    """Return a hash of an input, by which to remember it without keeping its wages."""
    return hash(tuple((p.shape, p.reach, p.delivery, p.wages.tobytes()) for p in problems))


def has_floats(problems: Input) -> bool:
    """Say whether a function would get float64, for a fraction or a blocked cell."""
    return any(problem.wages.dtype.kind == "f" for problem in problems)


def check_suits_a_command(problems: Input, name: str) -> None:
    if not problems or has_floats(problems):
        raise RestockError(f"{name}: a command needs cases with whole wages and no blocked cell")


def judge(problems: Input, attempt: Attempt) -> Trial:
    """Compare an attempt with the least costs.

    Before the solver is blamed for a cost, a second method must confirm ours.
    """
    trial = judge_against([least_cost(problem) for problem in problems], problems, attempt)
    for index in trial.wrong_cases:
        agreed_cost(problems[index])  # raises if the fault is ours
    return trial


def judge_against(expected: list[Cost], problems: Input, attempt: Attempt) -> Trial:
    """Compare an attempt with least costs that are known already."""
    wrong_cells = {}
    for index, answer in enumerate(attempt.answers):
        if answer.field is not None and (cell := closest_wrong_cell(problems[index], answer.field)):
            wrong_cells[index] = cell
    trial = Trial(problems, expected, attempt, wrong_cells)
    if not trial.wrong_cases:
        return trial
    return replace(trial, attempt=replace(attempt, verdict=Verdict.WRONG_ANSWER))


def too_slow(seconds: float, overrun: Overrun) -> Attempt:
    """Return the attempt of a solver that was over a limit of so many seconds."""
    longest = SLEEP_FACTOR * seconds
    details = {
        "cpu": f"not finished after {seconds:g} s of CPU time",
        "sleep": f"not finished after {longest:g} s of waiting, using no CPU",
        "elapsed": (
            f"not finished after {longest:g} s; this system does not show how much of that was work"
        ),
        "deadline": f"a call took over {seconds:g} s",
    }
    return Attempt(Verdict.TIME_LIMIT, details[overrun])
