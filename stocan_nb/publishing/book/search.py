"""What Sphinx's search index holds: each term where it is defined, and no TeX."""

import re
from typing import Any

from docutils import nodes
from sphinx import addnodes
from sphinx.application import Sphinx

TERM = re.compile(r"\w[\w’'–-]*(?: [\w’'–-]+){0,4}")  # a label or a sentence ends in a stop
_defined: set[str] = set()  # pages come in the order of their names, so the lessons are first


def prepare(app: Sphinx, doctree: nodes.document, page: str) -> None:
    """Sphinx calls this before it indexes a page."""
    for node in doctree.findall(nodes.Element):
        is_marked = isinstance(node, nodes.raw) and "no-search" in node.astext().partition(">")[0]
        if is_marked or isinstance(node, nodes.math | nodes.math_block):
            node["classes"].append("no-search")
    if app.env.doc2path(page).suffix == ".ipynb":
        for bold in list(doctree.findall(nodes.strong)):
            _index(bold)


def _index(bold: Any) -> None:
    """The paragraph in which a term is first in bold defines it, and outranks any other result."""
    words = bold.astext().lower()
    term = words.replace("’", "'").removesuffix("s")
    is_a_term = TERM.fullmatch(words) and not any(bold.findall(nodes.math))
    paragraph = bold.parent
    while isinstance(paragraph, nodes.Inline):  # such as a link
        paragraph = paragraph.parent
    if not is_a_term or term in _defined or not isinstance(paragraph, nodes.paragraph):
        return
    _defined.add(term)
    ids = paragraph["ids"]
    if not ids:
        ids.append(f"term-{len(_defined)}")
    spellings = {term, re.sub("[–-]", " ", term), term.replace("–", "-")}
    names = sorted(spelling + ending for spelling in spellings for ending in ("", "s"))
    entries = [("single", name, ids[0], "main", None) for name in names]
    paragraph.append(addnodes.index(entries=entries))
