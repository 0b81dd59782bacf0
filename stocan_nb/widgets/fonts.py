"""Fonts for users' names in scripts that matplotlib's own font lacks."""

import warnings
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from functools import lru_cache

from matplotlib import font_manager
from matplotlib.figure import Figure
from matplotlib.text import Text


@contextmanager
def drawn_by_the_browser() -> Iterator[None]:
    """An SVG keeps its text as text, so a glyph that matplotlib lacks is no fault."""
    with warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing from|Matplotlib currently does not")
        yield


def measurable(text: str, font: font_manager.FontProperties) -> str:
    """`text` with a wide letter for each character that matplotlib would warn of."""
    if text.isascii():
        return text
    path = font_manager.findfont(font)
    return "".join(c if _has(path, c) else "W" for c in text)


def add_fallbacks(figure: Figure) -> None:
    """Give each text in `figure` the installed fonts that its characters need."""
    for ax in figure.axes:  # brings the ticks' texts up to date
        ax.get_xticklabels()
        ax.get_yticklabels()
    for text in figure.findobj(Text):
        if not text.get_text().isascii():
            own, families = font_manager.findfont(text.get_fontproperties()), text.get_fontfamily()
            lacking = sorted(c for c in set(text.get_text()) - {"\n"} if not _has(own, c))
            if extra := [name for name in map(_family_with, lacking) if name]:
                text.set_fontfamily(list(dict.fromkeys([*families, *extra])))


def _has(path: str, character: str) -> bool:
    with suppress(OSError, RuntimeError):  # removed since matplotlib listed it, or unreadable
        return font_manager.get_font(path).get_char_index(ord(character)) != 0
    return False


@lru_cache(maxsize=4096)
def _family_with(character: str) -> str | None:
    fonts = sorted(
        font_manager.fontManager.ttflist,
        key=lambda f: ("Sans CJK" not in f.name, "Sans" not in f.name, f.weight != 400, f.name),
    )
    upright = (
        f for f in fonts if f.style == "normal" and "LastResort" not in f.name.replace(" ", "")
    )
    return next((font.name for font in upright if _has(font.fname, character)), None)
