"""Problems to work on: the course's running example, seeded random ones and hard cases."""

from __future__ import annotations

from collections.abc import Callable
from statistics import NormalDist

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats, Seed

from .instance import Instance
from .utilities import ConcaveOfSum, Coverage, FacilityLocation, Linear, Utility

SIZE_LIMIT = 25_000_000  # items × states × targets


def _lognormal(u: Floats, spread: float) -> Floats:
    return np.exp(1.5 * spread * np.vectorize(NormalDist().inv_cdf)(u))


# Each law maps uniform numbers to costs, so a change of law or spread keeps the costs' ranks.
COST_LAWS: dict[str, Callable[[Floats, float], Floats]] = {
    "uniform": lambda u, spread: 1 + spread * (2 * u - 1),
    "lognormal": _lognormal,
    "pareto": lambda u, spread: (1 - u) ** (-0.9 * spread),
    "bimodal": lambda u, spread: 1 + spread * (0.6 * u - 0.3 + 9 * (u > 0.7)),
}

# Each takes data of shape (I, S, M) in [0, 1], and a mask of the targets that an item reaches.
UTILITIES: dict[str, Callable[[Floats, Floats], Utility]] = {
    "linear": lambda data, reach: Linear(data[:, :, 0]),
    "facility": lambda data, reach: FacilityLocation(data * reach),
    "coverage": lambda data, reach: Coverage(data * reach),
    "concave": lambda data, reach: ConcaveOfSum(data * reach),
}


def valley(budget: float = 10) -> Instance:
    """The course's running example: three mast sites and four villages.

    A survey of a site shows whether it takes a short or a tall mast, each with chance 1/2.
    The utility is the weight of the villages covered, 15 in all.

    Parameters
    ----------
    budget : float, default 10
        The most that may be spent.

    Returns
    -------
    Instance
        The problem, with the items "Ridge", "Mill" and "Quarry".

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> valley
    Instance(3 items, 2 states, budget 10, Coverage)
    >>> valley.costs.tolist()
    [[4.0, 5.0], [4.0, 8.0], [2.0, 7.0]]
    """
    reach = [
        [[1, 0, 0, 0], [1, 1, 0, 0]],
        [[0, 1, 0, 0], [0, 1, 1, 0]],
        [[0, 0, 0, 1], [0, 0, 1, 1]],
    ]
    return Instance(
        probs=[[0.5, 0.5]] * 3,
        costs=[[4, 5], [4, 8], [2, 7]],
        budget=budget,
        utility=Coverage(reach, weights=[4, 6, 3, 2]),
        names=["Ridge", "Mill", "Quarry"],
        state_names=[["short", "tall"]] * 3,
    )


def random_instance(
    items: int = 6,
    states: int = 3,
    *,
    utility: str = "coverage",
    costs: str = "uniform",
    spread: float = 0.7,
    budget_share: float = 0.35,
    targets: int = 8,
    seed: Seed = 0,
) -> Instance:
    """A seeded random problem in which a higher state is worth more and costs more.

    Parameters
    ----------
    items, states : int, default 6 and 3
        I and S.
    utility : {"coverage", "linear", "facility", "concave"}
        The family of the utility.
    costs : {"uniform", "lognormal", "pareto", "bimodal"}
        The distribution of the costs.
    spread : float, default 0.7
        How much costs differ: from 0, where every cost is 1, to 1.
    budget_share : float, default 0.35
        The budget over the expected cost of taking every item.
    targets : int, default 8
        M. An item reaches about half of them, or about 40 if that is fewer.
    seed : int or numpy.random.Generator, default 0
        The same seed gives the same problem.

    Returns
    -------
    Instance
        The problem.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.random_instance(items=20, utility="linear", spread=0, budget_share=0.25)
    Instance(20 items, 3 states, budget 5, Linear)
    """
    shape = checks.count(items, "items", 1, 10**6), checks.count(states, "states", 1, 10**6)
    checks.count(items * states * checks.count(targets, "targets"), "the size", 1, SIZE_LIMIT)
    build = UTILITIES[checks.choice(utility, "utility", UTILITIES)]
    law = COST_LAWS[checks.choice(costs, "costs", COST_LAWS)]
    rng = checks.generator(seed)
    probs = rng.dirichlet(np.full(states, 2.0), items)
    prices = law(np.sort(rng.uniform(1e-9, 1, shape)), checks.number(spread, "spread", 0, 1))
    data = np.sort(rng.random((*shape, targets)), axis=1)
    reach = 1.0 * (rng.random((items, 1, targets)) < min(0.5, 40 / targets))
    budget = checks.number(budget_share, "budget_share") * (probs * prices).sum()
    return Instance(probs, prices, budget, build(data, reach))


def decoy(prize: float) -> Instance:
    """Two items that each cost the whole budget: the first is worth 1, the second `prize`."""
    values = [[1.0], [checks.number(prize, "prize", 1)]]
    return Instance([[1], [1]], [[1], [1]], 1, Linear(values), names=["decoy", "prize"])


def duplicates(k: int = 3) -> Instance:
    """Room for k of 2k items: k copies worth 1.01 together, or k others worth 1 each."""
    reach = np.eye(k + 1)[[0] * k + list(range(1, k + 1)), None]
    ones = np.ones((2 * k, 1))
    return Instance(ones, ones, k, Coverage(reach, [1.01] + [1] * k))
