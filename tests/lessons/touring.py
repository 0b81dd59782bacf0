"""Take an explorer through its controls without a browser, and judge its pictures."""

from itertools import combinations

import numpy as np
from matplotlib.text import Text

import stocan_nb as sn
from stocan_nb import explorers
from stocan_nb.widgets.layers import Layers
from stocan_nb.widgets.settings import own_settings

NASTY = ["<img src=x onerror=alert(1)>", r"$\nope{$", "=1+1"]


def make(name, problem=None):
    v = problem or sn.valley()
    if name == "your_plan":
        path = np.linspace(0, sn.continuous_greedy(v, 1).y, 21)
        return explorers.your_plan(path, v.probs, v.costs, v.budget, v.names)
    if name == "bargain":
        return explorers.bargain(lambda gain, cost, *_: 0.5 if cost == 1 else 1)
    if name == "betting":
        return explorers.betting(sn.simulate(sn.TakeWhateverFits(v), 20_000).values)
    return getattr(explorers, name)(*[v] * (name in ("game", "arrivals")))


def click(explorer, name):
    explorer.receive({"kind": "nudge", "name": name, "by": [0, 0]})


def assert_legible(picture):
    """No label leaves the figure, and no two titles, legends or annotations collide."""
    figure, placed = picture.figure, []
    for ax in figure.axes:
        box = ax.get_tightbbox()
        assert (
            box.x0 >= -1
            and box.y0 >= -1
            and box.x1 <= figure.bbox.x1 + 1
            and box.y1 <= figure.bbox.y1 + 1
        )
        labels = [ax.title, ax.xaxis.label, *ax.texts, ax.get_legend()]
        placed += [
            a
            for a in labels
            if a and a.get_gid() != "handle" and (not isinstance(a, Text) or a.get_text())
        ]
    for artist in placed:
        assert all(
            figure.bbox.padded(1).contains(*p) for p in artist.get_window_extent().corners()
        ), artist
    for a, b in combinations(placed, 2):
        assert not a.get_window_extent().padded(-2).overlaps(b.get_window_extent().padded(-2)), (
            a,
            b,
        )


def assert_not_stale(explorer):
    """What the browser is sent, from remembered layers and drawings, is what the figure holds."""
    figure = explorer.picture.figure
    with own_settings():
        assert explorer.canvas.frame["layers"] == Layers(figure).draw()


def tour(explorer):
    """Each control at its ends and its middle, then all at their ends; each spot and button."""
    yield
    lists = [c for c in explorer.controls.values() if hasattr(c, "options")]
    for control in lists:
        start, last = control.index, len(control.options) - 1
        is_list = "Dropdown" in type(control).__name__
        for index in range(last + 1) if is_list else (0, last // 2, last):
            control.index = index
            yield
        control.index = start
    for name, spot in list(explorer.picture.spots.items())[:6]:
        for corner in (0, 0), (1, 0), (0, 1), (1, 1):
            if spot.step:
                explorer.receive({"kind": "drag", "name": name, "to": corner})
            else:
                click(explorer, name)
            yield
    for end in 0, 1:
        for control in lists:
            control.index = end * (len(control.options) - 1)
        yield
    for control in explorer.controls.values():
        if control not in lists:
            control.value = not control.value
            yield
    for button in explorer.buttons.values():
        for _ in range(4):
            button.click()
            yield


def sweep(explorer, name, values, read):
    results = []
    for value in values:
        explorer.set(**{name: value})
        results.append(read(explorer.result))
    return results
