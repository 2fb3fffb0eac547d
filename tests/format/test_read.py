"""Files as people have them."""

import io
import warnings

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import restock
from restock import Problem, RestockError, RestockWarning
from restock.strategies import problems
from tests.support import SAMPLE

LINES = SAMPLE.splitlines()
WORDS = SAMPLE.split()


def each_number(form):
    return "\n".join(" ".join(form % int(word) for word in line.split()) for line in LINES)


def spreadsheet(separator, form="%s"):
    rows = [[form % word for word in line.split()] for line in LINES]
    return "\r\n".join(separator.join(row + [""] * (6 - len(row))) for row in rows)


def with_line(number, *texts):
    return "\n".join([*LINES[: number - 1], *texts, *LINES[number:]]) + "\n"


VARIANTS = {
    **{
        name: SAMPLE.encode(name)
        for name in ("utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32")
    },
    **{
        f"title in {name}": f"{title}\n{SAMPLE}".encode(name)
        for name, title in [
            ("ascii", "Sample input 1:"),
            ("cp1251", "Ввод:"),
            ("shift_jis", "入力例"),
            ("utf-16", "输入:"),
        ]
    },
    "marked text": "\ufeff" + SAMPLE,
    "crlf": SAMPLE.replace("\n", "\r\n"),
    "cr": SAMPLE.replace("\n", "\r").encode(),
    "no final newline": SAMPLE.rstrip(),
    "ctrl-z": SAMPLE.rstrip() + "\x1a",
    "ctrl-z after utf-16": SAMPLE.encode("utf-16") + b"\x1a",
    "tabs": SAMPLE.replace(" ", "\t"),
    "loose": SAMPLE.replace(" ", "   ").replace("\n", " \n\n  "),
    "no-break spaces": SAMPLE.replace(" ", "\xa0").encode(),
    "no-break spaces in cp1252": SAMPLE.replace(" ", "\xa0").encode("cp1252"),
    "comments": "# 3 cases\n" + SAMPLE.replace("\n", " # 1, 2; three\n"),
    "shouted comments": "#FIXME?\n" + SAMPLE.replace("\n", " #TODO\n"),
    "one line": " ".join(WORDS),
    "rows wrapped": "\n".join(LINES[:6] + [" ".join(WORDS[i : i + 7]) for i in range(16, 46, 7)]),
    "one a line": "\n".join(WORDS),
    "wrapped": "\n".join(" ".join(WORDS[i : i + 7]) for i in range(0, len(WORDS), 7)),
    **{form: each_number(form) for form in ("+%d", "%03d", "%030d", "%.1f", "%.18e")},
    "commas": spreadsheet(","),
    "semicolons": "sep=;\n" + spreadsheet(";"),
    "semicolons and points": "\n".join([*LINES[:3], "0.000;1.000;5.000;1.000;4.000", *LINES[4:]]),
    "quoted": spreadsheet(",", '"%s"'),
    "decimal commas": spreadsheet(";", "%s,0"),
    "decimal commas and tabs": "\n".join(
        LINES[:6] + [line.replace(" ", ",0\t") for line in LINES[6:]]
    ),
    "quoted decimal commas": spreadsheet(",", '"%s,0"'),
    "a comment like an error": "#ERROR! check this\n" + with_line(4, LINES[3], "#N/A is no wage"),
    "commas in rows only": "\n".join(LINES[:6] + [line.replace(" ", ", ") for line in LINES[6:]]),
}


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("name", VARIANTS)
def test_variants_read_as_the_clean_file(name):
    loaded = restock.loads(VARIANTS[name])
    assert loaded == restock.loads(SAMPLE)
    assert [repr(restock.solve(problem).cost) for problem in loaded] == ["6", "4"]


