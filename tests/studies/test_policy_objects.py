import pickle

import pytest

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.common.style import YOU

VALLEY = sn.valley()


def test_objects_mix_with_names_and_namesakes_all_appear():
    never, always = (sn.FromRule(VALLEY, lambda *_, a=a: a) for a in (False, True))
    timid = sn.StoCan(VALLEY, 0 * VALLEY.probs)
    result = sn.compare(VALLEY, [never, timid, always, "StoCan"])
    assert list(result.scores) == ["your rule", "StoCan (2)", "your rule (2)", "StoCan"]
    values = [score.value for score in result.scores.values()]
    stocan = sn.compare(VALLEY, "StoCan").scores["StoCan"].value
    assert values == [0, 0, sn.expected_value(always), stocan]
    assert result.policies["your rule (2)"] is always and always.name == "your rule"


def test_a_rule_of_any_name_is_ranked_in_the_readers_colour():
    mine = sn.FromRule(VALLEY, lambda *_: True)
    mine.name = "one price"
    for rivals, coloured in ([mine, "StoCan"], True), (["StoCan"], False):
        drawn = explorers.ranking(sn.compare(VALLEY, rivals)).picture.svg
        assert (YOU.lower() in drawn.lower()) == coloured


def test_an_object_scores_as_its_name_does_on_a_large_problem():
    instance = sn.random_instance(25, utility="linear")
    result = sn.compare(instance, ["take whatever fits", sn.TakeWhateverFits(instance)], runs=50)
    first, second = result.scores.values()
    assert first == second and first.margin > 0


def test_an_object_keeps_its_order_unless_one_is_given():
    policy = sn.TakeWhateverFits(VALLEY, [2, 1, 0])
    for order in None, [1, 0, 2]:
        (score,) = sn.compare(VALLEY, policy, order=order).scores.values()
        assert score.value == sn.expected_value(policy, order)
    with pytest.raises(ValueError, match="cannot follow the order"):
        sn.compare(VALLEY, [sn.LookAhead(VALLEY)], order=[1, 0, 2])


def with_utility(utility):
    return sn.Instance(VALLEY.probs, VALLEY.costs, VALLEY.budget, utility)


def test_an_equal_problem_is_the_same_problem():
    for twin in sn.valley(), pickle.loads(pickle.dumps(VALLEY)), VALLEY.with_budget(10):
        assert sn.compare(VALLEY, [sn.OptimalPolicy(twin)]).ratio("adaptive optimum") == 1
    first, second = (with_utility(sn.FromFunction(sum)) for _ in range(2))
    assert sn.compare(first, [sn.TakeWhateverFits(second)]).exact


@pytest.mark.parametrize(
    "other",
    [
        sn.valley(9),
        sn.random_instance(),
        sn.Instance(VALLEY.probs, VALLEY.costs + 1, 10, VALLEY.utility),
        with_utility(sn.Coverage(VALLEY.utility.data)),
        with_utility(sn.FacilityLocation(VALLEY.utility.data, VALLEY.utility.weights)),
        with_utility(sn.FromFunction(sum)),
    ],
)
def test_a_policy_for_another_problem_is_refused(other):
    with pytest.raises(ValueError, match="made for another problem"):
        sn.compare(VALLEY, [sn.TakeWhateverFits(other)])


def test_a_study_says_why_it_takes_no_objects():
    with pytest.raises(ValueError, match="sets its own budgets.*compare"):
        sn.ratio_study(policies=["StoCan", sn.TakeWhateverFits(VALLEY)])
