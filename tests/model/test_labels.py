"""Labelled data, and the names of items and states."""

import copy
from itertools import product

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.policies.policy import play
from stocan_nb.studies.comparison import POLICIES

pytestmark = pytest.mark.filterwarnings("error")

ITEMS, STATES = ["b", "a", "c"], ["low", "high"]
P, C, V = (
    pd.DataFrame(rows, ITEMS, STATES)
    for rows in (
        [[0.1, 0.9], [0.3, 0.7], [1, 0]],
        [[1, 2], [3, 4], [5, 6]],
        [[1, 9], [2, 8], [3, 7]],
    )
)
PLAIN = sn.Instance(P.values, C.values, 6, sn.Linear(V.values), names=ITEMS, state_names=STATES)


def make(p=P, c=C, v=V, **options):
    return sn.Instance(p, c, 6, sn.Linear(v), **options)


def facts(instance):
    columns = instance.probs.tolist(), instance.costs.tolist(), instance.singles.tolist()
    return dict(zip(instance.names, zip(instance.state_names, *columns)))


def test_frames_are_paired_by_label():
    forms = [lambda f: f, lambda f: f.iloc[::-1, ::-1], lambda f: f.sort_index().stack()]
    for p, c, v in product(forms, repeat=3):
        if not p is c is v is forms[1]:
            assert facts(make(p(P), c(C), v(V))) == facts(PLAIN)
    assert facts(make(pd.concat({"p": P}, axis=1))) == facts(PLAIN)  # as `pivot` heads it
    assert facts(make(c=[C.loc[item][::-1] for item in ITEMS])) == facts(PLAIN)


def test_given_names_order_the_frames_or_rename_them():
    back = [frame.iloc[:, ::-1] for frame in (P, C, V)]
    instance = make(*back, names=["a", "b", "c"], state_names=STATES)
    assert instance.names == ("a", "b", "c") and facts(instance) == facts(PLAIN)
    assert make(names=["x", "y", "z"]).costs.tolist() == PLAIN.costs.tolist()
    with pytest.raises(ValueError, match="must not fall"):
        make(*back)


def test_default_labels_name_nothing_but_still_pair():
    p, c, v = (pd.DataFrame(frame.values) for frame in (P, C, V))
    assert make(p, c, v).names == ("item 0", "item 1", "item 2")
    assert make(p, c[::-1], v).costs.tolist() == PLAIN.costs.tolist()


@pytest.mark.parametrize(
    "change, message",
    [
        ({"c": C.rename({"a": "d"})}, r"costs.*lacks \['a'\] and has \['d'\]"),
        ({"v": V.rename(columns={"high": "top"})}, "the utility.*lacks"),
        ({"names": ["a", "x", "y"]}, "'a' stands where"),
        ({"c": C.reset_index()}, "make a column of names the index"),
        ({"c": C.stack()[:-1]}, "item 'c', state 'high'.*missing"),
        ({"names": "pump"}, "a list of 3 names, not 'pump'"),
        ({"names": {"a", "b", "c"}}, "a list of 3 names"),
        ({"state_names": ["low", "mid", "top"]}, "a list of 2 names"),
    ],
)
def test_labels_that_disagree_are_refused(change, message):
    with pytest.raises(ValueError, match=message):
        make(**change)


def test_labels_that_differ_by_a_common_part_are_paired_in_their_order():
    assert make(c=C.add_prefix("cost ")).costs.tolist() == PLAIN.costs.tolist()
    p, c = P.set_axis(["p1", "p2"], axis=1), C.set_axis(["c1", "c2"], axis=1)
    assert make(p, c, V.values).costs.tolist() == PLAIN.costs.tolist()


@pytest.mark.parametrize(
    "call, message",
    [
        (lambda: make(P.add_prefix("p_").iloc[:, ::-1], C.add_prefix("c_"), V.values), "to_numpy"),
        (lambda: make(c=C.set_axis(["c1", "c2"], axis=1)), "to_numpy"),
        (lambda: make(c=C[::-1], v=V.values), "the utility, without labels, is in doubt"),
        (lambda: sn.Instance(P, C[::-1], 6, sn.FromFunction(sum)), "in doubt"),
        (lambda: sn.multilinear(make(P.values, C.values, V.values), P / 4), "none like them"),
        (lambda: sn.Linear(V.values)(pd.Series([1, 0, 2], ITEMS)), "none like them"),
        (
            lambda: sn.multilinear(
                make(P.values, C.values, V.values, names=[2, 0, 1]), pd.DataFrame(P.values)
            ),
            "names or positions",
        ),
    ],
)
def test_nothing_is_paired_by_position_on_a_guess(call, message):
    with pytest.raises(ValueError, match=message):
        call()


