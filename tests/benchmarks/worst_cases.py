"""Hill-climbs: how low `best_policy` can be pushed, and whether a guarantee can be broken."""

from functools import partial
from itertools import permutations
from unittest.mock import patch

import numpy as np

import stocan_nb as sn
from stocan_nb.policies import search
from stocan_nb.policies.evaluation import credit_probes

from ..hostile import KINDS, climb, hostile, padded
from ..policies.test_guarantees import earned_over_floor, share_of_the_prices, true_over_reported
from . import report
from .quality import FIRST_SEED

CLIMBS, STEPS = 12, 400
TRIFLES = 12


def worst(measure, items=4, steps=STEPS):
    seeds = range(FIRST_SEED, FIRST_SEED + CLIMBS)
    found = (climb(hostile(seed, KINDS[seed % 4], items), measure, steps, seed) for seed in seeds)
    return min(found, key=lambda row: row[0])


def in_its_own_order(problem):
    instance = problem.instance()
    return sn.expected_value(sn.best_policy(instance)) / (sn.optimal_value(instance) or np.nan)


def in_the_listed_order(problem):
    instance = problem.instance()
    value = sn.expected_value(sn.best_policy(instance, range(instance.items)))
    return value / (sn.online_optimal_value(instance) or np.nan)


def among_trifles(problem):
    """Over every world of the problem's own items, with the trifles drawn four times for each."""
    large, own = padded(problem, TRIFLES, seed=0)
    policy = sn.best_policy(large.instance(), range(large.shape[0]))
    worlds, chances = zip(*list(problem.worlds()) * 4)
    states = np.array([policy.instance.draw(k) for k in range(len(worlds))]).T
    states[own] = np.transpose(worlds)
    value = credit_probes(policy, states, np.random.default_rng(0)) @ chances / 4
    return value / (sn.online_optimal_value(problem.instance()) or np.nan)


def shares():
    least, problem = worst(in_its_own_order)
    instance = problem.instance()
    fixed = max(sn.online_optimal_value(instance, order) for order in permutations(range(4)))
    note = f"the best fixed order earns {fixed / sn.optimal_value(instance):.3f} of OPT"
    report("4 items, its own order", least, note=note)
    report("4 items, a given order", worst(in_the_listed_order)[0])
    report("8 items, a given order", worst(in_the_listed_order, 8, STEPS // 2)[0])
    report(
        f"4 items among {TRIFLES} trifles, a given order", worst(among_trifles, 4, STEPS // 4)[0]
    )
    for label, worlds in ("listed", None), ("50 sampled", 50):
        measure = partial(true_over_reported, order=range(4), worlds=worlds)
        report(f"true share over .guarantee, {label} worlds", worst(measure)[0])


def main():
    report("a price or a single pair, over the prophet", worst(share_of_the_prices)[0])
    report("the proved look-ahead, over its floor", worst(earned_over_floor)[0])
    for title, points in ("As shipped", search.EXACT_POINTS), ("Without the exact entrant", 0):
        print(f"-- {title} --")
        with patch.object(search, "EXACT_POINTS", points):
            shares()
