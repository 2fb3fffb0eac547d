"""Reading a saved benchmark run, and the chart of it."""

import itertools
import json
import math

import pytest
from matplotlib import cycler, pyplot, rcParams, style
from matplotlib.colors import to_hex, to_rgb
from matplotlib.figure import Figure

from restock import METHODS, Comparison, RestockError
from restock._pictures.chart import draw_chart
from restock._pictures.saved_run import read_times
from restock._pictures.saving import to_bytes
from restock.benchmark import CASES, Case
from tests.support import ROOT, assert_refused, cli

CASE = Case("barely-closer", (12_345, 2), 7, seed=-3)


def result(solver, case, seconds=0.001, test="test_speed"):
    return {
        "fullname": f"test_mine.py::{test}[{solver}-{case}]",
        "extra_info": {"case": str(case), "solver": solver},
        "stats": {"min": seconds, "mean": 99},
    }


@pytest.fixture
def saved(tmp_path):
    def saved(*results):
        path = tmp_path / "run.json"
        path.write_text(json.dumps({"benchmarks": results}))
        return path

    return saved


def panels(path):
    return {ax.get_title(): ax for ax in draw_chart(read_times(path)).axes}


def test_a_case_is_read_back_and_other_benchmarks_are_left_out(saved):
    path = saved({"extra_info": {}}, result("fast", CASE, 0.25), {"extra_info": {"case": 1}})
    assert read_times(path) == {"fast": {("barely-closer", (12_345, 2), 7, -3): 0.25}}


def test_results_with_one_name_are_all_kept(saved):
    path = saved(result("f", CASE, test="test_int32"), result("f", CASE, test="test_int64"))
    assert list(read_times(path)) == ["f (test_int32)", "f (test_int64)"]
    assert list(read_times(saved(result("f", CASE), result("f", CASE)))) == ["f (1)", "f (2)"]


def test_a_released_run_keeps_its_solvers():
    times = read_times(ROOT / "tests" / "released" / "benchmark-run.json")
    assert {name: sorted(case.reach for case in timed) for name, timed in times.items()} == {
        "segment-tree": [1, 2, 3],
        "free": [3],
        "echo 0": [3],
        "free(speed=1)": [3],
        "test_mine.solve(speed=1)": [3],
        "test_mine.solve(speed=2)": [3],
        "free()": [3],
        "mine": [1, 2],
        "fast (int32)": [1, 2],
        "fast (int64)": [1, 2],
        "dijkstra (1)": [1, 2],
        "dijkstra (two)": [1, 2],
    }
    assert len(draw_chart(times).legends[0].texts) == len(times)


def with_dtype(reach, dtype, is_given_its_case):
    case = Case("moat", (9, 9), reach)
    if is_given_its_case:
        test_id, params = case, {"case": f"UNSERIALIZABLE[{case!r}]"}
    else:
        test_id, params = reach, {"reach": reach}
    fullname = f"test_mine.py::test_speed[{dtype}-my-solver-{test_id}]"
    return result("my-solver", case) | {"fullname": fullname, "params": params | {"dtype": dtype}}


@pytest.mark.parametrize(
    ("reaches", "is_given_its_case"),
    [
        ({"int16": [1], "int64": [1, 2, 3]}, True),  # int16 failed on two cases
        ({"int16": [1, 2], "int64": [1, 2, 3]}, False),
        ({"int16": [1, 2], "int64": [3, 4]}, True),  # they never meet
    ],
)
def test_each_value_of_a_third_parameter_is_one_line(saved, reaches, is_given_its_case):
    rows = [with_dtype(r, dtype, is_given_its_case) for dtype in reaches for r in reaches[dtype]]
    times = read_times(saved(*rows))
    drawn = {name: [case.reach for case in timed] for name, timed in times.items()}
    assert drawn == {f"my-solver ({dtype})": listed for dtype, listed in reaches.items()}


