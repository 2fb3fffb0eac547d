"""What goes to which stream, when progress shows, and how a signal ends the work."""

import io
import os
import signal
import sys
from types import SimpleNamespace

import pytest

from restock import RestockError
from restock._cli import terminal
from restock._cli.signals import Stopped, StopSignals
from restock._cli.terminal import Terminal
from restock._messages import progress_line
from restock._messages.progress import listening, report, showing_progress

ERASE = "\x1b[K"


@pytest.fixture
def open_terminal(monkeypatch, capsys):
    """Return a `Terminal`, and a function that reports progress at a time and says what shows."""

    def open_terminal(is_tty, columns=80):
        clock = SimpleNamespace(monotonic=lambda: 1000)
        monkeypatch.setattr(terminal, "time", clock)
        monkeypatch.setattr(progress_line, "time", clock)
        monkeypatch.setattr(sys.stderr, "isatty", lambda: is_tty)
        monkeypatch.setattr(sys.stderr, "fileno", lambda: 2)
        monkeypatch.setattr(os, "get_terminal_size", lambda _: SimpleNamespace(columns=columns))
        opened = Terminal()

        def shown_at(seconds, task):
            clock.monotonic = lambda: 1000 + seconds
            opened.progress(task, 0.5)
            return capsys.readouterr().err

        return opened, shown_at

    return open_terminal


def test_progress_is_drawn_once_work_has_lasted_and_not_too_often(open_terminal):
    opened, shown_at = open_terminal(is_tty=True)
    opened.logs_progress = True
    assert shown_at(0, "") == shown_at(20, "checking a") == shown_at(20.4, "checking b") == ""
    assert shown_at(20.6, "checking c") == f"\r 50% checking c{ERASE}"
    assert shown_at(20.65, "checking d") == ""
    assert shown_at(20.8, "") == f"\r 50% checking d{ERASE}"
    assert shown_at(21, "shrinking") == ""


def test_with_no_terminal_only_a_check_logs_its_progress(open_terminal):
    opened, shown_at = open_terminal(is_tty=False)
    assert shown_at(0, "checking") == shown_at(11, "checking") == ""
    opened.logs_progress = True
    assert shown_at(12, "checking") == "restock: 50% checking\n"
    assert shown_at(21, "checking") == ""


@pytest.mark.parametrize(("columns", "width"), [(20, 19), (0, 79)])
def test_progress_stays_on_one_line(open_terminal, columns, width):
    _, shown_at = open_terminal(is_tty=True, columns=columns)
    shown_at(0, "x" * 99)
    assert len(shown_at(1, "").removeprefix("\r").removesuffix(ERASE)) == width


@pytest.mark.parametrize(
    ("method", "out", "err"),
    [
        ("write", "a\tb\a\n", ""),
        ("say", "", "restock: a\\tb\\x07\n"),
        ("quote", "", "a       b\\x07\n"),
    ],
)
def test_progress_is_erased_before_any_text(open_terminal, method, out, err, capsys):
    opened, shown_at = open_terminal(is_tty=True)
    shown_at(0, "solving")
    shown_at(1, "solving")
    getattr(opened, method)("a\tb\a")
    assert capsys.readouterr() == (out, f"\r{ERASE}{err}")


@pytest.mark.parametrize("is_tty", [True, False])
def test_a_python_call_shows_progress_only_on_a_terminal(open_terminal, is_tty, capsys):
    _, shown_at = open_terminal(is_tty)

    def interrupted_work():
        report("timing", 0)
        shown_at(1, "")
        report("timing", 0.25)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt), showing_progress():
        interrupted_work()
    assert capsys.readouterr().err == (f"\r 25% timing{ERASE}\r{ERASE}" if is_tty else "")


@pytest.mark.parametrize("is_quiet", [True, False])
def test_a_python_call_leaves_progress_to_a_larger_task(open_terminal, is_quiet, capsys):
    _, shown_at = open_terminal(is_tty=True)
    heard = []
    with listening(None if is_quiet else lambda task, _: heard.append(task)), showing_progress():
        report("timing", 0)
        shown_at(1, "")
        report("timing", 0.25)
    assert capsys.readouterr().err == ""
    assert len(heard) == (0 if is_quiet else 2)


def test_a_stream_that_only_poses_as_a_terminal_gets_no_progress(monkeypatch):
    monkeypatch.setattr(sys, "stderr", io.StringIO())
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    assert not progress_line.ProgressLine().is_visible


def test_a_result_is_written_whole_and_at_once_in_any_encoding(monkeypatch):
    written = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(written, "ascii"))
    Terminal().write("x" * 9000 + "é")
    assert written.getvalue() == b"x" * 9000 + b"\\xe9\n"


def test_closed_streams(monkeypatch, capsys):
    with monkeypatch.context() as patch:
        patch.setattr(sys, "stderr", None)
        Terminal().say("a")
        Terminal().quote("a")
        patch.setattr(sys, "stdout", None)
        with pytest.raises(RestockError, match="standard output is closed"):
            Terminal().write("a")
    assert capsys.readouterr() == ("", "")


def test_the_first_signal_interrupts_and_later_ones_are_dropped(ctrl_c):
    steps = []

    def work():
        try:
            signal.raise_signal(signal.SIGTERM)
            steps.append("went on")
        finally:
            signal.raise_signal(signal.SIGINT)
            steps.append("cleaned up")

    with pytest.raises(Stopped) as stopped, StopSignals():
        work()
    assert (steps, stopped.value.args) == (["cleaned up"], (signal.SIGTERM,))
    assert signal.getsignal(signal.SIGINT) == signal.default_int_handler
