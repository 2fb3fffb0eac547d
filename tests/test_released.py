"""What releases offered and stored must keep working. Add to this; change nothing."""

import hashlib
import inspect
import pickle
import pkgutil
import re
import subprocess
import sys

import numpy as np
import pytest

import restock
from restock import Problem, _cli
from restock._cli.arguments import parse
from tests.support import ROOT, cli

# Commit 629ea49 wrote problems.txt and protocol-*.pickle, and a87c645 version-2-*.pickle.
# Commit c1db701 wrote check-errors.pickle.
STORED = ROOT / "tests" / "released"
PROBLEMS = {
    "integer": Problem([[0, 1, 5], [2, 7, 4]], 2, (1, 1)),
    "float": Problem([[0, 0.1, 2.5], [1e300, 3.0, 4]], 1),
    "blocked": Problem(np.ma.masked_equal([[0, -1, 5], [3, 1, 2]], -1), 1, (0, 2)),
    "blocked-float": Problem([[0, np.inf, 0.5]], 10**30),
}
ERRORS = ["RestockError", "NoRouteError", "TooLargeError", "RestockWarning"]
SIGNATURES = {
    "Problem": "wages, reach, delivery=None, *, max_cells=250_000_000",
    "Solution": "cost, route",
    "solve": "problem, method='fast', *, max_moves=None",
    "cost_field": "problem, method='fast', *, max_moves=None",
    "route_cost": "problem, route",
    "load": "file, *, reach=None, delivery=None, max_cells=250_000_000",
    "loads": "text, *, reach=None, delivery=None, max_cells=250_000_000",
    "Problem.replace": "self, *, reach=None, delivery=None",
    "solve_all": "problem, method='fast', *, max_moves=None",
    "Solutions": "problem, costs, trace",
    "generate": "family, shape, reach, *, seed=0",
    "suite": "seed=0, *, max_cells=250_000",
    "benchmark.measure": (
        "benchmark, solver, case, *, dtype=np.int64, time_limit=None, returns='cost', name=None"
    ),
    "compare": "cases, solvers=restock.METHODS, *, returns='cost', time_limit=10, max_moves=None",
    "Comparison": "rows, reasons",
    "benchmark.Case": "family, shape, reach, seed=0",
    "dumps": "problems",
    "fast.solve": "problem",
    "fast.cost_field": "problem",
    "naive.solve": "problem, *, max_moves=20_000_000",
    "naive.cost_field": "problem, *, max_moves=20_000_000",
    "naive.move_graph": "problem, *, max_moves=20_000_000",
    "naive.to_networkx": "problem, *, max_moves=None",
    "plot.draw": "problem, ax=None, *, show='wages', solution=None",
    "testing.assert_correct": (
        "function, *, seed=0, max_cells=250_000, time_limit=10.0, shrink_time=20.0, "
        "returns='cost', fractional=False, blocked=False, storage_wage=False, inputs=None, "
        "only=None, max_moves=None, save=None, large=False"
    ),
    "testing.check": (
        "function, *, seed=0, max_cells=250_000, time_limit=10.0, shrink_time=20.0, "
        "returns='cost', fractional=False, blocked=False, storage_wage=False, inputs=None, "
        "only=None, max_moves=None, save=None, large=False, keep_going=False"
    ),
    "testing.CheckResult": "verdict, inputs_passed, failures, problems, report",
    "strategies.problems": (
        "*, max_rows=8, max_cols=8, max_reach=8, max_wage=10_000, fractional=False, blocked=False"
        ", storage_wage=False"
    ),
    "benchmark.assert_speed": "solver, case, *, against, at_most, returns='cost'",
    "Comparison.plot": "self, ax=None",
}
COMMAND_LINES = [
    "solve - --method segment-tree --route --json --max-cells 1_000 --max-moves 9",
    "compare a.in --max-cells 9 --max-moves 9",
    "plot a.in -o a.png --output a.svg --case 2 --show costs --max-cells 9 --force",
    "check --seed 1 --input a b --time-limit 2 --shrink-time 0 --save a --json --force -- x -y",
    "check x --unknown",
    "generate --family moat --size 3x4 --reach 2 --seed 1 --list --suite a --ans --force",
    "validate a.in -",
    "solve a.csv --reach 2 --delivery 4,3",
    "compare a.csv --reach 2 --delivery 4,3 --time-limit 2 -- x -y",
    "compare a.in --json",
    "plot a.csv --reach 2 --delivery 4,3 -o a.png",
    "check --memory-limit 64 --max-cells 9 --jobs 2 --keep-going --duration 5 -- x",
    "check --only 001-one-cell -- x",
    "check --max-moves 9 -- x",
    "chart run.json -o a.png --output a.svg --force",
]
FAMILIES = (
    "uniform narrow dearest zeros falling rising stones moat doorstep full-reach corners "
    "barely-closer swing border wander equal-distance one-too-far out-of-reach keyhole"
)


def assert_same(loaded, expected):
    assert loaded == expected
    assert repr(restock.solve(loaded)) == repr(restock.solve(expected))


