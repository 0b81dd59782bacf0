"""The adaptive optimum, the paper's π*, by working backwards through every affordable situation.

A situation is a number in base S + 2 with one digit per item: 0 for unseen, 1 for rejected and
s + 1 for accepted in state s.
"""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints, TooLargeError
from stocan_nb.common.progress import progress
from stocan_nb.model.exact_table import USE_THE_BOUND
from stocan_nb.model.instance import Instance

from .batch import UNSEEN, Batch, Offer
from .policy import Policy

ADAPTIVE_LIMIT = 12_000_000  # (S + 2)^I situations


def has_exact_optimum(instance: Instance) -> bool:
    """Whether the adaptive optimum is within reach."""
    return (instance.states + 2) ** instance.items <= ADAPTIVE_LIMIT and instance.table.in_reach


def optimal_value(instance: Instance) -> float:
    """OPT, the mean utility of the best policy, which also chooses what to probe next.

    Parameters
    ----------
    instance : Instance
        The problem.

    Returns
    -------
    float
        The exact value, by dynamic programming.

    Raises
    ------
    TooLargeError
        When (S + 2)^I passes 12,000,000, as at 11 items of 3 states. Use `upper_bound` there.

    Notes
    -----
    This is f(π*) in Tang, "Stochastic Submodular Probing with State-Dependent Costs".
    It lies between `online_optimal_value` and `prophet_value`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.optimal_value(sn.valley())
    10.25
    """
    return OptimalPolicy(instance).value


def _endings(instance: Instance, strides: Ints) -> tuple[Ints, Ints, Floats]:
    """Each affordable selection: its situation, its rejected items as bits, and its utility."""
    size = instance.states + 1
    spent = np.zeros(1)
    flat, situations, rejected = np.zeros((3, 1), int)  # `flat` is the place in f's table
    for item, costs in enumerate(instance.costs):
        totals = np.add.outer(spent, np.append(0.0, costs))
        rows, states = np.nonzero(instance.fits(totals))
        spent = totals[rows, states]
        flat = flat[rows] * size + states
        situations = situations[rows] + (states + 1) * strides[item]
        rejected = rejected[rows] + np.where(states == 0, 1 << item, 0)
    if len(flat) > min(size**instance.items / 8, 16 * instance.chunk):
        return situations, rejected, instance.table.values.ravel()[flat]
    vectors = np.transpose(np.unravel_index(flat, (size,) * instance.items))
    return situations, rejected, instance.utility.evaluate(vectors)


def _solve(instance: Instance, strides: Ints) -> Floats:
    """The value of playing on from each situation; −∞ for those over budget."""
    table = np.full(strides[0] * (instance.states + 2), -np.inf)
    layer, rejected, values = _endings(instance, strides)
    table[layer] = values
    rejected = rejected.astype(np.min_scalar_type(1 << instance.items))
    for _ in progress(range(instance.items), instance.items, "adaptive optimum"):
        found = []  # the situations with one more item unseen
        for item, (stride, probs) in enumerate(zip(strides.tolist(), instance.probs.tolist())):
            rows = (rejected & (1 << item) > 0).nonzero()[0]
            before = layer[rows] - stride
            reject = table[stride:][before]
            probe = 0.0
            for s, p in enumerate(probs, 1):
                probe = probe + p * np.maximum(reject, table[(s + 1) * stride :][before])
            known = table[before]
            table[before] = np.maximum(known, probe)
            new = (known == -np.inf).nonzero()[0]
            found.append((before[new], rejected[rows[new]] - (1 << item)))
        layer, rejected = map(np.concatenate, zip(*found))
    return table


class OptimalPolicy(Policy):
    """The best of all policies, the paper's π*. It picks each probe from what it has seen.

    Parameters
    ----------
    instance : Instance
        The problem.

    Attributes
    ----------
    value : float
        Its mean utility, which is `optimal_value`.
    order : None
        It has no fixed order. Ask a run for its `next_item`.

    Raises
    ------
    TooLargeError
        When (S + 2)^I passes 12,000,000, as at 11 items of 3 states. Use `upper_bound` there.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> policy = sn.OptimalPolicy(sn.valley())
    >>> policy.value, policy.order
    (10.25, None)
    """

    name = "adaptive optimum"
    needs_order = True

    def __init__(self, instance: Instance) -> None:
        super().__init__(instance)
        if not has_exact_optimum(instance):
            raise TooLargeError(
                f"too large for the exact adaptive optimum: {instance.states + 2}^{instance.items} "
                f"situations (the limit is {ADAPTIVE_LIMIT:,}, and less with very many targets); "
                + USE_THE_BOUND
            )
        self.order = None
        self._strides = (instance.states + 2) ** np.arange(instance.items)[::-1]
        self._table = _solve(instance, self._strides)
        self.value = float(self._table[0])

    def proved(self) -> str:
        return f"its mean utility, {self.value:.4g}, is the best of any policy"

    def _outcomes(self, batch: Batch, item: int, state: Ints) -> tuple[Floats, Floats]:
        """The value of playing on after rejecting `item`, and after accepting it."""
        step = self._strides[item]
        rejected = self._strides @ (batch.history - UNSEEN) - step * batch.history[item]
        return self._table[rejected], self._table[rejected + step * state]

    def rule(self, offer: Offer) -> Bools:
        rejected, accepted = self._outcomes(offer.batch, offer.item, offer.state)
        return accepted > rejected

    def turns(self, batch: Batch) -> Iterator[tuple[int, Bools | bool]]:
        while True:
            unseen = batch.history == UNSEEN
            if not unseen.any():
                return
            worth = np.full(unseen.shape, -np.inf)
            for item, probs in enumerate(self.instance.probs):
                states = np.flatnonzero(probs)[:, None] + 1
                best = np.maximum(*self._outcomes(batch, item, states))
                worth[item] = (probs[states - 1] * best).sum(axis=0)
            wanted = np.where(unseen, worth, -np.inf).argmax(axis=0)
            # Serve the runs that are furthest behind, so that they all advance together.
            item = int(np.bincount(wanted, unseen.sum(axis=0) ** 4.0).argmax())
            yield item, (wanted == item) & unseen[item]
