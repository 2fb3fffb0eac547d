"""The README's examples and long calls, in a real IPython kernel."""

import re

import nbformat
import pytest
from nbclient import NotebookClient

from tests.support import READERS_SOLVERS, ROOT


class Client(NotebookClient):
    """It also keeps what a reader sees only for a while."""

    def process_message(self, message, cell, index):
        if message["msg_type"] == "update_display_data":
            cell.setdefault("passing", []).extend(message["content"]["data"].values())
        return super().process_message(message, cell, index)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """Run some cells in a new kernel, and return them with their outputs."""
    monkeypatch.delenv("MPLBACKEND", raising=False)
    monkeypatch.setenv("IPYTHONDIR", str(tmp_path))  # so that no profile of the user's is read

    def run(*sources):
        cells = [nbformat.v4.new_code_cell(source) for source in (READERS_SOLVERS, *sources)]
        notebook = nbformat.v4.new_notebook(cells=cells)
        Client(notebook, timeout=300, resources={"metadata": {"path": tmp_path}}).execute()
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


SLOW = """
import contextlib, time
row = restock.Problem([[0, 1]], 1)
def slow(*case):
    time.sleep(1.1)
    return 1
def interrupted(*case):
    raise KeyboardInterrupt(slow())
print("before")
"""
# nbconvert warns of an output with no data, and makes invalid reStructuredText of empty text alone.
INVISIBLE = {"text/plain": "", "text/html": "<span></span>"}
LONG_CALLS = {
    "restock.compare(row, ['fast', slow]);": "comparing slow on case 1",
    "restock.testing.assert_correct(slow, inputs=[row])": "checking inputs[0]",
    "with contextlib.suppress(KeyboardInterrupt): restock.compare(row, interrupted)": "comparing",
}


def test_a_long_call_shows_its_progress_and_then_leaves_only_the_cells_own_output(run):
    *cells, quick = run(*(SLOW + call for call in LONG_CALLS), "restock.compare(row, 'fast');")
    for cell, progress in zip(cells, LONG_CALLS.values(), strict=True):
        assert f"0% {progress}" in cell["passing"][0]
        left = [output.get("text") or output["data"] for output in cell.outputs]
        assert left == ["before\n", INVISIBLE]
    assert quick.outputs == []
