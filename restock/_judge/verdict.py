"""What a solution did with one input, and whether that was right."""

from collections.abc import Callable
from dataclasses import dataclass, field
from enum import StrEnum
from typing import TypeAlias

from restock._problem import Problem


class Verdict(StrEnum):
    PASS = "pass"
    WRONG_ANSWER = "wrong answer"
    MALFORMED_OUTPUT = "malformed output"
    CRASH = "crash"
    TIME_LIMIT = "time limit"


@dataclass(frozen=True)
class Attempt:
    """`verdict` is None as long as only the answers are left to check."""

    verdict: Verdict | None = None
    detail: str = ""
    answers: list[int] = field(default_factory=list)
    stdout: str = ""
    stderr: str = ""


# Runs the solution on one input, for at most so many seconds.
Runner: TypeAlias = Callable[[list[Problem], float], Attempt]