def test_two_tests_that_meet_on_a_case_keep_their_own_lines(saved):
    other = Case("moat", (9, 9), 1)
    rows = [result("f", CASE, 1, "test_a"), result("f", CASE, 2, "test_b")]
    times = read_times(saved(*rows, result("f", other, 3, "test_b")))
    drawn = {name: list(timed.values()) for name, timed in times.items()}
    assert drawn == {"f (test_a)": [1], "f (test_b)": [2, 3]}


def test_a_parameter_that_changes_a_given_case_adds_no_line(saved):
    rows = [
        result("f", Case("moat", (9, 9), reach))
        | {"fullname": f"test_speed[{Case('moat', (9, 9), 1)}-{reach}]", "params": {"reach": reach}}
        for reach in (1, 2)
    ]
    assert list(read_times(saved(*rows))) == ["f"]


def test_a_parameter_with_one_value_adds_no_line(saved):
    other_test = result("my-solver", CASE, test="test_large")
    path = saved(with_dtype(1, "int16", True), with_dtype(2, "int16", True), other_test)
    assert list(read_times(path)) == ["my-solver"]


def test_every_standard_case_is_drawn_once_on_a_logarithmic_axis(saved):
    drawn = panels(saved(*(result("fast", case, n) for n, case in enumerate(CASES, 1))))
    assert list(drawn) == ["uniform, reach 4", "narrow, 500 x 500", "moat", "other cases"]
    by_size, by_reach, by_both, others = drawn.values()
    assert by_size.get_yscale() == by_reach.get_yscale() == others.get_xscale() == "log"
    assert list(by_size.lines[0].get_ydata()) == [1, 2, 3, 4]
    assert list(by_reach.lines[0].get_ydata()) == [5, 6, 7]
    assert list(by_both.lines[0].get_ydata()) == [9, 10]
    assert list(others.lines[0].get_xdata()) == [8, 11, 12, 13, 14]


def texts(labels):
    return [label.get_text() for label in labels]


def shown_ticks(axis):
    least, greatest = axis.get_view_interval()
    ticks = zip(axis.get_ticklocs(), texts(axis.get_ticklabels()), strict=True)
    assert not any(texts(axis.get_ticklabels(minor=True)))
    return [text for at, text in ticks if least <= at <= greatest]


def test_the_axes_say_what_was_measured(saved):
    drawn = panels(saved(*(result("fast", case, n / 1000) for n, case in enumerate(CASES, 1))))
    by_size, by_reach, by_both, others = drawn.values()
    assert texts(by_both.get_xticklabels()) == ["32 x 32\nreach 16", "500 x 500\nreach 120"]
    assert texts(by_size.get_xticklabels()) == ["16 x 16", "50 x 50", "158 x 158", "500 x 500"]
    assert texts(by_reach.get_xticklabels()) == ["1", "20", "249"]
    assert (by_size.get_xlabel(), by_reach.get_xlabel()) == ("size of the grid", "reach")
    time = "time (fastest call)"
    assert (by_size.get_ylabel(), by_reach.get_ylabel(), others.get_xlabel()) == (time, "", time)
    assert by_size.get_ygridlines()[0].get_visible()
    assert others.get_xgridlines()[0].get_visible()
    assert by_size.get_ylim() == by_reach.get_ylim()
    assert shown_ticks(by_size.yaxis) == ["1 ms", "2 ms", "5 ms", "10 ms"]
    assert shown_ticks(others.xaxis) == ["5 ms", "10 ms", "20 ms"]


