"""A notebook's picture files, pasted pictures, and outputs that are pictures or formulas."""

import base64
import hashlib
import io
import re
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote, unquote, urlsplit

from bs4 import BeautifulSoup
from markdown_it import MarkdownIt
from mdit_py_plugins.dollarmath import dollarmath_plugin
from PIL import Image

from stocan_nb.widgets.saved import NOTE_LINE

SUFFIXES = ".png", ".jpg", ".jpeg", ".gif", ".svg", ".webp", ".avif", ".bmp"
NEEDS_KERNEL = '<p class="differs">This picture is still. It moves in the notebook.</p>'
DOLLARS = re.compile(r"(?<!\\)(\$\$?)(.+?)(?<!\\)\1", re.DOTALL)


def _formula(tex: str, options: Mapping[str, Any]) -> str:
    """As MathJax finds it."""
    return rf"\[{escape(tex)}\]" if options["display_mode"] else rf"\({escape(tex)}\)"


MARKDOWN = MarkdownIt().enable(["table", "strikethrough"])
MARKDOWN.use(dollarmath_plugin, allow_labels=False, double_inline=True, renderer=_formula)


class Pictures:
    """The files that `cells` of the notebook at `path` show.

    Attributes
    ----------
    files : their bytes, by their address on the site
    paths : where they were read from
    """

    def __init__(self, path: Path, cells: list[Any]) -> None:
        self.files: dict[str, bytes] = {}
        self.paths: list[Path] = []
        self._addresses: dict[str, str] = {}  # by the notebook's spelling
        for holder, key in (text for cell in cells for text in _texts(cell)):
            for source in _sources(holder[key], is_html=key == "text/html"):
                self._add(path, source)

    def _add(self, notebook: Path, source: str) -> None:
        path = notebook.parent / unquote(urlsplit(source).path)
        if path.suffix.lower() not in SUFFIXES:
            raise ValueError(f"{notebook} shows {path}, which is none of {', '.join(SUFFIXES)}")
        if not path.is_file():
            raise ValueError(f"{notebook} shows the picture {path}, which is missing")
        data = path.read_bytes()
        address = f"_images/{hashlib.sha256(data).hexdigest()[:16]}{path.suffix.lower()}"
        self.files[address] = data
        self.paths.append(path)
        self._addresses |= dict.fromkeys([source, unquote(source), escape(source)], address)

    def place(self, cell: Any) -> None:
        """Point `cell` at the site's copies, and put pasted pictures in place of their names."""
        addresses = dict(self._addresses)
        for name, forms in cell.pop("attachments", {}).items():
            for kind, data in forms.items():
                spellings = f"attachment:{name}", f"attachment:{quote(name)}"
                addresses |= dict.fromkeys(spellings, _data_address(kind, data))
        for holder, key in _texts(cell):
            for spelling, address in addresses.items():
                named = rf"""((?:\]\(|\]:|(?i:src)\s*=)\s*[<"']?){re.escape(spelling)}(?![\w.-])"""
                holder[key] = re.sub(named, rf"\g<1>{address}", holder[key])


def _texts(cell: Any) -> Iterator[tuple[Any, str]]:
    """Where it has Markdown or HTML: a dict, and the key."""
    if cell.cell_type == "markdown":
        yield cell, "source"
    for data in (output.get("data", {}) for output in cell.get("outputs", ())):
        yield from ((data, kind) for kind in ("text/html", "text/markdown") if kind in data)


def _sources(text: str, is_html: bool) -> list[str]:
    """Of the pictures in `text` that are files."""
    html = text if is_html else MARKDOWN.render(text)
    if "<img" not in html.lower():
        return []
    sources = [str(tag["src"]) for tag in BeautifulSoup(html, "html.parser").select("img[src]")]
    return [source for source in sources if not any(urlsplit(source)[:2])]


def _data_address(kind: str, data: str) -> str:
    if data.lstrip().startswith("<"):  # a notebook keeps an SVG as text
        data = base64.b64encode(data.encode(errors="replace")).decode()
    return f"data:{kind};base64,{''.join(data.split())}"


def image(output: Any, kind: str) -> str:
    """That form of an output, as HTML."""
    alt = escape(output.metadata.get(kind, {}).get("alt", ""))
    return f'<img src="{escape(_data_address(kind, output.data[kind]))}" alt="{alt}">'


def typeset(data: Mapping[str, str]) -> str:
    """An output's Markdown or LaTeX, if it has any, as HTML in which MathJax finds the formulas."""
    if "text/markdown" in data:
        return f'<div class="mathjax_process">{MARKDOWN.render(data["text/markdown"])}</div>'
    if "text/latex" not in data:
        return ""
    latex = data["text/latex"]
    text = DOLLARS.sub(lambda m: rf"\({m[2]}\)" if m[1] == "$" else rf"\[{m[2]}\]", latex)
    if not re.search(r"\\[(\[]|\\begin\{", text):  # with no delimiters, all of it is a formula
        text = rf"\[{text}\]"
    return f'<div class="no-search mathjax_process">{escape(text)}</div>'


def saved_picture(output: Any, live: bool) -> str:
    """As HTML. On a page whose other pictures are `live`, it says that it is not."""
    png, about = output.data["image/png"], output.metadata.get("image/png", {})
    moves = output.data.get("text/plain") == "<explorer>"
    if moves and "width" in about:  # the first release saved neither a width nor a note
        png = _without_note(png)
    alt = escape(about.get("alt", ""))
    html = f'<img src="data:image/png;base64,{png}" alt="{alt}" class="saved">'
    return html + NEEDS_KERNEL if live and moves else html


def _without_note(png: str) -> str:
    """A saved explorer, less the line beneath it that says how to run it in Jupyter."""
    picture = Image.open(io.BytesIO(base64.b64decode(png)))
    file = io.BytesIO()
    picture.crop((0, 0, picture.width, picture.height - NOTE_LINE)).save(file, "png")
    return base64.b64encode(file.getvalue()).decode()
