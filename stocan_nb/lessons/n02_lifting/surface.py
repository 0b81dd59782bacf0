"""The shape of H over two coordinates: a surface, and a slice through it in any direction."""

from typing import NamedTuple

import numpy as np
from matplotlib.axes import Axes
from matplotlib.colors import to_rgba

from stocan_nb.common.checks import Floats
from stocan_nb.lessons.scenes.valley import VALLEY
from stocan_nb.lessons.unconverted import Explorer
from stocan_nb.planning.multilinear import multilinear
from stocan_nb.widgets.charts import boxes, frame, label, lines, polygons, stage
from stocan_nb.widgets.controls import menu, slider, switch
from stocan_nb.widgets.picture import Values
from stocan_nb.widgets.spots import Touch, handle
from stocan_nb.widgets.style import FAINT, INK, MIST, YOU, H

PAIRS = {
    "Ridge tall, Mill tall": ((0, 1), (1, 1)),
    "Ridge tall, Ridge short": ((0, 1), (0, 0)),
    "Ridge tall, Quarry tall": ((0, 1), (2, 1)),
}
AXIS = np.linspace(0, 1, 9)  # the edges of the surface's tiles
ALONG = np.linspace(-0.5, 0.5, 21)  # the points of a slice, from its middle


class Surface(NamedTuple):
    """H at the four `corners`, and its `slice` along a `line`, which bulges so far over its chord.

    Without `tilt`, the plane that touches H at the centre has been subtracted.
    """

    corners: Floats
    names: list[str]
    tilt: bool
    angle: int
    line: Floats
    slice: Floats
    bulge: float


def height(corners: Floats, a: Floats, b: Floats) -> Floats:
    """H is linear in each coordinate alone, so its corners fix it."""
    (none, second), (first, both) = corners
    return (1 - a) * ((1 - b) * none + b * second) + a * ((1 - b) * first + b * both)


def _draw_surface(r: Surface, ax: Axes) -> None:
    low, scale = (0, 1 / 15) if r.tilt else (-2.6, 1 / 4.4)

    def seen(a: Floats, b: Floats, level: float | None = None) -> Floats:
        """Where points of the surface, or points at a fixed `level`, fall on the page."""
        z = height(r.corners, a, b) if level is None else level
        return np.stack([a - 0.62 * b, 0.16 * a + 0.3 * b + scale * (z - low)], axis=-1)

    a, b = np.array([0, 1, 1, 0]), np.array([0, 0, 1, 1])
    polygons(ax, [seen(a, b, low)], MIST, edgecolors=FAINT)
    lines(ax, np.stack([seen(a, b, low), seen(a, b)], axis=1), FAINT, lw=0.8, zorder=1)
    tiles = [seen(x + a / 8, y + b / 8) for y in AXIS[-2::-1] for x in AXIS[-2::-1]]
    polygons(ax, tiles, to_rgba(H, 0.35), edgecolors=H, lw=0.5)
    ax.plot(*seen(*r.line.T).T, color=YOU, lw=3)
    ax.plot(*seen(*r.line[[0, -1]].T).T, "--", color=INK, lw=1)
    if not r.tilt:
        for corner in np.ndindex(2, 2):
            if side := np.sign(r.corners[corner].round(9)):
                x, y = seen(*np.array(corner, float))
                label(ax, x, y + 0.07 * side, "above" if side > 0 else "below", size=9)
    label(ax, 0.62, -0.04, "a →")
    label(ax, -0.45, 0.04, "← b")
    title = "H as a surface" if r.tilt else "H, less a tilted plane"
    stage(ax, (-0.7, 1.08), (-0.12, 1.52), title)


def _shape(bulge: float) -> str:
    if abs(bulge) < 1e-9:
        return "straight"
    return "concave" if bulge > 0 else "convex"


def plot_surface(r: Surface, view: Axes, compass: Axes, cut: Axes) -> str:
    """The surface, the direction seen from above, and the slice."""
    _draw_surface(r, view)
    boxes(compass, [(0, 1, 0, 1)], MIST)
    compass.plot(*r.line[[0, -1]].T, color=YOU, lw=2)
    handle(compass, "direction", r.line[-1], f"Direction, {r.angle} degrees", (0.14, 0.14))
    span = (-0.12, 1.12)
    labels = [f"{z}: {name}" for z, name in zip("ab", r.names)]
    frame(compass, "From above", *labels, xlim=span, ylim=span, xticks=[0, 1], yticks=[0, 1])
    compass.set_aspect("equal")
    cut.plot(ALONG, r.slice, color=YOU, lw=3)
    cut.plot(ALONG[[0, -1]], r.slice[[0, -1]], "--", color=INK, lw=1)
    shape = _shape(r.bulge)
    middle = r.slice[len(ALONG) // 2]
    room = 6 if r.tilt else 1.2
    limits = {"xlim": (-0.52, 0.52), "ylim": (middle - room, middle + room), "xticks": []}
    frame(cut, f"The slice is {shape}", "along the line", "H" if r.tilt else "H − plane", **limits)
    if shape == "straight":
        return f"At {r.angle}° H is straight, and lies on its chord."
    side = "above" if r.bulge > 0 else "below"
    return f"At {r.angle}° H is {shape}: the middle lies {abs(r.bulge):.3g} {side} the chord."


def surface() -> Explorer:
    """H over two coordinates, the rest at 0. Drag the direction of a slice.

    Returns
    -------
    Explorer
        Its `set` takes `angle`, in degrees, `pairs`, such as "Ridge tall, Quarry tall", and `tilt`,
        which is False to subtract the plane that touches H at the centre.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> explorer = explorers.surface()
    >>> explorer.set(angle=45)
    >>> print(f"{explorer.result.bulge:.2f}")
    0.75
    """

    def compute(angle: int, pairs: str, tilt: bool) -> Surface:
        corners = np.zeros((2, 2))
        for corner in np.ndindex(2, 2):
            x = np.zeros((3, 2))
            x[PAIRS[pairs][0]], x[PAIRS[pairs][1]] = corner
            corners[corner] = multilinear(VALLEY, x)
        if not tilt:
            corners += corners.mean() - corners.mean(axis=0) - corners.mean(axis=1)[:, None]
        line = 0.5 + np.outer(ALONG, [np.cos(np.radians(angle)), np.sin(np.radians(angle))])
        cut = height(corners, *line.T)
        bulge = round(cut[len(cut) // 2] - (cut[0] + cut[-1]) / 2, 12)
        return Surface(corners, pairs.split(", "), tilt, angle, line, cut, bulge)

    def turn(_values: Values, touch: Touch) -> Values:
        degrees = np.degrees(np.arctan2(touch.y - 0.5, touch.x - 0.5))
        return {"angle": round(degrees / 15) * 15 % 360}

    controls = {
        "angle": slider("angle (°)", range(0, 360, 15), 0),
        "pairs": menu("pairs", PAIRS),
        "tilt": switch("with its tilt", False),
    }
    return Explorer(compute, plot_surface, controls, (5, 3, 3.6), touch=turn)
