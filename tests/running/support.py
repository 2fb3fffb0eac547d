"""Helpers for the tests of the runners."""

import time

from restock._running import watcher


class Expiring:
    """A function calls this to be over its time limit now, and waits to be interrupted.

    With a short limit instead, a busy machine might not give it the time to start its processes.
    """

    def __init__(self, set_attribute):
        self._is_waiting = False
        set_attribute(watcher, "overrun", lambda *_: "deadline" if self._is_waiting else None)

    def __call__(self):
        try:
            self._is_waiting = True
            time.sleep(600)
        finally:
            self._is_waiting = False
