"""One notebook, as the page that Sphinx sets and as the file that a visitor downloads."""

import copy
import json
import re
from collections.abc import Iterator, Mapping
from html import escape
from pathlib import Path
from typing import Any
from urllib.parse import quote

import nbformat
from nbformat.v4 import new_markdown_cell

from stocan_nb.checking.stand_in import NOTEBOOK_ONLY
from stocan_nb.publishing import course
from stocan_nb.publishing.saving import OURS, WIDGET_VIEW
from stocan_nb.publishing.solutions import TEXT_STUB, without_solutions

from . import rebuild
from .binder import binder_link
from .exercise_cells import ExerciseCells, holds_an_answer
from .media import Pictures, saved_picture, typeset
from .players import Player
from .rebuild import Recipe

DOWNLOADS = "_downloads"
STARTING = "manual/starting"  # the page that says how to get the notebooks running
UNREADABLE = ValueError, AttributeError, TypeError, AssertionError, nbformat.ValidationError
PREDICT = re.compile(r"^predict\(.*\)$\n?", re.MULTILINE)  # its choices are shown beneath it
BARE_CALL = re.compile(r'explorers\.\w+\(("\w+")?\)')  # it teaches nothing
DIRECTIVE = re.compile(r"(```|~~~)[^\S\n]*\{")  # MyST would run it, though Jupyter shows it as code
LINK = re.compile(r"\]\((?:\.\./)?((?:further/)?\w+\.ipynb)")  # to another notebook
LIVE = "The pictures on this page work as they are."
STILL = "The pictures on this page are still."
SCORE = """<div class="score no-search"><p><b role="status"></b><br>Answering here is for practice,
not for credit. Your answers stay in this browser.</p><button>Clear my answers</button></div>"""


def read_notebook(path: Path) -> Any:
    """A valid notebook, or an error that names the file."""
    try:
        book = nbformat.read(path, as_version=4)
        nbformat.validate(book, relax_add_props=True)
    except UNREADABLE as error:
        cause = str(error).partition("\n")[0] or "it is not a valid notebook"
        raise ValueError(f"{path} could not be read: {cause}") from None
    return book


