"""What is wrong in a file, or worth a warning, and where it is."""

from typing import NamedTuple

from restock._errors import RestockError

GIVE_THE_REACH = "give its reach with --reach or reach="  # of a grid of wages alone
_LONGEST_QUOTE = 30


class Finding(NamedTuple):
    line: int  # from 1
    message: str
    case: int = 0  # from 1, or 0 outside any case

    def describe(self, name: str) -> str:
        case = f", case {self.case}" if self.case else ""
        return f"{name}, line {self.line}{case}: {self.message}"


class Fault(Exception):
    """The exception with which a step refuses the file.

    `load` adds the file's name, and raises it as an error of `kind`. A fault `is_at_end` if the
    file ended too early, so that its cause may lie below its line.
    """

    def __init__(
        self,
        line: int,
        message: str,
        case: int = 0,
        kind: type[RestockError] = RestockError,
        advice: str = "",
        is_at_end: bool = False,
    ) -> None:
        self.finding = Finding(line, message, case)
        self.kind = kind
        self.advice = advice
        self.is_at_end = is_at_end


def quote(word: str) -> str:
    return repr(word if len(word) <= _LONGEST_QUOTE else word[:_LONGEST_QUOTE] + "...")
