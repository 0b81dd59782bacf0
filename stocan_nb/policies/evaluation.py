"""A policy's value: exactly, or by simulation."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from stocan_nb.common import checks
from stocan_nb.common.checks import Bools, Floats, Ints, Seed, TooLargeError
from stocan_nb.common.progress import progress
from stocan_nb.common.result_table import Summarised, Table, counted
from stocan_nb.model.instance import Instance, draw_states
from stocan_nb.model.names import Order
from stocan_nb.planning.multilinear import standard_error

from .batch import Batch, Offer
from .policy import Policy

EXACT_LIMIT = 2**24  # numbers held for the selections that a policy can reach
RARE = 0.05  # a state less likely than this, or expected in under 20 runs, is not left to luck
UNSEEN_RUNS = 3.7  # what is expected in so many runs is missed by all of them 2.5% of the time
CHUNK = 2**14  # runs at once, for a policy that needs no summaries


def ready(policy: Policy, order: Order) -> Policy:
    """A checked policy, under the arrival order if one is given."""
    if not isinstance(policy, Policy):
        raise checks.wrong_kind(policy, "policy", "a policy, such as best_policy(instance)")
    return policy.in_order(order)


def expected_value(policy: Policy, order: Order = None) -> float:
    """The exact mean utility of a policy, over all states and all of its coins.

    Parameters
    ----------
    policy : Policy
        Any policy, such as ``best_policy(instance)``.
    order : list of int or str, optional
        The order in which items arrive. By default, the policy's own.

    Returns
    -------
    float
        The mean, found by pushing probability forward over the selections.

    Raises
    ------
    TooLargeError
        If the policy can reach too many selections. Use `simulate` there.
    ValueError
        If the policy planned for another order.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> sn.expected_value(sn.TakeWhateverFits(sn.valley()))
    9.25
    """
    return exact_value(ready(policy, order))


def exact_value(policy: Policy, selections: int | None = None) -> float:
    """The same, and given up as soon as more than so many `selections` can be reached."""
    instance = policy.instance
    limit = EXACT_LIMIT // (instance.summary_width + instance.items // 4 + 4 * instance.states)
    if selections:
        limit = min(limit // 8 + 1, selections)  # an attempt stays small
    mass = np.array(policy.opening_coin)
    batch = Batch.start(instance, np.arange(len(mass)))
    value = 0.0
    for item, active in policy.turns(batch):
        offer = Offer(batch, item)
        probs = instance.probs[item, :, None]
        chance = policy.chance(offer) * active
        accepted = mass * probs * chance
        value += float((accepted * offer.gain).sum())
        if policy.order and item == policy.order[-1]:
            break
        # Row 0 is "rejected, whatever the state"; row s is "accepted in state s".
        outcomes = np.vstack([mass * (probs * (1 - chance)).sum(axis=0), accepted])
        states, rows = np.nonzero(outcomes)
        if len(rows) > limit:
            raise TooLargeError(
                f"too large for an exact value: {policy.name} can reach more than {limit:,} "
                "selections; use simulate(policy, runs, seed)"
            )
        mass = outcomes[states, rows]
        batch.keep(rows)
        batch.record(item, states, active if isinstance(active, bool) else active[rows])
    return value


@dataclass(frozen=True, eq=False, repr=False)
class Simulation(Summarised):
    """The result of `simulate`.

    Attributes
    ----------
    values, costs : ndarray of shape (runs,)
        The utility and the spend of each run.
    mean : float
        The average utility.
    interval : tuple of float
        A 95% confidence interval for the mean.
    unseen : float
        How far prizes that are too rare for these runs could move the mean.
    """

    values: Floats
    costs: Floats
    unseen: float = 0.0

    @property
    def mean(self) -> float:
        """The average utility."""
        return float(self.values.mean())

    @property
    def interval(self) -> tuple[float, float]:
        """A 95% confidence interval for the mean. No utility is below 0."""
        return max(self.mean - self.margin, 0.0), self.mean + self.margin

    @property
    def margin(self) -> float:
        """How far `interval` reaches from the mean: the normal approximation's, and `unseen`.

        Once the runs' own spread is the greater, they have met the prizes, and `unseen` fades.
        """
        normal = 1.959964 * standard_error(self.values)
        return normal + (self.unseen if normal <= self.unseen else self.unseen**2 / normal)

    def _headline(self) -> str:
        low, high = self.interval
        runs = counted(len(self.values), "run")
        return f"{runs}: mean {self.mean:.4g}, 95% in [{low:.4g}, {high:.4g}]"

    def _details(self) -> Table:
        measures = {"utility": self.values, "spend": self.costs}
        rows = [(name, x.min(), x.mean(), x.max()) for name, x in measures.items()]
        return Table(["per run", "least", "mean", "most"], rows)


def simulate(policy: Policy, runs: int = 10_000, seed: Seed = 0, order: Order = None) -> Simulation:
    """Run a policy on many random draws of the states.

    Parameters
    ----------
    policy : Policy
        Any policy, such as ``best_policy(instance)``.
    runs : int, default 10000
        The number of draws.
    seed : int or numpy.random.Generator, default 0
        With one seed, every policy meets the same draws.
    order : list of int or str, optional
        The order in which items arrive. By default, the policy's own.

    Returns
    -------
    Simulation
        It has the `values` and `costs` of each run, their `mean` utility, and a 95% `interval`
        for it. The interval is a normal approximation, widened for prizes that few runs, or
        none, have met.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> result = sn.simulate(sn.TakeWhateverFits(sn.valley()))
    >>> round(result.mean)  # exactly 9.25 in the long run
    9
    >>> float(result.costs.max())  # no run passes the budget
    10.0
    """
    policy = ready(policy, order)
    runs = checks.limited(runs, "runs")
    values, costs = np.empty(runs), np.empty(runs)
    for rows, states, coins in _worlds(policy.instance, runs, seed, policy.reads_gain):
        batch = _start(policy, len(states[0]), coins, policy.reads_gain)
        for item, active in policy.turns(batch):
            chance = policy.chance(Offer(batch, item, states[item]))
            accept = coins.random(len(batch.spent)) < chance
            if active is not True:
                accept &= active
            batch.record(item, _accepted_states(states[item], accept), active)
        values[rows], costs[rows] = batch.values(), batch.spent
        if rows.start == 0:
            unseen = _rare_prizes(batch, UNSEEN_RUNS / runs)
    return Simulation(values, costs, unseen)


def _rare_prizes(batch: Batch, chance: float) -> float:
    """The most that pairs with this much probability in all can add to a policy's mean.

    Only those count that few of these runs have accepted, or that few have missed.
    """
    instance, runs = batch.instance, len(batch.spent)
    held = np.maximum(batch.history, 0)
    times = np.array([np.bincount(row, minlength=instance.states + 1)[1:] for row in held])
    rare = np.minimum(times, runs - times) < max(RARE * runs, 50)
    rank = np.argsort(-instance.singles[rare])
    taken = np.minimum(instance.caps[rare][rank].cumsum(), chance)
    return float(np.diff(taken, prepend=0) @ instance.singles[rare][rank])


def credited_runs(policy: Policy, runs: int, seed: Seed) -> Floats:
    """Independent, non-negative numbers whose mean is the policy's value: see `credit_probes`."""
    if policy.instance.violation:  # a gain may be negative
        return simulate(policy, runs, seed).values
    worlds = _worlds(policy.instance, runs, seed, gains=True)
    earned = np.concatenate([credit_probes(policy, states, coins) for _, states, coins in worlds])
    return np.maximum(earned, 0)  # which only rounding can pass


