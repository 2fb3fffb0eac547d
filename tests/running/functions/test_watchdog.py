"""The stopwatch and the time limit of a function in our own process."""

import signal
import subprocess
import sys
import time

import pytest

from restock import Problem
from restock._running.descendants import Descendants
from restock._running.functions import runner
from restock._running.functions.stopwatch import Stopwatch
from restock._running.functions.time_account import TimeAccount
from restock._running.starting import start_runners
from restock._running.time_limit import TICK
from restock._running.verdict import Verdict


def work(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass


def timed(function, limit=60):
    with start_runners([lambda *case: function()], "cost") as [runner]:
        return runner.attempt([Problem([[0]], 1)], limit)


def test_work_that_ends_before_the_first_tick_counts():
    assert timed(lambda: work(TICK / 5)).cpu >= TICK / 10


def test_the_work_of_a_child_that_has_ended_counts():
    """It spends 0.1 s as the user and 0.1 s in the system, so neither alone would do."""
    in_both_modes = "import os\nwhile min(os.times()[:2]) < 0.1: os.urandom(999), sum(range(99))"
    assert timed(lambda: subprocess.run([sys.executable, "-c", in_both_modes])).cpu > 0.17


def test_its_own_polling_does_not_count():
    class SlowToSee(Descendants):
        def usage(self):
            work(0.1)
            return super().usage()

    account = TimeAccount(Stopwatch(), 60, False, SlowToSee())
    account.poll()
    assert account.cpu < 0.05


def test_the_stopwatch_adds_up_the_calls_and_not_the_time_between_them(monkeypatch):
    monkeypatch.setattr(
        "restock._running.functions.stopwatch.perf_counter", iter([1, 3, 10, 11, 14]).__next__
    )
    stopwatch = Stopwatch()
    readings = []
    stopwatch.time(lambda: None)
    stopwatch.time(lambda: readings.append(stopwatch.elapsed))
    assert (readings, stopwatch.elapsed) == ([3], 6)


@pytest.mark.parametrize("number", [signal.SIGALRM, signal.SIGCONT])
def test_the_users_handler_is_not_called_and_is_put_back(number):
    calls = []
    previous = signal.signal(number, lambda *_: calls.append("mine"))
    try:
        assert timed(lambda: work(60), limit=0.01).verdict == Verdict.TIME_LIMIT
        signal.raise_signal(number)
    finally:
        signal.signal(number, previous)
    assert calls == ["mine"]


@pytest.mark.parametrize("number", [signal.SIGALRM, signal.SIGURG], ids=["alarms", "Go"])
def test_the_function_keeps_the_signals_that_others_depend_on(number):
    calls = []
    previous = signal.signal(number, lambda *_: calls.append("mine"))
    try:
        timed(lambda: signal.raise_signal(number))
    finally:
        signal.signal(number, previous)
    assert calls == ["mine"]


def test_an_interruption_just_outside_the_function_is_a_time_limit_too(monkeypatch):
    monkeypatch.setattr(runner._Call, "run", lambda _: time.sleep(600))
    assert timed(lambda: 0, limit=0.01).verdict == Verdict.TIME_LIMIT


def test_cleaning_up_is_not_interrupted():
    steps = []

    def function():
        try:
            work(60)
        finally:
            try:
                raise KeyError
            except KeyError:
                time.sleep(4 * TICK)
            steps.append("cleaned up")

    assert timed(function, limit=0.01).verdict == Verdict.TIME_LIMIT
    assert steps == ["cleaned up"]


OVERRUNS = {
    "resets its handlers": """
        for number in signal.SIGALRM, signal.SIGCONT:
            signal.signal(number, signal.SIG_DFL)
        time.sleep(0.5)""",
    "waits for a pool": """
        with ProcessPoolExecutor(1) as pool:
            pool.submit(time.sleep, 0.7).result()""",
    "waits for a pool that never ends": """
        watchdog._GRACE_SECONDS = 0.2
        with ProcessPoolExecutor(1) as pool:
            pool.submit(time.sleep, 600).result()""",
    "leaves a pool with an idle worker": """
        multiprocessing.Pool(2).apply(time.sleep, [600])""",
    "goes on in its handler": """
        watchdog._GRACE_SECONDS = 0.2
        try:
            time.sleep(600)
        except BaseException:
            time.sleep(600)""",
}


@pytest.mark.parametrize("overrun", OVERRUNS)
def test_a_time_limit_is_reported_and_python_exits(overrun):
    code = f"""if True:
    import multiprocessing, signal, time, restock
    from concurrent.futures import ProcessPoolExecutor
    from restock._running.functions import watchdog
    def function(*case):{OVERRUNS[overrun]}
    restock.testing.assert_correct(function, time_limit=0.05)"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert run.returncode == 1
    assert "FAIL: time limit" in run.stderr


def test_a_stop_in_pydevd_lifts_the_limit():
    """As under PyCharm, which stops only the one thread, and runs pydevd.py as the main module."""
    debugger = {"__name__": "__main__", "time": time}
    exec(compile("def do_wait_suspend(): time.sleep(0.4)", "helpers/pydevd.py", "exec"), debugger)
    assert timed(lambda: debugger["do_wait_suspend"]() or 0, limit=0.05).verdict is None
