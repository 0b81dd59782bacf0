"""What a student must not receive: take it out of a notebook, or find it in a folder."""

import json
import os
import re
from pathlib import Path
from typing import Any

CODE_STUB = "# YOUR CODE HERE\nraise NotImplementedError()"
TEXT_STUB = "*Write your answer here.*"
BLANK = re.compile(
    r"(?:return|=|:) \.\.\.|^(\w+)(?:, \w+)* = None\b(?![\s\S]*\b\1 =)|raise NotImplementedError"
    rf"|\A{re.escape(TEXT_STUB)}\s*\Z",
    re.MULTILINE,
)
# nbgrader's markers. A region that is never closed runs to the end of its cell.
SECRET = "SOLUTION", "HIDDEN TESTS", "MARK SCHEME"
REGION = r"^([^\S\n]*).*BEGIN ({})(?:[\s\S]*?END \2.*|[\s\S]*)"
TELLTALES = re.compile(
    rb'<summary>Solution|"# Key\\n|<h1>Key</h1>|<h3>Marking scheme</h3>'
    rb"|[#=] ?BEGIN (?:SOLUTION|HIDDEN TESTS|MARK SCHEME)"
)


def without_solutions(notebook: Any, regions: tuple[str, ...] = SECRET) -> Any:
    """In place: drop the cells tagged "solution", and blank what nbgrader's conventions hide.

    That is each of the marked `regions`, and an answer cell that has been filled in.
    """
    notebook["cells"] = [cell for cell in notebook["cells"] if "solution" not in _tags(cell)]
    region = re.compile(REGION.format("|".join(regions)), re.MULTILINE)
    for cell in notebook["cells"]:
        source, is_code = "".join(cell["source"]), cell["cell_type"] == "code"
        text = _without_regions(source, region, CODE_STUB if is_code else TEXT_STUB)
        is_answer = cell["metadata"].get("nbgrader", {}).get("solution")
        if is_answer and text == source and not BLANK.search(source):
            text = CODE_STUB if is_code else TEXT_STUB
        if text != source:
            cell["source"] = text
            cell.pop("attachments", None)
            if is_code:
                cell["outputs"] = []
    return notebook


def _without_regions(source: str, region: re.Pattern[str], stub: str) -> str:
    def blank(found: re.Match[str]) -> str:
        lines = stub.split("\n") if found[2] == "SOLUTION" else []
        return "\n".join(found[1] + line for line in lines)

    return region.sub(blank, source)


def is_a_students(notebook: Path) -> bool:
    """Whether it has a lesson's exercises and their hints, but none of their solutions."""
    tags = {tag for cell in _cells(notebook) for tag in _tags(cell)}
    return {"exercise", "hint"} <= tags and "solution" not in tags


def find_secret(folder: Path, answers_too: bool) -> Path | None:
    """A file that holds keys or solutions, or with `answers_too` an exercise that is filled in.

    A Python environment is passed over, since the installed course is in it.
    """
    for place, inside, names in os.walk(folder):
        inside[:] = sorted(name for name in inside if name != "site-packages")
        for path in (Path(place, name) for name in sorted(names)):
            if path.is_relative_to(folder / "keys") or _is_secret(path, answers_too):
                return path
    return None


def _is_secret(path: Path, answers_too: bool) -> bool:
    if path.match("exam?_seed.txt"):
        return True
    if path.suffix not in (".ipynb", ".html", ".md", ".py") or not path.is_file():
        return False
    for cell in _cells(path):
        is_filled = "exercise" in _tags(cell) and not BLANK.search("".join(cell["source"]))
        if "solution" in _tags(cell) or (answers_too and is_filled):
            return True
    return bool(TELLTALES.search(path.read_bytes()))


def _cells(path: Path) -> list[Any]:
    """There are none in what is no notebook."""
    try:
        cells = json.loads(path.read_bytes())["cells"]
        return [cell for cell in cells if _tags(cell)]
    except (OSError, ValueError, LookupError, TypeError, AttributeError):
        return []


def _tags(cell: Any) -> list[str]:
    return list(cell["metadata"].get("tags", ()))
