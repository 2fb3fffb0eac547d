"""The generated suite, and `restock generate`."""

import hashlib

import pytest
from hypothesis import given

import restock
from restock._format.validate import violations
from restock._inputs.dice import Dice
from restock._inputs.families import FAMILIES, generate
from restock.strategies import problems
from tests.support import ROOT, assert_refused, cli


@pytest.fixture(scope="module")
def suite(tmp_path_factory):
    folder = tmp_path_factory.mktemp("suite") / "new"
    assert cli("generate", "--suite", folder).returncode == 0
    return folder


def test_the_same_seed_gives_the_same_bytes_everywhere(suite):
    digest = hashlib.sha256()
    for path in sorted(suite.iterdir()):
        digest.update(path.name.encode() + path.read_bytes())
    assert digest.hexdigest()[:16] == "f0bc2c1d1162d5a8"


def test_the_dice_are_splitmix64():
    dice = Dice()
    dice._state = 0
    assert dice.between(0, 2**64 - 1) == 0xE220A8397B1DCDAF
    assert dice.grid(0, 999, (1, 1)).item() == 0x6E789E6AA1B965F4 % 1000


def test_every_input_is_valid_and_answered_and_cheapest_come_first(suite):
    sizes = []
    for path in sorted(suite.glob("*.in")):
        assert violations(path.read_bytes()) == [], path.name
        cases = restock.load(path)
        answers = [str(restock.solve(problem, "segment-tree").cost) for problem in cases]
        assert path.with_suffix(".out").read_text().splitlines() == answers
        sizes.append(sum(problem.wages.size for problem in cases))
    assert sizes == sorted(sizes)
    assert (sizes[0], sizes[-1]) == (1, 250_000)


def test_writing_a_suite_replaces_nothing_unasked(tmp_path):
    mine = tmp_path / "001-one-cell.ans"
    mine.write_text("mine")
    assert_refused(cli("generate", "--suite", tmp_path, "--ans"), "--force")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_generate_prints_one_input():
    result = cli("generate", "--family", "swing", "--size", "5x7", "--reach", 2, "--seed", 9)
    assert restock.loads(result.stdout) == [generate("swing", (5, 7), 2, 9)]
    assert generate("uniform", (5, 7), 2, 9) != generate("uniform", (5, 7), 2, 10)


@pytest.mark.parametrize(
    "args", [["--family", "x"], ["--size", "0x3"], ["--ans"], ["--suite", "s", "--reach", "1"]]
)
def test_wrong_calls_of_generate(args, tmp_path):
    assert_refused(cli("generate", *args, cwd=tmp_path))


def test_every_family_is_documented():
    page, listed = (ROOT / "docs" / "oracle.md").read_text(), cli("generate", "--list").stdout
    for name, family in FAMILIES.items():
        assert f"| `{name}` | {family.__doc__} |" in page
        assert f"{name:<16}{family.__doc__}" in listed


@given(problems())
def test_the_strategy_keeps_to_the_contests_limits(problem):
    assert violations(restock.dumps(problem).encode()) == []
