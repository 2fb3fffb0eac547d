"""The picture of a problem. Coordinates here are matplotlib's: (column, row)."""

import math
import pickle
from itertools import combinations, pairwise

import numpy as np
import pytest
from matplotlib import pyplot, style
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.bezier import BezierSegment
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure
from matplotlib.patches import Circle, FancyArrowPatch, Rectangle

import restock
from restock import Problem
from restock._pictures.saving import to_bytes
from restock.plot import draw
from tests.support import SAMPLE

PROBLEM = restock.loads(SAMPLE)[1]
# Its route has a move of each kind: a knight's, down a column, a long diagonal, and along a row.
SMALL = Problem([[0, 1, 9, 9, 9, 9], [9] * 6, [9, 9, 9, 1, 9, 9], [9, 9, 9, 1, 9, 9], [9] * 6], 2)
SMALL_ROUTE = (4, 5), (3, 3), (2, 3), (0, 1), (0, 0)
LARGE = restock.generate("uniform", (30, 40), 3).replace(delivery=(20, 35))


def new_figure(**options):
    """With a canvas of its own, which measures text much sooner."""
    return FigureCanvasAgg(Figure(**options)).figure


def place(ax):
    """Put the grid where a drawing would, which takes much longer."""
    ax.apply_aspect(ax.get_axes_locator()(ax, None))


def drawn(problem, **options):
    ax = new_figure().subplots()
    assert draw(problem, ax, **options) is ax
    place(ax)
    return ax


def drawn_alone(problem, **options):
    ax = draw(problem, **options)
    pyplot.close(ax.figure)
    place(ax)
    return ax


def legend(ax):
    return [text.get_text() for text in ax.get_legend().texts]


def numbers(ax):
    return {text.get_position(): text.get_text() for text in ax.texts}


def patches(ax, kind):
    return [patch for patch in ax.patches if isinstance(patch, kind)]


def colours(ax):
    image = ax.images[0]
    return [to_hex(colour) for colour in image.to_rgba(image.get_array()).reshape(-1, 4)]


def colour_bar(ax):
    return ax.images[0].colorbar


def points_of(route):
    return [(c, r) for r, c in route]


def outline(arrow):
    """The shaft's start, control point and end, and then the head's barb, tip and other barb."""
    return arrow.get_path().vertices[:6]


def in_points(ax, coordinates):
    return ax.transData.transform(coordinates) * 72 / ax.figure.dpi


def assert_tidy(figure):
    """Each part of each picture is on the page, and clear of all the others."""
    figure.draw_without_rendering()
    parts = []
    for ax in figure.axes:
        bar = colour_bar(ax).ax
        bar_label = bar.xaxis.label if bar.get_xlabel() else bar.yaxis.label
        parts += [ax, ax.title, ax.xaxis.label, ax.yaxis.label, ax.get_legend(), bar, bar_label]
    boxes = [part.get_window_extent() for part in parts]
    for box in boxes:
        assert figure.bbox.contains(*box.min)
        assert figure.bbox.contains(*box.max)
    assert not any(one.overlaps(other) for one, other in combinations(boxes, 2))


# The cells


@pytest.mark.parametrize(("show", "label"), [("wages", "wage"), ("costs", "cost")])
def test_each_cell_has_its_own_colour_and_number(show, label):
    ax = drawn(PROBLEM, show=show)
    values = PROBLEM.wages if show == "wages" else restock.cost_field(PROBLEM)
    np.testing.assert_array_equal(ax.images[0].get_array(), values)
    assert numbers(ax) == {(c, r): str(int(value)) for (r, c), value in np.ndenumerate(values)}
    assert [to_hex(text.get_bbox_patch().get_fc()) for text in ax.texts] == colours(ax)
    assert (ax.get_xlabel(), ax.get_ylabel()) == ("column", "row")
    assert colour_bar(ax).ax.get_ylabel() == label


@pytest.mark.parametrize(
    ("shape", "is_square"), [((1, 1), True), ((1, 12), True), ((30, 90), True), ((300, 1), False)]
)
def test_the_storage_is_at_the_top_left_and_cells_are_square_if_they_can_be(shape, is_square):
    ax = drawn(Problem(np.ones(shape), 1))
    assert (ax.get_xlim(), ax.get_ylim()) == ((-0.5, shape[1] - 0.5), (shape[0] - 0.5, -0.5))
    assert (ax.get_aspect() == 1) == is_square
    assert all(tick.is_integer() for tick in [*ax.get_xticks(), *ax.get_yticks()])


