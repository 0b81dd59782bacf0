"""The policy to use in practice: look-ahead, tuned in a contest against policies with a proof."""

from __future__ import annotations

import copy
import math
from collections.abc import Callable, Iterator
from functools import cached_property, partial
from typing import TypeVar

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Seed
from stocan_nb.common.progress import long_call, progress
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order, Position
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import quick_plan
from stocan_nb.planning.linear_program import lp_value
from stocan_nb.planning.multilinear import has_closed_form, multilinear
from stocan_nb.planning.plan import Plan
from stocan_nb.planning.upper_bound import bound_if_submodular, bound_kind

from .batch import Offer
from .contest import Contest
from .evaluation import Simulation, simulate
from .look_ahead import STEPS, LookAhead
from .online_optimum import OnlineOptimalPolicy
from .policy import Policy, share_of_prophet
from .posted_price import Threshold, expected_best_single, proved_share
from .sure_items import GUARANTEE_WHEN_SURE, GreedySet, is_sure
from .take_whatever_fits import TakeWhateverFits

FORECASTS = (1.0, 0.5, 0.0)  # shares of the plan: a full one can make duplicates all look useless
MULTIPLIERS = (0.7, 1.0, 1.3)
FINE_TUNING = (0.5, 0.85, 1.15, 1.6)
REORDERINGS = 40
FEW_ITEMS = 10  # up to here the search for an order is thorough
FINEST = 2048  # steps in a table
PRICE_RATIO = math.sqrt(2)  # between neighbours in the grid of posted prices
EXACT_POINTS = 2**12  # up to so many selections, the best policy for an order is an entrant too
PROVED_ITEMS = 250  # up to here a linear problem's tables have I/EPSILON steps, some 100 MB at most
EPSILON = 0.01
FIXED_ORDER = 1 / (3 + math.exp(-2))  # of the prophet: Jiang, Ma and Zhang, for a linear utility

Permutation = tuple[int, ...]
Planned = TypeVar("Planned", LookAhead, OnlineOptimalPolicy)


class BestPolicy(Policy):
    """What `best_policy` returns: the winning candidate, tied to the order in which it won.

    Attributes
    ----------
    winner : str
        The kind of candidate that won.
    guarantee : float
        The share of the prophet that is proved for it, or for a candidate that it beat.
    guarantee_error : float
        The standard error, as a share, of the score with which it won. When this is 0,
        `guarantee` rests on no sampled contest.
    estimate : Simulation
        Its runs on fresh draws, with `mean` and `interval`. Worked out when first read.
    upper_bound : float
        A bound on the prophet. Worked out when first read.
    bound_kind : str
        What that bound is worth, as for a plan.
    """

    name = "best_policy"
    needs_order = True
    needs_state = False

    def __init__(self, winner: Policy, guarantee: float, error: float, seed: int) -> None:
        super().__init__(winner.instance, winner.order)
        self._winner = winner
        self._seed = seed
        self.winner = winner.name
        self.reads_gain = winner.reads_gain
        self.bound_kind = bound_kind(self.instance)
        self.guarantee = 0.0 if self.instance.violation else guarantee
        self.guarantee_error = error

    @cached_property
    def estimate(self) -> Simulation:
        runs = 200 if self.instance.utility.costly else 2000
        return simulate(self, 2 if is_sure(self.instance) else runs, self._seed)

    @cached_property
    def upper_bound(self) -> float:
        return bound_if_submodular(self.instance)

    def rule(self, offer: Offer) -> Floats | Bools | float:
        return self._winner.rule(offer)

    def adapted(self, withdrawn: frozenset[int]) -> Policy:
        if isinstance(self._winner, LookAhead):
            return self._winner.adapted(withdrawn)
        return LookAhead(self.instance, order=self.order).adapted(withdrawn)

    def proved(self) -> str:
        claim = share_of_prophet(self.guarantee)
        if self.guarantee_error:
            claim += (
                f", up to a sampled contest's standard error of {100 * self.guarantee_error:.2g}%"
            )
        return self._if_submodular(claim)

    def _settings(self) -> list[tuple[str, str]]:
        return [("winner", self.winner)]


