"""Input that never ends is refused, after a bounded part of it."""

import pytest

import restock
from restock import RestockError, TooLargeError
from restock._format.lines import MAX_FILLER


class Endless:
    def __init__(self, start, repeated):
        self.text = start
        self.repeated = repeated
        self.given = 0

    def read(self, size):
        self.text += self.repeated * (size // len(self.repeated) + 1)
        block, self.text = self.text[:size], self.text[size:]
        self.given += size
        assert self.given < 2 * MAX_FILLER, "it is still being read"
        return block


@pytest.mark.parametrize("reach", [None, 1])
@pytest.mark.parametrize(
    ("start", "repeated", "message"),
    [
        ("", "some words\n", "first 100,000 lines"),
        ("", "\n", "first 100,000 lines"),
        ("", "some words ", "first .* 10,000,000 characters"),
        ("", "x", "line 1.*within 10,000,000 characters"),
        ("", "\0", "line 1.*binary file"),
        ("1\n", "7", "line 2.*within 10,000,000 characters"),
        ("1\n", " ", "line 2.*within 10,000,000 characters"),
        ("1\n# ", "note ", "line 2.*within 10,000,000 characters"),
        ("1\n", "\n", "within 10,000,000 characters"),
        ("1\n", " " * 9 + "\n", "within 10,000,000 characters"),
        ("1\n", "#TODO\n", "within 10,000,000 characters"),
        ("1\n", ",,,\n", "within 10,000,000 characters"),
        ("1\n", "# note 1" + "." * 200 + "\n", "within 10,000,000 characters"),
    ],
)
def test_endless_text_without_numbers(start, repeated, message, reach):
    with pytest.raises(RestockError, match=message):
        restock.load(Endless(start, repeated), reach=reach)


@pytest.mark.parametrize("cell", ["1 ", "1,", "1, ", "1,5;", "1.5\t", '"1,700.5",', "inf,", "1\n"])
def test_endless_cells_are_counted_as_they_come(cell):
    grid = Endless("", cell)
    with pytest.raises(TooLargeError, match="limit of 1,000 cells"):
        restock.load(grid, reach=1, max_cells=1000)
    contest = Endless("1\n1 2\n1 0 0\n", cell)
    with pytest.raises(RestockError, match="expected"):
        restock.load(contest)
    assert max(grid.given, contest.given) < 1_000_000
