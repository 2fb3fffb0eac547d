"""What `compare` returns, and its table and chart."""

import html
import math
from collections.abc import Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

from restock._errors import RestockError
from restock._messages.display import escape
from restock._timing.solver_names import numbered

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from restock._pictures.curves import Times

# The statuses of a row, beside the verdicts "wrong answer", "crash" and "time limit".
OK = "ok"
TOO_LARGE = "too large"

Row: TypeAlias = dict[str, Any]

_SIGNIFICANT_DIGITS = 3  # of a time in the table


class Comparison:
    """The result of `restock.compare`.

    Printing it gives a table with a row for each problem and a column for each solver. Below the
    table are the reasons for any failures. A notebook shows the same table as HTML.

    See Also
    --------
    compare : Time several solvers on several problems.
    """

    # Pickles must name the public path. `restock/__init__.py` sets it only when the name
    # `restock.Comparison` is first used, and `restock.compare` may return one before that.
    __module__ = "restock"

    def __init__(self, rows: Iterable[Mapping[str, Any]], reasons: Iterable[str]) -> None:
        self._rows = [dict(row) for row in rows]
        self._reasons = list(reasons)

    @property
    def rows(self) -> list[dict[str, Any]]:
        """A dict for each problem and solver, ready for `pandas.DataFrame`.

        The rows are in the order of the problems, and then of the solvers. Their keys are:

        case, solver
            The names of the problem and of the solver.
        rows, cols, reach
            The size and the reach of the problem.
        cost
            The cost that the solver found. It is `inf` if there is no route, and None if the
            solver gave no cost.
        seconds
            The time of the solver's fastest call, or None if the solver failed.
        status
            "ok", "wrong answer", "crash", "time limit" or "too large".
        """
        return [dict(row) for row in self._rows]

    @property
    def reasons(self) -> list[str]:
        """For each of the `rows`, why the solver failed. It is "" if the status is "ok"."""
        return list(self._reasons)

    def plot(self, ax: "Axes | None" = None) -> "Figure":
        """Chart the times. This needs the `plot` extra.

        Problems with one name that differ in size or reach become a curve, in a panel of its own.
        All other problems share a panel, with a row of dots for each. A solver has no point where
        it failed.

        Parameters
        ----------
        ax : matplotlib.axes.Axes, optional
            Where to draw, if the results fit into one panel. The axes may hold earlier results, and
            get one legend for all of them. The default is a new pyplot figure, whose size follows
            Matplotlib's `font.size`.

        Returns
        -------
        matplotlib.figure.Figure
            The new figure, or that of `ax`. Both axes of a curve are logarithmic. Its x is the
            number of cells, or the reach if only that varies, and its y is in seconds.

        Raises
        ------
        RestockError
            If every solver failed on every problem, or if `ax` is given and the results need
            several panels.
        """
        from restock._pictures.chart import draw_chart, draw_chart_into
        from restock._pictures.saving import check_axes, pyplot_figure

        check_axes(ax)
        times = self._times()
        if not any(times.values()):
            raise RestockError("there is no time to plot, as every solver failed; print the result")
        if ax is None:
            return draw_chart(times, pyplot_figure)
        draw_chart_into(ax, times)
        return ax.figure.figure  # the whole figure, also from axes in a subfigure

    def __repr__(self) -> str:
        table = self._table()
        widths = [max(map(len, column)) for column in zip(*table, strict=True)]
        lines = []
        for name, *cells in table:
            aligned = [cell.rjust(width) for cell, width in zip(cells, widths[1:], strict=True)]
            lines.append("  ".join([name.ljust(widths[0]), *aligned]))
        if notes := self._notes():
            lines += ["", *notes]
        return "\n".join(lines)

    def _repr_html_(self) -> str:
        header, *body = self._table()
        head = _html_row("th", header)
        rows = "".join(_html_row("td", row) for row in body)
        notes = "".join(_html_text("p", note) for note in self._notes())
        # MathJax takes text between two dollar signs for a formula, except inside these classes.
        return (
            '<div class="tex2jax_ignore mathjax_ignore">'
            f"<table><thead>{head}</thead><tbody>{rows}</tbody></table>{notes}</div>"
        )

    def __reduce__(self) -> tuple[Any, ...]:
        # Pickles hold only the public arguments, so they outlive changes to the fields.
        return type(self), (self._rows, self._reasons)

    def _solvers(self) -> list[str]:
        return list(dict.fromkeys(row["solver"] for row in self._rows))

    def _by_problem(self) -> Iterator[list[Row]]:
        count = len(self._solvers())
        for start in range(0, len(self._rows), count):
            yield self._rows[start : start + count]

    def _times(self) -> "Times":
        from restock._pictures.curves import ChartCase

        times: Times = {solver: {} for solver in self._solvers()}
        cases: set[ChartCase] = set()
        for rows in self._by_problem():
            first = rows[0]
            shape = first["rows"], first["cols"]
            # Problems of one name, size and reach must not share a point.
            candidates = (
                ChartCase(name, shape, first["reach"]) for name in numbered(first["case"])
            )
            case = next(each for each in candidates if each not in cases)
            cases.add(case)
            for row in rows:
                if row["status"] == OK:
                    times[row["solver"]][case] = row["seconds"]
        return times

    def _table(self) -> list[list[str]]:
        """Return the cells of the header, and then those of a line for each problem."""
        table = [["case", "size", "reach", *map(escape, self._solvers())]]
        for rows in self._by_problem():
            first = rows[0]
            problem = escape(first["case"]), _size(first), str(first["reach"])
            table.append([*problem, *map(_outcome, rows)])
        return table

    def _notes(self) -> list[str]:
        notes = []
        for row, reason in zip(self._rows, self._reasons, strict=True):
            if row["status"] != OK:
                problem = f"{row['case']}, {_size(row)}, reach {row['reach']}"
                notes.append(escape(f"{row['solver']} on {problem}: {reason}"))
        return notes


def _size(row: Row) -> str:
    return f"{row['rows']} x {row['cols']}"


def _outcome(row: Row) -> str:
    """Return the text of a row's cell: its time, or else its status.

    All times are in one unit, so that the longer number is the longer time.
    """
    if row["status"] != OK:
        return str(row["status"])
    milliseconds = 1000 * row["seconds"]
    digits_before_point = math.floor(math.log10(milliseconds)) + 1  # -1 for 0.05
    decimals = max(0, _SIGNIFICANT_DIGITS - digits_before_point)
    return f"{milliseconds:,.{decimals}f} ms"


def _html_row(tag: str, cells: list[str]) -> str:
    return f"<tr>{''.join(_html_text(tag, cell) for cell in cells)}</tr>"


def _html_text(tag: str, text: str) -> str:
    return f"<{tag}>{html.escape(text)}</{tag}>"
