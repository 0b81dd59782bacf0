"""One paper as a student hands it in: which copy it is, and what each part earns."""

import re
from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction
from typing import NamedTuple

from stocan_nb.publishing.solutions import TEXT_STUB

from .keys import HEADING, Cell, Key, Scheme, printed_lines
from .typed import before_a_remark, is_right, tidied

SAME_COPY = 0.9  # the share of a paper's lines that must be its key's
NAMED = re.compile(r"\s*(q\d[a-c])\b\s*(?:==|=|:)?(.*)", re.IGNORECASE)
BLANKS = "None", "none", ""
# The papers of 0.2.0 have a cell for nbgrader under each question.
FURNITURE = re.compile(rf"^\*\*\(\w\)\*\*|{re.escape(TEXT_STUB)}|^# Question \d is marked here.*")


class Mark(NamedTuple):
    """What a part `earned`, or None if only a person can say, and what the student `typed`."""

    earned: int | None
    typed: str = ""
    doubt: str = ""


class Line(NamedTuple):
    """Of a student's own, under some question. A `name` makes it an answer to that part."""

    question: int
    is_code: bool
    text: str
    name: str = ""
    value: str = ""


def identify(cells: list[Cell], keys: Sequence[Key]) -> Key | None:
    """The one key whose questions these are. Cells may have been added, edited or deleted."""
    lines = printed_lines(cells)
    shares = [len(lines & key.lines) / max(1, min(len(lines), len(key.lines))) for key in keys]
    best = max(shares)
    return keys[shares.index(best)] if best >= SAME_COPY and shares.count(best) == 1 else None


def has_answers(cells: list[Cell]) -> bool:
    """Whether it is some exam's paper, and solved at least in part."""
    named = (NAMED.match(line) for _, text in cells for line in text.splitlines())
    return any(found and tidied(found[2]) not in BLANKS for found in named)


def marks(cells: list[Cell], key: Key) -> dict[str, Mark]:
    """By the part's name. Each is marked on its own."""
    by_question, by_name = defaultdict(list), defaultdict(list)
    for line in _own_lines(cells, key):
        by_question[line.question].append(line)
        by_name[line.name].append(line)
    written = {part.question for part in key.parts.values() if part.answer is None}
    found = {}
    for name, part in key.parts.items():
        lines = by_question[part.question]
        if part.answer is None:
            found[name] = _written(lines, part)
        else:
            others = [line for line in lines if line.is_code or part.question not in written]
            found[name] = _typed(by_name[name], others, part.answer, part.marks)
    return found


def _own_lines(cells: list[Cell], key: Key) -> list[Line]:
    """All that the paper did not print. A line that sets several answers gives one for each."""
    lines, question = [], 0
    for kind, text in cells:
        for whole in text.splitlines():
            if " ".join(whole.split()) in key.lines:
                question = int(heading[1]) if (heading := HEADING.match(whole)) else question
                continue
            named = []
            for statement in re.split(r"[;,](?=\s*[qQ]\d[a-c]\s*=)", whole.partition("#")[0]):
                found = NAMED.match(statement)
                part = key.parts.get(found[1].lower()) if found else None
                if found and part and part.answer is not None:
                    question = part.question if kind == "code" else question
                    named.append(Line(question, kind == "code", whole, found[1].lower(), found[2]))
            lines += named or [Line(question, kind == "code", FURNITURE.sub("", whole))]
    return lines


def _written(lines: list[Line], part: Scheme) -> Mark:
    """Whatever the student added to its question, wherever they put it."""
    kept = [line.text for line in lines if not line.name or _has_a_remark(line)]
    text = "\n".join(kept).strip()
    return Mark(None, text, f"is written, and waits for 0 to {part.marks}") if text else Mark(0)


def _has_a_remark(line: Line) -> bool:
    return "#" in line.text or len(re.findall(r"\b[^\W\d_]+", line.value)) > 1


def _typed(own: list[Line], others: list[Line], answer: Fraction | str, full: int) -> Mark:
    """From the part's `own` lines, and the `others` of its question."""
    given = [line for line in own if tidied(line.value) not in BLANKS]
    given = [line for line in given if line.is_code] or given
    if not own:
        return Mark(None, "", "has lost its line")
    if not given:
        notes = [line.text for line in own if "#" in line.text]
        notes += [line.text for line in others if not line.name and line.text.strip()]
        return Mark(None, notes[0], f"is blank, beside {_quoted(notes[0])}") if notes else Mark(0)
    typed = " and ".join(line.value.strip() for line in given)
    steps = [step for line in given for step in re.split("[=≈]", line.value) if step.strip()]
    verdicts = [is_right(step, answer) for step in steps] or [None]
    if verdicts[-1] is None:
        if steps and is_right(before_a_remark(steps[-1]), answer):
            return Mark(full, typed, f"is taken to be right, but has more words: {_quoted(typed)}")
        return Mark(None, typed, f"could not be read: {_quoted(typed)}")
    doubt = f"has several answers, of which the last counts: {_quoted(typed)}"
    return Mark(full * verdicts[-1], typed, doubt if len(set(verdicts)) > 1 else "")


def _quoted(text: str) -> str:
    text = text.strip()
    return repr(text if len(text) <= 40 else text[:39] + "…")