@long_call("best_policy")
def best_policy(
    instance: Instance, order: Order = None, seed: Seed = 0, *, worlds: int | None = None
) -> BestPolicy:
    """The policy to use in practice: near the optimum, and found in polynomial time.

    It tunes `LookAhead`, in a contest against policies that have a proof.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order in which items will arrive. By default the policy chooses one.
    seed : int or numpy.random.Generator, default 0
        For the search, and for the draws on which candidates are compared.
    worlds : int, optional
        The number of those draws. By default 200 to 2,000, or all of them if there are few.

    Returns
    -------
    BestPolicy
        A policy that works in its own `order` only. It has `winner`, the kind that won;
        `guarantee`, a share of the prophet, with its `guarantee_error`; `estimate`, a fresh
        simulation; and `upper_bound` with its `bound_kind`.

    See Also
    --------
    certified_ratio : How close to the optimum it is on your problem.

    Notes
    -----
    For a submodular utility the guarantee is at least 0.146, up to the noise of a sampled
    contest. For `Linear` with up to 250 items it is at least 0.315, by Jiang, Ma and Zhang,
    "Tight Guarantees for Multi-unit Prophet Inequalities and Online Stochastic Knapsack".

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> policy = sn.best_policy(valley)
    >>> sn.expected_value(policy), sn.optimal_value(valley)
    (10.25, 10.25)
    """
    check_instance(instance)
    given = None if order is None else instance.labels.order(order)
    worlds = None if worlds is None else checks.count(worlds, "worlds", 2, 10**6)
    rng = checks.generator(seed)
    contest = Contest(instance, rng, worlds)
    if is_sure(instance):
        guarantee = _enter_for_sure_items(contest, instance, given, rng)
    elif _has_proved_tables(instance):
        policy, share = _proved_look_ahead(instance, given, rng)
        return BestPolicy(policy, share * FIXED_ORDER, 0.0, checks.whole_seed(rng))
    else:
        plan = quick_plan(instance, rng)
        order = _enter_look_aheads(contest, instance, plan, given, rng)
        prices, guarantee = _prices(instance, order, plan)
        rivals = [TakeWhateverFits(instance, order), *prices]
        if (instance.states + 1) ** instance.items <= EXACT_POINTS and instance.table.in_reach:
            rivals.append(_exact_entrant(instance, order, rng, reorder=given is None))
        for rival in progress(rivals, len(rivals), "posted prices"):
            contest.enter(rival)
    return BestPolicy(contest.leader, guarantee, contest.error, checks.whole_seed(rng))


def _has_proved_tables(instance: Instance) -> bool:
    return isinstance(instance.utility, Linear) and instance.items <= PROVED_ITEMS


def _enter_for_sure_items(
    contest: Contest, instance: Instance, given: Permutation | None, rng: np.random.Generator
) -> float:
    """Enter greedy, and for a linear utility look-ahead too. Return the share that is proved."""
    greedy = GreedySet(instance, given)
    contest.enter(greedy)
    if _has_proved_tables(instance):
        policy, share = _proved_look_ahead(instance, greedy.order, rng)
        contest.enter(policy)
        return share  # with nothing random, the best for any order is the prophet
    if isinstance(instance.utility, Linear):
        contest.enter(LookAhead(instance, np.zeros(instance.probs.shape), given))
    return GUARANTEE_WHEN_SURE


def _proved_look_ahead(
    instance: Instance, given: Permutation | None, rng: np.random.Generator
) -> tuple[LookAhead, float]:
    """For a linear utility: look-ahead, and its proved share of the best for its order."""
    policy = LookAhead(instance, np.zeros(instance.probs.shape), given)

    def promise(candidate: LookAhead) -> float:
        return candidate.tables[0].values[-1]

    if given is None:
        make = partial(policy.variant, multiplier=1)
        starts = sorted(map(make, _orders(policy)), key=promise, reverse=True)
        climbs = 3 if instance.items <= FEW_ITEMS else 1  # one climb can end on a foothill
        summits = [_reordered(start, make, promise, rng) for start in starts[:climbs]]
        policy = max(summits, key=promise)
    policy.plan(math.ceil(instance.items / EPSILON), down=True)
    loss = policy.tables[0].loss
    share = promise(policy) / (promise(policy) + loss) if loss else 1.0
    return policy, share


