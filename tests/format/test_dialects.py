"""A grid in any dialect reads back equal, and is refused with any one cell emptied."""

import math
import warnings
from typing import NamedTuple

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import restock
from restock import Problem, RestockError
from restock._format import decode, dialect, lines, parse
from restock._format.cells import SEPARATORS


class Style(NamedTuple):
    separator: str
    decimal: str
    groups_thousands: bool
    quotes_all: bool
    empty_columns: int  # on either side
    has_names: bool

    def cell(self, wage):
        if wage is None:
            is_quoted = self.quotes_all or self.separator == " "  # spaces alone hold no place
            return '""' if is_quoted else ""
        word = f"{wage:,.2f}" if self.groups_thousands else f"{wage:.2f}"
        if self.decimal == ",":
            word = word.translate(str.maketrans(".,", ",."))
        return f'"{word}"' if self.quotes_all or self.separator in word else word

    def line(self, cells):
        frame = [""] * self.empty_columns
        return self.separator.join([*frame, *cells, *frame]) + "\n"

    def rows(self, rows):
        return "".join(self.line(map(self.cell, row)) for row in rows)

    def grid(self, rows):
        names = self.line(f"c{col}" for col in range(len(rows[0]))) if self.has_names else ""
        return names + self.rows(rows)

    def contest(self, rows):
        header = [[1], [len(rows), len(rows[0])], [1, len(rows) - 1, len(rows[0]) - 1]]
        return "".join(self.line(map(str, line)) for line in header) + self.rows(rows)


STYLES = st.builds(
    Style,
    st.sampled_from([*SEPARATORS, "\t"]),
    st.sampled_from(".,"),
    st.booleans(),
    st.booleans(),
    st.integers(0, 2),
    st.booleans(),
)
WAGES = st.integers(0, 10**7).map(lambda quarters: quarters / 4) | st.just(math.inf)


@st.composite
def grids(draw):
    cols = draw(st.integers(2, 4))
    rows = draw(st.lists(st.lists(WAGES, min_size=cols, max_size=cols), min_size=2, max_size=4))
    rows[0][0] = 0
    return rows


@pytest.mark.filterwarnings("error")
@settings(max_examples=300)
@given(grids(), STYLES)
def test_reads_back_equal(rows, style):
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", ".*counts from 0")
        assert restock.loads(style.grid(rows), reach=1) == [Problem(rows, 1)]
    assert restock.loads(style.contest(rows)) == [Problem(rows, 1)]


@settings(max_examples=300)
@given(grids(), STYLES, st.data())
def test_any_one_cell_emptied_is_refused(rows, style, data):
    row = data.draw(st.sampled_from(rows))
    row[data.draw(st.integers(0, len(row) - 1))] = None
    with pytest.raises(RestockError):
        restock.loads(style.grid(rows), reach=1)
    with pytest.raises(RestockError):
        restock.loads(style.contest(rows))


@pytest.mark.filterwarnings("ignore:.*counts from 0")
@settings(max_examples=50)
@given(grids(), STYLES, st.integers(100, 300))
def test_where_blocks_end_changes_nothing(rows, style, size):
    tall = rows * 20
    wide = [[wage for row in rows for wage in row] * 40] * 2  # lines that come in pieces
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(decode, "CHUNK", size)
        patch.setattr(lines, "MIN_BLOCK", 300)
        for wages in tall, wide:
            assert restock.loads(style.grid(wages), reach=1) == [Problem(wages, 1)]
            assert restock.loads(style.contest(wages)) == [Problem(wages, 1)]


@pytest.mark.parametrize("separator", [*SEPARATORS, "\t"])
@pytest.mark.parametrize("count", [1, 2])
def test_the_row_names_of_r_are_refused(separator, count):
    text = "".join(f'"{row + 1}" 0 7\n' for row in range(count)).replace(" ", separator)
    with pytest.raises(RestockError, match=r"row\.names=FALSE"):
        restock.loads(text, reach=1)


@pytest.mark.parametrize("separator", [*SEPARATORS, "\t"])
@pytest.mark.parametrize(
    ("text", "wages"),
    [("ncols 2\nNODATA_value 9\n0 9\n", [[0, math.inf]]), ("ncols 1\n0 \n5 \n", [[0], [5]])],
)
def test_a_raster_is_read_with_any_separator(separator, text, wages):
    assert restock.loads(text.replace(" ", separator), reach=1) == [Problem(wages, 1)]


@pytest.mark.parametrize("place", range(185, 200))
@pytest.mark.parametrize("damage", [",,", " ", ";"])
@pytest.mark.usefixtures("small_blocks")
def test_no_cut_in_a_long_line_hides_a_fault(place, damage):
    text = ",".join(["777"] * place) + damage + ",".join(["777"] * 200)
    with pytest.raises(RestockError, match="expected a number"):
        restock.loads(text, reach=1)


@pytest.mark.filterwarnings("ignore:.*makes thousands")
@pytest.mark.parametrize(("shows", "wage"), [("9,25", 1.7), ("9.25", 1700), ("1,000,000", 1700)])
@pytest.mark.usefixtures("small_blocks")
def test_a_number_far_below_settles_the_decimal_mark(shows, wage):
    text = "0;1,700\n" + "3;4\n" * 200 + f"5;{shows}\n"
    [problem] = restock.loads(text, reach=1)
    assert problem.wages[0, 1] == wage


@pytest.mark.usefixtures("small_blocks")
def test_a_mark_that_shows_too_late_is_not_mixed_with_the_usual_one():
    text = "0 1.700\n" + "3 4\n" * 100 * dialect.LOOKAHEAD + "5\t9,25\n"
    with pytest.raises(RestockError, match=r"'9,25' .* a decimal point"):
        restock.loads(text, reach=1)


@pytest.mark.filterwarnings("ignore:.*read as a fraction")
@pytest.mark.parametrize("separator", ", \t")
def test_wages_with_three_decimals_are_not_parsed_one_by_one(separator, monkeypatch):
    monkeypatch.delattr(parse, "_by_line")
    [problem] = restock.loads("0 12.345\n6.789 1.250\n".replace(" ", separator), reach=1)
    assert problem.wages.tolist() == [[0, 12.345], [6.789, 1.25]]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("shows", ["0.250", "1234.500", "2.5"])
def test_the_last_of_many_rows_may_show_that_points_are_decimal(shows):
    [problem] = restock.loads("0;1.250\n" + "3.500;4.750\n" * 9 + f"3.500;{shows}", reach=1)
    assert problem.wages[0, 1] == 1.25
