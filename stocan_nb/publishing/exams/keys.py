"""Read back a key's notebook, which is the stored record of a copy's questions and answers.

Marking never draws the questions again, so it does not depend on the release that set them.
"""

import json
import re
from fractions import Fraction
from pathlib import Path
from typing import NamedTuple

SUBTITLE = re.compile(r"\*\*Exam (\d), on [^*\n]*\. Copy (\d+)\.\*\*")
HEADING = re.compile(r"## (\d+)\. ")
PART = re.compile(r"^(\*\*\((\w)\)\*\* .*\*\[(\d+)\smarks\]\*[^>]*)((?:^>.*\n?)+)", re.MULTILINE)
ANSWER = re.compile(r"\*\*Answer: (.+?)\*\*")
UNREADABLE = ValueError, LookupError, TypeError, AttributeError, RecursionError, ZeroDivisionError

Cell = tuple[str, str]  # its type and its text


class Scheme(NamedTuple):
    """How one part is marked. Its `answer` is None if it is a written one."""

    question: int
    marks: int
    answer: Fraction | str | None
    context: str
    ask: str
    working: str


class Key(NamedTuple):
    """One copy: the `lines` by which its paper is known, and its `parts` by names such as q1a."""

    half: int
    copy: int
    lines: frozenset[str]
    parts: dict[str, Scheme]


def read_cells(data: bytes) -> list[Cell]:
    """Of a notebook, however a front end has saved it. Anything else raises one of UNREADABLE."""
    return [(cell["cell_type"], "".join(cell["source"])) for cell in json.loads(data)["cells"]]


def printed_lines(cells: list[Cell]) -> frozenset[str]:
    """What a paper shares with its key: the copy's number, the problem and the questions."""
    lines = [found[0] for _, text in cells for found in SUBTITLE.finditer(text)]
    lines += [line for _, text in cells if text.startswith("## ") for line in text.splitlines()]
    return frozenset(" ".join(line.split()) for line in lines if line.strip() and line[0] != ">")


def read_keys(folder: Path) -> list[Key]:
    """All those of an exam's folder."""
    keys = []
    for path in sorted(folder.glob("keys/exam*_key.ipynb")):
        try:
            keys.append(parse_key(read_cells(path.read_bytes())))
        except UNREADABLE:
            raise ValueError(
                f"{path} is damaged, or has been edited. Put back the one that `exam` wrote"
            ) from None
    if not keys:
        raise ValueError(f"{folder} has no keys/exam1_001_key.ipynb or the like, from `exam`")
    return keys


def parse_key(cells: list[Cell]) -> Key:
    """Each answer stands twice in it, so an edit to one of them is noticed."""
    (_, summary), *pieces = cells
    half, copy = SUBTITLE.findall(summary)[0]
    listed = {
        f"q{number}{letter}": answer.strip()
        for number, row in re.findall(r"^\| (\d+) \|(.*)", summary, re.MULTILINE)
        for letter, answer in zip("abc", row.split("|"))
        if answer.strip()
    }
    parts, worked = {}, {}
    for _, text in pieces:
        if heading := HEADING.match(text):
            for found in PART.finditer(text):
                ask, letter, marks, working = found.groups()
                name = f"q{heading[1]}{letter}"
                (worked[name],) = ANSWER.findall(working) or ["written"]
                answer, context = _answer(worked[name]), text[: found.start()]
                parts[name] = Scheme(int(heading[1]), int(marks), answer, context, ask, working)
    if not parts or listed != worked:
        raise ValueError("the table of answers disagrees with the working")
    return Key(int(half), int(copy), printed_lines(cells), parts)


def _answer(text: str) -> Fraction | str | None:
    if text == "written":
        return None
    return text if text.isalpha() else Fraction(text.partition(" ≈")[0].replace(",", ""))
