"""What the reader doesn't understand is refused with the word quoted, and never dropped."""

import re
from math import inf

import numpy as np
import pytest

import restock
from restock import Problem, RestockError, RestockWarning

pytestmark = pytest.mark.filterwarnings("error")


def assert_refused_with(word, text):
    with pytest.raises(RestockError, match=re.escape(repr(word))):
        restock.loads(text, reach=1)


def joined(rows, separator):
    return "".join(separator.join(row) + "\n" for row in rows)


RASTER = "ncols 2\nnrows 2\n"


@pytest.mark.parametrize(
    "text", ["0\t,5\n2\t3", "0\t,5\n2\t,5", "0 ,5\n2 3", RASTER + "0 ,5\n2 ,5", "0;,5\n2;3"]
)
def test_a_fraction_without_its_zero_is_never_read_as_whole(text):
    assert_refused_with(",5", text)
    shown = text.replace("2\t", "2,5\t").replace("\n2 ", "\n2,5 ").replace("2;", "2,5;")
    [problem] = restock.loads(shown, reach=1)
    assert problem.wages[0, 1] == 0.5


def test_a_fraction_without_its_zero_in_a_raster_of_one_column():
    assert_refused_with(",5", "ncols 1\nnrows 2\n0\n,5\n")


@pytest.mark.parametrize("separator", ";\t ")
@pytest.mark.parametrize("rows_between", [0, 100])
@pytest.mark.parametrize("step", [1, -1])
@pytest.mark.usefixtures("small_blocks")
def test_one_slip_does_not_make_thousands_of_the_rest_in_silence(separator, rows_between, step):
    rows = [["6.750", "2.125"], *[["10", "20"]] * rows_between, ["4,5", "3.500"]][::step]
    with pytest.warns(RestockWarning, match="'4,5' .* makes thousands"):
        [problem] = restock.loads(joined([["0", "7"], *rows], separator), reach=1)
    assert problem.wages.max() == 6750


def test_thousands_are_read_where_other_numbers_bear_them_out():
    expected = [Problem([[0, 6750, 2125, 1004.5]], 1)]
    assert restock.loads("0;6.750;2.125;1.004,5", reach=1) == expected
    with pytest.warns(RestockWarning, match="'4,5' .* makes thousands of '6.750'"):
        assert restock.loads("0;6.750;4,5", reach=1) == [Problem([[0, 6750, 4.5]], 1)]


def test_an_octave_file_may_hold_one_matrix():
    matrix = "# name: {}\n# type: matrix\n# rows: 2\n# columns: 2\n 0 4\n 5 6\n\n\n"
    text = "# Created by Octave\n" + matrix.format("a")
    assert restock.loads(text, reach=1) == [Problem([[0, 4], [5, 6]], 1)]
    with pytest.raises(RestockError, match="line 11: expected one matrix"):
        restock.loads(text + matrix.format("b"), reach=1)


@pytest.mark.parametrize("nodata", [-9999.9, 99999999, 2147483647, 1e20, -3.4e38, 0.1])
@pytest.mark.parametrize("form", ["%.8g", "%.9g", "%.17g", "%.20f"])
def test_a_no_data_value_rounded_to_float32_blocks(nodata, form):
    cell = form % float(np.float32(nodata))
    text = f"{RASTER}NODATA_value {nodata}\n0 {cell}\n5 6"
    assert restock.loads(text, reach=1) == [Problem([[0, inf], [5, 6]], 1)]


def test_a_wage_near_the_no_data_value_does_not_block():
    for cells, wages in ("99999999 1e8", [inf, 1e8]), ("99999998 7", [99999998, 7]):
        text = f"{RASTER}NODATA_value 99999999\n0 4\n{cells}"
        assert restock.loads(text, reach=1) == [Problem([[0, 4], wages], 1)]


@pytest.mark.parametrize("header", [RASTER + "NODATA_value", "north: 2\nrows: 2\ncols: 2\nnull:"])
@pytest.mark.parametrize("word", ["null", "NULL", "nan", "x"])
def test_a_no_data_word_may_start_the_first_row(header, word):
    with pytest.warns(RestockWarning, match="the wage at the storage is inf"):
        loaded = restock.loads(f"{header} {word}\n{word} 4\n{word} 6", reach=1)
    assert loaded == [Problem([[inf, 4], [inf, 6]], 1)]


def test_fortran_exponents_are_read():
    assert restock.loads("0.0D+00 2.5D-01\n4 1d+2", reach=1) == [Problem([[0, 0.25], [4, 100]], 1)]


def test_a_file_without_a_row_is_refused_with_what_it_holds():
    assert_refused_with("0.0Q+00", "Wages\n0.0Q+00 1.0Q+00\n")


@pytest.mark.parametrize("count", [1, 49, 50, 51, 500])
@pytest.mark.usefixtures("small_blocks")
def test_a_row_that_starts_with_a_tab_is_the_same_at_any_length(count):
    [problem] = restock.loads("0 4\n" * count + "\t5\t6\n", reach=1)
    assert problem.wages[count].tolist() == [5, 6]
    with pytest.raises(RestockError, match=f"line {count + 1}: .*cell 1 empty"):
        restock.loads("0\t4\n" * count + "\t5\t6\n", reach=1)


@pytest.mark.parametrize("per_line", [1, 2, 3, 4, 5, 7, 100])
@pytest.mark.parametrize("cases_before", [0, 12, 13, 14, 15])  # so that a block ends among them
@pytest.mark.usefixtures("small_blocks")
@pytest.mark.filterwarnings("ignore:.*ignoring lines")
def test_large_integers_are_exact_wherever_the_lines_break(per_line, cases_before):
    def load(wage):
        cases = ["1 1 1 0 0 0.0"] * cases_before
        cases += [f"1 3 {10**30 + 1} 0 2.0  0 {2**52} {wage}", "1 2 1 0 1  0 0.5"]
        words = " ".join([str(len(cases)), *cases]).split()
        lines = (" ".join(words[at : at + per_line]) for at in range(0, len(words), per_line))
        return restock.loads("\n".join(lines))

    *_, whole, fractional = load(2**52 + 1)
    assert (whole.wages.dtype, fractional.wages.dtype) == (np.int64, np.float64)
    assert (whole.reach, whole.wages.tolist()) == (10**30 + 1, [[0, 2**52, 2**52 + 1]])
    with pytest.raises(RestockError, match="too large to be exact"):
        load(2**53 + 1)
