"""Each way of working out gains from the summaries of many runs, against the definition."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn

from ..strategies import problems


@pytest.mark.parametrize("as_function", [False, True])
@settings(max_examples=40)
@given(problems(), st.sampled_from([0, 1, 7, 120]), st.integers(0, 10**6))
def test_the_gains_of_one_more_item(as_function, problem, runs, seed):
    instance, rng = problem.instance(), np.random.default_rng(seed)
    f = sn.FromFunction(instance.utility) if as_function else instance.utility
    item = int(rng.integers(instance.items))
    after = rng.integers(instance.states + 1, size=(runs, instance.items))
    after[:, item] = states = rng.integers(instance.states, size=runs) + 1
    before = after * (np.arange(instance.items) != item)
    summary = f.empty_summaries(*before.shape)
    for other, column in enumerate(before.T):
        f.add_item(summary, other, column)
    kept = summary.copy()

    values = np.array([problem.f(u) for u in after])
    gains = values - [problem.f(u) for u in before]
    assert f.gains_in(summary, item, states) == approx(gains)
    assert f.gains(summary, item, instance.states)[states - 1, np.arange(runs)] == approx(gains)
    assert f.summary_values(f.with_pairs(summary, item, states)) == approx(values)
    if runs:
        assert f.all_gains(summary[:1], *problem.shape)[item, states[0] - 1] == approx(gains[0])
    assert np.array_equal(summary, kept)
