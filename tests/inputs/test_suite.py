"""The generated suite, and `restock generate`."""

import hashlib
import itertools
import os

import pytest

import restock
from restock._contest.validate import violations
from restock._inputs.rng import Rng
from tests.support import ROOT, assert_refused, cli


def test_the_generator_is_splitmix64():
    rng = Rng()
    rng._state = 0
    assert rng.between(0, 2**64 - 1) == 0xE220A8397B1DCDAF
    assert rng.grid(0, 999, (1, 1)).item() == 0x6E789E6AA1B965F4 % 1000


def test_the_written_suite(tmp_path):
    """One test, as each process that runs tests would write a shared suite again."""
    assert cli("generate", "--suite", tmp_path / "new").returncode == 0
    digest, sizes = hashlib.sha256(), []
    for path in sorted((tmp_path / "new").glob("*.in")):
        text, answers = path.read_bytes(), path.with_suffix(".out").read_bytes()
        digest.update(path.name.encode() + text + answers)
        assert violations(text) == [], path.name
        cases = restock.load(path)
        costs = [restock.solve(problem, "segment-tree").cost for problem in cases]
        assert answers.decode().splitlines() == list(map(str, costs))
        sizes.append(sum(problem.wages.size for problem in cases))
    assert sizes == sorted(sizes), "the cheapest come first"
    assert (sizes[0], sizes[-1]) == (1, 250_000)
    assert digest.hexdigest()[:16] == "952443493a3bb27b", "the same bytes on every machine"
    for name, cases in itertools.islice(restock.suite(), 60):
        assert restock.load(tmp_path / "new" / f"{name}.in") == cases


def test_the_suite_takes_a_seed_and_a_largest_case():
    small, other = (dict(restock.suite(seed, max_cells=30)) for seed in (0, 1))
    assert max(case.wages.size for cases in small.values() for case in cases) in range(20, 31)
    assert small != other


def test_writing_a_suite_replaces_nothing_unasked(tmp_path):
    mine = tmp_path / "001-one-cell.ans"
    mine.write_text("mine")
    assert_refused(cli("generate", "--suite", tmp_path, "--ans"), "--force")
    assert [path.read_text() for path in tmp_path.iterdir()] == ["mine"]


def test_generate_prints_one_input():
    result = cli("generate", "--family", "swing", "--size", "5x7", "--reach", 2, "--seed", 9)
    assert restock.loads(result.stdout) == [restock.generate("swing", (5, 7), 2, seed=9)]
    assert restock.generate("uniform", (5, 7), 2) != restock.generate("uniform", (5, 7), 2, seed=1)


@pytest.mark.parametrize(
    ("recipe", "cause"),
    [
        (("x", (2, 2), 1), "choose from"),
        (("moat", 5, 1), "shape"),
        (("moat", (0, 5), 1), "shape"),
        (("moat", (5, 5), 0), "reach"),
        (("moat", (10**5, 10**5), 1), "limit"),
    ],
)
def test_wrong_recipes(recipe, cause):
    with pytest.raises(restock.RestockError, match=cause):
        restock.generate(*recipe)


@pytest.mark.parametrize(
    "args", [["--family", "x"], ["--size", "0x3"], ["--ans"], ["--suite", "s", "--reach", "1"]]
)
def test_wrong_calls_of_generate(args, tmp_path):
    assert_refused(cli("generate", *args, cwd=tmp_path))


def test_the_families_keep_their_text_without_docstrings():
    stripped = cli("generate", "--list", env=os.environ | {"PYTHONOPTIMIZE": "2"}).stdout
    assert restock.FAMILIES["moat"] in stripped
    assert "Expensive cells" in stripped


def test_every_family_is_documented():
    page = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    listed = cli("generate", "--list").stdout
    for name, purpose in restock.FAMILIES.items():
        assert f"| `{name}` | {purpose} |" in page
        assert f"{name:<16}{purpose}" in listed
