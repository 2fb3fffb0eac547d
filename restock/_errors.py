"""The errors and warnings that the library raises."""

import sys
from typing import TypeVar

_Error = TypeVar("_Error", bound="RestockError")


class RestockError(ValueError):
    """The error for input that is wrong, ambiguous or too large, or a file that can't be read.

    The message names the cause. Running out of memory raises Python's own `MemoryError` instead.
    """


class NoRouteError(RestockError):
    """The error for a problem that has no route.

    The delivery cell is blocked, or blocked cells cut it off from the storage.
    """


class TooLargeError(RestockError):
    """The error for a problem that is above a size limit.

    You can raise the limit with `max_cells` or `max_moves`.
    """


class BuildError(RestockError):
    """The error for a source file that does not compile.

    Its arguments are the cause and the compiler's output.
    """

    def __str__(self) -> str:
        return "\n".join(self.args)


class WrongCall(RestockError):
    """The error for a function that can't be called in our way, and so gives no answers."""


# Pickles of those two errors from version 0.3.0 name these modules, which no longer exist.
for _old_name in "restock._running.program", "restock._running.raised":
    sys.modules[_old_name] = sys.modules[__name__]


class RestockWarning(UserWarning):
    """The warning that something may not be what you meant, though the work goes on.

    For example, a file may have been misread, a passing test left some cases out, a benchmark has
    no stable name, or a large problem is being solved without the compiled code.
    """


def advising(kind: type[_Error], cause: str, advice: str) -> _Error:
    """Make an error whose message ends with advice, unless that is empty.

    Advice names an argument, which not every caller has. So the error also holds the two parts
    apart, and such a caller can pass the cause on with other advice, or with none.
    """
    error = kind(f"{cause}; {advice}" if advice else cause)
    vars(error)["_parts"] = cause, advice
    return error


def cause_and_advice(error: RestockError) -> tuple[str, str]:
    parts: tuple[str, str] = vars(error).get("_parts", (str(error), ""))
    return parts


def without_advice(error: _Error) -> _Error:
    cause, _ = cause_and_advice(error)
    return type(error)(cause)
