"""Score policies on the same worlds, and keep the best."""

import math
from itertools import product

import numpy as np

from stocan_nb.common.checks import Floats, Ints
from stocan_nb.model.instance import Instance, draw_states
from stocan_nb.planning.multilinear import standard_error

from .batch import Batch
from .evaluation import Watcher, credit_probes
from .policy import Policy

WORLDS = (200, 2000)  # fewest and most; in between, WORK over the size of the problem
WORK = 2 * 10**7
FUNCTION_WORLDS = 360  # for a user's function, whose calls may be slow


class Contest:
    """For policies that toss no coin and have a fixed order.

    Attributes
    ----------
    states, chances : each item's state in each world, and each world's chance
    exact : whether every world is listed
    leader, score : the best policy so far, and its mean utility on the contest's worlds
    error : the standard error of that score as a share of it; 0 only if every world is listed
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
        self.exact = math.prod(map(len, possible)) <= listable
        if self.exact:
            self.states = np.array(list(product(*possible))).T
            self.chances = np.take_along_axis(instance.probs, self.states - 1, 1).prod(axis=0)
        else:
            # Stratified: each item shows each state in its true proportion. Each has its own
            # offset, or the states too rare for one world would all be missing together.
            slots = ((rng.permutation(worlds) + rng.random()) / worlds for _ in possible)
            self.states = np.array([draw_states(p, u) for p, u in zip(instance.probs, slots)])
            self.chances = np.full(worlds, 1 / worlds)
        self.score = -np.inf
        self.error = 0.0

    def play(
        self,
        policy: Policy,
        worlds: Ints | slice = slice(None),
        batch: Batch | None = None,
        watch: Watcher | None = None,
    ) -> Floats:
        """What `policy` earns in these `worlds`, from the start or from where `batch` stands."""
        coins = np.random.default_rng(0)
        return credit_probes(policy, self.states[:, worlds], coins, self._sparing, batch, watch)

    def every_state_of(self, item: int) -> tuple[Ints, Floats]:
        """States of `item` and chances for the worlds, such that its rare states come up too."""
        if self.exact:
            return self.states[item], self.chances
        probs = self.instance.probs[item]
        columns = np.resize(np.flatnonzero(probs), len(self.chances))
        return columns + 1, probs[columns] / np.bincount(columns)[columns]

    def enter(self, policy: Policy) -> bool:
        """Make `policy` the leader if it scores more, and say whether it did."""
        earned = self.play(policy)
        score = float(self.chances @ earned)
        leads = score > self.score * (1 + 1e-12)
        if leads:
            self.leader, self.score = policy, score
            if not self.exact:
                # Scores that all agree do not show what happens in fewer than one of the worlds.
                spread = standard_error(earned) / score if score > 0 else 0.0
                self.error = max(spread, 1 / len(earned))
        return leads
