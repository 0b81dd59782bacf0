"""A problem stays what it was made as, and a new one owes nothing to an old one."""

import copy
import pickle
from decimal import Decimal

import numpy as np
import pytest

import stocan_nb as sn


@pytest.mark.parametrize("duplicate", [copy.deepcopy, lambda x: pickle.loads(pickle.dumps(x))])
@pytest.mark.parametrize("kind", ["linear", "facility", "coverage", "concave"])
def test_a_copy_is_immutable_too(duplicate, kind):
    original = sn.random_instance(utility=kind)
    problem = duplicate(original)
    f = problem.utility
    for array in problem.probs, problem.costs, f.data, f.weights, f.numbers.values:
        with pytest.raises(ValueError, match="read-only"):
            array[...] = 0
    with pytest.raises(AttributeError, match="immutable"):
        problem.budget = 1
    assert sn.optimal_value(problem) == sn.optimal_value(original)


def test_a_new_problem_asks_the_function_afresh():
    worth = 1
    f = sn.FromFunction(lambda u: worth * u[0])
    old = sn.Instance([[1]], [[1]], 1, f)
    assert sn.optimal_value(old) == f([1]) == 1
    worth = 10
    for utility in f, old.utility:
        new = sn.Instance([[1]], [[1]], 1, utility)
        assert (sn.optimal_value(new), sn.optimal_value(old)) == (10, 1)
    with pytest.raises(ValueError, match="another problem"):
        sn.compare(new, [sn.TakeWhateverFits(old)])
    twin = sn.Instance([[1]], [[1]], 1, f)
    assert sn.compare(new, [sn.TakeWhateverFits(twin)]).ratio("take whatever fits") == 1


def test_decimals_are_numbers():
    dime = Decimal("0.1")
    problem = sn.Instance([[1]] * 3, [[dime]] * 3, 3 * dime, sn.Linear(np.full((3, 1), dime)))
    assert (problem.budget, problem.costs[0, 0]) == (0.3, 0.1)
    assert sn.optimal_value(problem) == pytest.approx(0.3)
    assert problem.with_budget(dime).budget == 0.1 and problem.fits(3 * dime)


@pytest.mark.parametrize("budget", [Decimal("NaN"), Decimal("sNaN"), Decimal("inf"), 10**400])
def test_a_number_that_no_float_holds_is_refused(budget):
    with pytest.raises(ValueError, match="budget must be a finite number"):
        sn.valley(budget)
