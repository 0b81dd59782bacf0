"""A step function has the same values whether it is asked for few budgets or for many."""

from bisect import bisect_right

import numpy as np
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
