"""Seeded problems that are built to be awkward, for the property tests and the benchmark."""

from dataclasses import replace

import numpy as np

from .brute import Problem

KINDS = "Linear", "FacilityLocation", "Coverage", "ConcaveOfSum"


def hostile(seed, kind=None, items=None):
    """Rare prizes, costs from 10⁻⁵ of the budget to all of it, exact fits, and duplicates."""
    rng = np.random.default_rng(seed)
    kind, budget = kind or KINDS[rng.integers(4)], 10.0 ** rng.integers(-2, 5)
    shape = items or int(rng.integers(2, 8)), int(rng.integers(1, 4))
    targets = 1 if kind == "Linear" else int(rng.integers(1, 5))
    odds = rng.dirichlet(np.ones(shape[1]), shape[0])
    rarity = np.where(rng.random(shape[0]) < 0.4, 10 ** -rng.uniform(1, 5, shape[0]), 1)
    if shape[1] > 1:
        odds[:, -1] *= rarity
    exact = rng.choice([1, 1 / 2, 1 / 3, 2 / 3, 0.4, 0.6, 0.1], shape)
    styles = [10 ** rng.uniform(-5, 0, shape), exact, rng.random(shape)]
    costs = np.choose(rng.choice(3, shape, p=[0.35, 0.45, 0.2]), styles)
    costs = np.sort(costs) if rng.random() < 0.8 else costs
    data = np.sort(10 ** rng.uniform(-2, 0, (*shape, targets)), axis=1)
    data *= rng.random((shape[0], 1, targets)) < max(0.6, 1 / targets)
    if kind == "Coverage":  # a chance cannot be a prize, so the common items are made poor
        data *= np.where(rarity < 1, 1, rng.choice([1, 0.01]))[:, None, None]
        data[rarity < 1, -1] = np.ceil(data[rarity < 1, -1])
    elif shape[1] > 1:
        data[:, -1] /= rarity[:, None] ** (2 if kind == "ConcaveOfSum" else 1)
    source = np.where(
        rng.random(shape[0]) < 0.3, rng.integers(shape[0], size=shape[0]), range(shape[0])
    )
    probs = odds / odds.sum(axis=1, keepdims=True)
    return Problem(kind, *(a[source].tolist() for a in (data, probs, budget * costs)), budget)


def padded(problem, count, seed):
    """With `count` cheap random trifles among its items: each is worth 10⁻⁴ of a typical pair.

    Also returns the places of its own items.
    """
    rng = np.random.default_rng(seed)
    data, probs, costs = (np.array(a, float) for a in (problem.data, problem.probs, problem.costs))
    places = np.sort(rng.integers(len(data) + 1, size=count))
    typical = min(np.median(data[data > 0]), 1) if data.any() else 1
    trifles = (
        np.sort(rng.random((count, *data.shape[1:])), axis=1) * 1e-4 * typical,
        rng.dirichlet(np.ones(data.shape[1]), count),
        np.sort(rng.random((count, data.shape[1]))) * 1e-3 * problem.budget,
    )
    if problem.kind == "ConcaveOfSum":
        trifles[0][...] *= 1e-4
    own = np.flatnonzero(np.insert(np.ones(len(data)), places, 0))
    arrays = (np.insert(a, places, b, axis=0) for a, b in zip((data, probs, costs), trifles))
    return Problem(problem.kind, *(a.tolist() for a in arrays), problem.budget), own


def climb(problem, measure, steps, seed):
    """Hill-climb the numbers of a problem, to make `measure(problem)` as low as it will go."""
    rng, least = np.random.default_rng(seed), np.inf
    for _ in range(steps):
        data, probs, costs = (
            np.array(a) * np.exp(rng.normal(0, 0.6, np.shape(a)) * (rng.random(np.shape(a)) < 0.25))
            for a in (problem.data, problem.probs, problem.costs)
        )
        data = np.sort(np.minimum(data, 1) if problem.kind == "Coverage" else data, axis=1)
        probs /= probs.sum(axis=1, keepdims=True)
        trial = replace(problem, data=data, probs=probs, costs=costs)
        figure = measure(trial)
        if figure <= least + 1e-9:
            problem, least = trial, figure
    return least, problem
