"""The widget that shows a picture in the browser, and reports clicks, drags and keys."""

from pathlib import Path

import anywidget
import traitlets

from stocan_nb.common.style import DARK

HERE = Path(__file__).parent
SCRIPTS = "controls", "spots", "layers", "canvas"  # joined into one module
TWINS = {light[1:].lower(): dark for light, dark in DARK.items()}
DARK_VARIABLES = ";".join(f"--c{light}: {dark}" for light, dark in TWINS.items())


def sheet() -> str:
    """The CSS around a picture. Each colour of the palette gives way to its dark twin, if set.

    It goes by way of variables, since a selector with an ancestor does not reach into a marker.
    """
    rules = [
        f'[style*="{part}: #{light}"] {{ {part}: var(--c{light}, #{light}) !important }}'
        for light in TWINS
        for part in ("fill", "stroke")
    ]
    rules.append("svg { fill: var(--c000000, #000) }")
    return (HERE / "canvas.css").read_text("utf-8") + "\n".join(rules)


class Canvas(anywidget.AnyWidget):
    """A picture over its caption. canvas.js is the other half.

    JupyterLab works hard at each message, so all that a move changes is state of this one widget.
    """

    _esm = "".join((HERE / f"{name}.js").read_text("utf-8") for name in SCRIPTS)
    sheet = traitlets.Unicode(f"{sheet()} .dark {{ {DARK_VARIABLES} }}").tag(sync=True)
    frame = traitlets.Dict().tag(sync=True)  # the picture's `layers`, `alt` text and `spots`
    caption = traitlets.Unicode().tag(sync=True)  # inert HTML
    answered = traitlets.Int(0).tag(sync=True)  # counts the moves that have been dealt with
    room = traitlets.Int(1).tag(sync=True)  # how many moves may be on their way at once
    pace = traitlets.Int(0).tag(sync=True)  # milliseconds per step of Play; 0 when not playing
