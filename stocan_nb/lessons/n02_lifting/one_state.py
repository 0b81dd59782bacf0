"""Independent sampling against one state per item."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.model import examples
from stocan_nb.planning.multilinear import multilinear, one_state_value, top_state_law
from stocan_nb.widgets.charts import bars, boxes, frame, legend, rows
from stocan_nb.widgets.controls import slider, steps
from stocan_nb.widgets.style import FAINT, INK, H


class TwoWays(NamedTuple):
    """For each way of sampling, the law of a site's top state and the mean utility."""

    laws: Mapping[str, Floats | list[float]]
    values: dict[str, float]


def plot_one_state(r: TwoWays, left: Axes, right: Axes) -> str:
    """The law of the top state under the two ways of sampling, and their values."""
    for shift, (name, law), colour in zip((-0.36, 0), r.laws.items(), (H, INK)):
        spans = [(0, p, k + shift, k + shift + 0.36) for k, p in enumerate(law)]
        boxes(left, spans, colour, label=name)
    rows(left, ["nothing", "short", "tall"])
    left.grid(axis="x", color=FAINT, lw=0.5)
    frame(left, "What a site ends up with", "probability", xlim=(0, 1))
    legend(left)
    bars(right, r.values, 13.5, [H, INK])
    frame(right, "Expected utility of the valley", "utility")
    independent, single = r.values.values()
    return f"Independent sampling earns {independent:.3f}; one state per site earns {single:.3f}."


def one_state() -> Explorer:
    """Independent sampling against one state per item, with the same chances at every site.

    Returns
    -------
    Explorer
        Its `set` takes `short` and `tall`, the two chances, each from 0 to 0.5.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.one_state()
    >>> explorer.set(short=0.5, tall=0.5)
    >>> print(f"{explorer.result.values['one state']:.2f}")
    14.25
    """
    valley = examples.valley()

    def compute(short: float, tall: float) -> TwoWays:
        x = np.tile([float(short), tall], (3, 1))
        laws = {"independent": top_state_law(x)[0], "one state": [1 - short - tall, short, tall]}
        values = {"independent": multilinear(valley, x), "one state": one_state_value(valley, x)}
        return TwoWays(laws=laws, values=values)

    controls = {
        name: slider(f"x for {name}", steps(0, 0.5, 0.05), 0.4) for name in ("short", "tall")
    }
    return Explorer(compute, plot_one_state, controls, height=2.8)
