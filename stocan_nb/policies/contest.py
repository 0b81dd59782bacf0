"""Score policies on the same worlds, and keep the best."""

import math
from itertools import product

import numpy as np

from stocan_nb.common.checks import Floats
from stocan_nb.model.instance import Instance, draw_states

from .evaluation import credit_probes
from .policy import Policy

WORLDS = (200, 2000)  # fewest and most; in between, WORK over the size of the problem
WORK = 2 * 10**7
FUNCTION_WORLDS = 360  # for a user's function, whose calls may be slow


class Contest:
    """For policies that toss no coin and have a fixed order.

    Attributes
    ----------
    states, chances : each item's state in each world, and each world's chance
    leader, score : the best policy so far, and its mean utility on the contest's worlds
    """

    leader: Policy  # from the first entry on

    def __init__(self, instance: Instance, rng: np.random.Generator, worlds: int | None) -> None:
        self.instance = instance
        possible = [np.flatnonzero(p) + 1 for p in instance.probs]
        self._sparing = instance.utility.costly and not instance.violation
        if worlds is not None:
            listable = worlds
        else:
            work_per_world = instance.probs.size * (instance.summary_width + 20)
            affordable = int(np.clip(WORK // work_per_world, *WORLDS))
            listable = 2 * affordable
            worlds = FUNCTION_WORLDS if instance.utility.costly else affordable
        if math.prod(map(len, possible)) <= listable:
            self.states = np.array(list(product(*possible))).T
            self.chances = np.take_along_axis(instance.probs, self.states - 1, 1).prod(axis=0)
        else:
            # Stratified: each item shows each state in its true proportion. Each has its own
            # offset, or the states too rare for one world would all be missing together.
            slots = ((rng.permutation(worlds) + rng.random()) / worlds for _ in possible)
            self.states = np.array([draw_states(p, u) for p, u in zip(instance.probs, slots)])
            self.chances = np.full(worlds, 1 / worlds)
        self.score = -np.inf

    def values(self, policy: Policy, times: int = 1) -> Floats:
        """What `policy` earns on average, each of the `times` that it plays all the worlds."""
        states, coins = np.tile(self.states, times), np.random.default_rng(0)
        return credit_probes(policy, states, coins, self._sparing).reshape(times, -1) @ self.chances

    def enter(self, policy: Policy) -> bool:
        """Make `policy` the leader if it scores more, and say whether it did."""
        score = float(self.values(policy)[0])
        leads = score > self.score * (1 + 1e-12)
        if leads:
            self.leader, self.score = policy, score
        return leads
