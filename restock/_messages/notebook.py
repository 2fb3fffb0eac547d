"""Show a line of text below a notebook's cell, and take it away again.

IPython is no dependency of ours. In a notebook it has been imported already.
"""

import os
import sys
from importlib import import_module

# An output can't be removed, so this takes its place. nbconvert warns of an output with no data,
# and it would turn empty text alone into reStructuredText that is not valid.
_INVISIBLE = {"text/plain": "", "text/html": "<span></span>"}


def is_in_a_notebook() -> bool:
    # IPython in a terminal has a shell too, but no kernel.
    get_shell = getattr(sys.modules.get("IPython"), "get_ipython", None)
    return get_shell is not None and hasattr(get_shell(), "kernel")


class CellLine:
    """An output of the cell that can be replaced. Printed text could not be taken back."""

    def __init__(self) -> None:
        self._display = import_module("IPython.display").display
        self._id = os.urandom(16).hex()
        # It starts empty, so that nothing is left in a console that can't replace an output.
        self._display({}, raw=True, display_id=self._id)

    def replace(self, text: str) -> None:
        contents = {"text/plain": text} if text else _INVISIBLE
        self._display(contents, raw=True, display_id=self._id, update=True)
