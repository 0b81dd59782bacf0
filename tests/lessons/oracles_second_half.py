"""For each explorer of notebooks 8 to 14, an independent check of its numbers."""

from functools import partial
from itertools import permutations, product

import numpy as np
from pytest import approx

import stocan_nb as sn
from stocan_nb.lessons.n13_buying_houses import market
from stocan_nb.lessons.n13_buying_houses.pictures import EDGES
from stocan_nb.model import examples
from stocan_nb.policies.confidence import lower_confidence_bound

from .. import ames, brute
from .oracles_first_half import valley


def game(r, draw, choices):
    p = valley()
    assert r.scores["you"] == p.f(r.selections["you"]) <= r.scores["prophet"]
    assert r.left == 10 - p.cost(r.selections["you"]) >= 0


def finite_steps(r, count):
    assert len(r.shares) == count and r.optimum == approx(3.01)
    assert r.plan.value == approx(brute.H(brute.describe(examples.duplicates()), r.plan.y))


def waterfall(r, **problem):
    instance = sn.random_instance(5, **problem)
    p, y = brute.describe(instance), sn.continuous_greedy(instance, 25).y
    assert (r.chain[0].value, r.chain[-1].value) == approx((brute.optimum(p), brute.stocan(p, y)))
    assert all(left >= right - 1e-9 for left, right in r.claims.values())


def threshold(r, threshold, name):
    if name == "three dice":
        faces = [face for face in range(1, 7) if face >= threshold]
        miss = 1 - len(faces) / 6
        assert r.value == approx(sum(faces) / 6 * (1 + miss + miss**2))
    else:
        assert (r.value, r.prophet) == approx((2, 3.96))


def arrivals(r, order):
    assert r.now["take whatever fits"] == approx(brute.naive(valley(), order))
    assert r.now["best for the order"] == approx(brute.optimum(valley(), order))


def decoy(r, prize):
    assert r.now["take whatever fits"] == approx(1 / prize) and r.now["StoCan"] > 0.09


def price(r, t, **problem):
    p = brute.describe(sn.random_instance(**problem))
    small = brute.prophet(p, lambda cost: cost <= p.budget / 2)

    def accepts(u, i, s):
        cost, gain = p.costs[i][s - 1], p.f((*u[:i], s, *u[i + 1 :])) - p.f(u)
        return cost <= p.budget / 2 and gain >= t * small / p.budget * cost

    assert r.value == approx(brute.policy_value(p, accepts) / (small or np.nan), nan_ok=True)
    assert not r.value < min(t, 1 - t) / 2


def viewshed(r, site, mast):
    land, (height, reach) = sn.terrain.load(), sn.terrain.MASTS[mast]
    wanted = sn.terrain.viewshed(
        land.elevation, land.cell, land.sites[site], height, land.targets, reach
    )
    assert wanted.sum() <= r.covered.sum() <= wanted.sum() + 2 and r.covered[wanted].all()


def error_term(r, count, weights):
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


def long_shot(r, odds):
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


def biased_coin(r, split):
    assert r.coin[0] * r.rooms[0] == approx(r.coin[1] * r.rooms[1]) and r.coin.sum() == approx(1)
    assert min(r.shares) == approx(r.shares[0]) == approx((1 - 0.556) / (2 - 0.556))


def staircase(r, items, most):
    base = sn.random_instance(8, 2, utility="linear", budget_share=0.45, seed=1)
    assert r.optimum == approx(brute.optimum(brute.describe(base), range(8 - items, 8)))
    assert (1 - items / most) * r.optimum <= r.thinned.values[-1] <= r.earned + 1e-9
    assert r.earned <= r.optimum + 1e-9
    assert np.diff(r.thinned.values).min() >= r.thinned.values[-1] / most - 1e-9


def field_survey(r, draw, **_):
    instance, built = sn.terrain.instance(), np.flatnonzero(r.selection)
    assert (r.selection[built] == instance.draw([draw, 1])[built]).all()
    assert r.left == approx(instance.budget - instance.costs[built, r.selection[built] - 1].sum())
    assert r.scores[r.player] == instance.utility(r.selection) and not r.rejected[built].any()


def betting(r, claim):
    bound = lower_confidence_bound(sn.simulate(sn.TakeWhateverFits(sn.valley()), 20_000).values)
    assert (r.logs[-1] >= np.log10(20)) == (claim <= bound)
    assert r.rejected == (r.logs >= np.log10(20)).any()
    assert r.reach[0] <= r.logs.min() and r.logs.max() <= r.reach[1]


watch_survey = field_survey


