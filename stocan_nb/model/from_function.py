"""A utility from a user's function, whose summary of a selection is the state vector itself."""

from __future__ import annotations

import copy
from collections.abc import Callable

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.arrays import NOISE, noise_of
from stocan_nb.common.checks import Floats, Ints
from stocan_nb.common.progress import progress

from .utilities import Utility

# To catch a random function, so many vectors are asked for twice, and then one in every so many.
ASKED_TWICE, THEN_EVERY = 256, 17


class FromFunction(Utility):
    """A utility from any Python function of the state vector.

    An `Instance` tests it for monotonicity and submodularity: completely up to 65,536
    selections, and by a spot check beyond that.

    Parameters
    ----------
    f : callable
        Takes a NumPy array of I integers, with 0 for "not selected", and returns a number of at
        least 0. It must return 0 when nothing is selected, and is refused if it gives two values
        for one vector. Each `Instance` remembers the results, so make a new one if the
        function's values change.

    Attributes
    ----------
    shape : None
        The function does not fix the numbers of items and states.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> f = sn.FromFunction(lambda u: min(u.sum(), 3))
    >>> f([2, 0, 2])
    3.0
    >>> sn.Instance(valley.probs, valley.costs, 10, f).submodularity
    'checked'
    """

    costly = True

    def __init__(self, f: Callable[[Ints], float]) -> None:
        if not callable(f):
            raise checks.wrong_kind(f, "f", "a function of the state vector")
        self._f = f
        self._known: dict[bytes, float] = {}

    def __repr__(self) -> str:
        return f"FromFunction({getattr(self._f, '__name__', 'f')})"

    def same_as(self, other: Utility) -> bool:
        if not isinstance(other, FromFunction) or self._f != other._f:  # noqa: SLF001
            return False
        # The function may read a variable that changed between the two problems.
        theirs = other._known  # noqa: SLF001
        return all(theirs.get(key, value) == value for key, value in list(self._known.items()))

    def afresh(self) -> Utility:
        other = copy.copy(self)
        vars(other).update(_known={}, noise=NOISE)
        return other

    def empty_summaries(self, runs: int, items: int) -> Floats:
        return np.zeros((runs, items), np.float32)

    def add_item(self, summary: Floats, item: int, states: Ints) -> None:
        np.maximum(summary[:, item], states, out=summary[:, item])

    def with_pairs(self, summary: Floats, item: int, states: Ints) -> Floats:
        after = summary.copy()
        after[:, item] = states
        return after

    def summary_values(self, summary: Floats) -> Floats:
        rows = np.ascontiguousarray(summary)
        keys = rows.view(f"V{rows.shape[1] * rows.itemsize}").ravel().tolist()
        known = self._known
        waiting = progress(keys, len(keys), "calling f")
        return np.array([known[key] if key in known else self._ask(key) for key in waiting])

    def gains(self, summary: Floats, item: int, states: int) -> Floats:
        trial = summary.copy()
        gains = np.empty((states, len(summary)))
        for s in range(states):
            trial[:, item] = s + 1
            gains[s] = self.summary_values(trial)
        return gains - self.summary_values(summary)

    def _ask(self, key: bytes) -> float:
        """Call the user's function, check its answer and remember it."""
        u = np.frombuffer(key, np.float32)
        value = self._call(u)
        if len(self._known) < ASKED_TWICE or len(self._known) % THEN_EVERY == 0:
            again = self._call(u)
            if abs(again - value) > max(self.noise, 1e-9) * value:
                raise ValueError(
                    f"f is random: f({u.astype(int).tolist()}) gave {value:.9g} and then "
                    f"{again:.9g}; draw its samples once, outside it, or seed them in each call"
                )
        if len(self._known) * (len(key) + 100) > 2**25:  # bytes
            self._known.clear()
        self._known[key] = value
        return value

    def _call(self, u: Floats) -> float:
        value = self._f(u.astype(int))
        if isinstance(value, float) and 0 <= value < np.inf:
            return value
        self.noise = max(self.noise, noise_of(value))
        return checks.outcome(value, f"f({u.astype(int).tolist()})")