@pytest.mark.parametrize("block", [1, 2, 7])
@pytest.mark.parametrize("name", VARIANTS)
def test_block_boundaries_change_nothing(name, block):
    class Trickle(io.IOBase):
        """Hands over a few characters at a time, once the reader has had its first block."""

        def __init__(self, data):
            self.blocks = [
                data[:16],
                *(data[at : at + block] for at in range(16, len(data), block)),
            ]
            self.end = data[:0]

        def read(self, _):
            return self.blocks.pop(0) if self.blocks else self.end

    assert restock.load(Trickle(VARIANTS[name])) == restock.loads(SAMPLE)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "line 1: expected T.*empty"),
        ("Input:\n", "line 1: expected T.*no numbers"),
        (with_line(1), "line 1: .*T is missing"),
        ("2 7\n1 1 3\n0 1 1 1 1 1 1\n1 1 1 1 0 0 0\n", "line 1: .*T is missing"),
        ("\n".join(LINES[:9]), "line 9, case 2: expected 5 x 6 = 30 wages, .* ends after 18"),
        ("\n".join(LINES[:5]), "line 5, case 2: expected D"),
        (SAMPLE[:-5], "line 11, case 2: .* ends after 28; line 11 .* 6 wages in row 4, found 4"),
        (with_line(1, "3"), "line 11, case 3: expected N"),
        (with_line(4, "0 1 5 1"), "line .*; line 4 .*: expected 5 wages in row 0, found 4"),
        (with_line(4, "0 1 5"), "line .*; line 4 .*: expected 5 wages in row 0, found 3"),
        (with_line(4, "0 1 5 1 4 4"), "line .*; line 4 .*: expected 5 wages in row 0, found 6"),
        (with_line(4, LINES[3], LINES[3]), "line 5, case 2: expected N"),
        (with_line(6, "4 3"), "line 11, case 2: .* ends after 29"),
        (with_line(8, "1 6 8 4 6"), "line .*; line 8 .*: expected 6 wages in row 1, found 5"),
        (with_line(8, "1 6 8 4 6 2 2"), "line .*; line 8 .*: expected 6 wages in row 1, found 7"),
        (SAMPLE + "7\n", "line 12, case 2: .*left over"),
        (SAMPLE + "done\n", "line 12, case 2: expected a number, found 'done'"),
        (with_line(8, "1 6 x 4 6 2"), "line 8, case 2: expected a number, found 'x'"),
        (with_line(8, "1 6 nan 4 6 2"), "line 8, case 2: .*'nan'"),
        (with_line(8, "1 6 1_0 4 6 2"), "line 8, case 2: .*'1_0'"),
        (with_line(8, "1 6 1e999 4 6 2"), "line 8, case 2: .*fits in float64"),
        (with_line(8, f"1 6 {2**53 + 1} 4 6 2"), r"line 8, case 2: .*\(1, 2\) is too large"),
        (with_line(8, "1 6 -8 4 6 2"), r"line 8, case 2: .*\(1, 2\) is negative"),
        (with_line(8, "1 6 10,000 4 6 2"), "line 8, case 2: .*'10,000'.*thousands separator"),
        (with_line(8, "1 6 10,000 6 2"), "line 8, case 2: .*thousands separator"),
        (with_line(8, "1;6;10,000;4;6;2"), "line 8, case 2: .*thousands separator"),
        (with_line(8, '1,6,"10,000",4,6,2'), "line 8, case 2: .*thousands separator"),
        (with_line(8, "1,6,10,000,4,6,2"), "line 11, case 2: .*; line 8 .*found 7"),
        ("1\n2 2\n1 1 0\n0 1\n10,000\n", "line 5, case 1: .*thousands separator"),
        (with_line(8, "1;6;1,5;4.5;6;2"), "line 8, case 2: .*'4.5' .* a decimal comma"),
        (with_line(2, "1"), "line 3, case 1: reach must be"),
        (with_line(6, "9" * 5000 + " 4 3"), "line 6, case 2: expected D.*more digits"),
        (with_line(8, "1 6 " + "9" * 400 + " 4 6 2"), r"line 8, case 2: .*\(1, 2\) is too large"),
        (with_line(8, "1;6;1.500;4;6;2"), "line 8, case 2: .*'1.500'.*thousands separator"),
        (with_line(8, "1,6,#N/A,4,6,2"), "line 8: expected a number, found '#N/A'"),
        (with_line(8, "1 6 #REF! 4 6 2"), "line 8: expected a number, found '#REF!'"),
        (with_line(8, "1;6;8;4;6;#WERT!"), "line 8: expected a number, found '#WERT!'"),
        (with_line(8, "#WERT!;6;8;4;6;2"), "line 8: expected a number, found '#WERT!'"),
        ("1\n2 2\n1 1 1\n0 1.250\n2;3\n", "line 4, case 1: .*'1.250'.*thousands separator"),
        ("0,1\n2,3\n", "line 1: .*T is 0.*--reach"),
        (with_line(8, "1,6,,4,6,2"), "line 8, case 2: .*cell 3 empty"),
        (with_line(6, "0 4 3"), "line 6, case 2: reach must be at least 1"),
        (with_line(6, "1.5 4 3"), "line 6, case 2: expected D, the reach, a whole number"),
        (with_line(6, "2 5 6"), "line 6, case 2: .*indices start at 0"),
        (with_line(5, "0 6"), "line 5, case 2: expected N"),
        (with_line(5, "99999 99999"), "line 5, case 2: .*limit of 250,000,000 cells"),
        (with_line(5, "9999 9999"), "line 11, case 2: .*9999 x 9999 .* ends after 30"),
        (with_line(1, "9" * 30), "line 11, case 3: expected N"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "line 1: .*binary file"),
    ],
)
def test_refusals_give_the_line_the_case_and_the_cause(text, message):
    with pytest.raises(RestockError, match=f"^<text>, {message}"):
        restock.loads(text)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (with_line(4, "9 1 5 1 4"), "line 4, case 1: the wage at the storage is 9"),
        (
            SAMPLE.replace(" 2\n5 4", "\n2 5 4"),
            "line 8, case 2: expected 6 wages in row 1, found 5",
        ),
        ("1\n2 3\n1 1 1\n0 1\n2 3\n4 5\n", "line 4, case 1: .* the lines are 3 x 2"),
    ],
)
def test_what_scanf_accepts_but_looks_wrong_draws_a_warning(text, message):
    with pytest.warns(RestockWarning, match=message):
        assert restock.loads(text)