@pytest.mark.parametrize("protocol", [2, 5])
@pytest.mark.parametrize("version", ["", "version-2-"])
def test_pickles_load(version, protocol):
    stored = pickle.loads((STORED / f"{version}protocol-{protocol}.pickle").read_bytes())
    for name, problem in PROBLEMS.items():
        assert_same(stored[name], problem)
    assert stored["solution"] == restock.Solution(6, ((0, 2), (1, 1), (0, 0)))
    for name in ERRORS:
        assert (type(stored[name]), str(stored[name])) == (getattr(restock, name), "the cause")


def test_pickles_of_the_errors_that_a_check_raises_load():
    """In a new process, as there the old modules' names must be known before restock is."""
    code = "import pickle, sys; print(*map(repr, pickle.load(sys.stdin.buffer)))"
    stored = (STORED / "check-errors.pickle").read_bytes()
    shown = subprocess.check_output([sys.executable, "-c", code], input=stored)
    assert shown == b"BuildError('the cause', 'the output') WrongCall('the cause')\n"


def test_a_pickled_case_and_pickled_solutions_load():
    stored = pickle.loads((STORED / "version-2-protocol-2.pickle").read_bytes())
    assert stored["case"] == restock.benchmark.Case("moat", (3, 4), 2, 5)
    solutions = pickle.loads((STORED / "solutions.pickle").read_bytes())
    assert solutions.costs.tolist() == [[0, 1, 5], [2, 7, 4]]
    assert solutions[1, 2] == restock.Solution(4, ((1, 2), (0, 0)))
    assert solutions.next_cells[1, 2].tolist() == [0, 0]


def test_a_pickled_comparison_loads():
    result = pickle.loads((STORED / "comparison.pickle").read_bytes())
    outcomes = [(row["case"], row["solver"], row["cost"], row["status"]) for row in result.rows]
    assert outcomes == [("row", "fast", 6, "ok"), ("row", "zero", 0, "wrong answer")]
    assert str(result).endswith("zero on row, 1 x 5, reach 2: expected 6, got 0")


def test_text_loads_and_is_written_as_it_was():
    path = STORED / "problems.txt"
    for loaded, problem in zip(restock.load(path), PROBLEMS.values(), strict=True):
        assert_same(loaded, problem)
    assert restock.dumps(PROBLEMS.values()) == path.read_text()


@pytest.mark.parametrize("name", SIGNATURES)
def test_arguments_keep_their_names_places_and_defaults(name):
    released = inspect.signature(eval(f"lambda {SIGNATURES[name]}: 0")).parameters
    now = dict(inspect.signature(pkgutil.resolve_name(f"restock.{name}")).parameters)
    places = list(now)
    for place, old in enumerate(released.values()):
        new = now.pop(old.name)
        assert (new.kind, new.default) == (old.kind, old.default)
        assert old.kind == old.KEYWORD_ONLY or places[place] == old.name
    assert not now, "add each new argument to SIGNATURES, with a default"


def test_every_public_signature_is_listed():
    listed = [pkgutil.resolve_name(f"restock.{name}") for name in SIGNATURES]
    modules = [each.name for each in pkgutil.iter_modules(restock.__path__) if each.name[0] != "_"]
    assert len(modules) >= 6
    for module in restock, *(pkgutil.resolve_name(f"restock.{name}") for name in modules):
        for name in set(module.__all__) - set(ERRORS):
            public = getattr(module, name)
            assert public in listed or not callable(public), name
            members = vars(public).items() if inspect.isclass(public) else []
            for key, member in members:
                assert member in listed or key[0] == "_" or not inspect.isfunction(member), key


def test_constants_and_errors():
    assert restock.METHODS[:5] == ("fast", "naive", "networkx", "segment-tree", "dijkstra")
    assert restock.METHODS[5] == "window-min"
    assert (type(restock.COMPILED), restock.naive.MAX_MOVES) == (bool, 20_000_000)
    for error in restock.NoRouteError, restock.TooLargeError:
        assert error.__mro__[1:3] == (restock.RestockError, ValueError)
    assert set(restock.FAMILIES) >= set(FAMILIES.split())
    assert restock.benchmark.Case("swing", (100, 100), 3) in restock.benchmark.CASES
    assert issubclass(restock.RestockWarning, UserWarning)


@pytest.mark.parametrize("line", COMMAND_LINES)
def test_flags_are_accepted(line):
    assert parse(line.split()).name == line.split()[0]


def test_every_flag_is_listed():
    commands = re.findall(r"^    (\w+)  ", cli("--help").stdout, re.M)
    assert set(commands) == {line.split()[0] for line in COMMAND_LINES}
    for command in commands:
        options = re.findall(r"^  (-.*?)(?:  |$)", cli(command, "--help").stdout, re.M)
        offered = set(re.findall(r"--?[a-z][a-z-]*", " ".join(options)))
        lines = [line for line in COMMAND_LINES if line.startswith(command)]
        assert offered - set(" ".join(lines).split()) == {"-h", "--help"}, command


def test_generate_prints_what_it_did(capsys):
    for family in FAMILIES.split():
        for size, reach in ("1", 1), ("5x7", 2), ("40x33", 6), ("3x120", 500), ("90x100", 3):
            _cli.main(f"generate --family {family} --size {size} --reach {reach} --seed 7".split())
    assert hashlib.sha256(capsys.readouterr().out.encode()).hexdigest()[:16] == "69024007d551336b"
