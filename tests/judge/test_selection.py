"""Running the suite in parts."""

import json

import pytest

import restock
from restock._inputs.suite.variation import CONTEST_RULES, ExtraRules
from restock._judge.selection import SizeLimits, from_suite
from restock.testing import PARTS, assert_correct
from tests.judge.support import RIGHT, WRONG, report_of
from tests.support import assert_refused, cli


@pytest.mark.parametrize(
    ("rules", "limits"),
    [(CONTEST_RULES, SizeLimits()), (ExtraRules(blocked=True, large=True), SizeLimits(moves=999))],
)
def test_together_the_parts_are_exactly_the_suite(rules, limits):
    whole = from_suite(1, limits, rules=rules)
    parts = [from_suite(1, limits, part, rules) for part in PARTS]
    names = [test.name for part in parts for test in part.tests]
    assert sorted(names) == sorted(test.name for test in whole.tests)
    assert sum(part.left_out for part in parts) == whole.left_out


def test_a_part_runs_only_its_own_inputs():
    assert "-wall of seed 0, after 0" in report_of(lambda *_: -1, only="wall", shrink_time=0)
    result = cli("check", "--only", "sequence", "--shrink-time", 0, "--", *WRONG)
    assert "-sequence of seed 0" in result.stdout


def test_a_part_that_is_left_out_passes_with_a_warning():
    with pytest.warns(restock.RestockWarning, match="The pass is partial"):
        assert_correct(lambda *_: -1, only="full-size", max_cells=9)
    options = "check", "--only", "full-size", "--max-cells", 9
    lines = cli(*options, "--", *RIGHT).stdout.splitlines()
    assert [line.split(":")[0] for line in lines] == ["PASS", "The pass is partial"]
    report = json.loads(cli(*options, "--json", "--", *RIGHT).stdout)
    assert (report["verdict"], report["inputs_passed"], report["slowest"]) == ("pass", 0, None)


def test_a_mistyped_name_is_told_the_parts():
    assert_refused(cli("check", "--only", "walls", "--", "true"), "'walls'", ", wall, ")
