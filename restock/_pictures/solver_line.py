"""Add a solver's line to a panel, and name it in the legend."""

import textwrap
from collections.abc import Iterable

import matplotlib as mpl
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.legend import Legend
from matplotlib.lines import Line2D
from matplotlib.text import Text

from restock._messages.display import escape
from restock._pictures.curves import ChartCase, Curve, Times
from restock._pictures.looks import look_of
from restock._pictures.text import PLAIN

_NAME_LETTERS = 80  # on one line of the legend


class SolverLine(Line2D):
    """A line that remembers what it shows, so that another result can join it in its axes."""

    solver: str
    seconds: dict[ChartCase, float]  # for those cases that the solver has a time on
    cases: list[ChartCase]
    curve: Curve | None  # None for dots
    notes: list[Text]  # beside the dots


def solver_lines(ax: Axes) -> list[SolverLine]:
    return [line for line in ax.lines if isinstance(line, SolverLine)]


def add_lines(
    ax: Axes, times: Times, cases: list[ChartCase], curve: Curve | None = None
) -> list[SolverLine]:
    """Add a line with no points for each solver, and return these lines.

    A solver that is in the axes already keeps its look, and gets no second entry in the legend.
    """
    earlier = [line.solver for line in solver_lines(ax)]
    lines = []
    for solver, timed in times.items():
        line = SolverLine([], [], **look_of(solver, [*earlier, *times]))
        line.solver = solver
        line.seconds = {case: timed[case] for case in cases if case in timed}
        line.cases = cases
        line.curve = curve
        line.notes = []
        if solver not in earlier:
            line.set_label(_label(solver))
        ax.add_line(line)
        lines.append(line)
    return lines


def show_exact_names(legend: Legend, handles: Iterable[Artist]) -> Legend:
    """Replace the solvers' labels in a legend by their names as plain text, and return it."""
    for text, handle in zip(legend.texts, handles, strict=True):
        if isinstance(handle, SolverLine):
            text.set(text=_name(handle.solver), **PLAIN)
    return legend


def _name(solver: str) -> str:
    return textwrap.fill(escape(solver), _NAME_LETTERS)


def _label(solver: str) -> str:
    """Return a label that reads as the solver's name, also in a legend that the user makes."""
    label = _name(solver)
    if mpl.rcParams["text.parse_math"]:
        label = label.replace("$", r"\$")
    is_hidden_from_legends = label.startswith("_")
    return f" {label}" if is_hidden_from_legends else label
