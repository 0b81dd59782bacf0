"""All that a student receives, searched for the solutions' own text."""

import html
import json
import re
import shutil
from functools import cache
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_code_cell, new_markdown_cell, new_notebook, new_output

from stocan_nb.cli import main
from stocan_nb.publishing import course
from stocan_nb.publishing.book import project
from stocan_nb.publishing.lab import lab_arguments

from ..lessons.reader import PATHS, READINGS, cells_of, has_tag
from .test_project import unzip

RUN = 12  # words in a row
MARKED = "def f():\n    ### BEGIN SOLUTION\n    return 'SECRET'\n    ### END SOLUTION\n\nf()"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("STOCAN_NB_COURSE", raising=False)


def runs(text):
    words = re.findall(r"[a-z]+|\d+", text.lower())
    return set(zip(*(words[k:] for k in range(RUN))))


@cache
def secrets():
    """The runs of words that only a solution has."""
    cells = [cell for path in READINGS for cell in cells_of(path)]
    hidden = [runs(cell.source) for cell in cells if has_tag(cell, "solution")]
    assert len(hidden) == sum("<summary>Solution" in cell.source for cell in cells) > 0
    return set().union(*hidden) - runs(
        " ".join(c.source for c in cells if not has_tag(c, "solution"))
    )


def words_in(path):
    text = path.read_text("utf-8")
    if path.suffix == ".ipynb":
        return " ".join("".join(cell["source"]) for cell in json.loads(text)["cells"])
    return html.unescape(re.sub(r"</?[a-z][^<>]*>", "", text))


def leaks(folder):
    """By file, the runs of a solution's words in it."""
    paths = [p for p in Path(folder).rglob("*") if p.suffix in (".ipynb", ".html", ".txt", ".md")]
    assert len(paths) > 1
    found = {path.name: runs(words_in(path)) & secrets() for path in paths}
    return {name: " ".join(min(some)) for name, some in found.items() if some}


def test_the_search_finds_the_solutions_where_they_are():
    assert main(["copy", "whole"]) == 0 and len(leaks("whole")) >= 16


@pytest.mark.parametrize("restore", [lambda: main(["copy", "b"]), lambda: lab_arguments(["b"])])
def test_a_students_folder_stays_one_without_its_hidden_files(restore, capsys):
    assert main(["copy", "a", "--student"]) == 0
    shutil.copytree("a", "b", ignore=shutil.ignore_patterns(".*"))
    for path in course.notebooks(Path("b")):
        path.rename(path.with_name(f"my {path.name}"))
    capsys.readouterr()
    restore()
    assert "has no solutions" in capsys.readouterr().out
    assert len(course.notebooks(Path("b"))) == len(PATHS) and leaks("b") == {}


def test_the_decks_and_the_assignments_have_none():
    assert main(["copy", "a", "--student"]) == main(["marking", "a/marked"]) == 0
    course.copy_decks(Path("a"))
    assert leaks("a") == {}


def test_a_students_download_has_none():
    assert leaks(unzip(project.archive(course.source(), True), Path())) == {}


def notebook(*cells):
    return nbformat.writes(new_notebook(cells=list(cells))).encode()


@pytest.mark.parametrize("marked", [False, True])
@pytest.mark.parametrize(
    "file, data",
    [
        ("midterm/keys/exam1_seed.txt", b"5"),
        ("keys/notes.pdf", b""),
        ("07.md", b"<summary>Solution</summary>"),
        ("renamed.ipynb", notebook(new_markdown_cell("# Key\n\n**Exam 1"))),
        ("week 1/answers.ipynb", PATHS[0].read_bytes()),
        (".ipynb_checkpoints/00-checkpoint.ipynb", PATHS[0].read_bytes()[:-99]),
        ("mine.ipynb", notebook(new_markdown_cell("42", metadata={"tags": ["solution"]}))),
        ("source/a.ipynb", notebook(new_code_cell(MARKED))),
        ("site/00.html", b"<details><summary>Solution</summary>"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_folder_with_keys_or_solutions_is_refused_by_name(file, data, marked, capsys):
    course.write_whole(Path("a", file), data)
    if marked:
        Path("a", course.STUDENT_MARK).touch()
    assert main(["copy", "a", "--student"]) == 1
    assert str(Path("a", file)) in capsys.readouterr().err and not course.notebooks(Path("a"))


def test_answers_are_refused_unless_the_folder_is_the_students_own(capsys):
    assert main(["copy", "a", "--student"]) == 0
    course.write_whole(Path("a/.venv/lib/site-packages/stocan_nb/00.ipynb"), PATHS[0].read_bytes())
    Path("a", course.STUDENT_MARK).unlink()
    assert main(["copy", "a", "--student"]) == 0
    path = Path("a", PATHS[7].name)
    path.write_bytes(path.read_bytes().replace(b"return ...", b"return y", 1))
    assert main(["copy", "a", "--student"]) == 0
    Path("a", course.STUDENT_MARK).unlink()
    assert main(["copy", "a", "--student"]) == 1 and path.name in capsys.readouterr().err


@pytest.mark.slow
def test_a_students_site_has_no_solution_and_no_way_to_one(capsys):
    shutil.copytree(course.source(), "mine")
    shown = new_output("execute_result", {"text/plain": "'SECRET'"})
    cells = [
        new_code_cell(MARKED, outputs=[shown], metadata={"tags": ["show-code"]}),
        new_markdown_cell("Why?\n\n=== BEGIN MARK SCHEME ===\nSECRET, and never closed"),
    ]
    for file in "17_mine.ipynb", "lectures/10_mine.ipynb":
        Path("mine", file).write_bytes(notebook(*cells))
    words = "export site --student --quick --source mine --repository https://github.com/a/b"
    assert main(words.split()) == 0 and "no Binder buttons" in capsys.readouterr().out
    unzipped = unzip(Path("site", project.NAME).read_bytes(), Path("site"))
    shutil.rmtree(unzipped / "stocan_nb")  # the package's source has the words sought below
    assert leaks("site") == {} and "YOUR CODE HERE" in Path("site/17_mine.html").read_text("utf-8")
    for path in filter(Path.is_file, Path("site").rglob("*")):
        assert not re.search(rb"SECRET|mybinder.org/v2|github.com/a/b", path.read_bytes()), path