def test_a_very_long_grid_is_thinned_out():
    ax = drawn(Problem([np.arange(5000)], 5000))
    assert ax.images[0].get_array().tolist() == [list(range(0, 5000, 3))]


def test_only_fractions_and_long_numbers_are_rounded():
    ax = drawn(Problem([[0, 1 / 3, 1_234_567, 123_456_789]], 3))
    assert list(numbers(ax).values()) == ["0", "0.333", "1234567", "1.23e+08"]


def test_blocked_cells_and_no_route():
    ax = drawn(Problem([[np.inf, np.inf, 1]], 1))
    assert ax.get_title() == "No route, reach 1"
    assert numbers(ax) == {(0, 0): "0", (2, 0): "1"}
    assert legend(ax) == ["delivery", "storage", "equal distance", "delivery's distance", "blocked"]
    assert not patches(ax, FancyArrowPatch)


@pytest.mark.parametrize("width", [4, 30])
def test_blocked_and_cut_off_cells_have_the_colours_in_the_legend(width):
    ax = drawn(Problem([[0, 1, np.inf] + [1] * (width - 3)], 1), show="costs")
    assert legend(ax)[-2:] == ["blocked", "cut off"]
    assert [to_hex(key.get_fc()) for key in ax.get_legend().legend_handles[-2:]] == colours(ax)[2:4]
    assert not set(colours(ax)[:2]) & set(colours(ax)[2:])


def test_on_a_large_grid_a_costs_colour_leaves_out_its_own_wage():
    ax = draw(LARGE, new_figure(figsize=(20, 15)).subplots(), show="costs")
    np.testing.assert_array_equal(ax.images[0].get_array(), restock.cost_field(LARGE) - LARGE.wages)
    assert colour_bar(ax).ax.get_ylabel() == "cost minus own wage"


@pytest.mark.parametrize(
    ("wages", "top", "extend"),
    [
        ([0, 1, 5, 9, 10**6], 9, "max"),
        ([0, 1, 99, 99, 99], 99, "neither"),
        ([0, 0, 0, 0, 7], 7, "neither"),
        ([0, 0], 1, "neither"),
    ],
)
def test_the_colour_scale_leaves_out_outliers(wages, top, extend):
    ax = drawn(Problem([wages], 1))
    assert (ax.images[0].get_clim(), colour_bar(ax).extend) == ((0, top), extend)
    assert len(set(colours(ax))) == len(set(wages))


# The route


@pytest.mark.parametrize("inches", [3.4, 6])
def test_an_arrow_with_a_shaft_leads_from_each_number_of_the_route_to_the_next(inches):
    ax = draw(SMALL, new_figure(figsize=(inches, inches)).subplots(), solution=SMALL_ROUTE)
    place(ax)
    assert ax.texts
    moves = pairwise(points_of(SMALL_ROUTE))
    for arrow, (start, end) in zip(patches(ax, FancyArrowPatch), moves, strict=True):
        tail, _, _, barb, tip, _ = outline(arrow)
        assert 0.2 < math.dist(tail, start) < 0.6
        assert 0.2 < math.dist(tip, end) < 0.7
        assert math.dist(tail, tip) > 1.5 * math.dist(barb, tip)
        assert math.dist(*in_points(ax, [barb, tip])) < 6


def test_arrows_bend_only_to_pass_numbers_and_stay_inside_the_grid():
    ax = drawn(SMALL, solution=SMALL_ROUTE)
    bulges = []
    moves = pairwise(points_of(SMALL_ROUTE))
    for arrow, (start, end) in zip(patches(ax, FancyArrowPatch), moves, strict=True):
        middle = BezierSegment(outline(arrow)[:3])(0.5)
        sides = np.subtract([end, middle], start)
        bulges.append(abs(np.linalg.det(sides)) / math.dist(start, end))
        assert arrow.get_path().get_extents().y0 > -0.5
    assert bulges == pytest.approx([0, 0, 0.35, 0.35], abs=0.02)


