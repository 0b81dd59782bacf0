"""Look-ahead: accept when an offer is worth more than the budget it takes from later items."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable
from fractions import Fraction
from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Ints, Seed
from stocan_nb.model.instance import TOLERANCE, Instance, draw_states
from stocan_nb.model.merging import Outcomes, merged
from stocan_nb.model.names import Order
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import quick_plan
from stocan_nb.planning.linear_program import checked_plan, lp_value
from stocan_nb.planning.multilinear import gains_among_others, sample_vectors
from stocan_nb.planning.plan import Plan
from stocan_nb.planning.upper_bound import certificate

from .batch import Batch, Offer
from .budget_worth import FEW_OUTCOMES, MANY_OUTCOMES, WHOLE, drop_in_worth, prospects, tables
from .policy import Policy
from .real_offer import RealOffer
from .spare_budget import can_spare, worth_checking

STEPS = 512  # in each table of the budget's worth
FORECAST = 0.75  # the share of a plan to forecast: all of it can make duplicates all look useless
CREDITED = 0.5  # the least share of its value that a forecast must credit to its pairs
FORECAST_DRAWS = (50, 200)  # fewest and most: with many targets, each draw says more and costs more
FUNCTION_DRAWS = 40  # for a user's function, which is called for each
PRICE_RUNS, PRICE_OFFERS = (4, 100), 4000  # fewest and most runs; else offers for each item
CELLS, EXACT_CELLS = 512, 2048  # of `grid`; the second when that puts every cost on it


class Forecast(NamedTuple):
    """Draws of the final selection, and what each pair adds to the other items in them.

    The same gains give a `bound` on the prophet.
    """

    draws: Ints
    worth: Floats
    bound: float

    @classmethod
    def of(
        cls, instance: Instance, y: Floats, rng: np.random.Generator, thin: bool = True
    ) -> Forecast:
        """Select item i in state s with probability y[i, s], independently across items.

        If the draws hold many copies, each adds nothing to the others, and no budget is kept for
        any. So `thin` halves y until the gains account for `CREDITED` of the draws' value.
        """
        if isinstance(instance.utility, Linear) or not y.any():
            nothing = np.zeros((1, instance.items), int)
            return cls(nothing, instance.singles, lp_value(instance, instance.singles))
        law = np.column_stack([np.maximum(1 - y.sum(axis=1), 0), y])
        count = int(np.clip(100_000 // instance.summary_width, *FORECAST_DRAWS))
        draws = sample_vectors(law, FUNCTION_DRAWS if instance.utility.costly else count, rng)
        gains = list(gains_among_others(instance, draws))
        worth = np.array([gain.mean(axis=1) for gain in gains])
        if thin and (y * worth.clip(0)).sum() < CREDITED * instance.utility.evaluate(draws).mean():
            return cls.of(instance, y / 2, rng)
        return cls(draws, worth, certificate(instance, draws, gains))


def gains_met(
    instance: Instance, order: Iterable[int], price: float, rng: np.random.Generator
) -> dict[int, Outcomes]:
    """What each item offers a buyer who has no budget, and wants a gain of `price` for each B.

    A forecast's mean hides that the first of some duplicates adds much, and the rest add nothing.
    """
    runs = int(np.clip(PRICE_OFFERS // instance.states, *PRICE_RUNS))
    runs = min(runs, FUNCTION_DRAWS) if instance.utility.costly else runs
    batch, met = Batch.start(instance, np.zeros(runs, int)), {}
    for item in order:
        offer, probs = Offer(batch, item), instance.probs[item]
        columns = np.broadcast_arrays(probs[:, None] / runs, offer.share, offer.gain.clip(0))
        outcomes = Outcomes(*(column[probs > 0].ravel() for column in columns))
        met[item] = merged(outcomes, outcomes.costs <= WHOLE, FEW_OUTCOMES)
        buys = (offer.share <= WHOLE) & (offer.gain >= price * offer.share)
        states = draw_states(probs, rng.random(runs))
        batch.record(item, states * buys[states - 1, range(runs)])
    return met


def lasting_shares(among_all: Floats, among_earlier: Floats) -> Floats:
    """The share of a pair's gain that later items will not duplicate, from its two mean gains."""
    whole = np.ones(among_earlier.shape)
    return np.divide(among_all, among_earlier, out=whole, where=among_earlier > 0)


def lasting_gain(offer: Offer, shares: Floats) -> Floats:
    """The part of the gain that later items will not duplicate, given that share for each state."""
    share = shares.take(offer.column)
    if not isinstance(offer, RealOffer):
        return share * offer.gain
    # The share says nothing of what a real offer brings beyond its state, so that counts in full.
    usual = np.minimum(offer.gain, offer.state_gain)
    return share * usual + (offer.gain - usual)


