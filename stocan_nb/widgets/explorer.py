"""The one class that turns a declaration (controls, computation, plot) into a widget."""

import threading
import time
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from functools import lru_cache, partial
from typing import Any

import ipywidgets as w

from stocan_nb.common import checks

from .canvas import Canvas
from .cells import close_all, on_rerun
from .controls import ALARM, PIXELS, button, check_value, move, paragraph, row
from .picture import HEIGHT, WIDTH, Drawing, Picture, Plot
from .spots import Touch

SLOW = 0.35  # seconds; after a computation this long, the next ones announce themselves
MOST_AT_ONCE, BACKLOG = 3, 0.25  # the browser may send so many moves ahead, or seconds of work
PLAY_TIME = 4000  # milliseconds for Play to cross its slider, besides the drawing
BRISKEST = 200  # milliseconds; the least that Play gives to one step
PLAY, PAUSE, SHOW_ALL = "▶ Play", "❚❚ Pause", "Show all"
NO_KERNEL = "A still picture. To use its controls, run this notebook: press ▶▶ in Jupyter."
TOO_OLD = (
    "A still picture. Its controls need ipywidgets 8.1, and this is {}.\n"
    "Run “pip install -U ipywidgets”, and restart Jupyter."
)

WIDGET_VIEW = "application/vnd.jupyter.widget-view+json"

Values = dict[str, Any]
Update = Callable[[Values], Values]


