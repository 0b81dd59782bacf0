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

TARGETS = 256  # at once, so that the arrays stay in the processor's cache
RUN = 16  # ranks in a run, where there are many
FEW = 4096  # numbers, which need no runs


class Ranking(NamedTuple):
    """For some targets, the `pairs` from best to worst, and the weighted `drops` after each.

    The ranks are cut into runs, and the axes are: the place in a run, the run, and the target.
    `total` is the sum of each target's drops.
    """

    pairs: Ints
    drops: Floats
    total: Floats


_rankings: WeakKeyDictionary[FacilityLocation, list[Ranking]] = WeakKeyDictionary()


def facility_extension(utility: FacilityLocation, x: Floats) -> tuple[float, Floats]:
    """H(x) and ω(x)."""
    if utility not in _rankings:
        offers, weights = utility.data.reshape(x.size, -1), utility.weights
        parts = (slice(k, k + TARGETS) for k in range(0, len(weights), TARGETS))
        _rankings[utility] = [_rank(offers[:, part], weights[part]) for part in parts]
    value, weights = 0.0, np.zeros(x.size)
    for pairs, drops, total in _rankings[utility]:
        unearned = (1 - x).take(pairs, mode="clip")  # which skips the check of every index
        _accumulate(np.multiply, unearned)
        unearned *= drops
        _accumulate(np.add, unearned[::-1, ::-1])
        value += float((total - unearned[0, 0]).sum())
        weights += np.bincount(pairs.ravel(), unearned.ravel(), x.size)
    return value, weights.reshape(x.shape)


def _rank(offers: Floats, weights: Floats) -> Ranking:
    pairs = np.argsort(-offers, axis=0, kind="stable")
    drops = -np.diff(np.take_along_axis(offers, pairs, axis=0), axis=0, append=0.0) * weights
    depth = max(1, int((offers > 0).sum(axis=0).max()))  # the rest are zeros
    run = RUN if depth * len(weights) > FEW else 1
    pairs, drops = _in_runs(pairs[:depth], run), _in_runs(drops[:depth], run)
    total = drops.copy()
    _accumulate(np.add, total[::-1, ::-1])  # summed as the unearned drops are, so that H(0) is 0
    return Ranking(pairs, drops, total[0, 0].copy())


def _in_runs(ranks: NDArray[Any], run: int) -> NDArray[Any]:
    padded = np.pad(ranks, [(0, -len(ranks) % run), (0, 0)])
    return padded.reshape(-1, run, ranks.shape[1]).swapaxes(0, 1).copy()


def _accumulate(operation: np.ufunc, ranks: Floats) -> None:
    """Down the ranks, in place: within all runs at once, and then from each run to the next.

    That takes a few calls on long rows, where NumPy's own would go one number at a time.
    """
    for before, row in pairwise(ranks):
        operation(before, row, out=row)
    operation(ranks[:, 1:], operation.accumulate(ranks[-1, :-1]), out=ranks[:, 1:])
