"""What the manual promises of the suite's parts, measured on the problems that they build."""

import itertools
from functools import cache

import numpy as np
import pytest

import restock
from restock._contest.validate import violations
from restock._inputs import families, suite
from restock._inputs.rng import Rng
from restock._inputs.suite import barriers, extremes, plan_suite, routes, terrain
from restock._inputs.suite.arcs import crowded_arcs
from restock._inputs.suite.fence import Fence
from restock._inputs.suite.parts import PARTS
from restock._inputs.suite.recipe import Recipe, cells_in
from restock._judge.selection import SizeLimits, from_later_seeds
from tests.support import ROOT, sampled

SEEDS = sampled([0, 1, 2, 3, 2026], 5)

planned = cache(plan_suite)


def built(seed, is_wanted):
    """The problems of the wanted recipes, unmirrored. There are some, so no test loops idly."""
    recipes = [case for plan in planned(seed) for case in plan.cases if is_wanted(case)]
    assert recipes
    return [case._replace(mirror=False).build() for case in recipes]


def drafted_by(draft):
    return lambda case: getattr(case.draft, "func", case.draft) is draft


def styled(style):
    return lambda case: getattr(case.draft, "style", None) is style and case.cells > 100_000


def cost(problem):
    return restock.solve(problem).cost


def route(problem):
    return np.array(restock.solve(problem).route)


@pytest.mark.parametrize("seed", SEEDS)
def test_every_reach_is_needed_in_full_and_has_its_largest_cost(seed):
    needed, largest = set(), set()
    for problem in built(seed, lambda case: case.shape[0] == 1 and case.shape[1] > 250):
        reach = problem.reach
        if reach == 1 or cost(problem.replace(reach=reach - 1)) > cost(problem):
            needed.add(reach)
        if cost(problem) * reach >= 499 * 10_000:
            largest.add(reach)
    assert needed >= set(range(1, 500))
    assert largest >= set(range(1, 250))


def test_each_trait_of_a_case_is_drawn_on_its_own():
    cases = [case for seed in range(400) for file in routes.drawn(Rng(seed)) for case in file]
    large = [
        case for case in cases if case.cells >= 10_000 and isinstance(case.draft, routes.Planted)
    ]
    columns = [
        [case.shape[0] == 500 for case in large],
        [case.reach > 16 for case in large],
        [routes.STYLES.index(case.draft.style) for case in large],
        [case.draft.fence for case in large],
        [case.draft.wages for case in large],
    ]
    assert [len(set(column)) for column in columns] == [2, 2, len(routes.STYLES), 3, 4]
    for one, other in itertools.combinations(columns, 2):
        assert len(set(zip(one, other, strict=True))) == len(set(one)) * len(set(other))


@pytest.mark.parametrize("style", routes.STYLES)
def test_every_combination_of_traits_builds_even_on_a_tiny_grid(style):
    grids = [((2, 2), 1), ((2, 5), 4), ((5, 3), 2), ((18, 18), 17), ((30, 9), 1)]
    for (shape, reach), fence, wages in itertools.product(grids, Fence, routes.RouteWages):
        problem = Recipe(routes.Planted(style, fence, wages), shape, reach, seed=1).build()
        assert violations(restock.dumps(problem).encode()) == []


def test_later_seeds_spend_their_time_on_new_large_cases():
    tests = list(itertools.takewhile(lambda test: test.seed < 4, from_later_seeds(0, SizeLimits())))
    cases = [case for test in tests for case in test.build()]
    large = [case for case in cases if case.wages.size >= 10_000]
    assert {test.seed for test in tests} == {1, 2, 3}
    assert sum(case.wages.size for case in large) > 0.8 * sum(case.wages.size for case in cases)
    assert len({(case.shape, case.reach, cost(case)) for case in large}) == len(large)


@pytest.mark.parametrize("seed", SEEDS)
def test_sweeps_stray_far_past_the_delivery_cell(seed):
    sweeps = built(seed, styled(routes.SWEEP_TO_ROW_0))
    strays = [route(problem)[:, 0].max() - problem.delivery[0] for problem in sweeps]
    assert sum(stray > 300 for stray in strays) >= 6


