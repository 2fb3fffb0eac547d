"""Draw the pictures of the README and the algorithm page: python docs/figures.py"""

import math
from pathlib import Path

import numpy as np
from matplotlib.colors import ListedColormap
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Patch, Rectangle

import restock
from restock.plot import draw

DOCS = Path(__file__).parent


def route() -> Figure:
    return draw(restock.load(DOCS.parent / "examples" / "swing.in")[0]).figure


def square_and_wings(r: int = 10, c: int = 8, reach: int = 5, side: int = 17) -> Figure:
    parts = {
        "not finished": "white",
        "finished, out of reach": "#e3e3e3",
        "square": "#9ecae1",
        "east wing": "#fdae6b",
        "south wing": "#a1d99b",
    }
    y, x = np.indices((side, side))
    in_box = np.maximum(abs(y - r), abs(x - c)) <= reach
    part = np.select([y * y + x * x >= r * r + c * c, ~in_box, x > c, y > r], [0, 1, 3, 4], 2)

    figure = Figure(figsize=(7, 5), layout="constrained")
    ax = figure.subplots()
    edges = np.arange(side + 1) - 0.5
    ax.pcolormesh(
        edges, edges, part, cmap=ListedColormap(list(parts.values())), ec="#cccccc", lw=0.4
    )
    ax.add_artist(Circle((0, 0), math.hypot(r, c), fill=False, ls="--"))
    ax.add_artist(
        Rectangle(
            (c - reach - 0.5, r - reach - 0.5), 2 * reach + 1, 2 * reach + 1, fill=False, lw=2
        )
    )
    ax.text(
        c,
        r,
        "p",
        ha="center",
        va="center",
        weight="bold",
        bbox={"boxstyle": "circle,pad=0.15", "fc": "white"},
    )
    ax.set_xticks([0, c - reach, c, c + reach], ["0", "c - D", "c", "c + D"])
    ax.set_yticks([0, r - reach, r, r + reach], ["0", "r - D", "r", "r + D"])
    ax.set(aspect="equal", ylim=(side - 0.5, -0.5))
    handles = [Patch(fc=colour, ec="gray", label=name) for name, colour in parts.items()]
    figure.legend(handles=handles[::-1], loc="outside right center", frameon=False)
    return figure


def records(y: int = 8, x: int = 14, reach: int = 5) -> Figure:
    """The area in which q = (y, x), the source u of its `west`, and a later cell p all lie."""
    closer, farther = "closer than q: u is one of these", "have q in their east wing"
    colours = {closer: "#a1d99b", farther: "#fdae6b", "neither": "white"}
    named = {"q": (y, x), "u": (y + 1, x - reach + 1), "p": (y + reach - 1, x - 1)}

    figure = Figure(figsize=(7, 4.2), layout="constrained")
    ax = figure.subplots()
    for r in range(y, y + reach + 1):
        for c in range(x - reach, x + 1):
            beyond_q = r * r + c * c - (y * y + x * x)
            role = "neither"
            if beyond_q < 0:
                role = closer
            elif beyond_q > 0 and c < x:
                role = farther
            ax.add_patch(Rectangle((c - 0.5, r - 0.5), 1, 1, fc=colours[role], ec="gray"))
    ax.add_artist(Circle((0, 0), math.hypot(y, x), fill=False, ls="--"))
    for name, (r, c) in named.items():
        ring = {"boxstyle": "circle,pad=0.2", "fc": "white"}
        ax.text(c, r, name, ha="center", va="center", size=12, weight="bold", bbox=ring)
    for target in "q", "u":
        arrow = {"arrowstyle": "->", "shrinkA": 11, "shrinkB": 11, "lw": 1.5}
        ax.annotate("", named[target][::-1], named["p"][::-1], arrowprops=arrow)
    ax.set_xticks([x - reach, x], ["x - D", "x"])
    ax.set_yticks([y, y + reach], ["y", "y + D"])
    ax.set(xlim=(x - reach - 0.5, x + 0.5), ylim=(y + reach + 0.5, y - 0.5), aspect="equal")
    ax.set_title("If p can move to q, it can move to u")
    handles = [Patch(fc=colours[role], ec="gray", label=role) for role in (closer, farther)]
    figure.legend(handles=handles, loc="outside right center", frameon=False)
    return figure


def worked_example(record: tuple[int, int] = (3, 3)) -> Figure:
    """The moment at which the record is passed on."""
    [problem] = restock.load(DOCS / "worked.in")
    costs = restock.cost_field(problem)
    y, x = record
    reach = problem.reach
    is_finished = (np.indices(problem.shape) ** 2).sum(axis=0) <= y * y + x * x
    marks = {record: "passed on now"}
    for row in range(y + 1, y + reach + 1):
        next_step = int(is_finished[row].sum())
        if next_step >= x - reach:
            marks[row, next_step] = "sees the offer"
        else:
            marks[row, x - reach] = "sees the booking"
    colours = {
        "finished": "#e3e3e3",
        "not finished": "white",
        "passed on now": "#f7dc6f",
        "sees the offer": "#d7bde2",
        "sees the booking": "#f5b7b1",
    }

    figure = Figure(figsize=(5.6, 4.6), layout="constrained")
    ax = figure.subplots()
    for (r, c), cost in np.ndenumerate(costs):
        role = marks.get((r, c), "finished" if is_finished[r, c] else "not finished")
        ax.add_patch(Rectangle((c - 0.5, r - 0.5), 1, 1, fc=colours[role], ec="gray"))
        if role != "not finished":
            wage = problem.wages[r, c]
            text = f"{cost:.0f}" if is_finished[r, c] else f"{wage} + {cost - wage:.0f}"
            ax.text(c, r, text, ha="center", va="center", size=12)
    for r, c in marks.keys() - {record}:
        bend = 0.45 if r > y + 1 else 0  # round the cell in between
        arrow = {"arrowstyle": "->", "shrinkA": 12, "shrinkB": 18}
        ax.annotate("", (c, r), (x, y), arrowprops=arrow | {"connectionstyle": f"arc3,rad={-bend}"})
    height, width = problem.shape
    ax.set(xlim=(-0.5, width - 0.5), ylim=(height - 0.5, -0.5), aspect="equal", title="Costs")
    ax.set(xticks=range(width), xlabel="column", ylabel="row")
    handles = [Patch(fc=colour, ec="gray", label=name) for name, colour in colours.items()]
    figure.legend(handles=handles, loc="outside right center", frameon=False)
    return figure


if __name__ == "__main__":
    route().savefig(DOCS / "route.png", dpi=100, bbox_inches="tight")
    square_and_wings().savefig(DOCS / "square-and-wings.png", dpi=100, bbox_inches="tight")
    records().savefig(DOCS / "records.png", dpi=100, bbox_inches="tight")
    worked_example().savefig(DOCS / "worked.png", dpi=100, bbox_inches="tight")
