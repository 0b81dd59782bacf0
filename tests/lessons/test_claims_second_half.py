"""What the second half says that a reader will find, where no cell shows it."""

from itertools import product

import nbformat
import numpy as np
import pandas as pd
from pytest import approx

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.lessons.n10_posted_prices.ceiling import DECISIONS, _play
from stocan_nb.lessons.n12_case_study.pictures import _log_fortunes
from stocan_nb.lessons.n13_buying_houses import market
from stocan_nb.lessons.n15_problem_set.opponent import BeatsThePrice
from stocan_nb.model import examples
from stocan_nb.policies.policy import play
from stocan_nb.publishing.book import rebuild

from .reader import BY_NUMBER, run, side_road
from .touring import click, sweep


def test_notebook_8():
    valley = sn.valley()
    x = sn.continuous_greedy(valley, 1).y / 12
    values, chosen = valley.singles.ravel(), x.ravel()
    single = sum(chosen[j] * np.delete(1 - chosen, j).prod() * values[j] for j in range(6))
    links = sn.multilinear(valley, x), single, 0.75 * chosen @ values, 0.75 / 12 * 10.25
    assert links == approx((1.13, 1.04, 0.88, 0.64), abs=0.0051)
    assert sweep(explorers.finite_steps(), "count", [36], lambda r: r.shares.min()) == approx(
        [0.993], abs=5e-4
    )
    assert sweep(explorers.room(), "k", [4], lambda r: r.crowded) == approx([0.05], abs=0.005)
    assert sweep(explorers.harris(), "rising", [False], lambda r: r.given_room) == approx(
        [5.14], abs=0.005
    )
    weights = "100 samples", "10,000 samples"
    few, many = sweep(explorers.error_term(), "weights", weights, lambda r: r)
    assert max(few.proved) == 0 and min(few.reached[2:]) > 0.89 and max(many.proved) > 0.4


def test_notebooks_9_to_11():
    dice = explorers.threshold().result
    best = [t for t, value in zip(dice.thresholds, dice.curve) if value == approx(4.375)]
    assert dice.value == approx(4.33, abs=0.005)
    assert best == [3.25, 3.5, 3.75, 4] and max(dice.curve) == approx(4.375)
    orders = (0, 4, 3, 5), (4, 5, 0, 3)
    assert sweep(explorers.opponent(), "order", orders, lambda r: r.taken) == [[0, 4, 3], [4, 5]]
    assert explorers.opponent().result.least == 14
    assert max(explorers.biased_coin().result.shares) == approx(0.361, abs=5e-4)
    stairs = explorers.staircase()
    stairs.set(items=8, most=5)
    shares = (
        np.array([stairs.result.thinned.values[-1], stairs.result.earned]) / stairs.result.optimum
    )
    assert shares == approx([0.91, 0.95], abs=0.005)


def test_the_figures_in_the_problem_sets_solutions():
    values = np.c_[[0.28] * 9 + [1]]
    hard = sn.Instance(np.ones((10, 1)), np.c_[[0.51] * 9 + [1]], 1, sn.Linear(values))
    plan = sn.continuous_greedy(hard, 200)
    earned = sn.expected_value(sn.StoCan(hard, plan.y))
    assert (plan.y[-1, 0], plan.value, 8 * earned / plan.value) == approx(
        (0.51, 0.78, 0.82), abs=0.005
    )
    f = sn.Linear([[4, 4], [0, 4], [2, 5]])
    policy = sn.OptimalPolicy(sn.Instance(np.full((3, 2), 0.5), [[1, 3], [2, 3], [1, 4]], 4, f))
    for state, second in (1, 2), (2, 0):
        run = policy.start()
        assert run.offer(1, state) == (state == 2) and run.next_item == second


def test_stocan_overtakes_the_best_policy_that_must_take_at_nine_tickets():
    ahead = sweep(explorers.right_to_reject(), "n", [8, 9], lambda r: r.now["StoCan"] * r.n)
    assert ahead[0] < 1 < ahead[1]


