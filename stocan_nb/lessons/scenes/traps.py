"""For each part of StoCan, a family of problems on which the rest fail without it.

In every family an item has one state of any worth: its last. So a policy is followed exactly
through the budget spent and whether a copy is held, however many items there are.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from stocan_nb.common.checks import Bools, Floats
from stocan_nb.model import examples
from stocan_nb.model.instance import Instance
from stocan_nb.model.utilities import Linear
from stocan_nb.planning.continuous_greedy import continuous_greedy
from stocan_nb.policies.policy import Policy
from stocan_nb.policies.stocan import Rounding

SIZES = [1, 2, 4, 8, 16, 32]


class Parts(NamedTuple):
    """Which parts of StoCan are switched on. Without the coin, it always runs π_small."""

    shyness: bool = True
    split: bool = True
    coin: bool = True
    small_steps: bool = True

    def sizes(self, instance: Instance) -> list[Bools]:
        """The pairs that each side of the opening coin serves."""
        if not self.split:
            return [instance.fits(instance.costs)]
        return [instance.small, instance.large] if self.coin else [instance.small]

    def policy(self, instance: Instance, y: Floats) -> Policy:
        """StoCan's second phase with these parts."""
        sizes = self.sizes(instance)
        policy = Rounding(instance, y, 1 / 4 if self.shyness else 1, *sizes)
        policy.opening_coin = (1 / len(sizes),) * len(sizes)
        return policy


class Family(NamedTuple):
    """A problem, its optimum, the names and sizes of its groups, and how many items are copies."""

    instance: Instance
    optimum: float
    groups: dict[str, int]
    copies: int = 0


def _then_a_treasure(n: int, junk: tuple[float, float], treasure: tuple[float, ...]) -> Instance:
    cost, worth, chance = treasure
    junk_cost, junk_worth = junk
    probs = [[0, 1]] * n + [[1 - chance, chance]]
    costs = [[0, junk_cost]] * n + [[0, cost]]
    worths = [[0, junk_worth]] * n + [[0, worth]]
    return Instance(probs, costs, 1, Linear(worths))


@cache
def family(name: str, n: int) -> Family:
    """The member of size n."""
    if name == "fillers":
        rare = 1 / (10 * n)
        instance = _then_a_treasure(2, (0.5, 1), (0.5, rare**-2, rare))
        return Family(instance, 1 / rare + 2 - rare, {"fillers": 2, "treasure": 1})
    if name == "trinkets":
        instance = _then_a_treasure(n, (0.001, 0.001), (1, 1000, 0.01))
        return Family(instance, 10 + 0.99 * 0.001 * n, {"trinkets": n, "treasure": 1})
    if name == "giants":
        ones = np.ones((n, 1))
        return Family(Instance(ones, ones, 1, Linear(ones)), 1, {"giants": n})
    return Family(examples.duplicates(n), n + 0.01, {"copies": n, "others": n}, n)


@cache
def plan(name: str, n: int, small_steps: bool) -> Floats:
    """y for that member, in 40 steps or in one."""
    return continuous_greedy(family(name, n).instance, 40 if small_steps else 1).y


def outcome(name: str, n: int, parts: Parts) -> tuple[float, Floats]:
    """The policy's ratio, and its chance of accepting each item when that item is of any worth."""
    instance, optimum, _, copies = family(name, n)
    sizes = parts.sizes(instance)
    y = plan(name, n, parts.small_steps)[:, -1]
    divisor = 4 if parts.shyness else 1
    costs = instance.costs[:, -1].tolist()
    worths = instance.singles[:, -1].tolist()
    value = 0.0
    taken = np.zeros(instance.items)
    for size in sizes:
        runs = {(0.0, False): 1 / len(sizes)}  # the chance of each (spent, whether a copy is held)
        chances = np.where(size[:, -1], y / divisor, 0).tolist()
        for i, chance in enumerate(chances):
            if chance == 0:
                continue
            is_copy = i < copies
            for (spent, held), mass in list(runs.items()):
                after = round(spent + costs[i], 9)
                if not instance.fits(after):
                    continue
                moved = mass * chance
                runs[spent, held] -= moved
                key = after, held or is_copy
                runs[key] = runs.get(key, 0) + moved
                taken[i] += moved
                if not (held and is_copy):
                    value += moved * worths[i]
    return value / optimum, taken / instance.probs[:, -1]
