"""What `stocan-nb slides` copies and opens, and which of a deck's pictures the site draws."""

import os
from pathlib import Path

import nbformat
import pytest

from stocan_nb.cli import main
from stocan_nb.publishing import course
from stocan_nb.publishing.book.deck import Deck
from stocan_nb.publishing.lab import lab_arguments
from stocan_nb.publishing.presenting import STARTS

from ..lessons.decks import DECKS

THIRD = "lectures/3_the_plan.ipynb"


@pytest.fixture(autouse=True)
def here(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(os, "environ", dict(os.environ))
    os.environ.pop("STOCAN_NB_COURSE", None)


@pytest.mark.parametrize(
    "words, root, opened",
    [
        ("", "stocan-course", "lectures"),
        ("3", "stocan-course", THIRD),
        ("mine 3 --port 8899", "mine", THIRD),
        ("--port 3", "stocan-course", "lectures"),
        ("--notebook-dir . 3", ".", f"stocan-course/{THIRD}"),
        ("02_lifting.ipynb", "stocan-course", "02_lifting.ipynb"),
    ],
)
def test_it_opens_the_list_a_class_or_a_file(words, root, opened):
    arguments = lab_arguments(words.split(), slides=True)
    assert f"--LabApp.default_url=/lab/tree/{opened}" in arguments and os.environ[STARTS] == opened
    assert Path(root, opened).exists()


def test_a_lecturers_edits_are_kept_and_a_plain_copy_has_no_decks():
    lab_arguments(["mine"])
    assert not course.decks(Path("mine")) and STARTS not in os.environ
    course.write_whole(Path("mine", THIRD), b"my slides")
    lab_arguments(["mine"], slides=True)
    assert [deck.name for deck in course.decks(Path("mine"))] == [deck.name for deck in DECKS]
    assert Path("mine", THIRD).read_text() == "my slides"


@pytest.mark.parametrize("words", ["0", "10", "1 2"])
def test_a_class_that_there_is_not_is_refused_before_anything_is_written(words, capsys):
    assert main(["slides", *words.split()]) == 1
    assert "one class from 1 to 9" in capsys.readouterr().err and not os.listdir()


def edited(change):
    book = nbformat.read(DECKS[3], 4)
    change(book.cells)
    nbformat.write(book, DECKS[3].name)
    return Deck(Path(DECKS[3].name), student=False)


def pictures(cells):
    return [cell for cell in cells if cell.source.startswith("slides.")]


def test_the_site_runs_only_the_courses_own_code():
    whole = Deck(DECKS[3], student=False).recipes()
    assert len(whole) == DECKS[3].read_text("utf-8").count('"alt"')
    assert set(edited(list.reverse).recipes()) == set(whole)
    mine = "slides.live(explorers.shyness(), k=open('ran', 'w'))"
    assert edited(lambda cells: pictures(cells)[0].update(source=mine)).recipes() == whole[1:]
    assert not edited(lambda cells: cells[2].update(source="priced = print")).recipes()


def test_a_students_page_has_no_notes_and_a_title_stays_text():
    lecturers, students = (Deck(DECKS[0], student).page({}).decode() for student in (False, True))
    assert lecturers.count("<aside>") == lecturers.count("<section") == students.count("<section")
    assert "<aside>" not in students and "Likely wrong" not in students
    deck = edited(lambda cells: cells[0].update(source="# a </title> $x<y$"))
    assert "a &lt;/title&gt;" in deck.link and r"\(x&lt;y\)" in deck.page({}).decode()
