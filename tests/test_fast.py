"""The fast method with each of its parts forced on and off, and its buffers made tiny."""

import itertools
import sys
import warnings

import numpy as np
import pytest

import restock
from restock import FAMILIES, Problem
from restock._inputs.families import generate
from restock._methods import kernel, order
from restock._methods.head_start.search import Search, head_start
from restock._problem import unpack
from tests.support import ROOT, assert_solves, sampled

BUDGET, SEARCH = "_methods.head_start.budget", "_methods.head_start.search"
UNLIMITED = {
    f"{BUDGET}.ADVANCE": 1e9,
    f"{BUDGET}.INCOME": 0,
    f"{BUDGET}.SAVINGS": 1e9,
    f"{SEARCH}.ROOM": 1,
}
SETTINGS = {
    "as shipped": {},
    "always scan": {"fast._SCAN_REACH": 10**9},
    "never scan": {"fast._SCAN_REACH": 0},
    "small offer blocks": {"fast._SCAN_REACH": 0, "fast._MIN_BLOCK_BITS": 0},
    "no offer blocks": {"fast._MIN_BLOCK_BITS": 10},
    "thin bands": {"_methods.order.BAND_CELLS": 1, "_methods.order.MIN_THICKNESS": 1},
    "no head start": {f"{SEARCH}.ROOM": 0},
    "head start to the end": UNLIMITED,
    "always trim, never stack": UNLIMITED | {f"{SEARCH}.LONG_REACH": 0},
    "never trim, always stack": UNLIMITED | {f"{SEARCH}.LONG_REACH": 10**9},
}


def apply(settings, modules, monkeypatch):
    for name, value in settings.items():
        module, constant = name.rsplit(".", 1)
        monkeypatch.setattr(modules[f"restock.{module}"], constant, value)


def generated(family, shape, reach, seed):
    """With every other seed, a delivery at the far corner moves anywhere. A planted one stays."""
    problem = generate(family, shape, reach, seed)
    far_corner = shape[0] - 1, shape[1] - 1
    if seed % 2 == 0 or problem.delivery != far_corner:
        return problem
    anywhere = np.random.default_rng(seed).integers(shape).tolist()
    return Problem(problem.wages, reach, anywhere)


def assorted(count, longest):
    rng = np.random.default_rng(longest)
    for index, family in zip(range(count), itertools.cycle(FAMILIES)):
        shape = tuple(rng.integers(1, longest + 1, 2).tolist())
        reach = int(rng.integers(1, rng.choice([4, 12, longest])))
        problem = generated(family, shape, reach, index)
        wages = problem.wages
        if index % 3 == 0:  # no two costs alike, and nearly every cell a record
            wages = wages / 1000 + 7 * (2 * longest - np.hypot(*np.indices(shape)))
        if index % 5 == 0:
            wages = np.ma.array(wages, mask=rng.random(shape) < rng.random())
        yield Problem(wages, reach, problem.delivery)


@pytest.mark.parametrize("setting", SETTINGS)
@pytest.mark.parametrize("build", ["installed", "interpreted"])
def test_settings_change_no_answer(build, setting, interpreted, monkeypatch):
    modules = interpreted if build == "interpreted" else sys.modules
    apply(SETTINGS[setting], modules, monkeypatch)
    small = build == "interpreted" or setting == "always scan"
    for problem in assorted(*((60, 24) if small else (250, 130))):
        assert_solves(modules["restock.fast"], problem, restock.cost_field(problem, "dijkstra"))


@pytest.mark.parametrize("family", sampled(FAMILIES, 6))
def test_the_search_alone_is_right_where_a_box_spans_many_words_and_blocks(family, monkeypatch):
    apply(UNLIMITED, sys.modules, monkeypatch)
    for shape, reach in itertools.product([(300, 257), (129, 448)], [9, 16, 40, 64, 127]):
        problem = generated(family, shape, reach, seed=reach)
        if problem.delivery != (0, 0):
            cost, route = head_start(unpack(problem), *problem.delivery, *shape)
            assert cost == restock.solve(problem, "segment-tree").cost
            assert cost == restock.route_cost(problem, route)


@pytest.mark.parametrize("build", ["installed", "interpreted"])
def test_bit_tricks(build, interpreted):
    bits = (interpreted if build == "interpreted" else sys.modules)[
        "restock._methods.head_start.search"
    ]
    for first, last in itertools.product(range(-2, 67), repeat=2):
        places = [place for place in range(64) if first <= place <= last]
        assert bits.bits_between(first, last) == sum(2**place for place in places)
        if places:
            ends = 2 ** places[0] | 2 ** places[-1]
            assert (bits.lowest_place(ends), bits.highest_place(ends)) == (places[0], places[-1])


@pytest.mark.parametrize("limit", [f"{BUDGET}.ADVANCE", f"{SEARCH}.ROOM"])
@pytest.mark.parametrize("build", ["installed", "interpreted"])
def test_the_head_start_may_give_up_at_any_point(build, limit, interpreted, monkeypatch):
    modules = interpreted if build == "interpreted" else sys.modules
    search, fast = modules[f"restock.{SEARCH}"], modules["restock.fast"]
    apply(UNLIMITED, modules, monkeypatch)
    for problem in assorted(15, 9):
        field, cells = restock.cost_field(problem, "dijkstra"), problem.wages.size
        # A step is one heap entry, or less work than any pop takes.
        for step in itertools.count():
            apply({limit: step / cells}, modules, monkeypatch)
            assert_solves(fast, problem, field)
            if search.head_start(unpack(problem), *problem.delivery, *problem.shape):
                break
        assert step > 0 or max(problem.delivery) <= problem.reach


