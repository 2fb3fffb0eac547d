"""The ASCII rasters of GIS tools."""

from math import inf

import pytest

import restock
from restock import Problem, RestockError
from restock._format import lines

ESRI = "ncols        3\nNROWS 2\nxllcorner 0.5\nyllcorner -7\ncellsize 30\n"
GRASS = "north: 4N\nsouth: 0\neast: 3\nwest: 0\nrows: 2\ncols: 3\n"


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        ESRI + "NODATA_value 255\n 0 255 4\n 255 5 6\n",
        ESRI + "NODATA_value 255\n0 255\n4 255\n5 6\n",
        ESRI + "0 -9999 4 -9999 5 6",
        ESRI + "NODATA_value -9999,0\n0,0 -9999,0 4,0\n-9999,0 5,0 6,0",
        ESRI + "NODATA_value  nan\n0.0 nan 4\nnan 5 6",
        ESRI + "NODATA_value 3.4028234663852886e+38\n0 3.4028235e+38 4\n3.4028235e+38 5 6",
        "ncols 3 nodata_value 9\n0 9 4\n9 5 6",
        GRASS + "0 * 4\n* 5 6",
        GRASS + "type: int\nnull: 0.5\n0 0.5 4.0\n0.5 5 6",
        GRASS + "null *\n0 * 4\n* 5 6",
        GRASS + "null: 99\nmultiplier: 1.\n0 99 4\n99 5 6",
    ],
)
def test_the_header_gives_the_shape_and_the_blocked_cells(text):
    [problem] = restock.loads(text, reach=2)
    assert problem == Problem([[0, inf, 4], [inf, 5, 6]], 2)
    assert repr(restock.solve(problem).cost) == "6"


def test_a_first_row_that_starts_with_a_missing_cell_is_no_title():
    with pytest.warns(restock.RestockWarning, match="line 7: the wage at the storage is inf"):
        assert restock.loads(GRASS + "* 1 2\n3 4 5", reach=1) == [
            Problem([[inf, 1, 2], [3, 4, 5]], 1)
        ]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (
            ESRI + "0 1 2\n3 4",
            "line 7: expected 2 x 3 wages, as the raster's header says, found 5",
        ),
        (ESRI + "0 1 2\n3 4 5\n6", "line 8: expected 2 x 3 wages, .* found more"),
        (ESRI + "0 1 2\n3 -4 5", r"line 7: .*\(1, 1\) is negative"),
        (ESRI + "nan 1 2\n3 4 5", "line 6: .*cell 1 is missing"),
        ("NODATA_value 255\n0 255", "line 1: expected ncols in the raster's header"),
        ("ncols 0\n0 1", "line 1: expected a whole number from 1 up"),
        ("ncols 99999\nnrows 99999\n0 1", "limit of 250,000,000 cells"),
        (GRASS + "type: int\n0 1 2\n3 4.5 5", "line 9: expected whole numbers under type: int"),
        (GRASS + "multiplier: 2\n0 1 2\n3 4 5", "line 7: expected no multiplier"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(RestockError, match=message):
        restock.loads(text, reach=1)


@pytest.mark.parametrize(
    "header", [GRASS + "type: float\n", "Type: int\n" + GRASS, ESRI + "type int\n"]
)
def test_other_rasters_keep_their_fractions(header):
    assert restock.loads(header + "0 1 2\n3 4.5 5", reach=1)[0].wages[1, 1] == 4.5


@pytest.mark.filterwarnings("ignore:.*the wage at the storage")
@pytest.mark.parametrize("word", ["*", "nan", "x"])
@pytest.mark.usefixtures("small_blocks")
def test_rows_that_all_start_with_a_missing_cell_are_not_limited_as_titles(word, monkeypatch):
    monkeypatch.setattr(lines, "MAX_FILLER", 1000)
    text = f"north: 1\nrows: 500\ncols: 2\nnull: {word}\n" + f"{word} 7\n" * 500
    assert restock.loads(text, reach=1) == [Problem([[inf, 7]] * 500, 1)]


@pytest.mark.filterwarnings("ignore:.*the wage at the storage")
def test_commas_may_separate_a_first_row_that_starts_with_a_negative_mark():
    assert restock.loads("ncols 2\nnrows 2\n-9999,4\n5,6", reach=1) == [
        Problem([[inf, 4], [5, 6]], 1)
    ]
