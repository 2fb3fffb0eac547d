"""The README's examples, in a real IPython kernel."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import ROOT
from tests.test_docs import READERS_SOLVERS


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run some cells in a new kernel, and return them with their outputs."""
    monkeypatch.delenv("MPLBACKEND", raising=False)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))  # so that no profile of the user's is read

    def run(*sources):
        cells = [nbformat.v4.new_code_cell(source) for source in (READERS_SOLVERS, *sources)]
        notebook = nbformat.v4.new_notebook(cells=cells)
        NotebookClient(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
        return notebook.cells[1:]

    return run


def count_pictures(cell):
    return sum("image/png" in output.get("data", {}) for output in cell.outputs)


def readme_examples():
    """IPython drops the prompts of a doctest, but its results have to go."""
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "README.md").read_text(), re.S)
    return ["\n".join(re.findall(r"^>>> (.*)", block, re.M)) or block for block in blocks]


DRAW = "restock.plot.draw(restock.Problem([[0, 1]], 1));"
PLOT = "import matplotlib.pyplot as plt; plt.plot([1, 2]);"


def test_the_readmes_chart_is_shown_and_so_is_every_later_picture(run):
    examples = readme_examples()
    *cells, own, drawn = run(*examples, PLOT, DRAW)
    assert list(map(count_pictures, cells)) == [example.count(".plot()") for example in examples]
    assert sum(map(count_pictures, cells)) == count_pictures(own) == count_pictures(drawn) == 1


def test_a_map_may_be_the_first_picture(run):
    assert list(map(count_pictures, run(DRAW, PLOT, DRAW))) == [1, 1, 1]
