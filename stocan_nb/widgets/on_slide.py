"""An explorer, drawn again for a projector: with larger labels, and only the parts that matter."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import ipywidgets as w
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from stocan_nb.common import checks

from .controls import entries, menu, slider, switch
from .explorer import SHOW_ALL, Explorer
from .picture import Picture, Plot, wipe

WIDTH, HEIGHT = 7.2, 2.9  # inches. A slide shows it 1244 pixels wide, so 10 points are 24 pixels
SMALLEST = 9  # points


def live(
    explorer: Explorer,
    controls: Sequence[str] | None = None,
    panels: Sequence[int] | None = None,
    **values: Any,
) -> Explorer:
    """An explorer in the shape of a slide, with any swept curve drawn whole.

    Parameters
    ----------
    explorer : Explorer
        Any of the course's but the workbench. It is closed, and the result takes its place.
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
    plot, widths, height = _shape(explorer, panels)
    names = list(explorer.controls)
    if controls is not None:
        wanted = [controls] if isinstance(controls, str) else controls
        wanted = checks.as_list(wanted, "controls", "a list of names")
        names = [checks.choice(name, "a control", explorer.controls) for name in wanted]
    explorer.finish(values)
    made = Explorer(
        explorer.compute,
        plot,
        {name: _copy(explorer.controls[name]) for name in names},
        widths,
        height=height,
        width=WIDTH,
        state={name: value for name, value in explorer.values.items() if name not in names},
        buttons={label: act for label, act in explorer.actions.items() if label != SHOW_ALL},
        touch=explorer.touch,
        play=explorer.play if explorer.play in names else "",
    )
    explorer.close()
    return made


def still(explorer: Explorer, panels: Sequence[int] | None = None, **values: Any) -> Explorer:
    """One picture of an explorer in the shape of a slide, which no touch can change.

    Parameters
    ----------
    explorer : Explorer
        Any of the course's but the workbench. It is closed, and the result takes its place.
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
    plot, widths, height = _shape(explorer, panels)
    explorer.set(**values)
    result = explorer.result
    explorer.close()
    made = Explorer(lambda: result, plot, {}, widths, height=height, width=WIDTH)
    made.widget.add_class("stocan-still")  # a slide leaves out its caption
    return made


def _shape(explorer: Explorer, panels: Iterable[int] | None) -> tuple[Plot, list[float], float]:
    """The plot of the chosen panels, their widths, and their height."""
    if type(explorer) is not Explorer:
        raise checks.wrong_kind(explorer, "explorer", "an explorer such as explorers.optima()")
    picture = explorer.picture
    every = range(len(picture.panels))
    chosen = checks.as_list(every if panels is None else panels, "panels", "a list of numbers")
    kept = sorted({checks.count(panel, "a panel", 0, every[-1]) for panel in chosen})
    if not kept:
        raise ValueError("panels: keep at least one")
    widths = [picture.panels[panel] for panel in kept]
    return _projected(picture, kept), widths, min(picture.height + 0.3, HEIGHT)


def _projected(picture: Picture, kept: list[int]) -> Callable[..., str]:
    """The panels that are left out go to a figure that nobody draws."""
    plot, every = picture.plot, range(len(picture.panels))
    hidden: dict[int, Axes] = {}

    def projected(result: Any, *axes: Axes) -> str:
        if not hidden:  # made here, where the reader's matplotlib settings do not apply
            hidden.update({k: Figure().add_subplot() for k in every if k not in kept})
        for ax in hidden.values():
            wipe(ax)
        panels = hidden | dict(zip(kept, axes))
        caption = plot(result, *(panels[k] for k in every))
        for text in (text for ax in axes for text in ax.texts):
            text.set_fontsize(max(SMALLEST, float(text.get_fontsize())))
        return caption

    return projected


def _copy(control: Any) -> Any:
    """A control belongs to one explorer, and closes with it."""
    if isinstance(control, w.Checkbox):
        return switch(control.description, control.value)
    texts = {value: text for text, value in entries(control)}
    if isinstance(control, w.SelectionSlider):
        return slider(control.description, texts, control.value)
    return menu(control.description, texts, control.value, texts)
