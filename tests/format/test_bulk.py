"""The quick parser must give what `float` and the careful parser give, or decline."""

from decimal import Decimal

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import restock
from restock._format import bulk, numbers


@pytest.mark.parametrize("form", ["%r", "%.2f", "%.15f", "%.25f", "%.18e", "%g"])
def test_fractions_are_rounded_as_python_does(form):
    rng = np.random.default_rng(0)
    words = [form % value for value in (10 ** rng.uniform(-6, 9, 20_000)).tolist()]
    assert bulk.parse(" ".join(words) + "\n", "").values.tolist() == list(map(float, words))


def test_numbers_next_to_halfway_between_two_floats():
    values = np.random.default_rng(0).uniform(1, 1000, 20_000).tolist()
    words = [f"{Decimal(value) + Decimal(np.spacing(value)) / 2:.18g}" for value in values]
    assert bulk.parse(",".join(words) + "\n", ",").values.tolist() == list(map(float, words))


WORDS = st.sampled_from(
    ["0", "7", "100", "1.250", "2.5", "3.", ".5", "1e2", "inf", "+1"] * 5
    + ["", " 4", "1 2", ".", "1.2.3", "-1", "-inf", "e", "1e999", "9" * 17, "9" * 25, "x", "#"]
)


@pytest.mark.filterwarnings("ignore::restock.RestockWarning")
@settings(max_examples=500)
@given(st.lists(st.lists(WORDS, min_size=2, max_size=2), max_size=4), st.sampled_from(" ,;\t"))
def test_both_parsers_read_alike(rows, separator):
    def read():
        try:
            [problem] = restock.loads("\n".join(map(separator.join, [["0", "5"], *rows])), reach=1)
        except restock.RestockError as error:
            return str(error)
        return restock.dumps(problem)

    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(numbers, "_SHORT", 0)
        quick = read()
        patch.setattr(bulk, "parse", lambda *_: None)
        assert read() == quick
