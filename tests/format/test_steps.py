"""The reader's small steps, each alone."""

import pytest

from restock._format import dialect, lines
from restock._format.cells import Dialect, Row
from restock._format.lines import Block


def test_titles_end_at_the_first_line_that_starts_with_a_number():
    blocks = lines.blocks(["Run 7\n\n# 5\n12", "th try\n,1", "2,3\nend"], [])
    above, body = lines.split_off_titles(blocks)
    assert above == [(1, "Run 7"), (4, "12th try")]
    assert list(body) == [(5, ",12,3\nend\n")]


@pytest.mark.parametrize(
    ("text", "separator", "decimal"),
    [
        ("2 2\n0,1.5\n", ",", "."),
        ("2 2\n0,5\n", ",", "."),
        ("2 2\n0,125\n3,500\n", ",", "."),
        ("3 1\n0\n9,875\n6,75\n", " ", ","),
        ("2\t2\n0, 5\n", ",", "."),
        ("0  ,5\n2  ,3\n", ",", "."),
        ('0,"1,5"\n', ",", ","),
        ("0;1.5\n", ";", "."),
        ("0;1.500\n2;3,5\n", ";", ","),
        ("1,5\n2\t3,5\n", " ", ","),
        ('"0,5"\t4,5\n', " ", ","),
        ("0 1,700.5\n", " ", "."),
    ],
)
def test_dialects(text, separator, decimal):
    [reading] = dialect.readings(iter([Block(1, text)]), [])
    assert reading.dialect == Dialect(separator, decimal)


@pytest.mark.parametrize(
    ("text", "cells"),
    [
        (" 1  2 ", ["1", "2"]),
        ('"1" "" "2"', ["1", "", "2"]),
        ("\t1\t\t2 3\t", ["", "1", "", "2", "3", ""]),
        (' "1" ,"2,5",', ["1", "2,5", ""]),
        (',"1 2",', ["", "1", "2", ""]),
    ],
)
def test_cells(text, cells):
    assert Row(1, text, ",").cells == cells


def test_spaces_group_thousands_between_semicolons():
    assert Row(1, "1 700,5;2", ";").cells == ["1700,5", "2"]