@pytest.mark.parametrize(
    ("family", "reach", "finishes"),
    [("uniform", 120, True), ("swing", 30, True), ("corners", 1, True), ("uniform", 2, False)],
)
def test_the_head_start_finishes_where_it_is_quicker(family, reach, finishes):
    problem = generate(family, (500, 500), reach, seed=0)
    assert bool(head_start(unpack(problem), *problem.delivery, 500, 500)) == finishes


def test_window_min_is_the_dp_with_no_search(monkeypatch):
    searches = []
    monkeypatch.setattr(restock.fast, "head_start", lambda *args: searches.append(args))
    problem = generate("corners", (40, 40), 8, seed=0)
    solution = restock.solve(problem, "window-min")
    assert not searches
    assert restock.solve(problem) == solution
    assert len(searches) == 1


ROWS, COLS = np.indices((500, 500))


@pytest.mark.parametrize("dtype", [int, float])
@pytest.mark.parametrize(
    ("wages", "most_entries"),
    [
        (np.where((ROWS % 37 == 0) | (COLS % 37 == 0), 1, 10_000), 35_000),
        (generate("zeros", (500, 500), 30, seed=0).wages, 3_000),
    ],
    ids=["roads", "free cells"],
)
def test_at_a_long_reach_ties_take_the_search_outward(wages, most_entries, dtype):
    search = Search(unpack(Problem(wages.astype(dtype), 30)), 499, 499, 500, 500)
    assert search.run()
    assert search.entries.count < most_entries


@pytest.mark.parametrize("dtype", [int, float])
@pytest.mark.parametrize("reach", [2, 4, 8])
def test_at_a_short_reach_the_search_runs_straight_across_free_cells(reach, dtype):
    wages = generate("zeros", (500, 500), reach, seed=0).wages
    search = Search(unpack(Problem(wages.astype(dtype), reach)), 499, 499, 500, 500)
    assert search.run()
    assert search.entries.count < 10_000


def test_a_search_that_crossed_free_cells_and_then_stalls_gives_up_soon():
    search = Search(unpack(generate("moat", (500, 500), 4, seed=0)), 499, 499, 500, 500)
    assert not search.run()
    assert search.entries.count < 15_000


@pytest.mark.parametrize("shape", [(1, 1), (1, 20_000), (9000, 2), (40, 900), (300, 300)])
def test_bands_hold_every_cell_once_and_in_order(shape):
    bands, cells = order.Bands(*shape, shape[0] ** 2 + shape[1] ** 2), []
    while bands.advance():
        cells += [(bands.rows[index], bands.cols[index]) for index in range(bands.size)]
    across = int(shape[0] > shape[1])
    assert cells == sorted(np.ndindex(shape), key=lambda at: (at[0] ** 2 + at[1] ** 2, at[across]))


def test_the_worked_example_is_what_the_sweep_does(interpreted, monkeypatch):
    fast, events = interpreted["restock.fast"], []

    def spy(owner, name):
        real = getattr(owner, name)
        monkeypatch.setattr(
            owner, name, lambda *args: events.append((name, *args[1:])) or real(*args)
        )

    spy(fast._Lines, "step")
    spy(fast._Offers, "give")
    spy(fast._Bookings, "add")
    monkeypatch.setattr(fast, "_SCAN_REACH", 0)
    [problem] = restock.load(ROOT / "docs" / "worked.in")
    fast.cost_field(problem)
    # A row's step comes just before its column's, which sees `west`.
    steps = [event[1:] for event in events if event[0] == "step"]
    cells = {
        (row[0], col[0]): (row[1], col[2], row[3])
        for row, col in zip(steps[::2], steps[1::2], strict=True)
    }
    assert cells[3, 2] == (9, 7, False)
    assert cells[3, 3] == (3, 7, True)
    offer = events.index(("give", 4, 5, 3))
    assert events[offer + 1] == ("add", 1, 5, 3)


def test_a_large_interpreted_solve_warns_once(interpreted, monkeypatch):
    monkeypatch.setattr(kernel, "_SLOW_CELLS", 9)
    monkeypatch.setattr(kernel, "_warned", False)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        for side in 2, 3, 4:
            interpreted["restock.fast"].solve(Problem(np.ones((side, side)), 1))
            assert len(caught) == (side > 2)
    assert "start Python in another folder" in str(caught[0].message)


def test_an_installed_copy_that_is_interpreted_asks_for_a_compiler(monkeypatch, tmp_path):
    monkeypatch.setattr(kernel, "_PACKAGE", str(tmp_path / "restock"))
    assert kernel._remedy().startswith("install a C compiler")


def test_compiled_means_every_kernel(monkeypatch, tmp_path):
    package = ROOT / "restock"
    assert {package / f"{name}.pxd" for name in kernel.KERNELS} == set(package.rglob("*.pxd"))
    monkeypatch.setattr(kernel, "_PACKAGE", str(tmp_path))
    (tmp_path / "_methods" / "head_start").mkdir(parents=True)
    for name in kernel.KERNELS:
        assert not kernel.all_compiled()
        (tmp_path / f"{name}.abi3.so").touch()
    assert kernel.all_compiled()