def test_the_ghost_of_notebook_10():
    explorer = explorers.ghost()
    surpluses = sweep(explorer, "step", range(4), lambda r: [b.surplus for b in r.ghost])
    assert surpluses == [[7.5, 4, 1], [7.5, 4, 1], [0, 4, 0], [0, 0, 0]]
    assert [block.surplus for block in explorer.result.real] == [2, 0, 1]
    assert [*explorer.result.expected.values()] == approx([6.25, 6.25, 0.97, 0.72], abs=0.005)
    click(explorer, "ghost 0")
    assert [block.state for block in explorer.result.ghost] == [1, 1, 1]


def test_the_prices_of_notebook_10():
    ratios = [sn.compare(examples.decoy(x), "posted price").ratio("posted price") for x in (4, 4.1)]
    assert ratios == [1 / 4, 1]
    assert min(sweep(explorers.price(), "t", [0, 1], lambda r: r.value)) > 0.5
    assert sweep(explorers.two_bounds(), "M", [1.5], lambda r: r.lower.tolist()) == [[3.5, 7.5]]


def test_no_way_of_playing_notebook_10s_game_earns_more_than_4():
    subsets = product(*([(), (decision,)] for decision in DECISIONS))
    earned = [_play(sum(subset, ()))[0] for subset in subsets]
    assert max(earned) == approx(4) and explorers.ceiling().result.earned < 4
    assert explorers.ceiling().result.prophet / 2 == approx(4.6, abs=0.005)


def test_the_drops_of_notebook_11():
    explorer = explorers.drop()
    assert sweep(explorer, "left", [9, 7], lambda r: r.now - r.then) == approx([6.6, 0])
    explorer.set(name="Table", left=9)
    assert explorer.result.now == approx(11.1)
    assert (np.diff(explorers.along_a_run().result.expected) > 0).all()
    y = sn.continuous_greedy(sn.valley()).y
    assert [y[0, 1], *y[1]] == approx([0.5, 0.3, 0.4], abs=0.02)


def test_the_ranking_of_all_the_policies(monkeypatch):
    scope, _ = run(side_road("with_a_proof"), monkeypatch, solved=False)
    study = scope["study"]
    heuristic = study.ratios("look-ahead").mean()
    assert heuristic > 0.96 and 0 < heuristic - (scope["earned"] / study.reference).mean() < 0.01
    trap = scope["trap"]
    policy, _ = scope["proved_look_ahead"](trap, sn.continuous_greedy(trap).y)
    assert (sn.expected_value(policy), sn.expected_value(sn.LookAhead(trap))) == (300, 205)


def test_the_prices_of_notebook_12():
    explorer = explorers.terrain_price()
    covered, spent = explorer.result.covered, explorer.result.spent
    assert max(covered, key=covered.get) == 21 and spent[29] == approx(28.9 / 2, abs=0.5)
    assert [covered[price] for price in (12.5, 21, 29)] == approx([550, 790, 510], abs=5)
    assert sn.PostedPrice(sn.terrain.instance()).price == approx(12.5, abs=0.05)
    watch = explorers.watch_survey()
    watch.set(name="StoCan", probes=64)
    assert sweep(watch, "draw", range(1, 11), lambda r: r.selection.any()).count(False) == 7
    survey = explorers.field_survey()
    survey.set(over=True)
    assert [survey.result.scores[n] for n in ("take whatever fits", "best_policy")] == [320, 852]


def test_the_offer_and_its_rate_stand_in_the_corner_under_the_buttons():
    survey = explorers.field_survey()
    survey.set(site=27)
    figure = survey.picture.figure
    (rate,) = (text for text in figure.axes[0].texts if "per unit of cost" in text.get_text())
    box = rate.get_window_extent().transformed(figure.transFigure.inverted())
    assert rate.get_text().startswith("14.4") and box.x1 < 0.4 and box.y0 > 0.75


def shares(areas):
    return {name: area / areas["prophet"] for name, area in areas.items()}


def test_the_records_of_notebook_13():
    sales = pd.read_csv(BY_NUMBER[13].parent / "templates/ames_sales.csv")
    huge = sales[sales.area > 4000]
    assert len(huge) == 5 and list(huge[huge.price < 200_000].neighbourhood) == ["Edwards"] * 3
    later = np.concatenate(market.market().later)
    assert later[np.argmax(later[:, 1] / later[:, 0])].tolist() == [12_789, 832]
    assert np.diff(market.worth(market.full_plan()[1], [680e3, 800e3])) / 120 == approx(9, abs=0.3)
    over = sweep(explorers.binning(), "bins", [3, 10], lambda r: r.over[r.bins])
    assert over[0] == approx(1 / 6, abs=0.01) and 0.1 < over[1] < over[0]
    assert over[1] == approx(0.13, abs=0.005)