def test_names_give_a_function_its_order():
    problem = sn.Instance(P, C[::-1], 6, sn.FromFunction(lambda u: u[0]), names=["a", "b", "c"])
    assert problem.singles[:, 0].tolist() == [1, 0, 0] and problem.costs[0, 0] == 3


def test_targets_and_weights_are_paired_by_label():
    v, villages = sn.valley(), ["Ash", "Birch", "Cedar", "Dale"]
    index = pd.MultiIndex.from_product([v.names, v.state_names[0]])
    reach = pd.DataFrame(v.utility.data.reshape(6, 4), index, villages)
    weights = pd.Series(v.utility.weights, villages)
    for form in reach, reach.stack(), reach.unstack().swaplevel(axis=1):
        instance = sn.Instance(v.probs, v.costs, 10, sn.Coverage(form, weights[::-1]))
        assert instance.state_names == v.state_names
        assert instance.utility(pd.Series({"Quarry": 0, "Ridge": 2, "Mill": 0})) == 10
    with pytest.raises(ValueError, match="weights.*lacks"):
        sn.Coverage(reach, weights.rename({"Ash": "Elm"}))


def test_a_labelled_plan_is_paired_by_label():
    y = P / 4
    assert sn.StoCan(PLAIN, y.iloc[::-1, ::-1]).y == approx(y.values)
    assert sn.multilinear(PLAIN, y.stack()[::-1]) == sn.multilinear(PLAIN, pd.DataFrame(y.values))
    with pytest.raises(ValueError, match="labels of y"):
        sn.StoCan(PLAIN, y.rename({"a": "d"}))


def test_one_list_names_the_states_of_every_item():
    ones, names = np.ones((3, 3)), ("low", "mid", "top")
    assert make(ones / 3, ones, ones, state_names=list(names)).state_names == (names,) * 3
    by_item = make(state_names={item: [item + "1", item + "2"] for item in "abc"})
    assert by_item.state_names[0] == ("b1", "b2")


def lots(*names, **options):
    return sn.TakeWhateverFits(make(P.values, C.values, V.values, names=names, **options))


@pytest.mark.parametrize("names, number", [((1, 2, 3), 2), ((1, 5, 7), 2), ((1, "a", "b"), 1)])
def test_a_number_that_could_be_a_name_or_a_position_is_refused(names, number):
    run = lots(*names).start()
    for call in lambda: run.offer(number, 1), lambda: run.skip(np.int64(number)):
        with pytest.raises(ValueError, match=rf"name or a position.*'{number}'.*Position"):
            call()
    assert run.log == ()
    run.offer(sn.Position(2), 1), run.offer("1", 1)
    assert run.selection == (1, 0, 1)


def test_a_number_that_can_mean_one_thing_is_taken():
    assert lots(0, 1, 2).start().offer(2, 1) and lots("a", "b", 2020).start().offer(2, 1)
    assert lots(1, 2, 3).in_order([3, 1, 2]).order == (2, 0, 1)  # as there is no position 3
    assert lots(1, 2, 3).in_order(range(3)[::-1]).order == (2, 1, 0)  # and no lot 0
    with pytest.raises(ValueError, match="name or a position"):
        lots(2, 0, 1).in_order([0, 1, 2])
    with pytest.raises(ValueError, match="name or a position"):
        lots(1, 2, 3).in_order(["1", 2, "2"])


def test_so_it_is_with_states():
    run = lots(*ITEMS, state_names=[0, 1]).start()
    with pytest.raises(ValueError, match="state 1 could be a name or a position"):
        run.offer("a", 1)
    run.offer("a", sn.Position(1)), run.offer("b", "1")
    assert run.selection == (2, 1, 0)


def test_the_helpers_own_numbers_are_never_names():
    numbered = make(P.values, C.values, V.values, names=[2, 0, 1], state_names=[2, 1])
    for order in None, ["1", "2", "0"]:
        same = order and ["c", "b", "a"]
        mine = sn.compare(numbered, POLICIES, order=order)
        assert mine.scores == sn.compare(PLAIN, POLICIES, order=same).scores
        for policy in mine.policies.values():
            assert len(play(policy.in_order(policy.order), numbered.draw()).log) == 3
    assert sn.certified_ratio(sn.best_policy(numbered)) == sn.certified_ratio(sn.best_policy(PLAIN))
    for name in "decision_tree", "knapsack", "greedy_path", "ratio_by_budget", "workbench":
        assert getattr(explorers, name)(numbered).error is None


@pytest.mark.parametrize("duplicate", [copy.copy, copy.deepcopy])
def test_a_copy_of_a_run_goes_its_own_way(duplicate):
    run = sn.TakeWhateverFits(sn.valley()).start()
    run.offer(0, 1)
    other = duplicate(run)
    other.offer(1, 1)
    assert (run.remaining, run.selection, len(run.log), other.remaining) == (6, (1, 0, 0), 1, 2)
    assert run.offer(1, 1) and run.log == other.log
