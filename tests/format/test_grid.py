"""Files that hold wages alone."""

import csv
import io

import numpy as np
import pandas as pd
import pytest

import restock
from restock import Problem, RestockError, RestockWarning
from restock._format.decode import CHUNK
from restock.testing import assert_correct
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
        ("0,1\n2,3,4\n\n5,6,7", "line 2: expected 2 wages, as in the first row, found 3"),
        ("0\n1,5\n2", "line 2: expected 1 wages"),
        ("0,5,\n,2,3", "line 2: .*cell 1 empty"),
        ("0\t4\t\n\t5\t6", "line 2: .*cell 1 empty"),
        ("0\t4\t5\n6\t\t7", "line 2: .*cell 2 empty"),
        ("0,5\t\n1\t2", "line 2: expected 1 wages"),
        ("0\t2\n\t1,5", "line 2: .*cell 1 empty"),
        ("0 2\n1,700.5", "line 2: expected 2 wages"),
        ("0 inf\n1,700", "line 2: expected 2 wages"),
        ('0\t""\t5', "line 1: .*cell 2 empty"),
        (",5\n2,3", "line 1: .*cell 1 empty"),
        ("0\n,3", "line 2: .*cell 1 empty"),
        ("nan,nan,nan\n0,4,4", "line 1: .*cell 1 is missing"),
        ("nan,1\nnan,2", "line 1: .*'nan': cell 1 is missing"),
        ("$0.00,$4.00\n$5.00,$6.00", r"line 1: .*'\$0.00' in cell 1$"),
        ('Week 12 of 52\nwest,east\n"$1,700.00",$4.00', r"line 3: .*'\$1,700.00' in cell 1$"),
        ("$0.00\n$5.00", r"line 1: .*'\$0.00' in cell 1$"),
        ("nan\n0\n4", "line 1: .*cell 1 is missing"),
        ("nan nan 1,5\n0 4 4", "line 1: .*cell 1 is missing"),
        ("0;1,700\n3;9", "line 1: nothing shows whether the comma .*'1,700'"),
        ("0\t1,700\n3\t9", "line 1: nothing shows whether the comma .*'1,700'"),
        ('0,"1,700"\n3,9', "line 1: nothing shows whether the comma .*'1,700'"),
        ("0,1 500,2 300", "line 1: .*'1 500'"),
        ('0,"1"2', "line 1: .*in cell 2"),
        ('"V1" "V2"\n"1" 0 7\n"2" 3 9', "line 2: .*row.names=FALSE"),
        ('"1" 0 7\n"2" 3 9', "line 1: .*row.names=FALSE"),
        ('"";"V1";"V2"\n"1";0;7,5\n"2";3;9', "line 1: .*row.names=FALSE"),
        ("0,5\n2,-3", r"line 2: .*\(1, 1\) is negative"),
        ("0,5\n2,x", "line 2: .*'x'"),
        ("0;1.500\n2;3", "line 1: .*thousands"),
        (SAMPLE, "line 2: .*contest's format"),
        (FRAME.to_csv(), "line 1: .*index=False"),
        (FRAME.to_csv(sep="\t"), "line 1: .*index=False"),
        (FRAME.rename(columns="c{}".format).to_csv(), "line 1: .*labels"),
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


@pytest.mark.parametrize("separator", ",; \t")
@pytest.mark.parametrize("missing", ["nan", "NA", "#N/A", '"#DIV/0!"', "#NV", "<NA>", "-"])
@pytest.mark.parametrize("line", [1, 2])
def test_a_row_that_starts_with_missing_wages_is_refused(separator, missing, line):
    rows = [["0", "4", "4"], ["5", "5", "5"]]
    rows.insert(line - 1, [missing, missing, "9"])
    with pytest.raises(RestockError, match=f"line {line}: .*cell 1 is missing; write inf"):
        restock.loads("\n".join(map(separator.join, rows)), reach=1)


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize(
    "text",
    [
        "0;1700,5\n3;9,25",
        "0\t1700,5\n3\t9,25",
        "0 1700,5\n3 9,25",
        '0,"1700,5"\n3,"9,25"',
        '0,"1,700.5"\n3,9.25',
        "0;1.700,5\n3;9,25",
        "0;1 700,5\n3;9,25",
        "0\t1\u202f700,5\n3\t9,25",
        "# ERROR! check this\n0,1700.5\n# ERROR! and 2 of these\n3,9.25",
        ",,,\n,NA,EU,\n,0,1700.5,\n,3,9.25,\n,,,",
        "Wages 2024,\n0,1700.5\n3,9.25",
        "\t0\t1700.5\n\t\t3 9.25",
    ],
)
def test_dialects(text):
    assert restock.loads(text, reach=1) == [Problem([[0, 1700.5], [3, 9.25]], 1)]


