"""An explorer, drawn again for a projector: with larger labels, and only the parts that matter."""

from collections.abc import Iterable, Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from stocan_nb.common import checks

from .controls import Control
from .explorer import Explorer
from .picture import Picture, Plot, wipe

WIDTH, HEIGHT = 7.2, 2.9  # inches. A slide shows it 1244 pixels wide, so 10 points are 24 pixels
SMALLEST = 9  # points


def live(
    explorer: Explorer,
    controls: Sequence[str] | None = None,
    panels: Sequence[int] | None = None,
    **values: Any,
) -> Explorer:
    """An explorer in the shape of a slide.

    Parameters
    ----------
    explorer : Explorer
        Any but the workbench. It is closed, and the result takes its place.
    controls : list of str, optional
        The sliders, lists and tick boxes to keep, by the names that its `set` takes.
        By default, all of them.
    panels : list of int, optional
        The panels to keep, numbered from 0 at the left. By default, all of them.
    **values
        Where it opens, as for its `set`.

    Returns
    -------
    Explorer
        With the same buttons and handles.

    Examples
    --------
    >>> from stocan_nb import explorers, slides
    >>> explorer = slides.live(explorers.knapsack(), controls=["budget"], budget=12)
    >>> list(explorer.controls), explorer.values["budget"]
    (['budget'], 12)
    """
    picture = _for_a_slide(explorer, panels)
    names = list(explorer.controls)
    if controls is not None:
        wanted = [controls] if isinstance(controls, str) else controls
        wanted = checks.as_list(wanted, "controls", "a list of names")
        names = [checks.choice(name, "a control", explorer.controls) for name in wanted]
    explorer.set(**values)
    kept = {name: Control.of(explorer.controls[name]).widget() for name in names}
    state = {name: value for name, value in explorer.values.items() if name not in names}
    play = explorer.play.name if explorer.play and explorer.play.name in names else ""
    made = Explorer(picture, kept, state, explorer.actions, explorer.touch, play)
    explorer.close()
    return made


def still(explorer: Explorer, panels: Sequence[int] | None = None, **values: Any) -> Explorer:
    """One picture of an explorer in the shape of a slide, which no touch can change.

    Parameters
    ----------
    explorer : Explorer
        Any but the workbench. It is closed, and the result takes its place.
    panels : list of int, optional
        The panels to keep, numbered from 0 at the left. By default, all of them.
    **values
        What it shows, as for its `set`.

    Returns
    -------
    Explorer
        With no controls.

    Examples
    --------
    >>> from stocan_nb import explorers, slides
    >>> slides.still(explorers.optima(), panels=[1], budget=12).result.now["adaptive optimum"]
    12.75
    """
    picture = _for_a_slide(explorer, panels)
    explorer.set(**values)
    picture.plot = partial(picture.plot, **explorer.values)
    explorer.close()
    made = Explorer(picture, {})
    made.widget.add_class("stocan-still")  # a slide leaves out its caption
    return made


def _for_a_slide(explorer: Explorer, panels: Iterable[int] | None) -> Picture:
    """A picture of the chosen panels."""
    if type(explorer) is not Explorer:
        raise checks.wrong_kind(explorer, "explorer", "an explorer such as explorers.optima()")
    picture = explorer.picture
    every = range(len(picture.panels))
    chosen = checks.as_list(every if panels is None else panels, "panels", "a list of numbers")
    kept = sorted({checks.count(panel, "a panel", 0, every[-1]) for panel in chosen})
    if not kept:
        raise ValueError("panels: keep at least one")
    widths = [picture.panels[panel] for panel in kept]
    height = min(picture.height + 0.3, HEIGHT)
    return Picture(_projected(picture, kept), widths, height, WIDTH, picture.reuse)


def _projected(picture: Picture, kept: list[int]) -> Plot:
    """The panels that are left out go to a figure that nobody draws."""
    plot, reuse, every = picture.plot, picture.reuse, range(len(picture.panels))
    hidden: dict[int, Axes] = {}

    def projected(*axes: Axes, **values: Any) -> Any:
        if not (reuse and hidden):  # made here, where the reader's matplotlib settings do not apply
            hidden.update({k: Figure().add_subplot() for k in every if k not in kept})
        for ax in hidden.values():
            wipe(ax)
        panels = hidden | dict(zip(kept, axes))
        said = plot(*(panels[k] for k in every), **values)
        for text in (text for ax in axes for text in ax.texts):
            text.set_fontsize(max(SMALLEST, float(text.get_fontsize())))
        return said

    return projected