def test_each_dot_lies_in_its_own_row_with_its_time_beside_it(saved):
    other = Case("moat", (9, 8), 1)
    rows = result("a", CASE, 2e-6), result("a", other, 0.9996), result("b", other, 0.0123)
    (ax,) = panels(saved(*rows)).values()
    assert texts(ax.get_yticklabels()) == [
        "barely-closer (seed -3)\n12,345 x 2, reach 7",
        "moat\n9 x 8, reach 1",
    ]
    assert ax.get_ylim() == (1.5, -0.5)
    dots = [tuple(dot) for line in ax.lines for dot in line.get_xydata()]
    assert [x for x, _ in dots] == [2e-6, 0.9996, 0.0123]
    assert [y for _, y in dots] == pytest.approx([-1 / 6, 5 / 6, 7 / 6])
    assert [note.xy for note in ax.texts] == dots
    assert texts(ax.texts) == ["2 \N{MICRO SIGN}s", "1 s", "12 ms"]
    assert shown_ticks(ax.xaxis)[:2] == ["10 \N{MICRO SIGN}s", "100 \N{MICRO SIGN}s"]
    least, greatest = ax.get_xlim()
    assert least < 2e-6
    assert greatest > 1
    (shade,) = ax.patches  # of every other row
    edges = shade.get_window_extent().transformed(ax.transData.inverted()).intervaly
    assert sorted(edges) == pytest.approx([0.5, 1.5])


def overlap(artists):
    boxes = [artist.get_window_extent() for artist in artists if artist.get_text()]
    return any(first.overlaps(second) for first, second in itertools.combinations(boxes, 2))


def assert_legible(figure):
    figure.draw_without_rendering()
    drawn = figure.get_tightbbox().transformed(figure.dpi_scale_trans)
    assert figure.bbox.contains(*drawn.min)
    assert figure.bbox.contains(*drawn.max)
    for ax in figure.axes:
        assert not overlap(ax.get_xticklabels())
        assert not overlap(ax.get_yticklabels())
        for legend in figure.legends:
            assert not legend.get_window_extent().overlaps(ax.get_tightbbox())


@pytest.mark.parametrize("font", [7, 10, 20])
def test_no_text_covers_another_or_is_cut_off(saved, font, monkeypatch):
    monkeypatch.setitem(rcParams, "font.size", font)
    cases = [*(Case("moat", (9, 9), reach) for reach in range(1, 60)), *CASES]
    rows = [result(solver, case) for solver in "abcde" for case in cases]
    figure = draw_chart(read_times(saved(*rows)))
    assert_legible(figure)
    crowded, *_, dots = figure.axes
    assert not overlap(crowded.get_xticklabels())
    assert texts(crowded.get_xticklabels())[:4] == ["1", "2", "3", "4"]
    assert not overlap(dots.texts)
    assert not overlap(ax.title for ax in figure.axes)


def comparison(solvers, names=5 * ["terrain"], side=100):
    """Each case is twice as wide as the one before, and each solver takes ten times as long."""
    rows = [
        {"case": name, "solver": solver, "rows": side << step, "cols": side << step, "reach": 2}
        | {"cost": 0, "seconds": 1e-6 * 4**step * 10**place, "status": "ok"}
        for step, name in enumerate(names)
        for place, solver in enumerate(solvers)
    ]
    return Comparison(rows, len(rows) * [""])


@pytest.mark.parametrize("layout", ["constrained", "tight"])
@pytest.mark.parametrize("names", [5 * ["terrain"], ["a", "b"]], ids=["curve", "dots"])
def test_the_chart_is_legible_in_a_column_of_a_paper(layout, names):
    figure = Figure(figsize=(3.5, 3), layout=layout)
    ax = figure.subplots()
    assert comparison([*METHODS, "_mine"], names).plot(ax=ax) is figure
    assert texts(ax.get_legend().texts) == [*METHODS, "_mine"]
    assert_legible(figure)
    assert min(ax.bbox.size) > 1.5 * figure.dpi, "the data gets more than an inch and a half"


def test_the_users_axes_stay_in_place_and_hold_the_legend():
    ax, _ = Figure().subplots(2)
    place = ax.get_position().bounds
    comparison(["fast", "mine"]).plot(ax)
    assert ax.get_position().bounds == place
    legend = ax.get_legend().get_window_extent()
    assert ax.bbox.contains(*legend.min)
    assert ax.bbox.contains(*legend.max)


