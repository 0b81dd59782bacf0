"""The site's download of the whole project, in both editions and of a lecturer's folder."""

import io
import shutil
import subprocess
import sys
import time
import zipfile
from pathlib import Path

import nbformat
import pytest
from nbformat.v4 import new_markdown_cell, new_notebook

import run
from stocan_nb.publishing import course
from stocan_nb.publishing.book import project
from stocan_nb.publishing.solutions import find_secret
from tools.environment import ROOT

FOR_TESTS = "tests/", "conftest.py", ".ci/", ".gitattributes"


def files_in(data):
    with zipfile.ZipFile(io.BytesIO(data)) as zipped:
        assert all(name.startswith("stocan-nb/") for name in zipped.namelist())
        return {name.removeprefix("stocan-nb/"): zipped.read(name) for name in zipped.namelist()}


def unzip(data, folder):
    zipfile.ZipFile(io.BytesIO(data)).extractall(folder)
    return folder / "stocan-nb"


@pytest.fixture(scope="module")
def whole():
    return project.archive(course.source(), False)


@pytest.fixture(scope="module")
def students():
    return project.archive(course.source(), True)


def test_the_full_edition_is_the_repository(whole):
    if not (shutil.which("git") and (ROOT / ".git").exists()):
        pytest.skip("needs the project's git history")
    tracked = subprocess.check_output(["git", "ls-files"], cwd=ROOT, text=True).splitlines()
    files = files_in(whole)
    assert [name for name in tracked if files.get(name) != (ROOT / name).read_bytes()] == []
    assert len(whole) < 8e6


def test_a_script_can_be_run_and_every_file_can_be_saved(whole):
    entries = zipfile.ZipFile(io.BytesIO(whole)).infolist()
    modes = {entry.filename: entry.external_attr >> 16 & 0o777 for entry in entries}
    assert modes["stocan-nb/binder/postBuild"] == 0o755 and set(modes.values()) == {0o644, 0o755}


def test_what_else_lies_in_the_folder_and_the_date_change_nothing(whole, tmp_path, monkeypatch):
    folder = unzip(whole, tmp_path)
    strays = """.venv/lib/a.py .git/config keys/exam1_001_key.ipynb grades.csv mine.py notes.md
        notebooks/Untitled.ipynb notebooks/keys/00_key.ipynb notebooks/stocan-results.csv
        notebooks/.ipynb_checkpoints/00_a-checkpoint.ipynb stocan_nb/__pycache__/cli.pyc
        stocan_nb/.ipynb_checkpoints/paper-checkpoint.py tests/.hypothesis/a.py docs/._site.md"""
    for name in strays.split():
        course.write_whole(folder / name, b"mine")
    monkeypatch.setattr(project, "PACKAGE", folder / "stocan_nb")
    monkeypatch.setattr(project, "root", lambda: folder)
    monkeypatch.setattr(course, "source", lambda: folder / "notebooks")
    monkeypatch.setattr(time, "time", lambda: 2e9)
    assert project.archive(folder / "notebooks", False) == whole


def test_the_students_edition_lacks_only_solutions_decks_and_tests(whole, students, tmp_path):
    kept = {n for n in files_in(whole) if not n.startswith((*FOR_TESTS, "notebooks/lectures/"))}
    assert set(files_in(students)) == kept | {f"notebooks/{course.STUDENT_MARK}"}
    folder = unzip(students, tmp_path)
    for path in course.readings(folder / "notebooks"):
        nbformat.validate(nbformat.read(path, 4))
    shutil.rmtree(folder / "stocan_nb")
    (folder / "docs/marking.md").unlink()  # like the package, it names nbgrader's markers
    assert find_secret(folder, answers_too=True) is None


@pytest.mark.parametrize("student", [False, True])
def test_a_lecturers_edition_has_their_notebooks_and_the_courses_tables(student, tmp_path):
    solution = new_markdown_cell("zanzibar", metadata={"tags": ["solution"]})
    book = new_notebook(cells=[new_markdown_cell("# Mine"), solution])
    book.metadata.widgets = {"state": "zanzibar"}
    readings, deck = ["01_a.ipynb", "02_my notes (é).ipynb", "further/1_b.ipynb"], "1_c.ipynb"
    for name in *readings, f"lectures/{deck}", "keys/01_key.ipynb", "grades.csv":
        course.write_whole(tmp_path / name, nbformat.writes(book).encode())
    course.write_whole(tmp_path / "figures/a.png", b"picture")
    files = files_in(project.archive(tmp_path, student, [tmp_path / "further/../figures/a.png"]))
    tables = [f"templates/{path.name}" for path in course.source().glob("templates/*")]
    edition = course.STUDENT_MARK if student else f"lectures/{deck}"
    assert {name for name in files if name.startswith("notebooks/")} == {
        f"notebooks/{name}" for name in (*readings, *tables, edition, "figures/a.png")
    }
    assert files["notebooks/figures/a.png"] == b"picture" and "run.py" in files
    assert any(b"zanzibar" in data for data in files.values()) != student
    assert not [name for name in files if name.startswith(FOR_TESTS)]


def test_a_picture_cannot_unpack_outside_the_notebooks(tmp_path):
    (tmp_path / "mine").mkdir()
    (tmp_path / "a.png").write_bytes(b"picture")
    outside = [tmp_path / "a.png", tmp_path / "mine/../a.png"]
    assert b"picture" not in files_in(project.archive(tmp_path / "mine", False, outside)).values()


@pytest.mark.parametrize("line", ["test", "test --all", "benchmark", "slides", "slides 3"])
def test_run_py_says_what_a_student_lacks_and_installs_nothing(line, students, tmp_path):
    folder = unzip(students, tmp_path)
    command = [sys.executable, "run.py", *line.split()]
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    assert done.stderr.strip() == (run.NO_DECKS if "slides" in line else run.NO_TESTS)
    assert done.returncode == 1 and not (folder / ".venv").exists()


@pytest.mark.parametrize("place", ["my_deck.ipynb", "."])
def test_a_deck_from_elsewhere_is_still_presented(place, tmp_path, monkeypatch):
    monkeypatch.setattr(run, "ROOT", tmp_path)
    monkeypatch.setattr(run, "set_up", lambda extras: Path("python"))
    monkeypatch.setattr(run.signal, "signal", lambda *_: None)
    monkeypatch.setattr(run.subprocess, "call", lambda command, **_: 0)
    assert run.main(["slides", place]) == 0
