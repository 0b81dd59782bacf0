"""Hostile problems that are too large for an exact policy, each with a value to judge by."""

from itertools import product

import numpy as np

import stocan_nb as sn


def _covering(targets, probs, costs, budget, weights):
    """Each item covers its one target, in every state but the first."""
    data = np.eye(len(weights))[targets][:, None] * (np.arange(len(probs)) > 0)[:, None]
    f = sn.Coverage(data, weights=weights)
    return sn.Instance(np.tile(probs, (len(targets), 1)), costs, budget, f)


def decoys(prizes, copies, weight, budget, chance=0.9):
    """Three decoys for each prize, and then rounds of a copy of every prize. All cost 1.

    Also returns a bound on any policy: every prize, and decoys with the rest of the budget.
    """
    targets = np.r_[prizes + np.arange(3 * prizes), np.tile(np.arange(prizes), copies)]
    weights = [1] * prizes + [weight] * 3 * prizes
    costs = np.ones((len(targets), 2))
    instance = _covering(targets, [1 - chance, chance], costs, budget * prizes, weights)
    return instance, prizes * (1 + (budget - 1) * weight)


def decoy_grid():
    return [decoys(*row) for row in product([8, 20], [4, 20], [0.3, 0.6], [1, 2, 3])]


def quotes(seed, prizes=None):
    """Decoys, and then several quotes in a row for each prize, some of them dear.

    Also returns the optimum for the listed order, which needs only the budget left.
    """
    rng = np.random.default_rng(seed)
    prizes = prizes or rng.choice([6, 12, 20])
    copies = np.repeat([1, rng.choice([2, 4, 12])], [3 * prizes, prizes])
    targets = np.repeat(np.arange(4 * prizes), copies)
    weights = np.repeat([rng.uniform(0.1, 0.9), 1], [3 * prizes, prizes])
    weights *= 1 + rng.choice([0, 0.1, 0.5]) * rng.uniform(-1, 1, 4 * prizes)
    costs = np.sort(rng.choice([1, 1, rng.choice([1, 2, 6])], (len(targets), 2)))
    if seed % 2:  # the first quote for each prize is dear
        costs[copies.cumsum()[3 * prizes - 1 : -1]] = 6
    probs, budget = rng.dirichlet([1, 1, 1]), int(prizes * rng.choice([1, 1.5, 2, 3]))
    worth = np.zeros(budget + 1)
    for target in reversed(range(4 * prizes)):
        if_bought = weights[target] + worth
        for quote in costs[targets == target][::-1]:
            later = worth.copy()
            for p, cost in zip(probs[1:], quote):
                worth[cost:] += p * np.maximum(if_bought[:-cost] - later[cost:], 0)
    return _covering(targets, probs, costs[:, [0, 0, 1]], budget, weights), worth[-1]
