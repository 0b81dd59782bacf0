"""The prophet on many sure items with linear values."""

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies import knapsack

from .. import brute


def sure(costs, values, budget):
    return sn.Instance(np.ones((len(costs), 1)), np.c_[costs], budget, sn.Linear(np.c_[values]))


@settings(max_examples=60)
@given(st.integers(0, 10**6))
def test_with_tiny_costs_exact_fits_and_near_misses_it_agrees_with_enumeration(seed):
    rng, n = np.random.default_rng(seed), 8
    near = 0.25 + rng.choice([1e-7, -1e-7, 1e-10, 0], n)
    styles = [10 ** rng.uniform(-11, 0, n), rng.choice([1, 0.5, 1 / 3, 0.1, 0, 2], n), near]
    unit = 10.0 ** rng.integers(-9, 9)
    costs = np.choose(rng.integers(3, size=n), styles) * unit
    instance = sure(costs, 10 ** rng.uniform(-rng.choice([1, 6]), 0, n) / unit, unit)
    chosen = knapsack.knapsack(instance, np.ones(n, int)).astype(int)
    problem = brute.describe(instance)
    assert problem.fits(chosen) and problem.f(chosen) == approx(brute.prophet(problem), rel=1e-9)


def test_hundreds_of_items_agree_with_a_table_of_whole_costs_and_print_nothing(capfd):
    rng = np.random.default_rng(0)
    costs = rng.integers(1, 200, 300)
    values, best = costs * rng.lognormal(0, 0.3, 300), np.zeros(5001)
    for cost, value in zip(costs, values):
        best[cost:] = np.maximum(best[cost:], best[:-cost] + value)
    instance = sure(costs, values, 5000)
    assert sn.prophet_value(instance) == approx(best[-1], rel=1e-9)
    result = sn.compare(instance, ["take whatever fits", "posted price"])
    assert (result.reference_kind, result.reference) == ("prophet", approx(best[-1]))
    assert result.policies["posted price"].guarantee == 1 / 4
    assert capfd.readouterr() == ("", "")


def test_each_item_counts_in_the_state_that_it_is_sure_of():
    probs = np.eye(2)[np.arange(40) % 2]
    instance = sn.Instance(probs, [[1, 2]] * 40, 41, sn.Linear([[1, 5]] * 40))
    assert sn.prophet_value(instance) == 101


def test_many_costs_too_small_for_the_solver_still_shut_out_the_whole_budget():
    assert sn.prophet_value(sure([1e9] + [1] * 60, [1e3] + [1] * 60, 1e9)) == 1000


@pytest.mark.parametrize("limit", ["SECONDS", "ITEM_LIMIT"])
def test_a_search_that_is_cut_short_is_refused_and_compare_turns_to_the_bound(monkeypatch, limit):
    monkeypatch.setattr(knapsack, limit, 0)
    costs = np.random.default_rng(0).lognormal(0, 0.5, 30)
    instance = sure(costs, costs + 0.1, 9.3)
    with pytest.raises(sn.TooLargeError, match="exact knapsack.*upper_bound"):
        sn.prophet_value(instance)
    assert sn.compare(instance, "take whatever fits").reference_kind == "upper bound"
