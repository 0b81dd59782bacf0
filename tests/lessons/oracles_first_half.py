"""For each explorer of notebooks 0 to 7, an independent check of its numbers."""

from itertools import product

import numpy as np
from pytest import approx
from scipy.optimize import linprog

import stocan_nb as sn

from .. import brute


def valley(budget=10):
    return brute.describe(sn.valley(budget))


def optima(r, budget):
    p = valley(budget)
    wanted = [brute.naive(p), brute.optimum(p, range(3)), brute.optimum(p), brute.prophet(p)]
    assert list(r.now.values())[-4:] == approx(wanted)


def ratio_by_budget(r, budget):
    optima(r, budget)
    p, y = valley(budget), sn.continuous_greedy(sn.valley(budget)).y
    wanted = brute.stocan(p, y) / (brute.optimum(p) or np.nan)
    assert r.ratio == approx(wanted, nan_ok=True)


def join_and_meet(r, name, u, v):
    (u0, u1), (v0, v1) = u, v
    f = {"√": lambda a, b: (a + b) ** 0.5, "m": max}.get(name[0])
    f = f or (lambda a, b: a + b if "+" in name else a * b)
    assert r.apart == approx(f(u0, u1) + f(v0, v1))
    assert r.together == approx(f(max(u0, v0), max(u1, v1)) + f(min(u0, v0), min(u1, v1)))


def border(r, a, name):
    wanted = {
        "(u₀ + u₁)ᵃ": [True, a <= 1, a <= 1, a <= 1],
        "u₀ᵃ + u₁": [True, True, True, a <= 1],
        "u₀(5a − u₀)": [a >= 1, a >= 1, True, True],
    }
    assert list(r.verdicts.values()) == wanted[name]


def sampling(r, samples, seed):
    assert len(r.values) == samples and r.exact == approx(12)
    assert r.mean == approx(12, abs=4 * 3.5 / samples**0.5)


def surface(r, angle, pairs, tilt):
    overlap = {"Mill tall": 6, "Ridge short": 4, "Quarry tall": 0}[pairs.split(", ")[1]]
    assert r.bulge == approx(overlap * np.sin(np.radians(2 * angle)) / 8, abs=1e-9)


def one_state(r, short, tall):
    p = valley()
    assert r.values["independent"] == approx(brute.H(p, [[short, tall]] * 3))
    law = [1 - short - tall, short, tall]
    wanted = sum(p.f(u) * law[u[0]] * law[u[1]] * law[u[2]] for u in np.ndindex(3, 3, 3))
    assert r.values["one state"] == approx(wanted)


def knapsack(r, budget, time=0):
    costs = r.instance.costs.ravel()
    limits = [(0, 0.5 * (cost <= budget)) for cost in costs]
    value, more = (
        -linprog(-r.weights.ravel(), [costs], [b], bounds=limits).fun
        for b in (budget, budget + 0.01)
    )
    assert (r.value, r.price) == approx((value, (more - value) / 0.01), abs=1e-6)


def greedy_path(r, time, budget, count, weights):
    p = valley(budget)
    assert (
        r.optimum == approx(brute.optimum(p))
        and 0 <= time - r.plan.times[r.step] + 1e-9 < 1 / count
    )
    assert r.plan.bound_kind == ("certified" if weights == "exact" else "estimate")
    assert r.plan.values[r.step] == approx(brute.H(p, r.plan.path[r.step]), abs=1e-9)


def one_run(r, step, seed):
    u = [d.state * d.accepted for d in r.log]
    assert len(u) == step and r.value == valley().f(u) and valley().fits(u)
    for d in r.log:
        assert d.accepted == (d.coin < d.chance) and d.chance <= 0.25
        assert d.chance == 0 or (d.cost <= 5) == (r.policy == "π_small")


def many_runs(r, policy, **problem):
    p, y = brute.describe(r.instance), sn.continuous_greedy(sn.random_instance(**problem), 20).y
    small, large = brute.rounding(p, y, True), brute.rounding(p, y, False)
    wanted = {"π_small": small, "π_large": large, "StoCan": (small + large) / 2}
    assert r.exact == approx(wanted[policy] if policy in wanted else brute.naive(p))
    assert r.runs.mean == approx(r.exact, abs=0.06) and r.over == 0


def exact_ratios(r, **problem):
    assert r.costs.mean() == approx(1 / (problem["budget_share"] * problem["items"]))
    instance = sn.random_instance(seed=[0, 3], **problem)
    p, y = brute.describe(instance), sn.continuous_greedy(instance, 12).y
    wanted = brute.stocan(p, y) / (brute.optimum(p) or np.nan)
    assert not r.certified and r.ratios["StoCan"][3] == approx(wanted, nan_ok=True)


