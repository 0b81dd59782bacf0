"""Turn what a caller passed into clean values, or say what is wrong with it."""

from __future__ import annotations

import math
import reprlib
from collections.abc import Collection, Iterable, Sequence
from contextlib import suppress
from dataclasses import replace
from decimal import Decimal
from numbers import Real
from operator import length_hint
from types import FunctionType
from typing import TypeGuard, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from .arrays import Bools as Bools
from .arrays import Floats as Floats
from .arrays import Ints as Ints
from .arrays import Numbers, gather, noise_of, widen
from .frames import is_frame, is_pandas
from .labels import meaningful

Seed = int | Sequence[int] | np.random.Generator | np.random.RandomState | None
T = TypeVar("T")
LIMITS = {"problems": 10**5, "runs": 10**7, "samples": 10**7, "steps": 10**7, "worlds": 10**6}


class TooLargeError(ValueError):
    """The problem is past the size that an exact method takes.

    It is a ValueError, and its message names a method that works at that size.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> try:
    ...     sn.optimal_value(sn.random_instance(items=30))
    ... except sn.TooLargeError:
    ...     print("too large")
    too large
    """


class GuaranteeWarning(UserWarning):
    """An assumption behind a proved guarantee does not hold, or could not be checked.

    The call still gives its result, but the theorem may not apply to it.

    Examples
    --------
    >>> import stocan_nb as sn
    >>> import warnings
    >>> both = sn.FromFunction(lambda u: u[0] * u[1])  # two items that are useless alone
    >>> with warnings.catch_warnings(record=True, action="always") as caught:
    ...     problem = sn.Instance([[1], [1]], [[1], [1]], 2, both)
    >>> caught[0].category is sn.GuaranteeWarning
    True
    """


def wrong_kind(value: object, what: str, wanted: str) -> ValueError:
    """The error for the argument `what`, when it is another kind of object than `wanted`."""
    if isinstance(value, type | FunctionType):
        given = f"{value.__name__} itself, which has not been called"
    elif isinstance(value, str | Real | None):
        given = reprlib.repr(value)
    else:
        given = f"an object of type {type(value).__name__}"
    return ValueError(f"{what}: expected {wanted}, not {given}")


def as_list(values: Iterable[T], what: str, wanted: str) -> list[T]:
    """The entries of anything that has entries."""
    try:
        entries = iter(values)
    except TypeError:
        raise wrong_kind(values, what, wanted) from None
    count(length_hint(entries), f"the length of {what}", 0, 10**7)
    return list(entries)


def refuse(
    bad: Bools,
    data: Floats | Numbers,
    what: str,
    cause: str,
    names: Sequence[str] | None = None,
) -> None:
    """Raise for the first true entry of `bad`, naming its item, state and target."""
    if not bad.any():
        return
    if not isinstance(data, Numbers):
        data = Numbers(data, (tuple(names) if names else None, None, None))
    index = tuple(int(k) for k in np.argwhere(bad)[0])
    words = ["target"] if len(index) == 1 else ["item", "state", "target"]
    places = []
    for word, k, labels in zip(words, index, data.labels):
        if labels and meaningful(labels):
            places.append(f"{word} {labels[k]!r}")
        else:
            places.append(f"{word} {k + 1 if word == 'state' else k}")
    raise ValueError(f"{what}: {', '.join(places)} is {data.values[index]:.15g}, which {cause}")


def slack(values: Floats, noise: float) -> float:
    """How far from 0 rounding can leave a result among `values`. One huge entry excuses little."""
    top = float(values.max())
    return min(noise * (top if top > 0 else 1), 1e-3)


def numbers(data: ArrayLike, what: str, axes: str, forgive: float = 0.0) -> Numbers:
    """A read-only copy of finite, non-negative `data`, with one axis per word of `axes`.

    An entry below 0 by rounding, or by at most `forgive`, becomes 0.
    """
    try:
        result = gather(data, what, len(axes.split()))
    except TypeError:
        if isinstance(data, str) or not (isinstance(data, Iterable) or is_frame(data)):
            raise wrong_kind(data, what, f"real numbers of shape ({axes})") from None
        message = f"{what} must be real numbers of shape ({axes}), with rows of equal length"
        if is_pandas(data, "DataFrame"):
            message += "; make a column of names the index"
        elif is_frame(data):
            message += "; a column of names must come first"
        raise ValueError(message) from None
    values = result.values
    if values.ndim != len(axes.split()) or values.size == 0:
        raise ValueError(f"{what} must have a non-empty shape ({axes}), not {values.shape}")
    if not (values.min() >= 0 and values.max() < np.inf):
        refuse(np.isnan(values), result, what, "is a missing value, not a finite number")
        refuse(np.isinf(values), result, what, "is not a finite number")
        refuse(values < -max(forgive, slack(values, result.noise)), result, what, "is negative")
        values[values < 0] = 0
    values.flags.writeable = False
    return result


