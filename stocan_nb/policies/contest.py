"""Score policies on the same worlds, and keep the best."""

import math
from itertools import product

import numpy as np

from stocan_nb.model.instance import Instance, draw_states
from stocan_nb.planning.multilinear import standard_error

from .evaluation import credit_probes
from .policy import Policy

WORLDS = (200, 2000)  # fewest and most; in between, WORK over the size of the problem
WORK = 2 * 10**7
FUNCTION_WORLDS = 360  # for a user's function, whose calls may be slow


class Contest:
    """For policies that toss no coin and have a fixed order.

    Attributes
    ----------
    leader, score : the best policy so far, and its mean utility on the contest's worlds
    error : the standard error of that score as a share of it; 0 when every world is listed
    """

    leader: Policy  # from the first entry on

    def __init__(self, instance: Instance, rng: np.random.Generator, worlds: int | None) -> None:
        possible = [np.flatnonzero(p) + 1 for p in instance.probs]
        self._sparing = instance.utility.costly and not instance.violation
        if worlds is not None:
            listable = worlds
        else:
            work_per_world = instance.probs.size * (instance.summary_width + 20)
            affordable = int(np.clip(WORK // work_per_world, *WORLDS))
            listable = 2 * affordable
            worlds = FUNCTION_WORLDS if instance.utility.costly else affordable
        self._exact = math.prod(map(len, possible)) <= listable
        if self._exact:
            self._states = np.array(list(product(*possible))).T
            self._chances = np.take_along_axis(instance.probs, self._states - 1, 1).prod(axis=0)
        else:
            # Stratified: each item shows each state in its true proportion. Each has its own
            # offset, or the states too rare for one world would all be missing together.
            slots = ((rng.permutation(worlds) + rng.random()) / worlds for _ in possible)
            self._states = np.array([draw_states(p, u) for p, u in zip(instance.probs, slots)])
            self._chances = np.full(worlds, 1 / worlds)
        self.score = -np.inf
        self.error = 0.0

    def enter(self, policy: Policy) -> bool:
        """Make `policy` the leader if it scores more, and say whether it did."""
        earned = credit_probes(policy, self._states, np.random.default_rng(0), self._sparing)
        score = float(self._chances @ earned)
        leads = score > self.score * (1 + 1e-12)
        if leads:
            self.leader, self.score = policy, score
            self.error = 0.0 if self._exact or score <= 0 else standard_error(earned) / score
        return leads
