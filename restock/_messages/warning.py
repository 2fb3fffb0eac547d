"""Warn the user, at the line from which they called restock."""

import sys
import traceback
import warnings
from types import FrameType

from restock._errors import RestockWarning

_NOT_THE_USERS = "restock", "contextlib"  # the second stands between us and our context managers


def warn(message: str) -> None:
    """Show a `RestockWarning` about a call that is allowed, and so must go on.

    It is only shown, and not raised, even if the user has turned warnings into errors.
    """
    try:
        warnings.warn(message, RestockWarning, stacklevel=level_of_the_user())
    except RestockWarning:
        warnings.showwarning(message, RestockWarning, __file__, 0)


def level_of_the_user() -> int:
    """Return the `stacklevel` with which the caller names the nearest frame that is not ours."""
    level = 1
    for frame, _ in traceback.walk_stack(sys._getframe(1)):
        if package_of(frame) not in _NOT_THE_USERS:
            break
        level += 1
    return level


def package_of(frame: FrameType) -> str:
    """Return the name of the top-level package whose code the frame runs."""
    module = str(frame.f_globals.get("__name__"))
    return module.partition(".")[0]
