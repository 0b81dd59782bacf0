"""The prophet, who sees every state before choosing."""

from __future__ import annotations

from functools import reduce

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.utilities import Linear

from .knapsack import knapsack


def feasible_table(instance: Instance, allowed: Bools | bool = True) -> Floats:
    """f on the lattice, with −∞ where a selection is over budget or uses a forbidden state."""
    table = instance.table.values
    costs = np.zeros((instance.items, instance.states + 1))
    costs[:, 1:] = np.where(allowed, instance.costs, np.inf)
    return np.where(instance.fits(reduce(np.add.outer, costs)), table, -np.inf)


def prophet_value(instance: Instance) -> float:
    """The mean utility of a prophet, who sees every state before choosing.

    Parameters
    ----------
    instance : Instance
        The problem.

    Returns
    -------
    float
        The exact mean, over all draws, of the best affordable selection. No policy earns more.

    Raises
    ------
    TooLargeError
        Past 2²² selections, which is 11 items of 3 states. Use `upper_bound` there. Sure items
        with a `Linear` utility are a knapsack, which it solves for up to 2,000 items, unless the
        search needs over 10 seconds.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.prophet_value(sn.valley())
    10.75
    """
    check_instance(instance)
    if instance.sure.all() and _is_a_large_knapsack(instance):
        return instance.utility(prophet_selection(instance, instance.probs.argmax(axis=1) + 1))
    return prophet_among(instance, True)


def _is_a_large_knapsack(instance: Instance) -> bool:
    return isinstance(instance.utility, Linear) and not instance.table.in_reach


def prophet_among(instance: Instance, allowed: Bools | bool) -> float:
    """The prophet's value when only the `allowed` pairs may be chosen."""
    table = feasible_table(instance, allowed)
    size = instance.states + 1
    for item in range(instance.items):  # first the best choice in every world
        view = table.reshape(size**item, size, -1)
        np.maximum(view[:, 1:], view[:, :1], out=view[:, 1:])
    table = table[(slice(1, None),) * instance.items]
    return float(reduce(np.matmul, instance.probs[::-1], table))  # then the mean over worlds


def prophet_selection(instance: Instance, states: Ints) -> tuple[int, ...]:
    """The best affordable selection in the world where item i is in `states[i]`."""
    if _is_a_large_knapsack(instance):
        return tuple((states * knapsack(instance, states)).tolist())
    choices = feasible_table(instance)[np.ix_(*[[0, s] for s in states])]
    best = np.unravel_index(choices.argmax(), choices.shape)
    return tuple(int(s) if taken else 0 for taken, s in zip(best, states))
