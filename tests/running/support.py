"""Short ways to run one solver through each entry point."""

import time

import pytest

import restock
from restock import Problem
from restock._running.functions import time_account
from restock.benchmark import assert_speed, measure
from restock.testing import assert_correct
from tests.timing.support import Fixture

ROW = Problem([[0, 1, 5, 1, 4]], reach=2)
RIGHT = {"cost": 6, "route": [(0, 4), (0, 3), (0, 1), (0, 0)], "field": [[0, 1, 5, 2, 6]]}


class BrokenError(Exception):
    def __repr__(self):
        raise AttributeError

    __str__ = __repr__


def in_oracle(solver, returns, **options):
    assert_correct(solver, returns=returns, inputs=[ROW], shrink_time=0, **options)


def in_compare(solver, returns, **options):
    result = restock.compare(ROW, [solver, "fast"], returns=returns, **options)
    assert result.reasons[1] == "", "the comparison goes on"
    if result.reasons[0]:
        raise AssertionError(f"{result.rows[0]['status']}: {result.reasons[0]}")


def in_measure(solver, returns, **options):
    measure(Fixture(), solver, ROW, returns=returns, **options)


def in_assert_speed(solver, returns):
    def slow(*case):
        time.sleep(0.05)  # so that few rounds are enough
        return RIGHT[returns]

    assert_speed(solver, ROW, against=slow, at_most=1000, returns=returns)


ENTRY_POINTS = in_oracle, in_compare, in_measure, in_assert_speed
WITH_A_LIMIT = in_oracle, in_compare, in_measure


def outcome(entry_point, *args, **options):
    """All that the user is told, or "" for a pass."""
    try:
        entry_point(*args, **options)
    except (Exception, pytest.skip.Exception) as error:
        message = "" if isinstance(error, BrokenError) else str(error)
        return "\n".join([type(error).__name__, message, *getattr(error, "__notes__", [])])
    return ""


class Expiring:
    """A function calls this to be over its time limit now, and waits to be interrupted.

    With a short limit instead, a busy machine might not give it the time to start its processes.
    """

    def __init__(self, set_attribute):
        self._is_waiting = False
        set_attribute(time_account, "overrun", lambda *_: "deadline" if self._is_waiting else None)

    def __call__(self):
        try:
            self._is_waiting = True
            time.sleep(600)
        finally:
            self._is_waiting = False
