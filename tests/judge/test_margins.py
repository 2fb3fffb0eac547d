"""No mistake is caught by luck: several inputs expose each, whatever the seed."""

import subprocess
from collections import Counter, namedtuple

import pytest

import restock
from tests.judge.solvers import MISTAKES, command, needs_compiler

MARGIN = 3
SEEDS = 0, 1, 2

pytestmark = [pytest.mark.exhaustive, needs_compiler]

File = namedtuple("File", "path part cost answers")

_CELLS_A_RUN_COSTS = 10_000  # starting a program takes about as long as solving so many
_WEIGHT_OF_A_HIT = 100


@pytest.fixture(scope="module")
def suites(tmp_path_factory):
    return {seed: written(seed, tmp_path_factory.mktemp("suite")) for seed in SEEDS}


def written(seed, folder):
    files = []
    for name, cases in restock.suite(seed):
        (folder / name).write_text(restock.dumps(cases))
        cost = _CELLS_A_RUN_COSTS + sum(case.wages.size for case in cases)
        answers = [b"%d" % restock.solve(case).cost for case in cases]
        files.append(File(folder / name, name.partition("-")[2], cost, answers))
    return files


def exposes(file, mistake):
    """Being slow does not count."""
    with file.path.open() as text:
        run = subprocess.run(command(mistake), stdin=text, capture_output=True)
    return run.returncode != 0 or run.stdout.split() != file.answers


def exposing(files, mistake, hits):
    """Find up to MARGIN files. To be quick, share the time among parts by their `hits` so far."""
    found = []
    waiting = list(files)
    spent = Counter()
    while waiting and len(found) < MARGIN:
        file = min(
            waiting, key=lambda f: (spent[f.part] + f.cost) / (1 + _WEIGHT_OF_A_HIT * hits[f.part])
        )
        waiting.remove(file)
        spent[file.part] += file.cost
        if exposes(file, mistake):
            found.append(file.path.name)
            hits[file.part] += 1
    return found


@pytest.mark.parametrize("mistake", MISTAKES)
def test_several_inputs_expose_the_mistake_at_each_seed(suites, mistake):
    hits = Counter()
    found = {seed: exposing(files, mistake, hits) for seed, files in suites.items()}
    assert {seed: names for seed, names in found.items() if len(names) < MARGIN} == {}
