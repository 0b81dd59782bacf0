import gc
import pickle
import weakref
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx

import stocan_nb as sn
from stocan_nb.planning import relaxation, upper_bound

from .. import brute
from ..hostile import hostile
from ..strategies import problems

ANY = problems(rising=False) | st.integers(0, 10**6).map(lambda seed: hostile(seed, items=4))


@given(ANY)
def test_it_is_above_the_prophet_and_no_worse_than_the_greedy_certificate(problem):
    instance = problem.instance()
    greedy = sn.continuous_greedy(instance, 40).upper_bound
    assert brute.prophet(problem) <= sn.upper_bound(instance) <= greedy * (1 + 1e-9)


@given(ANY, st.integers(0, 99))
def test_no_answer_from_the_solver_and_no_sample_can_make_it_wrong(problem, seed):
    instance, rng = problem.instance(), np.random.default_rng(seed)
    prophet, honest = brute.prophet(problem) * (1 - 1e-10), relaxation._numbers
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(relaxation, "_numbers", lambda v: rng.normal(0, 1, honest(v).shape))
        patch.setattr(upper_bound, "SAMPLES", 2)
        assert relaxation.relaxation_bound(instance) >= prophet
        plan = replace(
            sn.continuous_greedy(instance, 1, samples=1), path=rng.random((1, *problem.shape))
        )
        assert upper_bound.bound_along(instance, plan, rng) >= prophet


def test_the_relaxations_by_hand():
    ones = np.ones((4, 1))
    for f, right in (
        (sn.Coverage(0.5 * ones[:, None]), 1 - 0.5**4),  # under the 2 × 0.5 that the budget buys
        (sn.FacilityLocation(np.c_[[1, 2, 3, 4]][:, None]), 4),
        (sn.ConcaveOfSum(np.eye(4)[:, None]), 4 * 0.5**0.5),
    ):
        assert relaxation.relaxation_bound(sn.Instance(ones, ones, 2, f)) == approx(right, 1e-4)


def test_past_its_size_or_without_a_solver_it_is_the_greedy_certificate(monkeypatch):
    instance = sn.terrain.instance()
    greedy = sn.continuous_greedy(instance, 40).upper_bound
    assert sn.upper_bound(instance) == approx(904, abs=1) and greedy > 990
    with monkeypatch.context() as patch:
        patch.setattr(relaxation._Model, "_solve", lambda *_: None)
        assert sn.upper_bound(sn.terrain.instance()) == approx(greedy)
    monkeypatch.setattr(relaxation, "LIMIT", 100)
    assert sn.upper_bound(sn.terrain.instance()) == approx(greedy)


@pytest.mark.filterwarnings("error")
def test_it_warns_only_where_it_proves_nothing():
    base = sn.random_instance(30, utility="concave", targets=3)
    assert sn.upper_bound(base) > sn.best_policy(base).estimate.mean
    with pytest.warns(sn.GuaranteeWarning, match="spot-checked"):
        sn.upper_bound(sn.Instance(base.probs, base.costs, 3, sn.FromFunction(sum)))
    with pytest.warns(sn.GuaranteeWarning):
        synergy = sn.Instance([[1]] * 2, [[1]] * 2, 2, sn.FromFunction(np.prod))
    with pytest.raises(ValueError, match="no bound can be proved"):
        sn.upper_bound(synergy)


@pytest.mark.parametrize("rare", [1e-7, 1e-11, 1e-15])
def test_cvxpy_does_not_lose_a_rare_prize(rare):
    probs, values = [[1 - rare, rare], [1, 0]], [[0, 1 / rare], [1, 1]]
    instance = sn.Instance(probs, np.ones((2, 2)), 2, sn.Linear(values))
    plan = sn.continuous_greedy(instance, solver="cvxpy")
    assert plan.upper_bound >= 2 - 1e-12 and plan.value == approx(2)


def test_cvxpy_on_a_problem_too_large_to_compile_once():
    instance = sn.random_instance(400, utility="linear")
    values = [sn.continuous_greedy(instance, 2, solver).value for solver in ("sort", "cvxpy")]
    assert values[0] == approx(values[1])


@pytest.fixture
def solves(monkeypatch):
    """The budgets for which a bound has been worked out."""
    budgets, honest = [], upper_bound._work_out
    monkeypatch.setattr(upper_bound, "_work_out", lambda p: budgets.append(p.budget) or honest(p))
    return budgets


def test_it_is_worked_out_once_for_all_who_use_it(solves):
    instance = sn.random_instance(14, utility="linear")
    policy = sn.best_policy(instance, range(14))
    sn.certified_ratio(policy, runs=20)
    reference = sn.compare(instance, "take whatever fits", runs=20).reference
    assert sn.upper_bound(instance) == policy.upper_bound == reference
    assert len(solves) == 1


def test_another_budget_has_its_own_bound_and_a_pickle_the_same():
    instance = sn.valley()
    bound = sn.upper_bound(instance)
    assert sn.upper_bound(instance.with_budget(4)) == sn.upper_bound(sn.valley(4)) < bound
    twin = pickle.loads(pickle.dumps(instance))
    assert sn.upper_bound(twin) == sn.upper_bound(instance) == bound
    assert sn.upper_bound(twin.with_budget(4)) < bound


def test_a_known_bound_still_warns(solves):
    ones = np.ones((17, 1))
    instance = sn.Instance(ones, ones, 3, sn.FromFunction(sum))
    with pytest.MonkeyPatch.context() as patch:
        patch.setattr(upper_bound, "has_exact_weights", lambda _: False)  # spares the table
        for _ in range(2):
            with pytest.warns(sn.GuaranteeWarning, match="spot-checked"):
                sn.upper_bound(instance)
    assert len(solves) == 1


def test_a_known_bound_keeps_no_problem_alive():
    instance = sn.random_instance(3, utility="linear")
    sn.upper_bound(instance)
    alive = weakref.ref(instance)
    del instance
    gc.collect()
    assert alive() is None
