"""A floor under a policy's value: exact, or a confidence bound that assumes no distribution."""

import math

import numpy as np

from stocan_nb.common.checks import Floats, Seed, TooLargeError

from .evaluation import credited_runs, exact_value
from .policy import Policy

RISK = 0.05
BLOCK = 2**13  # values at once
BETS = np.concatenate([2.0 ** -np.arange(1, 9), 1 - 2.0 ** -np.arange(2, 9, 2)])


def value_at_least(
    policy: Policy, runs: int, seed: Seed, selections: int | None
) -> tuple[float, bool]:
    """The floor, and whether it is exact, as it is if the policy reaches few `selections`."""
    try:
        return exact_value(policy, selections), True
    except TooLargeError:
        return lower_confidence_bound(credited_runs(policy, runs, seed)), False


def lower_confidence_bound(values: Floats, risk: float = RISK) -> float:
    """A number under the mean of independent, non-negative `values`, but for the `risk`.

    Bet the share λ of a fortune of 1 on each value in turn, at odds that are fair if the mean is m.
    If the mean is at most m, the final fortune Π(1 + λ(X/m − 1)) has mean at most 1, and so has its
    average over BETS. By Markov's inequality it then reaches 1/risk with probability ≤ risk.
    """
    distinct, times = np.unique(values, return_counts=True)
    low, high = 0.0, float(values.mean())
    if high <= 0 or math.isnan(high):  # ratios to a bound of 0 are NaN
        return 0.0
    for _ in range(24):  # the fortune falls as m rises
        m = (low + high) / 2
        fortunes = np.zeros(len(BETS))  # their logarithms
        for start in range(0, len(distinct), BLOCK):
            block = slice(start, start + BLOCK)
            fortunes += np.log1p(BETS[:, None] * (distinct[block] / m - 1)) @ times[block]
        rejected = np.logaddexp.reduce(fortunes) >= math.log(len(BETS) / risk)
        if rejected:
            low = m
        else:
            high = m
    return low
