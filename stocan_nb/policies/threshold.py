"""The baseline that a practitioner would use: one threshold on gain per cost, found by trial."""

from __future__ import annotations

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Seed
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order, Position
from stocan_nb.model.utilities import BLOCK

from .batch import Offer
from .contest import Contest
from .policy import Policy
from .posted_price import TIE

SHUFFLES = 3  # random orders, each of which is also taken in reverse
PRICES = 8, 64  # fewest and most in a round; in between, WORK over the size of the problem
WORK = 10**7
ROUNDS = 4
NOTED = 1000  # of the rates that one item shows, in one trial


class TunedThreshold(Policy):
    """The policy that accepts what gains enough per unit of cost, at the threshold that earns most.

    It has no guarantee. Where it ties with `best_policy`, the problem needs nothing cleverer.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order for which to tune it. By default it is tuned for a random order.
    seed : int or numpy.random.Generator, default 0
        For the draws and the orders on which thresholds are tried.

    Attributes
    ----------
    price : float
        The least marginal gain per unit of cost that it accepts.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> policy = sn.TunedThreshold(sn.valley(), ["Ridge", "Mill", "Quarry"])
    >>> sn.expected_value(policy)
    9.5
    """

    name = "tuned threshold"
    needs_state = False

    def __init__(self, instance: Instance, order: Order = None, seed: Seed = 0) -> None:
        super().__init__(instance, order)
        rng = checks.generator(seed)
        orders = [instance.labels.order(order)]
        if order is None:
            shuffles = [rng.permutation(instance.items) for _ in range(SHUFFLES)]
            orders = [tuple(map(Position, each[::way])) for each in shuffles for way in (1, -1)]
        self.price = _best_price(Contest(instance, rng, None), orders)

    def rule(self, offer: Offer) -> Bools:
        return _passes(offer, self.price)

    def _settings(self) -> list[tuple[str, str]]:
        return [("accepts", f"what gains at least {self.price:.4g} per unit of cost")]


class _Trial(Policy):
    """A threshold for each run. It notes in `met` the gains per cost of the offers that fit."""

    def __init__(self, instance: Instance, order: Order, prices: Floats, met: list[Floats]) -> None:
        super().__init__(instance, order)
        self._prices, self._met = prices, met

    def rule(self, offer: Offer) -> Bools:
        paid = offer.fits & (offer.gain > 0) & (offer.cost > 0)
        rates = (offer.gain / np.where(paid, offer.cost, 1))[paid]
        self._met.append(np.unique(rates[:: 1 + len(rates) // NOTED]))
        return _passes(offer, self._prices)


def _passes(offer: Offer, price: Floats | float) -> Bools:
    return (offer.gain >= price * offer.cost * TIE) & (offer.gain > 0)


def _best_price(contest: Contest, orders: list[tuple[int, ...]]) -> float:
    """Only a gain per cost that occurs can be the best. Try some, and close in on the winner."""
    instance, worlds = contest.instance, len(contest.chances)
    width = instance.summary_width + instance.states
    count = int(np.clip(WORK // (worlds * instance.items * (width + 20)), *PRICES))
    earned: dict[float, float] = {}
    paid = instance.useful & (instance.costs > 0)
    met: list[Floats] = [instance.singles[paid] / instance.costs[paid]]
    prices, low, high = np.zeros(1), 0.0, np.inf
    for k in progress(range(ROUNDS + 1), ROUNDS + 1, "tuning a threshold"):
        for part in np.array_split(prices, min(1 + count * worlds * width // BLOCK, len(prices))):
            trials = (_Trial(instance, order, part.repeat(worlds), met) for order in orders)
            totals = np.sum([contest.values(trial, len(part)) for trial in trials], axis=0)
            earned.update(zip(part.tolist(), totals.tolist()))
        tried = sorted(earned)
        best = int(np.argmax([earned[price] for price in tried]))
        if k > 1:
            low, high = [0.0, *tried][best], [*tried, np.inf][best + 1]
        rates = np.setdiff1d(np.concatenate(met), tried)
        rates = rates[(low < rates) & (rates < high)]
        if not len(rates):
            break
        prices = rates[np.linspace(0, len(rates) - 1, min(count, len(rates))).astype(int)]
    return tried[best]
