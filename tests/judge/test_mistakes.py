"""Each mistake in solvers/ must be caught, shown on a small grid if it can be, and explained."""

import re
import subprocess
from functools import cache

import pytest

import restock
from restock._contest.validate import violations
from restock._judge.check import run_check
from restock._judge.selection import Selection, SizeLimits, from_suite
from restock._running.programs.runner import Program
from restock._running.verdict import Verdict
from tests.judge.solvers import MISTAKES, SOURCES, command, needs_compiler
from tests.support import sampled

STRUCTURES = "blocks", "segments", "fenwick", "rows", "quad", "kd"
CORRECT = {
    "flawed.c": ["none"],
    "shortcuts.cpp": ["none", "backward"],
    "structures.cpp": [f"{name}/none" for name in STRUCTURES],
}

pytestmark = needs_compiler


@cache
def suite():
    tests = from_suite(0, SizeLimits()).tests
    return Selection([test._replace(build=cache(test.build)) for test in tests])


def judged(arguments, shrink_time=0):
    with Program(arguments) as program:
        return run_check(program, suite(), 60, shrink_time)


@pytest.mark.exhaustive
@pytest.mark.parametrize("source", SOURCES, ids=lambda source: source.name)
def test_with_no_mistake_it_passes(source):
    for name in CORRECT[source.name]:
        assert judged(command(name, source)).verdict == Verdict.PASS


def test_every_mark_is_found():
    marked = [re.findall(r'(?:SMALL|LARGE)\("(.+?)"', source.read_text()) for source in SOURCES]
    assert all(marked)
    assert set(MISTAKES) == {name for names in marked for name in names}
    assert {mistake.blame for mistake in MISTAKES.values()} == {"MOVE", "ROUTE", "OTHER"}


@pytest.mark.parametrize("mistake", sampled(MISTAKES, 18))
def test_the_mistake_is_caught_and_explained(mistake):
    small = MISTAKES[mistake].size == "SMALL"
    failure = judged(command(mistake), shrink_time=120 if small else 0.5).first
    problems, move = failure.shrunk.problems, failure.move
    assert violations(restock.dumps(problems).encode()) == []
    assert not small or sum(problem.wages.size for problem in problems) <= 30

    if MISTAKES[mistake].blame == "OTHER":
        assert move is None, failure.notes
    elif move or MISTAKES[mistake].blame == "MOVE":
        assert move, failure.notes
        problem, (r, c), (y, x) = problems[move.case - 1], move.start, move.end
        legal = max(abs(r - y), abs(c - x)) <= problem.reach and y * y + x * x < r * r + c * c
        question = restock.dumps(restock.Problem(problem.wages + 1, problem.reach, move.start))
        made = subprocess.check_output([*command(mistake), str(y), str(x)], input=question.encode())
        assert (legal, made == b"1\n") == (move.kind == "missed", move.kind == "illegal")
