"""Exact shares of the optimum on seeded problems, and the terrain."""

from itertools import product
from unittest.mock import patch

import numpy as np

import stocan_nb as sn
from stocan_nb.model.examples import COST_LAWS
from stocan_nb.policies import search

from ..hostile import hostile
from . import report

FIRST_SEED = 1_000_000  # the constants in the search were chosen on seeds under 1,000


def shares_of(instance, order):
    """best_policy over the adaptive optimum, and in `order` over the best for that order."""
    own = sn.expected_value(sn.best_policy(instance)) / (sn.optimal_value(instance) or np.nan)
    best = sn.online_optimal_value(instance, order) or np.nan
    return own, sn.expected_value(sn.best_policy(instance, order)) / best


def hostile_family():
    for items, count in (None, 2000), (10, 100):
        shares = []
        for seed in range(2 * FIRST_SEED, 2 * FIRST_SEED + count):
            instance = hostile(seed, items=items).instance()
            shares.append(
                shares_of(instance, np.random.default_rng(seed).permutation(instance.items))
            )
        for name, column in zip(("its own order", "a given order"), np.transpose(shares)):
            label = f"hostile, {count} problems of {items or '2 to 7'} items, {name}"
            report(f"{label}: least", np.nanmin(column), note=f"mean {np.nanmean(column):.4f}")


def main():
    terrain()
    # Most of these problems are small enough for the exact entrant, which large ones lack.
    for title, points in ("As shipped", search.EXACT_POINTS), ("Without the exact entrant", 0):
        print(f"-- {title} --")
        with patch.object(search, "EXACT_POINTS", points):
            for part in ordinary_family, hostile_family:
                part()


def ordinary_problems():
    grid = product(["linear", "facility", "coverage"], COST_LAWS, [0.15, 0.35, 0.6], range(10))
    for seed, (utility, costs, budget, _) in enumerate(grid, FIRST_SEED):
        options = {"utility": utility, "costs": costs, "budget_share": budget}
        yield seed, sn.random_instance(6, 3, seed=seed, **options)


def ordinary_family():
    shares, given, undefined = [], [], 0
    for seed, instance in ordinary_problems():
        result, order = sn.compare(instance), np.random.default_rng(seed).permutation(6)
        if result.reference == 0:
            undefined += 1
            continue
        shares.append({name: result.ratio(name) for name in result.scores})
        given.append(
            sn.expected_value(sn.best_policy(instance, order))
            / sn.online_optimal_value(instance, order)
        )
    print(f"{len(shares)} problems; {undefined} more have an optimum of 0")
    for name in shares[0]:
        ratios = [row[name] for row in shares]
        report(f"{name}: mean share of the adaptive optimum", np.mean(ratios))
        report(f"{name}: least", min(ratios))
    report("best_policy, given order: mean share of that order's optimum", np.mean(given))
    report("best_policy, given order: least", min(given))


def terrain():
    names = ["best_policy", "take whatever fits", "StoCan"]
    result = sn.compare(sn.terrain.instance(0.15), names, runs=20_000)
    for name, (value, margin) in result.scores.items():
        report(f"terrain, {name}: targets covered", value, note=f"+- {margin:.1f}")
    for name, order in ("its own", None), ("the listed", range(64)):
        share = sn.best_policy(sn.terrain.instance(0.15), order).guarantee
        report(f"terrain: guarantee in {name} order", share)
    report("terrain: upper_bound", result.reference)
    report("terrain: certified_ratio", sn.certified_ratio(result.policies["best_policy"]))
    report("terrain: best_policy over StoCan", result.ratio("best_policy") / result.ratio("StoCan"))
