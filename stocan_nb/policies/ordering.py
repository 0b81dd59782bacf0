"""The search for a good order in which to probe."""

from collections.abc import Callable, Collection
from functools import cache

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Position

REORDERINGS = 40
CLIMBS, PASSES = 3, 4
FEW_ITEMS = 10  # up to here the search is thorough

Permutation = tuple[int, ...]


def sorted_orders(instance: Instance, worth: Floats) -> list[Permutation]:
    """The listed order with worthless items last, and orders that put the most promising first."""
    probs = instance.caps * instance.useful
    shares = instance.shares + 1e-12
    mean_worth = (probs * worth).sum(axis=1)
    mean_cost = (probs * shares).sum(axis=1)
    keys: list[Floats] = [
        np.sign(probs.sum(axis=1)),
        mean_worth,
        mean_worth / (mean_cost + 1e-12),
        mean_cost,
        (worth * (probs > 0)).max(axis=1),
        (worth / shares * (probs > 0)).max(axis=1),
    ]
    ranked = (tuple(map(Position, np.argsort(-key, kind="stable"))) for key in keys)
    return list(dict.fromkeys(ranked))


def _moves(items: int, rng: np.random.Generator) -> list[tuple[int, int]]:
    """Ways to move one item. That matters less, and costs more, the more items there are."""
    possible = items * (items - 1)
    chosen = rng.choice(possible, min(REORDERINGS, possible, 400 // max(items, 1)), replace=False)
    return [(k % items, (k % items + k // items + 1) % items) for k in chosen.tolist()]


def _moved(order: Permutation, source: int, target: int) -> Permutation:
    rest = (*order[:source], *order[source + 1 :])
    return (*rest[:target], order[source], *rest[target:])


def best_order(
    instance: Instance,
    items: Collection[int],
    value: Callable[[Permutation], float],
    rng: np.random.Generator,
) -> Permutation:
    """The order of `items` with the greatest `value` that is found, followed by the other items.

    It moves single items while that helps, from the best few sorted orders, since one climb can
    end on a foothill.
    """
    value = cache(value)
    orders = sorted_orders(instance, instance.singles)
    starts = sorted((tuple(i for i in o if i in items) for o in orders), key=value, reverse=True)
    others = (item for item in orders[0] if item not in items)
    climbs, passes = (CLIMBS, PASSES) if len(items) <= FEW_ITEMS else (1, 1)
    summits = []
    for order in progress(starts[:climbs], climbs, "reordering"):
        for _ in range(passes):
            before = order
            for move in _moves(len(items), rng):
                order = max(order, _moved(order, *move), key=value)
            if order == before:
                break
        summits.append(order)
    return (*max(summits, key=value), *others)
