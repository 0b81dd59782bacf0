"""Continuous greedy: the paper's Algorithm 1, corrected."""

from __future__ import annotations

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats, Seed
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance, check_instance

from .linear_program import Solver, cvxpy_solver, sort_solver
from .multilinear import exact_extension, has_closed_form, sampled_extension
from .plan import Plan

STEP_CAP = 200
PATH_LIMIT = 2**22  # numbers; a longer path keeps evenly spaced steps only
EXACT_WEIGHTS_LIMIT = 2**20  # lattice points, for a utility with no closed form
DEFAULT_SAMPLES = 200


def continuous_greedy(
    instance: Instance,
    steps: int | str | None = None,
    solver: str = "sort",
    samples: int | None = None,
    seed: Seed = 0,
    *,
    stop: float = 1.0,
) -> Plan:
    """Plan how often to accept each item-state pair: the first phase of StoCan.

    y grows from 0 in small steps. Each adds a little of the x that has the greatest total
    marginal weight, among those with x ≤ p and an expected cost within the budget.

    Parameters
    ----------
    instance : Instance
        The problem.
    steps : int or "paper", optional
        The number of steps. "paper" is (I·S)², and the default is that capped at 200.
    solver : {"sort", "cvxpy"}
        Two ways to solve the same linear program. Sorting is much quicker.
    samples : int, optional
        Estimate the weights from this many draws per step. By default they are exact, except
        for a utility with no closed form on more than 2²⁰ selections, which gets 200.
    seed : int or numpy.random.Generator, default 0
        For those draws.
    stop : float, default 1
        The time, from 0 to 1, at which to stop.

    Returns
    -------
    Plan
        It has the solution `y`, its `value` H(y), an `upper_bound` on every policy with its
        `bound_kind`, and along the way `times`, `path`, `values` and `bounds`.

    Notes
    -----
    Algorithm 1 of Tang, "Stochastic Submodular Probing with State-Dependent Costs",
    with two corrections: a step adds δ·x, and x is 0 for a state dearer than the budget. By
    Lemma 1, H(y) ≥ (1 − 1/e)·OPT in the limit of small steps with exact weights.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> plan = sn.continuous_greedy(sn.valley())
    >>> plan.y.shape, round(plan.value, 1), plan.bound_kind
    ((3, 2), 9.9, 'certified')
    """
    check_instance(instance)
    papers = instance.probs.size**2
    check_steps(steps)
    steps = checks.limited(papers if steps == "paper" else steps or min(papers, STEP_CAP), "steps")
    samples = None if samples is None else checks.limited(samples, "samples")
    checks.choice(solver, "solver", ["sort", "cvxpy"])
    solve = cvxpy_solver(instance.shares, instance.caps) if solver == "cvxpy" else None
    if samples is None and not has_exact_weights(instance):
        samples = DEFAULT_SAMPLES
    stop = checks.number(stop, "stop", 0, 1)
    return climb(instance, instance.caps, steps, samples, checks.generator(seed), stop, solve)


def check_steps(steps: int | str | None) -> None:
    """Raise unless `continuous_greedy` takes them."""
    if isinstance(steps, str):
        checks.choice(steps, "steps, if not a number,", ["paper"])
    elif steps is not None:
        checks.limited(steps, "steps")


def climb(
    instance: Instance,
    caps: Floats,
    steps: int,
    samples: int | None,
    rng: np.random.Generator,
    stop: float = 1.0,
    solve: Solver | None = None,
) -> Plan:
    """The loop itself, under the upper limits `caps` on x. By default a sort solves the LP."""
    y = np.zeros(caps.shape)
    bound = np.inf
    trail = []
    by_sorting = sort_solver(instance.shares, caps)
    stride = 1 + steps * caps.size // PATH_LIMIT
    for k in progress(range(steps + 1), steps + 1, "continuous greedy"):
        if samples is None:
            value, weights = exact_extension(instance, y)
        else:
            value, weights = sampled_extension(instance, y, samples, rng)
        x = by_sorting(weights)  # the certificate trusts no solver's tolerances
        certificate = value + float(np.vdot(weights, x))
        bound = min(bound, certificate)
        if k % stride == 0 or k == steps:
            trail.append((stop * k / steps, y, value, certificate))
        if k < steps:
            y = np.minimum(y + stop / steps * (solve(weights) if solve else x), caps)
    times, path, values, bounds = map(np.array, zip(*trail))
    kind = _bound_kind(instance, sampled=samples is not None)
    return Plan(y, value, bound, kind, times, path, values, bounds, instance.labels)


def _bound_kind(instance: Instance, sampled: bool) -> str:
    if instance.violation:
        return "invalid"
    if sampled:
        return "estimate"
    return "assumed" if instance.submodularity == "assumed" else "certified"


def has_exact_weights(instance: Instance) -> bool:
    """Whether a formula or a small enough table gives the weights."""
    few = (instance.states + 1) ** instance.items <= EXACT_WEIGHTS_LIMIT
    return has_closed_form(instance) or (few and instance.table.in_reach)


def quick_plan(instance: Instance, rng: np.random.Generator) -> Plan:
    """A rough plan that never uses the exact table, and is sparing with a user's function."""
    if has_closed_form(instance):
        return climb(instance, instance.caps, 40, None, rng)
    steps, samples = (8, 12) if instance.utility.costly else (12, 100)
    return climb(instance, instance.caps, steps, samples, rng)
