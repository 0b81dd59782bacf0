"""For each explorer of notebooks 8 to 14, an independent check of its numbers."""

from itertools import permutations

import numpy as np
from pytest import approx

import stocan_nb as sn
from stocan_nb.model import examples
from stocan_nb.studies.certified_ratio import lower_confidence_bound

from .. import brute
from .oracles_first_half import valley


def game(r, draw, choices):
    p = valley()
    assert r.scores["you"] == p.f(r.selections["you"]) <= r.scores["prophet"]
    assert r.left == 10 - p.cost(r.selections["you"]) >= 0


def finite_steps(r, count):
    assert len(r.shares) == count and r.optimum == approx(3.01)
    assert r.plan.value == approx(brute.H(brute.describe(examples.duplicates()), r.plan.y))


def lemmas(r, **problem):
    instance = sn.random_instance(5, **problem)
    p, y = brute.describe(instance), sn.continuous_greedy(instance, 25).y
    assert (r.chain[0].value, r.chain[-1].value) == approx((brute.optimum(p), brute.stocan(p, y)))
    assert all(left >= right - 1e-9 for left, right in r.claims.values())


def threshold(r, threshold, name, swept):
    if name == "three dice":
        faces = [face for face in range(1, 7) if face >= threshold]
        miss = 1 - len(faces) / 6
        assert r.value == approx(sum(faces) / 6 * (1 + miss + miss**2))
    else:
        assert (r.value, r.prophet) == approx((2, 3.96))


def arrivals(r, order):
    assert r.now["take whatever fits"] == approx(brute.naive(valley(), order))
    assert r.now["best for the order"] == approx(brute.optimum(valley(), order))


def decoy(r, prize, swept):
    assert r.now["take whatever fits"] == approx(1 / prize) and r.now["StoCan"] > 0.09


def price(r, t, swept, **problem):
    p = brute.describe(sn.random_instance(**problem))
    small = brute.prophet(p, lambda cost: cost <= p.budget / 2)

    def accepts(u, i, s):
        cost, gain = p.costs[i][s - 1], p.f((*u[:i], s, *u[i + 1 :])) - p.f(u)
        return cost <= p.budget / 2 and gain >= t * small / p.budget * cost

    assert r.value == approx(brute.policy_value(p, accepts) / (small or np.nan), nan_ok=True)
    assert not r.value < min(t, 1 - t) / 2


def look_ahead(r, left, cost, name):
    assert r.asking[0] == 0 and len(r.asking) == left + 1 and (np.diff(r.asking) >= 0).all()
    assert (r.now == 0) == (name == "Quarry" or left < 2)


def viewshed(r, site, mast):
    land, (height, reach) = sn.terrain.load(), sn.terrain.MASTS[mast]
    wanted = sn.terrain.viewshed(
        land.elevation, land.cell, land.sites[site], height, land.targets, reach
    )
    assert wanted.sum() <= r.covered.sum() <= wanted.sum() + 2 and r.covered[wanted].all()


def masts(r, share, tall_cost, draw, left, right):
    instance = sn.terrain.instance(share, tall_cost)
    assert [side.name for side in r.sides] == [left, right]
    for side in r.sides:
        built = np.flatnonzero(side.selection)
        assert (side.selection[built] == r.states[built]).all() and 0.0395 < side.ratio < 1
        assert side.spent == approx(instance.costs[built, r.states[built] - 1].sum(), abs=1e-9)
        assert side.spent <= instance.budget and side.covered.sum() == instance.utility(
            side.selection
        )


waterfall = lemmas


def error_term(r, count, weights, swept):
    assert np.less_equal(r.proved, r.reached).all() and max(r.proved) < 1 - 1 / np.e
    if weights == "exact":
        value = sn.continuous_greedy(examples.duplicates(), count).value
        assert approx(value / 3.01, abs=1e-6) in r.reached


def split_by_size(r, selection, last):
    assert tuple(np.add(*r.parts.values())) == selection
    assert r.parts["large"] == [0, *(2 * (s == 2) for s in selection[1:])]


def room(r, k, size):
    assert sum(chance for chance, _ in r.outcomes) == approx(1)
    assert 5 * r.crowded <= r.mean == approx(sum(p * sum(costs) for p, costs in r.outcomes))
    assert r.mean <= 10 / k


def harris(r, rising, cuts):
    assert (r.given_room >= r.overall) == rising and (np.diff(r.edges) > 0.1).all()


def long_shot(r, odds, swept):
    assert (r.online, r.prophet) == approx((2, 4 - 2 / odds))


def opponent(r, draw, order):
    hours, fees = np.c_[[3, 5, 2, 4, 3, 5]], np.c_[[4, 9, 2, 7, 3, 12]]

    def earned(bids):
        p = brute.Problem(
            "Linear", fees[list(bids), None], [[1]] * len(bids), hours[list(bids)], 10
        )
        return brute.naive(p)

    assert fees[r.taken].sum() == earned(order) and r.least == min(map(earned, permutations(order)))
    every, kindest, cruellest, safe = r.means.values()
    assert set(r.safe) <= set(r.taken) and every > kindest > cruellest > safe > every / 2


def biased_coin(r, split, swept):
    assert r.coin[0] * r.rooms[0] == approx(r.coin[1] * r.rooms[1]) and r.coin.sum() == approx(1)
    assert min(r.shares) == approx(r.shares[0]) == approx((1 - 0.556) / (2 - 0.556))


def staircase(r, items, most):
    base = sn.random_instance(8, 2, utility="linear", budget_share=0.45, seed=1)
    assert r.optimum == approx(brute.optimum(brute.describe(base), range(8 - items, 8)))
    assert (1 - items / most) * r.optimum <= r.thinned.values[-1] <= r.earned + 1e-9
    assert r.earned <= r.optimum + 1e-9


def field_survey(r, draw, **_):
    instance, built = sn.terrain.instance(), np.flatnonzero(r.selection)
    assert (r.selection[built] == instance.draw([draw, 1])[built]).all()
    assert r.left == approx(instance.budget - instance.costs[built, r.selection[built] - 1].sum())
    assert r.scores[r.player] == instance.utility(r.selection) and not r.rejected[built].any()


def betting(r, claim):
    bound = lower_confidence_bound(sn.simulate(sn.TakeWhateverFits(sn.valley()), 20_000).values)
    assert (r.logs[-1] >= np.log10(20)) == (claim <= bound)


watch_survey = field_survey
