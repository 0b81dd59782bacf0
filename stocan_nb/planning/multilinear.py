"""The multilinear extension H and the marginal weights ω, exact or sampled."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
from numpy.typing import ArrayLike

from stocan_nb.common import checks
from stocan_nb.common.arrays import Numbers
from stocan_nb.common.checks import Floats, Ints, Seed, TooLargeError
from stocan_nb.common.progress import progress
from stocan_nb.model.instance import Instance, check_instance, draw_states
from stocan_nb.model.utilities import Coverage, FacilityLocation, Linear

from .facility import facility_extension
from .plan import Plan

SOLVER_NOISE = 1e-7  # how far outside its bounds an LP solver may leave a chance


class Estimate(float):
    """A sample mean that carries its `standard_error`."""

    standard_error: float


def multilinear(
    instance: Instance, x: ArrayLike | Plan, samples: int | None = None, seed: Seed = 0
) -> float:
    """H(x), the mean utility of a set R that holds each pair independently with chance x.

    An item with several pairs in R counts in the highest of their states.

    Parameters
    ----------
    instance : Instance
        The problem.
    x : array_like of shape (I, S), or a plan
        The chance that each item-state pair is in the random set R.
    samples : int, optional
        Estimate H from this many draws of R. By default it is exact.
    seed : int or numpy.random.Generator, default 0
        For those draws.

    Returns
    -------
    float
        H(x). An estimate also has a `standard_error`.

    Raises
    ------
    TooLargeError
        Without `samples`, for a large problem whose utility is `ConcaveOfSum` or `FromFunction`.

    Notes
    -----
    H(x) = Σ h(U)·P(R = U) over all sets U of pairs: the multilinear extension, in Section 2 of
    Tang, "Stochastic Submodular Probing with State-Dependent Costs".

    Examples
    --------
    >>> import stocan_nb as sn
    >>> x = [[0, 0.5], [0, 0], [0, 0]]  # half a chance of a tall mast that is worth 10
    >>> sn.multilinear(sn.valley(), x)
    5.0
    """
    check_instance(instance)
    x = checked_chances(instance, x, "x").values
    if samples is None:
        return exact_extension(instance, x)[0]
    draws = _draws(instance, top_state_law(x), samples, checks.generator(seed))
    values = np.concatenate([instance.utility.evaluate(u) for u in draws])
    estimate = Estimate(values.mean())
    estimate.standard_error = standard_error(values)
    return estimate


def marginal_weights(
    instance: Instance, x: ArrayLike | Plan, samples: int | None = None, seed: Seed = 0
) -> Floats:
    """The paper's ω: what each pair adds, on average, to a random set R drawn from x.

    Parameters
    ----------
    instance : Instance
        The problem.
    x : array_like of shape (I, S), or a plan
        The chance that each item-state pair is in the random set R.
    samples : int, optional
        Estimate ω from this many draws of R. By default it is exact.
    seed : int or numpy.random.Generator, default 0
        For those draws.

    Returns
    -------
    ndarray of shape (I, S)
        The weight of each pair.

    Raises
    ------
    TooLargeError
        Without `samples`, for a large problem whose utility is `ConcaveOfSum` or `FromFunction`.

    Notes
    -----
    ω[i, s] = E[h(R ∪ {(i, s)})] − E[h(R)], from Algorithm 1 of
    Tang, "Stochastic Submodular Probing with State-Dependent Costs". It is (1 − x)·∂H/∂x,
    and not the gradient itself.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> x = [[0, 0.5], [0, 0], [0, 0]]
    >>> sn.marginal_weights(sn.valley(), x).tolist()
    [[2.0, 5.0], [3.0, 6.0], [2.0, 5.0]]
    """
    check_instance(instance)
    x = checked_chances(instance, x, "x").values
    if samples is None:
        return exact_extension(instance, x)[1]
    return sampled_extension(instance, x, samples, checks.generator(seed))[1]


def standard_error(values: Floats) -> float:
    """Of the mean of `values`; a single value says nothing about it."""
    return float(values.std(ddof=1) / np.sqrt(len(values))) if len(values) > 1 else np.inf


def top_state_law(x: Floats) -> Floats:
    """law[i, s]: the chance that s is item i's highest sampled state, for s = 0..S."""
    law = np.ones((len(x), x.shape[1] + 1))
    law[:, :-1] = np.cumprod(1 - x[:, ::-1], axis=1)[:, ::-1]  # nothing above s is sampled
    law[:, 1:] *= x
    return law


def one_state_value(instance: Instance, y: Floats) -> float:
    """The mean utility when item i takes the single state s with chance y[i, s]."""
    room = 1 - (np.cumsum(y[:, ::-1], axis=1)[:, ::-1] - y)  # the chance of no higher state
    x = np.divide(y, room, out=np.zeros(y.shape), where=room > 0)  # has y as its top-state law
    return exact_extension(instance, np.minimum(x, 1))[0]


def has_closed_form(instance: Instance) -> bool:
    """Whether H is exact in polynomial time."""
    return isinstance(instance.utility, Linear | Coverage | FacilityLocation)


