"""Ctrl-C, and what the caller's signal handlers raise, pass through every entry point."""

import signal
import sys
import time
import unittest
from functools import partial, wraps

import pytest

import restock
from restock._running import descendants
from restock.testing import assert_correct
from tests.judge.support import cost, on_linux
from tests.running.support import (
    ENTRY_POINTS,
    ROW,
    in_compare,
    in_measure,
    in_oracle,
    outcome,
)


def press_ctrl_c(*case):
    signal.raise_signal(signal.SIGINT)


def exits(*_):
    sys.exit(143)


def times_out(*_):
    raise TimeoutError


def fails_the_test(*_):
    pytest.fail("Timeout")  # as pytest-timeout does


def unsets_itself_and_exits(number, frame):
    signal.signal(number, signal.SIG_DFL)
    sys.exit(143)


def logged(function):
    @wraps(function)
    def wrapper(*args):
        return function(*args)

    return wrapper


class Exits:
    def __call__(self, *_):
        sys.exit(143)


HANDLERS = {
    "Ctrl-C": (signal.default_int_handler, KeyboardInterrupt),
    "exit": (exits, SystemExit),
    "an ordinary error": (times_out, TimeoutError),
    "pytest-timeout": (fails_the_test, pytest.fail.Exception),
    "only once": (unsets_itself_and_exits, SystemExit),
    "a partial": (partial(exits, 1), SystemExit),
    "a method": (Exits().__call__, SystemExit),
    "an object": (Exits(), SystemExit),
    "decorated": (logged(exits), SystemExit),
}


@pytest.fixture
def set_handler():
    previous = signal.getsignal(signal.SIGUSR1)
    yield partial(signal.signal, signal.SIGUSR1)
    signal.signal(signal.SIGUSR1, previous)


def gets_a_signal(*case):
    signal.raise_signal(signal.SIGUSR1)


def wraps_the_error(*case):
    try:
        gets_a_signal()
    except BaseException as error:
        raise SystemError from error  # as compiled code may


def hides_the_error(*case):
    try:
        gets_a_signal()
    except Exception:
        raise
    except BaseException:
        raise restock.NoRouteError from None


def groups_the_error(*case):
    try:
        gets_a_signal()
    except BaseException as error:
        errors = [error]
    raise BaseExceptionGroup("tasks", errors)


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize(
    "solver", [gets_a_signal, wraps_the_error, hides_the_error, groups_the_error]
)
@pytest.mark.parametrize("name", HANDLERS)
def test_what_the_callers_handler_raises_passes_through(name, solver, entry_point, set_handler):
    handler, error = HANDLERS[name]
    set_handler(handler)
    calls = []
    with pytest.raises(error) as raised:
        entry_point(lambda *case: calls.append(1) or solver(), "cost")
    assert calls == [1]
    assert not hasattr(raised.value, "__notes__"), "which would call it a crash"


@pytest.mark.parametrize("name", HANDLERS)
def test_it_passes_through_shrinking_too_and_takes_the_report_along(name, set_handler):
    handler, error = HANDLERS[name]
    set_handler(handler)
    answers = [5]
    with pytest.raises(error) as raised:
        assert_correct(lambda *case: answers.pop() if answers else gets_a_signal(), inputs=[ROW])
    assert "expected 6, got 5" in raised.value.__notes__[0]


def test_it_passes_through_the_rounds_of_the_plugin(set_handler):
    set_handler(exits)
    calls = iter([lambda: 6, lambda: 6, wraps_the_error])
    with pytest.raises(SystemExit):
        in_measure(lambda *case: next(calls)(), "cost")


@on_linux
def test_it_is_not_taken_for_a_process_that_has_ended(monkeypatch, set_handler):
    set_handler(times_out)
    monkeypatch.setattr(descendants, "open", gets_a_signal, raising=False)
    with pytest.raises(TimeoutError):
        in_oracle(cost, "cost")


def test_what_the_functions_own_handler_raises_is_a_crash(set_handler):
    def solver(*case):
        set_handler(times_out)
        gets_a_signal()

    assert outcome(in_compare, solver, "cost") == "AssertionError\ncrash: raised TimeoutError()"


def test_a_function_may_catch_an_ordinary_error_of_a_handler(set_handler):
    def gives_up(*case):
        try:
            gets_a_signal()
        except TimeoutError:
            raise ValueError from None

    set_handler(times_out)
    assert outcome(in_compare, gives_up, "cost") == "AssertionError\ncrash: raised ValueError()"


def test_a_decorator_that_a_handler_has_too_does_not_hide_a_crash(set_handler):
    set_handler(logged(exits))
    assert "crash" in outcome(in_compare, logged(lambda *case: 1 / 0), "cost")


def test_an_error_that_is_its_own_cause_is_a_crash():
    def solver(*case):
        error = ValueError()
        raise error from error

    assert "crash" in outcome(in_compare, solver, "cost")


def test_a_crash_is_not_put_down_to_an_earlier_ctrl_c():
    try:
        raise KeyboardInterrupt
    except KeyboardInterrupt:
        assert "crash" in outcome(in_compare, lambda *case: 1 / 0, "cost")


def test_a_solver_may_itself_call_restock_with_a_time_limit():
    def solver(*case):
        inner = outcome(in_compare, lambda *case: time.sleep(600), "cost", time_limit=0.01)
        return 6 if "time limit" in inner else 0

    in_oracle(solver, "cost")


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
def test_the_handler_of_ctrl_c_is_never_set(entry_point, ctrl_c, monkeypatch):
    """Python could not put back one that compiled code has set, as polars does."""
    numbers = []
    with monkeypatch.context() as patch:
        real = signal.signal
        patch.setattr(signal, "signal", lambda *args: numbers.append(args[0]) or real(*args))
        entry_point(cost, "cost")
    assert signal.SIGINT not in numbers


@pytest.mark.parametrize("entry_point", ENTRY_POINTS)
@pytest.mark.parametrize("request_", [unittest.SkipTest, pytest.skip.Exception])
def test_a_function_may_skip_the_test(request_, entry_point):
    def solver(*case):
        raise request_("not here")

    with pytest.raises(request_) as raised:
        entry_point(solver, "cost")
    assert not hasattr(raised.value, "__notes__")


def test_ctrl_c_keeps_the_table_of_the_finished_cases(ctrl_c):
    def solver(wages, reach, delivery):
        return press_ctrl_c() if reach == 1 else 6

    with pytest.raises(KeyboardInterrupt) as raised:
        restock.compare({"done": ROW, "undone": ROW.replace(reach=1)}, ["fast", solver])
    [note] = raised.value.__notes__
    assert [line.split()[0] for line in note.splitlines()[1:]] == ["case", "done"]
