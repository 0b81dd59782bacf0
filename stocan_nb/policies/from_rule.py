"""A policy from any rule that the reader writes."""

from __future__ import annotations

from collections.abc import Callable

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order

from .batch import Offer
from .policy import Policy

TRUTH_VALUES = (bool, np.bool_)


class FromRule(Policy):
    """A policy from an accept rule that you write.

    Parameters
    ----------
    instance : Instance
        The problem.
    rule : callable
        ``rule(gain, cost, left, to_come)`` gets the offer's marginal gain and its cost, the
        budget left, and how many items follow. It returns True, False or a probability. It is
        asked only about offers that fit, and must give the same answer to the same question.
    order : list of int or str, optional
        The order in which items arrive, by number or by name. By default, as listed.

    Attributes
    ----------
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> def good_value(gain, cost, left, to_come):
    ...     return gain > cost or to_come == 0
    >>> run = sn.FromRule(sn.valley(), good_value).start()
    >>> run.offer("Ridge", "short"), run.offer("Mill", "short")
    (False, True)
    """

    name = "your rule"
    needs_state = False

    def __init__(
        self,
        instance: Instance,
        rule: Callable[[float, float, float, int], float],
        order: Order = None,
    ) -> None:
        super().__init__(instance, order)
        if not callable(rule):
            raise checks.wrong_kind(rule, "rule", "a function of (gain, cost, left, to_come)")
        self._function = rule

    def rule(self, offer: Offer) -> Floats:
        left = np.maximum(self.instance.budget - offer.batch.spent, 0)
        to_come = self.instance.items - len(offer.batch.arrived) - 1
        columns = (
            a[offer.fits].tolist() for a in np.broadcast_arrays(offer.gain, offer.cost, left)
        )
        answers = []
        for gain, cost, rest in zip(*columns):
            answer = self._function(gain, cost, rest, to_come)
            if not isinstance(answer, TRUTH_VALUES):
                what = f"rule({gain:g}, {cost:g}, {rest:g}, {to_come}), if not True or False,"
                answer = checks.number(answer, what, 0, 1)
            answers.append(answer)
        chance = np.zeros(offer.fits.shape)
        chance[offer.fits] = answers
        return chance