class LookAhead(Policy):
    """The policy that weighs each offer against the best use of its cost on later items.

    It has no proved guarantee, and it works only in the order it planned for.

    Parameters
    ----------
    instance : Instance
        The problem.
    y : array_like of shape (I, S), or a plan, optional
        A forecast of what will be selected. By default, a short continuous greedy. It is
        thinned if it holds so many duplicates that they all look useless.
    order : list of int or str, optional
        The order in which items arrive, by number or by name. By default, as listed.
    multiplier : float, default 1
        Scales every threshold. A larger one is more choosy.
    seed : int or numpy.random.Generator, default 0
        For the draws from the forecast.

    Attributes
    ----------
    worth : ndarray of shape (I, S)
        Each pair's mean marginal value under the forecast.
    future : ndarray
        ``future[k, g]`` is the worth of the items from position k on, with ``grid[g]`` left.
    grid : ndarray
        Budgets from 0 to B, for showing `future`. The decisions use no grid.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Notes
    -----
    With V(left) the worth of the later items, it accepts when the part of the gain that they
    will not duplicate is at least ``multiplier * (V(left) - V(left - cost))``. Unless the
    problem is large or its utility is linear or your own, it also accepts an offer if what is left
    pays for every better one that may come, given what the run holds.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> policy = sn.LookAhead(sn.valley())
    >>> policy.needs_order, policy.start().offer("Ridge", "tall")
    (True, True)
    """

    name = "look-ahead"
    needs_order = True
    needs_state = False
    order: tuple[int, ...]
    guarded = True  # whether it thins its forecast, and checks what a run `can_spare`

    def __init__(
        self,
        instance: Instance,
        y: ArrayLike | Plan | None = None,
        order: Order = None,
        multiplier: float = 1.0,
        seed: Seed = 0,
    ) -> None:
        super().__init__(instance, order)
        rng = checks.generator(seed)
        self.multiplier = checks.number(multiplier, "multiplier")
        y = quick_plan(instance, rng).y if y is None else checked_plan(instance, y)
        self._draws, self.worth, self.bound = Forecast.of(instance, y, rng, self.guarded)
        self.checks_spare = self.guarded and worth_checking(instance)
        self._met: dict[int, Outcomes] = {}  # in place of `worth`, if it was fitted to a price
        self.plan()

    def variant(self, order: tuple[int, ...]) -> LookAhead:
        """The same forecast under another order."""
        if order == self.order:
            return self
        other = copy.copy(self)
        other.order = order
        other.plan()
        return other

    def fitted_to(self, price: float, rng: np.random.Generator) -> LookAhead:
        """With tables from `gains_met` in its order, and no forecast: a gain counts in full."""
        other, met = copy.copy(self), gains_met(self.instance, self.order, price, rng)
        vars(other).update(_met=met, _draws=0 * self._draws)
        other.plan(*self._fineness)
        return other

    def plan(self, steps: int = STEPS, down: bool = False, withdrawn: Iterable[int] = ()) -> None:
        """Work out the tables for its order, with so many steps in each."""
        self._position = np.argsort(self.order)
        self._fineness = steps, down
        items = prospects(self.instance, self.worth, most=None if down else MANY_OUTCOMES)
        items = [self._met.get(item, outcomes) for item, outcomes in enumerate(items)]
        for item in withdrawn:
            items[item] = items[item]._replace(values=0 * items[item].values)
        self.tables = tables(items, self.order, steps, down)
        self.lasting = lasting_shares(self.worth, self._gains_among_earlier())

    def adapted(self, withdrawn: frozenset[int]) -> LookAhead:
        if not withdrawn:
            return self
        other = copy.copy(self)
        other.plan(*self._fineness, withdrawn)
        return other

    def _gains_among_earlier(self) -> Floats:
        if not self._draws.any():
            return self.worth
        utility = self.instance.utility
        summary = utility.empty_summaries(*self._draws.shape)
        gains = np.empty(self.worth.shape)
        for item in self.order:
            gains[item] = utility.gains(summary, item, self.instance.states).mean(axis=1)
            utility.add_item(summary, item, self._draws[:, item])
        return gains

    def rule(self, offer: Offer) -> Bools:
        drop = drop_in_worth(self.tables[self._position[offer.item] + 1], offer)
        lasting = lasting_gain(offer, self.lasting[offer.item])
        # Where the budget has no better use, any gain at all is enough.
        enough = lasting >= self.multiplier * drop
        if self.checks_spare:
            enough |= can_spare(offer, lasting, ~enough)
        return enough & (offer.gain > 0)

    @property
    def grid(self) -> Floats:
        """Evenly spaced budgets, with every cost among them if whole-number costs allow it."""
        instance = self.instance
        cells = 1
        for share in np.unique(instance.shares[instance.fits(instance.costs)]):
            fraction = Fraction(share).limit_denominator(EXACT_CELLS)
            cells = math.lcm(cells, fraction.denominator)
            if cells > EXACT_CELLS or abs(fraction - share) > 1e-13:
                return np.linspace(0, instance.budget, CELLS + 1)
        return np.linspace(0, instance.budget, cells + 1)

    @property
    def future(self) -> Floats:
        """The tables, read on `grid`."""
        left = np.linspace(0, 1, len(self.grid)) + TOLERANCE
        return np.array([steps.at(left) for steps in self.tables])


class BareLookAhead(LookAhead):
    """One that trusts its forecast. It is quicker to simulate, and a contest catches its errors."""

    guarded = False
