"""The linear program of one greedy step: its two solvers, and the test that a plan satisfies it."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.background import in_background
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance

from .multilinear import SOLVER_NOISE, checked_chances
from .plan import Plan

Solver = Callable[[Floats], Floats]
QUICK_PAIRS = 500  # up to here the LP is compiled once, and solved in milliseconds


def sort_solver(shares: Floats, caps: Floats) -> Solver:
    """The LP is a fractional knapsack: fill the budget in falling order of weight per cost."""
    cost, cap = shares.ravel(), caps.ravel()
    paid = np.flatnonzero(cost * cap > 1e-200)  # the rest are free, or capped at 0
    price, spend = cost[paid], (cost * cap)[paid]

    def solve(weights: Floats) -> Floats:
        useful = weights.ravel() > 0
        x = cap * useful
        rank = np.argsort(-weights.ravel()[paid] / price, kind="stable")
        wanted = spend[rank]
        before = np.zeros(len(rank))
        np.cumsum(wanted[:-1], out=before[1:])
        x[paid[rank]] *= np.minimum(np.maximum(1 - before, 0), wanted) / wanted
        return x.reshape(caps.shape)

    return solve


def lp_value(instance: Instance, weights: Floats) -> float:
    """The largest total weight of any feasible x."""
    return float(np.vdot(weights, sort_solver(instance.shares, instance.caps)(weights)))


def cvxpy_solver(shares: Floats, caps: Floats) -> Solver:
    """The same LP, built once with the weights as a parameter. HiGHS returns exact vertices.

    The solver's tolerances are absolute, so its variable is each pair's share of its cap, and the
    largest weight is 1. Otherwise a very rare prize would be lost in them.
    """
    import cvxpy as cp
    from highspy import Highs

    filled = cp.Variable(caps.size, bounds=[0, 1])
    omega = cp.Parameter(caps.size)
    problem = cp.Problem(cp.Maximize(omega @ filled), [(shares * caps).ravel() @ filled <= 1])
    exact = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}

    def solve_large() -> None:
        try:
            # Compiling once for every value of the parameter takes quadratic memory.
            problem.solve(solver=cp.HIGHS, ignore_dpp=True, **exact)
        finally:
            Highs.resetGlobalScheduler(True)  # end this thread's HiGHS workers before it ends

    def solve(weights: Floats) -> Floats:
        whole = weights * caps
        if whole.max() <= 0:
            return np.zeros(caps.shape)
        omega.value = whole.ravel() / whole.max()
        if caps.size <= QUICK_PAIRS:
            problem.solve(solver=cp.HIGHS, **exact)
        else:
            in_background(solve_large)
        if problem.status != cp.OPTIMAL or filled.value is None:
            raise RuntimeError(f"HiGHS did not solve the LP: its status is {problem.status}")
        x = np.clip(filled.value, 0, 1).reshape(caps.shape) * caps * (weights > 0)
        return x / max(1.0, float(np.vdot(shares, x)))

    return solve


def checked_plan(instance: Instance, y: ArrayLike | Plan) -> Floats:
    """A checked y that satisfies the LP, up to the rounding a solver leaves."""
    given = checked_chances(instance, y, "y")
    y = given.values
    noise = max(SOLVER_NOISE, given.noise)
    cause = "is infeasible: it is above that state's probability"
    names = instance.names if instance.labels.given else None
    checks.refuse(y > instance.probs * (1 + noise) + SOLVER_NOISE, y, "y", cause, names)
    y = np.minimum(y, instance.probs)
    if not instance.fits(float((y * instance.costs).sum()), 1 + noise):
        y[(y <= SOLVER_NOISE) & ~instance.fits(instance.costs)] = 0  # noise, times a huge cost
    spend = float((y * instance.costs).sum())
    if not instance.fits(spend, 1 + noise):
        raise ValueError(
            f"y is infeasible: its expected cost {spend:.9g} is over the budget {instance.budget:g}"
        )
    return y