def right_to_reject(r, n):
    tickets = sn.Instance([[1 - 1 / n, 1 / n]] * n, [[1, 1]] * n, 1, sn.Linear([[0, 1]] * n))
    stocan = sn.StoCan(tickets, sn.continuous_greedy(tickets, 5))
    assert r.now["StoCan"] == approx(sn.expected_value(stocan)) and r.wins.shape[1] == n
    if n <= 4:
        p = brute.describe(tickets)
        assert r.now["may reject"] == approx(brute.optimum(p))
        assert r.now["must take"] == approx(brute.naive(p))


def ghost(r, step, real, ghost):
    p, draws = valley(), list(product((1, 2), repeat=3))
    assert [block.state for block in r.real + r.ghost] == [*draws[real - 1], *draws[ghost - 1]]
    u = tuple(0 if block.snag else block.state for block in r.real)
    assert sum(block.surplus for block in r.real) == p.f(u) - p.cost(u) / 2 and p.fits(u)
    expected = list(r.expected.values())
    assert len(expected) == step + 1 and expected == sorted(expected, reverse=True)


def drop(r, left, cost, name):
    hours = [[3, 5], [4, 7], [2, 4], [3, 6], [1, 3], [4, 8]]
    fees = np.array([[3, 8], [4, 12], [2, 7], [5, 13], [2, 5], [5, 22]])[..., None].tolist()
    probs = [[1 - major, major] for major in (0.5, 0.3, 0.5, 0.4, 0.5, 0.3)]
    later = range(["Bench", "Gate", "Shelf", "Table", "Stool", "Stairs"].index(name) + 1, 6)
    for found, budget in (r.now, left), (r.then, max(left - cost, 0)):
        wanted = brute.optimum(brute.Problem("Linear", fees, probs, hours, budget), later)
        assert found == approx(wanted)


def along_a_run(r, probes, draw, name):
    assert r.run.held[0] == r.run.hoped[-1] == 0 and r.run.hoped[0] == approx(r.expected[0])
    wanted = (8.46, 9.5) if name == "the valley" else (20, 10)  # the first are notebook 11's own
    assert r.expected[[0, -1]] == approx(wanted, abs=0.005)


def terrain_price(r, price):
    rule = sn.FromRule(sn.terrain.instance(), lambda gain, cost, *_: gain >= price * cost)
    assert r.covered[price] == approx(sn.simulate(rule, 60, seed=2).mean, abs=35)
    assert max(r.spent.values()) <= r.budget


def sales(r, name):
    assert len(r.here) >= 40 and len(r.town) == 1740
    assert r.town[:, 0].max() < 780_000 and r.town[:, 1].max() < 6000


def binning(r, bins):
    assert r.over[bins] == np.mean(r.bills > 800_000) > 0
    assert np.histogram(r.bills / 1000, EDGES)[0].sum() == len(r.bills) == 400


def bidding(r, season, choices):
    prices, areas = market.seasons()[season].T
    assert r.left == 800_000 - prices[: len(choices)] @ np.array(choices, bool) >= 0
    for player, bought in r.bought.items():
        assert prices @ bought <= 800_000 and r.scores[player] == areas @ bought
    assert not r.over or r.scores["prophet"] == ames.prophet(market.seasons()[season])


def few_records(r, budget, lowest=0.6, **_):
    for areas in r.areas.values():
        shares = np.array(list(areas.values())) / areas["prophet"]
        assert shares.min() > lowest and shares.max() < 1.05  # the limits of the picture
        assert areas["take whatever fits"] < areas["prophet"] > areas["look-ahead"]


drift = partial(few_records, lowest=0)


def two_bounds(result, M):
    assert result.lower.tolist() == [min(M + 2, 4), min(M + 7.5, 7.5)]
    assert result.lower.mean() >= min(M, 5.75)


def six_items(eps, first=3):
    """Notebook 10's instance, on which no policy earns more than 4."""
    costs, values = [first, 1, 2, 2, 4, 4], [first, 2, 2, 4, 4, 4 / eps]
    probs = [[1 - p, p] for p in (1, 0.5, 1, 0.5, 1, eps)]
    return brute.Problem("Linear", [[[0], [v]] for v in values], probs, np.c_[costs, costs], 4)


def ceiling(r, accepts):
    p = six_items(0.01)

    def says_yes(u, i, s):
        return s == 2 and f"{'ABCDEF'[i]}{4 - p.cost(u)}" in (*accepts, "F4")

    assert (r.earned, r.prophet) == approx((brute.policy_value(p, says_yes), brute.prophet(p)))
