"""Make an explorer from one function that draws."""

import inspect
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any

import ipywidgets as w

from stocan_nb.common import checks

from .abbreviations import control_for, opened_at
from .controls import Control
from .explorer import Explorer, Update
from .picture import HEIGHT, Picture, Plot, Values
from .spots import Touch

OPTIONS = "panels", "figheight", "play", "buttons", "touch", "reuse"


def explore(
    *,
    panels: int | Sequence[float] = 1,
    figheight: float = HEIGHT,
    play: str = "",
    buttons: Mapping[str, Update] | None = None,
    touch: Callable[[Values, Touch], Values] | None = None,
    reuse: bool = False,
    **controls: Any,
) -> Callable[[Plot], Explorer]:
    """Turn a function that draws on `ax` into a picture with controls.

    The function takes the axes, and then its values by name. It returns the caption, which is also
    the alternative text, or else the caption and whatever the explorer's `result` is to be.
    A default is its control's opening value. A parameter with a default and no control is a value
    that only `set` and `buttons` change.

    Parameters
    ----------
    panels : int or list of float, optional
        How many axes the function takes, side by side, or the ratios of their widths.
    figheight : float, optional
        In inches. The width is 8.2.
    play : str, optional
        The name of a slider that gets a Play button.
    buttons : dict, optional
        By its label, a function from the dict of values to a dict of those that the button changes.
    touch : callable, optional
        For the course's pictures: the same for a click or a drag, which it is also given.
    reuse : bool, optional
        Keep the axes and the drawings from move to move, which is several times faster. The
        function must then depend on its values alone, and set every limit and colour itself.
    **controls
        One for each parameter, abbreviated as for `ipywidgets.interact`. A range, an array,
        (low, high) or (low, high, step) is a slider. A list or a dict is a drop-down list, True or
        False is a tick box, and text is a box to type in.

    Returns
    -------
    callable
        A decorator, whose result is the explorer. It shows when it is the last line of a cell.

    Examples
    --------
    >>> from stocan_nb import explorers
    >>> @explorers.explore(power=range(1, 6))
    ... def curve(ax, power=2):
    ...     ax.plot([x**power for x in range(11)])
    ...     return f"At 10 it reaches {10**power:,}."
    >>> curve.set(power=3)
    >>> curve.values, curve.result
    ({'power': 3}, 'At 10 it reaches 1,000.')
    """

    def make(plot: Plot) -> Explorer:
        if not callable(plot):
            raise checks.wrong_kind(plot, "what `explore` decorates", "a function")
        if clash := set(OPTIONS) & set(inspect.signature(plot).parameters):
            raise ValueError(f"{min(clash)} is an option of `explore`; rename that parameter")
        widths = _widths(panels)
        declared, state = _controls_and_state(plot, len(widths), controls)
        if play:
            checks.choice(play, "play", [n for n, c in declared.items() if c.kind == "slider"])
        if not isinstance(buttons, Mapping | None):
            raise checks.wrong_kind(buttons, "buttons", "a dict from each label to a function")
        height = checks.number(figheight, "figheight", 1, 20)
        widgets = {name: control.widget() for name, control in declared.items()}
        picture = Picture(plot, widths, height, reuse=reuse)
        return Explorer(picture, widgets, state, buttons, touch, play)

    return make


def picture(**declaration: Any) -> Callable[[Plot], Callable[[], Explorer]]:
    """`explore`, for the course: the function's name makes a new explorer at each call."""

    def defer(plot: Plot) -> Callable[[], Explorer]:
        def make() -> Explorer:
            return explore(reuse=True, **declaration)(plot)

        for name in "__name__", "__qualname__", "__module__", "__doc__":  # but not the signature
            setattr(make, name, getattr(plot, name))
        return make

    return defer


def _widths(panels: int | Sequence[float]) -> list[float]:
    if not isinstance(panels, Iterable):
        return [1] * checks.count(panels, "panels", 1, 12)
    given = list(panels)
    checks.count(len(given), "the number of panels", 1, 12)
    return [checks.number(width, "a panel's width", 1e-3) for width in given]


def _controls_and_state(
    plot: Plot, panels: int, keywords: Mapping[str, Any]
) -> tuple[dict[str, Control], Values]:
    """The controls that the keywords stand for, and the function's other values."""
    signature = inspect.signature(plot)
    parameters = list(signature.parameters.values())[panels:]
    defaults = {p.name: p.default for p in parameters if p.default is not p.empty}
    try:
        signature.bind(*[None] * panels, **dict.fromkeys(keywords))
    except TypeError as cause:
        axes = "the axes" if panels == 1 else f"{panels} axes"
        names = ", ".join(keywords) or "none"
        raise ValueError(
            f"the function must take {axes} first, and then a parameter for each control "
            f"({names}); any other needs a default: {cause}"
        ) from None
    controls = {}
    for name, given in keywords.items():
        if isinstance(given, w.fixed):
            defaults[name] = given.value
            continue
        controls[name] = control_for(name, given)
        if name in defaults:
            controls[name] = opened_at(name, controls[name], defaults.pop(name))
    return controls, defaults
