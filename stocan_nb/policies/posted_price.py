"""The posted price: accept what earns at least a fixed price per unit of budget."""

from __future__ import annotations

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, GuaranteeWarning, Seed
from stocan_nb.common.labels import warn
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Order
from stocan_nb.planning.continuous_greedy import climb
from stocan_nb.planning.multilinear import has_closed_form

from .batch import Offer
from .core import Core
from .policy import Policy, share_of_prophet
from .prophet import prophet_among

AIM = 0.12  # just under 1/(2 + 4/(1 − 1/e)), which small steps approach
STEPS = [20, 80, 320, 1280, 5120]
SAMPLES = 60
TIE = 1 - 1e-12  # a tie is accepted, whichever way rounding falls


class Threshold(Policy):
    """Accept an `allowed` pair whose marginal gain reaches its entry in `asking`."""

    name = "posted price"

    def __init__(
        self, instance: Instance, allowed: Bools, asking: Floats | float, order: Order = None
    ) -> None:
        super().__init__(instance, order)
        self._asking = np.where(allowed, asking * TIE, np.inf)

    def rule(self, offer: Offer) -> Bools:
        return offer.gain >= self._asking[offer.item].take(offer.column)

    def widened(self, core: Core) -> Policy:
        other = self._moved_to(core)
        vars(other)["_asking"] = core.widened(self._asking, np.inf)
        return other


class PostedPrice(Policy):
    """The policy that accepts whatever gains at least a fixed price.

    It earns a fixed share of the prophet in every order that is fixed before the draw.

    Parameters
    ----------
    instance : Instance
        The problem.
    seed : int or numpy.random.Generator, default 0
        For a plan that needs samples.
    steps : int, optional
        The steps of continuous greedy, on a problem too large for the exact prophet. By default
        they are raised until `guarantee` reaches 0.12.

    Attributes
    ----------
    size_class : {"small", "large"}
        The states that it serves: those that cost at most B/2, or those that cost more.
    price : float
        The least gain per unit of cost (small), or the least gain (large).
    guarantee : float
        The proved share of the prophet: at least 1/6 when OPT_S is exact, and 0 for a utility
        that is not submodular. It is an estimate when the plan used samples.
    instance, name, order, needs_order
        As for every policy. Run it with `start`, `simulate` or `expected_value`.

    Warns
    -----
    GuaranteeWarning
        If the steps do not prove 0.12, and when `guarantee` is read if submodularity is only
        assumed.

    Notes
    -----
    Let OPT_S and OPT_L be the prophet's values on the small and on the large states alone. The
    price OPT_S/(2B) earns OPT_S/4, and the first large state worth OPT_L/2 earns OPT_L/2. The
    policy takes the better promise. On a large problem, a plan's value stands in for OPT_S.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> policy = sn.PostedPrice(sn.valley())
    >>> policy.size_class, policy.price, policy.guarantee >= 1 / 6
    ('large', 2.875, True)
    """

    name = "posted price"
    needs_state = False

    def __init__(self, instance: Instance, seed: Seed = 0, *, steps: int | None = None) -> None:
        super().__init__(instance)
        rng = checks.generator(seed)
        counts = STEPS if steps is None else [checks.limited(steps, "steps")]
        large = expected_best_single(instance, instance.large)
        if instance.table.in_reach:
            small = bound = prophet_among(instance, instance.small)
        else:
            small, bound = _planned_small(instance, large, counts, rng)
        if small / 4 >= large / 2:
            self._whole_budget_price = small / 2
            self.size_class = "small"
            self.price = small / 2 / (instance.budget or np.inf)
        else:
            self.size_class = "large"
            self.price = large / 2
        self._share = proved_share(instance, small, bound, large)

    @property
    def guarantee(self) -> float:
        return self._warned_if_assumed(self._share)

    def rule(self, offer: Offer) -> Bools:
        small = self.instance.fits(offer.cost, 0.5)
        if self.size_class == "small":
            return small & (offer.gain >= self._whole_budget_price * offer.share * TIE)
        return ~small & (offer.gain >= self.price * TIE)

    def proved(self) -> str:
        claim = f"{share_of_prophet(self._share)}, in any order fixed before the draw"
        if not (self.instance.table.in_reach or has_closed_form(self.instance)):
            claim += ", up to the error of a sampled plan"
        return self._if_submodular(claim)

    def _settings(self) -> list[tuple[str, str]]:
        unit = " per unit of cost" if self.size_class == "small" else ""
        return [
            ("accepts", f"a {self.size_class} state that gains at least {self.price:.4g}{unit}")
        ]


def _planned_small(
    instance: Instance, large: float, counts: list[int], rng: np.random.Generator
) -> tuple[float, float]:
    """The value and the bound of a plan on the small states, in the fewest steps that prove AIM."""
    samples = None
    if not has_closed_form(instance):
        samples = SAMPLES
        counts = counts[:2]  # sampled steps are slow
    for count in counts:
        plan = climb(instance, instance.probs * instance.small, count, samples, rng)
        share = proved_share(instance, plan.value, plan.upper_bound, large)
        if share >= AIM or share == 0:
            break
    else:
        message = f"{count} steps prove only {share:.3f} of the prophet; pass more `steps`"
        warn(message, GuaranteeWarning)
    return plan.value, plan.upper_bound


def proved_share(instance: Instance, small: float, small_bound: float, large: float) -> float:
    """The better of the two prices' guarantees, over a bound on the prophet."""
    if instance.violation:
        return 0.0
    total = small_bound + large
    return max(small / 4, large / 2) / total if total > 0 else 1.0


def expected_best_single(instance: Instance, allowed: Bools) -> float:
    """The mean value of the best single `allowed` pair; for the large pairs this is OPT_L."""
    values = instance.singles * allowed
    absent = np.ones(instance.items)  # each item's chance of showing nothing seen so far
    mean = 0.0
    nothing_better = 1.0
    for pair in np.argsort(-values, axis=None):
        item, s = divmod(int(pair), instance.states)
        chance = instance.probs[item, s]
        if chance > 0:
            given_absent = chance / max(absent[item], chance)
            mean += nothing_better * given_absent * values[item, s]
            nothing_better *= 1 - given_absent
            absent[item] -= chance
    return float(mean)
