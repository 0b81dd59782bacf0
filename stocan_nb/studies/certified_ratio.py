"""A ratio that can be published: a lower confidence bound that assumes nothing of the values."""

from __future__ import annotations

import math

from stocan_nb.common import checks
from stocan_nb.common.checks import Seed
from stocan_nb.model.names import Order
from stocan_nb.planning.upper_bound import warn_if_assumed
from stocan_nb.policies.confidence import value_at_least
from stocan_nb.policies.evaluation import ready
from stocan_nb.policies.policy import Policy

from .optima import BOUND, reference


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
    best = reference(instance)
    if best.kind == BOUND:
        if instance.violation:
            raise ValueError(
                f"no ratio can be certified at this size: the utility is {instance.violation}"
            )
        warn_if_assumed(instance)
    value, _ = value_at_least(policy, runs, rng, None if instance.table.in_reach else 4 * runs)
    return min(value / best.value, 1.0) if best.value > 0 else math.nan
