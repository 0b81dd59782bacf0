"""The widget that joins a picture to its controls, and answers the browser."""

import textwrap
import threading
import time
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import partial
from typing import Any

import ipywidgets as w

from stocan_nb.common.guest import FAULTS, Host, blame

from .canvas import Canvas
from .cells import close_all, on_rerun
from .controls import ALARM, PIXELS, button, paragraph, row
from .inputs import Inputs
from .picture import Picture, Values
from .play import PLAY, Play
from .saved import NO_KERNEL, TOO_OLD, saved
from .spots import Touch

SLOW = 0.5  # seconds; after a move this long, the next ones announce themselves
MOST_AT_ONCE, BACKLOG = 3, 0.25  # the browser may send so many moves ahead, or seconds of work
PATIENCE = 6  # a reader's picture may take so many times as long as their answer
WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

Update = Callable[[Values], Values]


class Explorer:
    """Controls over a picture. `explore` makes one, and describes its parts.

    Attributes
    ----------
    controls, buttons : the widgets, by name
    actions, touch : what the buttons and the picture's spots do
    play : its Play button, if it has one
    error : the text of the last update's error, or None
    """

    slow = False  # whether a move says "Working…" before it starts

    def __init__(
        self,
        picture: Picture,
        controls: Mapping[str, Any],
        state: Mapping[str, Any] | None = None,
        buttons: Mapping[str, Update] | None = None,
        touch: Callable[[Values, Touch], Values] | None = None,
        play: str = "",
    ) -> None:
        self.picture, self.actions, self.touch = picture, dict(buttons or {}), touch
        self._inputs = Inputs(controls, state or {})
        self.controls = self._inputs.controls
        self.canvas = Canvas(layout=w.Layout(width="100%", max_width=PIXELS))
        self.play = Play(play, self.controls[play], self.canvas) if play else None
        self.buttons = {PLAY: self.play.button} if self.play else {}
        self.buttons |= {label: button(label) for label in self.actions}
        self.error: str | None = None
        self._turn = threading.RLock()  # a callback may come while a cell uses this explorer
        self._lay_out()
        on_rerun(self.close)
        self._show()
        for control in self.controls.values():
            control.observe(self._moved, "value")
        for label, action in self.actions.items():
            self.buttons[label].on_click(partial(self._press, action))
        self.canvas.on_msg(lambda _, message, _buffers: self.receive(message))

    def _lay_out(self) -> None:
        count = len(self.controls)
        if count == 1 or (count in (2, 4) and not self.buttons):
            for control in self.controls.values():  # two to a row leaves room for longer sliders
                control.layout.width = "440px"
        bar = row([*self.controls.values(), *self.buttons.values()])
        self.widget = w.VBox([bar, self.canvas])
        self.widget.add_class("stocan-explorer")

    @property
    def values(self) -> Values:
        """What the picture's function is given, by name."""
        return self._inputs.values

    @property
    def result(self) -> Any:
        """The numbers behind the current picture, or None if it could not be drawn."""
        return self.picture.drawing.result

    def set(self, /, **changes: Any) -> None:
        """Change several values, and redraw once.

        Parameters
        ----------
        **changes
            By the names in `values`. A slider goes to its nearest position.

        Raises
        ------
        ValueError
            For a name that it lacks, or a value that a control cannot take. Nothing changes.

        Examples
        --------
        >>> from stocan_nb import explorers
        >>> explorer = explorers.optima()
        >>> explorer.set(budget=12)
        >>> explorer.result.now["adaptive optimum"]
        12.75
        """
        if self._closed:
            raise ValueError("this explorer is closed; run its cell again to get a new one")
        self._inputs.check(changes)
        self._update(lambda _: changes)

    def receive(self, message: Mapping[str, Any]) -> None:
        """Act on a message from the canvas, and answer it whatever happens."""
        kind = message.get("kind")
        if kind == "ping":
            self.canvas.send({"kind": "here"})
            return
        with self._guarded():
            self.canvas.answered += 1  # held back until the picture is ready
            if kind == "slide":
                self._inputs.hold(message["slider"], message["index"])
                self._update()
            elif kind == "tick" and self.play:
                self.play.step()
            else:
                self._touch_spot(message)

    def close(self) -> None:
        """Free the widgets, the figure and whatever is cached. It then shows as a still picture."""
        with self._turn:
            close_all(self.widget)
            self.picture.close()

    @property
    def _closed(self) -> bool:
        return self.widget.comm is None

    def _touch_spot(self, message: Mapping[str, Any]) -> None:
        spot, touch = self.picture.spots.get(message["name"]), self.touch
        if not spot or not touch:  # the spot may have gone since the browser last drew it
            return
        if message["kind"] == "drag":
            at = spot.dragged(*message["to"])
        else:
            at = spot.nudged(*message["by"])
        self._update(lambda values: touch(values, at))

    def _press(self, action: Update, pressed: w.Button) -> None:
        if not pressed.disabled:  # a quick second click can arrive before the browser greys it out
            self._update(action)

    def _moved(self, _change: object) -> None:
        with self._turn:
            self._inputs.let_go()
            if not self._inputs.storing:
                self._update()

    def _update(self, action: Update | None = None) -> None:
        with self._guarded():
            if self._closed:
                return
            if action:
                with Host(PATIENCE).visit():
                    changes = action(self.values)
                self._inputs.store(changes)
            self._show()

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """One change at a time, sent as one message.

        An error goes under the picture, since JupyterLab would hide it.
        """
        with self._turn, self.canvas.hold_sync():
            try:
                yield
            except (*FAULTS, KeyboardInterrupt) as error:
                self._report(blame(error))

    def _show(self) -> None:
        """Bring the browser up to date with the values."""
        self.error = None
        try:
            if not self.picture.recall(self.values):
                self._draw()
        except FAULTS as error:
            self.picture.fail(self.values, blame(error))
        drawing = self.picture.drawing
        for label in self.actions:
            self.buttons[label].disabled = label in getattr(drawing.result, "disabled", ())
        spots = [spot.for_browser() for spot in drawing.spots.values()]
        self.canvas.frame = {"layers": drawing.layers, "alt": drawing.caption, "spots": spots}
        if drawing.failed:
            self._report(drawing.caption)
        else:
            self._say(drawing.caption)

    def _draw(self) -> None:
        if self.slow:
            self._say("Working…", "font-weight:bold")
            self.canvas.send_state("caption")  # now, and not with the picture
            self.canvas.send({"kind": "working"})
        start = time.monotonic()
        with Host(PATIENCE).visit():
            self.picture.draw(self.values)
        seconds = max(time.monotonic() - start, 1e-3)
        self.canvas.room = min(MOST_AT_ONCE, max(1, int(BACKLOG / seconds)))
        if seconds > SLOW and self.canvas.frame:  # the first drawing also fills the caches
            self.slow = True

    def _report(self, error: str) -> None:
        self.error = error
        self._say(error, ALARM, "alert")
        if self.play:
            self.play.pause()

    def _say(self, text: str, style: str = "", role: str = "status") -> None:
        self.canvas.caption = paragraph(text, style, role)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, and its picture for wherever there is no kernel."""
        too_old = w.__version__.startswith("7.")
        note, marker = "", "<picture>"
        if self.controls or self.buttons or self.touch:
            note = TOO_OLD.format(w.__version__) if too_old else NO_KERNEL
            marker = "<explorer>"
        if self.picture.drawing.failed:
            marker = "<no picture>"  # so that a comparison of the text outputs notices
        with self._turn:
            data, metadata = saved(self.picture, textwrap.fill(self.error or "", 95) or note)
            if self._closed:
                self.picture.close()  # saving has built its figure again
            elif not too_old:
                data[WIDGET_VIEW] = self.widget.get_view_spec()
        return data | {"text/plain": marker}, metadata