@pytest.mark.parametrize("problem", [LARGE, restock.generate("uniform", (1, 500), 5)])
def test_without_numbers_a_line_has_a_dot_at_every_hand_off_and_heads_that_point_on(problem):
    ax = drawn(problem)
    points = points_of(restock.solve(problem).route)
    line, dots = (line for line in ax.lines if len(line.get_xdata()) > 1)
    assert (line.get_linestyle(), dots.get_marker()) == ("-", "o")
    np.testing.assert_array_equal(line.get_xydata(), points)
    np.testing.assert_array_equal(dots.get_xydata(), points)

    arrows = patches(ax, FancyArrowPatch)
    middles = {start: np.add(start, end) / 2 for start, end in pairwise(points)}
    tips = in_points(ax, [outline(arrow)[4] for arrow in arrows])
    for arrow, tip in zip(arrows, tips, strict=True):
        start = tuple(outline(arrow)[0].round())
        assert math.dist(tip, in_points(ax, middles[start])) < 2
    assert len(tips) > 3
    assert all(30 < math.dist(*neighbours) < 90 for neighbours in pairwise(tips))
    assert not any(part.get_clip_on() for part in [line, dots, *arrows])


@pytest.mark.parametrize("problem", [SMALL, LARGE])
def test_the_ends_are_framed_in_the_legends_colours(problem):
    ax = drawn(problem)
    if ax.texts:
        frames = {to_hex(frame.get_ec()): frame.get_center() for frame in patches(ax, Rectangle)}
    else:
        squares = [line for line in ax.lines if line.get_marker() == "s"]
        frames = {to_hex(square.get_mec()): square.get_xydata()[0] for square in squares}
    keys = dict(zip(legend(ax), ax.get_legend().legend_handles, strict=True))
    assert frames[to_hex(keys["delivery"].get_ec())] == pytest.approx(problem.delivery[::-1])
    assert frames[to_hex(keys["storage"].get_ec())] == pytest.approx((0, 0))


def test_arcs_circle_the_storage_and_the_dashed_one_meets_the_delivery():
    arcs = patches(drawn(PROBLEM), Circle)
    assert {arc.center for arc in arcs} == {(0, 0)}
    assert [arc.radius for arc in arcs if arc.get_linestyle() == "--"] == [5]
    assert {arc.radius for arc in arcs} >= {1, 2, 3, 4}


@pytest.mark.parametrize("form", [lambda route: restock.Solution(5, route), list, np.uint8, iter])
def test_a_route_of_the_callers(form):
    ax = drawn(PROBLEM, solution=form(((4, 3), (2, 2), (0, 0))))
    assert ax.get_title() == "Cost 5 in 2 moves, reach 2"
    assert len(patches(ax, FancyArrowPatch)) == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"solution": restock.Solution(3, ((4, 3), (0, 0)))}, "longer than the reach"),
        ({"solution": []}, "route is empty"),
        ({"solution": 4}, "sequence of cells, got int"),
        ({"show": "cost"}, "'wages' or 'costs'"),
        ({"ax": restock.solve(PROBLEM)}, "one matplotlib Axes, got Solution"),
        ({"problem": [[0, 1]]}, "Problem"),
    ],
)
def test_a_bad_argument_is_named_and_leaves_no_figure_open(options, cause):
    figures = pyplot.get_fignums()
    with pytest.raises(restock.RestockError, match=cause):
        draw(**{"problem": PROBLEM} | options)
    assert pyplot.get_fignums() == figures


@pytest.mark.parametrize(("wage", "shown"), [(1 / 3, "0.333333"), (2**52, f"{2**52:,}")])
def test_the_title_rounds_only_fractions_and_fits(wage, shown):
    ax = draw(Problem([[0, wage]], 1), new_figure(figsize=(3, 3)).subplots())
    assert ax.get_title() == f"Cost {shown} in 1 move, reach 1"
    assert ax.title.get_window_extent().width < 0.85 * ax.figure.bbox.width


# The page


@pytest.mark.parametrize(
    ("shape", "least_inches", "bar"),
    [
        ((1, 1), 0.8, "vertical"),
        ((1, 60), 6.9, "horizontal"),
        ((5, 6), 4.7, "vertical"),
        ((300, 2), 6.9, "vertical"),
    ],
)
def test_a_new_figure_suits_the_grid(shape, least_inches, bar):
    with pyplot.rc_context({"figure.constrained_layout.use": True}):  # which it must not use
        ax = drawn_alone(restock.generate("narrow", shape, 1), show="costs")
    assert_tidy(ax.figure)
    assert least_inches < max(ax.bbox.size) / ax.figure.dpi < least_inches + 1.5
    assert colour_bar(ax).orientation == bar


