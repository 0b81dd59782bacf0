"""The search for a good order in which to probe."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from itertools import permutations

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance
from stocan_nb.model.names import Position

REORDERINGS = 40
FEW_ITEMS = 10  # up to here the search is thorough
ALL_ORDERS = 5  # and up to here it tries every order

Permutation = tuple[int, ...]


def sorted_orders(instance: Instance, worth: Floats) -> list[Permutation]:
    """The listed order, and orders that put the most promising items first."""
    probs = instance.caps
    shares = instance.shares + 1e-12
    mean_worth = (probs * worth).sum(axis=1)
    mean_cost = (probs * shares).sum(axis=1)
    keys: list[Floats] = [
        mean_worth,
        mean_worth / (mean_cost + 1e-12),
        mean_cost,
        (worth * (probs > 0)).max(axis=1),
        (worth / shares * (probs > 0)).max(axis=1),
    ]
    ranked = [tuple(map(Position, np.argsort(-key, kind="stable"))) for key in keys]
    return list(dict.fromkeys([instance.labels.order(None), *ranked]))


def moves(items: int, rng: np.random.Generator) -> Iterator[Callable[[Permutation], Permutation]]:
    """Ways to move one item. That matters less, and costs more, the more items there are."""

    def move(source: int, target: int, order: Permutation) -> Permutation:
        rest = (*order[:source], *order[source + 1 :])
        return (*rest[:target], order[source], *rest[target:])

    possible = items * (items - 1)
    count = min(REORDERINGS, possible, 400 // items)
    chosen = rng.choice(possible, count, replace=False).tolist()
    for k in progress(chosen, count, "reordering"):
        source, shift = divmod(k, items - 1)
        yield partial(move, source, (source + shift + 1) % items)


def best_order(
    instance: Instance,
    value: Callable[[Permutation], float],
    rng: np.random.Generator,
    climbs: int,
) -> Permutation:
    """The order with the greatest `value` that is found, for a value that needs no sampling.

    It moves single items while that helps, from the best few sorted orders, since one climb can
    end on a foothill.
    """
    value = cache(value)
    starts = sorted(sorted_orders(instance, instance.singles), key=value, reverse=True)
    if instance.items <= ALL_ORDERS:
        return max(permutations(starts[0]), key=value)
    summits = []
    for order in starts[:climbs]:
        for _ in range(4 if instance.items <= FEW_ITEMS else 1):
            before = order
            for move in moves(instance.items, rng):
                order = max(order, move(order), key=value)
            if order == before:
                break
        summits.append(order)
    return max(summits, key=value)
