"""Hindsight when values add up: a 0/1 knapsack, solved as an integer program."""

import numpy as np

from stocan_nb.common.checks import Bools, Ints, TooLargeError
from stocan_nb.model.exact_table import USE_THE_BOUND
from stocan_nb.model.instance import Instance

ITEM_LIMIT = 2000
SECONDS = 10.0  # for one solve, where hundreds of items usually take under one
ROUNDS = 20
SCALE = 1e4  # of the values, since the solver stops at an absolute gap of 1e-6


def knapsack(instance: Instance, states: Ints) -> Bools:
    """The most valuable affordable set of items, with item i in `states[i]`."""
    from scipy.optimize import milp

    pairs = range(instance.items), np.subtract(states, 1)
    costs, values = instance.costs[pairs], instance.singles[pairs]
    chosen = instance.fits(costs) & (values > 0)
    if instance.fits(costs[chosen].sum()):
        return chosen
    items = np.flatnonzero(chosen)
    if len(items) > ITEM_LIMIT:
        cause = f"{len(items):,} items, where the limit is {ITEM_LIMIT:,}"
        raise TooLargeError(f"too large for an exact knapsack: {cause}; {USE_THE_BOUND}")
    costs, values = costs[items], values[items]
    most = instance.fits(np.sort(costs).cumsum()).sum()  # implied, but it prunes the search
    rows, limits = [costs / costs.max(), np.ones(len(items))], [instance.budget / costs.max(), most]
    for _ in range(ROUNDS):
        result = milp(
            -SCALE * values / values.max(),
            integrality=np.ones(len(items)),
            bounds=(0, 1),
            constraints=(np.array(rows), -np.inf, np.array(limits)),
            # With presolve, the HiGHS of SciPy 1.17 prints a debugging line far more often.
            options={"mip_rel_gap": 1e-9, "time_limit": SECONDS, "presolve": False},
        )
        if result.status != 0:
            break
        chosen[items] = taken = result.x > 0.5
        if instance.fits(costs[taken].sum()):
            return chosen
        # The solver lets a set pass the budget by a hair. Keep its dearest items that fit, and
        # forbid beside them every item for which they leave no room.
        rank = np.flatnonzero(taken)[np.argsort(-costs[taken], kind="stable")]
        kept = np.isin(np.arange(len(items)), rank[instance.fits(costs[rank].cumsum())])
        shut_out = ~kept & ~instance.fits(costs[kept].sum() + costs)
        rows.append(shut_out + shut_out.sum() * kept)
        limits.append(shut_out.sum() * kept.sum())
    raise TooLargeError(
        "too hard for an exact knapsack: so many sets come close to the best, or to the budget, "
        f"that the search gave up; {USE_THE_BOUND}"
    )
