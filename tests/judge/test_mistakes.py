"""Each mistake in solutions/flawed.c must be caught, and the small ones shown on a small grid."""

import re
import shutil
import subprocess
from functools import cache, partial

import pytest

import restock
from restock._format.validate import violations
from restock._judge import check
from restock._judge import tests as inputs
from restock._judge.runners import run_command
from restock._judge.verdict import Verdict
from tests.support import ROOT, sampled

SOURCE = ROOT / "tests" / "judge" / "solutions" / "flawed.c"
MISTAKES = {name: size for size, name in re.findall(r'(SMALL|LARGE)\("(.+?)"', SOURCE.read_text())}

pytestmark = pytest.mark.skipif(not shutil.which("cc"), reason="needs a C compiler")


@pytest.fixture(scope="module")
def judge(tmp_path_factory):
    program = tmp_path_factory.mktemp("flawed") / "flawed"
    subprocess.run(["cc", "-O2", SOURCE, "-o", program, "-lm"], check=True)
    tests = [check.Test(name, cache(build)) for name, build in inputs.from_suite(0)]

    def judge(mistake, shrink_time):
        return check.check(partial(run_command, [str(program), mistake]), tests, 60, shrink_time)

    return judge


def test_with_no_mistake_it_passes(judge):
    assert judge("none", 0).verdict == Verdict.PASS


@pytest.mark.parametrize("mistake", sampled(MISTAKES, 12))
def test_the_mistake_is_caught(judge, mistake):
    small = MISTAKES[mistake] == "SMALL"
    result = judge(mistake, 120 if small else 0)
    assert result.verdict != Verdict.PASS
    assert violations(restock.dumps(result.shrunk.problems).encode()) == []
    assert not small or sum(problem.wages.size for problem in result.shrunk.problems) <= 30
