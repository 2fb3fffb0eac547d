"""The errors and warnings that the library raises."""

from typing import TypeVar

_Error = TypeVar("_Error", bound="RestockError")


class RestockError(ValueError):
    """The input is wrong, ambiguous or too large, or a file can't be read.

    The message names the cause. Running out of memory raises Python's own `MemoryError` instead.
    """


class NoRouteError(RestockError):
    """The delivery cell is blocked, or blocked cells cut it off from the storage."""


class TooLargeError(RestockError):
    """The problem is above a size limit. You can raise it with `max_cells` or `max_moves`."""


class RestockWarning(UserWarning):
    """The work goes on, but something may not be what you meant.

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
