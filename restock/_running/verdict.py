"""What a solver did with one input, and whether that was right.

An *input* is the cases of one file. An *attempt* is what the solver made of an input, and a
*trial* is an attempt set beside the least costs.
"""

import math
from collections.abc import Callable, Generator, Iterable
from dataclasses import dataclass, field, replace
from enum import StrEnum
from typing import TypeAlias

from restock._problem import Cell, Problem
from restock._running.costs import Cost, agreed_cost, closest_wrong_cell, is_same_cost, least_cost
from restock._running.supervisor import SLEEP_FACTOR, Overrun
from restock._wages import Grid

Input: TypeAlias = list[Problem]

MOST_DIGITS = 400  # of an answer; Python refuses to convert a very long integer to or from text
# Stands for a cost that is missing. With NaN, each of <, > and == is false.
NO_ANSWER = math.nan


class Verdict(StrEnum):
    PASS = "pass"
    WRONG_ANSWER = "wrong answer"
    MALFORMED_OUTPUT = "malformed output"
    CRASH = "crash"
    TIME_LIMIT = "time limit"
    MEMORY_LIMIT = "memory limit"


LIMITS = Verdict.TIME_LIMIT, Verdict.MEMORY_LIMIT


@dataclass(frozen=True)
class Attempt:
    """`verdict` is None as long as only the answers are left to check."""

    verdict: Verdict | None = None
    detail: str = ""
    hint: str = ""  # a likely cause, to show if the attempt turns out to fail
    answers: list[Cost] = field(default_factory=list)  # from each delivery cell
    # By the index of a case, and only from a function that returns routes or fields.
    broken_rules: dict[int, str] = field(default_factory=dict)
    fields: dict[int, Grid] = field(default_factory=dict)
    stdout: str = ""
    stderr: str = ""
    cpu: float = 0
    elapsed: float = 0
    memory: int = 0  # bytes; not measured for a function


# Runs the solver on each input, with a time limit in seconds, and yields in the same order.
Runner: TypeAlias = Callable[[Iterable[Input], float], Generator[tuple[Input, Attempt], None, None]]


@dataclass(frozen=True)
class Trial:
    """One input, its least costs, and what the judged solver made of it."""

    problems: Input
    expected: list[Cost]
    attempt: Attempt
    wrong_cells: dict[int, Cell]  # of each wrong field, the one closest to the storage

    @property
    def wrong_cases(self) -> list[int]:
        answers = enumerate(self.attempt.answers)
        return [
            index
            for index, got in answers
            if index in self.wrong_cells or not is_same_cost(got, self.expected[index])
        ]


# Runs the solver on one more input.
Ask: TypeAlias = Callable[[Input], Attempt]


def input_key(problems: Input) -> int:
    """For remembering what has been asked, without keeping the wages."""
    return hash(tuple((p.shape, p.reach, p.delivery, p.wages.tobytes()) for p in problems))


def has_floats(problems: Input) -> bool:
    """Whether a function would get float64, for a fraction or a blocked cell."""
    return any(problem.wages.dtype.kind == "f" for problem in problems)


def judge(problems: Input, attempt: Attempt) -> Trial:
    wrong_cells = {
        index: cell
        for index, costs in attempt.fields.items()
        if (cell := closest_wrong_cell(problems[index], costs))
    }
    trial = Trial(problems, [least_cost(problem) for problem in problems], attempt, wrong_cells)
    if not trial.wrong_cases:
        return trial
    for index in trial.wrong_cases:
        agreed_cost(problems[index])  # raises if the fault is ours
    return replace(trial, attempt=replace(attempt, verdict=Verdict.WRONG_ANSWER))


def too_slow(seconds: float, overrun: Overrun) -> Attempt:
    longest = SLEEP_FACTOR * seconds
    spent = {
        "cpu": f"{seconds:g} s of CPU time",
        "sleep": f"{longest:g} s of waiting, using no CPU",
        "elapsed": f"{longest:g} s; this system does not show how much of that was work",
    }
    return Attempt(Verdict.TIME_LIMIT, f"not finished after {spent[overrun]}")
