"""H and ω for facility location, from each target's ranking of the pairs.

Walk down a ranking. A drop in similarity is still unearned when no pair above it was sampled, and a
new pair earns all the unearned drops below itself.
"""

from itertools import pairwise
from typing import Any, NamedTuple
from weakref import WeakKeyDictionary

import numpy as np
from numpy.typing import NDArray

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.model.utilities import FacilityLocation

RUN = 32  # ranks in a run, where there are many
FEW = 4096  # numbers, which need no runs


class Ranking(NamedTuple):
    """For each target, the `pairs` from best to worst, and the weighted `drops` after each.

    The ranks are cut into runs, and the axes are: the place in a run, the run, and the target.
    `total` is the sum of each target's drops.
    """

    pairs: Ints
    drops: Floats
    total: Floats


_rankings: WeakKeyDictionary[FacilityLocation, Ranking] = WeakKeyDictionary()


def facility_extension(utility: FacilityLocation, x: Floats) -> tuple[float, Floats]:
    """H(x) and ω(x)."""
    if utility not in _rankings:
        _rankings[utility] = _rank(utility.data.reshape(x.size, -1), utility.weights)
    pairs, drops, total = _rankings[utility]
    unearned = (1 - x).take(pairs, mode="clip")  # which skips the check of every index
    _multiply_down(unearned)
    unearned *= drops
    _add_up(unearned)
    weights = np.bincount(pairs.ravel(), unearned.ravel(), x.size).astype(float)
    return float((total - unearned[0, 0]).sum()), weights.reshape(x.shape)


def _rank(offers: Floats, weights: Floats) -> Ranking:
    pairs = np.argsort(-offers, axis=0, kind="stable")
    drops = -np.diff(np.take_along_axis(offers, pairs, axis=0), axis=0, append=0.0) * weights
    depth = max(1, int((offers > 0).sum(axis=0).max()))  # the rest are zeros
    run = RUN if depth * len(weights) > FEW else 1
    pairs, drops = _in_runs(pairs[:depth], run), _in_runs(drops[:depth], run)
    total = drops.copy()
    _add_up(total)  # summed as the unearned drops are, so that H(0) is 0
    return Ranking(pairs, drops, total[0, 0].copy())


def _in_runs(ranks: NDArray[Any], run: int) -> NDArray[Any]:
    padded = np.pad(ranks, [(0, -len(ranks) % run), (0, 0)])
    return padded.reshape(-1, run, ranks.shape[1]).swapaxes(0, 1).copy()


def _multiply_down(ranks: Floats) -> None:
    """Running products, in place: within all runs at once, and then from each run to the next.

    That takes a few calls on long rows, where `cumprod` would go one number at a time.
    """
    for before, row in pairwise(ranks):
        row *= before
    above = np.ones(ranks.shape[1:])
    np.cumprod(ranks[-1, :-1], axis=0, out=above[1:])
    ranks *= above


def _add_up(ranks: Floats) -> None:
    """Running sums from the last rank, in place. Each run starts from the total of those below."""
    ranks[-1, :-1] += ranks.sum(axis=0)[:0:-1].cumsum(axis=0)[::-1]
    for below, row in pairwise(ranks[::-1]):
        row += below
