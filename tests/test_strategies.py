import pytest
from hypothesis import given

import restock
from restock._format.validate import violations
from restock.strategies import problems


@given(problems())
def test_the_strategy_keeps_to_the_contests_limits(problem):
    assert violations(restock.dumps(problem).encode()) == []


@given(problems(max_wage=2**53 - 1, max_reach=10**30))
def test_the_widest_limits_work(problem):
    assert problem.wages.max() < 2**53


@pytest.mark.parametrize("max_wage", [-1, 2**53, 2**63, None])
def test_a_wrong_limit_is_named(max_wage):
    with pytest.raises(restock.RestockError, match="max_wage"):
        problems(max_wage=max_wage)
