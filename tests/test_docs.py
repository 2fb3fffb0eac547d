"""The examples in docstrings, the README and docs/ are run as they stand."""

import doctest
import importlib
import pkgutil
import re
import sys

import pytest

import restock
from tests.support import ROOT, cli

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def test_docstrings(interpreted):
    names = [module.name for module in pkgutil.walk_packages(restock.__path__, "restock.")]
    modules = [interpreted.get(name) or importlib.import_module(name) for name in names]
    results = [doctest.testmod(module) for module in [restock, *modules]]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 10


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_page(page, monkeypatch):
    monkeypatch.chdir(ROOT)
    text = page.read_text()
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, page.name, None, 0)
    assert doctest.DocTestRunner().run(examples).failed == 0
    for args, output in re.findall(r"^\$ restock (.*)\n((?:[^$`].*\n|\n)*?)(?=\$|```)", text, re.M):
        words = [sys.executable if word == "python" else word for word in args.split()]
        printed = cli(*words).stdout.replace(sys.executable, "python")
        assert re.sub(r"ulimit -s \w+", "ulimit -s 1048576", printed) == output
    for link in re.findall(r"\]\(([^:)#]+)[)#]", text):
        assert (page.parent / link).exists()