def test_paths_and_open_files(tmp_path):
    path = tmp_path / "sample.in"
    path.write_text(SAMPLE, encoding="utf-16")
    for source in path, str(path), io.StringIO(SAMPLE), io.BytesIO(SAMPLE.encode()):
        assert restock.load(source) == restock.loads(SAMPLE)
    with path.open(encoding="utf-8") as misopened:
        wrong = {
            tmp_path: "folder",
            tmp_path / "no": "No such",
            SAMPLE: "loads",
            3: "path",
            misopened: "binary mode",
        }
        for source, message in wrong.items():
            with pytest.raises(RestockError, match=message):
                restock.load(source)


def test_the_cell_limit_is_the_callers_to_set():
    assert len(restock.loads(SAMPLE, max_cells=30)) == 2
    with pytest.raises(restock.TooLargeError, match="line 5, case 2"):
        restock.loads(SAMPLE, max_cells=29)


def test_a_huge_header_is_refused_without_reading_on():
    file = io.BytesIO(b"1 99999 99999 1 0 0 " + b"0 " * 10**7)
    with pytest.raises(restock.TooLargeError):
        restock.load(file)
    assert file.tell() < 10**6


def test_dumps_writes_the_contests_text():
    assert restock.dumps(restock.loads(SAMPLE)) == SAMPLE


@given(st.lists(problems(fractional=True, blocked=True), max_size=3))
def test_round_trip(originals):
    assert restock.loads(restock.dumps(originals)) == originals


def test_round_trip_of_extremes():
    originals = [
        Problem([[0, 1e300, 5e-324, 2.0**53]], 10**30 + 1),
        Problem([[0, 1]], 10**4200 + 1),
        Problem([[0, 2**52, 2**52, 1]], 3),
        Problem([[0.0, 2.0**52, 2.0**52]], 1),
        Problem(np.ma.masked_equal([[0, 1, 2**53 - 1]], 1), 2),
    ]
    loaded = restock.loads(restock.dumps(originals))
    assert loaded == originals
    assert [repr(restock.solve(p)) for p in loaded] == [repr(restock.solve(p)) for p in originals]


SPLICES = st.binary(max_size=4) | st.text('0123456789 \n\r,;"#.e+-inf\x1a', max_size=8).map(
    str.encode
)


@settings(max_examples=1000)
@given(
    start=st.binary()
    | st.sampled_from([t if isinstance(t, bytes) else t.encode() for t in VARIANTS.values()]),
    edits=st.lists(st.tuples(st.integers(0, 120), st.integers(0, 6), SPLICES), max_size=3),
    reach=st.sampled_from([None, 1]),
)
def test_any_bytes_load_or_are_refused_in_one_line(start, edits, reach):
    for at, cut, insert in edits:
        start = start[:at] + insert + start[at + cut :]
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", RestockWarning)
        try:
            loaded = restock.loads(start, reach=reach)
        except RestockError as error:
            message = str(error)
        else:
            assert restock.loads(restock.dumps(loaded)) == loaded
            return
    has_no_lines = start.startswith(b"\x93NUMPY")
    assert message.startswith("<text>: " if has_no_lines else "<text>, line ")
    assert message.isprintable()


def test_a_closed_file():
    for file in io.StringIO(), io.BytesIO():
        file.close()
        with pytest.raises(RestockError, match="closed file"):
            restock.load(file)


@pytest.mark.parametrize("rows", [["0;1.250", "7.5;2"], ["0;7.5", "1.250;2"]])
def test_any_line_can_show_that_points_are_decimal(rows):
    [problem] = restock.loads("\n".join(["1", "2;2", "1;1;1", *rows]))
    assert sorted(problem.wages.ravel()) == [0, 1.25, 2, 7.5]