@pytest.mark.parametrize("names", [["a", "a"], ["a", "b"]], ids=["curve", "dots"])
def test_two_results_in_one_axes_have_one_look_and_one_entry_for_each_solver(names):
    ax = Figure().subplots()
    ax.plot([], [], label="limit")
    comparison(["fast", "mine"], names).plot(ax)
    comparison(["yours", "mine", "fast"], names).plot(ax)
    _, fast, mine, yours, mine_again, fast_again = map(look, ax.lines)
    assert (fast_again, mine_again) == (fast, mine)
    assert_all_differ([fast, mine, yours])
    for legend in ax.get_legend(), ax.legend():
        assert texts(legend.texts) == ["limit", "fast", "mine", "yours"]
        assert list(map(look, legend.get_lines()[1:])) == [fast, mine, yours]


def test_the_title_ticks_and_limits_cover_the_curves_of_two_results():
    ax = Figure().subplots()
    comparison(["fast", "a", "b"], ["hills", "hills"], side=10).plot(ax)
    comparison(["c"], 3 * ["moat"], side=20).plot(ax)
    assert ax.get_title() == "hills, reach 2\nmoat, reach 2"
    assert shown_ticks(ax.xaxis) == ["10 x 10", "20 x 20", "40 x 40", "80 x 80"]
    assert all(ax.viewLim.contains(*point) for line in ax.lines for point in line.get_xydata())


def test_the_dots_of_two_results_share_the_row_of_a_case_that_both_have():
    ax = Figure().subplots()
    comparison(["fast", "mine"], ["a", "b"]).plot(ax)
    comparison(["fast"], ["b", "c", "d"], side=200).plot(ax)
    assert [label[0] for label in texts(ax.get_yticklabels())] == ["a", "b", "c", "d"]
    dots = [tuple(dot) for line in ax.lines for dot in line.get_xydata()]
    assert [y for _, y in dots] == pytest.approx([-1 / 6, 0.75, 1 / 6, 1, 1.25, 2, 3])
    assert [note.xy for note in ax.texts] == dots
    assert all(ax.viewLim.contains(*dot) for dot in dots)
    assert len(ax.patches) == 2, "every other row is shaded once"


@pytest.mark.filterwarnings("ignore:Attempt to set non-positive ylim")
def test_a_result_with_another_x_axis_leaves_earlier_lines_as_they_are():
    ax = Figure().subplots()
    comparison(["fast"]).plot(ax)
    before = ax.lines[0].get_xydata().tolist()
    dots = comparison(["mine"], ["a", "b"])
    dots.plot(ax)
    assert ax.lines[0].get_xydata().tolist() == before
    assert len(ax.get_yticks()) == 2
    ax.clear()
    dots.plot(ax)
    assert texts(ax.get_legend().texts) == ["mine"]


@pytest.mark.parametrize("parse_math", [True, False])
def test_names_are_plain_text_in_the_users_own_legend_too(parse_math, monkeypatch):
    monkeypatch.setitem(rcParams, "text.parse_math", parse_math)
    monkeypatch.setitem(rcParams, "svg.fonttype", "none")
    names = ["_private", "$HOME/a $x^$"]
    ax = Figure().subplots()
    comparison(names).plot(ax)
    ours = to_bytes(ax.figure, "svg").decode()
    ax.legend()
    users = to_bytes(ax.figure, "svg").decode()
    for name in names:
        assert f">{name}</text>" in ours
        assert f"{name}</text>" in users


@pytest.mark.parametrize("inches", [3.1, 3.3, 3.5, 3.7])
def test_the_last_case_is_always_labelled_so_the_layout_leaves_room_for_it(inches):
    figure = Figure(figsize=(inches, 3), layout="constrained")
    ax = figure.subplots()
    comparison(["fast"], 7 * ["terrain"], side=8).plot(ax)
    assert_legible(figure)
    first, *_, last = texts(ax.get_xticklabels())
    assert (first, last) == ("8 x 8", "512 x 512")


def test_axes_in_a_subfigure_give_the_whole_figure():
    figure = Figure()
    assert comparison(["fast"]).plot(figure.subfigures(2)[1].subplots()) is figure


