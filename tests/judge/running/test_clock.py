"""The clock that times a function in our own process."""

import signal
import subprocess
import sys
import time

from restock._judge.running.clock import Clock
from restock._judge.running.supervisor import TICK
from restock._judge.running.supervisor.descendants import Descendants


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


def test_the_users_alarm_is_not_rung_and_is_put_back():
    rings = []
    previous = signal.signal(signal.SIGALRM, lambda *_: rings.append("mine"))
    try:
        timed(lambda: time.sleep(2 * TICK))
        signal.raise_signal(signal.SIGALRM)
    finally:
        signal.signal(signal.SIGALRM, previous)
    assert rings == ["mine"]
