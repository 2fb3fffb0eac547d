import platform
import shutil
import subprocess
import sys
from random import Random

import numpy as np
import pytest
from hypothesis import Phase, find, given, settings

import restock
from restock._contest.validate import violations
from restock.strategies import problems
from tests.support import sampled

# Wrong rules for a move, given its gain in squared distance, and its steps down and right.
WRONG_RULES = {
    "ties": lambda gain, down, right, reach: gain >= 0 and max(abs(down), abs(right)) <= reach,
    "barely-closer": lambda gain, down, right, reach: (
        (gain > 1 or down * right == 0 < gain) and max(abs(down), abs(right)) <= reach
    ),
    "never-down": lambda gain, down, right, reach: (
        gain > 0 and -reach <= down <= 0 and abs(right) <= reach
    ),
    "long-right": lambda gain, down, right, reach: (
        gain > 0 and abs(down) <= reach and -reach <= right <= reach + 1
    ),
}


def cost_under(rule, problem):
    """Cells that tie are taken from the top down."""
    costs = {(0, 0): 0}
    for r, c in sorted(np.ndindex(problem.shape), key=lambda cell: cell[0] ** 2 + cell[1] ** 2)[1:]:
        costs[r, c] = problem.wages[r, c] + min(
            cost
            for (y, x), cost in costs.items()
            if rule(r * r + c * c - y * y - x * x, y - r, x - c, problem.reach)
        )
    return costs[problem.delivery]


@pytest.mark.parametrize("rule", sampled(WRONG_RULES, 4))
def test_a_wrong_rule_is_found_and_shown_with_low_wages(rule):
    def is_wrong(problem):
        return cost_under(WRONG_RULES[rule], problem) != restock.solve(problem).cost

    shrunk = find(problems(), is_wrong, settings=settings(max_examples=100), random=Random(0))
    assert shrunk.wages.max() <= 3


def test_the_first_example_has_no_slow_import_left_to_do():
    code = "import sys, restock.strategies; print({'scipy.sparse', 'networkx'} <= set(sys.modules))"
    assert subprocess.check_output([sys.executable, "-c", code]) == b"True\n"


@given(problems())
def test_the_strategy_keeps_to_the_contests_limits(problem):
    assert violations(restock.dumps(problem).encode()) == []


@given(problems(max_rows=2, max_cols=5, max_reach=3, max_wage=7, fractional=True))
def test_the_callers_limits_are_kept(problem):
    assert problem.shape[0] <= 2
    assert problem.shape[1] <= 5
    assert problem.reach <= 3
    assert problem.wages.max() <= 7


@pytest.mark.parametrize(
    ("options", "is_wanted"),
    [
        ({"max_wage": 2**53 - 1}, lambda problem: problem.wages.max() == 2**53 - 1),
        ({"max_reach": 10**30}, lambda problem: problem.reach > 2**64),
        ({"fractional": True}, lambda problem: (problem.wages % 1).any()),
        ({"blocked": True}, lambda problem: np.isinf(problem.wages).any()),
        ({"storage_wage": True}, lambda problem: problem.wages[0, 0] > 0),
        ({"storage_wage": True, "blocked": True}, lambda problem: np.isinf(problem.wages[0, 0])),
    ],
)
def test_each_option_reaches_what_it_allows(options, is_wanted):
    unshrunk = settings(max_examples=1000, phases=[Phase.generate])
    assert is_wanted(
        find(
            problems(max_rows=2, max_cols=2, **options),
            is_wanted,
            settings=unshrunk,
            random=Random(0),
        )
    )


@pytest.mark.parametrize("max_wage", [-1, 2**53, 2**63, None])
def test_a_wrong_limit_is_named(max_wage):
    with pytest.raises(restock.RestockError, match="max_wage"):
        problems(max_wage=max_wage)


@given(problems(max_rows=2, max_cols=2, fractional=True, blocked=True))
def test_the_storage_is_free_unless_a_wage_is_asked_for(problem):
    assert problem.wages[0, 0] == 0


@pytest.mark.skipif(platform.machine() != "x86_64" or not shutil.which("cc"), reason="needs SSE")
def test_fractions_are_drawn_where_subnormal_floats_are_turned_off(tmp_path):
    """The library does what older compilers add to any that is built with -Ofast."""
    source = "#include <xmmintrin.h>\nvoid flush(void) { _mm_setcsr(_mm_getcsr() | 0x8040); }"
    library = tmp_path / "flush.so"
    build = ["cc", "-shared", "-fPIC", "-xc", "-", "-o", library]
    subprocess.run(build, input=source, text=True, check=True)
    code = f"""if True:
        import ctypes
        ctypes.CDLL({str(library)!r}).flush()
        import hypothesis, restock
        settings = hypothesis.settings(database=None, derandomize=True, phases=["generate"])
        problems = restock.strategies.problems(fractional=True)
        hypothesis.find(problems, lambda problem: (problem.wages % 1).any(), settings=settings)"""
    subprocess.run([sys.executable, "-c", code], check=True, cwd=tmp_path)
