"""Write a saved run into the docs: python -m benchmarks.report RUN.json

It replaces the text between each pair of <!-- NAME --> and <!-- /NAME --> marks, and the charts.
"""

import json
import re
import statistics
import sys
from collections.abc import Iterable
from pathlib import Path

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from benchmarks import cases
from benchmarks.cases import Case
from benchmarks.solvers import PEERS

ROOT = Path(__file__).parent.parent
CAP = 10  # the most that one case counts for in the mean, so that no shortcut carries it


class Run:
    def __init__(self, saved: dict) -> None:
        self.saved, self.extra = saved, saved["restock"]
        self.ms, self.baseline_ms = {}, {}
        for row in saved["benchmarks"]:
            info = row["extra_info"]
            self.ms[info["case"], info["solver"]] = 1000 * row["stats"]["min"]
            if "baseline" in info:
                self.baseline_ms[info["case"]] = 1000 * info["baseline"]
        self.bytes = {
            (row["case"], row["solver"]): row["bytes_a_cell"] for row in self.extra["memory"]
        }
        self.too_large = {(row["case"], row["solver"]) for row in self.extra["too_large"]}
        self.solvers = [solver for case, solver in self.ms if case == str(cases.BY_SIZE[0])]

    def time(self, case: Case, solver: str) -> float:
        return self.ms[str(case), solver]

    def lead(self, case: Case, peers: Iterable[str] = PEERS) -> float:
        return min(self.time(case, peer) for peer in peers) / self.time(case, "fast")

    def table_by_solver(self, rows: list[Case], values: dict) -> str:
        def cell(key: tuple[str, str]) -> str:
            return "too large" if key in self.too_large else number(values[key])

        body = [[label(case), *(cell((str(case), name)) for name in self.solvers)] for case in rows]
        return table(["case", *self.solvers], body)


def label(case: Case) -> str:
    return f"{case.family}, {case.rows:,} x {case.cols:,}, reach {case.reach}"


def number(value: float) -> str:
    return f"{value:,.0f}" if value >= 9.95 else f"{value:#.2g}"


def table(head: list[str], body: list[list[str]]) -> str:
    rule = ["---", *["--:"] * (len(head) - 1)]
    return "\n".join(f"| {' | '.join(row)} |" for row in [head, rule, *body])


def headline(run: Run) -> str:
    leads = [run.lead(case) for case in cases.BY_REACH]
    mean = statistics.geometric_mean(min(lead, CAP) for lead in leads)
    tree = min(run.lead(case, ["cpp-segment-tree"]) for case in cases.BY_REACH)
    return (
        f"Over {len(leads)} cases at 500 x 500, `fast` is on average **{mean:.1f}x** as fast as "
        f"the better of the\neditorial's two algorithms in C++, and at least {tree:.1f}x as fast "
        f"as the C++ segment tree.\nIt loses {sum(lead < 1 for lead in leads)} of the cases to "
        f"the C++ Dijkstra; its worst ratio is {min(leads):.2f}x."
    )


def machine(run: Run) -> str:
    info = run.saved["machine_info"]
    kernel = "compiled" if run.extra["compiled"] else "interpreted"
    return (
        f"Measured on {info['cpu']['brand_raw']}, {info['system']}, Python {run.extra['python']}, "
        f"numpy {run.extra['numpy']}, {kernel}."
    )


def leads(run: Run) -> str:
    body = [
        [family, *(number(run.lead(case)) for case in cases.BY_REACH if case.family == family)]
        for family in cases.FAMILIES
    ]
    return table(["family / reach", *map(str, cases.REACHES)], body)


def scaling(run: Run) -> str:
    def cell(case: Case) -> str:
        per_cell = 1e6 * run.time(case, "cost_field") / (case.rows * case.cols)
        return f"{per_cell:.0f} ns, {per_cell / (1e6 * run.baseline_ms[str(case)] / 500**2):.2f}x"

    shapes = list(dict.fromkeys((case.rows, case.cols) for case in cases.SCALING))
    body = [
        [f"{family}, reach {reach}", *(cell(Case(family, *shape, reach)) for shape in shapes)]
        for family, reach in dict.fromkeys((case.family, case.reach) for case in cases.SCALING)
    ]
    return table(["case", *(f"{rows:,} x {cols:,}" for rows, cols in shapes)], body)


def memory(run: Run) -> str:
    largest = run.bytes[str(cases.LARGEST), "cost_field"]
    ending = (
        f"`cost_field` with `fast` ({label(cases.LARGEST)}) peaks at {largest:.1f} bytes a cell."
    )
    return f"{run.table_by_solver(cases.MEMORY, run.bytes)}\n\n{ending}"


def process(run: Run) -> str:
    ours, numpy = run.ms["whole process", "fast"], run.baseline_ms["whole process"]
    return (
        f"`restock solve` on a 500 x 500 file takes {ours:.0f} ms from start to exit, "
        f'{ours / numpy:.2f}x the time of `python -c "import numpy"`.'
    )


def curves(run: Run, ax: Axes, points: dict[int, Case]) -> None:
    for index, solver in enumerate(run.solvers):
        held = {
            x: run.time(case, solver) for x, case in points.items() if (str(case), solver) in run.ms
        }
        style = {"ls": "--" if solver in PEERS else "-", "lw": 3 if solver == "fast" else 1.3}
        ax.loglog(
            list(held),
            list(held.values()),
            marker="o",
            ms=4,
            color=f"C{index}",
            label=solver,
            **style,
        )
    ax.grid(alpha=0.25)


def charts(run: Run) -> None:
    by_size = Figure(figsize=(7.5, 4.2), layout="constrained")
    ax = by_size.subplots()
    curves(run, ax, {case.rows * case.cols: case for case in cases.BY_SIZE})
    first = cases.BY_SIZE[0]
    ax.set(
        xlabel="cells", ylabel="milliseconds", title=f"{first.family} wages, reach {first.reach}"
    )

    by_reach = Figure(figsize=(10, 6), layout="constrained")
    axes = by_reach.subplots(2, 2, sharex=True, sharey=True)
    for ax, family in zip(axes.flat, ("uniform", "narrow", "moat", "corners"), strict=True):
        curves(run, ax, {case.reach: case for case in cases.BY_REACH if case.family == family})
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
        run = Run(json.loads(Path(path).read_text()))
        shown = [
            case for case in cases.BY_REACH if case.family == "moat" and case.reach in (1, 20, 249)
        ]
        sections = {
            **{
                part.__name__: part(run)
                for part in (headline, machine, leads, scaling, memory, process)
            },
            "times": run.table_by_solver(cases.SMALL + cases.BY_SIZE + shown, run.ms),
        }
    except (OSError, ValueError, KeyError) as error:
        sys.exit(f"{path}: expected a whole run of `make bench`, with the C++ peers ({error!r})")
    for page in ROOT / "README.md", ROOT / "docs" / "comparison.md":
        marks = r"(<!-- (\w+) -->\n).*?(<!-- /\2 -->)"
        text = re.sub(
            marks, lambda m: f"{m[1]}{sections[m[2]]}\n{m[3]}", page.read_text(), flags=re.S
        )
        page.write_text(text)
    charts(run)


if __name__ == "__main__":
    main(sys.argv[1]) if len(sys.argv) == 2 else sys.exit(__doc__)
