"""Exact shares of the optimum on seeded problems, the terrain, and what each part adds."""

import warnings
from itertools import product
from unittest.mock import patch

import numpy as np

import stocan_nb as sn
from stocan_nb.model.examples import COST_LAWS
from stocan_nb.policies import ordering, search
from stocan_nb.policies.evaluation import credit_probes
from stocan_nb.policies.look_ahead import BareLookAhead

from .. import large
from ..hostile import hostile, padded
from . import report

FIRST_SEED = 1_000_000  # the constants in the search were chosen on seeds under 10,000
TRIFLES = 12
WITHOUT = {
    "the exact policy": (search, "EXACT_POINTS", 1),
    "the exact policy for the heavy items": (search, "HEAVY", 2),
    "the climb to a better order": (ordering, "PASSES", 0),
    "the proved tables": (search, "PROVED_ITEMS", 0),
}


def part_of_the_plan(instance, y, *rest, **more):
    return BareLookAhead(instance, search.FORECAST * y.y if hasattr(y, "y") else y, *rest, **more)


WITHOUT_WHEN_LARGE = {
    "the look-ahead fitted to a price": (sn.LookAhead, "fitted_to", lambda policy, *_: policy),
    "the whole plan's forecast": (search, "BareLookAhead", part_of_the_plan),
    "the check for spare budget": (search, "worth_checking", lambda _: False),
    "the finer tables": (search, "FINEST", search.STEPS),
    "greedy": (search, "GreedySet", lambda instance, _: takes_nothing(instance)),
    "the posted price": (search, "PriceOrPair", lambda instance, *_: takes_nothing(instance)),
}


def takes_nothing(instance):
    policy = sn.TakeWhateverFits(instance)
    policy.rule = lambda _: False
    return policy


def ordinary_problems():
    grid = product(["linear", "facility", "coverage"], COST_LAWS, [0.15, 0.35, 0.6], range(10))
    for seed, (utility, costs, budget, _) in enumerate(grid, FIRST_SEED):
        options = {"utility": utility, "costs": costs, "budget_share": budget}
        yield seed, sn.random_instance(6, 3, seed=seed, **options)


def hostile_problems(count, items=None):
    return [hostile(2 * FIRST_SEED + k, items=items) for k in range(count)]


def every_policy():
    families = {
        "ordinary": [instance for _, instance in ordinary_problems()],
        "hostile": [problem.instance() for problem in hostile_problems(1000)],
    }
    for family, instances in families.items():
        with warnings.catch_warnings(action="ignore", category=sn.GuaranteeWarning):
            results = [sn.compare(instance) for instance in instances]  # some costs fall
        for name in results[0].scores:
            ratios = [result.ratio(name) for result in results]
            note = f"least {np.nanmin(ratios):.3f}"
            report(f"{family}, {name}: mean share of the optimum", np.nanmean(ratios), note=note)


def among_trifles(problem, given_order):
    """Over every world of the problem's own items, with the trifles drawn four times for each."""
    large, own = padded(problem, TRIFLES, seed=0)
    policy = sn.best_policy(large.instance(), range(large.shape[0]) if given_order else None)
    worlds, chances = zip(*list(problem.worlds()) * 4)
    states = np.array([policy.instance.draw(k) for k in range(len(worlds))]).T
    states[own] = np.transpose(worlds)
    return credit_probes(policy, states, np.random.default_rng(0)) @ chances / 4


def alone(problem, given_order):
    order = range(problem.shape[0]) if given_order else None
    return sn.expected_value(sn.best_policy(problem.instance(), order))


def optimum(problem, given_order):
    find = sn.online_optimal_value if given_order else sn.optimal_value
    return find(problem.instance()) or np.nan


def parts():
    """best_policy as shipped, and without each part of its search."""
    families = {
        "hostile": (hostile_problems(2000), alone),
        "hostile, 10 items": (hostile_problems(100, 10), alone),
        "padded": (hostile_problems(200, 4), among_trifles),
    }
    optima = {
        (family, given): np.array([optimum(problem, given) for problem in problems])
        for (family, (problems, _)), given in product(families.items(), (False, True))
    }
    ordinary = [(x, sn.optimal_value(x) or np.nan) for _, x in ordinary_problems()]
    for part, change in {"nothing": (search, "HEAVY", search.HEAVY), **WITHOUT}.items():
        print(f"-- best_policy without {part} --")
        with patch.object(*change):
            shares = [sn.expected_value(sn.best_policy(x)) / best for x, best in ordinary]
            report("ordinary: mean", np.nanmean(shares))
            for order in None, range(64):
                ratio = sn.certified_ratio(sn.best_policy(sn.terrain.instance(), order))
                report(
                    f"terrain, in {'the listed' if order else 'its own'} order: certified", ratio
                )
            for (family, given), best in optima.items():
                problems, value = families[family]
                least = np.nanmin([value(problem, given) for problem in problems] / best)
                report(f"{family}, in {'a given' if given else 'its own'} order: least", least)


def in_a_given_order(family, problems):
    shares = np.array(
        [sn.simulate(sn.best_policy(x, range(x.items)), 1000).mean / best for x, best in problems]
    )
    note = f"least {shares.min():.3f}; {np.sum(shares < 0.9)} under 0.9"
    report(f"{family}: mean share", shares.mean(), note=note)


def large_parts():
    """The same for the contest's entrants, on problems that leave no exact policy to hide a gap."""
    families = {
        "decoys": large.decoy_grid(),
        "quotes": [large.quotes(2 * FIRST_SEED + k) for k in range(200)],
        "backups": [large.backups(FIRST_SEED + k) for k in range(40)],
        "all but sure": [large.all_but_sure(FIRST_SEED + k) for k in range(24)],
        "many items": [large.many_items(count) for count in (1000, 3000)],
    }
    for part, change in {"nothing": (search, "HEAVY", search.HEAVY), **WITHOUT_WHEN_LARGE}.items():
        print(f"-- best_policy without {part}, in a given order --")
        with patch.object(*change):
            for family, problems in families.items():
                in_a_given_order(family, problems)
    in_a_given_order("as shipped, on further quotes", map(large.quotes, range(5000, 5600)))


def terrain():
    land = sn.terrain.instance(0.15)
    result = sn.compare(land, runs=20_000)
    for name, (value, margin) in result.scores.items():
        report(f"terrain, {name}: targets covered", value, note=f"+- {margin or 0:.1f}")
    listed = sn.best_policy(land, range(64))
    report("terrain, best_policy in the listed order", sn.simulate(listed, 20_000).mean)
    for name in "best_policy", "posted price":
        report(f"terrain, {name}: guarantee", result.policies[name].guarantee)
    report("terrain: upper_bound", result.reference)
    report("terrain: best_policy over StoCan", result.ratio("best_policy") / result.ratio("StoCan"))


def main():
    for part in terrain, every_policy, parts, large_parts:
        part()
