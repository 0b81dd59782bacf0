"""The whole method as one diagram, on which each lesson marks its own place."""

from __future__ import annotations

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes

from stocan_nb.common import checks
from stocan_nb.display.charts import arrow, boxes, label, lines, polygons, stage
from stocan_nb.display.explorer import Explorer, still
from stocan_nb.display.style import COLOURS, FAINT, GREY, INK, LAND, LIGHT, MIST, PAPER, SMALL, H

STOCAN = COLOURS["StoCan"]
LOW, HIGH = 1.25, 1.9  # a sketch lies between these heights, and within 0.25 of its box's middle
POLYGON = np.array([(-0.2, 0), (0.2, 0), (0.2, 0.16), (-0.1, 0.62), (-0.2, 0.62)])


def _mast(ax: Axes, x: float) -> None:
    polygons(ax, [[(x - 0.27, LOW), (x - 0.08, LOW + 0.25), (x + 0.27, LOW)]], LAND)
    lines(ax, [[(x - 0.14, LOW + 0.2), (x - 0.08, HIGH), (x - 0.02, LOW + 0.2)]], INK, lw=1.2)
    label(ax, x + 0.13, HIGH - 0.2, "?", size=15, weight="bold")


def _gains(ax: Axes, x: float) -> None:
    tops = LOW + np.array([0, 0.34, 0.53, 0.62, 0.66])
    boxes(ax, [(x + 0.12 * k - 0.24, x + 0.12 * k - 0.13, *tops[k : k + 2]) for k in range(4)], H)


def _fractions(ax: Axes, x: float) -> None:
    lefts = x - 0.24 + 0.17 * np.arange(3)
    boxes(ax, [(a, a + 0.14, LOW, HIGH) for a in lefts], "none", edgecolors=GREY, lw=0.7)
    boxes(ax, [(a, a + 0.14, LOW, LOW + h) for a, h in zip(lefts, (0.33, 0.5, 0.16))], H)


def _corner(ax: Axes, x: float) -> None:
    polygons(ax, [POLYGON + (x, LOW)], SMALL, alpha=0.5)
    ax.plot(x + 0.2, LOW + 0.16, "*", color=INK, ms=10)


def _path(ax: Axes, x: float) -> None:
    polygons(ax, [POLYGON + (x, LOW)], SMALL, alpha=0.5)
    path = np.array([(-0.2, 0), (-0.1, 0.04), (0, 0.08), (0.025, 0.235), (0.125, 0.275)])
    ax.plot(*(path + (x, LOW)).T, "o-", color=INK, ms=2.5, lw=1.2)


def _coins(ax: Axes, x: float) -> None:
    for shift, word in (-0.16, "yes"), (0.16, "no"):
        ax.plot(x + shift, LOW + 0.32, "o", ms=22, mfc=PAPER, mec=STOCAN, mew=1.5)
        label(ax, x + shift, LOW + 0.32, word, size=8)


def _ratio(ax: Axes, x: float) -> None:
    spans = [(x - 0.2, x - 0.03, LOW, LOW + 0.12), (x + 0.03, x + 0.2, LOW, HIGH)]
    boxes(ax, spans, [STOCAN, INK])


class Step(NamedTuple):
    """One box. Its place in STEPS is the number of its notebook."""

    name: str
    words: str
    sketch: Callable[[Axes, float], None]


STEPS = (
    Step("problem", "random offers,\none budget", _mast),
    Step("utility", "diminishing\nreturns", _gains),
    Step("lift", "put a value\non fractions", _fractions),
    Step("LP", "the best\ndirection", _corner),
    Step("step", "small steps\nmake a plan", _path),
    Step("round", "the plan sets\nthe coins", _coins),
    Step("measure", "the share of\nthe optimum", _ratio),
)
PHASES = (
    (0, 1, "What we are given"),
    (2, 4, "Plan, before probing: keeps 63%"),
    (5, 5, "Play: keeps 1/16"),
)


def plot_method(here: str, ax: Axes) -> str:
    """The steps in a row, under the phases that they belong to."""
    for x, step in enumerate(STEPS):
        outline = [(x - 0.44, x + 0.44, 0.45, 2.45)]
        if step.name == here:
            boxes(ax, outline, "none", edgecolors=INK, lw=2.5)
            label(ax, x, 0.2, "you are here", size=8, weight="bold")
            boxes(ax, outline, LIGHT, alpha=0.2, zorder=0)
        else:
            boxes(ax, outline, MIST, edgecolors=FAINT, zorder=0)
        label(ax, x, 2.2, f"{x}. {step.name[0].upper()}{step.name[1:]}", size=9.5, weight="bold")
        step.sketch(ax, x)
        label(ax, x, 0.82, step.words, size=8.5)
        if x:
            arrow(ax, (x - 0.57, 1.55), (x - 0.42, 1.55), INK, 1)
    lines(ax, [[(3.6, 0.45), (3.6, 0.0), (3.4, 0.0)]], STOCAN, lw=1.5)
    arrow(ax, (3.4, 0.0), (3.4, 0.45), STOCAN, 1.5)
    label(ax, 3.5, -0.2, "repeat", size=8.5, color=STOCAN)
    for first, last, words in PHASES:
        left, right = first - 0.44, last + 0.44
        lines(ax, [[(left, 2.55), (left, 2.65), (right, 2.65), (right, 2.55)]], GREY, lw=1)
        label(ax, (left + right) / 2, 2.85, words, size=9)
    stage(ax, (-0.47, 6.47), (-0.35, 3.0))
    names = [step.name for step in STEPS]
    place = f" You are at box {names.index(here)}." if here in names else ""
    return (
        "StoCan plans with fractions, by repeating a linear program and a small step, and then "
        f"rounds the plan into decisions.{place}"
    )


def method(here: str = "all") -> Explorer:
    """The diagram of the whole method.

    Parameters
    ----------
    here : {"all", "problem", "utility", "lift", "LP", "step", "round", "measure"}
        The step to mark.

    Returns
    -------
    Explorer
        A still picture, with nothing to set.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorers.method("lift").result
    'lift'
    """
    checks.choice(here, "here", ["all", *(step.name for step in STEPS)])
    return still(plot_method, here, height=2.15)
