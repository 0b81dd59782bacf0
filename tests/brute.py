"""The definitions, by plain enumeration. Nothing here calls the helper's mathematics."""

from dataclasses import dataclass
from functools import cache
from itertools import product
from math import prod, sqrt

import numpy as np

import stocan_nb as sn

COMBINE = {
    "Linear": sum,
    "FacilityLocation": lambda offers: max(offers, default=0),
    "Coverage": lambda offers: 1 - prod(1 - a for a in offers),
    "ConcaveOfSum": lambda offers: sqrt(sum(offers)),
    "FromFunction": lambda offers: min(1.2, sum(offers)),
}


@dataclass
class Problem:
    kind: str
    data: list
    probs: list
    costs: list
    budget: float

    def f(self, u):
        chosen = [self.data[i][s - 1] for i, s in enumerate(u) if s]
        targets = range(1 if self.kind == "Linear" else len(self.data[0][0]))
        return sum(COMBINE[self.kind]([row[m] for row in chosen]) for m in targets)

    def instance(self):
        source = {"Linear": np.array(self.data)[:, :, 0], "FromFunction": self.f}
        utility = getattr(sn, self.kind)(source.get(self.kind, self.data))
        return sn.Instance(self.probs, self.costs, self.budget, utility)

    @property
    def shape(self):
        return len(self.probs), len(self.probs[0])

    def cost(self, u):
        return sum(self.costs[i][s - 1] for i, s in enumerate(u) if s)

    def fits(self, u):
        return self.cost(u) <= self.budget * (1 + 1e-12)

    def worlds(self):
        for world in product(range(1, self.shape[1] + 1), repeat=self.shape[0]):
            if (chance := prod(self.probs[i][s - 1] for i, s in enumerate(world))) > 0:
                yield world, chance


def describe(instance):
    """The same numbers as a Problem; weights are folded in where they are not all 1."""
    utility = instance.utility
    kind, data = type(utility).__name__, utility.data
    if (utility.weights != 1).any():
        assert set(data.ravel()) <= {0, 1}
        kind, data = "FacilityLocation", data * utility.weights
    return Problem(
        kind, data.tolist(), instance.probs.tolist(), instance.costs.tolist(), instance.budget
    )


def H(problem, x):
    x, total = np.asarray(x), 0
    for bits in product([0, 1], repeat=x.size):
        rows = np.reshape(bits, x.shape).tolist()
        u = [max(s * bit for s, bit in enumerate(row, 1)) for row in rows]
        total += problem.f(u) * prod(
            v if bit else 1 - v for v, bit in zip(x.ravel().tolist(), bits)
        )
    return total


def weights(problem, x):
    def surely(pair):
        z = np.array(x, float)
        z[pair] = 1
        return H(problem, z)

    return np.reshape([surely(pair) for pair in np.ndindex(problem.shape)], problem.shape) - H(
        problem, x
    )


def prophet(problem, allowed=lambda cost: True):
    def best(world):
        options = [
            (0, s) if allowed(problem.costs[i][s - 1]) else (0,) for i, s in enumerate(world)
        ]
        return max(problem.f(u) for u in product(*options) if problem.fits(u))

    return sum(chance * best(world) for world, chance in problem.worlds())


def optimum(problem, order=None):
    """Plain memoised recursion: adaptive without an order."""
    f = cache(problem.f)

    @cache
    def best(u, rest, spent):
        if not rest:
            return f(u)
        values = []
        for i in rest if order is None else rest[:1]:
            others = tuple(j for j in rest if j != i)
            reject, value = best(u, others, spent), 0
            for s, (p, c) in enumerate(zip(problem.probs[i], problem.costs[i]), 1):
                accept = reject
                if spent + c <= problem.budget * (1 + 1e-12):
                    accept = best((*u[:i], s, *u[i + 1 :]), others, round(spent + c, 13))
                value += p * max(reject, accept)
            values.append(value)
        return max(values)

    items = problem.shape[0]
    return best((0,) * items, tuple(range(items) if order is None else order), 0)


def policy_value(problem, chance, order=None):
    """The value of accepting what fits with `chance(u, item, state)`."""

    def walk(u, rest):
        if not rest:
            return problem.f(u)
        i, value = rest[0], 0
        reject = walk(u, rest[1:])
        for s, p in enumerate(problem.probs[i], 1):
            v = (*u[:i], s, *u[i + 1 :])
            a = chance(u, i, s) if p and problem.fits(v) else 0
            value += p * ((1 - a) * reject + (a and a * walk(v, rest[1:])))
        return value

    items = problem.shape[0]
    return walk((0,) * items, tuple(range(items) if order is None else order))


def rounding(problem, y, small, order=None):
    def chance(u, i, s):
        right_size = (problem.costs[i][s - 1] <= problem.budget / 2) == small
        return right_size * y[i][s - 1] / (4 * problem.probs[i][s - 1])

    return policy_value(problem, chance, order)


def stocan(problem, y, order=None):
    return (rounding(problem, y, True, order) + rounding(problem, y, False, order)) / 2


def naive(problem, order=None):
    return policy_value(problem, lambda *_: 1, order)


def against_an_opponent(problem, accepts):
    """The value of `accepts(u, item, state)`, if each next item is the worst for it so far."""

    @cache
    def worst(u, rest):
        values = []
        for i in rest:
            value = 0
            for s, p in enumerate(problem.probs[i], 1):
                v = (*u[:i], s, *u[i + 1 :])
                taken = p and problem.fits(v) and accepts(u, i, s)
                value += p * worst(v if taken else u, rest - {i})
            values.append(value)
        return min(values, default=problem.f(u))

    return worst((0,) * problem.shape[0], frozenset(range(problem.shape[0])))
