"""`restock check` and assert_correct: verdicts, shrinking, and commands that misbehave."""

import json
import os
import runpy
import signal
import subprocess
import sys
import time

import pytest

import restock
from restock._inputs.families import generate
from restock._judge.shrink import shrink
from restock.testing import assert_correct
from tests.support import RESTOCK, ROOT, SAMPLE, SAMPLE_FILE, assert_refused, cli

RIGHT, WRONG = ([sys.executable, ROOT / "examples" / name] for name in ("right.py", "wrong.py"))


def check_script(script, *options):
    return cli(
        "check", "--input", SAMPLE_FILE, "--shrink-time", 0, *options, "--", "sh", "-c", script
    )


def cost(wages, reach, delivery):
    return restock.solve(restock.Problem(wages, reach, delivery)).cost


def assert_gone(pid):
    with pytest.raises(ProcessLookupError):
        os.kill(pid, 0)


@pytest.mark.parametrize("command", [RIGHT, WRONG])
def test_both_examples_pass_the_sample(command):
    result = cli("check", "--input", SAMPLE_FILE, "--", *command)
    assert (result.returncode, result.stdout, result.stderr) == (0, "PASS: 1 input, 2 cases\n", "")


def test_a_folder_of_inputs():
    result = cli("check", "--input", ROOT / "examples", "--", *WRONG)
    assert "swing.in, after 1 input passed" in result.stdout


def test_a_wrong_answer_is_shrunk_saved_and_reproducible(tmp_path):
    saved = tmp_path / "failing.in"
    result = cli("check", "--json", "--save", saved, "--", *WRONG)
    report = json.loads(result.stdout)
    [problem] = restock.load(saved)
    assert (result.returncode, report["verdict"]) == (1, "wrong answer")
    assert report["input"] == saved.read_text()
    assert problem.wages.size == 6
    assert report["expected"] == [restock.route_cost(problem, report["routes"][0])] != report["got"]
    assert int(subprocess.check_output(report["reproduce"], shell=True)) == report["got"][0]


def test_saving_replaces_nothing_unasked(tmp_path):
    (tmp_path / "mine").write_text("mine")
    result = check_script("echo 1 1", "--save", tmp_path / "mine")
    assert (result.returncode, (tmp_path / "mine").read_text()) == (1, "mine")
    assert "not saved" in result.stderr
    check_script("echo 1 1", "--save", tmp_path / "mine", "--force")
    assert (tmp_path / "mine").read_text() == SAMPLE


@pytest.mark.parametrize(
    ("script", "words"),
    [
        ("echo 6; echo 5", ["wrong answer", "Case 2: expected 4, got 5", "(4, 3) -> (3, 2)"]),
        ("true", ["malformed output", "found 0"]),
        ("echo 6 4 4", ["malformed output", "found 3"]),
        ("echo 6.0 4", ["malformed output", "'6.0'"]),
        (r"printf '\377\033[2J\r'", ["malformed output", r"\xff\x1b[2J\r"]),
        ("yes", ["malformed output", "bytes of output"]),
        (r"echo 6 4; printf 'oops\a' >&2; exit 3", ["crash", "exit status 3", r"oops\x07"]),
        ("kill -SEGV $$", ["crash", "signal 11"]),
    ],
)
def test_verdicts(script, words):
    result = check_script(script)
    assert (result.returncode, result.stderr) == (1, "")
    assert result.stdout.replace("\n", "").isprintable()
    for word in words:
        assert word in result.stdout


@pytest.mark.parametrize("script", ["sleep 600", "yes >&2", "exec >&- 2>&-; sleep 600"])
def test_time_limit(script):
    assert check_script(script, "--time-limit", 0.3).stdout.startswith("FAIL: time limit")


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux lets us adopt orphans")
@pytest.mark.parametrize("launcher", ["", "setsid"])
def test_no_process_is_left_behind(launcher, tmp_path):
    pid = tmp_path / "pid"
    child = f"{launcher} sh -c 'sleep 600 & echo $! > {pid}; wait' &"
    assert check_script(f"{child} until [ -s {pid} ]; do :; done; echo 6 4").returncode == 0
    assert_gone(int(pid.read_text()))


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_stopping_the_checker_stops_the_command(number, tmp_path, ctrl_c):
    command = [*RESTOCK, "check", "--", "sh", "-c", "echo $$ > new; mv new pid; exec sleep 600"]
    with subprocess.Popen(command, cwd=tmp_path) as checker:
        while checker.poll() is None and not (tmp_path / "pid").exists():
            time.sleep(0.01)
        pid = int((tmp_path / "pid").read_text())
        checker.send_signal(number)
        assert checker.wait(60) == 128 + number
    assert_gone(pid)


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ([], "expected a command"),
        (["--", "./missing"], "can't start"),
        (["--time-limit", "0", "--", "true"], "--time-limit"),
        (["--input", "missing.in", "--", "true"], "missing.in"),
        (["--input", ".", "--", "true"], "no *.in"),
        (["--save", "no/folder.in", "--", "true"], "does not exist"),
    ],
)
def test_wrong_calls(args, message, tmp_path):
    assert_refused(cli("check", *args, cwd=tmp_path), message)


def test_a_full_size_input_shrinks():
    def fails(problems):
        return any(restock.solve(problem).cost > 0 for problem in problems)

    [problem] = shrink([generate("uniform", (500, 500), 20, 0)], fails, 120)
    assert sorted(problem.wages.ravel()) == [0, 1]


def test_assert_correct_passes_right_functions():
    assert_correct(cost)
    assert_correct(runpy.run_path(RIGHT[1])["cheapest"], max_cells=400)


@pytest.mark.parametrize(
    ("function", "message"),
    [
        (
            lambda w, d, at: cost(w, d + 1, at),
            r"(?s)wrong answer.*to 3 cells.*expected 1, got 0.*np.array",
        ),
        (
            lambda w, d, at: cost(w, d, at) // int(w.size < 4),
            r"(?s)crash.*to 4 cells.*ZeroDivision",
        ),
        (lambda *_: None, "(?s)malformed output.*None"),
        (lambda *_: float("inf"), "(?s)malformed output.*inf"),
    ],
)
def test_assert_correct_shows_the_shrunk_case(function, message):
    with pytest.raises(AssertionError, match=message):
        assert_correct(function)


def test_assert_correct_interrupts_a_hang():
    with pytest.raises(AssertionError, match="time limit"):
        assert_correct(lambda *_: time.sleep(600), time_limit=0.1)


def test_assert_correct_does_not_pass_on_nothing():
    with pytest.raises(restock.RestockError, match="no case"):
        assert_correct(cost, max_cells=0)
