"""The pages around the lessons: the front page with the contents, the manual and the reference."""

import re
from collections.abc import Mapping
from functools import partial
from pathlib import Path

import stocan_nb
from stocan_nb.common.course_folder import manual, source
from stocan_nb.publishing.course import FURTHER, HOUR

from . import project, whole_course
from .binder import binder_link
from .deck import LIST, Deck
from .lesson import STARTING, Lesson
from .players import Player
from .rebuild import Recipe

SHOWPIECE = Recipe("survey", "", "explorers.survey()")
# Each part, by the number of its first notebook.
PARTS = {0: "Build it", 8: "Prove it, and beat it", 12: "Use it", 15: "Keep it"}
MANUAL = [
    "starting",
    "interface",
    "tables",
    "records",
    "data",
    "guarantees",
    "corrections",
    "figures",
    "teaching",
    "extending",
    "site",
    "exams",
    "marking",
    "contributing",
]
MODULES = {
    "stocan_nb": "The package",
    "stocan_nb.terrain": "The terrain",
    "stocan_nb.exercises": "Exercises",
    "stocan_nb.explorers": "Explorers",
    "stocan_nb.slides": "Slides",
}
RESULTS = [
    "policies.policy.Policy",
    "policies.run.Run",
    "studies.comparison.Comparison",
    "studies.ratio_study.Study",
]
FRONT = """---
html_theme.sidebar_secondary.remove: true
---
# Stochastic submodular probing

How do you spend a budget when you learn what an option costs, and is worth, only by looking at it,
and must then take it or leave it? This course builds one answer, Shaojie Tang's algorithm StoCan,
proves it, and then beats it. It is for anyone who knows basic probability and can read Python.

<div class="ways">

{hour}- [The course](<{first}.ipynb>) Lesson by lesson, with questions to answer on the page.
- [Teach it]({teaching}.md) Slides, plans for classes, and exams.

</div>

All of it works here, with nothing installed. To write code,
[run the notebooks](#run-the-notebooks).
{game}

## The lessons
"""
PRACTICE = """
Your answers on these pages are for practice, not for credit. They stay in this browser, and nothing
is sent anywhere.

<p><button class="clear-all">Clear all my answers</button></p>
"""
SHORT_WAY = f"- [The paper in an hour]({HOUR}) The idea, the proof and the code, on one page.\n"
STEPS = """
To change the code and do the coding exercises, run the notebooks on your own computer{binder}.

1. Install [Python](https://www.python.org/downloads/) 3.11 or later, unless you have it.
2. <a href="{archive}" download>Download {edition}</a>, and unzip it.
3. In a terminal, go to the folder `stocan-nb` that holds `run.py`, and type `python run.py`, or on
   macOS and Linux `python3 run.py`. JupyterLab opens, after a few minutes the first time.
"""
PLAY = """
## Try the problem

<p class="lead">Give a phone signal to as many homes as you can, on a budget of 10: pick a
hilltop to learn what its mast costs, and then accept or reject it on the spot.</p>
"""
RIVALS = """

Your *utility* is the number of homes that you reach, in hundreds. The *adaptive optimum* plays as
well as anyone can on average, though you may beat it in a single game. The *prophet* sees every
mast in advance."""
SLIDES = """---
html_theme.sidebar_secondary.remove: true
---
# Slides

There is a deck for each class. It opens ready to present, and needs nothing installed.

<ul class="lessons">{links}</ul>

A clicker or the arrow keys turn a slide. **F** fills the screen, **N** opens the lecturer's notes
in a window of their own, and **Esc** comes back here. [The teaching guide](manual/teaching.md) has
the plans, and [exams](manual/exams.md) are written and marked by one command each.
"""


