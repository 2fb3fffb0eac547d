"""What the package shows of itself, and which way its imports run."""

import re

from tests.support import ROOT

FOLDERS = ["_messages", "_methods", "_format", "_inputs", "_judge", "_cli"]


def test_a_folder_imports_only_from_earlier_folders():
    assert {path.parent.name for path in ROOT.glob("restock/*/*.py")} == set(FOLDERS)
    for index, folder in enumerate(FOLDERS):
        for path in (ROOT / "restock" / folder).glob("*.py"):
            imported = re.findall(r"(?:from|import) restock(?:\.| import )(\w+)", path.read_text())
            assert not set(imported) & set(FOLDERS[index + 1 :]), path


def test_one_module_reads_the_private_fields_of_a_problem():
    readers = [
        path.name
        for path in ROOT.glob("restock/**/*.py")
        if re.search(r"(problem|\bp)\._[a-z]", path.read_text())
    ]
    assert readers == ["_problem.py"]