def test_a_new_figure_grows_to_show_long_numbers():
    ax = drawn_alone(Problem(np.full((2, 20), 1_234_567), 3))
    assert len(ax.texts) == 40


@pytest.mark.parametrize("layout", [None, "constrained", "tight"])
def test_subplots_do_not_collide(layout):
    figure = new_figure(layout=layout)
    for ax, shape in zip(figure.subplots(2, 2).flat, [(5, 6), (1, 5), (9, 9), (2, 2)], strict=True):
        draw(restock.generate("narrow", shape, 2), ax)
    assert_tidy(figure)


@pytest.mark.parametrize(("side", "count"), [(5, 25), (12, 0)])
def test_a_subplot_fills_its_width_and_has_numbers_only_if_they_can_be_read(side, count):
    ax = new_figure().subplots(1, 2)[0]
    room = ax.get_position().width
    draw(restock.generate("uniform", (side, side), 2), ax)
    place(ax)
    assert 0.9 * room < ax.get_position().width <= room + 1e-9
    assert len(ax.texts) == count
    for text in ax.texts:
        assert text.get_size() >= 6
        assert text.get_window_extent().width < ax.get_window_extent().width / side


@pytest.mark.parametrize(
    ("inches", "columns", "font"), [((3, 3), 1, 10), ((12, 5), 2, 10), ((12, 3), 2, 8)]
)
def test_only_a_small_subplot_has_a_small_font(inches, columns, font):
    ax = new_figure(figsize=inches).subplots(1, columns, squeeze=False)[0, 0]
    draw(Problem([[0]], 1), ax)
    labels = [ax.xaxis.label, *ax.get_xticklabels(), *colour_bar(ax).ax.get_yticklabels()]
    assert {label.get_size() for label in labels} == {font}


@pytest.mark.parametrize("shape", [(1, 2), (2, 1)])
def test_a_grid_gives_way_to_its_neighbours_labels_only_if_the_gap_is_too_small(shape):
    def side(gap):
        cells = new_figure(figsize=(6, 6)).add_gridspec(*shape, wspace=gap, hspace=gap)
        ax = cells.figure.add_subplot(cells[0])
        ax.set_position([0.2, 0.1, 0.4, 0.8] if shape == (1, 2) else [0.1, 0.2, 0.8, 0.4])
        place(draw(Problem([[0]], 1), ax))
        return ax.get_position().width

    assert side(gap=0) < side(gap=0.5) == pytest.approx(side(gap=1))


def test_the_legend_of_narrow_axes_is_one_column():
    ax = draw(PROBLEM, new_figure(figsize=(2.2, 5)).subplots())
    assert_tidy(ax.figure)
    assert len({text.get_window_extent().x0 for text in ax.get_legend().texts}) == 1


@pytest.mark.parametrize("inches", [(14, 7), (12, 6)])
@pytest.mark.parametrize("layout", ["constrained", "compressed", "tight"])
def test_an_engine_enlarges_two_panels_and_keeps_all_of_their_legends(layout, inches):
    wages = np.ones((344, 403))
    wages[100:150, 100:200] = np.inf
    figure = new_figure(figsize=inches, layout=layout)
    for ax in figure.subplots(1, 2):
        draw(Problem(wages, 50), ax)
    assert_tidy(figure)
    assert ax.bbox.width > 0.37 * figure.bbox.width


@pytest.mark.parametrize("layout", ["constrained", "compressed"])
@pytest.mark.parametrize("shape", [(1, 7), (25, 70), (300, 2)])
def test_an_engine_leaves_a_thin_grid_as_large_as_it_is_without_one(layout, shape):
    problem = restock.generate("narrow", shape, 2)
    ax = draw(problem, new_figure(layout=layout).subplots())
    assert_tidy(ax.figure)
    assert ax.bbox.width >= drawn(problem).bbox.width


@pytest.mark.parametrize("new", [drawn, drawn_alone])
@pytest.mark.parametrize("shape", [(5, 6), (1, 60), (300, 2)])
def test_tight_layout_afterwards_cuts_nothing_off(new, shape):
    figure = new(restock.generate("narrow", shape, 1)).figure
    figure.tight_layout()
    assert_tidy(figure)


