"""A # starts a comment, but a grid never loses a cell to one in silence."""

import itertools
import re

import pytest

import restock
from restock import Problem, RestockError, RestockWarning
from tests.support import SAMPLE

pytestmark = pytest.mark.filterwarnings("error")

ERRORS = ["#WERT!", "#NV", "#YOK", "#HIÁNYZIK", "#¡VALOR!", "#名前?", "#ДЕЛ/0!", "#Div/0!", "#N/D"]
FROM_WINDOWS = ["1.#INF", "1.#QNAN", "-1.#J"]
PLAIN = ["#", "# WERT!", "#note", "#TODO", "#why?", "#ID,A,B", "# 1,2,3", "#see the note above"]
PLAIN += ["#N M", "#CASE 1", "### WAGES ###", "## Week 12", "#!/bin/x", "#skip 5,6", "#SKIP 5,6"]
ROWS = [["0", "4", "7"], ["5", "6", "8"]]
GRID = [Problem([[0, 4, 7], [5, 6, 8]], 1)]


def joined(rows, separator):
    return "".join(separator.join(row) + "\n" for row in rows)


def assert_refused_with(word, text):
    with pytest.raises(RestockError, match=re.escape(repr(word))):
        restock.loads(text, reach=1)


@pytest.mark.parametrize("comment", [*PLAIN, *ERRORS, "#NB!", "#REF! 4 6", "####", "#1,2,3"])
@pytest.mark.parametrize("before", ["", " ", "\t", "\n"])
def test_in_the_contests_format_every_hash_starts_a_comment(comment, before):
    text = SAMPLE.replace("\n", f"{before}{comment}\n")
    assert restock.loads(f"{comment}\n{text}") == restock.loads(SAMPLE)


@pytest.mark.parametrize("word", FROM_WINDOWS)
def test_an_infinity_from_windows_is_not_read_as_one(word):
    with pytest.raises(RestockError, match=re.escape(repr(word))):
        restock.loads(f"1\n1 2\n1 0 1\n0 {word}\n")


@pytest.mark.parametrize("comment", PLAIN)
@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("before", ["", " ", "\t", "\n"])
def test_ordinary_comments_in_a_grid_draw_no_warning(comment, separator, before):
    text = joined(ROWS, separator).replace("\n", f"{before}{comment}\n", 1)
    assert restock.loads(f"{comment}\n{text}{comment}", reach=1) == GRID


@pytest.mark.parametrize("word", [*ERRORS, *FROM_WINDOWS])
@pytest.mark.parametrize("separator", ",;\t ")
def test_an_error_in_the_place_of_a_wage_is_refused(word, separator):
    for index in range(3):
        whole_row = [*ROWS[:index], [word] * 3, *ROWS[index:]]
        whole_column = [[*row[:index], word, *row[index + 1 :]] for row in ROWS]
        first_only, last_only = [whole_column[0], ROWS[1]], [ROWS[0], whole_column[1]]
        for rows in whole_row, whole_column, first_only, last_only:
            assert_refused_with(word, joined(rows, separator))


@pytest.mark.parametrize(
    ("word", "text"),
    [
        ("#WERT!", "0\n#WERT!\n5\n"),
        ("#N/A", '"0","4"\n"#N/A","6"\n'),
        ("#N/A", '0\n4,"#N/A"\n'),
        ("#N/A", "0 4\n#N/A 6 # to check\n"),
        ("#N/A", "0,4\n#N/A,6# to check\n"),
        ("#N/A", "0,4,7\n#N/A,,3\n1,5,2\n"),
        ("#N/A", "#N/A,6 #to check\n0,4\n"),
        ("#N/A", "0,4\n#N/A,6 ### CHECK ###\n"),
        ("#N/A Invalid Field", "0,4\n#N/A Invalid Field,6\n"),
        ("#\udca1VALOR!", "0;4\n#¡VALOR!;6\n".encode("cp1252")),
        ("1.#QNAN", "0 4 5\n7 , 8 , 1.#QNAN\n"),
    ],
)
def test_an_error_is_found_whatever_surrounds_it(word, text):
    assert_refused_with(word, text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("#NB!\n0,4,7\n5,6,8", "line 1: '#NB!'"),
        ("0 4 7\n5 6 8 #NB!", "line 2: '#NB!'"),
        ("0,4,7\n#NB! 1 2\n5,6,8", "line 2: '#NB!'"),
        ("0,4,7\n#MISSING,1,2\n#MISSING,1,2\n5,6,8", "line 2: '#MISSING'"),
        ("#NB!\n0 4 7 #a\n5 6 8 #b", "line 1: '#NB!'"),
        ("0;4;7;####\n5;6;8;####", "line 1: '####'"),
        ("0,4,7,\n#N/A,6,8,see note\n5,6,8,", "line 2: '#N/A'"),
        ("0,4,7\n#REF!,$6,8\n5,6,8", "line 2: '#REF!'"),
        ("0,4,7\n#N/A,see note\n5,6,8", "line 2: '#N/A'"),
        ("0,4,7\n#MISSING,n/a,see note\n5,6,8", "line 2: '#MISSING'"),
        ("0\t4\t7\n###\t6\t8\n5\t6\t8", "line 2: '###'"),
        ("0\t4\t7\n###\tsee\tnote\n5\t6\t8", "line 2: '###'"),
        ("0\t4\t7\t###\n5\t6\t8\t###", "line 1: '###'"),
        ("0\t4\t7\t\n5\t6\t8\t###", "line 2: '###'"),
        ("0,4,7,#MISSING\n5,6,8,", "line 1: '#MISSING'"),
        ("0 4 7 #a\n5 6 8 #b", "line 1: '#a'"),
        ("0 4 7\n### 6 8\n5 6 8", "line 2: '###'"),
        ("0;4;7\n#NV;see;note\n5;6;8", "line 2: '#NV'"),
        ("0,4,7\n#1,2,3\n5,6,8", "line 2: '#1'"),
    ],
)
def test_a_comment_that_may_be_a_cell_draws_one_warning(text, message):
    with pytest.warns(RestockWarning, match=f"{message} is read as a comment") as warned:
        assert restock.loads(text, reach=1) == GRID
    assert len(warned) == 1