def credit_probes(
    policy: Policy, states: Sequence[Ints] | Ints, coins: np.random.Generator, sparing: bool = False
) -> Floats:
    """Play the worlds `states[item]`, and add up each run's gains, less the luck of rare states.

    Every probe is credited with the mean gain of the item's rare states, whether or not one comes
    up. The total has the same mean as the utility, and counts a rare prize in every run.

    With `sparing`, a gain is worked out only if it will be counted, and the pair would be accepted
    at its value alone. That is right for a submodular utility and a rule that likes gain.
    """
    runs = np.arange(len(states[0]))
    probs = policy.instance.probs
    batch = _start(policy, len(runs), coins, gains=True)
    earned = np.zeros(len(runs))
    rare = (probs > 0) & (probs < min(max(RARE, 20 / len(runs)), 1))
    for item, active in policy.turns(batch):
        state = states[item]
        every_state = rare[item].any()
        offer = Offer(batch, item, None if every_state else state)
        if sparing:
            offer.gain = policy.instance.singles[item].take(offer.column)
            counted = rare[item].take(offer.column) | (offer.state == state)
            offer.measure_only(counted & (policy.chance(offer) > 0))
        chance = policy.chance(offer) * active
        credit = gain = offer.gain
        if every_state:
            earned += (probs[item] * rare[item]) @ (chance * gain)
            chance, gain = chance[state - 1, runs], gain[state - 1, runs]
            credit = np.where(rare[item, state - 1], 0.0, gain)
        accept = coins.random(len(runs)) < chance
        earned += accept * credit
        batch.record(item, _accepted_states(state, accept), active)
    return earned


def _accepted_states(states: Ints, accept: Bools) -> Ints:
    """Each run's state where it accepts, and 0 elsewhere."""
    return states * accept  # several times quicker than np.where on a random mask


def _start(policy: Policy, runs: int, coins: np.random.Generator, gains: bool) -> Batch:
    branch = draw_states(np.array(policy.opening_coin), coins.random(runs)) - 1
    return Batch.start(policy.instance, branch, gains)


def _worlds(
    instance: Instance, runs: int, seed: Seed, gains: bool
) -> Iterator[tuple[slice, list[Ints], np.random.Generator]]:
    """Each chunk of runs: its rows, every item's states in them, and the coins."""
    # A stream per item makes the worlds the same whatever the size of the chunks.
    coins, *streams = checks.generator(seed).spawn(instance.items + 1)
    chunk = min(instance.chunk if gains else CHUNK, 2**22 // instance.items + 1)
    starts = range(0, runs, chunk)
    for start in progress(starts, len(starts), "simulating"):
        size = min(chunk, runs - start)
        states = [draw_states(p, stream.random(size)) for p, stream in zip(instance.probs, streams)]
        yield slice(start, start + size), states, coins