class Lesson:
    """A notebook of the course in `folder`, less its solutions if it is for a `student`.

    The pages lie side by side, so further/x.ipynb has the stem further-x. A student's site offers
    a notebook that holds an answer only inside the project's archive.
    """

    def __init__(self, folder: Path, path: Path, student: bool) -> None:
        self._book = read_notebook(path)
        self._book.metadata.pop("widgets", None)  # only a script from the network could show them
        for cell in self._book.cells:
            for data in _outputs(cell):
                data.pop(WIDGET_VIEW, None)
        if student:
            without_solutions(self._book)
        self._name = path.relative_to(folder).as_posix()
        self.stem = self._name.removesuffix(".ipynb").replace("/", "-")
        self._code = "\n".join(c.source for c in self._book.cells if c.cell_type == "code")
        self._recipes = dict(self._find_recipes())
        self._is_offered = not (student and holds_an_answer(self._book.cells))
        self.pictures = Pictures(path, self._book.cells)

    @property
    def question(self) -> str:
        """The line in bold with which it opens, if any."""
        opening = self._book.cells[0].source if self._book.cells else ""
        found = re.search(r"^\*\*([^\r\n]+)\*\*$", opening, re.MULTILINE)
        return found[1] if found else ""

    def recipes(self) -> list[Recipe]:
        """For the pictures that can be drawn again."""
        return list(self._recipes.values())

    def downloads(self) -> dict[str, bytes]:
        """By address, the notebook and the course's tables that it reads."""
        if not self._is_offered:
            return {}
        files = {name: (course.source() / name).read_bytes() for name in self._tables()}
        files[f"{self.stem}.ipynb"] = nbformat.writes(self._book).encode(errors="replace")
        return {f"{DOWNLOADS}/{name}": data for name, data in files.items()}

    def page(self, drawn: Mapping[Recipe, Player], binder: str | None) -> bytes:
        """The notebook with its players, and with nothing that could make MyST run code."""
        cells = copy.deepcopy(self._book.cells)
        ExerciseCells(self._name, cells, self._where_to_run(binder)).set()
        for k, cell in enumerate(cells):
            self.pictures.place(cell)
            if cell.cell_type == "markdown" and "how-to-run" in _tags(cell):
                cell.source = self._invitation(bool(drawn), binder)
            elif cell.cell_type == "markdown":
                _set_prose(cell)
            elif cell.cell_type == "code":
                player = drawn.get(self._recipes[k]) if k in self._recipes else None
                _set_outputs(cell, player, bool(drawn))
        cells = [cell for cell in cells if NOTEBOOK_ONLY not in _tags(cell)]
        cells = [cell for cell in cells if cell.source or cell.get("outputs")]
        if not (cells and cells[0].cell_type == "markdown" and cells[0].source.startswith("# ")):
            title = re.sub(r"([^\w\s]|_)", r"\\\1", self.stem)
            cells.insert(0, new_markdown_cell(f"# {title}"))
        if any(_shows(cell, 'name="pick"') or _shows(cell, "data-packed=") for cell in cells):
            cells.insert(1, new_markdown_cell(SCORE))
        for k, cell in enumerate(cells):
            cell.id, cell.metadata = str(k), {"tags": ["remove-input"] if _is_bare(cell) else []}
            cell.source = cell.source or "pass"  # MyST would skip the cell, with its outputs
        metadata: dict[str, Any] = {
            "language_info": {"name": "python", "pygments_lexer": "ipython3"},
            "download": f"{DOWNLOADS}/{quote(self.stem)}.ipynb" if self._is_offered else "",
        }
        if binder:
            metadata["binder"] = binder_link(binder, self._name)
        book = {"cells": cells, "metadata": metadata, "nbformat": 4, "nbformat_minor": 5}
        return json.dumps(book, ensure_ascii=False).encode(errors="replace")

    def _find_recipes(self) -> Iterator[tuple[int, Recipe]]:
        """By the number of the cell: each explorer that can be made again."""
        cells = self._book.cells
        for k, cell in enumerate(cells):
            if not any(data.get("text/plain") in OURS for data in _outputs(cell)):
                continue
            if recipe := rebuild.recipe(self._name, cells[: k + 1]):
                yield k, recipe

    def _tables(self) -> list[str]:
        names = [f"templates/{path.name}" for path in sorted(course.source().glob("templates/*"))]
        return [name for name in names if name.rpartition(".")[0] + ".csv" in self._code]

    def _invitation(self, live: bool, binder: str | None) -> str:
        """What the site says where the notebook speaks of Jupyter's toolbar."""
        text = LIVE if live else STILL
        if "yours_or_ours(" in self._code:
            text += " In its code, `yours_or_ours` gives an exercise's solution."
        text += " To change the code or write your own, "
        if binder:
            text += f"[open it on Binder]({binder_link(binder, self._name)}), or "
        text += f"[install the course]({STARTING}.md)."
        if not self._is_offered:
            return text
        text += " If you have it already, you can "
        text += _link(f"{self.stem}.ipynb", "download this notebook")
        if tables := self._tables():
            links = ", ".join(_link(name, Path(name).name) for name in tables)
            text += f". Beside it, put a folder named `templates` with {links}"
        return text + "."

    def _where_to_run(self, binder: str | None) -> str:
        """For an exercise that a page cannot check."""
        places = f'<a href="{STARTING}.html">on your own computer</a>'
        if binder:
            places = f'<a href="{binder_link(binder, self._name)}">on Binder</a> or {places}'
        return f'<p class="differs no-search">The notebook checks this exercise, {places}.</p>'


def _link(name: str, text: str) -> str:
    return f'<a href="{DOWNLOADS}/{quote(name)}" download>{escape(text)}</a>'


def _outputs(cell: Any) -> list[Any]:
    return [output.data for output in cell.get("outputs", ()) if "data" in output]


def _tags(cell: Any) -> list[str]:
    return list(cell.metadata.get("tags", ()))


def _shows(cell: Any, html: str) -> bool:
    return any(html in data.get("text/html", "") for data in _outputs(cell))


def _is_bare(cell: Any) -> bool:
    return bool(cell.get("outputs")) and all(map(BARE_CALL.fullmatch, cell.source.splitlines()))


def _set_prose(cell: Any) -> None:
    text = DIRECTIVE.sub(r"\1text {", cell.source.removeprefix(TEXT_STUB))
    cell.source = LINK.sub(lambda link: f"]({link[1].replace('/', '-')}", text)


def _set_outputs(cell: Any, player: Player | None, live: bool) -> None:
    cell.outputs = [o for o in cell.outputs if not o.get("metadata", {}).get(NOTEBOOK_ONLY)]
    for output in cell.outputs:
        data = output.get("data", {})
        if "text/html" in data:  # the corner of a data frame heads nothing
            data["text/html"] = data["text/html"].replace("<th></th>", "<td></td>")
        elif html := typeset(data):  # MyST mishandles words and formulas together
            data["text/html"] = html
        if data.get("text/plain") in OURS and player:
            output.data = {"text/html": player.html}
        elif data.get("text/plain") in OURS and "image/png" in data:
            output.data = {"text/html": saved_picture(output, live)}
    if _shows(cell, 'name="pick"'):
        cell.source = PREDICT.sub("", cell.source)