def test_a_comment_is_not_blamed_for_another_fault():
    assert_refused_with("x", "#NB!\n#skip 5 6\n0,4\n5,x\n")
    assert_refused_with("x", "#old 5\n#TODO! fix\n0 4\n5 x\n")
    with pytest.raises(restock.TooLargeError):
        restock.loads("#NB! 1\n0,4,7\n", reach=1, max_cells=2)


@pytest.mark.parametrize("heading", ["########", "### 2024 ###", "#", "## 1, 2, and 3"])
def test_a_heading_draws_no_warning(heading):
    assert restock.loads(f"{heading}\n0,4,7\n5,6,8", reach=1) == GRID


@pytest.mark.parametrize("word", ["#N/A", "#REF!", "#", "##", "###", "#MISSING", '"###"'])
@pytest.mark.parametrize("separator", ",;\t")
def test_no_row_or_column_is_lost_in_silence(word, separator):
    others = ["6", "", "$6", "see note", word]
    grids = [
        [*ROWS[:index], [word, *rest], *ROWS[index:]]
        for index, rest in itertools.product(
            range(3), itertools.product(others, ["8", "-", word], ["", "a note"])
        )
    ]
    grids += [[[*ROWS[0], word, note], [*ROWS[1], word]] for note in others]
    for rows in grids:
        with pytest.raises((RestockError, RestockWarning)):
            restock.loads(joined(rows, separator), reach=1)


@pytest.mark.parametrize("separator", ",;\t ")
@pytest.mark.parametrize("last", ["1 -1 1", "1 x 1", "1 1", "1 1 1 1"])
@pytest.mark.parametrize("header", ["", "1\n5 3 #NB!\n1 0 0\n", "ncols 3\nnrows 5\n"])
@pytest.mark.parametrize("line", [0, 3])
def test_an_error_after_a_whole_row_is_not_blamed(separator, last, header, line):
    rows = [["0", "1", "1"] for _ in range(4)] + [last.split()]
    rows[line].append("#CHECK!")
    with pytest.raises(RestockError) as raised:
        restock.loads(header + joined(rows, separator), reach=None if "NB" in header else 1)
    assert "#" not in str(raised.value)


@pytest.mark.usefixtures("small_blocks")
@pytest.mark.parametrize("above", ["a,b,c", "0,4,7", "1 201 3 1 0 0", "ncols 3 nrows 200"])
@pytest.mark.parametrize("below", ["", "5,x,8"])
def test_the_first_of_many_errors_is_blamed(above, below):
    text = f"{above}\n" + "#N/A,#N/A,#N/A\n" * 200 + below
    with pytest.raises(RestockError, match=r"line 2: .*'#N/A'"):
        restock.loads(text, reach=None if above.startswith("1") else 1)


def test_a_fault_above_an_error_comes_first():
    assert_refused_with("x", "0,4\n5,x\n#N/A,6\n")


def test_errors_are_blamed_for_a_whole_row_that_seems_too_long():
    with pytest.raises(RestockError, match=r"line 1: .*'#N/A'"):
        restock.loads("0,#N/A,7\n5,#N/A,8\n1,2,3", reach=1)


def test_an_error_is_held_to_the_width_of_its_own_case():
    text = "2\n1 2\n1 0 1\n0 4 #NB!\n2 3\n1 0 1\n0 4 7\n5 6 #N/A\n"
    with pytest.raises(RestockError, match=r"line 8: .*'#N/A'"):
        restock.loads(text)
