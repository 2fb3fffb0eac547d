"""The strict validator, and `restock validate`."""

import os

import pytest

import restock
from restock._contest.validate import violations
from restock._inputs.families import generate
from tests.support import SAMPLE, SAMPLE_FILE, assert_refused, cli


@pytest.mark.parametrize(
    ("old", "new", "line", "message"),
    [
        ("2\n1 5", "\ufeff2\n1 5", 1, "byte-order mark"),
        ("2 0 4", "501 0 4", 3, "D must be from 1 to 500"),
        ("2 0 4", "2 1 4", 3, "R must be from 0 to 0"),
        ("2 0 4", "2 0 5", 3, "C must be from 0 to 4"),
        ("2 0 4", "2 0", 3, "D R C"),
        ("0 1 5 1 4", "3 1 5 1 4", 4, "storage must be 0"),
        ("0 1 5 1 4", "0 1 5 1 10001", 4, "(0, 4) must be from 0 to 10000"),
        ("0 1 5 1 4", "0 1 5 1 -4", 4, "(0, 4) must be from 0 to 10000"),
        ("0 1 5 1 4", "0 1 5 1 04", 4, "plain integer"),
        ("0 1 5 1 4", "0 1 5 1 4.0", 4, "plain integer"),
        ("0 1 5 1 4", "0 1 5 1", 4, "expected 5 wages"),
        ("0 1 5 1 4", "0 1 5 1 4 ", 4, "single spaces"),
        ("0 1 5 1 4", "0 1 5 1\t4", 4, "single spaces"),
        ("0 1 5 1 4", "0 1 5 1 4\r", 4, "carriage return"),
        ("0 1 5 1 4", "0 1 5 1 4\n", 5, "blank"),
        ("3 8 4\n", "3 8 4", 11, "no newline"),
        ("3 8 4\n", "3 8 4\n1\n", 12, "end of the file"),
        ("3 5 3 3 8 4\n", "", 10, "the file ends"),
    ],
)
def test_validate_names_each_violation(old, new, line, message):
    [(found_line, found)] = violations(SAMPLE.replace(old, new).encode())
    assert found_line == line
    assert message in found


@pytest.mark.parametrize(
    ("shapes", "message"),
    [
        ([(1, 1)] * 11, "T must"),
        ([(501, 1)], "N must"),
        ([(1, 501)], "M must"),
        ([(500, 500), (1, 1)], "above 250,000"),
    ],
)
def test_validate_knows_the_size_limits(shapes, message):
    text = restock.dumps(generate("zeros", shape, 1, 0) for shape in shapes)
    [(_, found)] = violations(text.encode())
    assert message in found


def test_validate_exit_status(tmp_path):
    assert cli("validate", SAMPLE_FILE).returncode == 0
    result = cli("validate", SAMPLE_FILE, "-", input=SAMPLE.replace("8", "88888"))
    assert (result.returncode, len(result.stdout.splitlines())) == (1, 6)
    assert_refused(cli("validate", tmp_path / "missing.in"), "missing.in")


def test_validate_takes_folders_and_names_a_closed_input():
    assert cli("validate", SAMPLE_FILE.parent).stdout.count(".in: valid") == 2
    assert_refused(cli("validate", "-", preexec_fn=lambda: os.close(0)), "input is closed")
