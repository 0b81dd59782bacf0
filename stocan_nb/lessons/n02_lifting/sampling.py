"""An estimate of H closing in on the exact value."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.planning.multilinear import (
    multilinear,
    sample_vectors,
    standard_error,
    top_state_law,
)
from stocan_nb.widgets.charts import converging
from stocan_nb.widgets.controls import slider
from stocan_nb.widgets.style import H


class Samples(NamedTuple):
    """The sampled utilities, their mean and its standard error."""

    values: Floats
    mean: float
    error: float
    exact: float


def plot_sampling(r: Samples, ax: Axes) -> str:
    """An estimate of H against the number of samples."""
    title = f"Estimate {r.mean:.3f} ± {1.96 * r.error:.3f}; exact {r.exact:.3f} (dashed)"
    converging(ax, r.values, r.exact, H, title, "samples", "estimate of H(x)")
    ax.set_ylim(r.exact - 6, r.exact + 6)
    return f"{len(r.values):,} samples give {r.mean:.3f}, with standard error {r.error:.3f}."


def sampling() -> Explorer:
    """H in the valley at x = 1/2 everywhere, from more and more samples.

    Returns
    -------
    Explorer
        Its `set` takes `samples`, from 10 to 20,000, and `seed`, from 1 to 20.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.sampling()
    >>> explorer.set(samples=10_000)
    >>> print(f"{explorer.result.mean:.1f}")
    12.0
    """
    valley = examples.valley()
    x = np.full((3, 2), 0.5)

    def compute(samples: int, seed: int) -> Samples:
        vectors = sample_vectors(top_state_law(x), 20_000, np.random.default_rng(seed))
        values = valley.utility.evaluate(vectors[:samples])
        return Samples(values, values.mean(), standard_error(values), multilinear(valley, x))

    counts = [10, 30, 100, 300, 1000, 3000, 10_000, 20_000]
    controls = {"samples": slider("samples", counts, 100), "seed": slider("seed", range(1, 21), 1)}
    return Explorer(compute, plot_sampling, controls, (1,), height=2.8)
