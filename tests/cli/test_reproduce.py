"""The shell line at the end of a report."""

import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from restock import Problem, dumps
from restock._cli import reproduce
from restock._cli.arguments import parse
from restock._judge import selection
from restock._judge.check import Failure
from restock._running.verdict import Attempt, Verdict, judge

SMALL, LARGE = ([Problem([[0] * side] * side, 1)] for side in (2, 30))


@pytest.fixture(autouse=True)
def installed(tmp_path, monkeypatch):
    """As if `restock` had been called by that name."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(sys, "argv", [shutil.which("restock")])
    monkeypatch.setattr(reproduce, "stack_limit", lambda: 1 << 20)
    monkeypatch.setenv("TMPDIR", str(tmp_path))
    for name in "FORCE_COLOR", "CLICOLOR_FORCE":
        monkeypatch.delenv(name, raising=False)


def line(*words, verdict=Verdict.MALFORMED_OUTPUT, problems=SMALL, seed=None):
    args = parse(["check", *words])
    test = selection.Test(name="a.in", build=lambda: problems, seed=seed)
    failure = Failure(test, 0, [judge(problems, Attempt(verdict))])
    return reproduce.reproduce(args, failure, saved=bool(args.save))


@pytest.mark.parametrize("problems", [SMALL, LARGE])
def test_a_saved_input_is_used(problems):
    assert line("--save", "b.in", "cat", problems=problems) == "(ulimit -s 1024; cat < b.in)"


def test_the_surroundings_are_those_of_the_check(monkeypatch):
    monkeypatch.setenv("FORCE_COLOR", "1")
    assert line("--save", "b.in", "cat", verdict=Verdict.CRASH) == (
        "(unset FORCE_COLOR; ulimit -c 0; ulimit -s 1024; cat < b.in)"
    )


def test_a_small_input_is_spelt_out():
    assert "restock" not in line("cat")
    assert subprocess.check_output(line("cat"), shell=True, text=True) == dumps(SMALL)


def test_a_large_input_is_found_and_shrunk_again():
    again = """restock check --input a.in --time-limit 10.0 --shrink-time 3 --save "$d"/in -- cat"""
    assert f"; {again}; " in line("--shrink-time", "3", "cat", problems=LARGE)


def test_a_source_is_built_first():
    Path("A.java").touch()
    assert ' -d "$d" "$d"/Main.java; ' in line("A.java")


def test_after_a_limit_the_checker_runs_that_input_with_the_same_limits(monkeypatch):
    limits = "--max-cells 5 --max-moves 6 --time-limit 0.5 --memory-limit 70"
    call = f"restock check --seed 4 --only a.in {limits} --shrink-time 0 -- cat"
    assert line(*limits.split(), "cat", verdict=Verdict.TIME_LIMIT, seed=4) == call
    monkeypatch.setattr(sys, "argv", ["__main__.py"])
    assert shlex.split(line("cat", verdict=Verdict.TIME_LIMIT))[:2] == [sys.executable, "-m"]


@pytest.mark.parametrize("ending", ["", "\n", " # 100% \\n it's \udcff\t\n\n"])
def test_every_character_of_the_command_is_kept(ending):
    word = f"-two\nlines{ending}"
    text = line("--", "sh", "-c", 'printf %s "$1"', "sh", word)
    assert (text.isprintable(), text.isascii()) == (True, True)
    assert subprocess.check_output(text, shell=True) == os.fsencode(word)
