"""A function that gives two values for one vector has no optimum to find."""

import numpy as np
import pytest

import stocan_nb as sn


def estimate(u, rng):
    return float((rng.random((200, len(u))) < 0.2 * u).any(axis=1).mean())


def problem(f, items):
    return sn.Instance(np.full((items, 2), 0.5), np.ones((items, 2)), 2, sn.FromFunction(f))


@pytest.mark.parametrize("items", [2, 8, 30])
def test_fresh_samples_are_refused(items):
    rng = np.random.default_rng(0)
    for f in lambda u: estimate(u, rng), lambda u: u.sum() + (u[0] == 2) * rng.random():
        with pytest.raises(ValueError, match="f is random.*seed them"):
            problem(f, items)


def test_fixed_samples_and_rounding_noise_are_not():
    assert problem(lambda u: estimate(u, np.random.default_rng(0)), 3).submodularity == "checked"
    rng = np.random.default_rng(0)
    assert problem(lambda u: rng.permutation(0.1 * u).sum(), 5).submodularity == "checked"