@pytest.mark.parametrize("seed", SEEDS)
def test_a_zigzag_turns_a_hundred_times(seed):
    for problem in built(seed, lambda case: styled(routes.ZIGZAG)(case) and case.reach <= 2):
        moves = np.diff(route(problem), axis=0)
        outward = moves[moves.max(axis=1) > 0].argmax(axis=1)  # 0 for down, 1 for right
        assert np.count_nonzero(np.diff(outward)) > 100


@pytest.mark.parametrize("seed", SEEDS)
def test_many_barely_closer_moves_are_needed_far_out(seed):
    moves = 0
    for problem in built(seed, styled(routes.BARELY_LEGAL)):
        squares = (route(problem) ** 2).sum(axis=1)
        moves += np.count_nonzero((np.diff(squares) == -1) & (squares[1:] > 512**2))
    assert moves >= 30


@pytest.mark.parametrize("seed", SEEDS)
def test_hundreds_of_ties_would_lower_an_answer_far_out(seed):
    ties = set()
    for problem in built(seed, drafted_by(barriers.combs)):
        assert cost(problem) > 0
        costs = restock.cost_field(problem)
        reached = free_from_the_delivery(problem)
        ends = np.argwhere(costs == 0)
        for r, c in (cell for cell in reached if cell[0] ** 2 + cell[1] ** 2 > 512**2):
            is_near = abs(ends - (r, c)).max(axis=1) <= problem.reach
            is_tied = (ends**2).sum(axis=1) == r * r + c * c
            ties |= {(r, c, *end) for end in ends[is_near & is_tied].tolist()}
    assert len(ties) >= 100


def free_from_the_delivery(problem):
    free = np.argwhere(problem.wages == 0)
    squares = (free**2).sum(axis=1)
    reached = (free == problem.delivery).all(axis=1)
    for index in np.argsort(-squares):
        if reached[index]:
            is_near = abs(free - free[index]).max(axis=1) <= problem.reach
            reached |= is_near & (squares < squares[index])
    return free[reached].tolist()


@pytest.mark.parametrize("seed", SEEDS)
def test_a_wall_gives_way_to_a_longer_reach(seed):
    for problem in built(seed, drafted_by(barriers.wall)):
        assert cost(problem) >= 9_500
        assert cost(problem.replace(reach=problem.reach + 1)) == 0


@pytest.mark.parametrize("seed", SEEDS)
def test_a_plateau_needs_its_most_expensive_cell(seed):
    for problem in built(seed, drafted_by(terrain.plateau)):
        cells = restock.solve(problem).route
        assert cells == tuple((at, at) for at in range(problem.shape[0] - 1, -1, -problem.reach))
        assert max(problem.wages[cell] for cell in cells) == problem.wages.max()


@pytest.mark.parametrize(("draft", "share"), [(terrain.bargain, 1), (terrain.detour, 0.75)])
@pytest.mark.parametrize("seed", SEEDS)
def test_low_wages_beyond_the_delivery_cells_column_are_used(seed, draft, share):
    problems = built(seed, drafted_by(draft))
    cropped = [
        restock.Problem(
            problem.wages[:, : problem.delivery[1] + 1], problem.reach, problem.delivery
        )
        for problem in problems
    ]
    assert np.greater(list(map(cost, cropped)), list(map(cost, problems))).mean() >= share


@pytest.mark.parametrize("seed", SEEDS)
def test_a_toll_far_above_the_average_is_paid_though_another_route_exists(seed):
    ratios = []
    for problem in built(seed, drafted_by(terrain.toll_road)):
        wages = problem.wages
        toll = max(wages[cell] for cell in restock.solve(problem).route)
        without = np.ma.masked_greater(wages, wages.mean())
        assert cost(restock.Problem(without, problem.reach, problem.delivery)) > cost(problem)
        ratios.append(toll / wages.mean())
        straight_way = wages[problem.delivery[0] - problem.reach : 0 : -problem.reach, 0]
        assert straight_way.sum() > cost(problem)
        assert problem.reach < 4 or toll > 4 * wages.mean()
    assert max(ratios) > 50


