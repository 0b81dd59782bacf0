"""Put an explorer on a slide of a deck: `live` with its controls, or `still` beside a question."""

from .widgets.on_slide import live, still

__all__ = ["live", "still"]
