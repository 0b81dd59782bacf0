"""Diminishing returns from records."""

import io

import numpy as np
import pandas as pd
import pytest
from pytest import approx

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.policies.policy import play

from .. import brute

ROWS = "a,North,4,9\na,North,6,16\nb,North,3,7\nb,North,5,20\nc,South,4,4\nc,South,2,1\n"
GROUPS = [0, 0, 1]


def table(rows=ROWS):
    return io.StringIO("item,region,cost,value\n" + rows)


def grouped(rows=ROWS, **options):
    return sn.from_records(table(rows), 10, **{"group": "region"} | options)


@pytest.mark.parametrize("power", [None, 0.01, 0.3, 0.77, 0.99, 1])
@pytest.mark.filterwarnings("error")
def test_the_utility_its_optimum_and_its_bound(power):
    class ByHand(brute.Problem):
        def f(self, u):
            worth = [row[s - 1] if s else 0 for row, s in zip(self.data, u)]
            return sum(total ** (power or 0.5) for total in np.bincount(GROUPS, worth))

    plain = ByHand("", [[9, 16], [7, 20], [1, 4]], [[0.5] * 2] * 3, [[4, 6], [3, 5], [2, 4]], 10)
    problem = grouped(power=power)
    assert all(problem.utility(u) == approx(plain.f(u)) for u in np.ndindex(3, 3, 3))
    assert sn.optimal_value(problem) == approx(brute.optimum(plain))
    assert sn.expected_value(sn.TakeWhateverFits(problem)) == approx(brute.naive(plain))
    assert brute.prophet(plain) <= sn.upper_bound(problem) < 1.2 * brute.prophet(plain)
    assert f"group='region', power={power or 0.5}" in repr(problem)


def test_merged_records_keep_their_groups_under_another_budget():
    problem = grouped(ROWS + "c,South,30,49\n", states=2, power=0.25).with_budget(40)
    assert problem.utility([1, 1, 0]) == approx(16**0.25) and problem.budget == 40


def test_a_policy_belongs_to_its_power():
    with pytest.raises(ValueError, match="another problem"):
        sn.compare(grouped(power=0.3), [sn.TakeWhateverFits(grouped())])


@pytest.mark.parametrize(
    "make", [sn.best_policy, sn.LookAhead, sn.RollingLookAhead, sn.PostedPrice, sn.TunedThreshold]
)
def test_a_real_offer_has_one_value_which_counts_in_its_items_group(make):
    run, values = make(grouped()).start(), {0: 900, 1: 1600, 2: 400}
    while run.next_item is not None:
        assert run.offer(run.next_item, cost=1, value=values[run.next_item])
    assert (run.value, run.remaining) == (approx(50 + 20), 7)
    skipped = make(grouped()).start()
    skipped.skip("a"), skipped.skip("c")
    with pytest.raises(ValueError, match="one number"):
        skipped.offer("b", cost=1, value=[1, 2])
    assert skipped.offer("b", cost=1, value=81) and skipped.value == 9


def test_a_records_own_figures_are_its_state():
    policy = sn.best_policy(grouped())
    run = policy.start()
    for d in play(policy, [2, 2, 2]).log:
        assert run.offer(d.item, cost=d.cost, value=[16, 20, 4][d.item]) == d.accepted
    again = policy.start()
    again.restore(run.past())
    assert (again.value, again.past()) == (run.value, run.past()) and run.value > 0


@pytest.mark.parametrize(
    "rows",
    [
        ROWS.replace("b,North", "b, NORTH "),
        ROWS.replace("a,North,4", "a,,4").replace("c,South,2", "c,,2"),
        ROWS.replace("a,North,4", "a,NA,4").replace("South", "7"),
        ROWS + "c,North,NA,3\n",
    ],
)
@pytest.mark.filterwarnings("ignore::stocan_nb.TableWarning")
def test_as_people_type_them(rows):
    assert grouped(rows).same_as(grouped())


def test_from_a_frame_and_with_each_item_as_its_own_group():
    frame = pd.read_csv(table())
    assert sn.from_records(frame, 10, group="Region").same_as(grouped())
    assert grouped(group="item").utility([1, 1, 1]) == approx(3 + 7**0.5 + 1)


@pytest.mark.parametrize(
    "rows, options, message",
    [
        (ROWS + "a,South,1,1", {}, "row 8, column 'region': 'a' is in the group 'South' here"),
        (ROWS + "d,,1,1", {}, "row 8, column 'region'.*'d' needs its group"),
        (ROWS.replace("North", "NA"), {}, "row 2, column 'region': 'NA' could mean that it is"),
        (ROWS + "d,North.,1,1", {}, "'North.' could be the group 'North'"),
        (ROWS, {"group": "county"}, "no column called: 'county'"),
        (ROWS, {"group": ["region"]}, "group: expected the title of one column"),
        (ROWS, {"group": None, "power": 0.5}, "needs group="),
        *((ROWS, {"power": power}, "power must be") for power in (0, -1, 1.5, np.nan, "half")),
    ],
)
def test_what_is_refused(rows, options, message):
    with pytest.raises(ValueError, match=message):
        grouped(rows, **options)


def test_the_workbench_decides_saves_and_resumes_with_groups(tmp_path):
    titles = "item", "cost", "value"
    bench = explorers.workbench(table(), 10, records=titles, group="region", power=0.25)
    assert bench.instance.same_as(grouped(power=0.25))
    desk = bench.desk
    for cost, value in ("1", "256"), ("2", "369"):
        desk.cost.value, desk.value.value = cost, value
        desk.buttons["Offer"].click()
    assert desk.run.value == approx(5)
    desk.run.table().to_csv(tmp_path / "run.csv")
    other = explorers.workbench(table(), 10, records=titles, group="region", power=0.25)
    other.desk.resume(tmp_path / "run.csv")
    assert other.desk.run.log[-1].gain == approx(1) and other.desk.run.remaining == 7

    bench = explorers.workbench(table(), 10, records=titles)
    assert isinstance(bench.instance.utility, sn.Linear)
    bench.set(group="region")
    assert bench.instance.same_as(grouped()) and "in 2 groups" in bench._caption.value
    bench.set(power=2)
    assert "power must be" in bench.error


def test_decisions_keep_their_values_when_the_groups_or_the_power_change():
    bench = explorers.workbench(table(), 10, records=("item", "cost", "value"))
    desk = bench.desk
    for cost, value in ("1", "256"), ("5", "20"):  # the second is one of the records
        desk.cost.value, desk.value.value = cost, value
        desk.buttons["Offer"].click()
    changes = {"group": "region"}, {"power": 0.25}, {"power": 1}, {"power": 0.3}, {"group": ""}
    for change, power in zip(changes, (0.5, 0.25, 1, 0.3, 1)):
        bench.set(**change)
        assert desk.run.value == approx(276**power) == sum(d.gain for d in desk.run.log)
        assert desk.run.remaining == 4 and not desk.buttons["Offer"].disabled
