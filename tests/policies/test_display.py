"""How runs, plans, policies, simulations and studies show themselves."""

import re
import warnings

import numpy as np
import pytest

import stocan_nb as sn
from stocan_nb.policies.policy import play
from stocan_nb.studies.comparison import POLICIES, Setting

VALLEY = sn.valley()


def rows(result):
    lines = re.findall("<tr>(.*?)</tr>", result._repr_html_())
    return [re.findall(">([^<]*)</t[dh]>", line) for line in lines]


def with_function(f, items):
    ones = np.ones((items, 1))
    with warnings.catch_warnings(action="ignore"):
        return sn.Instance(ones, ones, 3, sn.FromFunction(f))


def test_a_run():
    run = sn.TakeWhateverFits(VALLEY).start()
    assert repr(run).endswith("value 0, budget left 10; next is item 'Ridge'>")
    run.offer("Ridge", "tall"), run.offer("Mill", "tall")
    assert "2 of 3 items decided, value 10, budget left 5; next is item 'Quarry'" in repr(run)
    assert rows(run)[1:] == [
        ["Ridge", "tall", "5", "10", "accept", "5"],
        ["Mill", "tall", "8", "3", "reject", "5"],
    ]
    run.offer("Quarry", "short")
    assert "value 12, budget left 3; finished" in repr(run)


def test_a_plan():
    plan = sn.continuous_greedy(VALLEY)
    assert f"H(y) = {plan.value:.4g}; certified upper bound {plan.upper_bound:.4g}" in repr(plan)
    header, *body = rows(plan)
    assert header == ["item", "y: short", "y: tall"] and body[1][0] == "Mill"
    assert np.array(body)[:, 1:].astype(float) == pytest.approx(plan.y, abs=1e-4)
    assert "sampled" in repr(sn.continuous_greedy(VALLEY, 2, samples=5))


def test_a_plan_whose_items_have_their_own_states():
    names = [["worn", "new"], ["fine"]]
    f = sn.Linear(np.ones((2, 2)))
    instance = sn.Instance([[0.5, 0.5], [1, 0]], np.ones((2, 2)), 9, f, state_names=names)
    assert [row[1] for row in rows(sn.continuous_greedy(instance))[1:]] == ["worn", "new", "fine"]


def test_a_policy():
    policy = sn.best_policy(VALLEY, ["Quarry", "Ridge", "Mill"])
    facts = dict(rows(policy))
    assert facts["order"] == "Quarry, Ridge, Mill" and facts["winner"] == policy.winner
    shown = float(re.search(r"at least ([\d.]+) of the prophet", repr(policy))[1])
    assert policy.guarantee - 0.001 < shown <= policy.guarantee
    assert not {"estimate", "upper_bound"} & set(vars(policy))
    assert "any order. Proved: nothing" in repr(sn.TakeWhateverFits(VALLEY))
    assert "the best of any policy" in dict(rows(sn.OptimalPolicy(VALLEY)))["proved"]


@pytest.mark.parametrize("name", POLICIES)
def test_no_guarantee_is_shown_without_its_condition(name):
    def shown(instance):
        with warnings.catch_warnings(action="ignore"):
            policy = POLICIES[name](Setting(instance, steps=1))
        assert policy.proved() in repr(policy) and policy.proved() == dict(rows(policy))["proved"]
        return policy.proved()

    assert "if f" not in shown(VALLEY)
    assert shown(with_function(lambda u: u.sum() ** 2, 3)).startswith("nothing")
    assumed = with_function(sum, 3)
    vars(assumed)["submodularity"] = "assumed"
    assert shown(assumed) == "nothing" or shown(assumed).endswith("if f is submodular")


def test_the_other_conditions():
    assert "if f is submodular" in repr(sn.continuous_greedy(with_function(sum, 30), 1, samples=2))
    assert "no upper bound" in repr(sn.continuous_greedy(with_function(np.prod, 2)))
    falling = sn.Instance(VALLEY.probs, VALLEY.costs[:, ::-1], 10, VALLEY.utility)
    assert "nothing, as a cost falls" in repr(sn.SmallPolicy(falling, np.zeros((3, 2))))
    assert "y set to 0 where" in repr(sn.StoCan(sn.valley(6), np.full((3, 2), 0.1)))
    large = sn.random_instance(12, utility="concave", targets=2)
    assert "95% confidence" in repr(sn.best_policy(large, range(12), worlds=20))
    assert "95% confidence" in repr(sn.PostedPrice(large))


def test_a_simulation_and_a_study():
    result = sn.simulate(sn.TakeWhateverFits(VALLEY), 500)
    assert repr(result).startswith("<500 runs: mean") and rows(result)[2][::3] == ["spend", "10"]
    study = sn.ratio_study([0, 0.4], 2, "StoCan", items=2)
    header, nothing, some = rows(study)
    assert header[1] == "mean: StoCan" and nothing[1] == "undefined"
    assert float(some[1]) == pytest.approx(study.ratios("StoCan")[1].mean(), abs=1e-4)


def all_three(instance):
    policy = sn.TakeWhateverFits(instance)
    return policy, play(policy, instance.draw()), sn.continuous_greedy(instance, 1, samples=2)


def test_large_ones_are_cut_short():
    for result in all_three(sn.random_instance(300)):
        assert len(repr(result)) < 200 and len(rows(result)) <= 14
        assert re.search("… 288 (more|earlier)", result._repr_html_())


def test_showing_never_calls_the_utility():
    instance = with_function(sum, 4)
    results = all_three(instance)
    instance.utility.summary_values = None
    assert all(repr(result) and result._repr_html_() for result in results)


def test_names_stay_text():
    names = ["<img src=x>", "$a$ & $b$", "{bound}"]
    parts = VALLEY.probs, VALLEY.costs, 10, VALLEY.utility
    instance = sn.Instance(*parts, names=names, state_names=["<b>", "</table>"])
    for result in *all_three(instance), sn.TakeWhateverFits(instance).start():
        page = result._repr_html_()
        assert "&lt;img" in page and page.count("mathjax_ignore") == 2
        assert set(re.findall(r"<(\w+)", page)) <= {
            "div",
            "table",
            "thead",
            "tbody",
            "tr",
            "th",
            "td",
        }
