"""Write a saved run into the docs: python -m benchmarks.report RUN.json

It replaces the text between each pair of <!-- NAME --> and <!-- /NAME --> marks, and the charts.
"""

import itertools
import json
import re
import statistics
import subprocess
import sys
import tempfile
import textwrap
from collections.abc import Iterable, Sequence
from pathlib import Path

import restock
from benchmarks import cases, figure_names
from benchmarks.solvers import PEERS
from restock.benchmark import Case

ROOT = Path(__file__).parent.parent
PAGES = ROOT / "README.md", ROOT / "docs" / "results.md"
MARKED = re.compile(r"<!-- (\w+) -->\n.*?<!-- /\1 -->", re.S)
LINE_LENGTH = 100
# The most that one case counts for in the mean, either way, so that no shortcut carries it.
CAP = 10

# The rows of the table of times, with words for a reader who has not met the names.
SOLVERS = {
    "fast": "the default, a short search and then `window-min`",
    "window-min": "dynamic programming with sliding minima",
    "segment-tree": "the editorial's segment tree",
    "dijkstra": "the editorial's search",
    "naive": "SciPy on the graph of all moves",
    "networkx": "NetworkX on that graph",
    "cpp-segment-tree": "the segment tree in tuned C++",
    "cpp-dijkstra": "the search in tuned C++",
}

CHARTED_FAMILIES = "uniform", "narrow", "moat", "corners"
CHARTS = {
    "time-by-cells.png": cases.BY_SIZE,
    "time-by-reach.png": [case for case in cases.BY_REACH if case.family in CHARTED_FAMILIES],
}


class Run:
    """What `make bench` saved."""

    def __init__(self, path: str) -> None:
        self.saved = json.loads(Path(path).read_text())
        self.figures = self.saved["figures"]
        self.processor = self.saved["machine_info"]["cpu"]["brand_raw"]
        self.ms: dict[str, dict[str, float]] = {}  # by the case's name, and then by solver
        for row in self.saved["benchmarks"]:
            if solver := (row["params"] or {}).get("solver"):
                self.ms.setdefault(row["group"], {})[solver] = 1000 * row["stats"]["min"]
        self.solvers = list(self.ms[str(cases.BY_SIZE[0])])  # none skips so small a case

    def lead(self, case: Case, peers: Iterable[str] = PEERS) -> float:
        """How many times as fast `fast` is as the quickest of these peers."""
        times = self.ms[str(case)]
        return min(times[peer] for peer in peers) / times["fast"]

    def loss(self, case: Case) -> float:
        """By how many milliseconds `fast` is behind the quicker peer; below 0 if it is ahead."""
        times = self.ms[str(case)]
        return times["fast"] - min(times[peer] for peer in PEERS)


def number(value: float | None) -> str:
    """Round to two significant digits, which is as much as another run can repeat."""
    if value is None:
        return "too large"
    rounded = float(f"{value:.2g}")
    return f"{rounded:,.0f}" if rounded >= 10 else f"{rounded:#.2g}"


def size(shape: tuple[int, int]) -> str:
    return f"{shape[0]:,} x {shape[1]:,}"


def table(header: Sequence[object], rows: Iterable[Sequence[str]], text_columns: int = 1) -> str:
    alignment = ["---"] * text_columns + ["--:"] * (len(header) - text_columns)
    lines = [map(str, header), alignment, *rows]
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def memory_table(run: Run, listed: Iterable[Case], solvers: Sequence[str]) -> str:
    rows = []
    for case in listed:
        label = f"{case.family}, {size(case.shape)}, reach {case.reach}"
        peaks = [run.figures.get(figure_names.memory(case, solver)) for solver in solvers]
        rows.append([label, *map(number, peaks)])
    return table(["case", *solvers], rows)


def lost_cases(run: Run) -> dict[str, list[Case]]:
    """By family. One that loses at no reach is left out."""
    lost: dict[str, list[Case]] = {}
    for case in cases.BY_REACH:
        if run.loss(case) > 0:
            lost.setdefault(case.family, []).append(case)
    return lost


def first_refused(method: str) -> int:
    """The shortest reach that is too much for the method, which may be one that was not timed."""
    for reach in itertools.count(1):
        try:
            restock.solve(restock.generate("uniform", cases.BY_REACH[0].shape, reach), method)
        except restock.TooLargeError:
            return reach


def times_table(run: Run) -> str:
    """Each solver's times over the cases of 500 x 500 that it can run."""
    rows = []
    for solver, what in SOLVERS.items():
        timed = [case for case in cases.BY_REACH if solver in run.ms[str(case)]]
        times = [run.ms[str(case)][solver] for case in timed]
        limit = "" if timed == list(cases.BY_REACH) else f"reach {first_refused(solver)} and above"
        typical = statistics.median(times)
        rows.append(
            [f"`{solver}`: {what}", f"{number(typical)} ms", f"{number(max(times))} ms", limit]
        )
    return table(["solver", "typical", "worst", "too large to run at"], rows)


