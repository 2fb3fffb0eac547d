"""Write a saved run into the docs: python -m benchmarks.report RUN.json

It replaces the text between each pair of <!-- NAME --> and <!-- /NAME --> marks, and the charts.
"""

import json
import re
import statistics
import sys
from collections.abc import Callable, Iterable
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks import cases
from benchmarks.solvers import PEERS
from restock.benchmark import Case

ROOT = Path(__file__).parent.parent
CAP = 10  # the most that one case counts for in the mean, so that no shortcut carries it

Times = dict[str, dict[str, float]]  # milliseconds, by case and then by solver


def number(value: float | None) -> str:
    return "too large" if value is None else f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def label(case: Case) -> str:
    return "{}, {:,} x {:,}, reach {}".format(case.family, *case.shape, case.reach)


def table(corner: str, rows: Iterable, columns: Iterable, cell: Callable[..., str]) -> str:
    lines = [[corner, *map(str, columns)], ["---", *("--:" for _ in columns)]]
    for row in rows:
        lines.append([label(row) if isinstance(row, Case) else row])
        lines[-1] += [cell(row, column) for column in columns]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def sections(run: dict, ms: Times) -> dict[str, str]:
    def lead(case: Case, peers: Iterable[str] = PEERS) -> float:
        return min(ms[str(case)][peer] for peer in peers) / ms[str(case)]["fast"]

    def memory(case: Case, solver: str) -> str:
        return number(figures.get(f"bytes a cell, {case}, {solver}"))

    def scaling(row: str, column: str) -> str:
        return f"{figures[f'time a cell against 500 x 500, {Case(*grown[row, column])}']:.2f}x"

    figures, info, solvers = run["figures"], run["machine_info"], list(ms[str(cases.SMALL[0])])
    leads = [lead(case) for case in cases.BY_REACH]
    mean = statistics.geometric_mean(min(lead, CAP) for lead in leads)
    tree = min(lead(case, ["cpp-segment-tree"]) for case in cases.BY_REACH)
    timed = [*cases.SMALL, *cases.BY_SIZE, *(Case("moat", (500, 500), d) for d in (1, 20, 249))]
    grown = {
        (f"{family}, reach {reach}", "{:,} x {:,}".format(*shape)): (family, shape, reach)
        for family, reach in cases.SCALED
        for shape in cases.SHAPES
    }
    pairs = [name[2:] for name in figures if name.startswith("* ")]
    return {
        "headline": f"Over {len(leads)} cases at 500 x 500, `fast` is on average **{mean:.1f}x** "
        f"as fast as the better of the\neditorial's two algorithms in C++, and at least {tree:.1f}x"
        f" as fast as the C++ segment tree.\nIts worst ratio to the better is {min(leads):.2f}x.",
        "machine": f"Measured on {info['cpu']['brand_raw']}, {info['system']}, Python "
        f"{info['python_version']}, numpy {run['numpy']}, "
        f"{'compiled' if run['compiled'] else 'interpreted'}.",
        "leads": table(
            "family / reach",
            cases.FAMILIES,
            cases.REACHES,
            lambda family, reach: number(lead(Case(family, (500, 500), reach))),
        ),
        "times": table("case", timed, solvers, lambda case, name: number(ms[str(case)].get(name))),
        "scaling": table("case", *map(dict.fromkeys, zip(*grown, strict=True)), scaling),
        "memory": table("case", cases.MEMORY, solvers, memory),
        "large": table("case", cases.LARGE, ["fast", "cost_field"], memory),
        "pairs": table("task", pairs, ["ratio"], lambda name, _: f"{figures[f'* {name}']:.2f}x"),
    }


def curves(ms: Times, ax: Axes, points: dict[int, Case]) -> None:
    for index, solver in enumerate(ms[str(cases.SMALL[0])]):
        held = {x: ms[str(case)][solver] for x, case in points.items() if solver in ms[str(case)]}
        style = {"ls": "--" if solver in PEERS else "-", "lw": 3 if solver == "fast" else 1.3}
        ax.loglog(held.keys(), held.values(), f"oC{index}", ms=4, label=solver, **style)
    ax.grid(alpha=0.25)


def charts(ms: Times) -> None:
    by_size = Figure(figsize=(7.5, 4.2), layout="constrained")
    ax = by_size.subplots()
    curves(ms, ax, {case.shape[0] * case.shape[1]: case for case in cases.BY_SIZE})
    ax.set(xlabel="cells", ylabel="milliseconds", title="uniform wages, reach 4")

    by_reach = Figure(figsize=(10, 6), layout="constrained")
    axes = by_reach.subplots(2, 2, sharex=True, sharey=True)
    for ax, family in zip(axes.flat, ("uniform", "narrow", "moat", "corners"), strict=True):
        curves(ms, ax, {reach: Case(family, (500, 500), reach) for reach in cases.REACHES})
        ax.set(title=f"{family}, 500 x 500", xlabel="reach", ylabel="milliseconds")
        ax.set_xticks(cases.REACHES, map(str, cases.REACHES))
        ax.minorticks_off()
        ax.label_outer()

    for figure, name in (by_size, "time-by-cells"), (by_reach, "time-by-reach"):
        figure.legend(*figure.axes[0].get_legend_handles_labels(), loc="outside right upper")
        figure.supxlabel("A line ends where the method's graph is above its size limit.", size=9)
        figure.savefig(ROOT / "docs" / f"{name}.png", dpi=100)


def main(path: str) -> None:
    try:
        run, ms = json.loads(Path(path).read_text()), {}
        for row in run["benchmarks"]:
            if solver := (row["params"] or {}).get("solver"):
                ms.setdefault(row["group"], {})[solver] = 1000 * row["stats"]["min"]
        texts = sections(run, ms)
    except (OSError, ValueError, KeyError) as error:
        sys.exit(f"{path}: expected a whole run of `make bench`, with the C++ peers ({error!r})")
    marks = re.compile(r"(<!-- (\w+) -->\n).*?(<!-- /\2 -->)", re.S)
    for page in ROOT / "README.md", ROOT / "docs" / "comparison.md":
        page.write_text(marks.sub(lambda m: f"{m[1]}{texts[m[2]]}\n{m[3]}", page.read_text()))
    charts(ms)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