def certified_ratios(r, **problem):
    defined = ~np.isnan(r.ratios["StoCan"])
    low, estimate = r.certified["StoCan"][defined], r.ratios["StoCan"][defined]
    assert ((low > 0.0395) & (low < estimate) & (estimate < 0.6)).all()


def valley_map(r, selection, last):
    assert (r.utility, r.cost) == (valley().f(selection), valley().cost(selection))


def diminishing_returns(r, selection, last):
    assert r.gain == 6 * (selection[0] != 2) + 3 * (selection[2] != 2)


def survey(r, first, past, taken, site, impatient):
    assert valley().fits(r.selection) and all(u in (0, s) for u, s in zip(r.selection, r.draw))
    assert all(np.less_equal(scores, r.scores["prophet"]).all() for scores in r.scores.values())


def decision_tree(r, budget):
    assert np.mean(r.utilities) == approx(brute.optimum(valley(budget)))
    assert [tuple(d.state for d in path) for path in r.paths] == list(product((1, 2), repeat=3))


def two_gains(r, name, move, u, v):
    item, state = int(move.split()[1]), int(move.split()[-1])
    for gain, point in zip(r.gains.values(), (u, v)):
        raised = np.maximum(point, state * np.eye(2, dtype=int)[item])
        assert gain == approx(r.table[tuple(raised)] - r.table[point])
    assert "·" in name or not r.ordered or r.gains["u"] >= r.gains["v"] - 1e-9


def plain_greedy(r, chosen):
    columns = sum({"A": 4, "B": 3, "C": 2}.get(name, 0) for name in chosen)
    rows = sum(name in "XYZ" for name in chosen)
    assert len(chosen) <= 3 and r.served[-1] == 33 - (11 - columns) * (3 - rows)


def greedy_fails(r, n, name):
    if n <= 6:
        groups = [g for g in (r.trap.lure, r.trap.prize) for _ in range(g.copies)]
        data = [[[0], [g.worth]] for g in groups]
        probs, costs = [[1 - g.chance, g.chance] for g in groups], [[0, g.cost] for g in groups]
        assert r.trap.optimum == approx(
            brute.optimum(brute.Problem("Linear", data, probs, costs, n))
        )
    assert r.ratios[-1] < 0.08


def half_masts(r, chances):
    wanted = brute.H(valley(), np.c_[np.zeros(3), chances])
    assert r.value == approx(wanted) == r.light @ [4, 6, 3, 2]


def corner(r, weights):
    assert r.value == approx(-linprog(np.negative(weights), [[5, 5]], [5], bounds=(0, 0.8)).fun)


def two_site_path(r, time, count):
    a, b = 0, 0
    for _ in range(int(time * count + 1e-9)):
        x = (0.8, 0.2) if (1 - a) * (10 - 6 * b) >= (1 - b) * (9 - 6 * a) else (0.2, 0.8)
        a, b = a + x[0] / count, b + x[1] / count
    assert r.path[-1] == approx((a, b)) and r.values[-1] == approx(10 * a + 9 * b - 6 * a * b)


def weight_and_slope(r, a, b):
    assert (r.weight, r.slope) == approx(((1 - a) * (10 - 6 * b), 10 - 6 * b), abs=1e-12)


def single_jump(r, count, k):
    value = 1.01 * (1 - np.prod(1 - r.y[:k])) + r.y[k:].sum()
    assert approx(value / (k + 0.01)) in r.shares and r.shares[0] == approx(1.01 / (k + 0.01))


def shyness(r, k):
    assert r.crowded / 2 == approx(1 / k) and r.share == approx((k - 2) / k**2) and r.share <= 1 / 8


def switchboard(r, name, n, **switches):
    assert min(r.curves["StoCan"]) > 0.11 and r.valley["StoCan"] == approx(1.622, abs=1e-3)
    assert (r.valley["your rule"] > r.valley["StoCan"]) == (not all(switches.values()))


def hunt(r, items, record):
    costs, values = np.array(items).T
    p = brute.Problem("Linear", values[:, None, None].tolist(), [[1]] * 5, np.c_[costs].tolist(), 1)
    assert r.ratio == approx(brute.stocan(p, np.c_[r.y]) / brute.optimum(p))
    assert r.record <= r.ratio


def bargain(r, prize):
    assert r.now["your rule"] == approx((2 + prize) / 2 / prize)  # either item, by a fair coin
    assert 0.11 < r.now["StoCan"] < 0.15


def your_plan(r, time):
    assert r.y == approx(int(time * 20 + 1e-9) / 20 * sn.continuous_greedy(sn.valley(), 1).y)
