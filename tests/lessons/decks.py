"""The decks, as slides."""

import re
from typing import NamedTuple

from stocan_nb.publishing import course

from .reader import cells_of

DECKS = course.decks(course.source())


class Slide(NamedTuple):
    tags: list
    text: str
    code: list
    notes: str

    @property
    def title(self):
        return self.text.split("\n")[0].lstrip("# ")

    @property
    def minutes(self):
        return int(re.match(r"\*\*(\d+) min\*\*\n", self.notes)[1])

    def note(self, label):
        found = re.search(rf"^- \*\*{label}:\*\* (.+)$", self.notes, re.M)
        return found and found[1]


def slides_of(path):
    slides = []
    for cell in cells_of(path):
        kind = cell.metadata.get("slideshow", {}).get("slide_type")
        if kind == "slide":
            slides.append(Slide(cell.metadata.get("tags", []), cell.source, [], ""))
        elif kind == "notes":
            slides[-1] = slides[-1]._replace(notes=cell.source)
        elif kind is None:
            slides[-1].code.append(cell)
    return slides
