"""Hindsight when values add up: a 0/1 knapsack, solved as an integer program."""

import numpy as np

from stocan_nb.common.checks import Bools, Ints, TooLargeError
from stocan_nb.model.exact_table import USE_THE_BOUND
from stocan_nb.model.instance import Instance

ITEM_LIMIT = 2000
NODES = 5000  # of branch and bound: a count, so that the outcome is the same on every machine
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
    unit = costs[items].max()
    most = instance.fits(np.sort(costs[items]).cumsum()).sum()  # implied, but it prunes the search
    rows, limits = [costs[items] / unit, np.ones(len(items))], [instance.budget / unit, most]
    for _ in range(ROUNDS if len(items) <= ITEM_LIMIT else 0):
        result = milp(
            -SCALE * values[items] / values[items].max(),
            integrality=np.ones(len(items)),
            bounds=(0, 1),
            constraints=(np.array(rows), -np.inf, np.array(limits)),
            # With presolve, the HiGHS of SciPy 1.17 prints a debugging line far more often.
            options={"mip_rel_gap": 1e-9, "node_limit": NODES, "presolve": False},
        )
        if result.status != 0:
            break
        chosen[items] = taken = result.x > 0.5
        if instance.fits(costs[chosen].sum()):
            return chosen
        # The solver lets a set pass the budget by a hair. Forbid its dearest items together.
        rank = np.argsort(-costs[items] * taken, kind="stable")
        fitting = min(instance.fits(costs[items][rank].cumsum()).sum(), taken.sum() - 1)
        rows.append(1.0 * np.isin(np.arange(len(items)), rank[: fitting + 1]))
        limits.append(fitting)
    raise TooLargeError(
        f"too hard for an exact knapsack: {len(items):,} items, where the limits are "
        f"{ITEM_LIMIT:,} items and {NODES:,} branches; " + USE_THE_BOUND
    )
