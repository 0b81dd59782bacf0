"""A step function gives the same values for few budgets or many, and thins alike in any unit."""

from bisect import bisect_right

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from stocan_nb.policies.budget_worth import CELLS, MANY_BUDGETS, WHOLE, Steps

EDGES = st.integers(1, CELLS).map(lambda cell: cell / CELLS)


@settings(max_examples=40)
@given(st.sets(st.floats(0, WHOLE, exclude_min=True) | EDGES | st.just(WHOLE), max_size=30))
def test_at_each_step_beside_it_and_off_both_ends(places):
    budgets = np.array([0, *sorted(places)], float)
    steps = Steps(budgets, np.arange(len(budgets)) + 1.0)
    close = [budgets, np.nextafter(budgets, -1), np.nextafter(budgets, 2), [-np.inf, -3, 1, 5]]
    few = np.concatenate(close)
    many = np.concatenate([few, np.linspace(-0.1, 1.1, MANY_BUDGETS)])
    expected = [max(bisect_right(budgets, left), 1) for left in many]
    assert steps.at(few).tolist() == expected[: len(few)]
    assert steps.at(many).tolist() == expected
    assert steps.at(np.array([many, many[::-1]])).tolist() == [expected, expected[::-1]]


@pytest.mark.parametrize("down", [False, True])
@pytest.mark.parametrize("most", [4, 10, 20])
def test_thinning_does_not_hang_on_the_last_bit(most, down):
    """Processors round differently, and the top value is always on the edge of a band."""
    budgets, values = np.linspace(0, 1, 41), np.arange(41.0)
    whole = Steps(budgets, values).thinned(most, down)
    for unit in np.random.default_rng(0).uniform(0.1, 10, 200):
        scaled = Steps(budgets, unit * values).thinned(most, down)
        assert scaled.budgets.tolist() == whole.budgets.tolist()
        assert scaled.values == pytest.approx(unit * whole.values)