def test_a_subfigure():
    ax = draw(PROBLEM, Figure().subfigures(1, 2)[1].subplots(2, 1)[0])
    assert ax.get_title() == "Cost 4 in 3 moves, reach 2"


def test_an_inset_stays_where_the_user_put_it():
    outer = new_figure().subplots()
    ax = draw(PROBLEM, outer.inset_axes((0.5, 0.5, 0.5, 0.5)))
    outer.set_position((0, 0, 0.5, 0.5))
    place(ax)
    assert (ax.get_position().min + ax.get_position().max) / 2 == pytest.approx((0.375, 0.375))


def test_a_picture_can_be_pickled():
    assert_tidy(pickle.loads(pickle.dumps(drawn(PROBLEM).figure)))


def test_a_saved_picture_is_the_same_each_time():
    figure = drawn(Problem([[0, 1]], 1)).figure
    saved = to_bytes(figure, "svg")
    assert b"Cost 1 in 1 move" in saved
    assert to_bytes(figure, "svg") == saved


# The user's style


@pytest.mark.parametrize("font", [7, 20])
@pytest.mark.parametrize("name", ["default", "seaborn-v0_8", "seaborn-v0_8-poster"])
@pytest.mark.parametrize("new", [drawn, drawn_alone])
def test_labels_have_the_sizes_of_any_other_plot_and_room_for_them(new, name, font):
    def sizes(ax):
        labels = ax.xaxis.label, ax.yaxis.label, ax.get_yticklabels()[0], ax.get_legend().texts[0]
        return [label.get_size() for label in labels]

    with style.context([name, {"font.size": font}]):
        ax = new(PROBLEM)
        other = new_figure().subplots()
        other.legend(other.plot([]), ["line"])
        assert sizes(ax) == sizes(other)
        assert_tidy(ax.figure)
    assert ax.texts


def test_a_large_title_stays_on_the_page_if_the_bar_pushes_the_grid_aside():
    with style.context({"font.size": 20}):
        ax = draw(Problem(np.ones((7, 2)), 9), new_figure(figsize=(5.1, 6.4)).subplots())
        assert_tidy(ax.figure)


@pytest.mark.parametrize("problem", [SMALL, LARGE])
def test_a_new_figure_and_all_that_is_in_it_grow_with_the_font(problem):
    def sizes(font):
        with style.context({"font.size": font}):
            ax = drawn_alone(problem)
        texts = [ax.title, colour_bar(ax).ax.yaxis.label, *ax.texts]
        marks = [*ax.patches, *ax.get_legend().legend_handles]
        return [
            *ax.figure.get_size_inches(),
            *(text.get_size() for text in texts),
            *(mark.get_linewidth() for mark in marks),
            *(arrow.get_mutation_scale() for arrow in patches(ax, FancyArrowPatch)[:3]),
            *(line.get_markersize() for line in ax.lines[1:]),
        ]

    assert set(np.divide(sizes(20), sizes(10)).round(2)) == {2}


def test_a_large_font_does_not_thicken_the_frames_of_small_cells_over_their_numbers():
    with style.context({"font.size": 20}):
        ax = draw(Problem(np.ones((15, 15)), 2), new_figure(figsize=(8, 8)).subplots())
    place(ax)
    cell = math.dist(*in_points(ax, [(0, 0), (1, 0)]))
    assert patches(ax, Rectangle)[0].get_linewidth() < cell / 5


@pytest.mark.parametrize("name", ["default", "dark_background"])
def test_every_key_stands_out_from_the_page(name):
    with style.context(name):
        ax = drawn(Problem([[0, 1, np.inf, 1]], 1), show="costs")
    key = ax.get_legend()
    outlines = [line.get_color() for line in key.get_lines()]
    outlines += [patch.get_edgecolor() for patch in key.get_patches()]
    assert len(outlines) == 6
    for colour in outlines:
        assert math.dist(to_rgb(colour), to_rgb(ax.figure.get_facecolor())) > 0.55


def test_the_grid_lines_of_a_style_do_not_cross_the_cells():
    with style.context("seaborn-v0_8"):
        ax = drawn(PROBLEM)
    assert not any(line.get_visible() for line in ax.get_xgridlines() + ax.get_ygridlines())
