"""The exercises of notebook 8."""

import math
from collections.abc import Callable
from itertools import product

import numpy as np

from stocan_nb.checking.judges import Function, Judge, Number, numbers, problem
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance
from stocan_nb.studies import proof

States = tuple[int, ...]


def _split_is_tight(instance: Instance) -> str | None:
    claims = proof.execute(instance).claims
    parts, whole = claims["Lemma 2"]
    if min(claims["Lemma 3"][1], claims["Lemma 4"][1]) <= 0:
        return "One of the two parts is worth 0. You need a cost up to B/2, and one above it."
    if not np.isclose(parts, whole):
        return f"The parts sum to {parts:.4g} and H(y) is {whole:.4g}: small and large overlap."
    return None


def _alone(x: Floats, delta: float, j: int) -> float:
    return float(delta * x[j] * np.delete(1 - delta * x, j).prod())


def _samples_needed(pairs: int, steps: int, eta: float, risk: float) -> int:
    return math.ceil(math.log(2 * pairs * steps / risk) / (2 * eta**2))


def _covariance(
    laws: list[list[float]], phi: Callable[[States], float], psi: Callable[[States], float]
) -> float:
    points = list(product(*(range(len(law)) for law in laws)))
    probs = np.array([math.prod(law[s] for law, s in zip(laws, z)) for z in points])
    first, second = (np.array([g(z) for z in points], float) for g in (phi, psi))
    return float(probs @ (first * second) - (probs @ first) * (probs @ second))


def _all_absent(z: States) -> float:
    """1 if every state is 0"""
    return float(not any(z))


def _shortfall(z: States) -> float:
    """3 minus the first state"""
    return 3.0 - z[0]


def _dependent_coins(answer: object) -> str | None:
    table = numbers(answer)
    if (
        table is None
        or table.shape != (2, 2)
        or (table < 0).any()
        or not np.isclose(table.sum(), 1)
    ):
        return "Give a 2 × 2 table of probabilities that add up to 1."
    together = table[0, 0]
    apart = table[0].sum() * table[:, 0].sum()
    if together < apart - 1e-9:
        return None
    return (
        f"Both are 0 with probability {together:g}, against {apart:g} if independent. Make it less."
    )


EXERCISES: dict[str, Judge] = {
    "tight split": problem(_split_is_tight),
    "one newcomer": Number(
        0.081,
        "Multiply three probabilities, one for each pair.",
        {
            0.1: "That is the probability that it is in D. The other two must also be absent.",
            0.243: "That is the probability of any single pair. We ask for the first.",
        },
    ),
    "chance alone": Function(
        _alone,
        [
            (np.array(x), d, j)
            for x, d, j in [([0.5], 0.5, 0), ([0.5, 1.0], 0.2, 0), ([0.5, 1.0, 0.25], 0.4, 1)]
        ],
        "The pair j must be in D, and every other pair must be out of it.",
        [
            (
                lambda x, d, j: d * x[j],
                "That is the probability that j is in D. The others must also be absent.",
            ),
            (
                lambda x, d, j: d * x[j] * np.prod(1 - d * x),
                "You ask j to be absent as well as present. Leave it out of the product.",
            ),
        ],
    ),
    "samples needed": Function(
        _samples_needed,
        [(1, 1, 0.1, 0.05), (6, 1, 0.1, 0.05), (6, 36, 0.01, 0.01), (1, 1, 0.1, 0.3)],
        "Solve 2·pairs·steps·exp(−2Nη²) ≤ risk for N, and round up.",
        [
            (
                lambda pairs, steps, eta, risk: _samples_needed(1, 1, eta, risk),
                "That protects one estimate. All pairs × steps of them must be right at once.",
            ),
            (
                lambda pairs, steps, eta, risk: _samples_needed(pairs, 1, eta, risk),
                "That protects one step. Every step makes new estimates.",
            ),
        ],
    ),
    "covariance": Function(
        _covariance,
        [
            ([[0.5, 0.5]], _all_absent, _shortfall),
            ([[0.25, 0.5, 0.25], [0.75, 0.25]], _all_absent, _shortfall),
        ],
        "It is the expected value of the product, minus the product of the two expected values.",
        [
            (
                lambda laws, a, b: _covariance([[1 / len(law)] * len(law) for law in laws], a, b),
                "You treat all the outcomes as equally likely. Weigh each by its probability.",
            ),
        ],
    ),
    "dependent coins": _dependent_coins,
}