def test_the_first_season_of_notebook_13():
    game = explorers.bidding()
    game.set(choices=(True,) * 4 + (False,) * 12)
    assert (game.result.scores["you"], game.result.scores["look-ahead"]) == (5168, 7605)


def test_the_wrong_models_of_notebook_13():
    one, five, forty = sweep(
        explorers.few_records(), "records", [1, 5, 40], lambda r: shares(r.areas[r.at])
    )
    assert (one["its model predicts"], one["look-ahead"]) == approx((0.99, 0.87), abs=0.005)
    assert one["look-ahead"] > one["take whatever fits"]
    assert forty["its model predicts"] < five["look-ahead"] == approx(forty["look-ahead"], abs=0.01)
    for areas in map(shares, explorers.few_records().result.areas.values()):
        assert 0.025 < areas["look-ahead"] - areas["tuned threshold"] < 0.045
    assert market.full_rate(market.BUDGET) == approx(8.5 / 1000)
    drifts = [-10, 10, 30, 60]
    found = sweep(explorers.drift(), "drift", drifts, lambda r: shares(r.areas[r.at]))
    told, stale, tuned, naive, _ = np.transpose([list(row.values()) for row in found])
    assert tuned[2] == approx(0.57, abs=0.005) and tuned[2] < naive[2]
    assert (told - stale)[:2] == approx([0.011, 0.003], abs=0.003)
    assert (told[2], stale[2]) == approx((0.92, 0.87), abs=0.005)
    assert stale[3] - naive[3] < (told[3] - naive[3]) / 4
    falling, rising = sweep(explorers.drift(), "drift", [-30, 30], lambda r: r.spending)
    assert falling["look-ahead"][8] > falling["told of the drift"][8] + 0.1
    assert rising["look-ahead"][8] < rising["told of the drift"][8] - 0.1


def test_an_opponent_who_sees_the_prize_ruins_the_posted_price():
    eps = 0.001
    problem = BeatsThePrice.reference(eps)
    policy = sn.PostedPrice(problem)
    absent, present = play(policy, [1, 1, 1, 1], 0, [2, 0, 1, 3]), play(policy, [1, 1, 1, 2])
    assert sn.prophet_value(problem) == approx(4 - 11 * eps + 3 * eps**2) == 4 * policy.price
    assert (absent.value, present.value) == approx((6 * eps, 2))


def test_the_workshops_second_draw_shows_the_refusal_that_its_prediction_asks_about():
    cells = nbformat.read(path := side_road("order_is_worth"), 4).cells
    k = next(k for k, cell in enumerate(cells) if "explorers.game(" in cell.source)
    game = rebuild.recipe(f"further/{path.name}", cells[: k + 1]).make()
    game.set(draw=1, choices=(False,) * 6)
    assert "Stool (major)" in game.result.story
    assert game.result.selections["best for the order"] == (0, 0, 0, 1, 0, 2)  # 3 hours, then 8


def test_the_network_has_a_tighter_bound_as_a_coverage(monkeypatch):
    scope, _ = run(BY_NUMBER[14], monkeypatch, solved=False)
    campaign = scope["campaign"]
    assert sn.optimal_value(scope["twin"]) == approx(sn.optimal_value(campaign.with_budget(20)))
    _, to_opt, tighter, looser = np.transpose(scope["rows"])
    assert to_opt[1] >= to_opt[0] and tighter[1] < tighter[0] and looser[1] < looser[0]
    assert (tighter - looser)[2:] == approx(0.11, abs=0.02)


def test_a_true_claim_is_seldom_rejected_even_at_the_first_crossing():
    runs = np.random.default_rng(0).choice([0, 1, 8], (400, 300), p=[0.3, 0.6, 0.1])
    crossings = [_log_fortunes(values, 1.4).max() >= np.log10(20) for values in runs]
    assert 0 < np.mean(crossings) <= 0.05
