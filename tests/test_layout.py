"""What the package shows of itself, and which way its imports run."""

import ast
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
    "_contest",
    "_format",
    "_inputs",
    "_running",
    "_judge",
    "_pictures",
    "_timing",
    "_cli",
]
PUBLIC_MODULES = ["benchmark", "fast", "naive", "plot", "strategies", "testing"]


def test_a_folder_imports_only_from_earlier_folders():
    assert {path.parent.name for path in ROOT.glob("restock/*/*.py")} == set(FOLDERS)
    for index, folder in enumerate(FOLDERS):
        for path in (ROOT / "restock" / folder).rglob("*.py"):
            imported = re.findall(r"(?:from|import) restock(?:\.| import )(\w+)", path.read_text())
            assert not set(imported) & set(FOLDERS[index + 1 :]), path
            assert not set(imported) & {"benchmark", "plot", "strategies", "testing"}, path


def test_no_test_module_imports_from_another():
    for path in ROOT.glob("tests/**/*.py"):
        assert not re.search(r"^from tests[\w.]*\.test_", path.read_text(), re.M), path


def reads_private_fields(source):
    """Whether it takes a private field of a `Problem` from anything but `self`, by any name."""
    private = {name for name in vars(restock.Problem([[0]], 1)) if name.startswith("_")}
    return any(
        isinstance(node, ast.Attribute)
        and node.attr in private
        and ast.unparse(node.value) != "self"
        for node in ast.walk(ast.parse(source))
    )


def test_one_module_reads_the_private_fields_of_a_problem():
    assert reads_private_fields("case._wages")
    assert reads_private_fields("cases[0]._wages.stored")
    sources = ROOT.glob("restock/**/*.py")
    readers = [path.name for path in sources if reads_private_fields(path.read_text())]
    assert readers == ["_problem.py"]


def test_public_names_show_and_pickle_under_their_public_path():
    for name in "Problem", "Solution", "NoRouteError", "RestockWarning", "solve", "load":
        assert pickle.dumps(getattr(restock, name), 0).startswith(f"crestock\n{name}\n".encode())
    assert len(str(inspect.signature(restock.Problem))) < 200


@pytest.mark.parametrize("name", PUBLIC_MODULES)
def test_a_public_module_is_listed_and_lists_only_its_public_names(name):
    assert name in dir(restock)
    module = getattr(restock, name)
    assert dir(module) == sorted(module.__all__)


def test_help_works_without_the_extras():
    code = "import sys; sys.modules['matplotlib'] = None; import restock; help(restock)"
    assert b"NoRouteError" in subprocess.check_output([sys.executable, "-c", code])


def public_functions():
    modules = [restock, *(getattr(restock, name) for name in PUBLIC_MODULES)]
    everything = [getattr(module, name) for module in modules for name in module.__all__]
    return [each for each in everything if inspect.isroutine(each)]


@pytest.mark.parametrize(
    "function", public_functions(), ids=lambda f: f"{f.__module__}.{f.__name__}"
)
def test_a_public_function_documents_each_parameter_and_has_an_example(function):
    text = inspect.getdoc(function)
    section = re.search(r"Parameters\n-+\n(.*?)\n\n[\w ]+\n---", text, re.S)[1]
    documented = ", ".join(re.findall(r"^(\w[\w, ]*) :", section, re.M)).split(", ")
    if "all the arguments of `assert_correct`" in text:
        documented += inspect.signature(restock.testing.assert_correct).parameters
    assert sorted(documented) == sorted(inspect.signature(function).parameters)
    assert ">>> " in text
