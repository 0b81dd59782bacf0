"""Every lesson on one page, so that the course prints in one go."""

from html import escape
from pathlib import Path
from urllib.parse import quote, unquote

from bs4 import BeautifulSoup, Tag

NAME = "whole-course"
PLACE = "<!-- the lessons -->"
# The script that prints may come after the button, but comes before the page's load.
PRINT = "window.printWhenSet ? printWhenSet(this) : window.onload = () => printWhenSet(this)"
# Sphinx sees none of the lessons here, so it is the one formula that makes it load MathJax.
SOURCE = f"""---
nosearch: true
html_theme.sidebar_secondary.remove: true
---
# The whole course

<div class="on-screen">
<p>This page holds all the lessons, one after another. On paper every answer is unfolded, so expect
about a dozen pages for each lesson.</p>
<p class="bar"><button onclick="{PRINT}">Print the whole course</button></p>
</div>

A course on Shaojie Tang's *Stochastic Submodular Probing with State-Dependent Costs*: the algorithm
StoCan, its ratio of $(1 - 1/e)/16$, and how to do better.

{PLACE}
"""


def fill(site: Path, stems: list[str]) -> None:
    """Copy the lessons from their own pages into the one that Sphinx set from `SOURCE`."""
    contents, lessons = "", ""
    for stem in stems:
        lesson = _lesson(site, stem, stems)
        title = lesson.select("h1")[0].get_text().removesuffix("#")  # the theme's link to it
        contents += f'<li><a href="#{quote(stem)}--">{escape(title)}</a></li>'
        lessons += str(lesson)
    path = site / f"{NAME}.html"
    page = path.read_text("utf-8").replace(PLACE, f'<ul class="lessons">{contents}</ul>{lessons}')
    path.write_text(page, "utf-8")


def _lesson(site: Path, stem: str, stems: list[str]) -> Tag:
    """Each anchor gains its lesson's name, to stay unique, and links between lessons follow."""
    page = BeautifulSoup((site / f"{stem}.html").read_text("utf-8"), "html.parser")
    lesson = page.select("article")[0]
    for part in lesson.select("[id]"):
        part["id"] = f"{stem}--{part['id']}"
    for link in lesson.select("a[href]"):
        file, _, anchor = str(link["href"]).partition("#")
        target = unquote(file).removesuffix(".html") or stem
        if target in stems:
            link["href"] = f"#{quote(target)}--{anchor}"
    lesson.name, lesson.attrs = "div", {"class": "lesson", "id": f"{stem}--", "data-stem": stem}
    return lesson
