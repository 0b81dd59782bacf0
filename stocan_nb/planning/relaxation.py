"""The concave relaxation: an upper bound on the prophet that uses the utility's own form.

The mean utility of any selection with acceptance chances x is at most a concave function of x.
CVXPY maximises that, but its answer is used only to choose a linear function that lies above the
concave one. The bound is that function's maximum, found by sorting. So a poor answer from the
solver makes the bound looser, and can never make it wrong.
"""

from __future__ import annotations

from contextlib import suppress
from fractions import Fraction
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common.background import in_background
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import ConcaveOfSum, Coverage, FacilityLocation

from .linear_program import lp_value

if TYPE_CHECKING:
    from cvxpy import Constraint, Expression

LIMIT = 200_000  # non-zero offers
FACILITY_FACTOR = 4  # facility location has a variable for each offer, so each counts as four
POWERS = 16  # the solver is given the nearest power in sixteenths, which it takes exactly

Line = tuple[float, Floats]  # a constant, and a weight for each pair


def relaxation_bound(instance: Instance) -> float:
    """The bound; infinity for a utility with no relaxation, or past the limit of size."""
    utility = instance.utility
    caps = instance.caps.ravel()
    if not isinstance(utility, Coverage | FacilityLocation | ConcaveOfSum):
        return np.inf
    offers = utility.data.reshape(len(caps), -1) * (caps > 0)[:, None]
    size = np.count_nonzero(offers)
    if isinstance(utility, FacilityLocation):
        size *= FACILITY_FACTOR
    live = offers.any(axis=0) & (utility.weights > 0)
    if size > LIMIT or not live.any():
        return np.inf
    model = _Model(instance, offers[:, live], utility.weights[live])
    if isinstance(utility, Coverage):
        constant, weights = model.coverage()
    elif isinstance(utility, FacilityLocation):
        constant, weights = model.facility()
    else:
        constant, weights = model.concave(utility.power)
    bound = constant + lp_value(instance, weights.reshape(instance.caps.shape))
    return bound if np.isfinite(bound) else np.inf


class _Model:
    """The feasible x, as a share of each cap, so that a rare state is not lost in tolerances."""

    def __init__(self, instance: Instance, offers: Floats, weights: Floats) -> None:
        import cvxpy as cp
        from scipy.sparse import csr_array

        self.cp = cp
        self.sparse = csr_array
        self.items = instance.items
        self.offers = offers
        self.weights = weights
        self.caps = instance.caps.ravel()
        self.filled = cp.Variable(len(offers), bounds=[0, 1])
        self.spend = instance.shares.ravel() * self.caps
        self.means = offers * self.caps[:, None]  # what each pair offers on average, at its cap

    def _solve(self, objective: Expression, constraints: list[Constraint]) -> None:
        """After a failure the variables and duals are None, and the callers fall back on 0."""
        rules = [self.spend @ self.filled <= 1, *constraints]
        problem = self.cp.Problem(self.cp.Maximize(objective), rules)
        # These are the steps of `problem.solve`, less its warning of an inaccurate answer.
        with np.errstate(all="ignore"), suppress(self.cp.SolverError, ValueError):
            data, chain, inverse = problem.get_problem_data(self.cp.CLARABEL, solver_opts={})
            answer = in_background(lambda: chain.solve_via_data(problem, data))
            problem.unpack(chain.invert(answer, inverse))

    def coverage(self) -> Line:
        """A target is detected at most Σx·d of the time, and at most as often as by everything."""
        by_item = np.minimum(self.means.reshape(self.items, -1, len(self.weights)).sum(axis=1), 1)
        with np.errstate(divide="ignore"):
            most = -np.expm1(np.log1p(-by_item).sum(axis=0))
        share = self.cp.Variable(len(most), bounds=[0, 1])
        worth = _scaled(self.weights * most)
        reach = share <= self.sparse((self.means / np.maximum(most, 1e-300)).T) @ self.filled
        self._solve(worth @ share, [reach])
        mix = np.clip(_numbers(reach.dual_value) / worth, 0, 1)  # any mix of the two bounds is one
        return float(self.weights @ ((1 - mix) * most)), self.offers @ (self.weights * mix)

    def facility(self) -> Line:
        """A target is served by one pair at most, and only by one that is accepted."""
        pair, target = self.offers.nonzero()
        serves = self.cp.Variable(len(pair), nonneg=True)
        worth = (self.means * self.weights)[pair, target]
        once = self.sparse((self.caps[pair], (target, range(len(pair))))) @ serves <= 1
        self._solve(_scaled(worth) @ serves, [serves <= self.filled[pair], once])
        # The best offer is at most any floor, plus the amounts by which all offers pass that floor.
        floor = np.maximum(_numbers(once.dual_value), 0) * worth.max() / self.weights
        return float(self.weights @ floor), np.maximum(self.offers - floor, 0) @ self.weights

    def concave(self, power: float) -> Line:
        """By Jensen's inequality, the mean of a power is at most the power of the mean."""
        most = np.maximum(self.means.sum(axis=0), 1e-300)
        shares = (self.means / most).T
        near = Fraction(int(np.clip(round(POWERS * power), 1, POWERS)), POWERS)
        powers = self.cp.power(self.sparse(shares) @ self.filled, near)
        self._solve(_scaled(self.weights * most**power) @ powers, [])
        at = shares @ (_numbers(self.filled.value) * np.ones(len(self.caps)))
        total = np.maximum(at, 1e-12) * most  # a power lies under each of its tangents
        slopes = self.weights * power * total ** (power - 1)
        return float(self.weights @ total**power * (1 - power)), self.offers @ slopes


def _scaled(worth: Floats) -> Floats:
    return np.maximum(worth / max(worth.max(), 1e-300), 1e-300)


def _numbers(value: ArrayLike | None) -> Floats:
    return np.nan_to_num(np.asarray(0.0 if value is None else value), posinf=0, neginf=0)
