"""The tightest upper bound on the prophet that the helper can prove at any size."""

from __future__ import annotations

from collections.abc import Iterable
from weakref import WeakKeyDictionary

import numpy as np

from stocan_nb.common.checks import Floats, GuaranteeWarning, Ints
from stocan_nb.common.labels import warn
from stocan_nb.model.instance import Instance, check_instance

from .continuous_greedy import continuous_greedy, has_exact_weights, quick_plan
from .linear_program import lp_value
from .multilinear import gains_among_others, sample_vectors, top_state_law
from .plan import Plan
from .relaxation import relaxation_bound

ROUNDING = 1 + 1e-10  # covers the error of floating point, and the tolerance on the budget
STEPS = 40
SAMPLES = 100

# Kept beside the problems, so that a copy under another budget cannot inherit a bound.
_known: WeakKeyDictionary[Instance, float] = WeakKeyDictionary()


def upper_bound(instance: Instance) -> float:
    """A number that no policy's value passes, nor the prophet's, for a problem of any size.

    Parameters
    ----------
    instance : Instance
        The problem.

    Returns
    -------
    float
        The bound. It is worked out once per problem.

    Raises
    ------
    ValueError
        If the utility is not monotone and submodular, since the proof rests on that.

    Warns
    -----
    GuaranteeWarning
        If submodularity is only assumed.

    Notes
    -----
    It is the less of two bounds. One is H(y) + LP value along continuous greedy, from the proof
    of Lemma 1 in Tang, "Stochastic Submodular Probing with State-Dependent Costs".
    The other is a concave relaxation, for `Coverage`, `FacilityLocation` and `ConcaveOfSum`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> sn.prophet_value(valley) <= sn.upper_bound(valley) < 15
    True
    """
    check_instance(instance)
    if instance.violation:
        raise ValueError(
            f"the utility is {instance.violation}, so no bound can be proved; for a small problem, "
            "prophet_value is exact"
        )
    warn_if_assumed(instance)
    return bound_if_submodular(instance)


def warn_if_assumed(instance: Instance) -> None:
    """A bound as a bare number cannot show its condition."""
    if instance.submodularity == "assumed":
        doubt = "was only spot-checked for submodularity, so this bound is an estimate"
        warn(f"the utility {doubt}", GuaranteeWarning)


def bound_if_submodular(instance: Instance) -> float:
    """`upper_bound`, without its checks. It is worked out once per problem."""
    if instance not in _known:
        _known[instance] = _work_out(instance)
    return _known[instance]


def _work_out(instance: Instance) -> float:
    if has_exact_weights(instance):
        greedy = continuous_greedy(instance, STEPS).upper_bound
    else:
        rng = np.random.default_rng(0)
        greedy = bound_along(instance, quick_plan(instance, rng), rng)
    return ROUNDING * min(greedy, relaxation_bound(instance))


def bound_kind(instance: Instance) -> str:
    """What `upper_bound` is worth, in the words of a plan's `bound_kind`."""
    if instance.violation:
        return "invalid"
    if instance.submodularity == "assumed":
        return "assumed" if has_exact_weights(instance) else "estimate"
    return "certified"


def bound_along(instance: Instance, plan: Plan, rng: np.random.Generator) -> float:
    """A plan's certificate with no sampling error, even if the plan was made from samples."""
    if plan.bound_kind != "estimate":
        return plan.upper_bound
    points = plan.path[:: max(1, len(plan.path) // 4)]
    draws = (sample_vectors(top_state_law(y), SAMPLES, rng) for y in points)
    return min(certificate(instance, u, gains_among_others(instance, u)) for u in draws)


def certificate(instance: Instance, u: Ints, gains_by_item: Iterable[Floats]) -> float:
    """H + LP value with no sampling error, from selections `u` and their `gains_among_others`.

    The key inequality holds for every single set R, and so for the average over any list of sets.
    It is enough that the value and the weights are plain means over the same list.
    """
    weights = np.empty(instance.probs.shape)
    for item, gains in enumerate(gains_by_item):
        held = np.where(u[:, item] > 0, gains[u[:, item] - 1, np.arange(len(u))], 0.0)
        weights[item] = np.maximum(gains - held, 0).mean(axis=1)
    return float(instance.utility.evaluate(u).mean()) + lp_value(instance, weights)
