"""Set a copy as notebooks: the paper, its key, and nbgrader's source, which holds the tests."""

import inspect
from typing import Any

from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook

from .drawing import Paper
from .marker import is_right
from .question import Number, Part, Question, show, table, tolerance

COVERS = {1: "notebooks 0 to 7", 2: "notebooks 8 to 12"}
RULES = (
    "You have one hour. Answer all {count} questions, for {marks} marks. Everything can be worked "
    "by hand. Give each number exactly, as a decimal or a fraction, or else to three significant "
    "figures."
)
IN_A_NOTEBOOK = (
    'Put each answer in place of its `None`, as in `2.5`, `7 / 3` or `"E"`. You need run nothing, '
    "but save the notebook, and keep its name."
)
NAME = "**Name:**"
WRITE_HERE = "*Write your answer here.*"
KERNEL = {"name": "python3", "display_name": "Python 3", "language": "python"}


def opening(paper: Paper) -> str:
    """The title and the rules."""
    marks = sum(part.marks for question in paper.questions for part in question.parts)
    rules = RULES.format(count=len(paper.questions), marks=marks)
    return f"# Stochastic submodular probing\n\n{_subtitle(paper)}\n\n{rules}"


def problem(paper: Paper) -> str:
    """What most questions are about."""
    return f"## The problem of the masts\n\n{paper.district.text()}".strip()


def heading(number: int, question: Question) -> str:
    """A question, up to its parts."""
    return f"## {number}. {question.title}\n\n{question.text}".strip()


def asked(letter: str, part: Part) -> str:
    """A part, with its marks before any table or list that it has."""
    first, gap, rest = part.ask.strip().partition("\n\n")
    return f"**({letter})** {first} *[{part.marks}\u00a0marks]*{gap}{rest}"


def lettered(question: Question) -> list[tuple[str, Part]]:
    """Its parts, from "a"."""
    return list(zip("abc", question.parts))


def paper_notebook(paper: Paper, with_tests: bool) -> Any:
    """For a student, or `with_tests` for nbgrader, which makes the former from the latter."""
    cells = [new_markdown_cell(f"{opening(paper)} {IN_A_NOTEBOOK}\n\n{NAME}")]
    cells.append(new_markdown_cell(problem(paper)))
    for number, question in enumerate(paper.questions, 1):
        parts = lettered(question)
        coded = {f"q{number}{letter}": part for letter, part in parts if part.answer is not None}
        text = [heading(number, question), *(asked(letter, part) for letter, part in parts)]
        cells.append(new_markdown_cell("\n\n".join(text)))
        blanks = new_code_cell("\n".join(f"{name} = None" for name in coded))
        cells.append(_for_nbgrader(blanks, f"answer-{number}", solution=True))
        cells.append(_test(number, coded, with_tests))
        for letter, part in parts:
            if part.answer is None:
                written = new_markdown_cell(f"**({letter})** {WRITE_HERE}")
                cells.append(_for_nbgrader(written, f"written-{number}", True, part.marks))
    return _notebook(cells)


def key(paper: Paper) -> list[str]:
    """In pieces that each stay on one page: all the answers, and then each question's working."""
    rows = [
        [str(number), *(_answer(part) for part in question.parts), ""][:4]
        for number, question in enumerate(paper.questions, 1)
    ]
    pieces = [f"# Key\n\n{_subtitle(paper)}{table(['Question', '(a)', '(b)', '(c)'], rows)}"]
    pieces.append(problem(paper))
    for number, question in enumerate(paper.questions, 1):
        text = [heading(number, question)]
        for letter, part in lettered(question):
            working = part.working.strip()
            if part.answer is not None:
                working += f"\n\n**Answer: {_answer(part)}**"
            if slips := [f"{float(value):.4g} ({slip})" for slip, value in part.slips.items()]:
                working += f" · *Likely slips: {'; '.join(slips)}*"
            text += [asked(letter, part), "> " + working.replace("\n", "\n> ")]
        pieces.append("\n\n".join(text))
    return pieces


def key_notebook(paper: Paper) -> Any:
    """It has no code."""
    return _notebook([new_markdown_cell(piece.strip()) for piece in key(paper)])


def _subtitle(paper: Paper) -> str:
    return f"**Exam {paper.half}, on {COVERS[paper.half]}. Copy {paper.number}.**"


def _answer(part: Part) -> str:
    if not isinstance(part.answer, Number):
        return part.answer or "written"
    exact = show(part.answer)
    return f"{exact} ≈ {float(part.answer):.3g}" if "/" in exact else exact


def _test(number: int, coded: dict[str, Part], hidden: bool) -> Any:
    """A cell whose value is the marks earned."""
    lines = [f"# Question {number} is marked here. Leave this cell as it is."]
    if hidden:
        lines += ["### BEGIN HIDDEN TESTS", inspect.getsource(is_right), "marks = 0"]
        for name, part in coded.items():
            within = tolerance(part.answer) if isinstance(part.answer, Number) else 0
            check = f'is_right(globals().get("{name}"), "{part.answer}", "{within}")'
            lines.append(f"marks += {part.marks} * {check}")
        lines += ["marks", "### END HIDDEN TESTS"]
    points = sum(part.marks for part in coded.values())
    return _for_nbgrader(new_code_cell("\n".join(lines)), f"check-{number}", False, points)


def _for_nbgrader(cell: Any, name: str, solution: bool, points: int = 0) -> Any:
    facts = {"grade": bool(points), "grade_id": name, "locked": not solution, "solution": solution}
    cell.metadata.nbgrader = facts | {"schema_version": 3, "task": False}
    cell.metadata.update(deletable=False, editable=solution)
    if points:
        cell.metadata.nbgrader["points"] = points
    return cell


def _notebook(cells: list[Any]) -> Any:
    for number, cell in enumerate(cells):
        cell.id = f"cell-{number}"  # which would otherwise be random
    return new_notebook(cells=cells, metadata={"kernelspec": KERNEL})
