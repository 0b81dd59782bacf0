"""The interval of `simulate` covers the exact value, even where a prize is rare."""

import pytest

import stocan_nb as sn


def prize(chance):
    values = sn.Linear([[0, 1e6], [1, 2]])
    problem = sn.Instance([[1 - chance, chance], [0.5, 0.5]], [[1, 1], [1, 1]], 2, values)
    return sn.TakeWhateverFits(problem)


def behind_a_rare_path():
    """The prize is sure, but it fits only after ten items that each happened to be free."""
    probs, costs = [[0.5, 0.5]] * 10 + [[1, 0]], [[0, 1]] * 10 + [[10, 10]]
    problem = sn.Instance(probs, costs, 10, sn.Linear([[1, 2]] * 10 + [[1e6, 1e6]]))
    return sn.TakeWhateverFits(problem)


POLICIES = {f"a prize at {chance}": prize(chance) for chance in (1e-6, 1e-4, 1e-3, 5e-3, 0.9999)}
POLICIES["a rare path"] = behind_a_rare_path()


@pytest.mark.parametrize("name", POLICIES)
def test_it_covers_on_95_percent_of_seeds(name):
    policy = POLICIES[name]
    exact = sn.expected_value(policy)
    intervals = [sn.simulate(policy, 1000, seed).interval for seed in range(200)]
    assert sum(low <= exact <= high for low, high in intervals) >= 190


def test_it_allows_for_no_more_than_the_prize_can_add():
    assert sn.simulate(prize(1e-4)).unseen == pytest.approx(100, abs=0.01)
    assert sn.simulate(prize(1e-9)).margin < 0.02
    plain = sn.simulate(sn.TakeWhateverFits(sn.valley()))
    assert plain.margin == pytest.approx(1.96 * plain.values.std() / 100, rel=0.01)
