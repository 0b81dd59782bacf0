"""The ratio on a problem of one's own, and the reference that it is to."""

import csv

import numpy as np
import pytest
from matplotlib.figure import Figure
from pytest import approx

import stocan_nb as sn
from stocan_nb import explorers

from .. import brute

NAIVE = "take whatever fits"


def test_each_ratio_is_that_of_the_problem_under_that_budget():
    mine = [sn.valley(), sn.random_instance(4, 2, utility="facility")]
    study = sn.ratio_study([0.3, 0.8], problems=mine)
    assert study.exact and {"tuned threshold", "best_policy"} < set(study.policies)
    for (k, j), budget in np.ndenumerate(study.budgets):
        assert budget == approx([0.3, 0.8][k] * (mine[j].probs * mine[j].costs).sum())
        problem = brute.describe(mine[j].with_budget(budget))
        assert study.ratios(NAIVE)[k, j] == approx(brute.naive(problem) / brute.optimum(problem))
    assert mine[0].budget == 10


@pytest.mark.parametrize(
    "items, kind", [(5, "adaptive optimum"), (11, "prophet"), (12, "upper bound")]
)
def test_the_reference_is_the_tightest_in_reach_and_is_named(items, kind):
    problem = sn.random_instance(items, utility="linear")
    study = sn.ratio_study([0.35], problem, [NAIVE])
    find = {"prophet": sn.prophet_value, "upper bound": sn.upper_bound}.get(kind, sn.optimal_value)
    assert study.reference_kind.tolist() == [[kind]] and study.reference == approx(find(problem))
    assert study.plot(Figure().subplots()).get_title() == f"1 problem, against the {kind}"
    assert sn.compare(problem, NAIVE).reference_kind == kind


def test_problems_of_different_sizes_each_keep_their_reference(tmp_path):
    study = sn.ratio_study([0.5, 0.2], [sn.valley(), sn.random_instance(12)], [NAIVE])
    assert not study.exact and list(study.values) == [NAIVE]
    ax = study.plot(Figure().subplots())
    assert ax.get_title() == "2 problems, against the adaptive optimum or the upper bound"
    (line,) = ax.lines
    assert line.get_xdata().tolist() == [0.2, 0.5]
    assert list(line.get_ydata()) == approx(study.ratios(NAIVE).mean(axis=1)[::-1])
    study.table().to_csv(tmp_path / "study.csv")
    rows = list(csv.DictReader((tmp_path / "study.csv").read_text("utf-8-sig").splitlines()))
    assert [row["divided by"] for row in rows] == ["adaptive optimum"] * 2 + ["upper bound"] * 2
    assert [float(row["ratio"]) for row in rows] == approx(study.ratios(NAIVE).T.ravel())


@pytest.mark.filterwarnings("error")
def test_a_budget_that_buys_nothing_leaves_a_gap_in_the_plot():
    ax = sn.ratio_study([0, 0.5], sn.valley(), NAIVE).plot(Figure().subplots())
    assert np.isnan(ax.lines[0].get_xydata()[:, 1]).tolist() == [True, False]


@pytest.mark.filterwarnings("error")
def test_stocan_is_left_out_where_its_assumption_fails():
    quotes = sn.from_records(b"item,cost,value\na,2,1\na,1,2\nb,1,1", 1)
    assert "StoCan" not in sn.ratio_study([0.5], [sn.valley(), quotes]).values


@pytest.mark.parametrize(
    "options, message",
    [
        ({"problems": []}, "problems"),
        ({"problems": [sn.valley(), 3]}, "a count, or a list of problems"),
        ({"problems": "table.csv"}, "read_instance"),
        ({"problems": [sn.valley()], "items": 4}, "items= is for random problems"),
    ],
)
def test_bad_problems_are_refused(options, message):
    with pytest.raises(ValueError, match=message):
        sn.ratio_study([0.3], **options)


@pytest.mark.filterwarnings("ignore::stocan_nb.GuaranteeWarning")
@pytest.mark.parametrize(
    "f, known",
    [
        (lambda u: u.sum() ** 2, "violated"),
        (lambda u: u.sum() ** 0.5 + 50 * u[:3].all(), "assumed"),
    ],
)
def test_a_bound_that_is_none_gives_no_ratio(f, known):
    problem = sn.Instance(np.full((14, 2), 0.5), [[1, 2]] * 14, 4, sn.FromFunction(f))
    result = sn.compare(problem, NAIVE)
    assert problem.submodularity == known and result.label.startswith("no bound")
    assert np.isnan(result.ratio(NAIVE)) and result.scores[NAIVE].value > 15
    assert explorers.ranking(result).picture.caption.startswith("Expected utility: take")
