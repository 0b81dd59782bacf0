"""The Play button, which steps a slider to its end."""

from typing import Any

from .canvas import Canvas
from .controls import button

PLAY, PAUSE = "▶ Play", "❚❚ Pause"
PLAY_TIME = 4000  # milliseconds to cross the slider, besides the drawing
BRISKEST = 200  # milliseconds; the least that one step is given


class Play:
    """The canvas keeps the time: it asks for a `step` once the last one has been on show."""

    def __init__(self, name: str, slider: Any, canvas: Canvas) -> None:
        self.name, self._slider, self._canvas = name, slider, canvas
        self.pace = max(PLAY_TIME // len(slider.options), BRISKEST)
        self.button = button(PLAY)
        self.button.on_click(self._play_or_pause)

    def step(self) -> None:
        """Go on to the next position that looks different."""
        shown = self._canvas.frame
        # A pause or an error sets the pace to 0, and a step may have been on its way by then.
        while self._canvas.pace and not self._at_the_end() and self._canvas.frame == shown:
            self._slider.index += 1
        if self._at_the_end():
            self.pause()

    def pause(self) -> None:
        """Stay where it is."""
        self._canvas.pace, self.button.description = 0, PLAY

    def _at_the_end(self) -> bool:
        return self._slider.index == len(self._slider.options) - 1

    def _play_or_pause(self, _pressed: object) -> None:
        if self._canvas.pace:
            self.pause()
            return
        if self._at_the_end():
            self._slider.index = 0
        self._canvas.pace, self.button.description = self.pace, PAUSE
