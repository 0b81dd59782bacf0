"""The first edition's names lead to today's, and a reader's folder of it opens as it is."""

import re
import shutil
import subprocess
from pathlib import Path

import nbformat
import pytest

from stocan_nb.cli import main
from stocan_nb.exercises import EXERCISES, check, yours_or_ours
from stocan_nb.legacy.old_names import EXERCISE_NAMES, NOTEBOOKS
from stocan_nb.publishing import course
from stocan_nb.publishing.book import players, rebuild
from stocan_nb.publishing.lab import lab_arguments

from . import RELEASES

FIRST_EDITION = "847cd27", "30cc2e5"
LEGACY = "lemmas", "look_ahead", "masts"
ROOT = course.source().parent


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("STOCAN_NB_COURSE", raising=False)


def old_folder(commit, name="old"):
    folder = Path(name)
    folder.mkdir()
    for file in RELEASES[commit]["notebooks"]:
        (folder / file).write_text("my work")
    return folder


def contents(folder):
    return {path.name: path.read_text("utf-8") for path in folder.iterdir()}


def pages(site):
    return {path.name: path.read_text("utf-8") for path in site.glob("*.html")}


def opened(*words):
    (url,) = (word for word in lab_arguments(list(words)) if "default_url" in word)
    return url.rpartition("/")[2]


def test_the_table_has_every_old_name_and_no_two_numbers_share_an_exercise():
    releases = [RELEASES[commit] for commit in FIRST_EDITION]
    assert set(EXERCISE_NAMES) == {number for r in releases for number in r["wrong"]}
    assert len(set(EXERCISE_NAMES.values()) & set(EXERCISES)) == len(EXERCISE_NAMES)
    assert {f"{stem}.ipynb" for stem in NOTEBOOKS} == {n for r in releases for n in r["notebooks"]}
    todays = {path.stem for path in course.notebooks(course.source())}
    assert {stem for stems in NOTEBOOKS.values() for stem in stems} <= todays


def test_an_old_page_hears_its_own_numbers(capsys):
    assert "Exercise 11.5 is waiting" in check("11.5", None).text
    yours_or_ours("3.4", None)
    assert "Until Exercise 3.4 is solved" in capsys.readouterr().out


@pytest.mark.parametrize("commit", FIRST_EDITION)
def test_an_old_folder_opens_as_it_is_with_one_line_of_advice(commit, capsys):
    folder = old_folder(commit)
    before = contents(folder)
    for name in before:
        assert opened("old", name) == name
    capsys.readouterr()
    assert main(["copy", "old"]) == 0 and opened("old") == "00_the_problem.ipynb"
    first, second = capsys.readouterr().out.splitlines()
    assert first == second and contents(folder) == before
    assert opened(first.partition("stocan-nb lab ")[2]) == "00_the_problem.ipynb"
    assert len(course.notebooks(Path("old-2"))) == len(course.notebooks(course.source()))


def test_a_student_is_advised_to_make_a_students_copy(capsys):
    (old_folder("30cc2e5", "my course") / course.STUDENT_MARK).touch()
    assert main(["copy", "my course", "--student"]) == 0
    assert re.search('stocan-nb copy ".*my course-2" --student$', capsys.readouterr().out)


@pytest.mark.parametrize("old", NOTEBOOKS)
def test_an_old_name_opens_todays_notebook_of_that_title(old):
    assert opened(f"{old}.ipynb") == f"{NOTEBOOKS[old][0]}.ipynb"
    assert old[3:] in NOTEBOOKS[old][0] or old == "08_beyond_stocan"


def test_an_old_folder_gains_only_a_lesson_that_it_lacks_and_is_asked_for(capsys):
    folder = old_folder("847cd27")
    before = set(contents(folder))
    assert main(["lab", "old", "04_continuous_greedy.ipynb"]) == 1
    assert "second edition" in capsys.readouterr().err
    for name in "11_build_it_yourself.ipynb", "07_build_it_yourself.ipynb":
        assert opened("old", name) == "07_build_it_yourself.ipynb"
    assert set(contents(folder)) - before == {"07_build_it_yourself.ipynb"}


def test_one_old_notebook_does_not_make_a_new_folder_old():
    course.copy(folder := Path("new"))
    (folder / "06_the_proof.ipynb").write_text("my work")
    (folder / "08_the_proof.ipynb").unlink()
    assert course.copy(folder)[0] == 1 and opened("new", "06_the_proof.ipynb")[:2] == "06"


def test_an_assignment_from_the_first_edition_gains_no_twin():
    (assignment := Path("marks/source/problem_set")).mkdir(parents=True)
    (assignment / "12_problem_set.ipynb").write_text("my problems")
    assert main(["marking", "marks"]) == 0
    assert contents(assignment) == {"12_problem_set.ipynb": "my problems"}


@pytest.mark.slow
def test_an_old_address_leads_on_unless_it_is_the_readers_own_page():
    for name in "source", "site":
        Path(name).mkdir()
    book = nbformat.v4.new_notebook(cells=[nbformat.v4.new_markdown_cell("# A lesson")])
    for stem in "08_the_proof", "09_online_arrivals":
        nbformat.write(book, f"source/{stem}.ipynb")
    Path("site/07_online_arrivals.html").write_text("mine")
    assert main(["export", "site", "--source", "source"]) == 0
    site = pages(Path("site"))
    assert 'href="08_the_proof.html"' in site["06_the_proof.html"]
    assert site["07_online_arrivals.html"] == "mine" and len(site) == 7


def as_released(commit):
    """The very files, from the project's history."""
    folder = Path("old")
    folder.mkdir()
    for name in RELEASES[commit]["notebooks"]:
        command = ["git", "-C", ROOT, "show", f"{commit}:notebooks/{name}"]
        if (
            not shutil.which("git")
            or (shown := subprocess.run(command, capture_output=True)).stderr
        ):
            pytest.skip("needs the project's git history")
        (folder / name).write_bytes(shown.stdout)
    return folder


@pytest.mark.slow
@pytest.mark.parametrize("commit", FIRST_EDITION)
def test_an_old_folder_exports_under_its_own_names_with_its_explorers_live(commit):
    paths = course.notebooks(as_released(commit))
    assert main(["export", "site", "--quick", "--source", "old"]) == 0
    assert set(pages(Path("site"))) == {
        "index.html",
        "search.html",
        "whole-course.html",
        *(f"{path.stem}.html" for path in paths),
    }
    assert not [name for name, page in pages(Path("site")).items() if "toolbar (" in page]
    recipes = []
    for path in paths:
        cells = nbformat.read(path, 4).cells
        for k, cell in enumerate(cells):
            if "<explorer>" in str(cell.get("outputs")) and "workbench(" not in cell.source:
                recipes.append(rebuild.recipe(path.name, cells[: k + 1]))
                assert recipes[-1], (path.name, cell.source)
    # The rest are drawn for today's site, by the same recipes.
    for recipe in recipes:
        if recipe.before or (recipe.name in LEGACY and commit == FIRST_EDITION[0]):
            assert players.make_all([recipe])[recipe].files
        else:
            recipe.make().close()
