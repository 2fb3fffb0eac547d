"""What the package shows of itself, and which way its imports run."""

import inspect
import pickle
import re
import subprocess
import sys

import pytest

import restock
from tests.support import ROOT

FOLDERS = [
    "_messages",
    "_methods",
    "_format",
    "_inputs",
    "_judge",
    "_timing",
    "_pictures",
    "_comparison",
    "_cli",
]


def test_a_folder_imports_only_from_earlier_folders():
    assert {path.parent.name for path in ROOT.glob("restock/*/*.py")} == set(FOLDERS)
    for index, folder in enumerate(FOLDERS):
        for path in (ROOT / "restock" / folder).rglob("*.py"):
            imported = re.findall(r"(?:from|import) restock(?:\.| import )(\w+)", path.read_text())
            assert not set(imported) & set(FOLDERS[index + 1 :]), path


def test_one_module_reads_the_private_fields_of_a_problem():
    readers = [
        path.name
        for path in ROOT.glob("restock/**/*.py")
        if re.search(r"(problem|\bp)\._[a-z]", path.read_text())
    ]
    assert readers == ["_problem.py"]


def test_public_names_show_and_pickle_under_their_public_path():
    for name in "Problem", "Solution", "NoRouteError", "RestockWarning", "solve", "load":
        assert pickle.dumps(getattr(restock, name), 0).startswith(f"crestock\n{name}\n".encode())
    assert len(str(inspect.signature(restock.Problem))) < 200


@pytest.mark.parametrize("name", ["benchmark", "fast", "naive", "plot", "strategies", "testing"])
def test_a_public_module_is_listed_and_lists_only_its_public_names(name):
    assert name in dir(restock)
    module = getattr(restock, name)
    assert dir(module) == sorted(module.__all__)


def test_help_works_without_the_extras():
    code = "import sys; sys.modules['matplotlib'] = None; import restock; help(restock)"
    assert b"NoRouteError" in subprocess.check_output([sys.executable, "-c", code])