def test_a_users_line_is_in_cells_and_seconds_and_widens_the_axes():
    ax = Figure().subplots()
    comparison(["fast"], 3 * ["terrain"]).plot(ax)
    assert ax.get_xscale() == "log"
    assert list(ax.lines[0].get_xdata()) == [100**2, 200**2, 400**2]
    ax.plot([10, 10**7], [1e-9, 1], label="mine")
    assert ax.viewLim.contains(10, 1e-9)
    assert ax.viewLim.contains(10**7, 1)
    assert texts(ax.legend().texts) == ["fast", "mine"]
    ax.set_xticks([1000, 200**2])
    assert texts(ax.get_xticklabels()) == ["1,000", "200 x 200"]


def test_one_axes_cannot_take_several_panels():
    ax = Figure().subplots()
    with pytest.raises(RestockError, match="need 2 panels"):
        comparison(["fast"], ["a", "a", "b"]).plot(ax)
    assert not ax.lines
    with pytest.raises(RestockError, match="ax must be one matplotlib Axes, got list"):
        comparison(["fast"]).plot([ax])


def look(line):
    return to_hex(line.get_color()), line.get_marker()


def chart(result):
    figure = result.plot()
    pyplot.close(figure)
    return figure


def looks(solvers):
    (ax,) = chart(comparison(solvers)).axes
    return {line.get_label(): look(line) for line in ax.lines}


def assert_all_differ(looks):
    """In colour, and also in marker."""
    for kinds in zip(*looks, strict=True):
        assert len(set(kinds)) == len(kinds)


@pytest.mark.parametrize("name", ["default", "dark_background", "seaborn-v0_8"])
def test_each_method_has_a_colour_and_a_marker_of_its_own_in_every_chart(name):
    with style.context(name):
        together = looks([*METHODS, *"abcdef"])
        assert_all_differ(together.values())
        for method in METHODS:
            assert looks(["mine", method])[method] == together[method]
        assert together["fast"] == (to_hex("C0"), "o")


@pytest.mark.parametrize(
    "cycle", [["k"], ["black", "0.4", "0.4"], ["red", "tab:blue", "tab:green"]]
)
def test_no_colour_is_given_twice_whatever_the_style_has(cycle):
    with style.context({"axes.prop_cycle": cycler(color=cycle)}):
        assert_all_differ(looks([*METHODS, *"abcdef"]).values())


def test_no_other_solver_takes_a_methods_colour_or_marker():
    others = looks([f"solver {number}" for number in range(20)]).values()
    assert len(set(others)) == 20
    of_methods = set(itertools.chain(*looks(METHODS).values()))
    assert of_methods.isdisjoint(itertools.chain(*others))


def test_a_new_method_gets_the_next_look(monkeypatch):
    before = looks(METHODS)
    monkeypatch.setattr("restock._pictures.looks.METHODS", (*METHODS, "new"))
    after = looks(["mine", "new", *METHODS])
    assert before.items() < after.items()
    assert_all_differ(after.values())
    assert looks(["new"])["new"] == after["new"]


@pytest.mark.parametrize("name", ["default", "dark_background"])
def test_every_line_and_note_stands_out_from_the_background(name):
    with style.context(name):
        figure = chart(comparison([*METHODS, *"abcdefg"], ["a", "b"]))
    (ax,) = figure.axes
    for part in [*ax.lines, *ax.texts, figure.legends[0].get_title()]:
        assert math.dist(to_rgb(part.get_color()), to_rgb(ax.get_facecolor())) > 0.55
    assert to_rgb(ax.patches[0].get_facecolor()) != to_rgb(ax.get_facecolor())


def test_the_grid_of_a_style_is_left_as_it_is():
    with style.context("seaborn-v0_8"):
        (ax,) = chart(comparison(["fast"])).axes
    assert ax.get_ygridlines()[0].get_alpha() == 1


@pytest.mark.parametrize("has_gap", [True, False])
def test_a_gap_is_explained(saved, has_gap):
    other = Case("moat", (9, 8), 1)
    rows = [result(solver, case) for solver in "ab" for case in (CASE, other)]
    figure = draw_chart(read_times(saved(*rows[has_gap:])))
    assert ("skipped" in figure.legends[0].get_title().get_text()) == has_gap


