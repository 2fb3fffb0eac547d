"""Files that hold wages alone."""

import csv
import io

import numpy as np
import pandas as pd
import pytest

import restock
from restock import Problem, RestockError, RestockWarning
from tests.support import SAMPLE, assert_refused, cli

PROBLEM = restock.loads(SAMPLE)[1]
FRAME = pd.DataFrame(PROBLEM.wages)
CSV = FRAME.to_csv(index=False, header=False)


def npy(array, **options):
    file = io.BytesIO()
    np.save(file, array, **options)
    return file.getvalue()


FORMS = {
    "csv": CSV,
    "tsv": CSV.replace(",", "\t").encode("utf-16"),
    "quoted tsv": FRAME.to_csv(sep="\t", index=False, header=False, quoting=csv.QUOTE_ALL),
    "semicolons and a title": "Wages;;;;;\r\n" + CSV.replace(",", ";"),
    "named columns": FRAME.rename(columns="c{}".format).to_csv(index=False),
    "an empty first column": "".join(f",{line}\n" for line in CSV.split()),
    "npy": npy(PROBLEM.wages),
    "npy by columns": npy(np.asfortranarray(PROBLEM.wages, ">u2")),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("form", FORMS)
def test_forms(form):
    [problem] = restock.loads(FORMS[form], reach=2, delivery=(4, 3))
    assert (problem, repr(restock.solve(problem).cost)) == (PROBLEM, "4")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected rows"),
        ("0,1\n\n2\n3,4", "line 3: expected 2 wages, as in the first row, found 1"),
        ("0,5,\n,2,3", "line 2: .*a cell is empty"),
        (",5\n2,3", "line 2: .*a cell is empty"),
        ("0,5\n2,-3", r"line 2: .*\(1, 1\) is negative"),
        ("0,5\n2,x", "line 2: .*'x'"),
        ("O,5\n2,3", "line 2: .*looks like a row"),
        ("0;1.500\n2;3", "line 1: .*thousands"),
        (SAMPLE, "line 2: .*contest's format"),
        (FRAME.to_csv(), "line 1: .*index=False"),
        (FRAME.to_csv(sep="\t"), "line 1: .*index=False"),
        (FRAME.to_csv(index_label="id"), "line 2: .*index=False"),
        (FRAME.rename(columns="c{}".format).to_csv(), "line 2: .*row labels"),
        (FRAME.rename(index="r{}".format).to_csv(), "index=False"),
        (npy(np.array([[0, None]]), allow_pickle=True), "never loaded"),
        (npy(np.zeros(3)), "two dimensions"),
        (npy(np.zeros((2, 2)))[:-1], "ends early"),
        (npy(np.zeros((2, 2)))[:20], "damaged"),
        (npy(np.zeros((2, 2))).replace(b"(2, 2), }        ", b"(99999, 99999), }"), "limit of"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(RestockError, match=message):
        restock.loads(text, reach=1)


@pytest.mark.parametrize("options", [{"index": False}, {"header": False}])
@pytest.mark.parametrize("frame", [FRAME, FRAME[[0]]])
def test_numbering_that_could_be_wages_draws_a_warning(frame, options):
    with pytest.warns(RestockWarning, match="counts from 0"):
        restock.loads(frame.to_csv(**options), reach=1)


def test_empty_cells_between_tabs_draw_a_warning():
    with pytest.warns(RestockWarning, match="line 2: .*empty cell"):
        restock.loads("Title\n0\t\t4\t5\n7\t2\t\t3\n", reach=1)


def test_fractions_blocked_cells_and_the_limit():
    assert restock.loads("0,inf,0.5", reach=2) == [Problem([[0, np.inf, 0.5]], 2)]
    with pytest.raises(restock.TooLargeError):
        restock.loads(CSV, reach=2, max_cells=29)


def test_on_the_command_line(tmp_path):
    (tmp_path / "a.npy").write_bytes(FORMS["npy"])
    assert cli("solve", "--reach", 2, "--delivery", "4,3", input=CSV).stdout == "4\n"
    assert_refused(cli("solve", tmp_path / "a.npy"), "--reach")
    assert_refused(cli("solve", "--delivery", "4,3", input=SAMPLE), "--reach")
