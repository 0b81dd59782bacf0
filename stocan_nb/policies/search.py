"""How `best_policy` finds its policy: a method for each kind of problem, and what each proves."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import permutations
from typing import NamedTuple

import numpy as np

from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import quick_plan
from stocan_nb.planning.linear_program import lp_value
from stocan_nb.planning.multilinear import has_closed_form
from stocan_nb.planning.upper_bound import ROUNDING

from .budget_worth import FEW_OUTCOMES, prospects, tables
from .contest import Contest
from .look_ahead import STEPS, LookAhead
from .ordering import FEW_ITEMS, Permutation, best_order
from .policy import Policy
from .posted_price import expected_best_single
from .prices import FIFTH, grid_of_prices, single_pair_rule, whatever_is_useful
from .prophet import prophet_among
from .proved_look_ahead import ProvedLookAhead, acceptances
from .refitting import enter_refitted, heavy_items, offered_alone
from .selections import BestForOrder, BestFromHere, Selections
from .sure_items import GUARANTEE_WHEN_SURE, GreedySet, is_sure, sure_items
from .tuning import forecasts_of, is_slow, steps_for, tuned

EXACT_POINTS = 2**12  # up to so many selections that matter, the best policy for an order is found
EXACT_ITEMS = 64
HEAVY_POINTS = 2**10  # selections of the heavy items of a larger problem
TRIFLING = (0.001, 0.05)  # of the value: what the items that are left out may offer together
PROVED_ITEMS = 250  # up to here a linear problem's tables have I/EPSILON steps, some 100 MB at most
EPSILON = 0.01
FIXED_ORDER = 1 / (3 + math.exp(-2))  # of the prophet: Jiang, Ma and Zhang, for a linear utility
ONE_PRICE = 2 / 9  # of the prophet, by the ideal price, and so by the best policy for any order


class Found(NamedTuple):
    """A policy, and the share of the prophet that is proved for it or for an entrant that it beat.

    `error` is the standard error, as a share, of the score with which it won. `judge` decides on
    offers that are not in the model. It is None if a look-ahead has still to be made for that.
    """

    winner: Policy
    judge: Policy | None
    guarantee: float
    error: float = 0.0


def search(
    instance: Instance, given: Permutation | None, rng: np.random.Generator, worlds: int | None
) -> Found:
    """The policy for a problem that has no worthless item."""
    if _has_proved_tables(instance) and not is_sure(instance):
        return _for_linear_values(instance, given, rng)
    selections = _listed(instance, range(instance.items))
    if selections:
        return _exactly(selections, given, rng)
    if is_sure(instance):
        return _for_sure_items(instance, given, rng)
    return _by_contest(Contest(instance, rng, worlds), given, rng)


def _has_proved_tables(instance: Instance) -> bool:
    return isinstance(instance.utility, Linear) and instance.items <= PROVED_ITEMS


def _listed(instance: Instance, items: Sequence[int]) -> Selections | None:
    """The selections of `items`, if there are few enough."""
    if len(items) > EXACT_ITEMS:
        return None
    selections = Selections(instance, items, EXACT_POINTS)
    return selections if selections.complete else None


def _share(value: float, bound: float) -> float:
    """What earning `value` proves, if the prophet earns at most `bound`."""
    return min(value / (ROUNDING * bound), 1.0) if bound > 0 else 1.0


def _for_linear_values(
    instance: Instance, given: Permutation | None, rng: np.random.Generator
) -> Found:
    """Look-ahead on tables that only round down, which is within EPSILON of the best."""
    order = given
    if order is None:
        rough = prospects(instance, instance.singles, most=FEW_OUTCOMES)
        climbs = 3 if instance.items <= FEW_ITEMS else 1
        order = best_order(
            instance, lambda order: tables(rough, order, STEPS, False)[0].values[-1], rng, climbs
        )
    policy = LookAhead(instance, np.zeros(instance.probs.shape), order)
    policy.plan(math.ceil(instance.items / EPSILON), down=True)
    promise, loss = float(policy.tables[0].values[-1]), policy.tables[0].loss
    of_the_best = promise / (promise + loss) if loss else 1.0
    if not is_sure(instance):  # with nothing random, the best for any order is the prophet
        of_the_best *= FIXED_ORDER
    bound = lp_value(instance, instance.singles)
    return Found(policy, policy, max(of_the_best, _share(promise, bound)))


def _exactly(selections: Selections, given: Permutation | None, rng: np.random.Generator) -> Found:
    """The best policy for the order, which is searched for if none is given."""
    instance = selections.instance
    if given or is_sure(instance):  # with nothing random, every order is as good
        order = instance.labels.order(given)
    else:
        order = best_order(instance, selections.value, rng, climbs=6)
    policy = BestForOrder(selections, order)
    if is_sure(instance):
        bound = policy.value
    elif (instance.states + 1) ** instance.items <= EXACT_POINTS and instance.table.in_reach:
        bound = prophet_among(instance, True)
    else:
        plan = quick_plan(instance, rng)
        bound = plan.upper_bound
        if not has_closed_form(instance):
            bound = LookAhead(instance, plan, seed=rng).bound
    share = max(ONE_PRICE, _share(policy.value, bound))
    return Found(policy, BestFromHere(instance, order), share)


def _for_sure_items(
    instance: Instance, given: Permutation | None, rng: np.random.Generator
) -> Found:
    """Greedy, and for a linear utility look-ahead too."""
    greedy = GreedySet(instance, given)
    contest = Contest(instance, rng, None)
    contest.enter(greedy)
    share, judge = GUARANTEE_WHEN_SURE, None
    if _has_proved_tables(instance):
        judge, _, share, _ = _for_linear_values(instance, greedy.order, rng)
    elif isinstance(instance.utility, Linear):
        judge = LookAhead(instance, np.zeros(instance.probs.shape), given)
    if judge:
        contest.enter(judge)
    bound = min(lp_value(instance, instance.singles), greedy.certificate())
    return Found(contest.leader, judge, max(share, _share(contest.score, bound)))


def _with_heavy_items_reordered(
    instance: Instance, order: Permutation, heavy: list[int]
) -> Permutation:
    """The `heavy` items change places, to stand in the order that is best for them alone."""
    selections = Selections(instance, heavy, HEAVY_POINTS)
    if not selections.complete:
        return order
    best = iter(max(permutations(i for i in order if i in heavy), key=selections.value))
    return tuple(next(best) if item in heavy else item for item in order)


def _enter_without_trifles(contest: Contest, order: Permutation) -> None:
    """Some items may offer next to nothing. Enter the policy that there would be without them."""
    instance = contest.instance
    offered = offered_alone(instance)
    rank = offered.argsort(kind="stable")
    for share in TRIFLING:
        kept = rank[offered[rank].cumsum() > share * contest.score].tolist()
        selections = _listed(instance, kept) if len(kept) < instance.items else None
        if selections:
            contest.enter(BestForOrder(selections, order))
            return


def _by_contest(contest: Contest, given: Permutation | None, rng: np.random.Generator) -> Found:
    """Tuned look-ahead, in a contest against the policies that have a proof."""
    instance = contest.instance
    plan = quick_plan(instance, rng)
    forecasts = forecasts_of(contest, plan, given, rng)
    bound = min(forecast.bound for forecast in forecasts)
    if has_closed_form(instance):
        bound = min(bound, plan.upper_bound)
    best = tuned(contest, forecasts, given is None, rng)
    del forecasts  # whose tables are large
    sure = sure_items(instance)
    if offered_alone(instance)[~sure].sum() <= TRIFLING[-1] * contest.score:
        judge = best  # all but sure, so greedy's repairs stand in for the refits
        contest.enter(GreedySet(instance, judge.order))
    else:
        judge = _enter_mended(contest, best, reorder=given is None)
        if 2 * sure.sum() >= instance.items:  # greedy seldom wins here, so it gets little time
            contest.enter(GreedySet(instance, judge.order, most_runs=1))
    _enter_without_trifles(contest, judge.order)
    share = _enter_proved(contest, judge.order, bound)
    return Found(contest.leader, judge, share, contest.error)


def _enter_mended(contest: Contest, best: LookAhead, reorder: bool) -> LookAhead:
    """Enter what may do better on the heavy items. Return the look-ahead for the leader's order."""
    heavy = heavy_items(contest.instance, contest.score)
    enter_refitted(contest, best, heavy)
    other = best
    if reorder and not is_slow(contest.instance):
        order = _with_heavy_items_reordered(contest.instance, best.order, heavy)
        other = best.variant(order, best.multiplier)
    if other.order != best.order:
        contest.enter(other)
        enter_refitted(contest, other, heavy)
    return best if contest.leader.order == best.order else other


def _enter_proved(contest: Contest, order: Permutation, bound: float) -> float:
    """Enter the policies that have a proof. Return the best share of `bound` that is proved."""
    instance = contest.instance
    y, worth = acceptances(contest, contest.leader)
    proved = ProvedLookAhead(instance, order, y, worth, steps_for(instance.items))
    single, stopping = single_pair_rule(instance, order)
    best_single = expected_best_single(instance, instance.caps > 0)
    bound = min(bound, instance.items * best_single)
    prices = grid_of_prices(instance, order, max(best_single, proved.floor), bound)
    rivals = [proved, single, *prices, whatever_is_useful(instance, order)]
    for rival in progress(rivals, len(rivals), "rivals"):
        contest.enter(rival)
    # An exact score is its own floor. Otherwise the floor is an entrant's, and the single pair's
    # is halved like the look-ahead's, so that it does not hang on a close contest.
    floor = contest.score if contest.exact else max(proved.floor, stopping / 2)
    return max(FIFTH, _share(floor, bound))