def where_cpp_wins(run: Run) -> str:
    lost = lost_cases(run)
    if not lost:
        return "`fast` beats both C++ solvers on every case."
    count = sum(map(len, lost.values()))
    worst = max(cases.BY_REACH, key=run.loss)
    text = (
        f"C++ beats `fast` on {count} of the {len(cases.BY_REACH)} grids, by up to "
        f"{number(run.loss(worst))} ms on those with {cases.RACED_FAMILIES[worst.family]}"
    )
    other_losses = [run.loss(case) for case in cases.BY_REACH if case.family != worst.family]
    if max(other_losses) > 0:
        text += f", and by up to {number(max(other_losses))} ms on the others"
    return wrapped(text + ".")


def mean_lead(run: Run) -> str:
    leads = [run.lead(case) for case in cases.BY_REACH]
    mean = statistics.geometric_mean(min(max(lead, 1 / CAP), CAP) for lead in leads)
    over_tree = min(run.lead(case, ["cpp-segment-tree"]) for case in cases.BY_REACH)
    return wrapped(
        f"On average, `fast` is **{mean:.1f} times** as fast as whichever C++ solver is faster on "
        f"each case. On its worst case, it takes {number(1 / min(leads))} times as long as that "
        f"solver. It is always at least {over_tree:.1f} times as fast as the C++ segment tree."
    )


def wrapped(text: str) -> str:
    return textwrap.fill(text, LINE_LENGTH, break_on_hyphens=False)


def machine(run: Run) -> str:
    info = run.saved["machine_info"]
    kernels = "compiled" if run.saved["compiled"] else "interpreted"
    return (
        f"Measured on {run.processor}, {info['system']}, Python {info['python_version']}, "
        f"NumPy {run.saved['numpy']}, {kernels}."
    )


def leads_table(run: Run) -> str:
    rows = []
    for family in cases.RACED_FAMILIES:
        leads = [run.lead(cases.full_size(family, reach)) for reach in cases.REACHES]
        rows.append([family, *map(number, leads)])
    return table(["family / reach", *cases.REACHES], rows)


def losses_table(run: Run) -> str:
    rows = []
    for family, lost in lost_cases(run).items():
        worst = max(lost, key=run.loss)
        ours = run.ms[str(worst)]["fast"]
        times = ours, ours - run.loss(worst), run.loss(worst)
        reaches = ", ".join(str(case.reach) for case in lost)
        rows.append([family, reaches, str(worst.reach), *map(number, times)])
    return table(
        ["family", "C++ wins at reach", "reach with the largest gap", "fast", "C++", "gap"], rows
    )


def scaling_table(run: Run) -> str:
    rows = []
    for family, reach in cases.SCALED:
        names = [figure_names.scaling(Case(family, shape, reach)) for shape in cases.SHAPES]
        rows.append(
            [f"{family}, reach {reach}", *(f"{number(run.figures[name])}x" for name in names)]
        )
    return table(["case", *map(size, cases.SHAPES)], rows)


def pairs_table(run: Run) -> str:
    rows = []
    for name, ratio in run.figures.items():
        if name.startswith(figure_names.PAIR_MARK):
            tasks = name.removeprefix(figure_names.PAIR_MARK).split(" against ")
            rows.append([*tasks, f"{number(ratio)}x"])
    return table(["first task", "second task", "ratio"], rows, text_columns=2)


def sections(run: Run) -> dict[str, str]:
    return {
        "times": times_table(run),
        "wins": where_cpp_wins(run),
        "mean": mean_lead(run),
        "machine": machine(run),
        "leads": leads_table(run),
        "losses": losses_table(run),
        "scaling": scaling_table(run),
        "memory": memory_table(run, cases.MEMORY, run.solvers),
        "large": memory_table(run, cases.LARGE, ["fast", "cost_field"]),
        "pairs": pairs_table(run),
    }


def write_page(page: Path, texts: dict[str, str]) -> None:
    def filled(match: re.Match[str]) -> str:
        name = match[1]
        return f"<!-- {name} -->\n{texts[name]}\n<!-- /{name} -->"

    page.write_text(MARKED.sub(filled, page.read_text()))


def write_chart(picture: Path, run: Run, charted: list[Case]) -> None:
    """Give `restock chart` a run that holds only these cases, in this order."""
    rows = run.saved["benchmarks"]
    chosen = [row for case in charted for row in rows if row["group"] == str(case)]
    with tempfile.TemporaryDirectory() as folder:
        part = Path(folder, "run.json")
        part.write_text(json.dumps({"benchmarks": chosen}))
        command = [sys.executable, "-m", "restock", "chart", part, "-o", picture, "--force"]
        subprocess.run(command, check=True)


def main(path: str) -> None:
    try:
        run = Run(path)
        texts = sections(run)
    except (OSError, ValueError, KeyError) as error:
        sys.exit(f"{path}: expected a whole run of `make bench`, with the C++ peers ({error!r})")
    for page in PAGES:
        write_page(page, texts)
    for name, charted in CHARTS.items():
        write_chart(ROOT / "docs" / name, run, charted)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(sys.argv[1])
