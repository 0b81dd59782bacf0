import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.policies.batch import Batch
from stocan_nb.policies.confidence import lower_confidence_bound
from stocan_nb.policies.evaluation import credited_runs, exact_value

from .. import brute
from ..hostile import hostile


def lottery(items, prize, chance):
    probs = [[(1 - chance) / 2, (1 - chance) / 2, chance]] * items
    return sn.Instance(probs, np.ones((items, 3)), 3, sn.Linear([[1, 2, prize]] * items))


@pytest.mark.parametrize("chance", [0.5, 0.02, 0.002, 0.0002])
def test_the_bound_covers_a_rare_prize(chance):
    rng = np.random.default_rng(0)
    samples = 1 + (rng.random((400, 200)) < chance) / chance
    bounds = np.array([lower_confidence_bound(values) for values in samples])
    assert (bounds > 2).mean() <= 0.05 and bounds.min() > 0.95


def test_the_bound_covers_a_rare_loss():
    """Most samples show no spread at all, so the usual interval would have no width."""
    samples = 1.0 * (np.random.default_rng(0).random((400, 100)) > 0.01)
    assert np.mean([lower_confidence_bound(values) > 0.99 for values in samples]) <= 0.05
    assert lower_confidence_bound(np.zeros(9)) == 0


def test_coverage_of_the_whole_method_where_the_truth_is_known():
    """Each item is worth 1, or rarely 1,000, and the naive rule takes the first 20 of 60."""
    probs, values = [[0.999, 0.001]] * 60, [[1, 1000]] * 60
    policy = sn.TakeWhateverFits(sn.Instance(probs, np.ones((60, 2)), 20, sn.Linear(values)))
    truth = 20 * 1.999 / (20 + 60 * 0.999)
    bounds = [sn.certified_ratio(policy, seed, runs=300) for seed in range(20)]
    assert 0.97 * truth < min(bounds) <= max(bounds) <= truth


@settings(max_examples=25)
@given(st.integers(0, 10**6))
def test_it_is_exact_in_reach_and_credits_are_unbiased(seed):
    problem = hostile(seed, items=4)
    instance, best = problem.instance(), brute.optimum(problem) or np.nan
    wanted = brute.naive(problem) / best
    assert sn.certified_ratio(sn.TakeWhateverFits(instance)) == approx(wanted, nan_ok=True)
    y = sn.continuous_greedy(instance).y
    for policy in sn.SmallPolicy(instance, y), sn.OptimalPolicy(instance):
        earned = credited_runs(policy, 4000, 0)
        assert earned.mean() == approx(sn.expected_value(policy), abs=0.04 * earned.max() + 1e-12)


@pytest.mark.parametrize("prize, chance", [(1e6, 1e-5), (1e4, 1e-3)])
def test_a_lucky_run_does_not_raise_a_ratio(prize, chance):
    instance = lottery(12, prize, chance)
    for seed in range(8):
        result = sn.compare(instance, ["take whatever fits"], seed=seed)
        assert result.ratio("take whatever fits") == approx(0.274, abs=0.002)
    assert "certified" not in repr(result)
    assert 0.27 < sn.certified_ratio(sn.TakeWhateverFits(instance)) < 0.277
    assert 0.97 < sn.certified_ratio(sn.best_policy(instance)) <= 1


def test_the_terrain():
    assert 0.9 <= sn.certified_ratio(sn.best_policy(sn.terrain.instance())) < 0.93


def test_nothing_is_certified_from_a_broken_assumption():
    ones = np.ones((30, 1))
    with pytest.warns(sn.GuaranteeWarning):
        instance = sn.Instance(ones, ones, 5, sn.FromFunction(lambda u: u.sum() ** 2))
    with pytest.raises(ValueError, match="no ratio can be certified"):
        sn.certified_ratio(sn.TakeWhateverFits(instance))


def test_trying_for_an_exact_value_on_the_terrain_stays_small(monkeypatch):
    rows, keep = [], Batch.keep
    monkeypatch.setattr(Batch, "keep", lambda self, r: rows.append(len(r)) or keep(self, r))
    with pytest.raises(sn.TooLargeError):
        exact_value(sn.TakeWhateverFits(sn.terrain.instance()), 16_000)
    assert 0 < max(rows) < 1000
