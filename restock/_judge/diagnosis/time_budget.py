"""The time that one stage of the diagnosis may take."""

import time


class TimeBudget:
    """So many seconds, which start to run when it is made."""

    def __init__(self, seconds: float) -> None:
        self._start = time.monotonic()
        self._seconds = seconds

    def share_spent(self) -> float:
        return (time.monotonic() - self._start) / self._seconds
