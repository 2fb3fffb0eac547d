"""Once a failure is found, it is reported, saved and gives a status other than 0."""

import json
import signal
import subprocess

import pytest

import restock
from restock import Problem, _cli
from restock._cli import judging
from restock._judge import check
from restock._judge.diagnosis.explain import explain
from restock._judge.diagnosis.shrink import shrink
from restock.testing import assert_correct
from tests.judge.support import ON_SAMPLE, asking, trial_of, wait_for
from tests.support import RESTOCK, SAMPLE, SAMPLE_FILE


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_a_signal_during_shrinking(number, tmp_path, ctrl_c):
    hangs_on_the_third_run = "echo >> runs; [ $(wc -l < runs) = 3 ] && touch hung && sleep 600"
    script = f"{hangs_on_the_third_run}; read cases; yes 99 | head -n $cases"
    options = "--input", SAMPLE_FILE, "--save", "saved.in"
    command = [*RESTOCK, "check", *options, "--", "sh", "-c", script]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE, text=True) as checker:
        wait_for((tmp_path / "hung").exists)
        checker.send_signal(number)
        checker.send_signal(number)  # as `timeout` does
        report = checker.communicate(timeout=60)[0]
    assert checker.returncode == -number
    assert "Case 1: expected 6, got 99" in report
    assert "ended early: it was interrupted" in report
    assert restock.load(tmp_path / "saved.in") == restock.loads(SAMPLE)[:1]


def main(*options):
    return _cli.main([*map(str, (*ON_SAMPLE, "--json", *options)), "--", "echo", "1 1"])


def test_a_signal_waits_for_the_report(monkeypatch, capsys, tmp_path):
    def signal_and_write(*args, write=judging.write_files):
        signal.raise_signal(signal.SIGTERM)
        write(*args)

    monkeypatch.setattr(judging, "write_files", signal_and_write)
    assert main("--save", tmp_path / "saved.in") == 128 + signal.SIGTERM
    assert json.loads(capsys.readouterr().out)["verdict"] == "wrong answer"
    assert (tmp_path / "saved.in").read_text() == SAMPLE
    assert signal.getsignal(signal.SIGTERM) == signal.SIG_DFL


def test_a_cause_that_is_a_sentence_gets_no_second_full_stop(monkeypatch):
    monkeypatch.setattr(check, "shrink", lambda *_: pytest.fail("Time is up."))
    with pytest.raises(BaseException, match=r"ended early: Time is up\.\n"):
        assert_correct(lambda *case: 5, inputs=[SAMPLE_FILE])


@pytest.mark.parametrize("stage", ["shrink", "explain"])
def test_an_error_of_our_own_is_a_note(stage, monkeypatch, capsys):
    monkeypatch.setattr(check, stage, lambda *_: 1 / 0)
    assert main("--shrink-time", 0.1) == 1
    report = json.loads(capsys.readouterr().out)
    assert report["verdict"] == "wrong answer"
    assert "ended early: ZeroDivisionError" in report["notes"][-1]


def test_a_later_input_with_no_verdict_does_not_hide_the_failure(capsys, tmp_path):
    inexact = Problem([[0] + [5 * 10**15] * 50], 1)
    (tmp_path / "inexact.in").write_text(restock.dumps(inexact))
    assert main("--input", tmp_path, "--keep-going") == 1
    assert "too large to be exact" in json.loads(capsys.readouterr().out)["notes"][-1]


def test_a_candidate_whose_cost_is_not_exact_is_passed_over():
    steps = [trial_of(lambda *_: 0, Problem([[0, 5 * 10**15, 5 * 10**15]], 2))]
    shrink(steps, asking(lambda *_: 0), 60)
    assert steps[-1].problems == [Problem([[0, 1]], 1)]


def test_an_answer_too_large_for_a_float_is_explained():
    def solver(*_):
        return 10**320

    trial = trial_of(solver, Problem([[0, 1, 1]], 1))
    assert explain([trial], asking(solver)).notes[0] == "Its answer to case 1 is too high."


@pytest.mark.parametrize(
    ("error", "raised"),
    [(KeyboardInterrupt, KeyboardInterrupt), (pytest.skip.Exception, AssertionError)],
)
def test_from_python(error, raised):
    answers = [5]

    def solver(*_):
        if not answers:
            raise error
        return answers.pop()

    with pytest.raises(raised, match=r"(?s)expected 0, got 5.*ended early"):
        assert_correct(solver)
