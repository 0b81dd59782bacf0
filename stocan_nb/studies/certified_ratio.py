"""A ratio that can be published: a lower confidence bound that assumes nothing of the values."""

from __future__ import annotations

import math

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats, Seed, TooLargeError
from stocan_nb.model.names import Order
from stocan_nb.planning.upper_bound import upper_bound
from stocan_nb.policies.adaptive_optimum import has_exact_optimum, optimal_value
from stocan_nb.policies.evaluation import credited_runs, exact_value, ready
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.prophet import prophet_value

RISK = 0.05
BLOCK = 2**13  # values at once
BETS = np.concatenate([2.0 ** -np.arange(1, 9), 1 - 2.0 ** -np.arange(2, 9, 2)])


def certified_ratio(
    policy: Policy, seed: Seed = 0, *, runs: int = 4000, order: Order = None
) -> float:
    """A share of the optimum that the policy is above, with 95% confidence.

    Parameters
    ----------
    policy : Policy
        Any policy, such as ``best_policy(instance)``.
    seed : int or numpy.random.Generator, default 0
        For the runs. Choose it before you see the result: the best of several is not certified.
    runs : int, default 4000
        How many to simulate, if the exact value is out of reach.
    order : list of int or str, optional
        The order in which items arrive. By default, the policy's own.

    Returns
    -------
    float
        From 0 to 1, or NaN when the optimum is 0.

    Raises
    ------
    ValueError
        If the problem is too large for the exact prophet and the utility is not submodular.

    Warns
    -----
    GuaranteeWarning
        If it uses `upper_bound` and submodularity is only assumed.

    Notes
    -----
    The policy's value is exact, or else bounded from below by the betting argument of notebook
    12, which holds for any distribution. It is divided by the exact optimum, or else the exact
    prophet, or else `upper_bound`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> round(sn.certified_ratio(sn.TakeWhateverFits(sn.valley())), 3)  # 9.25 of 10.25
    0.902
    """
    policy = ready(policy, order)
    runs = checks.limited(runs, "runs")
    instance = policy.instance
    rng = checks.generator(seed).spawn(2)[1]  # not `simulate`'s worlds
    if has_exact_optimum(instance):
        best = optimal_value(instance)
    elif instance.table.in_reach:
        best = prophet_value(instance)
    elif instance.violation:
        raise ValueError(
            f"no ratio can be certified at this size: the utility is {instance.violation}"
        )
    else:
        best = upper_bound(instance)
    try:
        value = exact_value(policy, None if instance.table.in_reach else 4 * runs)
    except TooLargeError:
        value = lower_confidence_bound(credited_runs(policy, runs, rng))
    return min(value / best, 1.0) if best > 0 else math.nan


def lower_confidence_bound(values: Floats) -> float:
    """A number under the mean of independent, non-negative `values`, 95% of the time.

    Bet the share λ of a fortune of 1 on each value in turn, at odds that are fair if the mean is m.
    If the mean is at most m, the final fortune Π(1 + λ(X/m − 1)) has mean at most 1, and so has its
    average over BETS. By Markov's inequality it then reaches 20 at most one time in twenty.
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
        rejected = np.logaddexp.reduce(fortunes) >= math.log(len(BETS) / RISK)
        if rejected:
            low = m
        else:
            high = m
    return low