def sources(
    lessons: list[Lesson],
    decks: list[Deck],
    drawn: Mapping[Recipe, Player],
    binder: str | None,
    student: bool,
) -> dict[str, bytes]:
    """By file name, what Sphinx needs besides the notebooks."""
    game = PLAY + drawn[SHOWPIECE].html + RIVALS if SHOWPIECE in drawn else ""
    stems = [lesson.stem for lesson in lessons]
    first = next(stem for stem in stems if stem[:2].isdigit())
    hour = SHORT_WAY if HOUR.removesuffix(".ipynb") in stems else ""
    teaching = LIST if decks else "manual/teaching"
    front = FRONT.format(game=game, hour=hour, first=first, teaching=teaching)
    steps = partial(
        STEPS.format,
        binder=f", or [on Binder]({binder_link(binder, f'{first}.ipynb')})" if binder else "",
        edition="the student's edition" if student else "the whole project",
    )
    for title, part in _parts(lessons).items():
        front += f"\n### {title}\n\n"
        front += "".join(map(_entry, part))
        front += _toctree(title, [lesson.stem for lesson in part])
    reference = {f"reference/{name}.rst": _reference(name).encode() for name in MODULES}
    reference["reference/results.rst"] = _results().encode()
    front += f"\nTo read it on paper, [print the whole course]({whole_course.NAME}.md).\n"
    front += _toctree("On paper", [whole_course.NAME])
    pages = {f"{whole_course.NAME}.md": whole_course.SOURCE}
    if decks:
        front += _toctree("In class", [LIST])
        links = "".join(f"<li>{deck.link}</li>" for deck in decks)
        pages[f"{LIST}.md"] = SLIDES.format(links=links)
    front += f"{PRACTICE}\n## Run the notebooks\n{steps(archive=project.NAME)}"
    front += _toctree("Manual", [f"manual/{name}" for name in MANUAL])
    front += _toctree("Reference", [name.removesuffix(".rst") for name in reference])
    pages["index.md"] = front
    files = {name: text.encode(errors="replace") for name, text in pages.items()}
    return files | _manual(steps(archive=f"../{project.NAME}")) | reference


def _parts(lessons: list[Lesson]) -> dict[str, list[Lesson]]:
    parts: dict[str, list[Lesson]] = {}
    for lesson in lessons:
        parts.setdefault(_part(lesson.stem), []).append(lesson)
    return parts


def _part(stem: str) -> str:
    if stem[:2].isdigit():
        return PARTS[max(number for number in PARTS if number <= int(stem[:2]))]
    return "Optional" if stem.startswith(FURTHER) else "The short way"


def _entry(lesson: Lesson) -> str:
    """Its title, and the question with which it opens. A lone symbol needs no MathJax."""
    question = re.sub(r"\$(\w)\$", r"*\1*", lesson.question)
    return f"- [](<{lesson.stem}.ipynb>)<br>{question}\n"


def _toctree(caption: str, pages: list[str]) -> str:
    return "\n".join(["", "```{toctree}", ":hidden:", f":caption: {caption}", *pages, "```", ""])


def _manual(steps: str) -> dict[str, bytes]:
    """Its pages, the first opening with `steps`, and the files that they link to as downloads."""
    folders = {"stocan_nb": Path(stocan_nb.__file__).parent, "notebooks": source()}
    files = {}
    for name in MANUAL:
        text = (manual() / f"{name}.md").read_text("utf-8")
        if f"manual/{name}" == STARTING:
            text = text.replace("\n", f"\n{steps}", 1)
        text = text.replace(f"](../notebooks/{FURTHER}/", f"](../{FURTHER}-")
        text = re.sub(r"\]\(\.\./notebooks/(\w+\.ipynb)", r"](../\1", text)
        for folder, path in re.findall(r"\]\(\.\./(\w+)/([\w/.]+)\)", text):
            files[f"{folder}/{path}"] = (folders[folder] / path).read_bytes()
        files[f"manual/{name}.md"] = text.encode()
    return files


def _results() -> str:
    """The classes that are not exported, though their methods are part of the interface."""
    entries = [f".. autoclass:: stocan_nb.{name}()\n   :members:\n" for name in RESULTS]
    return "\n".join(["What the calls return", "=" * 21, "", *entries])


def _reference(module: str) -> str:
    title = f"{MODULES[module]}: ``{module}``"
    return f"{title}\n{'=' * len(title)}\n\n.. automodule:: {module}\n   :members:\n"