@pytest.mark.parametrize(
    ("text", "message", "wages"),
    [
        ("0,4\n,\n5,5", "line 2: this row is empty", [[0, 4], [5, 5]]),
        ("0\t4\n\t\n5\t5", "line 2: this row is empty", [[0, 4], [5, 5]]),
        ('0\n""\n5', "line 2: this row is empty", [[0], [5]]),
        ("0\n# note\n4\n\n5", "line 4: this row is empty", [[0], [4], [5]]),
        ("Title\n0\t\t4\t5\n7\t2\t\t3\n", "line 2: tabs in a row", [[0, 4, 5], [7, 2, 3]]),
        ("0" + "\t" * 10 + "4", "line 1: tabs in a row", [[0, 4]]),
        ("0\t2 700", "line 1: '2 700' is read as several", [[0, 2, 700]]),
        ("0\t4\n3\t1.700", "line 2: '1.700' is read as a fraction", [[0, 4], [3, 1.7]]),
        ("a,b,c\n0,4,\n5,6,", "line 1: the column 'c' is empty", [[0, 4], [5, 6]]),
        ("$0,$5\n0,4", "line 1: this line is skipped", [[0, 4]]),
        ("Week 12, 2024\n0 4 4", "line 1: this line is skipped", [[0, 4, 4]]),
        ("Week 12\n0 4", "line 1: this line is skipped", [[0, 4]]),
        ("O,5\n0,4", "line 1: this line is skipped", [[0, 4]]),
        ("about 0\t5\n0\t4", "line 1: this line is skipped", [[0, 4]]),
        ("id,0,1\n0,0,4", "line 1: this line is skipped.*index=False", [[0, 0, 4]]),
        ("X,Y,Z\n0,0,5\n0,1,3", "line 1: 'X,Y,Z' may head a list", [[0, 0, 5], [0, 1, 3]]),
        ("row col value\n0 0 5", "line 1: .* a list of points", [[0, 0, 5]]),
        ("a,b,9\n0,4,4", "line 1: this line is skipped", [[0, 4, 4]]),
        ("about 0 5 9\n0 4 4", "line 1: this line is skipped", [[0, 4, 4]]),
        ("a b\n- -\n0 4", "line 2: this line is skipped", [[0, 4]]),
    ],
)
@pytest.mark.filterwarnings("ignore:.*counts from 0")
def test_what_may_mean_something_else_draws_one_warning(text, message, wages):
    with pytest.warns(RestockWarning, match=message) as warned:
        assert restock.loads(text, reach=1) == [Problem(wages, 1)]
    assert sum("counts from 0" not in str(each.message) for each in warned) == 1


@pytest.mark.parametrize("text", ["V1 V2\n1 0 7\n2 3 9", '"V1" "V2"\n"4" 0 7\n"9" 3 9'])
@pytest.mark.filterwarnings("ignore:.*the wage at the storage")
def test_what_may_be_the_row_names_of_r_draws_a_warning(text):
    with pytest.warns(RestockWarning, match=r"line 2: .*row\.names=FALSE"):
        [problem] = restock.loads(text, reach=1)
    assert problem.shape == (2, 3)


def test_a_npy_file_longer_than_a_chunk():
    wages = np.arange(3 * CHUNK // 8).reshape(-1, 4)
    data = npy(wages)
    assert restock.loads(data, reach=1) == [Problem(wages, 1)]
    for damaged, message in (data[:-1], "ends early"), (data + b"\0", "left over"):
        with pytest.raises(RestockError, match=message):
            restock.loads(damaged, reach=1)


def test_fractions_blocked_cells_and_the_limit():
    assert restock.loads("0,inf,0.5", reach=2) == [Problem([[0, np.inf, 0.5]], 2)]
    with pytest.raises(restock.TooLargeError):
        restock.loads(CSV, reach=2, max_cells=29)


def test_on_the_command_line(tmp_path):
    (tmp_path / "a.npy").write_bytes(FORMS["npy"])
    assert cli("solve", "--reach", 2, "--delivery", "4,3", input=CSV).stdout == "4\n"
    assert_refused(cli("solve", tmp_path / "a.npy"), "--reach")
    assert_refused(cli("solve", "--delivery", "4,3", input=SAMPLE), "--reach")


@pytest.mark.parametrize("text", ["0|4\n5|6", "a|b\n0 | 4\n5 | 6", "| 0 | 4 |\n", "0:4\n5:6"])
def test_another_separator_is_named_as_the_cause(text):
    with pytest.raises(RestockError, match="the separator must be a comma") as raised:
        restock.loads(text, reach=1)
    assert "pandas" not in str(raised.value)


@pytest.mark.parametrize("data", [CSV.encode(), FORMS["npy"]])
def test_a_check_is_not_advised_to_give_a_reach(data, tmp_path):
    (tmp_path / "grid").write_bytes(data)
    with pytest.raises(RestockError, match=r"wages alone, .*save it in the contest's") as raised:
        assert_correct(lambda wages, reach, delivery: 0, inputs=[tmp_path / "grid"])
    assert "reach" not in str(raised.value).removeprefix(str(tmp_path))
