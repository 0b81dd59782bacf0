"""`stocan-nb exam`: what it writes, what it refuses, and the way through nbgrader."""

import csv
import os
import subprocess
import sys
from pathlib import Path

import nbformat
import pytest

from stocan_nb.cli import main

from ..publishing.test_marking import api, nbgrader
from .sitting import sit


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def exam(words):
    return main(["exam", *words.split()])


def contents(folder="."):
    files = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def test_the_same_seed_gives_the_same_files_in_another_process_and_more_copies_change_none():
    assert exam("a --seed 5 --copies 2") == 0
    command = [sys.executable, "-m", "stocan_nb", "exam", "b", "--seed=5", "--copies=2"]
    printed = subprocess.check_output(command, env=os.environ | {"PYTHONHASHSEED": "7"}, text=True)
    first = contents("a")
    assert first == contents("b") and "could be guessed" in printed
    assert {name for name in first if name.startswith("papers/")} == {
        "papers/exam1_001.ipynb",
        "papers/exam1_002.ipynb",
        "papers/exam1_001-002.html",
    }
    assert exam("a --seed 5 --copies 3") == exam("a --seed 6 --second-half") == 0
    assert first.items() < contents("a").items()
    for name in "keys/exam1_003_key", "papers/exam2_001", "source/exam2/exam2_001":
        nbformat.validate(nbformat.read(f"a/{name}.ipynb", 4))


def test_a_practice_paper_is_new_each_time_and_can_be_made_again(capsys):
    assert exam("a") == exam("b") == 0 and "guessed" not in capsys.readouterr().out
    assert contents("a/papers") != contents("b/papers")
    assert exam(f"c --seed {Path('a/keys/exam1_seed.txt').read_text()}") == 0
    assert contents("a") == contents("c")


@pytest.mark.parametrize(
    "mine, words, named",
    [
        ("a/papers/exam1_002.ipynb", "--copies 2", "exam1_002.ipynb is there already"),
        ("a/keys/exam1_seed.txt", "", "exam1_seed.txt is there already"),
        ("a/source", "", "source is not a folder"),
        ("a", "", "a is not a folder"),
        ("notes", "--copies 0", "--copies"),
        ("notes", "--copies 501", "500"),
    ],
)
def test_it_overwrites_nothing_and_then_writes_nothing(mine, words, named, capsys):
    Path(mine).parent.mkdir(parents=True, exist_ok=True)
    Path(mine).write_text("mine")
    assert exam(f"a --seed 5 {words}") == 1
    assert named in capsys.readouterr().err and contents() == {mine: b"mine"}


def submit(student, copy, change):
    """From the paper as it is handed out. `change` gives what the student writes for an answer."""
    paper = nbformat.read(f"papers/exam1_{copy:03}.ipynb", 4)
    released = nbformat.read(f"release/exam1/exam1_{copy:03}.ipynb", 4)
    assert [cell.source for cell in paper.cells] == [cell.source for cell in released.cells]
    answers = sit(paper, 1)
    for cell in paper.cells:
        for name, answer in answers.items():
            cell.source = cell.source.replace(f"{name} = None", f"{name} = {change(name, answer)}")
        if student != "blank":
            cell.source = cell.source.replace("*Write your answer here.*", "Because.")
    Path("submitted", student, "exam1").mkdir(parents=True)
    nbformat.write(paper, f"submitted/{student}/exam1/exam1_{copy:03}.ipynb")


def right(_, answer):
    return repr(answer) if isinstance(answer, str) else f"{answer:.3g}"


def partial(name, answer):
    """Loses 3 and 4 marks by wrong numbers, and all 7 of a question whose cell is not Python."""
    return {"q1b": "0", "q3b": f"{answer}1 * 2", "q4b": "no idea"}.get(name, right(name, answer))


@pytest.mark.slow
def test_from_the_papers_to_a_table_of_marks_beside_the_problem_set(tmp_path):
    assert main(["marking", "."]) == exam(". --seed 5 --copies 3") == 0
    nbgrader(tmp_path, "generate_assignment", "exam1")
    submit("right", 1, right)
    submit("partial", 2, partial)
    submit("blank", 3, lambda *_: None)
    nbgrader(tmp_path, "autograde", "exam1")
    with api.Gradebook(f"sqlite:///{tmp_path}/gradebook.db") as book:  # as formgrader's pages do
        for student, written in ("right", [3]), ("partial", [1]), ("blank", []):
            notebooks = book.find_submission("exam1", student).notebooks
            waiting = [g for notebook in notebooks for g in notebook.grades if g.needs_manual_grade]
            for grade, score in zip(waiting, written, strict=True):
                grade.manual_score, grade.needs_manual_grade = score, False
        book.db.commit()
    nbgrader(tmp_path, "export")
    with open("grades.csv") as file:
        rows = list(csv.DictReader(file))
    scores = {row["student_id"]: float(row["score"]) for row in rows}
    assert scores == {"right": 50, "partial": 47 - 14 + 1, "blank": 0} and len(rows) == 3
    assert {float(row["max_score"]) for row in rows} == {3 * 50}
