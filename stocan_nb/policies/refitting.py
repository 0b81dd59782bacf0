"""Mend look-ahead's decisions on the weightiest items, by playing both choices to the end.

The tables treat later items as if their worths added up and did not depend on the selection. That
evens out over many light items, but one heavy item that is misjudged can cost much of the value.
This is a step of policy iteration, with the policy's own runs in place of exact values.
"""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance

from .batch import Batch, Offer
from .contest import Contest
from .core import Core
from .look_ahead import LookAhead
from .policy import Policy

HEAVY_ITEMS = 5  # at most
HEAVY = 0.1  # the least share of the value that a heavy item has at stake, among many items
CONFIDENCE = 2.0  # standard errors by which a change must pay, on sampled worlds


class Mend(NamedTuple):
    """How one item is decided.

    It is accepted if look-ahead's margin reaches the `cuts` of its state, except in the sorted
    `situations`, where the `verdicts` stand. `earlier` are the heavy items that make a situation.
    """

    earlier: list[int]
    cuts: Floats
    situations: Ints
    verdicts: Bools

    def accepts(self, offer: Offer, margin: Floats) -> Bools:
        usual = margin >= self.cuts.take(offer.column, mode="clip")
        if not len(self.situations):
            return usual
        situation = _situation(offer, self.earlier, len(self.cuts))
        place = self.situations.searchsorted(situation).clip(max=len(self.situations) - 1)
        return np.where(self.situations[place] == situation, self.verdicts[place], usual)


def _situation(offer: Offer, earlier: list[int], states: int) -> Ints:
    """One number for the offer's state and for what was made of the `earlier` items."""
    radix = (states + 1) ** np.arange(1, len(earlier) + 1)
    return offer.state + radix @ offer.batch.history[earlier]


class Refitted(Policy):
    """A look-ahead, with `mends` for its heavy items."""

    name = "look-ahead"
    needs_order = True
    order: tuple[int, ...]

    def __init__(self, base: LookAhead) -> None:
        super().__init__(base.instance, base.order)
        self.base = base
        self.mends: dict[int, Mend] = {}

    def rule(self, offer: Offer) -> Bools:
        if offer.item not in self.mends:
            return self.base.rule(offer)
        return self.mends[offer.item].accepts(offer, self.base.margin(offer)) & (offer.gain > 0)

    def widened(self, core: Core) -> Policy:
        other = self._moved_to(core)
        other.base = self.base.widened(core)
        other.mends = {
            core.items[item]: mend._replace(earlier=[core.items[i] for i in mend.earlier])
            for item, mend in self.mends.items()
        }
        return other


def offered_alone(instance: Instance) -> Floats:
    """What each item is expected to earn if it is the only one."""
    return (instance.caps * instance.singles).sum(axis=1)


def heavy_items(instance: Instance, value: float) -> list[int]:
    """The few items with the most at stake, in what they offer or in the budget that they take."""
    spent = (instance.caps * instance.shares).sum(axis=1)
    stakes = np.maximum(offered_alone(instance), spent * value)
    rank = np.argsort(-stakes, kind="stable")[:HEAVY_ITEMS]
    if instance.items > 2 * HEAVY_ITEMS:
        rank = rank[stakes[rank] >= HEAVY * value]
    return rank.tolist()


def enter_refitted(contest: Contest, base: LookAhead, heavy: list[int]) -> None:
    """Refit the `heavy` items of `base`, and enter the result if it differs."""
    policy = Refitted(base)
    items = [item for item in base.order[:-1] if item in heavy]  # the last takes any gain
    batches = _arrivals(contest, policy, items)
    # Backwards, since a decision's worth depends on the later ones.
    for k in progress(range(len(items))[::-1], len(items), "refitting"):
        _refit(contest, policy, items[k], items[:k], batches[k])
    if policy.mends:
        contest.enter(policy)


def _arrivals(contest: Contest, policy: Refitted, items: list[int]) -> list[Batch]:
    """The contest's runs as they stand when each of `items` arrives."""
    found = []

    def note(batch: Batch, item: int, accept: Bools, _gain: Floats) -> None:
        if item in items:
            found.append(batch.part(np.arange(len(accept))))

    if items:
        contest.play(policy, watch=note)
    return found


def _refit(contest: Contest, policy: Refitted, item: int, earlier: list[int], batch: Batch) -> None:
    """Give `item` a mend, if the runs of `batch` show one that pays."""
    states, chances = contest.every_state_of(item)
    offer = Offer(batch, item, states)
    runs = np.flatnonzero(offer.fits & (offer.gain > 0))
    if not len(runs):
        return
    both = np.tile(runs, 2)  # each run splits into one that accepts and one that rejects
    split = batch.part(both)
    split.record(item, np.append(states[runs], 0 * runs))
    accepting, rejecting = contest.play(policy, both, split).reshape(2, -1)
    advantages = chances[runs] * (offer.gain[runs] + accepting - rejecting)

    def pays(rise: Floats | Ints, squares: Floats | Ints) -> Bools:
        noise = 0.0 if contest.exact else CONFIDENCE * np.sqrt(squares)
        return rise > noise + 1e-9 * contest.score

    # First a cut for each state.
    margins, columns = policy.base.margin(offer)[runs], offer.column[runs]
    cuts = np.zeros(policy.instance.states)
    for column in np.unique(columns):
        margin, advantage = margins[columns == column], advantages[columns == column]
        cut = _best_cut(margin, advantage)
        rises = advantage * ((margin >= cut).astype(float) - (margin >= 0))
        if pays(rises.sum(), rises @ rises):
            cuts[column] = cut

    # Then a verdict for each situation in which accepting or rejecting everything does better.
    taken = margins >= cuts[columns]
    situations, group = np.unique(_situation(offer, earlier, len(cuts))[runs], return_inverse=True)
    verdicts = np.bincount(group, advantages) > 0
    rises = advantages * (verdicts[group].astype(float) - taken)
    kept = pays(np.bincount(group, rises), np.bincount(group, rises**2))
    if cuts.any() or kept.any():
        policy.mends[item] = Mend(earlier, cuts, situations[kept], verdicts[kept])


def _best_cut(margins: Floats, advantages: Floats) -> float:
    """The level at which accepting every margin above it adds the most."""
    levels, level = np.unique(margins, return_inverse=True)
    totals = np.append(np.bincount(level, advantages)[::-1].cumsum()[::-1], 0.0)
    cuts = np.concatenate([[-np.inf], (levels[:-1] + levels[1:]) / 2, [np.inf]])
    return float(cuts[totals.argmax()])
