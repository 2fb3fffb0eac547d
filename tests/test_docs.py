"""The examples in docstrings, the README and docs/ are run as they stand."""

import doctest
import importlib
import re
import subprocess
import sys

import numpy as np
import pytest

import restock
from tests.support import READERS_SOLVERS, ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_docstrings():
    """Read from the source: doctest's own search misses what is compiled or shown elsewhere."""
    runner, public = doctest.DocTestRunner(), {n: getattr(restock, n) for n in restock.__all__}
    for path in ROOT.glob("restock/**/*.py"):
        name = ".".join(path.relative_to(ROOT).with_suffix("").parts).removesuffix(".__init__")
        for text in re.findall(r'"""(.*?)"""', path.read_text(), re.S):
            if ">>>" in text:
                names = public | vars(importlib.import_module(name))
                runner.run(doctest.DocTestParser().get_doctest(text, names, name, None, 0))
    assert runner.failures == 0
    assert runner.tries > 10


def anchors(page):
    headings = re.findall(r"^#+ (.*)", page.read_text(), re.M)
    return {re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings}


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_python_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = page.read_text()
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples) == (0, text.count(">>> "))


# These blocks hold restock against itself, so one pass of the whole suite is enough: the README's.
SMALL_CASES_ONLY = """
import functools
import restock.testing

restock.testing.assert_correct = functools.partial(restock.testing.assert_correct, max_cells=30)
"""


def plain_blocks():
    """The Python blocks that have no >>>, which doctest would pass over."""
    return [
        pytest.param(page.name, block, id=f"{page.name}-{number}")
        for page in PAGES
        for number, block in enumerate(re.findall(r"```python\n(.*?)```", page.read_text(), re.S))
        if ">>> " not in block
    ]


@pytest.mark.parametrize(("page", "block"), plain_blocks())
def test_python_blocks(page, block, tmp_path, monkeypatch):
    """Run a block as its reader would: with pytest if it holds tests, and otherwise as a script."""
    monkeypatch.delenv("PYTEST_XDIST_WORKER", raising=False)  # it would turn timing off
    start = READERS_SOLVERS if page == "README.md" else READERS_SOLVERS + SMALL_CASES_ONLY
    (tmp_path / "test_block.py").write_text(start + block)
    runner = ["-m", "pytest", "--benchmark-max-time=0"] if "def test_" in block else []
    command = [sys.executable, *runner, "test_block.py"]
    result = subprocess.run(command, cwd=tmp_path, capture_output=True, text=True)
    assert result.returncode == 0, result.stdout + result.stderr


def test_the_plain_dp_gives_the_costs_of_naive():
    blocks = [each.values[1] for each in plain_blocks()]
    [code] = [block for block in blocks if "def window_min_costs" in block]
    names = {}
    exec(code, names)
    rng = np.random.default_rng(0)
    for _ in range(300):
        shape = rng.integers(1, 19, 2)
        reach = int(rng.integers(1, 9))
        # Wages that fall outward make many records, and lead routes through the wings.
        falling = rng.choice([0, 3]) * (30 - np.hypot(*np.indices(shape)))
        wages = falling + 100 * rng.random(shape) ** rng.choice([0.2, 1, 5])
        expected = restock.cost_field(restock.Problem(wages, reach), "naive")
        assert names["window_min_costs"](wages.tolist(), reach) == expected.tolist()


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_console_examples(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = page.read_text()
    examples = re.findall(r"^\$ restock (.*)\n((?:[^$`].*\n|\n)*?)(?=\$|```)", text, re.M)
    assert len(examples) == text.count("$ restock")
    for args, output in examples:
        words = [sys.executable if word == "python" else word for word in args.split()]
        printed = cli(*words).stdout.replace(sys.executable, "python")
        assert re.sub(r"ulimit -s \w+", "ulimit -s 1048576", printed) == output


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links(page):
    text = page.read_text()
    links = re.findall(r"\]\(([^:)#]*)#?([^)]*)\)", text)
    assert len(links) == text.count("](") > 0
    for name, anchor in links:
        target = page.parent / name if name else page
        assert target.exists()
        assert not anchor or anchor in anchors(target), f"{name}#{anchor}"