class Explorer:
    """Controls over a picture. `compute(**values)` gives a result, and `plot` draws it.

    Parameters
    ----------
    state : further values for `compute`, which no control shows
    buttons : each a function from the values to the changes it makes. A result may list the
        `disabled` ones.
    touch : a function from the values and a `Touch` of one of the plot's spots to the changes
    play : the slider that gets a Play button
    reveal : a slider whose swept range, as (low, high), goes to `compute` as `swept`.
        A button sweeps the whole of it.

    Attributes
    ----------
    controls, buttons : the widgets, by name
    compute, actions, touch : the computation, and what buttons and spots do, as declared
    error : the text of the last update's error, or None
    """

    memory = 128  # positions whose drawings are kept, so `compute` must depend on its values alone

    def __init__(
        self,
        compute: Callable[..., Any],
        plot: Plot,
        controls: Mapping[str, Any],
        panels: Sequence[float] = (1, 1),
        *,
        height: float = HEIGHT,
        width: float = WIDTH,
        state: Mapping[str, Any] | None = None,
        buttons: Mapping[str, Update] | None = None,
        touch: Callable[[Values, Touch], Values] | None = None,
        play: str = "",
        reveal: str = "",
        slow: bool = False,
    ) -> None:
        self.compute, self.touch = compute, touch
        self._state = dict(state or {})
        self.play, self.reveal = play, reveal
        self.controls = dict(controls)
        self.actions = dict(buttons or {})
        if reveal:
            options = self.controls[reveal].options
            self._whole_range = options[0][1], options[-1][1]
            self.actions[SHOW_ALL] = lambda _: {"swept": self._whole_range}
        self.buttons = {label: button(label) for label in self.actions}
        if play:
            self.buttons = {PLAY: button(PLAY)} | self.buttons
        self.picture = Picture(plot, panels, height, width)
        self.error: str | None = None
        self._live = bool(self.controls or self.buttons or touch)
        self._slow = slow
        self._held: Values = {}  # a slider that is in the hand, and its value there
        self._quiet = False  # true while several controls are being set at once
        self._turn = threading.RLock()  # a callback may come while a cell uses this explorer
        self._drawing_at = lru_cache(self.memory)(self._compute_and_draw)
        self._lay_out()
        on_rerun(self.close)
        self._show()  # an error here is the caller's own, so it is raised
        for control in self.controls.values():
            control.observe(self._moved, "value")
        for label, action in self.actions.items():
            self.buttons[label].on_click(partial(self._press, action))
        if play:
            self.buttons[PLAY].on_click(self._play_or_pause)
        self.canvas.on_msg(lambda _, message, _buffers: self.receive(message))

    def _lay_out(self) -> None:
        count = len(self.controls)
        if count == 1 or (count in (2, 4) and not self.buttons):
            for control in self.controls.values():  # two to a row leaves room for longer sliders
                control.layout.width = "440px"
        self.canvas = Canvas(layout=w.Layout(width="100%", max_width=PIXELS))
        bar = row([*self.controls.values(), *self.buttons.values()])
        self.widget = w.VBox([bar, self.canvas])
        self.widget.add_class("stocan-explorer")

    @property
    def values(self) -> Values:
        """What `compute` is given."""
        settled = {name: control.value for name, control in self.controls.items()}
        return settled | self._held | self._state

    @property
    def result(self) -> Any:
        """The numbers behind the current picture."""
        return self.picture.drawing.result

    @property
    def pace(self) -> int:
        """The milliseconds that Play gives to each step."""
        return max(PLAY_TIME // len(self.controls[self.play].options), BRISKEST)

    def set(self, **changes: Any) -> None:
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
        for name, value in changes.items():
            checks.choice(name, "the name of a value", self.values)
            if name in self.controls:
                check_value(self.controls[name], name, value)
        self._update(lambda _: changes)

    def finish(self, values: Values) -> None:
        """Go to `values`, with any swept curve shown whole."""
        if self.reveal:
            values = {"swept": self._whole_range, **values}
        self.set(**values)

    def frozen(self) -> "Explorer":
        """Its present picture, with no controls."""
        picture = self.picture
        return still(picture.plot, self.result, picture.panels, picture.height, picture.width)

    def receive(self, message: Mapping[str, Any]) -> None:
        """Act on a message from the canvas, and answer it whatever happens."""
        kind = message.get("kind")
        if kind == "ping":
            self.canvas.send({"kind": "here"})
            return
        with self._guarded():
            self.canvas.answered += 1  # held back until the picture is ready
            if kind == "slide":
                self._slide(message["slider"], message["index"])
            elif kind == "tick":
                self._step()
            else:
                self._touch_spot(message)

    def _slide(self, number: int, index: int) -> None:
        """Show a held slider's position. Setting the slider would pull it from the hand."""
        sliders = [name for name, c in self.controls.items() if isinstance(c, w.SelectionSlider)]
        name = sliders[number]
        _, value = self.controls[name].options[index]
        self._held = {name: value}
        self._update()

    def _touch_spot(self, message: Mapping[str, Any]) -> None:
        spot, touch = self.picture.spots.get(message["name"]), self.touch
        if not spot or not touch:  # the spot may have gone since the browser last drew it
            return
        if message["kind"] == "drag":
            at = spot.dragged(*message["to"])
        else:
            at = spot.nudged(*message["by"])
        self._update(lambda values: touch(values, at))

    def close(self) -> None:
        """Free the widgets, the figure and whatever is cached. It then shows as a still picture."""
        with self._turn:
            close_all(self.widget)
            self.picture.close()
            self._drawing_at.cache_clear()
            self.compute, self.touch = dict, None

    @property
    def _closed(self) -> bool:
        return self.widget.comm is None

    @contextmanager
    def _guarded(self) -> Iterator[None]:
        """One change at a time, sent as one message.

        An error goes under the picture, since JupyterLab would hide it.
        """
        with self._turn, self.canvas.hold_sync():
            try:
                yield
            except (Exception, KeyboardInterrupt) as error:
                self.error = f"{type(error).__name__}: {error}"
                self._say(self.error, ALARM, "alert")
                if self.play:
                    self._pace(0)

    def _moved(self, _change: object) -> None:
        with self._turn:
            self._held = {}
            if not self._quiet:
                self._update()

    def _update(self, action: Update | None = None) -> None:
        with self._guarded():
            if self._closed or (action and not self._apply(action(self.values))):
                return
            self._show()
            self.error = None

    def _apply(self, changes: Values) -> bool:
        """Store the changes without drawing. Return whether anything is different."""
        before = self.values
        self._quiet = True
        try:
            for name, value in changes.items():
                if name in self.controls:
                    move(self.controls[name], value)
                else:
                    self._state[name] = value
        finally:
            self._quiet = False
        return self.values != before

    def _show(self) -> None:
        if self.reveal:
            now = self.values[self.reveal]
            low, high = self._state.get("swept", (now, now))
            self._state["swept"] = min(low, now), max(high, now)
        self._send(self._drawing_at(repr(self.values)))

    def _compute_and_draw(self, _position: str) -> Drawing:
        if self._slow:
            self._say("Working…", "font-weight:bold")
            self.canvas.send_state("caption")  # now, and not with the picture
            self.canvas.send({"kind": "working"})
        start = time.monotonic()
        result = self.compute(**self.values)
        if time.monotonic() - start > SLOW:
            self._slow = True
        drawing = self.picture.draw(result).drawing
        seconds = max(time.monotonic() - start, 1e-3)
        self.canvas.room = min(MOST_AT_ONCE, max(1, int(BACKLOG / seconds)))
        return drawing

    def _draw(self, result: Any) -> None:
        self._send(self.picture.draw(result).drawing)

    def _send(self, drawing: Drawing) -> None:
        self.picture.drawing = drawing
        disabled = set(getattr(drawing.result, "disabled", ()))
        if self.reveal and self._state["swept"] == self._whole_range:
            disabled.add(SHOW_ALL)
        for label, widget in self.buttons.items():
            widget.disabled = label in disabled
        spots = [spot.for_browser() for spot in drawing.spots.values()]
        self.canvas.frame = {"layers": drawing.layers, "alt": drawing.caption, "spots": spots}
        self._say(drawing.caption)

    def _press(self, action: Update, pressed: w.Button) -> None:
        if not pressed.disabled:  # a quick second click can arrive before the browser greys it out
            self._update(action)

    def _play_or_pause(self, _pressed: w.Button) -> None:
        slider = self.controls[self.play]
        if self.canvas.pace:
            self._pace(0)
            return
        if slider.index == len(slider.options) - 1:
            slider.index = 0
        self._pace(self.pace)

    def _step(self) -> None:
        if not self.canvas.pace:  # the tick was on its way at the pause
            return
        slider, shown = self.controls[self.play], self.canvas.frame
        last = len(slider.options) - 1
        self.error = None
        while slider.index < last and self.canvas.frame == shown and not self.error:
            slider.index += 1  # past any positions that look the same
        if slider.index == last:
            self._pace(0)

    def _pace(self, pace: int) -> None:
        self.canvas.pace = pace
        self.buttons[PLAY].description = PAUSE if pace else PLAY

    def _say(self, text: str, style: str = "", role: str = "status") -> None:
        self.canvas.caption = paragraph(text, style, role)

    def _repr_mimebundle_(self, **_: Any) -> tuple[dict[str, Any], dict[str, Any]]:
        """The live widget, and its picture for wherever there is no kernel."""
        too_old = w.__version__.startswith("7.")
        note, marker = "", "<picture>"
        if self._live:
            note = TOO_OLD.format(w.__version__) if too_old else NO_KERNEL
            marker = "<explorer>"
        with self._turn:
            data, metadata = self.picture.saved(note)
            if self._closed:
                self.picture.close()  # saving has built its figure again
            elif not too_old:
                data[WIDGET_VIEW] = self.widget.get_view_spec()
        return data | {"text/plain": marker}, metadata


def still(
    plot: Plot,
    result: Any,
    panels: Sequence[float] = (1,),
    height: float = HEIGHT,
    width: float = WIDTH,
) -> Explorer:
    """A picture with no controls, as sharp and as true to the theme as those that have them."""
    return Explorer(lambda: result, plot, {}, panels, height=height, width=width)
