"""Lets a lesson that still has a computation and a plot for each picture make an explorer."""

from typing import Any

from stocan_nb.widgets import explorer
from stocan_nb.widgets.picture import HEIGHT, Picture

Explorer: Any


def Explorer(  # type: ignore[no-redef]
    compute: Any, plot: Any, controls: Any, panels: Any = (1, 1), **options: Any
) -> Any:
    reveal, height = options.pop("reveal", ""), options.pop("height", HEIGHT)
    whole = {"swept": tuple(controls[reveal].entries[k][1] for k in (0, -1))} if reveal else {}

    def draw(*axes: Any, **values: Any) -> Any:
        result = compute(**values, **whole)
        return plot(result, *axes), result

    draw.compute = compute  # type: ignore[attr-defined]
    widgets = {name: control.widget() for name, control in controls.items()}
    return explorer.Explorer(Picture(draw, panels, height, reuse=True), widgets, **options)


def still(plot: Any, result: Any, panels: Any = (1,), height: float = HEIGHT) -> Any:
    return Explorer(lambda: result, plot, {}, panels, height=height)


def explored(xs: Any, ys: Any, _span: Any) -> Any:
    return xs, ys
