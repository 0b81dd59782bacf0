"""Test a function for monotonicity and lattice submodularity, and find a witness if it fails."""

from __future__ import annotations

from collections.abc import Callable
from copy import copy
from dataclasses import dataclass
from itertools import product

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE, noise_of
from stocan_nb.common.checks import Floats, Ints
from stocan_nb.common.progress import progress

from .utilities import Utility

CHECK_LIMIT = 2**16  # lattice points up to which the check is complete
SPOT_CHECKS = 300
SLACK = 1e-9  # relative to the largest value seen


@dataclass(frozen=True)
class Witness:
    """Raising `item` to `state` gains less at u than at v, although u ≤ v.

    For `kind` "monotone", v is u with that raise already made, so the gain at v is 0 and the
    gain at u is negative.
    """

    kind: str
    u: tuple[int, ...]
    v: tuple[int, ...]
    item: int
    state: int
    gain_at_u: float
    gain_at_v: float

    def __str__(self) -> str:
        if self.kind == "monotone":
            return f"not monotone: f falls by {-self.gain_at_u:.4g} from {self.u} to {self.v}"
        return (
            f"not submodular: raising item {self.item} to state {self.state} gains "
            f"{self.gain_at_u:.4g} at u = {self.u} but {self.gain_at_v:.4g} at v = {self.v}"
        )


def find_violation(f: Callable[[Ints], float], items: int, states: int) -> Witness | None:
    """Look for evidence that a function is not monotone and lattice submodular.

    Parameters
    ----------
    f : callable
        A function of the state vector, a NumPy array of `items` integers from 0 to `states`.
    items, states : int
        I and S.

    Returns
    -------
    Witness or None
        None if f passes. A witness prints as a sentence, and has `kind`, `u`, `v`, `item`,
        `state`, `gain_at_u` and `gain_at_v`.

    Raises
    ------
    TooLargeError
        Past 65,536 selections, which is 8 items of 3 states.

    Notes
    -----
    The inequality is f(u ∨ s·1ᵢ) − f(u) ≥ f(v ∨ s·1ᵢ) − f(v) for u ≤ v, from Section 2 of
    Tang, "Stochastic Submodular Probing with State-Dependent Costs". Each such inequality is
    a sum of ones between neighbouring points, so only those are tried.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> print(sn.find_violation(sn.valley().utility, items=3, states=2))
    None
    >>> witness = sn.find_violation(lambda u: u[0] * u[1], items=2, states=1)
    >>> witness.kind, witness.gain_at_u, witness.gain_at_v
    ('submodular', 0.0, 1.0)
    """
    if not callable(f):
        raise checks.wrong_kind(f, "f", "a function of the state vector, such as instance.utility")
    items, states = checks.count(items, "items"), checks.count(states, "states")
    if items > CHECK_LIMIT.bit_length() or (states + 1) ** items > CHECK_LIMIT:
        raise checks.TooLargeError(
            f"the lattice has {states + 1}^{items} points; the check takes {CHECK_LIMIT:,}"
        )
    lattice = progress(
        product(range(states + 1), repeat=items), (states + 1) ** items, "checking f"
    )
    answers = {u: copy(f(np.array(u))) for u in lattice}
    table = np.array([checks.outcome(value, f"f({u})", -np.inf) for u, value in answers.items()])
    noise = max(map(noise_of, answers.values()))
    return violation_in_table(table.reshape((states + 1,) * items), noise)


def violation_in_table(table: Floats, noise: float = NOISE) -> Witness | None:
    """The same check on a table of f with one axis per item, and this relative rounding error."""
    slack = _slack(table, noise)
    steps = [np.diff(table, axis=i) for i in range(table.ndim)]
    for i, step in enumerate(steps):
        if step.min() < -slack:
            u = tuple(np.argwhere(step < -slack)[0].tolist())
            return Witness("monotone", u, _raised(u, i), i, u[i] + 1, float(step[u]), 0.0)
    for i, step in enumerate(steps):
        for j in range(i + 1, table.ndim):
            growth = np.diff(step, axis=j)
            if growth.max() > slack:
                u = tuple(np.argwhere(growth > slack)[0].tolist())
                v = _raised(u, j)
                return Witness("submodular", u, v, i, u[i] + 1, float(step[u]), float(step[v]))
    return None


def spot_check(utility: Utility, items: int, states: int) -> Witness | None:
    """Try seeded random u ≤ v of every density. Finding nothing proves nothing."""
    rng = np.random.default_rng(0)
    shape = (SPOT_CHECKS, items)
    v = rng.integers(1, states + 1, shape) * (rng.random(shape) < rng.random((SPOT_CHECKS, 1)))
    u = v * (rng.random(shape) < rng.random((SPOT_CHECKS, 1)))
    item = rng.integers(items, size=SPOT_CHECKS)
    state = rng.integers(1, states + 1, SPOT_CHECKS)
    lift = (np.arange(items) == item[:, None]) * state[:, None]
    f = np.array([utility.evaluate(w) for w in (u, np.maximum(u, lift), v, np.maximum(v, lift))])
    at_u, at_v = f[1] - f[0], f[3] - f[2]
    slack = _slack(f, utility.noise)
    failed = (at_u < -slack) | (at_u < at_v - slack)
    if not failed.any():
        return None
    k = failed.argmax()
    falls = at_u[k] < -slack
    upper = np.maximum(u[k], lift[k]) if falls else v[k]
    return Witness(
        "monotone" if falls else "submodular",
        tuple(u[k].tolist()),
        tuple(upper.tolist()),
        int(item[k]),
        int(state[k]),
        float(at_u[k]),
        0.0 if falls else float(at_v[k]),
    )


def _slack(values: Floats, noise: float) -> float:
    """The largest violation that rounding explains."""
    # Fractions that fill 24 bits and never more were float32, whatever type they came in.
    bits = np.frexp(values)[0] * 2**24
    if not (bits % 1).any() and ((bits % 16 != 0) & (values % 0.25 != 0)).any():
        noise = max(noise, noise_of(np.float32(0)))
    return max(SLACK, 2 * noise) * float(np.abs(values).max())


def _raised(u: tuple[int, ...], item: int) -> tuple[int, ...]:
    return (*u[:item], u[item] + 1, *u[item + 1 :])
