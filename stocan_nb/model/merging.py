"""Merge an item's many outcomes into a few, and keep the rare valuable ones apart."""

from __future__ import annotations

import heapq
from typing import NamedTuple

import numpy as np

from stocan_nb.common.checks import Bools, Floats, Ints

KEPT_APART = 10  # one outcome in so many is the most valuable, and as many are the best bargains
FLOOR = 0.01  # of the median: smaller figures all count as next to nothing


class Outcomes(NamedTuple):
    """What an item may offer: a chance, a cost and a value for each outcome."""

    probs: Floats
    costs: Floats
    values: Floats


def merged(outcomes: Outcomes, affordable: Bools, most: int) -> Outcomes:
    """At most `most` outcomes, which is 2 or more, with the same mean cost and mean value.

    Equal outcomes are merged first. If too many remain, those that are not `affordable` become one.
    Of the rest, the most valuable and the best value for money stay as they are, and the others are
    grouped by the ratios of their costs and values.
    """
    if len(outcomes.probs) <= most:
        return outcomes
    points = outcomes.costs + 1j * outcomes.values
    _, first, same = np.unique(points, return_index=True, return_inverse=True)
    probs = np.bincount(same, outcomes.probs).astype(float)
    distinct = Outcomes(probs, outcomes.costs[first], outcomes.values[first])
    if len(probs) <= most:
        return distinct
    groups = _groups(distinct, affordable[first], most)
    return Outcomes(*np.transpose([_mean(distinct, group) for group in groups]))


def _mean(outcomes: Outcomes, group: Ints) -> tuple[float, float, float]:
    probs, costs, values = (column[group] for column in outcomes)
    chance = probs.sum()
    # Taken from the least, so that a figure which the whole group shares stays exact.
    cost, value = (x.min() + probs @ (x - x.min()) / chance for x in (costs, values))
    return chance, cost, value


def _groups(outcomes: Outcomes, affordable: Bools, most: int) -> list[Ints]:
    groups: list[Ints] = [] if affordable.all() else [np.flatnonzero(~affordable)]
    rows = np.flatnonzero(affordable)
    if len(rows) <= most - len(groups):
        return groups + list(rows[:, None])
    probs, costs, values = (column[rows] for column in outcomes)
    size = _logarithm(costs)
    bargain = _logarithm(values) - size
    count = most // KEPT_APART
    apart = np.union1d(np.argsort(-values)[:count], np.argsort(-bargain)[:count])
    groups += list(rows[apart, None])
    # A decision turns on value for money more than on size, and matters more where value is high.
    points = np.column_stack([size, 2 * bargain])
    weights = probs * (0.1 + values / (np.average(values, weights=probs) or 1))
    rest = np.setdiff1d(np.arange(len(rows)), apart)
    return groups + [rows[part] for part in _split(points, weights, rest, most - len(groups))]


def _logarithm(figures: Floats) -> Floats:
    if not figures.any():
        return figures
    return np.log(figures + FLOOR * np.median(figures[figures > 0]))


def _split(points: Floats, weights: Floats, rows: Ints, parts: int) -> list[Ints]:
    """Cut the group with the greatest spread at its mean, until there are so many `parts`."""

    def entry(rows: Ints) -> tuple[float, int, Ints, Bools]:
        weight, places = weights[rows], points[rows]
        offsets = places - weight @ places / weight.sum()
        spread = weight @ offsets**2
        above = offsets[:, spread.argmax()] > 0
        divisible = above.any() and not above.all()
        return -spread.sum() if divisible else 0.0, rows[0], rows, above

    heap = [entry(rows)]
    while len(heap) < parts and heap[0][0] < 0:
        _, _, rows, above = heapq.heappop(heap)
        heapq.heappush(heap, entry(rows[above]))
        heapq.heappush(heap, entry(rows[~above]))
    return [rows for _, _, rows, _ in heap]