def _enter_look_aheads(
    contest: Contest,
    instance: Instance,
    plan: Plan,
    given: Permutation | None,
    rng: np.random.Generator,
) -> Permutation:
    """Tune look-ahead, one choice at a time. Return the order of the best."""
    shares = FORECASTS[:1] if isinstance(instance.utility, Linear) else FORECASTS
    forecasts = [LookAhead(instance, share * plan.y, given, seed=rng) for share in shares]
    best = forecasts[0]

    def enter(candidate: LookAhead) -> None:
        nonlocal best
        if contest.enter(candidate):
            best = candidate

    # A first order, from the sorted ones.
    if given is None:
        orders = _orders(forecasts[0])
        for order in progress(orders, len(orders), "orders"):
            enter(forecasts[0].variant(order, 1.0))

    # The forecast, and a rough multiplier.
    for forecast in forecasts:
        planned = forecast.variant(best.order, 1.0)
        for multiplier in MULTIPLIERS:
            enter(planned.variant(planned.order, multiplier))

    # A better order, by moving single items.
    if given is None:
        for move in _moves(instance, rng):
            enter(best.variant(move(best.order), best.multiplier))

    # Finer tables, since with many items coarse ones blur.
    finer = copy.copy(best)
    steps = min(3 * instance.items, FINEST)
    if steps > STEPS:
        finer.plan(steps)
        enter(finer)

    # A finer multiplier.
    for multiplier in FINE_TUNING:
        enter(finer.variant(finer.order, multiplier))
    return best.order


def _exact_entrant(
    instance: Instance, order: Permutation, rng: np.random.Generator, reorder: bool
) -> OnlineOptimalPolicy:
    """The best policy for `order`, or with `reorder` for a better order near it."""
    make = partial(OnlineOptimalPolicy, instance)
    if not reorder:
        return make(order)
    return _reordered(make(order), make, lambda policy: policy.value, rng)


def _reordered(
    policy: Planned,
    make: Callable[[Permutation], Planned],
    value: Callable[[Planned], float],
    rng: np.random.Generator,
) -> Planned:
    """Move items while that raises a `value` that needs no sampling, for a few rounds."""
    rounds = 4 if policy.instance.items <= FEW_ITEMS else 1
    for _ in range(rounds):
        before = policy
        for move in _moves(policy.instance, rng):
            policy = max(policy, make(move(policy.order)), key=value)
        if policy is before:
            break
    return policy


def _orders(base: LookAhead) -> list[Permutation]:
    """The listed order, and orders that put the most promising items first."""
    instance = base.instance
    probs = instance.caps
    shares = instance.shares + 1e-12
    worth = (probs * base.worth).sum(axis=1)
    cost = (probs * shares).sum(axis=1)
    keys: list[Floats] = [
        worth,
        worth / (cost + 1e-12),
        cost,
        (base.worth * (probs > 0)).max(axis=1),
        (base.worth / shares * (probs > 0)).max(axis=1),
    ]
    ranked = [tuple(map(Position, np.argsort(-key, kind="stable"))) for key in keys]
    return list(dict.fromkeys([base.order, *ranked]))


def _moves(
    instance: Instance, rng: np.random.Generator
) -> Iterator[Callable[[Permutation], Permutation]]:
    """Ways to move one item. That matters less, and costs more, the more items there are."""

    def move(source: int, target: int, order: Permutation) -> Permutation:
        rest = (*order[:source], *order[source + 1 :])
        return (*rest[:target], order[source], *rest[target:])

    items = instance.items
    possible = items * (items - 1)
    count = min(REORDERINGS, possible, 400 // items)
    if instance.utility.costly and not instance.table.in_reach:
        count = 0
    chosen = rng.choice(possible, count, replace=False).tolist()
    for k in progress(chosen, count, "reordering"):
        source, shift = divmod(k, items - 1)
        yield partial(move, source, (source + shift + 1) % items)


def _prices(instance: Instance, order: Order, plan: Plan) -> tuple[list[Policy], float]:
    """Posted prices, and the share of the prophet that one of them is proved to earn."""
    single = expected_best_single(instance, instance.small)
    large = expected_best_single(instance, instance.large)
    # OPT_S is at least the best single small pair, and at most I of those, or their LP.
    top = min(lp_value(instance, instance.singles * instance.small), instance.items * single)
    rival = single  # the value of a selection of small pairs, which the first price competes with
    if has_closed_form(instance):
        rival = max(single, multilinear(instance, plan.y * instance.small))
        top = min(top, plan.upper_bound)
    count = math.ceil(math.log(max(top / single, 1), PRICE_RATIO)) + 1 if single > 0 else 0
    worths = [rival, *(top / PRICE_RATIO**k for k in range(count))]
    prices: list[Policy] = [Threshold(instance, instance.large, large / 2, order)]
    prices += [Threshold(instance, instance.small, w / 2 * instance.shares, order) for w in worths]
    return prices, max(1 / (4 + 2 * PRICE_RATIO), proved_share(instance, rival, top, large))
