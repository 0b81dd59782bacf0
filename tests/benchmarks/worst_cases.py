"""Hill-climbs: how low `best_policy` can be pushed, and whether a guarantee can be broken."""

from itertools import permutations

import stocan_nb as sn

from ..hostile import KINDS, climb, hostile
from ..policies.test_guarantees import true_over_reported
from ..policies.test_posted_price import share_against_an_opponent
from . import report
from .quality import FIRST_SEED, TRIFLES, alone, among_trifles, optimum

CLIMBS, STEPS = 12, 400


def worst(measure, items=4, steps=STEPS):
    seeds = range(FIRST_SEED, FIRST_SEED + CLIMBS)
    found = (climb(hostile(seed, KINDS[seed % 4], items), measure, steps, seed) for seed in seeds)
    return min(found, key=lambda row: row[0])


def share(value, given_order):
    return lambda problem: value(problem, given_order) / optimum(problem, given_order)


def main():
    report("the posted price against an opponent", worst(share_against_an_opponent)[0])
    report("best_policy's true share over its guarantee", worst(true_over_reported)[0])
    least, problem = worst(share(alone, False))
    instance = problem.instance()
    fixed = max(sn.online_optimal_value(instance, order) for order in permutations(range(4)))
    note = f"the best fixed order earns {fixed / sn.optimal_value(instance):.3f} of OPT"
    report("4 items, its own order", least, note=note)
    report("8 items, a given order", worst(share(alone, True), 8, STEPS // 2)[0])
    least = worst(share(among_trifles, True), 4, STEPS // 4)[0]
    report(f"4 items among {TRIFLES} trifles, a given order", least)
