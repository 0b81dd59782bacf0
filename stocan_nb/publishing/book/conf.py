"""Sphinx's settings for the site."""

from typing import Any
from xml.sax.saxutils import escape

from docutils import nodes
from sphinx.application import Sphinx

from stocan_nb import __version__, explorers
from stocan_nb.publishing.book import mathjax, search
from stocan_nb.publishing.book.ownership import GENERATOR

STRAIGHT_QUOTES = str.maketrans("‘’“”", "''\"\"")

project = html_title = "Stochastic submodular probing"
version = release = __version__
extensions = ["myst_nb", "sphinx.ext.autodoc", "sphinx.ext.napoleon"]

nb_execution_mode = "off"
nb_merge_streams = True
myst_enable_extensions = ["dollarmath", "amsmath", "strikethrough"]
myst_dmath_double_inline = True
myst_heading_anchors = 4
# Jupyter has none of these, and a role could run a reader's code.
myst_disable_syntax = ["myst_role", "myst_block_break", "myst_line_comment", "myst_target"]
mathjax_path = mathjax.SCRIPT
mathjax3_config = mathjax.settings(scale=1.1)

default_role = "code"
autodoc_typehints = "none"  # the docstrings give the types in words
autodoc_preserve_defaults = True
napoleon_custom_sections = [("Attributes", "params_style")]  # which lets names share an entry
napoleon_use_rtype = False
add_module_names = False
toc_object_entries_show_parents = "hide"

html_theme = "sphinx_book_theme"
html_theme_options = {
    "home_page_in_toc": True,
    "back_to_top_button": False,  # it would float over the pictures
    "use_download_button": False,
    "use_fullscreen_button": False,
    "footer_content_items": [],
    "navbar_persistent": [],  # the sidebar has the search box
    "pygments_light_style": "a11y-high-contrast-light",
    "pygments_dark_style": "a11y-high-contrast-dark",
}
html_context = {"default_mode": "auto"}
html_css_files = ["stocan.css"]
html_js_files = [
    ("stocan.js", {"async": "async"}),  # the pictures need not wait for MathJax
    ("search.js", {"defer": "defer"}),
]
html_copy_source = html_use_index = html_domain_indices = False


def _add_jupyters_anchors(app: Sphinx, doctree: nodes.document) -> None:
    """Links from the notebooks spell a heading's anchor as Jupyter does."""
    sections: dict[str, nodes.section] = {}
    for section in doctree.findall(nodes.section):
        sections.setdefault(section[0].astext().translate(STRAIGHT_QUOTES), section)
    for heading, section in sections.items():
        anchor = escape(heading.replace(" ", "-"), {'"': "&quot;"})  # docutils writes it as it is
        if anchor not in doctree.ids:
            section["ids"].append(anchor)
            doctree.ids[anchor] = section


def _add_to_page(app: Sphinx, page: str, _template: str, context: dict[str, Any], _: Any) -> None:
    """The mark by which an export knows its own pages, and the buttons above a page."""
    context["metatags"] = (
        context.get("metatags", "") + GENERATOR + '<link rel="icon" href="data:,">'
    )
    buttons = context["header_buttons"]
    if binder := app.env.metadata[page].get("binder"):
        buttons.append(_button("Open on Binder", "rocket", type="link", url=binder))
    if address := app.env.metadata[page].get("download"):
        buttons.append(_button("Download this notebook", "download", type="link", url=address))
    script = "window.printWhenSet ? printWhenSet() : window.onload = () => printWhenSet()"  # async
    buttons.append(_button("Print this page", "print", type="javascript", javascript=script))


def _ask_for_mathjax(_app: Sphinx, page: str, _template: str, context: Any, _: Any) -> None:
    """Sphinx sees no formula in a cell's output, or in a search's excerpts."""
    if page == "search" or context.get("page_source_suffix") == ".ipynb":
        context["has_maths_elements"] = True


def _button(words: str, icon: str, **action: str) -> dict[str, str]:
    return {"tooltip": words, "icon": f"fas fa-{icon}", "classes": "pst-navbar-icon", **action}


def _is_internal(_app: Sphinx, _kind: str, name: str, member: Any, skip: bool, _: Any) -> bool:
    """Pictures apart, a function or method is public if its docstring has an example."""
    if name in explorers.__all__ and member is getattr(explorers, name):
        return False
    return skip or not (isinstance(member, type) or "Examples" in (member.__doc__ or ""))


def setup(app: Sphinx) -> None:
    """Sphinx calls this."""
    app.connect("autodoc-skip-member", _is_internal)
    app.connect("doctree-read", _add_jupyters_anchors)
    app.connect("doctree-resolved", search.prepare)
    app.connect("html-page-context", _ask_for_mathjax, priority=400)
    app.connect("html-page-context", _add_to_page, priority=600)  # after the theme's buttons