def test_a_skipped_solver_leaves_a_gap(saved):
    cases = [Case("moat", (9, 9), reach) for reach in (4, 1, 2)]
    path = saved(*(result("all", case) for case in cases), *(result("some", c) for c in cases[:2]))
    _, some = panels(path)["moat, 9 x 9"].lines
    assert [math.isnan(seconds) for seconds in some.get_ydata()] == [False, True, False]


def test_a_table_of_sizes_and_reaches_is_drawn_once(saved):
    cases = [Case("moat", (side, side), reach) for side in (5, 9) for reach in (1, 2, 3)]
    drawn = panels(saved(*(result("fast", case) for case in cases)))
    assert list(drawn) == ["moat, 5 x 5", "moat, 9 x 9"]


def test_shapes_with_as_many_cells_and_other_seeds_make_no_curve(saved):
    cases = Case("moat", (4, 9), 1), Case("moat", (9, 4), 1), Case("moat", (5, 5), 1, seed=1)
    (ax,) = panels(saved(*(result("fast", case) for case in cases))).values()
    assert len(ax.get_yticks()) == 3


def test_names_are_plain_text(saved):
    names = ["_private", "$HOME/a $x^$", "two\nlines"]
    figure = draw_chart(read_times(saved(*(result(name, CASE) for name in names))))
    svg = to_bytes(figure, "svg").decode()
    for shown in "_private", "$HOME/a $x^$", r"two\nlines":
        assert f"<!-- {shown} -->" in svg


@pytest.mark.parametrize("name", ["solver", "a long command " * 12], ids=["short", "long"])
def test_the_legend_of_many_solvers_has_room(saved, name):
    names = ["f", *(f"{name}{n}" for n in range(11))]
    figure = draw_chart(read_times(saved(*(result(name, CASE) for name in names))))
    figure.draw_without_rendering()
    legend = figure.legends[0]
    assert len({(line.get_color(), line.get_marker()) for line in legend.get_lines()}) == 12
    assert figure.bbox.contains(*legend.get_window_extent().min)
    assert figure.bbox.contains(*legend.get_window_extent().max)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        (b"", "is empty"),
        (b"1\n1 1\n", "expected a run as JSON"),
        (b"\x89PNG", "expected a run as JSON"),
        (b"[]", "expected a run of pytest-benchmark"),
        (b'{"benchmarks": 3}', "expected a run of pytest-benchmark"),
        (b'{"benchmarks": []}', "no benchmark in it"),
        (b'{"benchmarks": [{"extra_info": {}}]}', "no benchmark in it"),
        (b'{"benchmarks": [null]}', "benchmark 1 lacks"),
    ],
)
def test_a_file_with_no_run_is_refused(tmp_path, content, message):
    (tmp_path / "run.json").write_bytes(content)
    with pytest.raises(RestockError, match=message):
        read_times(tmp_path / "run.json")


@pytest.mark.parametrize("seconds", [0, -1, math.nan, math.inf, None, "soon"])
def test_a_time_that_cannot_be_drawn_is_refused(saved, seconds):
    with pytest.raises(RestockError, match="benchmark 2 lacks"):
        read_times(saved(result("a", CASE), result("b", CASE, seconds)))


def test_the_command_replaces_no_picture_unasked(saved, tmp_path, monkeypatch):
    monkeypatch.setenv("MPLBACKEND", "no_such_notebook")
    picture = tmp_path / "times.png"
    args = "chart", saved(result("fast", CASE)), "-o", picture
    picture.write_text("mine")
    assert_refused(cli(*args), "--force")
    assert picture.read_text() == "mine"
    assert cli(*args, "--force").returncode == 0
    assert picture.read_bytes().startswith(b"\x89PNG")
    assert_refused(cli("chart", tmp_path / "missing.json", "-o", picture), "missing.json")
