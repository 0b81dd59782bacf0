"""The policy to use in practice. `search` finds it, and this is how it shows itself."""

from __future__ import annotations

from dataclasses import replace
from functools import cached_property

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Seed
from stocan_nb.model.instance import Instance, check_instance
from stocan_nb.model.names import Order
from stocan_nb.planning.upper_bound import bound_kind, upper_bound

from .batch import Offer
from .decider import Decider
from .evaluation import Simulation, simulate
from .look_ahead import LookAhead
from .policy import Guaranteed
from .search import Found, search


class BestPolicy(Guaranteed):
    """What `best_policy` returns: the winning candidate, tied to the order in which it won.

    Attributes
    ----------
    winner : str
        The kind of candidate that won.
    guarantee, guarantee_kind : float and {"proved", "95% confidence"}
        The share of the prophet that this very policy earns on this problem, and how surely.
    estimate : Simulation
        Its runs on fresh draws, with `mean` and `interval`. Worked out when first read.
    upper_bound : float
        A bound on the prophet. Worked out when first read.
    bound_kind : str
        What that bound is worth, as for a plan.
    """

    name = "best_policy"
    needs_order = True
    needs_state = False

    def __init__(self, found: Found, seed: int) -> None:
        super().__init__(found.winner.instance, found.winner.order)
        self._winner = found.winner
        self._judge = found.judge
        self._seed = seed
        self._promise(found.guarantee, found.proved)
        self.winner = found.winner.name
        self.reads_gain = found.winner.reads_gain
        self.bound_kind = bound_kind(self.instance)

    @cached_property
    def estimate(self) -> Simulation:
        runs = 200 if self.instance.utility.costly else 2000
        if self.instance.sure.all():
            return replace(simulate(self, 2, self._seed), unseen=0.0)
        return simulate(self, runs, self._seed)

    @cached_property
    def upper_bound(self) -> float:
        return upper_bound(self.instance)

    def rule(self, offer: Offer) -> Floats | Bools | float:
        return self._winner.rule(offer)

    def adapted(self, withdrawn: frozenset[int]) -> Decider:
        if self._judge is None:
            self._judge = LookAhead(self.instance, order=self.order, seed=self._seed)
        return self._judge.adapted(withdrawn)

    def _settings(self) -> list[tuple[str, str]]:
        return [("winner", self.winner)]


def best_policy(
    instance: Instance, order: Order = None, seed: Seed = 0, *, worlds: int | None = None
) -> BestPolicy:
    """The policy to use in practice: near the optimum, and found in polynomial time.

    A small problem is solved exactly for its order. On a large one it tunes `LookAhead`, in a
    contest against the posted price. Either way it can judge real offers.

    Parameters
    ----------
    instance : Instance
        The problem.
    order : list of int or str, optional
        The order in which items will arrive. By default the policy chooses one.
    seed : int or numpy.random.Generator, default 0
        For the search, and for the draws on which candidates are compared.
    worlds : int, optional
        The number of those draws. By default 200 to 2,000, or all of them if there are few.

    Returns
    -------
    BestPolicy
        A policy that works in its own `order` only. It has `winner`, the kind that won;
        `guarantee`, a share of the prophet, with its `guarantee_kind`; `estimate`, a fresh
        simulation; and `upper_bound` with its `bound_kind`.

    See Also
    --------
    certified_ratio : How close to the optimum it is on your problem.
    RollingLookAhead : For an order that you do not know.

    Notes
    -----
    The guarantee is proved, or else holds with 95% confidence on draws that played no part in the
    search. It is for the model, and not for the world. docs/guarantees.md has the methods.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> valley = sn.valley()
    >>> policy = sn.best_policy(valley)
    >>> sn.expected_value(policy), sn.optimal_value(valley)
    (10.25, 10.25)
    """
    check_instance(instance)
    given = None if order is None else instance.labels.order(order)
    worlds = None if worlds is None else checks.limited(worlds, "worlds", 2)
    checks.count((worlds or 1) * instance.items, "worlds times items", 1, 10**8)
    rng = checks.generator(seed)
    return BestPolicy(search(instance, given, rng, worlds), checks.whole_seed(rng))
