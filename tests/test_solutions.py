"""What `solve_all` returns: its next cells, and its pickles and copies."""

import copy
import io
import pickle
from unittest.mock import Mock

import numpy as np
import pytest
from hypothesis import given

import restock
from restock import Problem
from restock.strategies import problems

# It has many equally cheap routes, among which the methods choose differently.
TIED = Problem(np.ma.masked_equal([[0, 1, 1, 1], [1, 0, -1, 1], [1, 1, 0, 1], [0, 1, 1, 1]], -1), 2)
OPEN_CELLS = [cell for cell, wage in np.ndenumerate(TIED.wages) if wage < np.inf]


def pickled(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("duplicate", [pickled, copy.deepcopy])
@pytest.mark.parametrize("method", restock.METHODS)
def test_a_copy_has_the_same_costs_and_routes(method, duplicate):
    solutions = restock.solve_all(TIED, method)
    twin = duplicate(duplicate(solutions))
    np.testing.assert_array_equal(twin.costs, solutions.costs)
    assert not twin.costs.flags.writeable
    for cell in OPEN_CELLS:
        assert repr(twin[cell]) == repr(solutions[cell])
    with pytest.raises(restock.NoRouteError):
        twin[1, 2]


def test_a_copy_solves_once_and_only_for_a_route(monkeypatch):
    stored = pickle.dumps(restock.solve_all(TIED, "naive"))
    explore = Mock(wraps=restock.naive.explore)
    monkeypatch.setattr(restock.naive, "explore", explore)
    twin = pickle.loads(stored)
    assert twin.costs[3, 3] == 1
    assert explore.call_count == 0
    assert twin[3, 3].cost == twin[0, 1].cost
    assert explore.call_count == 1


def test_a_copy_needs_no_limit_raised_again(monkeypatch):
    solutions = restock.solve_all(TIED, "naive")
    monkeypatch.setitem(restock.naive.explore.__kwdefaults__, "max_moves", 1)
    assert pickled(solutions)[3, 3] == solutions[3, 3]


def test_a_pickle_names_only_public_paths():
    names = set()

    class Recorder(pickle.Unpickler):
        def find_class(self, module, name):
            names.add(f"{module}.{name}")
            return super().find_class(module, name)

    Recorder(io.BytesIO(pickle.dumps(restock.solve_all(TIED, "dijkstra")))).load()
    assert {name for name in names if "restock" in name} == {"restock.Problem", "restock.Solutions"}


def one_move(r, c):
    return (r, c), (0, 0)


def test_a_trace_of_the_callers_is_kept():
    solutions = restock.Solutions(Problem([[0, 0, 4]], 2), np.array([[0.0, 0, 4]]), one_move)
    assert pickled(solutions)[0, 2] == restock.Solution(4, ((0, 2), (0, 0)))


def cheapest_edges(problem):
    """From each node of the explicit graph, the cheapest end of an edge; among equals the first."""
    graph = restock.naive.move_graph(problem)
    costs = restock.cost_field(problem, "naive").ravel()
    expected = np.full((costs.size, 2), -1)
    for node in np.flatnonzero(np.isfinite(costs))[1:]:
        ends = np.sort(graph.indices[graph.indptr[node] : graph.indptr[node + 1]])
        expected[node] = divmod(ends[costs[ends].argmin()], problem.shape[1])
    return expected.reshape(*problem.shape, 2)


@given(problems(max_rows=12, max_cols=12, max_reach=11, fractional=True, blocked=True))
def test_each_next_cell_ends_the_cheapest_edge_of_the_graph(problem):
    np.testing.assert_array_equal(restock.solve_all(problem).next_cells, cheapest_edges(problem))


@pytest.mark.parametrize("family", ["zeros", "falling", "equal-distance", "swing"])
@pytest.mark.parametrize(
    ("shape", "reach"), [((110, 130), 8), ((130, 110), 9), ((50, 45), 20), ((2, 300), 10**30)]
)
def test_next_cells_of_grids_with_several_bands_or_a_long_reach(family, shape, reach):
    problem = restock.generate(family, shape, min(reach, 500)).replace(reach=reach)
    np.testing.assert_array_equal(restock.solve_all(problem).next_cells, cheapest_edges(problem))


@pytest.mark.parametrize("method", restock.METHODS)
def test_following_next_cells_gives_a_cheapest_route_also_after_pickling(method):
    solutions = restock.solve_all(TIED, method)
    next_cells = solutions.next_cells
    np.testing.assert_array_equal(pickled(solutions).next_cells, next_cells)
    assert next_cells[0, 0].tolist() == next_cells[1, 2].tolist() == [-1, -1]
    for cell in OPEN_CELLS:
        route = [cell]
        while route[-1] != (0, 0):
            route.append(tuple(next_cells[route[-1]]))
        assert restock.route_cost(TIED.replace(delivery=cell), route) == solutions.costs[cell]


def test_next_cells_are_read_only_computed_once_and_left_out_of_a_pickle():
    solutions = restock.solve_all(TIED)
    before = pickle.dumps(solutions)
    assert np.shares_memory(solutions.next_cells, solutions.next_cells)
    assert pickle.dumps(solutions) == before
    with pytest.raises(ValueError, match="WRITEABLE"):
        solutions.next_cells.flags.writeable = True
