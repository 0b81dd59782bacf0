"""A probing problem: probabilities, costs, a budget and a utility."""

from __future__ import annotations

import copy
from collections.abc import Sequence
from functools import cached_property
from os import PathLike
from typing import Any, overload

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.arrays import noise_of, restore_read_only, widen
from stocan_nb.common.checks import Bools, Floats, GuaranteeWarning, Ints, Seed
from stocan_nb.common.frames import is_frame
from stocan_nb.common.labels import warn

from .alignment import align, titled_from_zero
from .exact_table import ExactTable
from .names import Names, StateNames, by_rows, listed, shared_states
from .submodularity import CHECK_LIMIT, Witness, spot_check, violation_in_table
from .utilities import BLOCK, Utility

TOLERANCE = 1e-12  # of the budget, so that three costs of 0.1 fit 0.3 in any unit


class Instance:
    """A probing problem: items with random states, their costs, a budget and a utility.

    Probing an item shows its state. You then accept it, at that state's cost, or reject it for
    good. An Instance is checked when it is made, and cannot be changed.

    Parameters
    ----------
    probs : array_like of shape (I, S)
        ``probs[i, s - 1]`` is the chance that item i is in state s. Each row sums to 1.
    costs : array_like of shape (I, S)
        What accepting item i in state s costs. Data frames are paired by their labels, which
        are also the default names.
    budget : float
        B, the most that may be spent.
    utility : Linear, FacilityLocation, Coverage, ConcaveOfSum or FromFunction
        f, the value of a selection.
    names : list of str, optional
        One name per item.
    state_names : list of str, or one such list per item, optional
        An empty text, or a list shorter than S, marks a state that the item does not have.
        Such a state must have probability 0.

    Attributes
    ----------
    probs, costs, budget, utility, names, state_names
        As given, once checked.
    items, states : int
        I and S.
    small, large : ndarray of bool, shape (I, S)
        The pairs that cost at most B/2, and those that cost more but at most B.
    costs_rise : bool
        Whether Assumption 1 holds: among the states that can occur, a higher one costs no less.
    submodularity : {"proved", "checked", "assumed", "violated"}
        How much is known of the utility. "assumed" means that it passed a spot check.
    violation : Witness or None
        The evidence behind "violated".

    Raises
    ------
    ValueError
        If the shapes differ, a number is negative or missing, or a row does not sum to 1.

    Warns
    -----
    GuaranteeWarning
        If the utility is found not to be monotone and submodular.

    Notes
    -----
    This is the model of Section 2 of
    Tang, "Stochastic Submodular Probing with State-Dependent Costs".

    Examples
    --------
    >>> import stocan_nb as sn
    >>> problem = sn.Instance(
    ...     probs=[[0.5, 0.5], [0.9, 0.1]],
    ...     costs=[[1, 2], [1, 3]],
    ...     budget=3,
    ...     utility=sn.Linear([[1, 4], [2, 9]]),
    ... )
    >>> problem
    Instance(2 items, 2 states, budget 3, Linear)
    >>> problem.large.tolist()
    [[False, True], [False, True]]
    """

    def __init__(
        self,
        probs: ArrayLike,
        costs: ArrayLike,
        budget: float,
        utility: Utility,
        *,
        names: Sequence[str] | None = None,
        state_names: StateNames = None,
    ) -> None:
        p = checks.numbers(probs, "probs", "items, states")
        c = checks.numbers(costs, "costs", "items, states")
        self._cost_noise = c.noise
        self.budget = self._checked_budget(budget)
        self.items: int = p.values.shape[0]
        self.states: int = p.values.shape[1]
        if not isinstance(utility, Utility):
            raise ValueError(
                f"utility must be a utility such as Linear(values), not {type(utility).__name__}; "
                "wrap a Python function as FromFunction(f)"
            )
        items = None if names is None else listed(names, "names", self.items)
        state_names = by_rows(state_names)
        states = shared_states(state_names, self.states)
        per_item = None if states is not None else state_names
        p, c, self.utility, items, states = align(p, c, utility.afresh(), items, states)
        self.probs: Floats = p.values
        self.costs: Floats = c.values
        for what, shape in ("costs", self.costs.shape), ("the utility", utility.shape):
            if shape not in (None, self.probs.shape):
                raise ValueError(f"probs has shape {self.probs.shape} but {what} has {shape}")
        if per_item is None and states is not None:
            per_item = [states] * self.items
        from_zero = per_item is None and titled_from_zero(p, c, self.utility)
        self.labels = Names(self.probs, items, per_item, from_zero)
        self.names, self.state_names = self.labels.items, self.labels.states
        totals = self.probs.sum(axis=1, keepdims=True)
        wrong = np.abs(totals - 1) > max(1e-6, p.noise)
        if wrong.any():
            item = int(wrong.argmax())
            name = self.labels.describe(item)
            raise ValueError(f"the probabilities of {name} sum to {totals[item, 0]:.9g}, not 1")
        self.probs = np.where(np.abs(totals - 1) > 1e-14, self.probs / totals, self.probs)
        self.probs.flags.writeable = False
        self.table = ExactTable(self.utility, self.items, self.states)
        possible = np.where(self.probs > 0, self.costs, 0.0)
        dearest_so_far = np.maximum.accumulate(possible, axis=1)
        falls = (possible < dearest_so_far * (1 - c.noise / 2)) & (self.probs > 0)
        self.falling_costs = np.flatnonzero(falls.any(axis=1))  # the items that break Assumption 1
        self.costs_rise = not falls.any()
        self.submodularity, self.violation = self._check_utility()
        if self.violation:
            message = f"the utility is {self.violation}; no guarantee or certificate applies"
            warn(message, GuaranteeWarning)
        self._sealed = True

    def __setattr__(self, name: str, value: object) -> None:
        if "_sealed" in vars(self):
            raise AttributeError("an Instance is immutable; use with_budget or make a new one")
        super().__setattr__(name, value)

    def __setstate__(self, state: dict[str, Any]) -> None:
        restore_read_only(self, state)

    def __repr__(self) -> str:
        kind = type(self.utility).__name__
        if self.submodularity == "assumed":
            kind += ", assumed submodular"
        return f"Instance({self.items} items, {self.states} states, budget {self.budget:g}, {kind})"

    def with_budget(self, budget: float) -> Instance:
        """The same problem under another budget.

        Parameters
        ----------
        budget : float
            The new budget, at least 0.

        Returns
        -------
        Instance
            A new problem. This one is unchanged.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> valley = sn.valley()
        >>> valley.with_budget(7).budget, valley.budget
        (7.0, 10.0)
        """
        other = copy.copy(self)
        vars(other)["budget"] = self._checked_budget(budget)
        return other

    @overload
    def fits(self, cost: float, share: float = 1.0) -> bool: ...
    @overload
    def fits(self, cost: Floats | Ints, share: float = 1.0) -> Bools: ...
    def fits(self, cost: float | Floats | Ints, share: float = 1.0) -> bool | Bools:
        """Whether a cost is within the budget, allowing for rounding.

        Parameters
        ----------
        cost : float or ndarray
            One cost, or many.
        share : float, default 1
            Compare with this share of the budget.

        Returns
        -------
        bool or ndarray of bool
            Whether ``cost <= budget * (share + 1e-12)``.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> sn.valley().fits(6), sn.valley().fits(6, share=0.5)
        (True, False)
        >>> sn.valley(budget=0.3).fits(0.1 + 0.1 + 0.1)
        True
        """
        try:
            return cost <= self.budget * (share + TOLERANCE)
        except TypeError:
            checks.number(share, "share")
            raise checks.wrong_kind(cost, "cost", "a number or a NumPy array") from None

    @property
    def small(self) -> Bools:
        """The states that cost at most B/2."""
        return self.fits(self.costs, 0.5)

    @property
    def large(self) -> Bools:
        """The states that cost more than B/2 and at most B."""
        return self.fits(self.costs) & ~self.small

    @property
    def caps(self) -> Floats:
        """The most that a policy can accept each pair: p, or 0 for a state dearer than B."""
        return self.probs * self.fits(self.costs)

    @property
    def useful(self) -> Bools:
        """The pairs that can occur, fit the budget, and can add something to a selection."""
        if self.violation:  # what is worthless alone may then be of use in company
            return self.caps > 0
        return (self.caps > 0) & (self.singles > 0)

    @property
    def sure(self) -> Bools:
        """The items that can be in one state only."""
        return np.count_nonzero(self.probs, axis=1) == 1

    @property
    def shares(self) -> Floats:
        """Costs in units of B, capped at 2: nothing depends on how far past B a cost lies."""
        return self.as_shares(self.costs)

    def as_shares(self, costs: Floats) -> Floats:
        """Any costs in the units of `shares`."""
        if self.budget == 0:
            return 2.0 * (costs > 0)
        return np.minimum(costs, 2 * self.budget) / self.budget

    @cached_property
    def summary_width(self) -> int:
        """The length of the utility's summary of one selection."""
        return self.utility.summary_width(self.items)

    @property
    def chunk(self) -> int:
        """How many selections to work on at once."""
        return max(256, BLOCK // (self.summary_width + 8))

    @cached_property
    def singles(self) -> Floats:
        """The value of each item-state pair alone."""
        empty = self.utility.empty_summaries(1, self.items)
        return self.utility.all_gains(empty, self.items, self.states)

    def draw(self, seed: Seed = 0) -> Ints:
        """Draw one random state for every item, independently.

        Parameters
        ----------
        seed : int or numpy.random.Generator, default 0
            The same seed gives the same draw.

        Returns
        -------
        ndarray of int, shape (I,)
            Each item's state, from 1 to S.

        Examples
        --------
        >>> import stocan_nb as sn
        >>> states = sn.valley().draw(seed=1)
        >>> len(states), set(states.tolist()) <= {1, 2}
        (3, True)
        """
        rng = checks.generator(seed)
        return np.array([draw_states(p, rng.random(1))[0] for p in self.probs], dtype=int)

    def same_as(self, other: Instance) -> bool:
        """Whether `other` has the same numbers and the same utility, whatever its names."""
        return (
            self.budget == other.budget
            and np.array_equal(self.probs, other.probs)
            and np.array_equal(self.costs, other.costs)
            and self.utility.same_as(other.utility)
        )

    def _checked_budget(self, budget: float) -> float:
        """A budget such as `float(costs.max())` is widened as its float32 or float16 costs were."""
        result = checks.number(budget, "budget")
        for kind in np.float32, np.float16:
            with np.errstate(over="ignore"):
                narrow = kind(result)
            if noise_of(narrow) == self._cost_noise and float(narrow) == result and result % 1:
                return max(result, float(widen(narrow)))
        return result

    def _check_utility(self) -> tuple[str, Witness | None]:
        if self.utility.shape is not None:
            return "proved", None
        at_zero = self.utility(np.zeros(self.items, int))
        if at_zero > 1e-15:
            raise ValueError(f"f(0) must be 0 when nothing is selected, not {at_zero:g}")
        if (self.states + 1) ** self.items <= CHECK_LIMIT:
            witness = violation_in_table(self.table.values, self.utility.noise)
            return "violated" if witness else "checked", witness
        witness = spot_check(self.utility, self.items, self.states)
        return "violated" if witness else "assumed", witness


def check_instance(instance: object) -> None:
    """Raise unless the argument `instance` is a problem."""
    if isinstance(instance, Instance):
        return
    wanted = "a problem, such as valley() or Instance(probs, costs, budget, utility)"
    if isinstance(instance, str | PathLike) or is_frame(instance):
        wanted = "a problem, which read_instance(path, budget) makes from a table"
    elif isinstance(getattr(instance, "instance", None), Instance):
        wanted = "a problem, such as policy.instance"
    raise checks.wrong_kind(instance, "instance", wanted)


def draw_states(probs: Floats, uniform: Floats) -> Ints:
    """Turn uniform numbers into states 1..S. A state of probability 0 never comes up."""
    states = np.ones(len(uniform), np.int16 if len(probs) < 2**15 else int)
    for edge in np.cumsum(probs)[: np.flatnonzero(probs)[-1]]:
        states += uniform >= edge
    return states