def array(data: ArrayLike, what: str, axes: str) -> Floats:
    """The same, without its labels."""
    return numbers(data, what, axes).values


def chances(data: Numbers, what: str, forgive: float = 0.0) -> Numbers:
    """`data` as probabilities: an entry above 1 by rounding, or by `forgive`, becomes 1."""
    above = data.values > 1 + max(forgive, data.noise)
    refuse(above, data, what, "is above 1 and so not a probability")
    if data.values.max() <= 1:
        return data
    values = np.minimum(data.values, 1.0)
    values.flags.writeable = False
    return replace(data, values=values)


def number(value: object, what: str, low: float = 0.0, high: float = np.inf) -> float:
    """A finite number from `low` to `high`, up to rounding."""
    if isinstance(value, np.ndarray) and value.ndim == 0:
        value = value[()]
    result = math.nan
    if isinstance(value, Real | Decimal) and not isinstance(value, bool):
        with suppress(OverflowError, ValueError):  # a huge integer, or a signalling NaN
            result = float(widen(value) if isinstance(value, np.generic) else value)
    if not math.isfinite(result):
        raise ValueError(f"{what} must be a finite number, not {reprlib.repr(value)}")
    return _within(result, noise_of(value), what, low, high)


def outcome(value: object, what: str, low: float = 0.0, high: float = np.inf) -> float:
    """The number that a user's function returned, perhaps as a truth value or in an array."""
    noise = noise_of(value)
    if isinstance(value, np.generic | np.ndarray) and value.size == 1:
        value = value.item()
    result = number(int(value) if isinstance(value, bool) else value, what, -np.inf)
    return _within(result, noise, what, low, high)


def _within(value: float, noise: float, what: str, low: float, high: float) -> float:
    if not low - noise <= value <= high + noise:
        span = f"at least {low:g}" if high == np.inf else f"from {low:g} to {high:g}"
        raise ValueError(f"{what} must be {span}, not {value:.15g}")
    return float(min(max(value, low), high))


def is_whole(value: object) -> TypeGuard[int]:
    """Whether `value` is an integer; True and False are not."""
    return isinstance(value, (int, np.integer)) and not isinstance(value, bool)


def count(value: object, what: str, low: int = 1, high: float = np.inf) -> int:
    """A whole number from `low` to `high`."""
    if not is_whole(value) or not low <= value <= high:
        span = f"of at least {low}" if high == np.inf else f"from {low} to {int(high):,}"
        raise ValueError(f"{what} must be a whole number {span}, not {value!r}")
    return int(value)


def limited(value: object, what: str, low: int = 1) -> int:
    """A count that is one of LIMITS."""
    return count(value, what, low, LIMITS[what])


def choice(value: object, what: str, options: Collection[str]) -> str:
    """One of `options`."""
    if not isinstance(value, str) or value not in options:
        raise ValueError(f"{what} must be one of {', '.join(map(repr, options))}, not {value!r}")
    return value


def generator(seed: Seed) -> np.random.Generator:
    """A generator that can spawn others. Every `seed` of the helper goes through here."""
    try:
        if isinstance(seed, np.random.RandomState):
            seed = seed.randint(2**31, size=4).tolist()
        rng = np.random.default_rng(seed)
    except (TypeError, ValueError):
        raise ValueError(
            f"seed must be a whole number of at least 0, or a NumPy generator, not {seed!r}"
        ) from None
    if isinstance(rng.bit_generator.seed_seq, np.random.SeedSequence):
        return rng
    return np.random.default_rng(rng.integers(2**31, size=4))


def whole_seed(seed: Seed) -> int:
    """Any seed as one number, for work that must be repeated or sent to other processes."""
    rng = generator(seed)
    return int(seed) if is_whole(seed) else int(rng.integers(2**62))