@pytest.mark.parametrize("side", [65, 129])
@pytest.mark.parametrize("seed", SEEDS)
def test_the_last_line_of_the_longer_side_is_needed_in_the_middle_of_a_route(seed, side):
    needed = 0
    for problem in built(seed, lambda case: case.shape[0] < case.shape[1] == side):
        if problem.delivery[1] < side - 1:
            cropped = restock.Problem(problem.wages[:, :-1], problem.reach, problem.delivery)
            needed += cost(cropped) > cost(problem)
    assert needed >= 6


@pytest.mark.parametrize("seed", SEEDS)
def test_a_box_of_500_columns_is_needed_in_its_middle_and_at_its_end(seed):
    columns = set()
    for problem in built(seed, lambda case: min(*case.shape, case.reach) >= 250):
        for (_, c), (_, x) in itertools.pairwise(route(problem)):
            if problem.shape[1] == 500 and 499 - problem.reach <= c <= problem.reach:
                columns.add(x)
    assert 499 in columns
    assert columns & set(range(200, 300))


@pytest.mark.parametrize("seed", SEEDS)
def test_the_middle_of_a_row_of_500_closer_cells_is_needed(seed):
    needed = 0
    for problem in built(seed, lambda case: case.shape == (500, 500) and case.reach >= 250):
        (r, c), (y, x), *_ = restock.solve(problem).route
        spans_all_columns = 499 - problem.reach <= c <= problem.reach
        if spans_all_columns and y * y + 499 * 499 < r * r + c * c and 200 < x < 300:
            wages = problem.wages.copy()
            wages[y, x] += 1
            needed += cost(restock.Problem(wages, problem.reach, problem.delivery)) > cost(problem)
    assert needed >= 6


@pytest.mark.parametrize("seed", SEEDS)
def test_a_tour_has_seven_moves(seed):
    tours = built(seed, drafted_by(extremes.tour))
    assert {len(route(problem)) - 1 for problem in tours} == {7}
    assert sum(problem.reach >= 250 for problem in tours) >= 3


@pytest.mark.parametrize("seed", SEEDS)
def test_a_flood_needs_both_of_its_gates(seed):
    recipes = [case for plan in planned(seed) for case in plan.cases]
    floods = list(filter(drafted_by(extremes.flood), recipes))
    assert floods
    for case in floods:
        problem = case.build()
        for gate in case.draft.args[1:]:
            wages = problem.wages.copy()
            wages[gate, gate] += 1
            assert cost(restock.Problem(wages, problem.reach)) == cost(problem) + 1


@pytest.mark.parametrize("seed", sampled(range(20), 10))
def test_the_suite_keeps_to_its_budget(seed):
    plans = plan_suite(seed)
    assert len(plans) <= 610
    assert sum(cells_in(plan.cases) for plan in plans) <= 24_000_000


def test_a_new_part_changes_no_other_input(monkeypatch):
    def inputs():
        return {tuple(case[1:] for case in plan.cases) for plan in plan_suite(0)}

    before = inputs()
    monkeypatch.setattr(suite, "PARTS", (PARTS[2]._replace(name="new"), *PARTS))
    assert inputs() > before


def test_every_part_is_documented():
    manual = "".join(page.read_text() for page in (ROOT / "docs").glob("*.md"))
    for part in PARTS:
        assert f"| `{part.name}` | {part.purpose} |" in manual


@pytest.mark.parametrize("seed", sampled(range(20), 10))
def test_a_route_needs_the_first_the_last_and_a_middle_cell_of_crowded_arcs(seed):
    case = extremes.through_crowded_arcs(Rng(seed))
    _delivery, *cells = restock.solve(case.build()).route
    places = [arc.index(cell) for arc in crowded_arcs()[:3] for cell in cells if cell in arc]
    assert sorted(places) in ([0, 9, 23], [0, 10, 23])


@pytest.mark.parametrize("seed", SEEDS)
def test_the_longest_text_is_among_the_inputs(seed):
    def is_dearest(case):
        return case.draft is families.dearest and case.cells == 250_000

    [problem] = built(seed, is_dearest)
    assert len(restock.dumps(problem)) > 6 * 250_000


def test_later_seeds_go_on_where_the_limits_leave_no_open_ended_part():
    first = next(from_later_seeds(5, SizeLimits(cells=1)))
    assert (first.seed, first.name) == (6, "001-one-cell")