def exact_extension(instance: Instance, x: Floats) -> tuple[float, Floats]:
    """H(x) and ω(x)."""
    utility = instance.utility
    if isinstance(utility, FacilityLocation):
        return facility_extension(utility, x)
    # lift[i, s − 1] is what state s of item i adds, on average, to the other items.
    law = top_state_law(x)
    if isinstance(utility, Linear):
        lift = utility.data[:, :, 0]
        value = float((law[:, 1:] * lift).sum())
    elif isinstance(utility, Coverage):
        value, lift = _coverage(utility, law)
    elif instance.table.in_reach:
        value, lift = _contract(instance.table.values, law)
    else:
        raise TooLargeError(
            f"too large for an exact H: {utility!r} has no closed form and "
            f"{instance.states + 1}^{instance.items} selections; pass samples=1000 to estimate it"
        )
    # Adding (i, s) helps only when the item's top state t is below s, and then by lift s − lift t.
    below = np.cumsum(law[:, :-1], axis=1)
    held = law[:, 1:] * lift
    return value, below * lift - (np.cumsum(held, axis=1) - held)


def _coverage(utility: Coverage, law: Floats) -> tuple[float, Floats]:
    miss = (law[:, None, 1:] @ utility.data)[:, 0]
    np.subtract(1, miss, out=miss)
    # Products over the items before and after i; dividing the total by miss[i] could be 0/0.
    others = np.empty_like(miss)
    others[0] = utility.weights
    for before, factor, row in zip(others, miss, others[1:]):
        np.multiply(before, factor, out=row)
    after = np.ones(miss.shape[1])
    for row, factor in zip(others[::-1], miss[::-1]):
        row *= after
        after *= factor
    return float((1 - after) @ utility.weights), (utility.data @ others[:, :, None])[:, :, 0]


def _contract(table: Floats, law: Floats) -> tuple[float, Floats]:
    """Average the table over every item but one, for each item in turn."""
    size = law.shape[1]
    earlier = [np.ones(1)]  # earlier[i] is the joint law of the items before i
    for row in law[:-1]:
        earlier.append(np.outer(earlier[-1], row).ravel())
    given = np.empty_like(law)
    for i in reversed(range(len(law))):
        table = table.reshape(-1, size)
        given[i] = earlier[i] @ table
        table = table @ law[i]
    return float(table[0]), given[:, 1:] - given[:, :1]


def sampled_extension(
    instance: Instance, x: Floats, samples: int, rng: np.random.Generator
) -> tuple[float, Floats]:
    """Estimates of H(x) and ω(x) from the same draws."""
    utility = instance.utility
    law = top_state_law(x)
    value = 0.0
    weights = np.zeros(x.shape)
    states = np.arange(1, instance.states + 1)[:, None]
    for u in _draws(instance, law, samples, rng):
        earlier = utility.empty_summaries(*u.shape)
        for item, gains in enumerate(gains_among_others(instance, u)):
            # H is summed item by item, over all states, so that a rare prize always counts.
            value += law[item, 1:] @ utility.gains(earlier, item, instance.states).sum(axis=1)
            utility.add_item(earlier, item, u[:, item])
            top = u[:, item]
            held = np.where(top > 0, gains[top - 1, np.arange(len(u))], 0.0)
            weights[item] += ((gains - held) * (states > top)).sum(axis=1)
    return float(value / samples), weights / samples


def gains_among_others(instance: Instance, u: Ints) -> Iterator[Floats]:
    """For each item, what its states add to each row of `u` without that item: (S, rows)."""
    utility = instance.utility

    def halve(summary: Floats, items: range) -> Iterator[Floats]:
        # `summary` holds everything outside `items`, so an item is added only log I times.
        if len(items) == 1:
            yield utility.gains(summary, items[0], instance.states)
            return
        left, right = items[: len(items) // 2], items[len(items) // 2 :]
        for inside, outside, rows in (left, right, summary.copy()), (right, left, summary):
            for item in outside:
                utility.add_item(rows, item, u[:, item])
            yield from halve(rows, inside)

    return halve(utility.empty_summaries(*u.shape), range(instance.items))


def sample_vectors(law: Floats, rows: int, rng: np.random.Generator) -> Ints:
    """`rows` state vectors whose entries are independent, with law[i] over 0..S."""
    return np.array([draw_states(p, rng.random(rows)) - 1 for p in law]).T


def _draws(
    instance: Instance, law: Floats, samples: int, rng: np.random.Generator
) -> Iterator[Ints]:
    starts = range(0, checks.limited(samples, "samples"), instance.chunk)
    for start in progress(starts, len(starts), "sampling"):
        yield sample_vectors(law, min(instance.chunk, samples - start), rng)


def checked_chances(instance: Instance, x: ArrayLike | Plan, what: str) -> Numbers:
    """A checked (I, S) matrix of probabilities, in the order of the problem's items and states."""
    if isinstance(x, Plan):
        x = x.y
    result = instance.labels.arrange(checks.numbers(x, what, "items, states", SOLVER_NOISE), what)
    if result.values.shape != instance.probs.shape:
        raise ValueError(f"{what} has shape {result.values.shape}, not {instance.probs.shape}")
    return checks.chances(result, what, SOLVER_NOISE)
