"""The clock that times a function in our own process."""

import signal
import subprocess
import sys
import time

import pytest

from restock._running.clock import Clock, OutOfTime
from restock._running.supervisor import TICK
from restock._running.supervisor.descendants import Descendants


def work(seconds):
    end = time.thread_time() + seconds
    while time.thread_time() < end:
        pass


def timed(function, descendants=None):
    clock = Clock(60, descendants or Descendants())
    with clock.running():
        function()
    return clock


def test_work_that_ends_before_the_first_tick_counts():
    assert timed(lambda: work(TICK / 5)).cpu >= TICK / 10


def test_the_work_of_a_child_that_has_ended_counts():
    """It spends 0.1 s as the user and 0.1 s in the system, so neither alone would do."""
    in_both_modes = "import os\nwhile min(os.times()[:2]) < 0.1: os.urandom(999), sum(range(99))"
    assert timed(lambda: subprocess.run([sys.executable, "-c", in_both_modes])).cpu > 0.17


def test_its_own_looking_does_not_count():
    class SlowToSee(Descendants):
        def usage(self):
            work(0.1)
            return super().usage()

    assert timed(lambda: None, SlowToSee()).cpu < 0.05


@pytest.mark.parametrize("number", [signal.SIGALRM, signal.SIGURG])
def test_the_users_handler_is_not_called_and_is_put_back(number):
    calls = []
    previous = signal.signal(number, lambda *_: calls.append("mine"))
    try:
        with pytest.raises(OutOfTime), Clock(0.01, Descendants()).running():
            work(60)
        signal.raise_signal(number)
    finally:
        signal.signal(number, previous)
    assert calls == ["mine"]


def test_the_functions_own_alarm_rings():
    calls = []
    previous = signal.signal(signal.SIGALRM, lambda *_: calls.append("mine"))
    try:
        timed(lambda: signal.raise_signal(signal.SIGALRM))
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert calls == ["mine"]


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

    with pytest.raises(OutOfTime), Clock(0.01, Descendants()).running():
        function()
    assert steps == ["cleaned up"]


OVERRUNS = {
    "resets its handlers": """
        for number in signal.SIGALRM, signal.SIGURG:
            signal.signal(number, signal.SIG_DFL)
        time.sleep(0.5)""",
    "waits for a pool": """
        with ProcessPoolExecutor(1) as pool:
            pool.submit(time.sleep, 0.7).result()""",
    "waits for a pool that never ends": """
        clock._CLEANUP_SECONDS = 0.2
        with ProcessPoolExecutor(1) as pool:
            pool.submit(time.sleep, 600).result()""",
    "goes on in its handler": """
        clock._CLEANUP_SECONDS = 0.2
        try:
            time.sleep(600)
        except BaseException:
            time.sleep(600)""",
}


@pytest.mark.parametrize("overrun", OVERRUNS)
def test_a_time_limit_is_reported_and_python_exits(overrun):
    code = f"""if True:
    import signal, time, restock
    from concurrent.futures import ProcessPoolExecutor
    from restock._running import clock
    def function(*case):{OVERRUNS[overrun]}
    restock.testing.assert_correct(function, time_limit=0.05)"""
    run = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True, timeout=60)
    assert run.returncode == 1
    assert "FAIL: time limit" in run.stderr


def test_a_stop_in_pydevd_lifts_the_limit():
    """As under PyCharm, which stops only the one thread, and runs pydevd.py as the main module."""
    debugger = {"__name__": "__main__", "time": time}
    exec(compile("def do_wait_suspend(): time.sleep(0.4)", "helpers/pydevd.py", "exec"), debugger)
    clock = Clock(0.05, Descendants())
    with clock.running():
        debugger["do_wait_suspend"]()
    assert clock.overrun is None
