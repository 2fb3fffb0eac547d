"""The explicit graphs of the two reference methods."""

from importlib import import_module

import networkx as nx
import numpy as np
import pytest
from hypothesis import given
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

import restock
from restock import Problem, naive
from restock._methods import MODULES
from restock.strategies import problems

LIMITED = [name for name in MODULES if hasattr(import_module(MODULES[name]), "MAX_MOVES")]


@given(problems(blocked=True))
def test_both_graphs_hold_the_same_moves(problem):
    matrix, graph = naive.move_graph(problem), naive.to_networkx(problem)
    assert isinstance(matrix, csr_array)
    entries, width = matrix.tocoo(), problem.shape[1]
    moves = zip(entries.row.tolist(), entries.col.tolist(), entries.data.tolist(), strict=True)
    edges = {(divmod(start, width), divmod(end, width), wage) for start, end, wage in moves}
    assert edges == set(graph.edges(data="weight"))
    assert set(graph) == set(np.ndindex(problem.shape))
    assert nx.is_directed_acyclic_graph(graph)


@given(problems(blocked=True))
def test_both_graphs_number_their_nodes_alike(problem):
    graph = naive.to_networkx(problem)
    assert list(graph) == list(np.ndindex(problem.shape))
    assert (nx.to_scipy_sparse_array(graph) != naive.move_graph(problem)).nnz == 0


@pytest.mark.parametrize("make_graph", [naive.move_graph, naive.to_networkx])
def test_whoever_asks_for_a_graph_is_not_sent_to_the_fast_method(make_graph):
    with pytest.raises(restock.TooLargeError, match="raise the limit with max_moves") as refusal:
        make_graph(Problem([[0, 1, 1, 1]], 2), max_moves=4)
    assert "method" not in str(refusal.value)


@given(problems(blocked=True, fractional=True))
def test_each_node_carries_its_wage(problem):
    nodes = naive.to_networkx(problem).nodes(data="wage")
    assert dict(nodes) == dict(np.ndenumerate(problem.wages))


def test_the_storage_shows_its_wage_and_never_blocks():
    graph = naive.to_networkx(Problem(np.ma.masked_equal([[-1, 3]], -1), 1))
    assert repr(dict(graph.nodes(data="wage"))) == "{(0, 0): inf, (0, 1): 3.0}"
    assert repr(list(graph.edges(data="weight"))) == "[((0, 1), (0, 0), 3)]"


@pytest.mark.parametrize(
    ("wages", "read_back"),
    [
        ([[0, 2, 3]], "[0, 2, 3]"),
        ([[0, 2.5, np.inf]], "[0.0, 2.5, inf]"),
        (np.ma.masked_equal([[0, 2, -1]], -1), "[0.0, 2.0, inf]"),
    ],
)
def test_the_graph_can_be_saved_as_gexf(wages, read_back, tmp_path):
    graph = naive.to_networkx(Problem(wages, 1))
    nx.write_gexf(graph, tmp_path / "moves.gexf")
    saved = nx.read_gexf(tmp_path / "moves.gexf")
    assert repr([wage for _, wage in saved.nodes(data="wage")]) == read_back
    assert saved.size("weight") == graph.size("weight")


@given(problems(blocked=True, fractional=True))
def test_scipy_finds_the_cost_field_in_the_transpose(problem):
    costs = dijkstra(naive.move_graph(problem).T, indices=0)
    np.testing.assert_array_equal(costs.reshape(problem.shape), restock.cost_field(problem))


@pytest.mark.parametrize("wage", [0, 1e-300])
def test_free_cells_stay_usable(wage):
    problem = Problem(np.full((1, 3), wage), 1)
    assert naive.move_graph(problem).nnz == 2
    assert naive.solve(problem).cost == 2 * wage


@pytest.mark.parametrize("method", LIMITED)
def test_a_large_graph_is_refused_before_it_is_built(method):
    with pytest.raises(restock.TooLargeError, match=r"17,6\d\d,\d\d\d,\d\d\d moves.*fast method"):
        restock.solve(Problem(np.zeros((500, 500)), 250), method)


@pytest.mark.parametrize("method", LIMITED)
def test_the_limit_is_the_callers_to_set(method):
    problem = Problem([[0, 1, 1, 1]], 2)
    assert restock.solve(problem, method, max_moves=5).cost == 2
    with pytest.raises(restock.TooLargeError):
        restock.solve(problem, method, max_moves=4)
