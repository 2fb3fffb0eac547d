"""Each odd solver meets the same fate, whichever entry point runs it."""

import time
from collections import deque
from types import SimpleNamespace

import numpy as np
import pytest

import restock
from restock._running.functions import returns as reading
from tests.running.support import ENTRY_POINTS, RIGHT, ROW, WITH_A_LIMIT, BrokenError, outcome
from tests.support import cli


class Lazy:
    """Like an array of JAX or dask, it does its work when NumPy asks for its values."""

    def __init__(self, compute):
        self.compute = compute

    def __array__(self, dtype=None, copy=None):
        return np.array(self.compute())


def raising(error):
    def fail(*_):
        raise error()

    return fail


def one_cell_object(*case):
    cell = [0, 0]
    for cell[:] in RIGHT["route"]:
        yield cell


async def awaited(wages, reach, delivery):
    return 6


ODD_SOLVERS = {
    "an array of one cost": ("cost", lambda *_: np.array([6]), []),
    "a lazy cost": ("cost", lambda *_: Lazy(lambda: 6), []),
    "a lazy route": ("route", lambda *_: Lazy(lambda: RIGHT["route"]), []),
    "lazy rows": ("field", lambda *_: [Lazy(lambda: RIGHT["field"][0])], []),
    "a generator that reuses its cell": ("route", one_cell_object, []),
    "a wrong lazy cost": ("cost", lambda *_: Lazy(lambda: 7), ["expected 6, got 7"]),
    "two costs": ("cost", lambda *_: np.array([6, 6]), ["expected a number", "pass returns="]),
    "ragged rows": ("field", lambda *_: [[0], [1, 5]], ["expected an array of costs"]),
    "a field of pairs": ("field", lambda *_: [[(0, (0, 0))] * 5], ["expected an array of costs"]),
    "a route as a deque": ("route", lambda *_: deque(RIGHT["route"]), []),
    "a route as arrays": ("route", lambda *_: list(np.array(RIGHT["route"])), []),
    "a generator of sets": ("route", lambda *_: map(set, RIGHT["route"]), ["must be a pair"]),
    "a lazy cost that raises": ("cost", lambda *_: Lazy(raising(KeyError)), ["crash", "KeyError"]),
    "a lazy field that raises": (
        "field",
        lambda *_: Lazy(raising(TypeError)),
        ["crash", "TypeError"],
    ),
    "an error with a broken repr": ("cost", raising(BrokenError), ["crash", "BrokenError"]),
    "one that takes a Problem": ("cost", restock.fast.solve, ["if it takes a Problem, pass"]),
    "an async one": ("cost", awaited, ["is async", "asyncio.run"]),
    "an async one for routes": ("route", awaited, ["is async", "asyncio.run"]),
    "a silent command": ("cost", ["true"], ["It printed nothing", "freopen"]),
    "a wrong command": ("cost", ["echo", "7"], ["wrong answer", "expected 6, got 7"]),
    "a command that crashes": ("cost", ["false"], ["crash", "exit status 1"]),
}


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize("name", ODD_SOLVERS)
def test_an_odd_solver_meets_the_same_fate_everywhere(name, entry_point):
    returns, solver, phrases = ODD_SOLVERS[name]
    told = outcome(entry_point, solver, returns)
    assert bool(told) == bool(phrases), told
    for phrase in phrases:
        assert phrase in told


@pytest.mark.parametrize("name", [name for name in ODD_SOLVERS if "command" in name])
def test_an_odd_command_meets_that_fate_in_a_check_too(name, tmp_path):
    _, command, phrases = ODD_SOLVERS[name]
    (tmp_path / "row.in").write_text(restock.dumps(ROW))
    told = cli("check", "--input", tmp_path, "--shrink-time", 0, "--", *command).stdout
    for phrase in phrases:
        assert phrase in told


LAZY_RESULTS = {
    "cost": ("cost", lambda compute: Lazy(compute)),
    "field": ("field", lambda compute: Lazy(compute)),
    "rows": ("field", lambda compute: [Lazy(lambda: compute()[0])]),
    "route": ("route", lambda compute: Lazy(compute)),
    "cells": ("route", lambda compute: [LazyCell(compute), *RIGHT["route"][1:]]),
    "solution": ("route", lambda compute: restock.Solution(6, Lazy(compute))),
}


class LazyCell(Lazy):
    def __iter__(self):
        return iter(self.compute()[0])


def working_lazily(name, work):
    returns, wrap = LAZY_RESULTS[name]

    def compute():
        work()
        return RIGHT[returns]

    return lambda *case: wrap(compute), returns


@pytest.mark.parametrize("name", LAZY_RESULTS)
def test_lazy_work_is_timed(name, taking):
    solver, returns = working_lazily(name, lambda: taking(2)(ROW.wages, 2, (0, 4)))
    assert restock.compare(ROW, [solver], returns=returns).rows[0]["seconds"] == 2


@pytest.mark.parametrize("entry_point", WITH_A_LIMIT)
@pytest.mark.parametrize("name", ["cost", "field", "cells"])
def test_lazy_work_is_under_the_time_limit(name, entry_point):
    solver, returns = working_lazily(name, lambda: time.sleep(600))
    assert "time limit" in outcome(entry_point, solver, returns, time_limit=0.01)


READY_RESULTS = {
    "a deque": ("route", lambda: deque(RIGHT["route"])),
    "a list of arrays": ("route", lambda: list(np.array(RIGHT["route"]))),
    "an iterator of a list": ("route", lambda: iter(RIGHT["route"])),
    "an iterator of an array": ("route", lambda: iter(np.array(RIGHT["route"]))),
    "a solution": ("route", lambda: restock.Solution(6, deque(RIGHT["route"]))),
    "lists": ("field", lambda: RIGHT["field"]),
    "a tuple of arrays": ("field", lambda: tuple(np.array(RIGHT["field"]))),
}


@pytest.mark.parametrize("name", READY_RESULTS)
def test_our_own_conversion_is_not_timed(name, taking, monkeypatch):
    returns, result = READY_RESULTS[name]
    one_second = taking(1)

    def slowed(convert):
        return lambda *args: (one_second([[0]], 1), convert(*args))[1]

    monkeypatch.setattr(reading, "to_cell", slowed(reading.to_cell))
    monkeypatch.setattr(reading, "np", SimpleNamespace(**vars(np)))
    reading.np.asanyarray = slowed(np.asanyarray)
    solver = slowed(lambda *case: result())
    assert restock.compare(ROW, [solver], returns=returns).rows[0]["seconds"] == 1
