"""One deck, as a page that presents itself."""

import json
from collections.abc import Mapping
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pygments import highlight
from pygments.formatters import HtmlFormatter
from pygments.lexers import PythonLexer

from stocan_nb.publishing.presenting import PRESENTER
from stocan_nb.publishing.solutions import without_solutions

from . import mathjax, rebuild
from .lesson import read_notebook
from .media import MARKDOWN, Pictures, image, saved_picture, typeset
from .ownership import GENERATOR
from .players import Player
from .rebuild import Recipe

LIST = "slides"  # the page that lists the decks
COLOURS = HtmlFormatter(style="xcode", nobackground=True)
PAGE = """<!doctype html>
<html lang="en"><head><meta charset="utf-8"><title>{title}</title>{generator}
<meta name="viewport" content="width=device-width"><link rel="icon" href="data:,">
<link rel="stylesheet" href="_static/deck.css"><style>@page {{ margin: 12mm }}</style>
<script>MathJax = {settings}</script>
<script defer src="_static/stocan.js"></script><script defer src="_static/deck.js"></script>
<script defer src="_static/{mathjax}"></script>
</head><body data-list="{list}.html">
{slides}
</body></html>
"""


class Deck:
    """A deck as it was saved, less the lecturer's notes and solutions if it is for a `student`."""

    def __init__(self, path: Path, student: bool) -> None:
        book = read_notebook(path)
        cells = (without_solutions(book) if student else book).cells
        self.name = f"{LIST}-{path.stem}.html"
        self._recipes = rebuild.slide_recipes(path.name, cells)
        left_out = ("skip", "notes") if student else ("skip",)
        self._cells = [c for c in cells if _kind(c) not in left_out and c.cell_type != "raw"]
        self.pictures = Pictures(path, self._cells)
        for cell in self._cells:
            self.pictures.place(cell)
        opening = self._cells[0].source if self._cells else ""
        self.title = opening.split("\n")[0][2:] if opening.startswith("# ") else path.stem

    @property
    def link(self) -> str:
        """To it, from a page beside it."""
        return f'<a href="{quote(self.name)}">{escape(self.title)}</a>'

    def recipes(self) -> list[Recipe]:
        """For the pictures that can be drawn again."""
        return list(self._recipes.values())

    def page(self, drawn: Mapping[Recipe, Player]) -> bytes:
        """In the form that presenter/deck.js takes."""
        slides: list[str] = []
        for cell in self._cells:
            if _kind(cell) == "slide" or not slides:
                tags = " ".join(cell.metadata.get("tags", ()))
                slides.append(f'<section data-tags="{escape(tags)}">')
            part = "aside" if _kind(cell) == "notes" else "div"
            slides[-1] += f"<{part}>{self._content(cell, drawn)}</{part}>"
        body = "\n".join(f"{slide}</section>" for slide in slides)
        page = PAGE.format(
            title=escape(self.title),
            generator=GENERATOR,
            settings=json.dumps(mathjax.settings(scale=1)),
            mathjax=mathjax.SCRIPT,
            list=LIST,
            slides=body,
        )
        return page.encode(errors="replace")

    def _content(self, cell: Any, drawn: Mapping[Recipe, Player]) -> str:
        if cell.cell_type == "markdown":
            return str(MARKDOWN.render(cell.source))
        code = ""
        if "show-code" in cell.metadata.get("tags", ()):
            code = highlight(cell.source, PythonLexer(), COLOURS)
        recipe = self._recipes.get(cell.source)
        if recipe and recipe in drawn:
            return f'{code}<div class="output">{drawn[recipe].html}</div>'
        return f'{code}<div class="output">{"".join(map(_output, cell.outputs))}</div>'


def static_files() -> dict[str, bytes]:
    """The presenter as one plain script, since a page opened from a file may load no modules."""
    paths = PRESENTER / "notes.js", PRESENTER / "deck.js", Path(__file__).with_name("deck_page.js")
    lines = [line for path in paths for line in path.read_text("utf-8").splitlines(keepends=True)]
    code = "".join(line.removeprefix("export ") for line in lines if not line.startswith("import "))
    style = (PRESENTER / "deck.css").read_text("utf-8")
    style += "\n".join(COLOURS.get_token_style_defs(".highlight"))
    return {"deck.js": f"(() => {{\n{code}}})();".encode(), "deck.css": style.encode()}


def _kind(cell: Any) -> str:
    show = cell.metadata.get("slideshow")
    return str(show.get("slide_type")) if isinstance(show, dict) else ""


def _output(output: Any) -> str:
    data = output.get("data", {})
    if "image/png" in data:
        return saved_picture(output, live=False)
    if "text/html" in data:
        return str(data["text/html"])
    if html := typeset(data):
        return html
    for kind in data:
        if kind.startswith("image/"):
            return image(output, kind)
    return f"<pre>{escape(output.get('text') or data.get('text/plain', ''))}</pre>"
